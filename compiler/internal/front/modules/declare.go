package modules

import (
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// symbolKinds gives the kind of symbol that each form of judgement makes, of those that make one.
var symbolKinds = [...]Kind{
	syntax.Cat:       Cat,
	syntax.Fun:       Fun,
	syntax.Data:      Fun,
	syntax.Param:     Param,
	syntax.Oper:      Oper,
	syntax.Lincat:    Lincat,
	syntax.Lin:       Lin,
	syntax.Lindef:    Lindef,
	syntax.Linref:    Linref,
	syntax.Printname: Printname,
}

// declareBody makes a symbol of each name that the module's body defines.
func (m *Module) declareBody() {
	var equations []*syntax.Judgement
	for _, j := range m.Syntax.Judgements {
		// With a broken header, the kind of the module may not be known.
		properPlace, isMisplaced := misplaced(j.Form, m.Syntax.Kind)
		if isMisplaced && !m.Syntax.BrokenHeader {
			m.report(diag.New(j.Anchor.At(j.Names[0].Span), diag.Syntax,
				"this kind of judgement belongs in %s, not in a module that is %s", properPlace, m.Syntax.Kind))
			continue
		}
		switch j.Form {
		case syntax.Flag:
			m.setFlag(j)
		case syntax.Def, syntax.DataOfCat:
			equations = append(equations, j)
		default:
			for _, name := range j.Names {
				m.declare(name, j)
			}
		}
	}

	// An equation may stand before the declaration of its function.
	for _, j := range equations {
		m.attachEquation(j)
	}
}

// misplaced tells whether a form of judgement may not stand in a kind of module, and where it may.
func misplaced(form syntax.Form, kind syntax.ModuleKind) (properPlace string, isMisplaced bool) {
	switch form {
	case syntax.Flag, syntax.Oper:
		return "any module", false
	case syntax.Param:
		return "a concrete or a resource", kind == syntax.Abstract
	case syntax.Cat, syntax.Fun, syntax.Data, syntax.DataOfCat, syntax.Def:
		return "an abstract", kind != syntax.Abstract
	}
	return "a concrete", kind != syntax.Concrete
}

// setFlag records a flag whose value is a name or a string. Any other value is ignored.
func (m *Module) setFlag(j *syntax.Judgement) {
	name := j.Names[0].Name
	switch value := j.Value.(type) {
	case *syntax.Ident:
		m.Flags[name] = Flag{Value: value.Name, Site: j.Anchor.At(value.Span)}
	case *syntax.String:
		m.Flags[name] = Flag{Value: value.Value, Site: j.Anchor.At(value.Span)}
	}
}

// attachEquation gives "def f x = t" to f, and "data C = f | g" to both f and g.
// Nothing has been inherited yet, so it never changes a symbol of another module.
func (m *Module) attachEquation(j *syntax.Judgement) {
	functions := j.Names
	if j.Form == syntax.DataOfCat {
		functions = nil
		for _, constructor := range j.Constructors() {
			functions = append(functions, constructor.Name)
		}
	}
	for _, name := range functions {
		site := j.Anchor.At(name.Span)
		function := m.Names[name.Name]
		switch {
		case function != nil && function.Kind != Cat:
			function.ownLinks().equations = append(function.Equations(), j)
		case j.Form == syntax.Def:
			d := diag.New(site, diag.NotInAbstract,
				"%s has no function %s of its own, so this is ignored", m.Name, name.Name)
			m.report(d.Because(diag.Cause{
				Subject: name.Name,
				Summary: diag.Summary("%[2]s has no %[1]s of its own, so their definitions are ignored", m.Name),
				Note:    d.Message,
			}))
		default:
			m.report(diag.New(site, diag.UnknownName, "%s is not a function of this module", name.Name))
		}
	}
}

// declare adds what a judgement says about one of its names.
func (m *Module) declare(name syntax.Ident, j *syntax.Judgement) {
	s := m.newSymbol(name, j)

	// As in GF, the types in "oper f : overload {...}" are only a comment.
	_, overloadedTypes := splitOverload(j.Type)
	if s.Kind == Oper && overloadedTypes != nil {
		s.Type = nil
		if s.Value == nil {
			return
		}
	}

	// The categories of a BNF file are declared before its functions.
	s.isHomonym = m.Syntax.FromRules && m.Names[s.Name] != nil

	// A name may get its type from one judgement and its value from another, and either may be repeated.
	old := m.Names[s.key()]
	switch {
	case old == nil:
		m.add(s)
	case old.agreesWith(s):
		old.merge(s)
	case !s.IsBroken() && !old.IsBroken():
		m.reportDuplicate(s, old)
	}
}

// newSymbol makes the symbol for a name, with the judgement as its type, its value or both.
func (m *Module) newSymbol(name syntax.Ident, j *syntax.Judgement) *Symbol {
	s := &Symbol{Name: name.Name, Kind: symbolKinds[j.Form], Module: m, Site: j.Anchor.At(name.Span)}

	// In an abstract, "oper f : T" declares a function, whose equations are defs.
	if s.Kind == Oper && j.Value == nil && m.Syntax.Kind == syntax.Abstract {
		s.Kind = Fun
	}

	// A cat is a declaration, and so is a param that leaves its constructors to an instance.
	isDeclaration := j.Form == syntax.Cat || j.Form == syntax.Param && j.Constructors() == nil

	// A broken judgement may have lost both parts. It stands for the one that its symbol must have,
	// so that the symbol is known to be broken.
	if j.Type != nil || isDeclaration || j.Broken && s.Kind == Fun {
		s.Type = j
	}
	if j.Value != nil || j.Constructors() != nil || j.Broken && s.Type == nil {
		s.Value = j
	}
	return s
}

// add makes a symbol one of the module's own.
func (m *Module) add(s *Symbol) {
	m.Names[s.key()] = s
	m.Own = append(m.Own, s)
}

func (m *Module) reportDuplicate(s, other *Symbol) {
	d := diag.New(s.Site, diag.Duplicate, "%s is defined twice", s.key())
	m.report(d.With(other.Site, "it is also defined here"))
}

// declareParts makes the symbols that are defined inside others: constructors, and the alternatives
// of overloads. It runs once all copies are made, since a copy needs parts of its own.
func (m *Module) declareParts() {
	// The range is fixed when the loop starts, so the constructors that it adds are not visited.
	for _, s := range m.Own {
		if s.Value != nil {
			m.declareConstructors(s)
			m.declareAlternatives(s)
		}
	}
}

// declareConstructors adds the constructors of a symbol, if it is a parameter type.
func (m *Module) declareConstructors(param *Symbol) {
	for _, written := range param.Value.Constructors() {
		constructor := m.newPart(param, Constructor, written.Name.Name, written.Name.Span)
		constructor.Value = param.Value

		// GF lets a type repeat a constructor of its own.
		old := m.Names[constructor.Name]
		if old == nil {
			m.add(constructor)
		} else if old.Parent() != param {
			m.reportDuplicate(constructor, old)
		}
	}
}

// declareAlternatives makes an Overload of a symbol, if it is an oper such as
//
//	mkN = overload {mkN : Str -> N = regN ; mkN : Str -> Str -> N = irregN}
//
// Each field becomes an oper with a judgement of its own (section "Operation overloading").
// These are reached through the overload only, and are in neither Names nor Own.
func (m *Module) declareAlternatives(oper *Symbol) {
	extended, body := splitOverload(oper.Value.Value)
	record, isRecord := body.(*syntax.Record)
	if !isRecord || oper.Kind != Oper || oper.IsBroken() {
		return
	}
	oper.Kind = Overload
	oper.ownLinks().overloads = extended
	for _, field := range record.Fields {
		// An alternative is chosen by its type, so one without a type could never be chosen.
		if field.Type == nil {
			continue
		}
		j := &syntax.Judgement{Anchor: oper.Value.Anchor, Form: syntax.Oper, Type: field.Type, Value: field.Value}
		alternative := m.newPart(oper, Oper, oper.Name, field.Label.Span)
		alternative.Type = j
		alternative.Value = j
		oper.ownLinks().alternatives = append(oper.Alternatives(), alternative)
	}
}

// newPart makes a symbol that is defined at a span inside the value of another.
func (m *Module) newPart(parent *Symbol, kind Kind, name string, span source.Span) *Symbol {
	return &Symbol{
		Name:   name,
		Kind:   kind,
		Module: m,
		Site:   parent.Value.Anchor.At(span),
		Copied: parent.Copied,
		links:  &links{parent: parent},
	}
}

// splitOverload takes "overload M N {...}" apart, into the modules whose overloads it extends and the
// braces. The body is nil for any other expression. The word is no keyword, so this is an application.
func splitOverload(e syntax.Expr) (extended []*syntax.Ident, body syntax.Expr) {
	call, ok := e.(*syntax.Apply)
	if !ok {
		return nil, nil
	}
	head, ok := call.Func.(*syntax.Ident)
	if !ok || head.Name != "overload" {
		return nil, nil
	}
	for _, arg := range call.Args {
		if name, ok := arg.(*syntax.Ident); ok {
			extended = append(extended, name)
		}
	}
	return extended, call.Args[len(call.Args)-1]
}
