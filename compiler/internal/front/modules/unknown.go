package modules

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// This file looks for a name that is not in scope among the modules that a program has not imported.

// languageModules are those of the library that an application opens, less the code of their language.
var languageModules = []string{"Syntax", "Paradigms", "Lexicon", "Symbolic", "Extend", "Extra", "Irreg", "Res"}

// Module gives the program's module of a name, or nil.
func (p *Program) Module(name string) *Module {
	at := slices.IndexFunc(p.Modules, func(m *Module) bool { return m.Name == name })
	if at < 0 {
		return nil
	}
	return p.Modules[at]
}

// Providers lists some modules that have a name, and that m could open. It tries the usual ones of the library for
// m's language, the modules beside m's file, and some others that the caller knows of.
func (p *Program) Providers(ctx context.Context, m *Module, name string, most int, others ...string) []string {
	var found []string
	tried := map[string]bool{m.Name: true}
	for _, candidate := range slices.Concat(p.libraryModulesFor(m), p.modulesBeside(m), others) {
		if len(found) == most {
			break
		}
		if !tried[candidate] && p.provides(ctx, candidate, m, name) {
			found = append(found, candidate)
		}
		tried[candidate] = true
	}
	return found
}

// languageOf gives the code of the library's language that a module's name ends in, as by custom it does, or "".
func (p *Program) languageOf(module string) string {
	const codeLength = 3
	code := module[max(0, len(module)-codeLength):]
	if code == "" || !unicode.IsUpper(rune(code[0])) {
		return ""
	}
	for _, stem := range []string{"Cat", "Res", "Paradigms"} {
		if p.Find(stem+code) != "" {
			return code
		}
	}
	return ""
}

// language gives the code of a module's language, from its name or else from those of its imports.
func (p *Program) language(m *Module) string {
	if code := p.languageOf(m.Name); code != "" {
		return code
	}
	for _, name := range m.Syntax.Imports() {
		if code := p.languageOf(name.Name); code != "" {
			return code
		}
	}
	return ""
}

// libraryModulesFor lists the usual modules of the library for m. With no language, they are the interfaces and
// the abstract modules that a functor opens.
func (p *Program) libraryModulesFor(m *Module) []string {
	names := []string{"Prelude"}
	code := p.language(m)
	if code == "" && !m.Syntax.Incomplete {
		return names
	}
	for _, stem := range languageModules {
		names = append(names, stem+code)
	}
	return names
}

// modulesBeside lists the modules in the folder of m's file, but for those of other languages.
func (p *Program) modulesBeside(m *Module) []string {
	own := p.language(m)
	var names []string
	for _, file := range slices.Sorted(maps.Keys(p.loader.finder.list(filepath.Dir(m.Syntax.File.Path)))) {
		name, isModule := strings.CutSuffix(file, ".gf")
		if !isModule {
			continue
		}
		code := p.languageOf(name)
		if code == "" || code == own {
			names = append(names, name)
		}
	}
	return names
}

// provides tells whether a module is on the path, has a name, and could be opened by m.
func (p *Program) provides(ctx context.Context, candidate string, m *Module, name string) bool {
	key, isFound := p.loader.finder.find(candidate)
	if !isFound || candidate == predefName {
		return false
	}

	// Only the library's modules, which are few, are worth linking for what they inherit.
	file := p.loader.store.read(key)
	if file.err != nil || !p.loader.finder.isLibrary(key.path) && !syntax.MayMention(file.text.Text, name) {
		return false
	}
	parsed, err := p.loader.store.parse(key)
	if err != nil {
		return false
	}
	needsInstance := parsed.Incomplete || parsed.Kind == syntax.Abstract
	if needsInstance && !m.Syntax.Incomplete {
		return false
	}

	// Another concrete of m's abstract has all of m's names, and is not what m lacks.
	isConcrete := parsed.Kind == syntax.Concrete && parsed.Of != nil
	if isConcrete && m.Abstract != nil && parsed.Of.Module.Name == m.Abstract.Name {
		return false
	}

	other := p.loadOther(ctx, candidate, p.loader.finder.present)
	makesCycle := other != nil && other.Module(m.Name) != nil
	return other != nil && !makesCycle && other.Main != m.Abstract && other.Main.Names[name] != nil
}

// IsLeftOutByPresent tells whether m would have a name, if the library were not read for the present tense only.
// The qualifier may be "".
func (p *Program) IsLeftOutByPresent(ctx context.Context, m *Module, qualifier, name string) bool {
	if !p.loader.finder.present {
		return false
	}
	whole := p.loadOther(ctx, p.Main.Name, false)
	if whole == nil || whole.Module(m.Name) == nil {
		return false
	}
	counterpart := whole.Module(m.Name)
	if qualifier == "" {
		return counterpart.Lookup(name) != nil
	}
	holder := counterpart.Qualifier(qualifier)
	return holder != nil && holder.Names[name] != nil
}

// An otherKey names a program that has been loaded for advice.
type otherKey struct {
	name    string
	present bool
}

// loadOther loads a module as an import of this program's would be, so that the two share their modules.
// It gives nil if the module cannot be read, or if the context ends.
func (p *Program) loadOther(ctx context.Context, name string, present bool) *Program {
	key := otherKey{name: name, present: present}
	if other, ok := p.others.Load(key); ok {
		return other.(*Program)
	}

	finder := *p.loader.finder
	finder.present = present
	main := &unit{name: name}
	l := &loader{store: p.loader.store, finder: &finder, units: map[string]*unit{name: main}}
	var readers sync.WaitGroup
	l.read(ctx, main, &readers)
	readers.Wait()
	if ctx.Err() != nil || !main.found || main.err != nil {
		return nil
	}

	l.order(main)
	other := &Program{Main: main.link(), loader: l}
	for _, u := range l.ordered {
		other.Modules = append(other.Modules, u.link())
	}
	p.others.Store(key, other)
	return other
}
