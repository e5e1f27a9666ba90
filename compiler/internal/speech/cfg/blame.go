package cfg

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A Blame tells what one function added to an expansion that was stopped.
type Blame struct {
	Function *concrete.Function
	Rules    int
	// Features are those that had to be expanded for it: the one with the most values first, and then by name.
	Features []feature.Feature
}

// charge counts some productions of a rule.
func (e *expander) charge(s *shape, productions int) {
	s.made += productions
	e.made += productions
	e.checkLimit()
}

// checkLimit stops the expansion if it has made too many productions, or tried too many instances.
func (e *expander) checkLimit() {
	if e.made > e.most || e.requests.count() > e.most {
		e.meter.Stop(&TooLargeError{Step: "expanding the parameters", Blame: e.blame(), Lexical: e.lexical.made})
	}
}

// refuseHugeSplit stops the expansion, before any memory is spent, if the first split of a rule would
// pass the limit by itself.
func (e *expander) refuseHugeSplit(s *shape, values []valueSet) {
	first := slices.IndexFunc(s.splitAt, func(vars []int32) bool { return vars != nil })
	if first < 0 {
		return
	}
	combinations := 1
	for _, v := range s.splitAt[first] {
		combinations = typed.Times(combinations, e.sizes[values[v]])
	}
	if combinations <= e.most {
		return
	}

	// Where the features of an item depend on each other, few of the combinations may have a phrase.
	for _, item := range s.rule.Body {
		if item.To != nil && !e.relations.IsProduct(item.To) {
			return
		}
	}
	e.charge(s, combinations)
}

// blame sums up the productions so far by function, the costliest first.
func (e *expander) blame() []Blame {
	var blames []Blame
	places := map[*concrete.Function]int{}
	for r, s := range e.shapes {
		if r.Origin == nil || s.made == 0 {
			continue
		}
		at, ok := places[r.Origin]
		if !ok {
			at = len(blames)
			places[r.Origin] = at
			blames = append(blames, Blame{Function: r.Origin})
		}
		blames[at].add(s)
	}
	slices.SortFunc(blames, func(a, b Blame) int {
		return cmp.Or(b.Rules-a.Rules, a.Function.Index-b.Function.Index)
	})
	return blames
}

func compareFeatures(a, b feature.Feature) int {
	return cmp.Or(
		cmp.Compare(typed.Size(b.Type), typed.Size(a.Type)),
		cmp.Compare(a.Name, b.Name),
		cmp.Compare(fmt.Sprint(a.Type), fmt.Sprint(b.Type)),
	)
}

// add counts one of the function's rules, and notes the features that are split in it.
func (b *Blame) add(s *shape) {
	b.Rules += s.made
	for at, item := range s.rule.Body {
		for i, v := range item.Vars {
			f := item.To.Features[i]
			if slices.Contains(s.splitAt[at], v) && !slices.Contains(b.Features, f) {
				b.Features = append(b.Features, f)
			}
		}
	}
	slices.SortFunc(b.Features, compareFeatures)
}
