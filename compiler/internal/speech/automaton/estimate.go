package automaton

// This file refuses an automaton before it is made. Each count here is at most what making the automaton would charge,
// so no automaton within MaxSize is refused.

import (
	"cmp"
	"math"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
)

// refuseLargeClosures counts the epsilon closures that determinization from a state will need, and keeps none of them.
// In a large recursive set most states lead to most others by epsilon arcs, so the closures grow with its square.
func (b *builder) refuseLargeClosures(start int32) {
	if b.size*(len(b.States)+1) <= MaxSize { // No closure is larger than the builder.
		return
	}
	c := b.newClosureCounter()
	c.need(start)
	size := b.size
	for i := 0; i < len(c.agenda); i++ { // The agenda grows as closures lead to more states.
		size += int(c.sizeOf(c.agenda[i]))
		if size > MaxSize {
			b.meter.Stop(ErrTooLarge)
		}
	}
}

// A closureCounter counts the states and the arcs of closures. Its first three slices go by state.
type closureCounter struct {
	*builder
	sizes      []int32
	walks      int32
	lastWalk   []int32 // the last that reached the state, from 1
	isOnAgenda []bool
	agenda     []int32 // the states whose closures are needed
	reached    []int32 // a buffer
}

const notCounted = -1

func (b *builder) newClosureCounter() *closureCounter {
	return &closureCounter{
		builder:    b,
		sizes:      slices.Repeat([]int32{notCounted}, len(b.States)),
		lastWalk:   make([]int32, len(b.States)),
		isOnAgenda: make([]bool, len(b.States)),
	}
}

func (c *closureCounter) need(state int32) {
	if !c.isOnAgenda[state] {
		c.isOnAgenda[state] = true
		c.agenda = append(c.agenda, state)
	}
}

// sizeOf gives at most the size of a state's closure. Most states have one epsilon arc, and share the count of its end.
func (c *closureCounter) sizeOf(state int32) int32 {
	if c.sizes[state] != notCounted {
		return c.sizes[state]
	}
	own, exits, exit := c.visit(state)
	if exits != 1 {
		c.sizes[state] = c.walkFrom(state)
		return c.sizes[state]
	}

	c.sizes[state] = 0 // in case the epsilon arcs lead back to it
	size := c.sizeOf(exit)
	if c.lastWalk[state] == 0 { // Otherwise it may be in that count already.
		size += own
	}
	c.sizes[state] = size
	return size
}

// visit needs the states that a state's arcs read their way to. It counts the state with those arcs, and its epsilon
// arcs, and tells where the last of these leads.
func (c *closureCounter) visit(state int32) (size int32, exits int, exit int32) {
	size = 1
	for _, arc := range c.States[state].Arcs {
		if arc.Label == epsilon {
			exits++
			exit = arc.To
		} else {
			size++
			c.need(arc.To)
		}
	}
	return size, exits, exit
}

// walkFrom gives the size of a state's closure.
func (c *closureCounter) walkFrom(start int32) (size int32) {
	c.walks++
	c.lastWalk[start] = c.walks
	c.reached = append(c.reached[:0], start)
	for i := 0; i < len(c.reached); i++ {
		own, _, _ := c.visit(c.reached[i])
		size += own
		for _, arc := range c.States[c.reached[i]].Arcs {
			if arc.Label == epsilon && c.lastWalk[arc.To] != c.walks {
				c.lastWalk[arc.To] = c.walks
				c.reached = append(c.reached, arc.To)
			}
		}
	}
	return size
}

// refuseLargeCopies counts what substituteCalls would put in the place of an automaton's calls. Each state and arc of a
// copy is charged once in the builder and once in a closure, but perhaps for those of the copy's first state.
func (n *Network) refuseLargeCopies(a *Automaton, flat []*Automaton) {
	size := 0
	isCopied := map[Arc]bool{}
	for _, state := range a.States {
		for _, arc := range state.Arcs {
			if arc.Label.IsToken() {
				continue
			}
			callee := flat[arc.Label]
			firstArcs := len(callee.States[0].Arcs)
			size += firstArcs

			call := Arc{Label: arc.Label, To: arc.To}
			if !isCopied[call] {
				isCopied[call] = true
				size += 2*(len(callee.States)+callee.Size()) - 1 - firstArcs
			}
			if size > MaxSize {
				n.meter.Stop(ErrTooLarge)
			}
		}
	}
}

// An extent tells of the shortest, or the longest, sentences of a language. In any automaton for that language, a state
// that one of them passes has the same depth in them all: otherwise two could be spliced to a shorter and a longer one.
// So the automaton has a state for each place in those sentences, and an arc for each token that one has at a place.
type extent struct {
	places int
	tokens int // at least so many, over all the places
}

// plenty is where the counts of an extent stop. It is past any limit, and far from overflow.
const plenty = math.MaxInt32 / 8

// unknown is the extent of a language that has no such sentence. It proves nothing.
var unknown = extent{places: -1}

func (e extent) plus(other extent) extent {
	return extent{places: min(e.places+other.places, plenty), tokens: min(e.tokens+other.tokens, plenty)}
}

// leastSize is a lower bound of what minimize charges. The builder, the closures and the result each have those
// states and arcs, and each state of the result has a subset too.
func (e extent) leastSize() int { return 4*e.places + 3*e.tokens }

// A direction tells which sentences an extent is of. It is the sign of their length less that of any other.
type direction int

const (
	shortest direction = -1
	longest  direction = 1
)

// better gives the extent of the union of two languages.
func (d direction) better(a, b extent) extent {
	order := cmp.Or(int(d)*cmp.Compare(a.places, b.places), cmp.Compare(a.tokens, b.tokens))
	if a == unknown || b != unknown && order < 0 {
		return b
	}
	return a
}

// refuseLongSentences stops the work if the flat form of some automaton of the network is sure to be too large.
func (n *Network) refuseLongSentences() {
	for _, d := range []direction{shortest, longest} {
		for _, e := range n.extents(d) {
			if e.leastSize() > MaxSize {
				n.meter.Stop(ErrTooLarge)
			}
		}
	}
}

// extents gives that of each nonterminal with an automaton.
func (n *Network) extents(d direction) []extent {
	extents := make([]extent, len(n.Automata))
	for _, s := range n.Order {
		extents[s] = n.extentOf(n.Automata[s], d, extents)
	}
	return extents
}

// extentOf gives the extent of an automaton's sentences but the empty one, from those of its callees.
func (n *Network) extentOf(a *Automaton, d direction, callees []extent) extent {
	sources := a.predecessors()
	if d == longest && a.hasNoLongest(sources, callees) {
		return unknown
	}

	// toEnd has the extent of the ways on from each state, and goingOn leaves out that of ending there.
	toEnd := slices.Repeat([]extent{unknown}, len(a.States))
	tokensTo := make([]int, len(a.States))
	goingOn := func(state State) extent {
		n.meter.Spend(len(state.Arcs))
		best := unknown
		for _, arc := range state.Arcs {
			tokensTo[arc.To] = 0
		}
		for _, arc := range state.Arcs {
			var first extent
			if arc.Label.IsToken() {
				tokensTo[arc.To]++
				first = extent{places: 1, tokens: tokensTo[arc.To]}
			} else {
				first = callees[arc.Label]
			}
			if first != unknown && toEnd[arc.To] != unknown {
				best = d.better(best, first.plus(toEnd[arc.To]))
			}
		}
		return best
	}

	// The components of the reversed graph come in the order of the paths. Only a loop needs more than one round.
	components, _ := graph.Components(sources)
	for _, members := range slices.Backward(components) {
		for changed := true; changed; {
			changed = false
			for _, i := range slices.Backward(members) {
				found := goingOn(a.States[i])
				if a.States[i].Final != Never {
					found = d.better(found, extent{})
				}
				changed = changed || len(members) > 1 && found.places != toEnd[i].places
				toEnd[i] = found
			}
		}
	}
	return goingOn(a.States[0])
}

// hasNoLongest tells that an automaton has a loop, or calls one that has no longest sentence.
func (a *Automaton) hasNoLongest(sources [][]int, callees []extent) bool {
	for _, state := range a.States {
		for _, arc := range state.Arcs {
			if !arc.Label.IsToken() && callees[arc.Label] == unknown {
				return true
			}
		}
	}
	return slices.Contains(graph.OnCycle(sources), true)
}
