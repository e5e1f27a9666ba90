package check

// This file lets the entries of a lexicon share what does not depend on their names and their words.

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/share"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// newConstantMemo makes the memo that serves every "fun f : C" of one category. Its result has no name and no site.
// It has no inputs either, so it is never taken over from a hint: it lasts as long as the category's own result.
func newConstantMemo(category string) *memo {
	const height = 1 // it needs only the category
	return &memo{result: &Result{
		Def:       typed.Def{Type: typed.Invalid, Body: invalid},
		Signature: &Signature{Cat: category},
		height:    height,
		extras:    &noExtras,
	}}
}

// constantMemo gives the shared memo of a sound "fun f : C", and nil for any other symbol.
func (ch *chain) constantMemo(s *modules.Symbol) (*memo, error) {
	if s.Kind != modules.Fun || s.Type == nil || s.Type.Form != syntax.Fun || s.IsBroken() {
		return nil, nil
	}
	name, isName := s.Type.Type.(*syntax.Ident)
	if !isName {
		return nil, nil
	}
	found := s.Module.Lookup(name.Name)
	if len(found) != 1 || found[0].Kind != modules.Cat || found[0].Type.Context() != nil {
		return nil, nil
	}

	// A category with no arguments needs nothing, so it cannot lead into a cycle.
	category, err := ch.check(found[0])
	if err != nil {
		return nil, err
	}
	return category.constant, nil
}

// keptLookups copies the look-ups for a memo. The words that call one paradigm make the same ones, and share a copy.
func (c *checker) keptLookups() []lookup {
	isWord := c.symbol.Kind == modules.Lin && c.result.ArgTypes == nil
	if !isWord {
		return slices.Clone(c.lookups)
	}
	if c.module.Memo.Load() == nil {
		c.module.Memo.CompareAndSwap(nil, &share.Lists[lookup]{})
	}
	return c.module.Memo.Load().(*share.Lists[lookup]).Of(c.lookups)
}
