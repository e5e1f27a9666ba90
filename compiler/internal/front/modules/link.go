package modules

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A linker is a module under construction.
type linker struct {
	*Module
	imported map[string]*Module // by name; nil for one that could not be loaded
}

// link builds a module from its syntax and the modules that its header names, which are in the order
// of parsed.Imports. It resolves no name inside a judgement: the type checker does that on demand.
func link(parsed *syntax.Module, name string, imports []*Module, library bool) *Module {
	l := newLinker(parsed, name, imports, library)

	// First come the module's own symbols: those of its text, and then those that it copies.
	l.declareBody()
	opens := l.resolveOpens(parsed.Opens)
	if parsed.Functor != nil {
		opens = append(opens, l.instantiateFunctor()...)
	}
	// GF does not hold an instance that comes from a functor to its interface.
	if parsed.Kind == syntax.Instance && parsed.Functor == nil {
		l.implementInterface()
	}
	for _, include := range parsed.Extends {
		l.copyIncompleteParent(include)
	}
	if parsed.Kind == syntax.Concrete && parsed.Of != nil {
		l.Abstract = l.importOfKind(parsed.Of.Module, syntax.Abstract)
	}
	l.declareParts()

	// Inherited symbols come after all of those, so that a conflict with any is seen.
	for _, include := range parsed.Extends {
		l.inherit(include)
	}

	// Only now is it known what a concrete has, to set beside what its abstract declares.
	l.hideUndeclared()
	l.addDefaultLincats()

	l.setScope(opens)
	return l.Module
}

// newLinker starts a module that has no symbols yet.
func newLinker(parsed *syntax.Module, name string, imports []*Module, library bool) linker {
	m := &Module{
		Name:    name,
		Syntax:  parsed,
		Library: library,
		Imports: imports,
		Flags:   map[string]Flag{},
		Partial: parsed.BrokenHeader,
	}
	imported := map[string]*Module{}
	for i, importName := range parsed.Imports() {
		imported[importName.Name] = imports[i]
		if imports[i] == nil || imports[i].Partial {
			m.Partial = true
		}
	}

	// A module may inherit a whole lexicon, so its map is made large enough at once.
	likelyNames := len(parsed.Judgements)
	for _, include := range parsed.Extends {
		if parent := imported[include.Module.Name]; parent != nil {
			likelyNames += len(parent.Names)
		}
	}
	m.Names = make(map[string]*Symbol, likelyNames)
	m.Own = slices.Grow(m.Own, len(parsed.Judgements))
	return linker{Module: m, imported: imported}
}

// importOfKind gives an imported module, if it is of one of the kinds that its place in the header
// allows. Otherwise it reports that, naming the first kind, and gives nil.
func (l linker) importOfKind(name syntax.Ident, kinds ...syntax.ModuleKind) *Module {
	// A module that is missing or has a broken header has been reported already.
	m := l.imported[name.Name]
	if m == nil || m.Syntax.BrokenHeader || slices.Contains(kinds, m.Syntax.Kind) {
		return m
	}
	l.report(diag.New(l.Syntax.Header.At(name.Span), diag.TypeMismatch,
		"%s is %s, but this place takes a module that is %s", m.Name, m.Syntax.Kind, kinds[0]))
	l.Partial = true
	return nil
}

// resolveOpens gives the modules that some opens name, but for those that could not be loaded.
func (l linker) resolveOpens(opens []syntax.Open) []opened {
	var resolved []opened
	for _, open := range opens {
		if m := l.imported[open.Module.Name]; m != nil {
			resolved = append(resolved, opened{qualifier: open.Qualifier.Name, module: m})
		}
	}
	return resolved
}

// disown takes a symbol out of Own, when another is about to take its name.
func (l linker) disown(s *Symbol) {
	l.Own = slices.DeleteFunc(l.Own, func(own *Symbol) bool { return own == s })
}

// hideUndeclared takes the names from the lins and lincats of what the abstract lacks, since GF drops
// those. They stay in Own, so that a later stage can warn of them.
func (l linker) hideUndeclared() {
	// What a partial abstract lacks may only have failed to load.
	if l.Abstract == nil || l.Abstract.Partial || l.Syntax.Incomplete {
		return
	}
	for _, s := range l.Own {
		isUndeclared := false
		switch s.Kind {
		case Lin:
			isUndeclared = l.Abstract.Find(Fun, s.Name) == nil
		case Lincat:
			isUndeclared = l.Abstract.Find(Cat, s.Name) == nil
		}
		if isUndeclared && l.Names[s.Name] == s {
			delete(l.Names, s.Name)
		}
	}
}

// addDefaultLincats gives each category that has no lincat one with no judgement, which stands for
// {s : Str}. It is placed at the category.
func (l linker) addDefaultLincats() {
	if l.Abstract == nil {
		return
	}
	for _, s := range l.Abstract.categories() {
		if l.Names[s.Name] == nil {
			l.Names[s.Name] = &Symbol{Name: s.Name, Kind: Lincat, Module: l.Module, Site: s.Site}
		}
	}
}
