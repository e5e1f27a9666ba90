package normalize

// This file removes unit cycles from a grammar with no empty rules.
//
// A cycle cannot just be cut, since a trip round it may change the features: NP[Pl] → NP[Sg]. So the unit rules on
// cycles are replaced by their chains, and each chain ends in a nonterminal that has only the other rules:
//
//	NP[Pl] → NP_basic[Sg]      NP[n] → NP_basic[n]

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// BasicSuffix ends the name of a nonterminal that has those rules of another which are on no unit cycle.
const BasicSuffix = "_basic"

// A component is a greatest set of nonterminals that all lead to each other by some kind of rule.
type component struct {
	members []*feature.Nonterminal
	has     map[*feature.Nonterminal]bool
}

// cyclicComponents lists the components that have a cycle, where each rule leads to the daughter that next gives.
func cyclicComponents(g *feature.Grammar, next func(*feature.Rule) *feature.Nonterminal) []component {
	edges := make([][]int, len(g.Nonterminals))
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			if to := next(r); to != nil {
				edges[n.Index] = append(edges[n.Index], to.Index)
			}
		}
	}

	var cyclic []component
	all, _ := graph.Components(edges)
	for _, indices := range all {
		if len(indices) == 1 && !slices.Contains(edges[indices[0]], indices[0]) {
			continue
		}
		c := component{has: map[*feature.Nonterminal]bool{}}
		for _, i := range indices {
			c.members = append(c.members, g.Nonterminals[i])
			c.has[g.Nonterminals[i]] = true
		}
		cyclic = append(cyclic, c)
	}
	return cyclic
}

// onlyDaughter gives the daughter of a unit rule, and nil for any other rule.
func onlyDaughter(r *feature.Rule) *feature.Nonterminal {
	if len(r.Body) != 1 {
		return nil
	}
	return r.Body[0].To
}

// freeDaughter is onlyDaughter for a rule that limits no value, so that any chain of such rules unifies.
func freeDaughter(r *feature.Rule) *feature.Nonterminal {
	if slices.ContainsFunc(r.Values, func(values bitset.Set) bool { return values != "" }) {
		return nil
	}
	return onlyDaughter(r)
}

// leastCostOfChains counts some of the steps of removeUnitCycles. On a cycle of free rules each member gets a chain to
// each other, which is made by a rule, and is compared with those before it.
func leastCostOfChains(g *feature.Grammar) int {
	steps := 0
	for _, c := range cyclicComponents(g, freeDaughter) {
		chains := len(c.members) * (len(c.members) - 1)
		steps += chains*costOfRule + chains*len(c.members)/2
	}
	return steps
}

func (z *normalizer) removeUnitCycles() {
	z.meter.Expect(leastCostOfChains(z.g))
	for _, c := range cyclicComponents(z.g, onlyDaughter) {
		z.replaceByChains(c)
	}
	z.prune()
}

// replaceByChains replaces the unit rules within a component.
func (z *normalizer) replaceByChains(c component) {
	d := z.newDeriver()
	basics := make([]*feature.Nonterminal, len(c.members))
	for i, n := range c.members {
		basics[i] = z.addVariant(n, BasicSuffix)
		d.addSeed(n, passOn(basics[i]))
		for _, r := range n.Rules {
			if c.has[onlyDaughter(r)] {
				d.addRule(n, r)
			} else {
				basics[i].Rules = append(basics[i].Rules, r)
			}
		}
	}

	chains := d.derive()
	chainsTo := map[*feature.Nonterminal]int{}
	for _, n := range c.members {
		n.Rules = mergedRules(n, chains[n])
		for _, chain := range chains[n] {
			chainsTo[onlyDaughter(chain.rule)]++
		}
	}

	// If only its seed leads to a basic nonterminal, the rules can stay where the reader expects them.
	for i, n := range c.members {
		if chainsTo[basics[i]] == 1 {
			isSeed := func(r *feature.Rule) bool { return onlyDaughter(r) == basics[i] }
			n.Rules = append(slices.DeleteFunc(n.Rules, isSeed), basics[i].Rules...)
			basics[i].Rules = nil
		}
	}
}
