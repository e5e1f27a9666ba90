// Package ide answers an editor's questions about grammars, in the compiler's own terms: lines and
// columns start at 1, columns count characters, and paths are absolute.
//
// It answers in files that do not parse, too. A question with no answer gives nil and no error.
//
// # Vocabulary
//
// A judgement is one definition in a module, such as "fun Owl : Bird ;". It is broken if it has a
// syntax error. A draft is a broken judgement that has been cut at the cursor and closed off, so that it parses.
//
// A document is a module as one program sees it. A use is a name in a document's text, with what it
// stands for; the name in a definition is a use too. Uses are resolved by scope alone, and the type
// checker is asked only for what scope cannot tell, such as the alternative that an overload takes.
//
// A declaration is the symbol that others implement: a fun for its lins, a cat for its lincats, and an
// interface's oper for those of its instances. Its mentions are the uses of all of these, in every document.
//
// A companion is a file that is not GF, but names a grammar's functions and categories: a label, test or
// probability file.
package ide

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/stages"
)

// A View is a snapshot together with the user's files in it. It is safe for concurrent use.
type View struct {
	Snapshot *compiler.Snapshot
	// Files are the user's own grammar files. Rename edits no other module.
	Files []string
	// Companions are the user's files of which IsCompanion is true. Rename edits these, those that they include,
	// and the label and probability files that the options name.
	Companions []string
	// Options gives the settings for a file.
	Options func(file string) compiler.Options
	// Importers lists the files that may import one, directly or not. A library file, or one whose imports
	// cannot be found from itself, is seen as the first of these sees it. It may be nil.
	Importers func(file string) []string
}

// A Position is a place in a file.
type Position struct {
	File         string
	Line, Column int
}

// A Kind tells what a name stands for.
type Kind string

// The kinds of name, and of other text.
const (
	Module      Kind = "module"
	Category    Kind = "category"
	Function    Kind = "function"
	Parameter   Kind = "parameter"
	Constructor Kind = "constructor"
	Operation   Kind = "operation"
	Variable    Kind = "variable"
	Field       Kind = "field"
	Keyword     Kind = "keyword"
	Sort        Kind = "sort"
	String      Kind = "string"
	Number      Kind = "number"
	Comment     Kind = "comment"
)

// symbolKinds gives a name in a concrete module the kind of the cat or the fun that it is about.
var symbolKinds = [...]Kind{
	modules.Cat:         Category,
	modules.Fun:         Function,
	modules.Param:       Parameter,
	modules.Constructor: Constructor,
	modules.Oper:        Operation,
	modules.Overload:    Operation,
	modules.Lincat:      Category,
	modules.Lin:         Function,
	modules.Lindef:      Category,
	modules.Linref:      Category,
	modules.Printname:   Function,
}

// Imports lists the modules that the header of a module's text names.
func Imports(text string) []string { return syntax.ImportsOf(text) }

// Line gives the text of a line of a file, or "".
func (v *View) Line(file string, line int) string {
	text, err := v.state().Store().Text(stages.Absolute(file))
	if err != nil {
		return ""
	}
	return text.Line(line)
}

// state gives the inside of the view's snapshot.
func (v *View) state() *stages.Snapshot { return (*stages.Snapshot)(v.Snapshot) }

// program loads a file with its imports, which are looked for where package compiler looks for them.
func (v *View) program(ctx context.Context, file string, options compiler.Options) (*modules.Program, error) {
	search := stages.AbsoluteSearch(modules.Search{
		Paths:        options.Paths,
		PathsFirst:   options.PathsFirst,
		LibPaths:     options.LibPaths,
		GrammarPaths: options.GrammarPaths,
		RGL:          options.RGL,
		Sources:      options.Sources,
	})
	return v.state().Program(ctx, file, search)
}

// owns tells whether a file is one of the user's.
func (v *View) owns(file string) bool { return slices.Contains(v.Files, file) }
