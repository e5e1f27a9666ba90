package compiler

// This file refuses an output that would accept nothing.

import (
	"errors"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// errVoid stops the writing of a grammar that derives no sentence.
var errVoid = errors.New("the grammar has no sentence")

// requireSentence gives errVoid if a feature grammar derives no sentence.
func (t *target) requireSentence(g *feature.Grammar) error {
	hasSentence, err := g.HasSentence(t.ctx)
	if err == nil && !hasSentence {
		return errVoid
	}
	return err
}

// reportLackOfTrees reports a start category with no tree, which is all that can be wrong with it in PGF.
func (t *target) reportLackOfTrees() error {
	start := t.start()
	if !analysis.LacksTrees(t.plan.Grammar.Grammar, t.plan.Category(start.Value)) {
		return nil
	}
	d, err := analysis.NoSentence(t.ctx, t.plan.Grammar, start, nil)
	t.report(d)
	return err
}
