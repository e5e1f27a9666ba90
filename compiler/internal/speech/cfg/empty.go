package cfg

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
)

const emptyStep = "removing empty phrases"

// A presence tells what becomes of a symbol in one variant of a production.
type presence uint8

const (
	present  presence = iota // it stays, and now derives at least one word
	optional                 // its option takes its place
	absent                   // it is left out, as an empty phrase
)

// An emptyRemover holds what RemoveEmpty knows of the grammar as it was. Its slices go by nonterminal.
type emptyRemover struct {
	*Grammar
	isComplete bool

	old           [][]Production
	nullable      []bool
	emptyMeanings []*Meaning // that of one empty derivation
	emptyWeights  []float64  // the sum over the empty derivations
	options       map[Symbol]Symbol
}

// RemoveEmpty makes every nonterminal derive at least one word, and keeps the meanings of the empty
// phrases. Section 4.2 names this transform as a remedy for the empty productions that upset the
// elimination of cycles and left recursion.
//
// To leave out every subset of a body's nullable symbols would be exponential. So unless isComplete, a
// nullable B is replaced by its option, a helper "B? → B | ε", wherever that cannot hide left recursion
// or a cycle. In either case the start becomes an option if the empty sentence is in the language.
func (g *Grammar) RemoveEmpty(isComplete bool) {
	if isComplete {
		// A complete removal then makes only a few variants of each production.
		g.shortenBodies(g.markDeriving(emptyString, nil))
	}
	r := &emptyRemover{
		Grammar:      g,
		isComplete:   isComplete,
		emptyWeights: g.emptyWeights(),
		options:      map[Symbol]Symbol{},
	}
	r.findEmptyPhrases()
	isLeftRecursive := graph.OnCycle(g.Edges(r.leftCorners))

	r.old = g.takeProductions()
	for head, productions := range r.old {
		g.Nonterminals[head].Productions = make([]Production, 0, len(productions))
		for _, p := range productions {
			// With nothing to leave out, a production is its own only variant.
			if len(p.Body) > 0 && !slices.ContainsFunc(p.Body, r.isNullable) {
				r.Produce(emptyStep, Symbol(head), p)
				continue
			}
			chosen := make([]presence, 0, len(p.Body))
			r.addVariants(Symbol(head), p, chosen, r.symbolsToFix(p.Body, isLeftRecursive[head]))
		}
	}
	if r.nullable[g.Start] {
		g.Start = r.optionOf(g.Start)
	}
	g.Filter()
}

// findEmptyPhrases marks the nullable nonterminals, and gives each the meaning of an empty derivation
// with the fewest unknown parts.
func (r *emptyRemover) findEmptyPhrases() {
	r.emptyMeanings = make([]*Meaning, len(r.Nonterminals))
	unknowns := make([]int, len(r.Nonterminals))
	unknownsOf := func(p *Production) int {
		return p.Meaning.unknowns(func(at int) int { return unknowns[p.Body[at]] })
	}
	choose := func(head Symbol, p *Production) {
		unknowns[head] = unknownsOf(p)
		r.emptyMeanings[head] = p.Meaning.substitute(func(at int) *Meaning { return r.emptyMeanings[p.Body[at]] })
	}
	r.nullable = r.markDeriving(emptyString, choose)

	// A better meaning for one nonterminal can make another production the best of its own head.
	for changed := true; changed; {
		changed = false
		for head, n := range slices.Backward(r.Nonterminals) {
			for i := 0; i < len(n.Productions) && unknowns[head] > 0; i++ {
				r.meter.Spend(1)
				p := &n.Productions[i]
				if r.allNullable(p.Body) && unknownsOf(p) < unknowns[head] {
					choose(Symbol(head), p)
					changed = true
				}
			}
		}
	}
}

func (r *emptyRemover) isNullable(s Symbol) bool { return !s.IsToken() && r.nullable[s] }

// nullablePrefix counts the nullable symbols at the start of a body.
func (r *emptyRemover) nullablePrefix(body []Symbol) int {
	count := 0
	for count < len(body) && r.isNullable(body[count]) {
		count++
	}
	return count
}

func (r *emptyRemover) allNullable(body []Symbol) bool { return r.nullablePrefix(body) == len(body) }

// leftCorners gives the symbols of a body that its first word may come from.
func (r *emptyRemover) leftCorners(body []Symbol) []Symbol {
	return body[:min(len(body), r.nullablePrefix(body)+1)]
}

// symbolsToFix tells how many symbols of a body must be present for certain before the others may be optional.
func (r *emptyRemover) symbolsToFix(body []Symbol, isLeftRecursive bool) int {
	switch {
	case r.isComplete:
		return len(body)
	case isLeftRecursive:
		// The first shows the left corner. The second shows that the production is not part of a cycle.
		return 2
	case r.allNullable(body):
		// With options alone the body could still be empty.
		return 1
	}
	return 0
}

// addVariants adds the variants of a production that begin with the presences chosen so far, and in
// which toFix more symbols are still to be present for certain.
func (r *emptyRemover) addVariants(head Symbol, p Production, chosen []presence, toFix int) {
	rest := p.Body[len(chosen):]
	switch {
	case len(rest) == 0:
		r.addVariant(head, p, chosen)
	case !r.isNullable(rest[0]):
		r.addVariants(head, p, append(chosen, present), toFix-1)
	case toFix <= 0 || r.liesBetweenWords(chosen, rest):
		r.addVariants(head, p, append(chosen, optional), 0)
	default:
		r.addVariants(head, p, append(chosen, present), toFix-1)
		r.addVariants(head, p, append(chosen, absent), toFix)
	}
}

// liesBetweenWords tells that a word is certain both before and after the first symbol of the rest.
// An option there hides neither a left corner nor a cycle.
func (r *emptyRemover) liesBetweenWords(chosen []presence, rest []Symbol) bool {
	return !r.isComplete && slices.Contains(chosen, present) && !r.allNullable(rest)
}

// addVariant adds the variant with a given presence for each symbol, unless it could be empty.
func (r *emptyRemover) addVariant(head Symbol, p Production, chosen []presence) {
	if !slices.Contains(chosen, present) {
		return
	}
	variant := Production{Weight: p.Weight}
	places := make([]int, len(chosen)) // where each symbol is in the new body
	for at, s := range p.Body {
		places[at] = len(variant.Body)
		switch chosen[at] {
		case present:
			variant.Body = append(variant.Body, s)
		case optional:
			variant.Body = append(variant.Body, r.optionOf(s))
		case absent:
			variant.Weight *= r.emptyWeights[s]
		}
	}
	variant.Meaning = p.Meaning.substitute(func(at int) *Meaning {
		if chosen[at] == absent {
			return r.emptyMeanings[p.Body[at]]
		}
		return child(places[at])
	})
	r.Produce(emptyStep, head, variant)
}

// optionOf gives the helper that derives what a nullable nonterminal used to: its words, or nothing.
func (r *emptyRemover) optionOf(s Symbol) Symbol {
	if known, ok := r.options[s]; ok {
		return known
	}
	option := r.Add(r.Nonterminals[s].Name, true)
	r.options[s] = option
	r.Nonterminals[option].Productions = []Production{
		{Body: []Symbol{s}, Meaning: passOn(r.old[s]), Weight: 1},
		{Meaning: r.emptyMeanings[s], Weight: r.emptyWeights[s]},
	}
	return option
}

// shortenBodies moves the end of each body with many marked nonterminals to a helper. That is for a transform
// which makes a production for each combination of some choices, and has a choice at each of those.
func (g *Grammar) shortenBodies(isMarked []bool) {
	const mostMarked = 4
	for head := 0; head < len(g.Nonterminals); head++ { // The new helpers are shortened in their turn.
		for i, p := range g.Nonterminals[head].Productions {
			var places []int
			for at, s := range p.Body {
				if !s.IsToken() && isMarked[s] {
					places = append(places, at)
				}
			}
			if len(places) > mostMarked {
				// The helper may have a choice too, so it takes the last place that is allowed.
				shortened := g.cutBody(p, places[mostMarked-1], g.Nonterminals[head].Name)
				g.Nonterminals[head].Productions[i] = shortened
			}
		}
	}
}

// cutBody gives a production in which a new helper stands for the symbols from one on.
func (g *Grammar) cutBody(p Production, cut int, name string) Production {
	// The helper hands up those meanings of its symbols that the production uses.
	var used []int
	var trees []*Meaning
	for at := cut; at < len(p.Body); at++ {
		if p.Meaning.Uses(at) {
			used = append(used, at)
			trees = append(trees, child(at-cut))
		}
	}
	rest := g.Add(name, true)
	g.Nonterminals[rest].Productions = []Production{{Body: p.Body[cut:], Meaning: bundle(trees), Weight: 1}}

	meaning := p.Meaning.substitute(func(at int) *Meaning {
		if at < cut {
			return child(at)
		}
		return unbundle(child(cut), slices.Index(used, at), len(used))
	})
	return Production{Body: append(slices.Clip(p.Body[:cut]), rest), Meaning: meaning, Weight: p.Weight}
}
