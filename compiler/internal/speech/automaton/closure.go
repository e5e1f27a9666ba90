package automaton

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
)

// closures are a builder's states as they would be with no epsilon arc. Each is made when it is first asked for.
type closures struct {
	*builder
	end   int32
	paths *cfg.PathSummer
	known []*State
	arcs  []Arc // a buffer
}

func (b *builder) newClosures(end int32) *closures {
	return &closures{
		builder: b,
		end:     end,
		paths:   cfg.NewPathSummer(b.meter, len(b.States)),
		known:   make([]*State, len(b.States)),
	}
}

func (c *closures) of(state int32) *State {
	if c.known[state] == nil {
		c.known[state] = new(c.epsilonClosure(state))
	}
	return c.known[state]
}

// epsilonClosure gives a state as it would be with no epsilon arc: it takes over the other arcs of all
// the states that epsilon arcs lead to, and is final if the end is among those.
func (c *closures) epsilonClosure(start int32) State {
	reached := c.paths.From(start, c.eachEpsilonArc)
	closure := State{Final: Never}
	c.arcs = c.arcs[:0]
	for _, sum := range reached {
		var cost Cost
		if c.weighted {
			cost = costOf(sum.Weight)
		}
		if sum.Node == c.end {
			closure.Final = cost
		}
		for _, arc := range c.States[sum.Node].Arcs {
			if arc.Label != epsilon {
				arc.Cost += cost
				c.arcs = append(c.arcs, arc)
			}
		}
	}
	c.charge(len(reached) + len(c.arcs))
	closure.Arcs = slices.Clone(c.arcs)
	return closure
}

func (b *builder) eachEpsilonArc(from int32, visit func(to int32, probability float64)) {
	for _, arc := range b.States[from].Arcs {
		switch {
		case arc.Label != epsilon:
		case b.weighted:
			visit(arc.To, arc.Cost.Probability())
		default:
			visit(arc.To, 0) // There is nothing to sum, so one visit of each state is enough.
		}
	}
}
