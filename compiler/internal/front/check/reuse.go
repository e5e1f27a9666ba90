package check

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A memo is a result with all that it was computed from. It is stored on the symbol, and is the hint of
// the symbol of the same name in the next snapshot.
type memo struct {
	result  *Result
	inputs  inputs
	lookups []lookup
}

// inputs are all that a check depends on, besides what it looks up.
type inputs struct {
	typ, value *source.Anchor // of the symbol's two judgements
	declared   *source.Anchor // of its interface's judgement, if it is held to one
	traits
}

// traits are the inputs that are not text.
type traits struct {
	moduleKind                         syntax.ModuleKind
	incomplete, partial, lacksAbstract bool

	form   syntax.Form
	copied bool
}

func inputsOf(s *modules.Symbol) inputs {
	in := inputs{traits: traits{
		copied:        s.Copied,
		moduleKind:    s.Module.Syntax.Kind,
		incomplete:    s.Module.Syntax.Incomplete,
		partial:       s.Module.Partial,
		lacksAbstract: s.Module.Abstract == nil,
	}}
	if s.Type != nil {
		in.typ = s.Type.Anchor
		in.form = s.Type.Form
	}
	if s.Value != nil {
		in.value = s.Value.Anchor
		in.form = s.Value.Form
	}
	if declared := declarationOf(s); declared != nil {
		in.declared = declared.Type.Anchor
	}
	return in
}

func (in inputs) equal(other inputs) bool {
	return in.traits == other.traits &&
		sameText(in.typ, other.typ) && sameText(in.value, other.value) && sameText(in.declared, other.declared)
}

// sameText compares two judgements, of which either may be missing.
func sameText(a, b *source.Anchor) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Text == b.Text
}

// stillHolds tells whether checking the symbol again would give the result of an earlier snapshot.
func (c *checker) stillHolds(earlier *memo) bool {
	s := c.symbol
	if s.Module.Library || s.Equations() != nil || s.IsBroken() {
		return false
	}

	// A message that may suggest a name depends on every name in scope, and those are not recorded.
	if earlier.result.Broken || slices.ContainsFunc(earlier.result.Diagnostics, maySuggestName) {
		return false
	}

	// Sites are relative to their judgement, so the text may have moved, but only within its file.
	if !earlier.inputs.equal(inputsOf(s)) || earlier.result.Site.Anchor.Path != s.Site.Anchor.Path {
		return false
	}

	for _, l := range earlier.lookups {
		if !c.findsTheSame(l) {
			return false
		}
	}
	return true
}

// maySuggestName tells whether a warning may end in "did you mean".
func maySuggestName(d diag.Diagnostic) bool { return d.Code == diag.NotInAbstract }

// findsTheSame repeats a look-up of an earlier check, and compares what it finds.
func (c *checker) findsTheSame(earlier lookup) bool {
	found := c.resolve(earlier.ref)
	if c.describeAmbiguity(found) != earlier.ambiguity || (found != nil) != earlier.found {
		return false
	}
	if found == nil {
		return true
	}
	if found[0].Kind != earlier.kind {
		return false
	}

	// A result that was itself reused is the same pointer, so reuse spreads from a symbol to its users.
	return earlier.result == nil || c.resultOf(found[0]) == earlier.result
}
