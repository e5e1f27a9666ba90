package syntax

import (
	"cmp"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// A ModuleKind is the keyword that a module starts with.
type ModuleKind string

// The kinds of module.
const (
	Abstract  ModuleKind = "abstract"
	Concrete  ModuleKind = "concrete"
	Resource  ModuleKind = "resource"
	Interface ModuleKind = "interface"
	Instance  ModuleKind = "instance"
)

// A Module is one parsed file. A header with all of its parts reads:
//
//	Kind Name of Of = Extends ** Functor with With ** open Opens in { Judgements }
type Module struct {
	File   *source.File
	Header *source.Anchor // for the sites that lie in no judgement

	Kind       ModuleKind
	Incomplete bool // it is declared incomplete, or it is an interface
	Name       Ident
	Of         *Include  // the abstract of a concrete, the interface of an instance
	Extends    []Include // the modules that it inherits from
	Functor    *Include  // the incomplete module that it instantiates, or nil
	With       []Open    // the instance for each of the functor's interfaces
	Opens      []Open

	Judgements   []*Judgement // in the order of the text
	BrokenHeader bool         // the header has a syntax error, so some of its parts may be missing
	Diagnostics  []diag.Diagnostic

	// FromRules tells that the file is BNF, and that the judgements stand for its rules and have no text of their own.
	// Such a file holds two modules, and the concrete one has the other as its Abstract.
	FromRules bool
	Abstract  *Module

	offsetsOnce sync.Once
	offsets     map[string]int32 // of the judgements, by their text
	revision    *Revision        // that the module is an excerpt of, or nil
}

// An Include is an inherited module: M, M[a,b] or M-[a,b].
type Include struct {
	Module Ident
	Only   bool // Names are the ones inherited, not the ones left out
	Names  []Ident
}

// An Open is M or (Q = M). In a functor's instantiation, Q is the interface.
type Open struct {
	Module    Ident
	Qualifier Ident // has no Name when the module is opened unqualified
}

// Imports lists the modules that the header names, in its order.
func (m *Module) Imports() []Ident {
	var names []Ident
	if m.Of != nil {
		names = append(names, m.Of.Module)
	}
	for _, include := range m.Extends {
		names = append(names, include.Module)
	}
	if m.Functor != nil {
		names = append(names, m.Functor.Module)
	}
	// In (Syntax = SyntaxEng) after "with", both names are modules. After "open", only the second is.
	for _, open := range m.With {
		names = append(names, open.Qualifier, open.Module)
	}
	for _, open := range m.Opens {
		names = append(names, open.Module)
	}
	return names
}

// Shift tells how far a judgement has moved since it was read in an earlier version of the file.
// It gives 0 for an anchor whose text is no longer there.
func (m *Module) Shift(a *source.Anchor) int32 {
	if a.Text == "" || m.hasAnchor(a) {
		return 0
	}
	if m.revision != nil {
		if shift, ok := m.revision.shift(a); ok {
			return shift
		}
	}
	m.offsetsOnce.Do(func() {
		// Going backwards lets the first of several judgements with one text win.
		m.offsets = make(map[string]int32, len(m.Judgements))
		for _, j := range slices.Backward(m.Judgements) {
			m.offsets[j.Anchor.Text] = j.Anchor.Offset
		}
	})
	if offset, ok := m.offsets[a.Text]; ok {
		return offset - a.Offset
	}
	return 0
}

// hasAnchor tells whether an anchor comes from this very version of the file.
func (m *Module) hasAnchor(a *source.Anchor) bool {
	at, found := slices.BinarySearchFunc(m.Judgements, a.Offset, func(j *Judgement, offset int32) int {
		return cmp.Compare(j.Anchor.Offset, offset)
	})
	return found && m.Judgements[at].Anchor == a
}
