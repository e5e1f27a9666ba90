package cfg

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
)

// longestInlined bounds the body of a helper that is written out, so that a long chain of helpers is not
// copied over and over.
const longestInlined = 64

// An inliner holds the state of one call of Inline. Its slices go by nonterminal.
type inliner struct {
	*Grammar
	uses      []int
	isVisited []bool
}

// Inline writes out the nonterminals that only rename another or are only empty, and the helpers that
// are used once. The paper has no such step. It makes more nonterminals identical, for Merge.
func (g *Grammar) Inline() {
	edges := g.Edges(Whole)
	in := &inliner{Grammar: g, uses: make([]int, len(edges)), isVisited: make([]bool, len(edges))}
	for _, used := range edges {
		for _, s := range used {
			in.uses[s]++
		}
	}
	in.uses[g.Start] += 2 // The start is needed anyway, so it never counts as used once.

	// Going from the bottom up, a body is mostly final before it is copied.
	components, _ := graph.Components(edges)
	for _, members := range components {
		for _, member := range members {
			in.inlineInto(Symbol(member))
		}
	}
	g.Filter()
}

// inlineInto rewrites the productions of one nonterminal, after those that it copies.
func (in *inliner) inlineInto(head Symbol) {
	if in.isVisited[head] {
		return
	}
	in.isVisited[head] = true

	productions := in.Nonterminals[head].Productions
	if !slices.ContainsFunc(productions, func(p Production) bool { return in.mayChange(head, p) }) {
		in.meter.Spend(len(productions))
		return
	}

	rewritten := make([]Production, 0, len(productions))
	for _, p := range productions {
		in.meter.Spend(1)

		// From the right, so that a splice does not move the symbols that are still to come.
		for at := len(p.Body) - 1; at >= 0; at-- {
			s := p.Body[at]
			if in.replacement(s) == nil {
				continue
			}
			// Once its own body is rewritten, it may no longer be worth writing out.
			in.inlineInto(s)
			if inner := in.replacement(s); inner != nil {
				p = p.spliced(at, *inner)
			}
		}

		if !in.isSoleUseOfHelper(head, p.Body) {
			rewritten = append(rewritten, p)
			continue
		}
		helper := p.Body[0]
		in.inlineInto(helper)
		rewritten = slices.Grow(rewritten, len(in.Nonterminals[helper].Productions))
		for _, inner := range in.Nonterminals[helper].Productions {
			rewritten = append(rewritten, p.spliced(0, inner))
		}
	}
	in.Nonterminals[head].Productions = rewritten
}

// mayChange tells whether a production has a symbol that may be written out.
func (in *inliner) mayChange(head Symbol, p Production) bool {
	hasReplacement := func(s Symbol) bool { return in.replacement(s) != nil }
	return slices.ContainsFunc(p.Body, hasReplacement) || in.isSoleUseOfHelper(head, p.Body)
}

// replacement gives the only production of a symbol, if that is worth writing in the symbol's place.
func (in *inliner) replacement(s Symbol) *Production {
	if s.IsToken() || len(in.Nonterminals[s].Productions) != 1 {
		return nil
	}
	n := &in.Nonterminals[s]
	p := &n.Productions[0]
	switch {
	case len(p.Body) == 0:
		return p
	case len(p.Body) == 1 && (n.Helper || !p.Body[0].IsToken()): // A category of one word keeps its rule.
		return p
	case n.Helper && in.uses[s] == 1 && len(p.Body) < longestInlined:
		return p
	}
	return nil
}

// isSoleUseOfHelper tells that a body is just a helper that nothing else uses. The head can then take
// over the helper's productions, however many they are.
func (in *inliner) isSoleUseOfHelper(head Symbol, body []Symbol) bool {
	if len(body) != 1 || body[0].IsToken() {
		return false
	}
	s := body[0]
	return in.uses[s] == 1 && in.Nonterminals[s].Helper && s != head
}

// spliced gives the production with one of its symbols replaced by a production of that symbol.
func (p Production) spliced(place int, inner Production) Production {
	meaning := p.Meaning.substitute(func(at int) *Meaning {
		switch {
		case at == place:
			return inner.Meaning.shifted(place)
		case at > place:
			return child(at + len(inner.Body) - 1)
		}
		return child(at)
	})
	return Production{
		Body:    slices.Concat(p.Body[:place], inner.Body, p.Body[place+1:]),
		Meaning: meaning,
		Weight:  p.Weight * inner.Weight,
	}
}
