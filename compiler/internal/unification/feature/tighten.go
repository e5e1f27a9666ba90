package feature

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// Tighten takes a set of values for each feature of a nonterminal, where the empty set allows all,
// and leaves those that some string has along with values from the other sets. It gives false if none has.
// No set that it gives is empty.
func (rel *Relations) Tighten(n *Nonterminal, sets []bitset.Set) ([]bitset.Set, bool) {
	search := &rel.search
	search.begin(n.Features, sets)
	root := rel.When[n.Index]
	if !search.reachesTrue(root) {
		return nil, false
	}
	search.markSkipped(nil, root)

	// A path that does not test a feature holds for all its values, so such a feature loses none.
	tight := slices.Clone(sets)
	for i, f := range n.Features {
		switch {
		case !search.isSkipped[i] && string(search.found[i]) != string(sets[i]):
			tight[i] = search.found[i].Set()
		case search.isSkipped[i] && tight[i] == "":
			tight[i] = bitset.Below(typed.Size(f.Type))
		}
	}
	return tight, true
}

// A pathSearch follows the paths of a relation's diagram that lead to True by allowed values.
// Its lists go by the place of a feature.
type pathSearch struct {
	features  []Feature
	allowed   []bitset.Set
	found     []bitset.Builder // the values that some such path takes
	isSkipped []bool           // some such path does not test the feature

	// answers has those of reachesTrue. They are from the present search if they have its number.
	answers map[*decision.Node]searchAnswer
	number  int
}

type searchAnswer struct {
	search  int
	reaches bool
}

// begin starts a search in the memory of the last, since an expansion makes up to a million.
func (s *pathSearch) begin(features []Feature, allowed []bitset.Set) {
	s.features, s.allowed = features, allowed
	s.number++
	if s.answers == nil {
		s.answers = map[*decision.Node]searchAnswer{}
	}
	for len(s.found) < len(features) {
		s.found = append(s.found, nil)
		s.isSkipped = append(s.isSkipped, false)
	}
	for i := range features {
		s.found[i] = s.found[i][:0]
		s.isSkipped[i] = false
	}
}

// reachesTrue tells whether there is such a path from a node, and records them all.
func (s *pathSearch) reachesTrue(node *decision.Node) bool {
	if node.IsLeaf() {
		return node == decision.True
	}
	if known := s.answers[node]; known.search == s.number {
		return known.reaches
	}

	// Neighbouring values often lead to the same kid, which then needs no second look.
	var lastGood *decision.Node
	allowed := s.allowed[node.Var.ID]
	for value, kid := range node.Kids {
		if kid == decision.False || (allowed != "" && !allowed.Has(value)) {
			continue
		}
		if kid != lastGood {
			if !s.reachesTrue(kid) {
				continue
			}
			s.markSkipped(node, kid)
			lastGood = kid
		}
		s.found[node.Var.ID].Add(value)
	}
	reaches := lastGood != nil
	s.answers[node] = searchAnswer{search: s.number, reaches: reaches}
	return reaches
}

// markSkipped marks the features that lie between the two ends of an edge, in the order of a diagram's tests.
// With no from, it marks those that come before to.
func (s *pathSearch) markSkipped(from, to *decision.Node) {
	for i, f := range s.features {
		if s.isSkipped[i] {
			continue
		}
		v := diagramVar(i, f)
		s.isSkipped[i] = (from == nil || from.Var.Before(v)) && (to.IsLeaf() || v.Before(to.Var))
	}
}
