package feature

import "slices"

// OnCycle marks the nodes of a graph that lead back to themselves.
func OnCycle(edges [][]int) []bool {
	// Tarjan's algorithm. A node's order is 0 before it is met, and -1 once its component is done.
	marked, order := make([]bool, len(edges)), make([]int, len(edges))
	var stack []int
	var visit func(node int) (lowest int)
	visit = func(node int) int {
		stack = append(stack, node)
		order[node] = len(stack)
		lowest := order[node]
		for _, next := range edges[node] {
			if order[next] == 0 {
				lowest = min(lowest, visit(next))
			} else if order[next] > 0 {
				lowest = min(lowest, order[next])
			}
		}
		if lowest == order[node] {
			component := stack[lowest-1:]
			for _, member := range component {
				marked[member], order[member] = len(component) > 1 || slices.Contains(edges[node], node), -1
			}
			stack = stack[:lowest-1]
		}
		return lowest
	}
	for node := range edges {
		if order[node] == 0 {
			visit(node)
		}
	}
	return marked
}

// Nullable marks, by index, the nonterminals that may derive no token, whatever their features.
func (g *Grammar) Nullable() []bool {
	return g.Derives(func(item Item) bool { _, ok := item.Token.(*Next); return ok })
}

// LeftRecursive lists the constituents that may start with themselves.
func (g *Grammar) LeftRecursive() []*Nonterminal {
	nullable := g.Nullable()
	corners := make([][]int, len(g.Nonterminals))
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			for _, item := range r.Body {
				if item.To != nil {
					corners[n.Index] = append(corners[n.Index], item.To.Index)
				}
				if item.To == nil || !nullable[item.To.Index] {
					break
				}
			}
		}
	}
	onCycle := OnCycle(corners)
	return slices.DeleteFunc(slices.Clone(g.Nonterminals), func(n *Nonterminal) bool { return !onCycle[n.Index] || n.Helper })
}
