package modules

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Module is a parsed file linked to the modules that it imports. It is immutable, and is shared by
// every snapshot in which the file and the imports are the same.
type Module struct {
	Name    string // that of its file, which is what imports go by
	Syntax  *syntax.Module
	Library bool      // it is not one of the user's own files
	Imports []*Module // one for each of Syntax.Imports; nil where none could be loaded
	// Abstract is what a concrete module implements.
	Abstract *Module
	// Names holds the module's own and inherited symbols, each under its Key.
	Names map[string]*Symbol
	// Own lists the symbols that are resolved in this module: those of its text in their order, then
	// those that were copied, and then the constructors.
	Own   []*Symbol
	Flags map[string]Flag
	// Partial tells that some names may be missing, because an import or a header is broken.
	Partial bool
	// Diagnostics are those of linking. Syntax has those of parsing.
	Diagnostics []diag.Diagnostic

	// Memo is the type checker's, for what the results of the module's symbols share.
	Memo atomic.Value

	lineage    uint64             // the same for all versions of a file that are linked to the same files
	parents    []*Module          // those that it inherits from, and not those that it copies
	visible    []*Module          // where unqualified names are looked up, in order of priority
	qualifiers map[string]*Module // what the M in M.f may be
	lookups    sync.Map           // the results of Lookup, by name
	declared   sync.Map           // the results of Declared, by kind

	editedNames int // in a patch, how many names are edited or use one that is

	catsOnce sync.Once
	cats     []*Symbol // see categories
}

// A Flag is the value of a flags judgement, such as the S of "flags startcat = S".
type Flag struct {
	Value string
	Site  source.Site // of the value
}

// Find gives the module's symbol of a kind and a name, own or inherited, or nil.
func (m *Module) Find(kind Kind, name string) *Symbol {
	s := m.Names[Key(kind, name)]
	if s != nil && s.Kind != kind && m.Syntax.FromRules {
		s = m.Names[homonymKey(name)]
	}
	if s == nil || s.Kind != kind {
		return nil
	}
	return s
}

// Site gives the place of the module's name in its header.
func (m *Module) Site() source.Site { return m.Syntax.Header.At(m.Syntax.Name.Span) }

// NamesOf gives the names of the module's symbols of one kind, in no order.
func (m *Module) NamesOf(kind Kind) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, s := range m.Names {
			if s.Kind != kind {
				continue
			}
			if !yield(s.Name) {
				return
			}
		}
	}
}

// categories lists them in no order. They are few among the names of a lexicon, so those are searched only once.
func (m *Module) categories() []*Symbol {
	m.catsOnce.Do(func() {
		for _, s := range m.Names {
			if s.Kind == Cat {
				m.cats = append(m.cats, s)
			}
		}
	})
	return m.cats
}

// Ancestors lists all that the module inherits from, each after its own parents, and then the module.
func (m *Module) Ancestors() []*Module { return m.ancestors(slices.All) }

// ancestors is Ancestors with the parents of each module taken in some order.
func (m *Module) ancestors(inOrder func([]*Module) iter.Seq2[int, *Module]) []*Module {
	var ancestors []*Module
	seen := map[*Module]bool{}
	var visit func(*Module)
	visit = func(m *Module) {
		if seen[m] {
			return
		}
		seen[m] = true
		for _, parent := range inOrder(m.parents) {
			visit(parent)
		}
		ancestors = append(ancestors, m)
	}
	visit(m)
	return ancestors
}

// Declared lists the symbols of one kind in an abstract module, those of its ancestors first.
func (m *Module) Declared(kind Kind) []*Symbol {
	// An abstract outlasts the edits of its concretes, each of which asks again.
	known, ok := m.declared.Load(kind)
	if !ok {
		known, _ = m.declared.LoadOrStore(kind, m.listDeclared(kind))
	}
	return slices.Clone(known.([]*Symbol))
}

func (m *Module) listDeclared(kind Kind) []*Symbol {
	var symbols []*Symbol
	if kind == Fun {
		symbols = slices.Grow(symbols, len(m.Names)) // In a lexicon, nearly every name is one.
	}
	for _, ancestor := range m.Ancestors() {
		for _, s := range ancestor.Own {
			// A restriction such as Parent - [f] keeps some of an ancestor's symbols out, but none of the module's own.
			if s.Kind == kind && (ancestor == m || m.Names[s.key()] == s) {
				symbols = append(symbols, s)
			}
		}
	}
	return symbols
}

func (m *Module) report(d diag.Diagnostic) { m.Diagnostics = append(m.Diagnostics, d) }
