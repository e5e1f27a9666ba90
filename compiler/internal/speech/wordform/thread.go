package wordform

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A thread tells which nonterminals get a feature for a state at their left edge, and at their right.
// Each rule gets a variable for each gap, which the phrases on its two sides share:
//
//	S(s0, s2) → NP(s0, s1) VP(s1, s2)
type thread struct {
	hasLeft, hasRight []bool // by the index of a nonterminal
}

func newThread(g *feature.Grammar) thread {
	return thread{hasLeft: make([]bool, len(g.Nonterminals)), hasRight: make([]bool, len(g.Nonterminals))}
}

// declare gives the nonterminals their new features. Every rule must have been given the variables.
func (t thread) declare(g *feature.Grammar, left, right feature.Feature) {
	for _, n := range g.Nonterminals {
		if t.hasLeft[n.Index] {
			n.Features = append(slices.Clip(n.Features), left)
		}
		if t.hasRight[n.Index] {
			n.Features = append(slices.Clip(n.Features), right)
		}
	}
}

// attach adds to the variables of an occurrence of a nonterminal those of the gaps on either side of it.
func (t thread) attach(n *feature.Nonterminal, vars []int32, left, right int32) []int32 {
	vars = slices.Clip(vars)
	if t.hasLeft[n.Index] {
		vars = append(vars, left)
	}
	if t.hasRight[n.Index] {
		vars = append(vars, right)
	}
	return vars
}

// addGapVariables adds a variable for each gap of a rule, in order, and gives the first and the last.
func addGapVariables(r *feature.Rule) (first, last int32) {
	r.Values = slices.Grow(r.Values, len(r.Body)+1)
	first = r.NewVar("")
	last = first
	for range r.Body {
		last = r.NewVar("")
	}
	return first, last
}

// newStateType makes the parameter type of a state. The names are seen in a Regulus grammar.
func newStateType(name string, values []string) typed.Type {
	t := &typed.ParamType{Name: name}
	for _, value := range values {
		t.Constructors = append(t.Constructors, &typed.Constructor{Name: value})
	}
	return typed.NewParamType(t)
}
