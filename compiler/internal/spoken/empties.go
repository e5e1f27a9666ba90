package spoken

import (
	"context"
	"errors"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/budget"
	"github.com/grafter-gf/grafter/compiler/internal/core"
	"github.com/grafter-gf/grafter/compiler/internal/decision"
	"github.com/grafter-gf/grafter/compiler/internal/feature"
)

const (
	stepsPerRule = 200_000 // past these, a rule is taken to be empty whenever its own constraints hold
	mostListed   = 256     // rules for one empty nonterminal; past them, its features are taken one by one
)

// An empties value tells with which values of its features each nonterminal is empty. The ID of a
// variable in those conditions is the place of a feature.
type empties struct {
	space       *decision.Space
	when        []*decision.Node
	rules       map[*feature.Rule]bool // those that can derive the empty string
	approximate bool
}

func findEmpties(ctx context.Context, g *feature.Grammar) (*empties, error) {
	nullable := g.Nullable()
	e := &empties{space: decision.NewSpace(nil), when: make([]*decision.Node, len(nullable)), rules: map[*feature.Rule]bool{}}
	type candidate struct {
		head *feature.Nonterminal
		rule *feature.Rule
		ran  int
	}
	var candidates []*candidate
	for i, n := range g.Nonterminals {
		e.when[i] = decision.False
		for _, r := range n.Rules {
			if !slices.ContainsFunc(r.Body, func(item feature.Item) bool { return item.To == nil || !nullable[item.To.Index] }) {
				candidates = append(candidates, &candidate{head: n, rule: r})
			}
		}
	}
	grown, clock := make([]int, len(nullable)), 0
	for changed := true; changed; {
		changed = false
		for _, c := range candidates {
			if c.ran > 0 && !slices.ContainsFunc(c.rule.Body, func(item feature.Item) bool { return grown[item.To.Index] >= c.ran }) {
				continue
			}
			clock++
			c.ran = clock
			before := e.when[c.head.Index]
			if err := e.apply(ctx, c.head, c.rule); err != nil {
				return nil, err
			}
			if e.when[c.head.Index] != before {
				grown[c.head.Index], changed = clock, true
			}
		}
	}
	return e, nil
}

func (e *empties) apply(ctx context.Context, head *feature.Nonterminal, r *feature.Rule) error {
	if slices.ContainsFunc(r.Body, func(item feature.Item) bool { return e.when[item.To.Index] == decision.False }) {
		return nil
	}
	for _, body := range [][]feature.Item{r.Body, nil} {
		err := budget.Run(ctx, stepsPerRule, func(meter *budget.Meter) {
			e.space.PayFrom(meter)
			if condition := e.condition(head, r, body); condition != decision.False {
				e.when[head.Index], e.rules[r] = e.space.Or(e.when[head.Index], condition), true
			}
		})
		if !errors.Is(err, budget.ErrExhausted) {
			return err
		}
		e.approximate = true
	}
	e.when[head.Index], e.rules[r] = decision.True, true
	return nil
}

func varOf(id int, f feature.Feature) decision.Var {
	return decision.Var{ID: int32(id), Size: int32(core.Size(f.Type))}
}

func (e *empties) condition(head *feature.Nonterminal, r *feature.Rule, body []feature.Item) *decision.Node {
	s, condition := e.space, decision.True
	values := make([]*decision.Node, len(r.Values))
	bind := func(v int32, as decision.Var) {
		if values[v] = s.Identity(as); r.Values[v] != "" {
			condition = s.And(condition, s.Where(values[v], r.Values[v].Has))
		}
	}
	for i, v := range r.Head {
		if own := varOf(i, head.Features[i]); values[v] == nil {
			bind(v, own)
		} else {
			condition = s.And(condition, s.Combine(values[v], s.Identity(own), func(a, b int) int { return decision.Truth(a == b).Value }))
		}
	}
	for at, item := range body {
		for i, v := range item.Vars {
			if values[v] == nil {
				bind(v, varOf(len(r.Head)+int(v), item.To.Features[i]))
			}
		}
		condition = s.And(condition, s.Substitute(e.when[item.To.Index], func(v decision.Var) *decision.Node { return values[item.Vars[v.ID]] }, s.Leaf))
		condition = s.Exists(condition, func(v decision.Var) bool {
			return int(v.ID) >= len(r.Head) && !slices.ContainsFunc(body[at+1:], func(later feature.Item) bool {
				return slices.Contains(later.Vars, v.ID-int32(len(r.Head)))
			})
		})
	}
	return condition
}

// list gives an empty rule for each path through a nonterminal's condition.
func (e *empties) list(g *feature.Grammar, n *feature.Nonterminal) []*feature.Rule {
	var rules []*feature.Rule
	values := make([]bitset.Set, len(n.Features))
	var walk func(*decision.Node)
	walk = func(node *decision.Node) {
		if node == decision.True {
			rules = append(rules, &feature.Rule{Head: count(len(values)), Values: slices.Clone(values)})
		}
		for i, kid := range node.Kids {
			if kid != decision.False && slices.Index(node.Kids, kid) == i && len(rules) <= mostListed {
				var leading bitset.Builder
				for value, other := range node.Kids {
					if other == kid {
						leading.Add(value)
					}
				}
				values[node.Var.ID] = leading.Set()
				walk(kid)
				values[node.Var.ID] = ""
			}
		}
	}
	walk(e.when[n.Index])
	if g.Overgenerates = g.Overgenerates || e.approximate || len(rules) > mostListed; len(rules) > mostListed {
		return []*feature.Rule{{Head: count(len(values)), Values: hull(e.when[n.Index], n)}}
	}
	return rules
}

// hull gives the values that each feature can have where a condition holds.
func hull(condition *decision.Node, n *feature.Nonterminal) []bitset.Set {
	values, isFree := make([]bitset.Set, len(n.Features)), make([]bool, len(n.Features))
	skip := func(from, to *decision.Node) {
		for i, f := range n.Features {
			v := varOf(i, f)
			isFree[i] = isFree[i] || (from == nil || from.Var.Before(v)) && (to.IsLeaf() || v.Before(to.Var))
		}
	}
	skip(nil, condition)
	condition.Walk(func(node *decision.Node) {
		for value, kid := range node.Kids {
			if kid != decision.False {
				values[node.Var.ID] = values[node.Var.ID].Union(bitset.Of(value))
				skip(node, kid)
			}
		}
	})
	for i := range values {
		if isFree[i] {
			values[i] = ""
		}
	}
	return values
}
