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
	size := b.size
	agenda := []int32{start}
	isOnAgenda := make([]bool, len(b.States))
	isOnAgenda[start] = true

	var reached []int32
	lastWalk := make([]int32, len(b.States)) // counted from 1
	for walk := int32(1); int(walk) <= len(agenda); walk++ {
		reached = append(reached[:0], agenda[walk-1])
		lastWalk[reached[0]] = walk
		for i := 0; i < len(reached); i++ {
			for _, arc := range b.States[reached[i]].Arcs {
				if arc.Label != epsilon {
					size++
				}
				switch {
				case arc.Label == epsilon && lastWalk[arc.To] != walk:
					lastWalk[arc.To] = walk
					reached = append(reached, arc.To)
				case arc.Label != epsilon && !isOnAgenda[arc.To]:
					isOnAgenda[arc.To] = true
					agenda = append(agenda, arc.To)
				}
			}
		}
		size += len(reached)
		if size > MaxSize {
			b.meter.Stop(ErrTooLarge)
		}
	}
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
		extents := make([]extent, len(n.Automata))
		for _, s := range n.Order {
			extents[s] = n.extentOf(n.Automata[s], d, extents)
			if extents[s].leastSize() > MaxSize {
				n.meter.Stop(ErrTooLarge)
			}
		}
	}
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
