package check

import (
	"slices"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Result is a checked symbol. It is immutable but for Canonical.
//
// The funs of one category that take no arguments share one result, whose Def has no name and no site.
type Result struct {
	typed.Def
	// Lincat is the type that a lincat defines, or the type of the value of a lin, a lindef or a linref.
	// It has no lock added.
	Lincat typed.Type
	// ArgTypes are the types of the arguments of a lin, a lindef or a linref, without bound variables.
	ArgTypes []typed.Type
	// Signature is the type of a fun, or of the fun of a lin, or the context of a cat.
	Signature *Signature
	// Diagnostics are about this definition alone. Causes adds those of what it uses.
	Diagnostics []diag.Diagnostic
	// Canonical is where the next stage keeps the canonical term of a lin.
	Canonical atomic.Value

	height       int32 // of the longest chain of definitions below it
	isUnfinished bool  // it is only declared, in an interface, or uses something that is
	*extras
}

// extras are the parts of a result that a sound fun or lin lacks, and so every entry of a lexicon.
type extras struct {
	uses      []*Result         // the broken definitions that this one needs
	origin    origin            // of an oper or a lincat
	overloads []typed.Type      // of an overload, the type of each alternative
	cycle     []*modules.Symbol // the cycle that the symbol is on, or leads to
	// constant is, for a category with no arguments, the memo of every "fun f : C". See entries.go.
	constant *memo
}

// noExtras are shared by the results that have none.
var noExtras extras

// kept gives the extras as a finished result holds them.
func (e *extras) kept() *extras {
	if e.uses == nil && e.origin == (origin{}) && e.overloads == nil && e.cycle == nil && e.constant == nil {
		return &noExtras
	}
	return new(*e)
}

// Causes lists the diagnostics of a result and of the broken definitions that it needs. It skips the
// results that are in seen and adds the others, so that a series of calls gives each diagnostic once.
func (r *Result) Causes(seen map[*Result]bool) []diag.Diagnostic {
	if seen[r] {
		return nil
	}
	seen[r] = true

	// A sound result may have been made by a later stage, which gives it no extras.
	if r.extras == nil {
		return r.Diagnostics
	}

	// The result is shared, so append must not write into the spare room of its list.
	all := slices.Clip(r.Diagnostics)
	for _, used := range r.uses {
		all = append(all, used.Causes(seen)...)
	}
	return all
}

// A BrokenError tells that something could not be done because it needs a definition with an error.
type BrokenError struct{ Result *Result }

func (e *BrokenError) Error() string { return "the definition of " + e.Result.Name + " has an error" }
