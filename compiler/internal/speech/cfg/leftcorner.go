package cfg

import "slices"

const leftRecursionStep = "removing left recursion"

// RemoveLeftRecursion is Moore's left-corner transform, on the left-recursive nonterminals only
// (section 4.1, "Left-recursion elimination"). It comes after RemoveCycles.
//
// A-X is a new nonterminal for an A that lacks its first X. For A, B and X in one recursive set:
//
//	A   → X' A-X     where X' is the base of X: its productions that are not left-recursive
//	A-X → B/X A-B    where B/X → β for each production B → X β
//	A-A → ε
//
// B/X is the same for every A, so it is made once.
func (g *Grammar) RemoveLeftRecursion() {
	g.rewriteRecursiveSets(firstSymbol, func(set recursiveSet) {
		var steps []cornerStep
		for _, parent := range set.members {
			steps = g.appendCornerSteps(steps, parent, set.recursive[parent])
		}
		g.expect(leftRecursionStep, len(set.retained)*(len(set.base)+len(steps)+1))
		for _, goal := range set.retained {
			g.addLeftCornerProductions(set, goal, steps)
		}
	})
}

// A cornerStep leads from a left corner X up to its parent B.
type cornerStep struct {
	corner, parent Symbol
	// rest is what follows the corner: B/X, or nothing for a production B → X. Its meaning is that of the
	// parent, with the hole for that of the corner.
	rest Production
}

// appendCornerSteps appends the steps up to a parent, and makes its nonterminals B/X.
func (g *Grammar) appendCornerSteps(steps []cornerStep, parent Symbol, recursive []Production) []cornerStep {
	restsAfter := map[Symbol]Symbol{} // B/X for each X
	for _, p := range recursive {
		corner := p.Body[0]
		rest := withoutCorner(p)
		if len(rest.Body) == 0 {
			steps = append(steps, cornerStep{corner: corner, parent: parent, rest: rest})
			continue
		}

		rests, ok := restsAfter[corner]
		if !ok {
			rests = g.Add(g.Nonterminals[parent].Name+"_more", true)
			restsAfter[corner] = rests
			anyRest := Production{Body: []Symbol{rests}, Weight: 1}
			if p.Meaning != nil {
				anyRest.Meaning = applyChild(0, hole)
			}
			steps = append(steps, cornerStep{corner: corner, parent: parent, rest: anyRest})
		}
		if rest.Meaning != nil {
			rest.Meaning = function(rest.Meaning)
		}
		g.Produce(leftRecursionStep, rests, rest)
	}
	return steps
}

// withoutCorner drops the first symbol of a production, and leaves the hole for its meaning. That is how
// meanings pass through the transform (section 6.1): a phrase that lacks its first X means a function
// of the meaning of that X, and whoever has read the X applies it.
func withoutCorner(p Production) Production {
	meaning := p.Meaning.substitute(func(at int) *Meaning {
		if at == 0 {
			return hole
		}
		return child(at - 1)
	})
	return Production{Body: p.Body[1:], Meaning: meaning, Weight: p.Weight}
}

// addLeftCornerProductions makes the productions of one goal A, and of A-X for each X in its set.
func (g *Grammar) addLeftCornerProductions(set recursiveSet, goal Symbol, steps []cornerStep) {
	hasMeanings := haveMeanings(set.recursive[goal])
	produce := func(head Symbol, p Production) {
		if !hasMeanings {
			p.Meaning = nil
		}
		g.Produce(leftRecursionStep, head, p)
	}

	// A → X' A-X
	lacking := map[Symbol]Symbol{} // A-X for each X
	for _, corner := range set.members {
		lacking[corner] = g.Add(g.Nonterminals[goal].Name+"_rest", true)
		if base, ok := set.base[corner]; ok {
			produce(goal, Production{
				Body:    []Symbol{base, lacking[corner]},
				Meaning: applyChild(1, passOn(g.Nonterminals[base].Productions)),
				Weight:  1,
			})
		}
	}

	// A-X → B/X A-B
	for _, step := range steps {
		produce(lacking[step.corner], Production{
			Body:    append(slices.Clip(step.rest.Body), lacking[step.parent]),
			Meaning: function(applyChild(len(step.rest.Body), step.rest.Meaning)),
			Weight:  step.rest.Weight,
		})
	}

	// A-A → ε
	produce(lacking[goal], Production{Meaning: function(hole), Weight: 1})
}
