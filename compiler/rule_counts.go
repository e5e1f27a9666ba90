package compiler

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
)

// A RuleCount tells what one function costs.
type RuleCount struct {
	Function string
	// Location is that of its lin. In a PGF file it has only a File.
	Location Location
	// Rules counts those of the unification grammar, before any unfolding. It is -1 if they are too many to make.
	Rules int
	// Expanded counts the rules that are left when parameters and variants are multiplied out, as in a PGF file.
	Expanded *big.Int
	// IsEstimate tells that Expanded is not exact.
	IsEstimate bool
}

// RuleCounts lists the functions that have a lin in a concrete module, those with the most expanded rules first. The
// file may also be a PGF file, of which Options.Languages chooses one language. The error is a *GrammarError if the
// grammar is at fault.
func (s *Snapshot) RuleCounts(ctx context.Context, options Options, file string) ([]RuleCount, error) {
	t, err := s.openOneLanguage(ctx, options, file)
	if err != nil {
		return nil, err
	}
	switch {
	case t.compiled != nil:
		err = t.assembleCompiled()
	case t.requireConcrete():
		err = t.assemble()
	}
	if err != nil {
		return nil, err
	}
	if t.plan == nil || diag.HasErrors(t.found) {
		return nil, t.errorOf(t.found)
	}

	var counts []RuleCount
	for _, f := range t.plan.Functions {
		if !t.hasLin(f) {
			continue
		}
		count, err := t.countRules(f)
		if err != nil {
			return nil, err
		}
		counts = append(counts, count)
	}
	slices.SortFunc(counts, func(a, b RuleCount) int {
		return cmp.Or(b.Expanded.Cmp(a.Expanded), cmp.Compare(b.Rules, a.Rules), cmp.Compare(a.Function, b.Function))
	})
	return counts, nil
}

func (t *target) hasLin(f *concrete.Function) bool {
	if t.compiled != nil {
		return t.compiled.index().Functions[f.Name] != nil
	}
	return f.Lin != nil
}

func (t *target) countRules(f *concrete.Function) (RuleCount, error) {
	expansion, err := analysis.Expand(t.ctx, t.plan.Grammar, f, analysis.Quick)
	if err != nil {
		return RuleCount{}, err
	}
	count := RuleCount{
		Function:   f.Name,
		Location:   Location{File: t.compiledPath},
		Rules:      -1,
		Expanded:   new(big.Int).Set(expansion.Rules),
		IsEstimate: expansion.IsEstimate,
	}
	if t.compiled == nil {
		count.Location, _ = t.locate(f.Site())
	}
	fragment, err := t.plan.Fragment(t.ctx, f)
	if err == nil {
		count.Rules = fragment.RuleCount()
	}
	return count, t.ctx.Err()
}
