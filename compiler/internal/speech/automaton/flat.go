package automaton

import "github.com/grafter-gf/grafter/compiler/internal/speech/cfg"

// Flat gives one minimized automaton that reads only tokens, by putting a copy of the callee in the place of
// each call (section 5.1, the end of "Compilation to finite-state automata").
func (n *Network) Flat() *Automaton {
	n.refuseLongSentences()
	callsLeft := make([]int, len(n.Automata))
	for _, s := range n.Order {
		n.Automata[s].eachCall(func(callee cfg.Symbol) { callsLeft[callee]++ })
	}

	// A callee is minimized before it is copied, and let go after its last call, since it may be large.
	flat := make([]*Automaton, len(n.Automata))
	for _, s := range n.Order {
		flat[s] = n.substituteCalls(n.Automata[s], flat)
		n.Automata[s].eachCall(func(callee cfg.Symbol) {
			callsLeft[callee]--
			if callsLeft[callee] == 0 {
				flat[callee] = nil
			}
		})
	}
	return flat[n.Start]
}

// eachCall visits the label of each arc that is a call.
func (a *Automaton) eachCall(visit func(callee cfg.Symbol)) {
	for _, state := range a.States {
		for _, arc := range state.Arcs {
			if !arc.Label.IsToken() {
				visit(arc.Label)
			}
		}
	}
}

// substituteCalls gives the flat form of an automaton, from those of its callees.
func (n *Network) substituteCalls(a *Automaton, flat []*Automaton) *Automaton {
	n.refuseLargeCopies(a, flat)

	// The states keep their numbers, and the final ones lead to one more.
	b := &builder{meter: n.meter, weighted: n.Weighted}
	for range a.States {
		b.addState()
	}
	end := b.addState()

	// Calls of one callee that return to one state share a copy.
	copies := map[Arc]int32{}
	for i, state := range a.States {
		from := int32(i)
		if state.Final != Never {
			b.addArc(from, epsilon, state.Final, end)
		}
		for _, arc := range state.Arcs {
			if arc.Label.IsToken() {
				b.addArc(from, arc.Label, arc.Cost, arc.To)
				continue
			}
			callee := flat[arc.Label]
			call := Arc{Label: arc.Label, To: arc.To}
			offset, ok := copies[call]
			if !ok {
				offset = b.addCopy(callee, arc.To)
				copies[call] = offset
			}
			// A call always reads a word, so the copy is entered by the callee's first arcs.
			for _, first := range callee.States[0].Arcs {
				b.addArc(from, first.Label, arc.Cost+first.Cost, offset+first.To)
			}
		}
	}
	return b.minimize(0, end)
}

// addCopy adds an automaton whose final states go on to a given state, and gives the copy's first state.
func (b *builder) addCopy(a *Automaton, then int32) int32 {
	b.holdsNondeterministic = b.holdsNondeterministic || !a.isDeterministic()
	offset := int32(len(b.States))
	for _, state := range a.States {
		from := b.addState()
		b.States[from].Arcs = make([]Arc, 0, len(state.Arcs))
		for _, arc := range state.Arcs {
			b.addArc(from, arc.Label, arc.Cost, offset+arc.To)
		}
		if state.Final != Never {
			b.addArc(from, epsilon, state.Final, then)
		}
	}
	return offset
}
