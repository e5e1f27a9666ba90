package automaton

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A member is a state in a subset. Its residual is the part of the cost of reaching it that no arc has charged yet.
type member struct {
	state    int32
	residual Cost
}

// A determinizer does the subset construction, with Mohri's residuals for the costs: each state of its result
// is a set of states of its source.
//
// The probabilities of a subset's residuals sum to 1. So if those of the ways on from each state of the source do, then
// the same holds in the result, and states that accept the same with the same odds have equal costs.
type determinizer struct {
	*builder
	// source gives a state of the source, with no epsilon arc.
	source func(state int32) *State
	// staysAlone tells the states that join no subset. With some, the result may be nondeterministic.
	staysAlone func(state int32) bool

	subsets [][]member       // by state of the result
	numbers map[string]int32 // the state for each subset
	// alone has, by state of the source, one more than the state for the subset with no other member. Most are such.
	alone []int32

	// These are buffers.
	key              []byte
	merged, together []Arc
}

// newDeterminizer makes one for a source with some number of states. It can run once.
func (b *builder) newDeterminizer(states int, source func(int32) *State, staysAlone func(int32) bool) *determinizer {
	return &determinizer{
		builder:    b,
		source:     source,
		staysAlone: staysAlone,
		numbers:    map[string]int32{},
		alone:      make([]int32, states),
	}
}

func noState(int32) bool    { return false }
func everyState(int32) bool { return true }

// run gives the automaton for the paths from a state. It gives nil if that takes more than some number of steps.
func (d *determinizer) run(start int32, mostSteps int) *Automaton {
	// What this takes is freed again, so it does not count against the builder's next automaton.
	before := d.size
	defer func() { d.size = before }()

	d.stateFor([]Arc{{To: start}}, 0)
	result := &Automaton{}
	var arcs []Arc
	for i := 0; i < len(d.subsets); i++ { // The list grows as arcs lead to new subsets.
		// A subset can do whatever one of its members can.
		state := State{Final: Never}
		arcs = arcs[:0]
		for _, m := range d.subsets[i] {
			own := d.source(m.state)
			if own.Final != Never {
				state.Final = d.either(state.Final, m.residual+own.Final)
			}
			for _, arc := range own.Arcs {
				arc.Cost += m.residual
				arcs = append(arcs, arc)
			}
		}
		d.subsets[i] = nil

		// These arcs are held only for a moment, so they count for less than those that stay.
		d.charge(1 + len(arcs)/4)
		state.Arcs = d.oneArcPerLabel(d.joinParallelArcs(arcs))
		d.charge(len(state.Arcs))
		result.States = append(result.States, state)
		if d.size-before > mostSteps {
			return nil
		}
	}
	return result
}

// joinParallelArcs sorts some arcs in place, and makes one of those with the same label and target.
func (b *builder) joinParallelArcs(arcs []Arc) []Arc {
	// Labels go downwards, so that tokens, which are negative, come in the order of the grammar's list.
	slices.SortFunc(arcs, func(x, y Arc) int {
		if x.Label != y.Label {
			return cmp.Compare(y.Label, x.Label)
		}
		return cmp.Compare(x.To, y.To)
	})
	joined := arcs[:0]
	for _, arc := range arcs {
		last := len(joined) - 1
		if last >= 0 && joined[last].Label == arc.Label && joined[last].To == arc.To {
			joined[last].Cost = b.either(joined[last].Cost, arc.Cost)
		} else {
			joined = append(joined, arc)
		}
	}
	return joined
}

// oneArcPerLabel turns each run of sorted arcs with one label into one arc, to the subset of their targets.
// A target that stays alone keeps its own arc.
func (d *determinizer) oneArcPerLabel(arcs []Arc) []Arc {
	merged, together := d.merged[:0], d.together[:0]
	for i, arc := range arcs {
		if d.staysAlone(arc.To) {
			merged = append(merged, d.arcToSubset(arcs[i:i+1]))
		} else {
			together = append(together, arc)
		}
		endsRun := i+1 == len(arcs) || arcs[i+1].Label != arc.Label
		if endsRun && len(together) > 0 {
			merged = append(merged, d.arcToSubset(together))
			together = together[:0]
		}
	}
	d.merged, d.together = merged, together
	if len(merged) == 0 {
		return nil
	}
	return slices.Clone(merged)
}

// arcToSubset gives the arc of the result that stands for some sorted arcs with one label.
func (d *determinizer) arcToSubset(arcs []Arc) Arc {
	cost := Never
	for _, arc := range arcs {
		cost = d.either(cost, arc.Cost)
	}
	return Arc{Label: arcs[0].Label, To: d.stateFor(arcs, cost), Cost: cost}
}

// stateFor gives the state of the result for the targets of some sorted arcs, of whose costs a part has been charged.
func (d *determinizer) stateFor(arcs []Arc, charged Cost) int32 {
	if len(arcs) == 1 {
		known := &d.alone[arcs[0].To]
		if *known == 0 {
			*known = d.addSubset(arcs, charged) + 1
		}
		return *known - 1
	}

	key := d.key[:0]
	for _, arc := range arcs {
		key = binary.AppendUvarint(key, uint64(arc.To))
		if d.weighted {
			key = (arc.Cost - charged).appendKey(key)
		}
	}
	d.key = key
	if known, ok := d.numbers[string(key)]; ok {
		return known
	}
	number := d.addSubset(arcs, charged)
	d.numbers[string(key)] = number
	return number
}

// addSubset gives a new state of the result for the targets of some arcs.
func (d *determinizer) addSubset(arcs []Arc, charged Cost) int32 {
	subset := make([]member, len(arcs))
	for i, arc := range arcs {
		subset[i] = member{state: arc.To, residual: arc.Cost - charged}
	}
	d.charge(len(subset))
	d.subsets = append(d.subsets, subset)
	return int32(len(d.subsets) - 1)
}
