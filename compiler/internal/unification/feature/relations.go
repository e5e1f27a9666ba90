package feature

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// stepsPerRule bounds one look at a rule. Past it, the rule counts whenever its own constraints hold.
const stepsPerRule = 200_000

// Relations tell with which values of its features each nonterminal derives a string of some kind.
// Unlike Narrow, they keep track of how the values go together.
type Relations struct {
	// When has a condition for each nonterminal, by its index. The ID of a variable in it is the place of a feature.
	When []*decision.Node
	// Usable holds the rules that can derive such a string.
	Usable map[*Rule]bool
	// Approximate tells that the relations may allow too much.
	Approximate bool

	space  *decision.Space
	search pathSearch // of Tighten
	// stepsLeft is for all the rules together.
	stepsLeft int
}

// Inhabited gives the relations for any string. They do not tell which rules are Usable.
func (g *Grammar) Inhabited(ctx context.Context) (*Relations, error) {
	rel, err := g.withoutRepeatedWords().relations(ctx, anyItem, math.MaxInt, nil)
	rel.Usable = nil
	return rel, err
}

// HasSentence tells whether the start derives any string, which takes far less than to find all the relations.
func (g *Grammar) HasSentence(ctx context.Context) (bool, error) {
	rel, err := g.withoutRepeatedWords().relations(ctx, anyItem, math.MaxInt, g.Start)
	return rel.When[g.Start.Index] != decision.False, err
}

// inhabitedWithin is Inhabited with the usable rules, if that takes no more than some steps. Otherwise its relations
// allow everything.
func (g *Grammar) inhabitedWithin(ctx context.Context, steps int) (*Relations, error) {
	rel, err := g.relations(ctx, anyItem, steps, nil)
	if !errors.Is(err, budget.ErrExhausted) {
		return rel, err
	}
	rel.Approximate = true
	for _, n := range g.Nonterminals {
		rel.When[n.Index] = decision.True
		for _, r := range n.Rules {
			rel.Usable[r] = true
		}
	}
	return rel, nil
}

// Empties gives the relations for the empty string.
func (g *Grammar) Empties(ctx context.Context) (*Relations, error) {
	nullable := g.Nullable()
	mayBeEmpty := func(item Item) bool { return item.To != nil && nullable[item.To.Index] }
	return g.relations(ctx, mayBeEmpty, math.MaxInt, nil)
}

// relations computes the least relations that are closed under the rules whose items all pass a test.
// It fails if the context ends, or the steps run out. If there is a goal, it stops as soon as that derives a string.
func (g *Grammar) relations(
	ctx context.Context, passes func(Item) bool, steps int, goal *Nonterminal,
) (*Relations, error) {
	count := len(g.Nonterminals)
	rel := &Relations{
		When:      slices.Repeat([]*decision.Node{decision.False}, count),
		Usable:    map[*Rule]bool{},
		space:     decision.NewSpace(nil),
		stepsLeft: steps,
	}
	users := g.Users()
	fails := func(item Item) bool { return !passes(item) }

	// The visits are numbered from 1, so that a rule is applied again only if one of its daughters has grown since.
	visits := 0
	visitedAt := make([]int, count)
	grewAt := make([]int, count)

	var err error
	g.Settle(g.allDirty(), func(n *Nonterminal, dirty []bool) {
		if goal != nil && rel.When[goal.Index] != decision.False {
			return
		}
		lastVisit := visitedAt[n.Index]
		visits++
		visitedAt[n.Index] = visits
		hasGrown := func(item Item) bool { return item.To != nil && grewAt[item.To.Index] >= lastVisit }

		before := rel.When[n.Index]
		for _, r := range n.Rules {
			if err != nil {
				break
			}
			mayAdd := lastVisit == 0 || slices.ContainsFunc(r.Body, hasGrown)
			if mayAdd && !slices.ContainsFunc(r.Body, fails) {
				err = rel.apply(ctx, n, r)
			}
		}

		if rel.When[n.Index] != before {
			grewAt[n.Index] = visits
			for _, user := range users[n.Index] {
				dirty[user] = true
			}
		}
	})
	return rel, err
}

// apply adds to the relation of a head what one of its rules derives. If that is too costly to find, it adds more.
func (rel *Relations) apply(ctx context.Context, head *Nonterminal, r *Rule) error {
	if rel.stepsLeft < 0 {
		return budget.ErrExhausted
	}
	for _, item := range r.Body {
		if item.To != nil && rel.When[item.To.Index] == decision.False {
			return nil
		}
	}
	err := rel.applyWithin(ctx, head, r, r.Body)
	if !errors.Is(err, budget.ErrExhausted) {
		return err
	}

	// Without its daughters, the rule still has the constraints of its head.
	rel.Approximate = true
	err = rel.applyWithin(ctx, head, r, nil)
	if !errors.Is(err, budget.ErrExhausted) {
		return err
	}

	// Even those are too costly, so the head is taken to have any values.
	rel.When[head.Index] = decision.True
	rel.Usable[r] = true
	return nil
}

// applyWithin is one attempt of apply, within stepsPerRule, which takes the rule to have the given body.
func (rel *Relations) applyWithin(ctx context.Context, head *Nonterminal, r *Rule, body []Item) error {
	return budget.Run(ctx, stepsPerRule, func(meter *budget.Meter) {
		defer func() { rel.stepsLeft -= stepsPerRule - meter.Left() }()
		rel.space.PayFrom(meter)
		condition := rel.condition(head, r, body)
		if condition != decision.False {
			rel.When[head.Index] = rel.space.Or(rel.When[head.Index], condition)
			rel.Usable[r] = true
		}
	})
}

// diagramVar gives the variable of a diagram that has the given ID and ranges over the type of a feature.
func diagramVar(id int, f Feature) decision.Var {
	return decision.Var{ID: int32(id), Size: int32(typed.Size(f.Type))}
}

// condition tells for which values of the head's features a rule's constraints hold, and each daughter
// in body is in its relation.
//
// In the diagrams, the head's features have the first IDs. A variable v of the rule that is not in the head
// has the ID len(r.Head)+v for as long as it is needed.
func (rel *Relations) condition(head *Nonterminal, r *Rule, body []Item) *decision.Node {
	s := rel.space
	condition := decision.True

	// Each variable of the rule gets a diagram where it is first met, and its limit is imposed there.
	valueOf := make([]*decision.Node, len(r.Values))
	bind := func(v int32, as decision.Var) {
		valueOf[v] = s.Identity(as)
		if r.Values[v] != "" {
			condition = s.And(condition, s.Where(valueOf[v], r.Values[v].Has))
		}
	}

	// Two features of the head that share a variable must be equal.
	for i, v := range r.Head {
		feature := diagramVar(i, head.Features[i])
		if valueOf[v] == nil {
			bind(v, feature)
		} else {
			condition = s.And(condition, s.Combine(valueOf[v], s.Identity(feature), areEqual))
		}
	}

	for at, item := range body {
		if item.To == nil {
			continue
		}
		for i, v := range item.Vars {
			if valueOf[v] == nil {
				bind(v, diagramVar(len(r.Head)+int(v), item.To.Features[i]))
			}
		}

		// The daughter's relation speaks of its own features, so the rule's variables are put in for them.
		inRule := func(feature decision.Var) *decision.Node { return valueOf[item.Vars[feature.ID]] }
		condition = s.And(condition, s.Substitute(rel.When[item.To.Index], inRule, s.Leaf))

		// A variable is quantified away right after its last use, which keeps the diagram small.
		isFinished := func(v decision.Var) bool {
			return int(v.ID) >= len(r.Head) && !usesVariable(body[at+1:], v.ID-int32(len(r.Head)))
		}
		condition = s.Exists(condition, isFinished)
	}
	return condition
}

// areEqual compares two leaves, and gives the leaf of a condition.
func areEqual(a, b int) int { return decision.Truth(a == b).Value }

func usesVariable(items []Item, v int32) bool {
	return slices.ContainsFunc(items, func(item Item) bool { return slices.Contains(item.Vars, v) })
}

// IsProduct tells whether each feature of a nonterminal takes its values whatever the others have.
func (rel *Relations) IsProduct(n *Nonterminal) bool {
	// The diagram of a product is a chain: all the values that a node allows lead to the same node.
	node := rel.When[n.Index]
	for !node.IsLeaf() {
		var next *decision.Node
		for _, kid := range node.Kids {
			if kid == decision.False {
				continue
			}
			if next != nil && kid != next {
				return false
			}
			next = kid
		}
		node = next
	}
	return true
}
