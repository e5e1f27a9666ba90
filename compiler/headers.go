package compiler

import (
	"context"

	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/stages"
)

// A Header tells a build tool what a module is, and which files it imports.
type Header struct {
	File string
	// Broken tells that the header has a syntax error, so that the other fields may say too little.
	Broken bool
	// Concrete tells that this is a complete concrete module, and so neither a resource nor a functor.
	Concrete bool
	// Abstract names the abstract module of a concrete one.
	Abstract string
	// StartChosen tells that a flag or Options.Start chooses the start category, which is else S.
	StartChosen bool
	// LacksStart tells that the abstract module was read in full, and does not have the start category.
	LacksStart bool
	// Imports leaves out Predef, which is built in.
	Imports []Import
}

// An Import is a module that a header names.
type Import struct {
	Name string
	// File is the one that the search found, or "".
	File string
	// At is the place of the name.
	At Location
}

// Headers gives the header of the module in a file, after those of all that it imports, directly or not. As in a build,
// all are looked for along the search path of that one file. No definition is checked, and a syntax error or a missing
// import is no error. If the file itself cannot be read, the error is a *GrammarError.
func (s *Snapshot) Headers(ctx context.Context, options Options, file string) ([]Header, error) {
	t, err := s.open(ctx, options, file)
	if err != nil {
		return nil, err
	}
	if t.program == nil {
		return nil, t.errorOf(t.found)
	}
	// A BNF file holds both its modules, and imports no other.
	if t.main.Syntax.FromRules {
		return []Header{t.headerOf(t.main)}, nil
	}

	var headers []Header
	for _, m := range t.program.Modules {
		header := t.headerOf(m)
		header.Imports = t.importsOf(m)
		headers = append(headers, header)
	}
	return headers, nil
}

// headerOf fills in all but the imports.
func (t *target) headerOf(m *modules.Module) Header {
	header := Header{File: m.Syntax.File.Path, Broken: m.Syntax.BrokenHeader, Concrete: stages.IsConcrete(m)}
	if header.Concrete && m.Syntax.Of != nil {
		header.Abstract = m.Syntax.Of.Module.Name
	}
	if header.Concrete && m.Abstract != nil {
		start := stages.Start(m, t.options.Start)
		// Only a flag has a site of its own.
		header.StartChosen = t.options.Start != "" || start.Site != m.Site()
		header.LacksStart = !m.Abstract.Partial && m.Abstract.Find(modules.Cat, start.Value) == nil
	}
	return header
}

func (t *target) importsOf(m *modules.Module) []Import {
	var imports []Import
	for i, name := range m.Syntax.Imports() {
		imported := m.Imports[i]
		if imported == modules.Predef {
			continue
		}
		at, _ := t.locate(m.Syntax.Header.At(name.Span))
		found := Import{Name: name.Name, At: at}
		if imported != nil {
			found.File = imported.Syntax.File.Path
		} else {
			// A file that cannot be read, or that closes a cycle, was found and yet not linked.
			found.File = t.program.Find(name.Name)
		}
		imports = append(imports, found)
	}
	return imports
}
