package wordform

import (
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
)

// The states of a joiner. From firstPiece on, each piece has two: first held, and then owed.
const (
	apart   = iota // a word comes next, and is written by itself
	nothing        // nothing that could be joined comes next
	tooMany        // more different pieces are held than may be
	firstPiece
)

const (
	statesPerPiece = 2
	// mostNumbered bounds the pieces of one pass, and with them the size of a set of states.
	mostNumbered = 4096
	mostStates   = firstPiece + statesPerPiece*mostNumbered
)

var (
	onlyApart      = bitset.Of(apart)
	apartOrNothing = bitset.Of(apart, nothing)
)

func isOwed(state int) bool { return state >= firstPiece && (state-firstPiece)%statesPerPiece == 1 }

func isHeld(state int) bool { return state == tooMany || state >= firstPiece && !isOwed(state) }

// owedState gives the state in which a held piece is owed.
func owedState(held int) int { return held + 1 }

var allHeld = func() bitset.Set {
	var held bitset.Builder
	for state := range mostStates {
		if isHeld(state) {
			held.Add(state)
		}
	}
	return held.Set()
}()

func withoutHeld(states bitset.Set) bitset.Set {
	if !states.Meets(allHeld) { // This spares nearly every gap a copy.
		return states
	}
	return states.Minus(allHeld)
}

// singletons has the set of each state alone. Those of late states are long, so each is made only once.
var singletons = sync.OnceValue(func() []bitset.Set {
	sets := make([]bitset.Set, mostStates)
	for state := range sets {
		sets[state] = bitset.Of(state)
	}
	return sets
})

func onlyState(state int) bitset.Set { return singletons()[state] }

// A pieceTable numbers the pieces of one pass.
type pieceTable struct {
	pieces  []string
	numbers map[string]int
}

// heldState gives the state in which a piece is held, or tooMany if the table is full.
func (t *pieceTable) heldState(piece string) int {
	number, ok := t.numbers[piece]
	if !ok {
		if len(t.pieces) == mostNumbered {
			return tooMany
		}
		number = len(t.pieces)
		t.numbers[piece] = number
		t.pieces = append(t.pieces, piece)
	}
	return firstPiece + statesPerPiece*number
}

// pieceOf gives the piece that is held or owed in a state.
func (t *pieceTable) pieceOf(state int) string { return t.pieces[(state-firstPiece)/statesPerPiece] }

// stateNames names every state. No rule has tooMany, since a BIND that it reaches is refused.
func (t *pieceTable) stateNames() []string {
	names := []string{apart: "apart", nothing: "nothing", tooMany: "unused"}
	for _, piece := range t.pieces {
		names = append(names, "held "+piece, "owed "+piece)
	}
	return names
}
