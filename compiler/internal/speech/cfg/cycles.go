package cfg

// RemoveCycles leaves no nonterminal that derives itself alone (section 4.1, "Cycle elimination").
// It comes after RemoveEmpty.
//
// To delete the productions of a cycle would lose sentences: with A → B | "a" and B → A | "b", an A may
// be "b". So each nonterminal keeps one chain to each of those that it derives alone, with the weight of them all.
func (g *Grammar) RemoveCycles() {
	paths := NewPathSummer(g.meter, len(g.Nonterminals))
	g.rewriteRecursiveSets(soleSymbol, func(set recursiveSet) {
		for _, member := range set.retained {
			weights := g.chainWeights(paths, set, member)
			for _, c := range g.bestChains(set, member) {
				base, ok := set.base[c.end]
				if !ok {
					continue
				}
				toBase := Production{Body: []Symbol{base}, Meaning: c.meaning, Weight: 1}
				if g.Weighted {
					toBase.Weight = weights[c.end]
				}
				g.Produce("removing cycles", member, toBase)
			}
		}
	})
}

// A chain is a way from one member of a cycle to another. Its meaning has the child 0 for that of its end.
type chain struct {
	end     Symbol
	meaning *Meaning
}

// bestChains gives a chain from one member of a cycle to each. It has the fewest steps that add an unknown
// part to the tree, and of those the search prefers a short one.
func (g *Grammar) bestChains(set recursiveSet, from Symbol) []chain {
	// A step waits with its chain, so that a meaning is made only if it is kept.
	type extension struct {
		chain chain
		step  Production
	}
	var best []chain
	var now, later []extension
	isReached := map[Symbol]bool{}
	keep := func(c chain) {
		isReached[c.end] = true
		best = append(best, c)
		for _, p := range set.recursive[c.end] {
			g.meter.Spend(1)
			if p.Meaning.ownUnknowns() == 0 {
				now = append(now, extension{chain: c, step: p})
			} else {
				later = append(later, extension{chain: c, step: p})
			}
		}
	}

	keep(chain{end: from, meaning: passOn(set.recursive[from])})
	for len(now)+len(later) > 0 {
		if len(now) == 0 {
			now, later = later, nil
		}
		next := now[0]
		now = now[1:]
		end := next.step.Body[0]
		if !isReached[end] {
			meaning := next.chain.meaning.substitute(func(int) *Meaning { return next.step.Meaning })
			keep(chain{end: end, meaning: meaning})
		}
	}
	return best
}

// chainWeights sums the weights of all the chains from one member of a cycle to each, if the grammar is weighted.
func (g *Grammar) chainWeights(paths *PathSummer, set recursiveSet, from Symbol) map[Symbol]float64 {
	if !g.Weighted {
		return nil
	}
	sums := paths.From(int32(from), func(member int32, visit func(int32, float64)) {
		for _, p := range set.recursive[Symbol(member)] {
			visit(int32(p.Body[0]), p.Weight)
		}
	})
	weights := map[Symbol]float64{}
	for _, sum := range sums {
		weights[Symbol(sum.Node)] = sum.Weight
	}
	return weights
}
