package automaton

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
)

// minimize gives the smallest deterministic automaton of the paths between two states (section 5.1,
// "Minimization"). The paper reverses and determinizes twice. This determinizes once and then merges
// equivalent states, which gives the same automaton. With weights, it may stay nondeterministic.
func (b *builder) minimize(start, end int32) *Automaton {
	b.refuseLargeClosures(start)
	d := b.newDeterminizer(len(b.States), b.newClosures(end).of, noState)
	if !b.weighted {
		return b.mergeEquivalentStates(d.run(start, math.MaxInt))
	}
	d.staysAlone = everyState
	return b.determinizeIfSmall(b.mergeEquivalentStates(d.run(start, math.MaxInt)))
}

// determinizeIfSmall makes a weighted automaton with no epsilon arc as deterministic as it can be at a small size.
// The probability of each string stays the same.
//
// It may have no deterministic form at all. If two loops read the same words with different odds, a state would have to
// count the turns. So the second try keeps the states of loops apart, and the last resort is the automaton as it is.
func (b *builder) determinizeIfSmall(a *Automaton) *Automaton {
	const (
		mostGrowth  = 4   // as a multiple of the arcs
		freeArcs    = 100 // may be added in any case
		stepsPerArc = 4   // of the result, before its states are merged
	)
	if a.isDeterministic() {
		return a
	}
	mostArcs := mostGrowth*a.Size() + freeArcs
	mostSteps := min(stepsPerArc*mostArcs, (MaxSize-b.size)/2)
	isOnLoop := graph.OnCycle(a.predecessors())
	tries := []func(state int32) bool{noState, func(state int32) bool { return isOnLoop[state] }}
	if b.holdsNondeterministic {
		tries = tries[1:] // The first has failed on a part already, and failing is what takes the time.
	}
	for _, staysAlone := range tries {
		d := b.newDeterminizer(len(a.States), a.state, staysAlone)
		tried := d.run(0, mostSteps)
		if tried == nil {
			continue
		}
		tried = b.mergeEquivalentStates(tried)
		if tried.Size() <= mostArcs {
			return tried
		}
	}
	return a
}

func (a *Automaton) state(number int32) *State { return &a.States[number] }

// isDeterministic tells whether no state has two arcs with one label. The arcs must be sorted.
func (a *Automaton) isDeterministic() bool {
	for _, state := range a.States {
		for i := 1; i < len(state.Arcs); i++ {
			if state.Arcs[i].Label == state.Arcs[i-1].Label {
				return false
			}
		}
	}
	return true
}

// mergeEquivalentStates makes one state of those that go on alike. In a deterministic automaton, those are all that
// accept the same. Each state must lead to a final one, and have sorted arcs. They are reused in the result.
func (b *builder) mergeEquivalentStates(a *Automaton) *Automaton {
	isDeterministic := a.isDeterministic()

	// States stay in one class as long as they end alike, and each label leads them to the same classes at one cost.
	var arcs []Arc
	classOf := graph.Refine(a.predecessors(), func(key []byte, state int, classOf []int) []byte {
		arcs = append(arcs[:0], a.States[state].Arcs...)
		b.meter.Spend(len(arcs))
		for i, arc := range arcs {
			arcs[i].To = int32(classOf[arc.To])
		}
		if !isDeterministic {
			arcs = b.joinParallelArcs(arcs)
		}
		key = a.States[state].Final.appendKey(key)
		for _, arc := range arcs {
			key = binary.AppendVarint(key, int64(arc.Label))
			key = binary.AppendUvarint(key, uint64(arc.To))
			if b.weighted {
				key = arc.Cost.appendKey(key)
			}
		}
		return key
	})

	// Keep the first state of each class that a breadth-first walk meets.
	merged := &Automaton{States: []State{a.States[0]}}
	numbers := slices.Repeat([]int32{-1}, slices.Max(classOf)+1)
	numbers[classOf[0]] = 0
	for i := 0; i < len(merged.States); i++ {
		arcs := merged.States[i].Arcs
		for j, arc := range arcs {
			class := classOf[arc.To]
			if numbers[class] < 0 {
				numbers[class] = int32(len(merged.States))
				merged.States = append(merged.States, a.States[arc.To])
			}
			arcs[j].To = numbers[class]
		}
		if !isDeterministic {
			merged.States[i].Arcs = slices.Clip(b.joinParallelArcs(arcs))
		}
	}
	return merged
}

// predecessors lists, for each state, those with an arc to it, once each.
func (a *Automaton) predecessors() [][]int {
	sources := make([][]int, len(a.States))
	for from, state := range a.States {
		for _, arc := range state.Arcs {
			known := sources[arc.To]
			if len(known) == 0 || known[len(known)-1] != from {
				sources[arc.To] = append(known, from)
			}
		}
	}
	return sources
}
