package automaton

import (
	"github.com/grafter-gf/grafter/compiler/internal/base/graph"
	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A regularRule is a production "from → body to" of the regular grammar for one recursive set. That
// grammar's nonterminals are points: the entries and the exits of the members. The body holds no member.
type regularRule struct {
	from int32
	cost Cost
	body []cfg.Symbol
	to   int32

	// The rule is a piece of a production with this weight, whose head has this entry.
	head   int32
	weight float64
}

// An approximator makes the regular grammar of one recursive set after another.
type approximator struct {
	*cfg.Grammar
	meter *budget.Meter
	setOf []int // by nonterminal
	// entry and exit give each nonterminal's points in the grammar of its own set. The entries come first.
	entry, exit []int32

	// These describe the present set.
	members []int
	points  int
	rules   []regularRule
	// embeds tells that some rule starts at an exit, so that the grammar is only an approximation.
	embeds bool
}

// regularApproximation is the transform of Mohri and Nederhof on one recursive set (section 5.1, "Regular
// approximation"). It cuts each production at the members of the set. With A' for the exit of A,
//
//	A → x B y    becomes    A → x B    and    B' → y A'
//
// So an exit does not know who entered, and S → "a" S "b" | "c" gives any number of a's and of b's.
func (a *approximator) regularApproximation(members []int) {
	a.members = members
	a.numberPoints()
	a.rules = a.rules[:0]
	a.embeds = false
	for _, member := range members {
		for _, p := range a.Nonterminals[member].Productions {
			a.addPieces(member, p)
		}
	}
}

func (a *approximator) isMember(s cfg.Symbol) bool {
	return !s.IsToken() && a.setOf[s] == a.setOf[a.members[0]]
}

// numberPoints gives one exit to the members that can each end the other, since the rules B' → A' would lead from any
// of their exits to all. A set whose recursion is all on the right thus has a single exit.
func (a *approximator) numberPoints() {
	for i, member := range a.members {
		a.entry[member] = int32(i)
	}
	endsWith := make([][]int, len(a.members))
	for i, member := range a.members {
		for _, p := range a.Nonterminals[member].Productions {
			last := len(p.Body) - 1
			if last >= 0 && a.isMember(p.Body[last]) {
				endsWith[i] = append(endsWith[i], int(a.entry[p.Body[last]]))
			}
		}
	}
	exits, exitOf := graph.Components(endsWith)
	for i, member := range a.members {
		a.exit[member] = int32(len(a.members) + exitOf[i])
	}
	a.points = len(a.members) + len(exits)
}

// addPieces adds the rules that one production is cut into.
func (a *approximator) addPieces(member int, p cfg.Production) {
	// The first piece pays for the choice of the production.
	piece := regularRule{from: a.entry[member], head: a.entry[member], weight: p.Weight}
	if a.Weighted {
		piece.cost = costOf(p.Weight)
	}
	start := 0
	for at, s := range p.Body {
		if !a.isMember(s) {
			continue
		}
		piece.body = p.Body[start:at]
		piece.to = a.entry[s]
		a.addRule(piece)
		piece.from = a.exit[s]
		piece.cost = 0
		start = at + 1
	}
	piece.body = p.Body[start:]
	piece.to = a.exit[member]
	a.addRule(piece)
}

func (a *approximator) startsAtExit(r regularRule) bool { return int(r.from) >= len(a.members) }

// addRule leaves out a rule that only leads from an exit to itself.
func (a *approximator) addRule(r regularRule) {
	if a.startsAtExit(r) && len(r.body) == 0 && r.from == r.to {
		return
	}
	a.rules = append(a.rules, r)
	a.embeds = a.embeds || a.startsAtExit(r)
}

// weighExits sets the costs of the rules that start at an exit, for the phrases of one member, and gives the cost of
// ending at that member's exit. The way on from an exit was no choice in the grammar, but is one now. Each gets
// the share that it is expected to have in a random phrase, so the probabilities of all the strings still sum to 1.
func (a *approximator) weighExits(called int) (ending Cost) {
	calls := make([][]regularRule, len(a.members))
	for _, r := range a.rules {
		if int(r.to) < len(a.members) {
			calls[r.head] = append(calls[r.head], r)
		}
	}
	paths := cfg.NewPathSummer(a.meter, len(a.members))
	sums := paths.From(a.entry[called], func(head int32, visit func(int32, float64)) {
		for _, r := range calls[head] {
			visit(r.to, r.weight)
		}
	})
	uses := make([]float64, len(a.members))
	for _, sum := range sums {
		uses[sum.Node] = sum.Weight
	}

	leaving := make([]float64, a.points)
	leaving[a.exit[called]] = 1
	for _, r := range a.rules {
		leaving[r.from] += uses[r.head] * r.weight
	}
	for i, r := range a.rules {
		if a.startsAtExit(r) {
			a.rules[i].cost = costOf(uses[r.head]*r.weight) - costOf(leaving[r.from])
		}
	}
	return -costOf(leaving[a.exit[called]])
}
