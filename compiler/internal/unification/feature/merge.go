package feature

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// Tidy merges the rules that have come to differ in the values of one variable, or not at all.
func (g *Grammar) Tidy() {
	for _, n := range g.Nonterminals {
		merged := make([]*Rule, 0, len(n.Rules))
		rest := n.Rules
		for len(rest) > 0 {
			// Rules that stand for different functions mean different things, however alike they look.
			count := countSameOrigin(rest)
			run := rest[:count:count]
			rest = rest[count:]

			// Equal shapes can be recognised only once the variables are numbered in the order of their use.
			for _, r := range run {
				renumbering := Unifier{Rule: r}
				renumbering.Finish()
			}
			merged = append(merged, merge(run, n.Features)...)
		}
		n.Rules = merged
	}
}

// countSameOrigin counts the rules at the start of a list that agree with the first in Origin and Builds.
func countSameOrigin(rules []*Rule) int {
	for i, r := range rules {
		if r.Origin != rules[0].Origin || r.Builds != rules[0].Builds {
			return i
		}
	}
	return len(rules)
}

// merge joins the rules that differ in the values of one variable only: N[Sg] → "fish" and N[Pl] → "fish"
// become one rule that allows both. The rules must have one origin and one head, whose features are given.
// It reuses the list.
func merge(rules []*Rule, features []Feature) []*Rule {
	if len(rules) < 2 {
		return rules
	}
	if differInWords(rules) {
		for _, r := range rules {
			r.dropFullSets(features)
		}
		return rules
	}
	groups := groupByShape(rules)
	merged := rules[:0]
	for _, group := range groups {
		group = mergeGroup(group)
		for _, r := range group {
			r.dropFullSets(features)
		}
		merged = append(merged, group...)
	}
	return merged
}

// differInWords is a quick test, for the rules of a word, that no two have one shape. It may miss that they have not.
func differInWords(rules []*Rule) bool {
	const mostCompared = 32
	if len(rules) > mostCompared {
		return false
	}
	for i, r := range rules {
		for _, earlier := range rules[:i] {
			if slices.EqualFunc(r.Body, earlier.Body, mayBeSameItem) {
				return false
			}
		}
	}
	return true
}

func mayBeSameItem(a, b Item) bool {
	_, isWord := a.Token.(typed.Word)
	return !isWord || a.Token == b.Token
}

// groupByShape gathers the rules that differ only in the values of their variables, in the order of first appearance.
func groupByShape(rules []*Rule) [][]*Rule {
	var groups [][]*Rule
	groupOf := make(map[string]int, len(rules))
	var key []byte
	for _, r := range rules {
		key = appendShape(key[:0], r)
		at, ok := groupOf[string(key)]
		if !ok {
			at = len(groups)
			groupOf[string(key)] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], r)
	}
	return groups
}

// mergeGroup merges rules of one shape at each variable in turn.
func mergeGroup(group []*Rule) []*Rule {
	// Rules of one shape with no variables are the same rule.
	if len(group[0].Values) == 0 {
		return group[:1]
	}
	// A merge at one variable can make rules equal at it, and so allow a merge at an earlier one.
	for len(group) > 1 {
		before := len(group)
		for v := range group[0].Values {
			group = mergeAt(group, v)
		}
		if len(group) == before {
			break
		}
	}
	return group
}

// mergeAt merges those rules of one shape that agree in the values of every variable but v.
// The first of them stays, and gets the values of them all.
func mergeAt(group []*Rule, v int) []*Rule {
	firstWith := make(map[string]*Rule, len(group))
	var key []byte
	kept := group[:0]
	for _, r := range group {
		key = key[:0]
		for other, values := range r.Values {
			if other != v {
				key = appendText(key, string(values))
			}
		}
		first := firstWith[string(key)]
		switch {
		case first == nil:
			firstWith[string(key)] = r
			kept = append(kept, r)
		case first.Values[v] == "" || r.Values[v] == "":
			// One of the two allows anything already.
			first.Values[v] = ""
		default:
			first.Values[v] = first.Values[v].Union(r.Values[v])
		}
	}
	return kept
}

// dropFullSets takes the limit off each variable that may have every value of its type, so that
// "anything" has one spelling. The features are those of the rule's head.
func (r *Rule) dropFullSets(features []Feature) {
	r.dropFullSetsAt(r.Head, features)
	for _, item := range r.Body {
		if item.To != nil {
			r.dropFullSetsAt(item.Vars, item.To.Features)
		}
	}
}

func (r *Rule) dropFullSetsAt(vars []int32, features []Feature) {
	for i, v := range vars {
		if r.Values[v].Len() == typed.Size(features[i].Type) {
			r.Values[v] = ""
		}
	}
}
