package cfg

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
	"github.com/grafter-gf/grafter/internal/portable/arena"
)

// Merge makes one nonterminal of those with the same productions and meanings (section 4.1, "Identical
// category elimination"). It also finds those that are the same only through each other, such as
// A → "x" A | "y" and B → "x" B | "y".
func (g *Grammar) Merge() {
	classOf := g.identicalClasses()

	// A class goes by its first category of the source if it has one, since that has the better name.
	representatives := slices.Repeat([]Symbol{noSymbol}, slices.Max(classOf)+1)
	for i, class := range classOf {
		known := representatives[class]
		if known == noSymbol || g.Nonterminals[known].Helper && !g.Nonterminals[i].Helper {
			representatives[class] = Symbol(i)
		}
	}
	g.renumber(func(s Symbol) Symbol { return representatives[classOf[s]] })
	g.dropDuplicateBodies()

	// Sums of weights that no one reads could grow without bound.
	if !g.Weighted {
		for _, n := range g.Nonterminals {
			for i := range n.Productions {
				n.Productions[i].Weight = 1
			}
		}
	}
}

// identicalClasses numbers the nonterminals so that identical ones get one number. It starts with all in
// one class, and splits a class whose members' productions differ by the classes so far.
func (g *Grammar) identicalClasses() []int {
	var keys [][]byte
	var spelt []byte // the keys of one nonterminal's productions, one after another
	var words []Symbol
	return graph.Refine(g.users(), func(key []byte, nonterminal int, classOf []int) []byte {
		keys = keys[:0]
		words = words[:0]
		spelt = spelt[:0]
		for i, p := range g.Nonterminals[nonterminal].Productions {
			g.meter.Spend(1)
			// Most of a lexicon needs no key, since a token says all that there is to say.
			if p.isOneToken() && p.Meaning == nil && !g.Weighted {
				words = append(words, ^p.Body[0])
				continue
			}
			key = appendBody(key[:0], p.Body, func(s Symbol) Symbol { return Symbol(classOf[s]) })
			key = p.Meaning.appendKey(key)
			if g.Weighted {
				// The place keeps equal productions apart, since each adds its weight.
				key = binary.AppendUvarint(key, math.Float64bits(p.Weight))
				key = binary.AppendUvarint(key, uint64(i))
			}
			spelt = append(spelt, key...)
			keys = append(keys, spelt[len(spelt)-len(key):])
		}

		// The productions count as a set.
		slices.SortFunc(keys, bytes.Compare)
		slices.Sort(words)
		key = append(key[:0], '.')
		key = appendBody(key, slices.Compact(words), itself)
		for _, production := range slices.CompactFunc(keys, bytes.Equal) {
			key = binary.AppendUvarint(key, uint64(len(production)))
			key = append(key, production...)
		}
		return key
	})
}

// users lists, for each nonterminal, those whose bodies hold it, once each.
func (g *Grammar) users() [][]int {
	users := make([][]int, len(g.Nonterminals))
	var lists arena.Arena[int]
	for user, used := range g.Edges(Whole) {
		for _, s := range used {
			known := users[s]
			if len(known) == 0 || known[len(known)-1] != user {
				users[s] = lists.Append(known, user)
			}
		}
	}
	return users
}

// dropDuplicateBodies makes one of a nonterminal's productions with one body, with the weight of them all. Their
// meanings may differ, but a recogniser gives only one. That is the first with the fewest unknown parts.
func (g *Grammar) dropDuplicateBodies() {
	places := bodyPlaces{ofToken: make([]int32, len(g.Tokens))}
	for i, n := range g.Nonterminals {
		if len(n.Productions) < 2 {
			continue
		}
		kept := n.Productions[:0]
		places.ofKey = map[string]int{}
		for _, p := range n.Productions {
			at := places.placeOf(p, kept)
			if at < len(kept) {
				kept[at].Weight += p.Weight
				if p.Meaning.ownUnknowns() < kept[at].Meaning.ownUnknowns() {
					kept[at].Meaning = p.Meaning
				}
				continue
			}
			kept = append(kept, p)
		}
		g.Nonterminals[i].Productions = kept
	}
}

func (p Production) isOneToken() bool { return len(p.Body) == 1 && p.Body[0].IsToken() }

// bodyPlaces finds the productions of one nonterminal by their bodies.
type bodyPlaces struct {
	// ofToken is for the bodies that are one token. It is not cleared between nonterminals, so a place may be stale.
	ofToken []int32
	ofKey   map[string]int
	key     []byte // a buffer
}

// placeOf gives the place among some productions of the one with p's body. If there is none, it gives their count, and
// the caller must append p.
func (b *bodyPlaces) placeOf(p Production, kept []Production) int {
	if p.isOneToken() {
		at := &b.ofToken[^p.Body[0]]
		if int(*at) >= len(kept) || !slices.Equal(kept[*at].Body, p.Body) {
			*at = int32(len(kept))
		}
		return int(*at)
	}

	b.key = appendBody(b.key[:0], p.Body, itself)
	at, ok := b.ofKey[string(b.key)]
	if !ok {
		at = len(kept)
		b.ofKey[string(b.key)] = at
	}
	return at
}

// appendBody appends a key for a body in which each nonterminal stands for its class.
func appendBody(key []byte, body []Symbol, classOf func(Symbol) Symbol) []byte {
	key = binary.AppendUvarint(key, uint64(len(body)))
	for _, s := range body {
		if !s.IsToken() {
			s = classOf(s)
		}
		key = binary.AppendVarint(key, int64(s))
	}
	return key
}
