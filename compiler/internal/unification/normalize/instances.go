package normalize

// This file keeps down the instances of a rule. Regulus's compiler makes them all before it drops the useless ones,
// so a rule with ten features of four values costs it a million.
//
// Two things help. A variable can be limited to the values that occur in some sentence. And the items that share a
// variable among themselves can be folded, so that its values are not multiplied by those of the rest of the rule.

import (
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// Both remedies make a rule harder to read, so they are kept for the rules with many instances.
const (
	defaultMostInstances = 2000
	// Limiting the values changes a rule less, and is done from this share of the bound on.
	shareToConfine = 0.05
)

func (z *normalizer) reduceInstances(most float64) {
	var variables []variable
	isCostly := func(head *feature.Nonterminal, r *feature.Rule) bool {
		variables = variablesOf(head, r, variables)
		return countInstances(variables) > shareToConfine*most
	}
	if !z.g.HasRule(isCostly) {
		return
	}
	z.g.Confine(isCostly)

	// The helpers that are added on the way get no turn, since each is the cheapest span of its rule.
	for _, n := range z.g.Nonterminals {
		for i, r := range n.Rules {
			n.Rules[i] = z.limitInstances(n, r, most)
		}
	}
}

// limitInstances folds a rule for as long as it has many instances, and that saves at least a quarter of them.
func (z *normalizer) limitInstances(head *feature.Nonterminal, r *feature.Rule, most float64) *feature.Rule {
	for {
		variables := variablesOf(head, r, nil)
		total := countInstances(variables)
		if total <= most {
			return r
		}

		var best span
		least := total
		for _, v := range variables {
			if v.isInHead || v.values == 1 {
				continue
			}
			z.meter.Spend(1)
			inner, outer := countAfterFolding(variables, r, v.span)
			isLighter := inner == least && v.span.countTrees(r) < best.countTrees(r)
			if inner+outer <= total*3/4 && (inner < least || isLighter) {
				best, least = v.span, inner
			}
		}
		if least == total {
			return r
		}
		r, _ = z.fold(head, r, best)
	}
}

// A variable tells what Regulus's compiler does with one variable of a rule.
type variable struct {
	// values counts those that it tries. It tries none for a feature of a daughter that agrees with nothing.
	values   int
	isInHead bool
	span     span // from the first item that has it to the last
}

// variablesOf describes each variable of a rule. It may reuse the memory of a buffer.
func variablesOf(head *feature.Nonterminal, r *feature.Rule, buffer []variable) []variable {
	variables := append(buffer[:0], make([]variable, len(r.Values))...)
	countValues := func(v int32, f feature.Feature) int {
		if r.Values[v] != "" {
			return r.Values[v].Len()
		}
		return typed.Size(f.Type)
	}
	for v := range variables {
		variables[v].values = 1
	}
	for i, v := range r.Head {
		variables[v] = variable{values: countValues(v, head.Features[i]), isInHead: true}
	}
	for at, item := range r.Body {
		for i, v := range item.Vars {
			isFirstInBody := variables[v].span.to == 0
			if isFirstInBody {
				variables[v].span.from = at
			} else {
				variables[v].values = countValues(v, item.To.Features[i])
			}
			variables[v].span.to = at + 1
		}
	}
	return variables
}

// countInstances gives a float, since the count may be past any integer.
func countInstances(variables []variable) float64 {
	count := 1.0
	for _, v := range variables {
		count *= float64(v.values)
	}
	return count
}

// countAfterFolding gives the instances that a helper for a span would have, and those left to the rule.
func countAfterFolding(variables []variable, r *feature.Rule, s span) (inner, outer float64) {
	inner, outer = 1, countInstances(variables)
	isCounted := map[int32]bool{}
	for _, item := range r.Body[s.from:s.to] {
		for _, number := range item.Vars {
			if isCounted[number] {
				continue
			}
			isCounted[number] = true
			v := variables[number]
			inner *= float64(v.values)
			if !v.isInHead && s.from <= v.span.from && v.span.to <= s.to {
				outer /= float64(v.values)
			}
		}
	}
	return inner, outer
}
