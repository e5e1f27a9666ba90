package concrete

import (
	"context"
	"maps"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// Probabilities gives one to every function of the abstract. Those that are not given share what the
// others leave in their category.
func (g *Grammar) Probabilities(ctx context.Context, given map[string]float64) map[string]float64 {
	return Probabilities(ctx, g.Module.Abstract, given)
}

// Probabilities is Grammar.Probabilities for an abstract module alone.
func Probabilities(ctx context.Context, abstract *modules.Module, given map[string]float64) map[string]float64 {
	taken := map[string]float64{} // the sum of the given probabilities in each category
	notGiven := map[string]int{}  // how many other functions each category has
	funs := abstract.Declared(modules.Fun)
	categories := make([]string, len(funs)) // "" for a fun that is broken or has a probability
	for i, fun := range funs {
		checked, err := check.Symbol(ctx, fun)
		if err != nil || checked.Signature == nil {
			continue
		}
		cat := checked.Signature.Cat
		if p, ok := given[fun.Name]; ok {
			taken[cat] += p
		} else {
			categories[i] = cat
			notGiven[cat]++
		}
	}

	all := make(map[string]float64, len(funs))
	maps.Copy(all, given)
	for i, cat := range categories {
		if cat != "" {
			// The given ones may add up to more than 1, and then nothing is left.
			all[funs[i].Name] = max(0, 1-taken[cat]) / float64(notGiven[cat])
		}
	}
	return all
}
