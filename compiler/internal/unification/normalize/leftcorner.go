package normalize

// This file removes left recursion from a grammar with no empty rules and no unit cycles. It is the left-corner
// transform, applied only to the rules that are left-recursive (Moore 2000, "Removing left recursion from context-free
// grammars"). A phrase becomes its innermost left corner, followed by the rest:
//
//	Dish[Pizza]    → "pizza"                     Dish_first[Pizza]           → "pizza"
//	Dish[With X Y] → Dish[X] "with" Top[Y]       Dish[C filled with X]       → Dish_first[X] Dish_rest[C]
//	                                             Dish_rest[C filled with (With □ Y)] → "with" Top[Y] Dish_rest[C]
//	                                             Dish_rest[□]                → ε
//
// The meaning of a rest is a context, with a hole □ for each meaning of what came before it.

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

func (z *normalizer) removeLeftRecursion() {
	components := cyclicComponents(z.g, leftCorner)
	if components == nil {
		return
	}
	if z.mayNest(components) {
		for _, c := range components {
			z.unroll(c)
		}
		z.simplify()
		components = cyclicComponents(z.g, leftCorner)
	}

	isEntry := z.findEntries(components)
	z.meter.Expect(costOfLeftCorners(components, isEntry))
	for _, c := range components {
		z.transformLeftCorners(c, isEntry)
	}
	z.prune()
	z.removeEmptyRules()
	z.forgetNestedFillings()
}

// findEntries marks the nonterminals that are used other than as the left corner of a left-recursive rule.
// Only they are needed after the transform.
func (z *normalizer) findEntries(components []component) map[*feature.Nonterminal]bool {
	componentOf := map[*feature.Nonterminal]component{}
	for _, c := range components {
		for _, n := range c.members {
			componentOf[n] = c
		}
	}
	isEntry := map[*feature.Nonterminal]bool{}
	for _, n := range z.g.Nonterminals {
		for _, r := range n.Rules {
			for _, item := range componentOf[n].withoutCorner(r) {
				isEntry[item.To] = true
			}
		}
	}
	return isEntry
}

// costOfLeftCorners counts the steps of the transform. For each entry of a component, it makes a rest for each member
// and a rule for each recursive one.
func costOfLeftCorners(components []component, isEntry map[*feature.Nonterminal]bool) int {
	rules := 0
	for _, c := range components {
		entries, recursive := 0, 0
		for _, n := range c.members {
			if isEntry[n] {
				entries++
			}
			for _, r := range n.Rules {
				if c.has[leftCorner(r)] {
					recursive++
				}
			}
		}
		rules += entries * (2*len(c.members) + recursive)
	}
	return rules * costOfRule
}

// withoutCorner gives the body of a rule, less its left corner if that is in the component.
func (c component) withoutCorner(r *feature.Rule) []feature.Item {
	if c.has[leftCorner(r)] {
		return r.Body[1:]
	}
	return r.Body
}

// transformLeftCorners rewrites the nonterminals of one component.
func (z *normalizer) transformLeftCorners(c component, isEntry map[*feature.Nonterminal]bool) {
	firsts := map[*feature.Nonterminal]*feature.Nonterminal{}
	recursive := map[*feature.Nonterminal][]*feature.Rule{}
	for _, n := range c.members {
		firsts[n] = z.addVariant(n, "_first")
		for _, r := range n.Rules {
			if c.has[leftCorner(r)] {
				recursive[n] = append(recursive[n], r)
			} else {
				firsts[n].Rules = append(firsts[n].Rules, r)
			}
		}
		n.Rules = nil
	}

	for _, goal := range c.members {
		if !isEntry[goal] {
			continue
		}
		rests := map[*feature.Nonterminal]*feature.Nonterminal{}
		for _, corner := range c.members {
			rests[corner] = z.addRest(goal, corner)
			goal.Rules = append(goal.Rules, startWith(firsts[corner], goal, rests[corner]))
		}
		rests[goal].Rules = []*feature.Rule{emptyRest(goal)}
		for _, n := range c.members {
			for _, r := range recursive[n] {
				z.meter.Spend(costOfRule)
				rest := rests[leftCorner(r)]
				rest.Rules = append(rest.Rules, continueWith(n, r, goal, rests[n]))
			}
		}
	}
}

// addRest adds the nonterminal for what is left of a goal after a left corner. It has the features of both.
func (z *normalizer) addRest(goal, corner *feature.Nonterminal) *feature.Nonterminal {
	z.meter.Spend(2 * costOfRule)
	suffix := "_rest"
	if corner != goal {
		suffix = "_after_" + corner.Name
	}
	rest := z.addVariant(goal, suffix)
	rest.Features = slices.Concat(goal.Features, corner.Features)
	return rest
}

// startWith makes the rule goal → first rest.
func startWith(first, goal, rest *feature.Nonterminal) *feature.Rule {
	r := passOn(first)
	r.Head = appendRest(r, r.MeaningsFor(first), goal, rest)
	renumberVariables(r)
	return r
}

// continueWith makes, of a rule head → corner β, the rule (goal after corner) → β (goal after head).
// The last of those is rest.
func continueWith(head *feature.Nonterminal, old *feature.Rule, goal, rest *feature.Nonterminal) *feature.Rule {
	r := old.Clone()
	corner := r.Body[0]
	r.Body = r.Body[1:]
	meanings := replaceAll(old.MeaningsFor(head), feature.FromBody, func(t *feature.Tree) *feature.Tree {
		if meaning := slices.Index(corner.Trees, t.Number); meaning >= 0 {
			return hole(meaning)
		}
		return t
	})
	r.Head = append(appendRest(r, meanings, goal, rest), corner.Vars...)
	renumberVariables(r)
	return r
}

// appendRest ends a rule with the rest of a goal. The rule's head is the corner of that rest, and has the given
// meanings, which go into the holes of the rest's. It gives new variables for the features of the goal.
func appendRest(r *feature.Rule, meanings []*feature.Tree, goal, rest *feature.Nonterminal) []int32 {
	var goalVars []int32
	for range goal.Features {
		goalVars = append(goalVars, r.NewVar(""))
	}
	contexts := numbers(int(countTrees(r)), goal.Meanings)
	r.Body = append(r.Body, feature.Item{To: rest, Vars: slices.Concat(goalVars, r.Head), Trees: contexts})

	filled := make([]*feature.Tree, len(contexts))
	for i, context := range contexts {
		filled[i] = fill(fromBody(context), meanings)
	}
	setMeanings(r, filled)
	return goalVars
}

// emptyRest makes the rule by which a corner is the whole goal.
func emptyRest(goal *feature.Nonterminal) *feature.Rule {
	vars := numbers(0, len(goal.Features))
	r := &feature.Rule{Head: slices.Concat(vars, vars), Values: make([]bitset.Set, len(vars))}
	for i := range goal.Meanings {
		r.Meanings = append(r.Meanings, hole(i))
	}
	return r
}
