package cfg

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// An instance is a nonterminal of the feature grammar with a set of values for each feature, such as
// NP({Sg}, {P1, P3}). It derives the phrases whose values lie in those sets, and each value is that of some such
// phrase.
//
// It is the number of a tuple in expander.instances: the index of the nonterminal, and then the sets.
type instance = int32

const (
	noInstance instance = -1
	noSymbol   Symbol   = -1
)

func (e *expander) nonterminalOf(i instance) *feature.Nonterminal {
	return e.source.Nonterminals[e.instances.tuple(i)[0]]
}

func (e *expander) setsOf(i instance) []valueSet { return e.instances.tuple(i)[1:] }

// bitsetsOf gives a new list of the sets that have some numbers.
func (e *expander) bitsetsOf(numbers []valueSet) []bitset.Set {
	sets := make([]bitset.Set, len(numbers))
	for i, number := range numbers {
		sets[i] = e.sets[number]
	}
	return sets
}

// instanceOf gives the instance that an item asks for when the rule's variables have some values,
// or noInstance if no phrase has them.
func (e *expander) instanceOf(s *shape, at int, values []valueSet) instance {
	e.meter.Spend(1)
	item := &s.rule.Body[at]
	e.key = append(e.key[:0], int32(item.To.Index))
	for _, v := range item.Vars {
		e.key = append(e.key, values[v])
	}

	// Most splits leave an item as it was narrowed before.
	last := s.lastInstance[at]
	if last != noInstance && slices.Equal(e.instances.tuple(last), e.key) {
		return last
	}
	request, isNew := e.requests.number(e.key)
	if isNew {
		e.granted = append(e.granted, e.tightInstance(item.To, e.bitsetsOf(e.key[1:])))
		e.checkLimit()
	}
	s.lastInstance[at] = e.granted[request]
	return e.granted[request]
}

// tightInstance first drops the values that no phrase has, so that requests which differ only in those
// share an instance. It gives noInstance if no phrase is left.
func (e *expander) tightInstance(n *feature.Nonterminal, sets []bitset.Set) instance {
	sets, isInhabited := e.relations.Tighten(n, sets)
	if !isInhabited {
		return noInstance
	}
	return e.instanceWith(n, sets)
}

func (e *expander) instanceWith(n *feature.Nonterminal, sets []bitset.Set) instance {
	e.key = append(e.key[:0], int32(n.Index))
	e.key = e.appendNumbers(e.key, sets)
	found, isNew := e.instances.number(e.key)
	if isNew {
		e.symbols = append(e.symbols, noSymbol)
	}
	return found
}

// symbolOf gives the nonterminal for an instance. The first call puts the instance on the agenda.
func (e *expander) symbolOf(used instance) Symbol {
	if e.symbols[used] == noSymbol {
		n := e.nonterminalOf(used)
		e.symbols[used] = e.Add(n.Name, n.Helper)
		e.agenda = append(e.agenda, used)
	}
	return e.symbols[used]
}

// narrowToInhabited limits the values of a rule's variables to those that its items from one on can
// have, and tells whether each of those items still has a phrase.
func (e *expander) narrowToInhabited(s *shape, from int, values []valueSet) bool {
	for at := from; at < len(s.rule.Body); at++ {
		item := &s.rule.Body[at]
		if item.To == nil {
			continue
		}
		used := e.instanceOf(s, at, values)
		if used == noInstance || !e.narrow(values, item.Vars, e.setsOf(used)) {
			return false
		}
	}
	return true
}
