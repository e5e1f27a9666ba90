package modules

import "github.com/grafter-gf/grafter/compiler/internal/front/syntax"

// Draft gives the symbols that a judgement would define if it stood in the module, with the
// alternatives in the place of an overload. The module is not changed. It lets an editor have the
// result of syntax.Draft checked.
func (m *Module) Draft(j *syntax.Judgement) []*Symbol {
	definesNoSymbol := j.Form == syntax.Flag || j.Form == syntax.Def || j.Form == syntax.DataOfCat
	_, isMisplaced := misplaced(j.Form, m.Syntax.Kind)
	if definesNoSymbol || isMisplaced {
		return nil
	}

	// The module is shared, so the judgement is declared in an empty one.
	scratch := &Module{Syntax: m.Syntax, Names: map[string]*Symbol{}}
	scratch.declare(j.Names[0], j)
	scratch.declareParts()
	if scratch.Own == nil {
		return nil
	}
	drafted := scratch.Own[0]

	// The type of an oper may stand in another judgement, or in the interface.
	if drafted.Kind == Oper && drafted.Type == nil {
		known := m.Find(Oper, drafted.Name)
		if known != nil && known.Type != nil && !known.Type.Broken {
			drafted.Type = known.Type
		}
	}

	symbols := []*Symbol{drafted}
	if drafted.Kind == Overload {
		symbols = drafted.Alternatives()
	}
	// Their names must be resolved in the real module's scope.
	for _, s := range symbols {
		s.Module = m
	}
	return symbols
}
