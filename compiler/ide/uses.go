package ide

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A use is a name in the text, with what it stands for. It is resolved without types.
type use struct {
	syntax.Ident
	kind   Kind            // "" if the name is unknown
	symbol *modules.Symbol // nil unless it is a known global name
	module *modules.Module // the module that it names, or that qualifies it
	binder source.Span     // of a variable: where it is bound

	defines   bool // it is being defined or bound here
	implied   bool // the text does not spell it, as with ListC in [C]
	inPattern bool

	scope     *variable         // the variables that are in scope at it
	call      *syntax.Apply     // the innermost application that it is in an argument of
	judgement *syntax.Judgement // nil in the header
}

// A variable is the innermost of a chain of those that are in scope.
type variable struct {
	syntax.Ident
	outer *variable
}

// usesNamed lists the uses of the whole module that have a name.
func (d *document) usesNamed(name string) []use {
	uses := d.headerUses()
	for _, j := range d.Syntax.Judgements {
		// Most judgements need not be resolved. Only with a list category or an escape in a quoted name
		// can one use a name that its text does not have.
		if strings.Contains(j.Anchor.Text, name) || strings.ContainsAny(j.Anchor.Text, `[\`) {
			uses = append(uses, d.usesIn(j)...)
		}
	}
	return slices.DeleteFunc(uses, func(u use) bool { return u.Name != name })
}

// headerUses lists the names that come before the module's body.
func (d *document) headerUses() []use {
	r := resolver{document: d}
	header := d.Syntax
	r.add(use{Ident: header.Name, kind: Module, module: d.Module, defines: true})

	imported := map[string]*modules.Module{}
	for i, name := range header.Imports() {
		imported[name.Name] = d.Imports[i]
		r.add(use{Ident: name, kind: Module, module: d.Imports[i]})
	}

	// In "open (R = ResEng)", R names the module too.
	for _, open := range header.Opens {
		if open.Qualifier.Name != "" && open.Qualifier != open.Module {
			r.add(use{Ident: open.Qualifier, kind: Module, module: imported[open.Module.Name]})
		}
	}

	// In "ZooEng - [Owl]", Owl is a name of ZooEng.
	includes := slices.Clone(header.Extends)
	for _, include := range []*syntax.Include{header.Of, header.Functor} {
		if include != nil {
			includes = append(includes, *include)
		}
	}
	for _, include := range includes {
		from := imported[include.Module.Name]
		if from == nil {
			continue
		}
		for _, name := range include.Names {
			r.global(use{Ident: name}, namesOf(from))
		}
	}
	return r.uses
}

// secondaryKinds has the judgements whose symbols share a name with a lincat or a lin, and so have keys of their own.
var secondaryKinds = map[syntax.Form]modules.Kind{
	syntax.Lindef:    modules.Lindef,
	syntax.Linref:    modules.Linref,
	syntax.Printname: modules.Printname,
}

// usesIn lists the names of one judgement, which may be a draft.
func (d *document) usesIn(j *syntax.Judgement) []use {
	r := resolver{document: d, judgement: j}
	own := func(name string) *modules.Symbol { return d.Names[modules.Key(secondaryKinds[j.Form], name)] }

	// Of the flags, only startcat has a name of the grammar for its value.
	if j.Form == syntax.Flag {
		if value, ok := j.Value.(*syntax.Ident); ok && j.Names[0].Name == "startcat" {
			r.global(use{Ident: *value}, own)
		}
		return r.uses
	}

	// "def f = ..." and "data C = f | g" say more about names that are declared elsewhere.
	defines := j.Form != syntax.Def && j.Form != syntax.DataOfCat
	for _, name := range j.Names {
		r.global(use{Ident: name, defines: defines}, own)
	}
	if j.Broken {
		r.guess(source.Span{Start: j.Names[len(j.Names)-1].End, End: spanOf(j).End})
		return r.uses
	}

	r.context(j.Context())
	for _, c := range j.Constructors() {
		r.global(use{Ident: c.Name, defines: j.Form == syntax.Param}, own)
		r.context(c.Context)
		// The variables of one constructor are not in scope in the next.
		r.scope = nil
	}
	for _, p := range j.Patterns() {
		r.pattern(p)
	}
	r.exprs(j.Type, j.Value)
	return r.uses
}
