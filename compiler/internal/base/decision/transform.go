package decision

import "github.com/grafter-gf/grafter/compiler/internal/base/bitset"

// rewrite applies a rule to a diagram from the top. The rule gets a node, and a function that gives
// the result for a node below it. A branch that many paths share is rewritten only once.
func rewrite(top *Node, rule func(n *Node, rewritten func(*Node) *Node) *Node) *Node {
	// The map is made late, so a diagram that tests one variable needs none.
	var results map[*Node]*Node
	var rewritten func(*Node) *Node
	rewritten = func(n *Node) *Node {
		if n.IsLeaf() {
			return rule(n, rewritten)
		}
		if result, ok := results[n]; ok {
			return result
		}
		result := rule(n, rewritten)
		if results == nil {
			results = map[*Node]*Node{}
		}
		results[n] = result
		return result
	}
	return rule(top, rewritten)
}

// Map changes the value of each leaf. It also brings a diagram over from another space.
func (s *Space) Map(n *Node, change func(int) int) *Node {
	// Most diagrams test one variable, and so have nothing that paths could share.
	if !n.IsLeaf() && n.testsOneVariable() {
		return s.Branch(n.Var, func(value int) *Node { return s.Leaf(change(n.Kids[value].Value)) })
	}
	return rewrite(n, func(n *Node, rewritten func(*Node) *Node) *Node {
		if n.IsLeaf() {
			return s.Leaf(change(n.Value))
		}
		return s.Branch(n.Var, func(value int) *Node { return rewritten(n.Kids[value]) })
	})
}

// Combine gives the diagram whose value under each assignment is the operation on those of a and b.
func (s *Space) Combine(a, b *Node, operation func(a, b int) int) *Node {
	results := map[[2]*Node]*Node{}
	var combine func(a, b *Node) *Node
	combine = func(a, b *Node) *Node {
		if a.IsLeaf() && b.IsLeaf() {
			return s.Leaf(operation(a.Value, b.Value))
		}
		pair := [2]*Node{a, b}
		if result, ok := results[pair]; ok {
			return result
		}
		v := earlier(a, b).Var
		result := s.Branch(v, func(value int) *Node {
			return combine(a.cofactor(v, value), b.cofactor(v, value))
		})
		results[pair] = result
		return result
	}
	return combine(a, b)
}

// Choose gives, wherever the selector is i, the value of option(i). This is selection from a table.
func (s *Space) Choose(selector *Node, option func(int) *Node) *Node {
	return s.Substitute(selector, s.Identity, option)
}

// Substitute puts a diagram in the place of each variable and of each leaf. The diagram for a
// variable may only have values that the variable can take.
func (s *Space) Substitute(n *Node, variable func(Var) *Node, leaf func(int) *Node) *Node {
	return rewrite(n, func(n *Node, rewritten func(*Node) *Node) *Node {
		if n.IsLeaf() {
			return leaf(n.Value)
		}

		// A constant decides the test, so the other kids are never looked at.
		selector := variable(n.Var)
		if selector.IsLeaf() {
			return rewritten(n.Kids[selector.Value])
		}

		options := make([]*Node, len(n.Kids))
		for value, kid := range n.Kids {
			options[value] = rewritten(kid)
		}
		return s.selectAmong(selector, options)
	})
}

// selectAmong gives, wherever the selector is i, the value of options[i]. The selector is a branch.
func (s *Space) selectAmong(selector *Node, options []*Node) *Node {
	// If the selector's only test comes before all those of the options, the options can simply
	// take the place of its leaves.
	earliest := options[0]
	for _, option := range options {
		earliest = earlier(earliest, option)
	}
	if selector.testsOneVariable() && (earliest.IsLeaf() || selector.Var.Before(earliest.Var)) {
		return s.Branch(selector.Var, func(value int) *Node { return options[selector.Kids[value].Value] })
	}

	// Otherwise the tests must be interleaved, which If does. The first option is the default, and
	// each different one is laid over it where it is selected.
	result := options[0]
	included := map[*Node]bool{options[0]: true}
	for _, option := range options {
		if included[option] {
			continue
		}
		included[option] = true
		isSelected := s.Where(selector, func(i int) bool { return options[i] == option })
		result = s.If(isSelected, option, result)
	}
	return result
}

// Restrict simplifies a diagram for the case that each variable has one of its allowed values.
// An empty set allows all. It also brings a diagram over from another space.
func (s *Space) Restrict(n *Node, allowed func(Var) bitset.Set) *Node {
	return rewrite(n, func(n *Node, rewritten func(*Node) *Node) *Node {
		if n.IsLeaf() {
			return s.Leaf(n.Value)
		}
		values := allowed(n.Var)
		if values == "" {
			return s.Branch(n.Var, func(value int) *Node { return rewritten(n.Kids[value]) })
		}

		// The values that cannot occur get the kid of one that can. Then the test disappears if all
		// the allowed values agree.
		fallback := rewritten(n.Kids[values.Min()])
		if values.Len() == 1 {
			return fallback
		}
		return s.Branch(n.Var, func(value int) *Node {
			if values.Has(value) {
				return rewritten(n.Kids[value])
			}
			return fallback
		})
	})
}
