package cfg

import (
	"slices"

	"github.com/grafter-gf/grafter/internal/portable/arena"
)

// Filter removes what no sentence uses, and numbers the nonterminals that are left from the start down.
//
// The paper repeats its two filters until nothing changes. In this order one pass of each is enough:
// removing a nonterminal that the start does not reach cannot make another one unproductive.
func (g *Grammar) Filter() {
	g.filterBottomUp()
	g.filterTopDown()
}

// filterBottomUp removes the productions that use a nonterminal which derives no string
// (section 4.1, "Bottom-up filtering").
func (g *Grammar) filterBottomUp() {
	productive := g.markDeriving(anyString, nil)
	if !slices.Contains(productive, false) {
		return
	}
	isUseless := func(p Production) bool {
		for _, s := range p.Body {
			if !s.IsToken() && !productive[s] {
				return true
			}
		}
		return false
	}
	for i, n := range g.Nonterminals {
		g.Nonterminals[i].Productions = slices.DeleteFunc(n.Productions, isUseless)
	}
}

// filterTopDown keeps only the nonterminals that the start reaches (section 4.1, "Top-down filtering").
func (g *Grammar) filterTopDown() {
	g.renumber(itself)
}

func itself(s Symbol) Symbol { return s }

// renumber puts each nonterminal's representative in its place, and keeps those that the start then
// reaches. They are numbered in the order in which they are met, breadth first, so the start is 0.
func (g *Grammar) renumber(representative func(Symbol) Symbol) {
	old := g.Nonterminals
	g.Nonterminals = make([]Nonterminal, 0, len(old))
	numbers := make([]Symbol, len(old)) // one more than the new number, or 0 if it is not met yet
	number := func(s Symbol) Symbol {
		if s.IsToken() {
			return s
		}
		s = representative(s)
		if numbers[s] == 0 {
			g.Nonterminals = append(g.Nonterminals, old[s])
			numbers[s] = Symbol(len(g.Nonterminals))
		}
		return numbers[s] - 1
	}
	g.Start = number(g.Start)

	// Bodies may be shared, so each is written anew. They are cut from large blocks, to save allocations.
	const blockSize = 1 << 12
	var block []Symbol
	for i := 0; i < len(g.Nonterminals); i++ { // The list grows as nonterminals are met.
		productions := g.Nonterminals[i].Productions
		for j, p := range productions {
			g.meter.Spend(1)
			if cap(block) < len(p.Body) {
				block = make([]Symbol, 0, max(len(p.Body), blockSize))
			}
			for _, s := range p.Body {
				block = append(block, number(s))
			}
			productions[j].Body = slices.Clip(block)
			block = block[len(block):]
		}
	}
}

// A stringKind tells which derivations count.
type stringKind uint8

const (
	anyString stringKind = iota
	emptyString
)

// markDeriving marks the nonterminals that derive a string of some kind. If visit is not nil, it is shown
// the production that first proves this of each, after those of the nonterminals in its body.
func (g *Grammar) markDeriving(kind stringKind, visit func(head Symbol, p *Production)) []bool {
	marked := make([]bool, len(g.Nonterminals))
	var agenda []Symbol
	mark := func(head Symbol, p *Production) {
		if marked[head] {
			return
		}
		marked[head] = true
		agenda = append(agenda, head)
		if visit != nil {
			visit(head, p)
		}
	}

	// Each production waits for the nonterminals in its body. One that has none marks its head at once.
	type candidate struct {
		head       Symbol
		production *Production
		missing    int // the nonterminals in its body that are not yet marked
	}
	candidates := make([]candidate, 0, g.Size())
	var lists arena.Arena[int32]
	waitingFor := make([][]int32, len(g.Nonterminals)) // indices of candidates
	for i, n := range g.Nonterminals {
		g.meter.Spend(len(n.Productions))
		for j := range n.Productions {
			c := candidate{head: Symbol(i), production: &n.Productions[j]}
			if kind == emptyString && slices.ContainsFunc(c.production.Body, Symbol.IsToken) {
				continue
			}
			for _, s := range c.production.Body {
				if !s.IsToken() {
					c.missing++
					waitingFor[s] = lists.Append(waitingFor[s], int32(len(candidates)))
				}
			}
			if c.missing == 0 {
				mark(c.head, c.production)
				break
			}
			candidates = append(candidates, c)
		}
	}

	// Each newly marked nonterminal brings the productions that wait for it one step closer.
	for i := 0; i < len(agenda); i++ {
		for _, at := range waitingFor[agenda[i]] {
			c := &candidates[at]
			c.missing--
			if c.missing == 0 {
				mark(c.head, c.production)
			}
		}
	}
	return marked
}
