package cfg

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
)

// firstSymbol is the part of a body through which left recursion goes.
func firstSymbol(body []Symbol) []Symbol { return body[:min(len(body), 1)] }

// soleSymbol is the part of a body through which a cycle goes.
func soleSymbol(body []Symbol) []Symbol {
	if len(body) == 1 {
		return body
	}
	return nil
}

// A recursiveSet is a set of nonterminals that all lead to each other through a part of their bodies.
// With A → A "x" | "y", the set {A} has the recursive production A "x", and the base A' → "y".
type recursiveSet struct {
	members []Symbol
	// retained lists the members that are used other than by the recursion. Only they need productions again.
	retained []Symbol
	// recursive holds each member's productions that lead on to a member.
	recursive map[Symbol][]Production
	// base gives a new nonterminal with a member's other productions, if it has any.
	base map[Symbol]Symbol
}

// rewriteRecursiveSets takes the productions away from the members of each recursive set, and has
// rewrite give them new ones. The part is firstSymbol or soleSymbol.
func (g *Grammar) rewriteRecursiveSets(part func([]Symbol) []Symbol, rewrite func(recursiveSet)) {
	edges := g.Edges(part)
	components, componentOf := graph.Components(edges)
	isRecursive := func(head Symbol, p Production) bool {
		return len(part(p.Body)) > 0 && !p.Body[0].IsToken() && componentOf[p.Body[0]] == componentOf[head]
	}
	isRetained := g.markRetained(isRecursive)

	g.made = 0
	for _, members := range components {
		if len(members) == 1 && !slices.Contains(edges[members[0]], members[0]) {
			continue
		}
		set := recursiveSet{recursive: map[Symbol][]Production{}, base: map[Symbol]Symbol{}}
		for _, index := range members {
			member := Symbol(index)
			set.members = append(set.members, member)
			if isRetained[member] {
				set.retained = append(set.retained, member)
			}
			g.moveProductions(set, member, isRecursive)
		}
		rewrite(set)
	}
	g.Filter()
}

// markRetained marks the start, and the nonterminals that stand anywhere but first in a recursive production.
func (g *Grammar) markRetained(isRecursive func(Symbol, Production) bool) []bool {
	isRetained := make([]bool, len(g.Nonterminals))
	isRetained[g.Start] = true
	for head, n := range g.Nonterminals {
		for _, p := range n.Productions {
			for at, s := range p.Body {
				if !s.IsToken() && (at > 0 || !isRecursive(Symbol(head), p)) {
					isRetained[s] = true
				}
			}
		}
	}
	return isRetained
}

// moveProductions moves a member's recursive productions to the set, and its others to its base.
func (g *Grammar) moveProductions(set recursiveSet, member Symbol, isRecursive func(Symbol, Production) bool) {
	n := g.Nonterminals[member]
	g.Nonterminals[member].Productions = nil
	for _, p := range n.Productions {
		if isRecursive(member, p) {
			set.recursive[member] = append(set.recursive[member], p)
			continue
		}
		base, ok := set.base[member]
		if !ok {
			base = g.Add(n.Name, n.Helper)
			set.base[member] = base
			// The productions that have been looked at leave room for those of the base.
			g.Nonterminals[base].Productions = n.Productions[:0]
		}
		g.Produce("removing recursion", base, p)
	}
}

// SelfEmbedding lists the nonterminals that lead back to themselves from inside a body, not from its end.
// A grammar with none of them is regular.
func (g *Grammar) SelfEmbedding() []Symbol {
	_, componentOf := graph.Components(g.Edges(Whole))
	var found []Symbol
	for head, n := range g.Nonterminals {
		for _, p := range n.Productions {
			allButLast := p.Body[:max(0, len(p.Body)-1)]
			for _, s := range allButLast {
				if !s.IsToken() && componentOf[s] == componentOf[head] {
					found = append(found, s)
				}
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
