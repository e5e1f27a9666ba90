// Package decision implements ordered decision diagrams over variables with finite domains.
// Diagrams let the compiler speak of every value of every parameter at once, without listing the
// combinations.
//
// An assignment gives a value to each variable, and a diagram maps each assignment to an integer.
// A diagram is a leaf, which is a constant, or a branch, which tests one variable and has a kid
// for each of its values. A diagram whose leaves are 0 and 1 is a condition. If the variable n
// stands for np.n, with Sg as 0 and Pl as 1, then
//
//	case np.n of {Sg => Pl ; Pl => Sg}
//
// is a branch on n whose kids are the leaves 1 and 0.
//
// Diagrams are made in a Space, which keeps them canonical: every path tests variables in the order
// of Var.Before, no branch has all its kids the same, and no two nodes are alike. So within one
// space, equal functions are equal pointers.
package decision

import "slices"

// A Var takes the values from 0 to Size-1. Its ID tells it from the others in the same diagrams.
type Var struct{ ID, Size int32 }

// Before gives the order of tests in a diagram. Small domains come first: they tend to be the
// switches that choose between copies of the large ones.
func (v Var) Before(w Var) bool {
	return v.Size < w.Size || v.Size == w.Size && v.ID < w.ID
}

// A Node is the top of a diagram, and stands for the whole of it. It is immutable.
type Node struct {
	Var   Var     // what a branch tests
	Kids  []*Node // one for each value of Var; nil in a leaf
	Value int     // of a leaf
	hash  uint64  // of the whole diagram, to find it in a Space
}

// IsLeaf tells whether the diagram is a constant.
func (n *Node) IsLeaf() bool { return n.Kids == nil }

// smallLeaves are the leaves of the first values. All spaces share them.
var smallLeaves = func() []Node {
	leaves := make([]Node, 1024)
	for value := range leaves {
		leaves[value] = Node{Value: value, hash: mix(0, uint64(value))}
	}
	return leaves
}()

// The constant conditions.
var (
	False = &smallLeaves[0]
	True  = &smallLeaves[1]
)

// Truth gives True or False.
func Truth(holds bool) *Node {
	if holds {
		return True
	}
	return False
}

// At gives the value of the diagram under an assignment.
func (n *Node) At(value func(Var) int) int {
	for !n.IsLeaf() {
		n = n.Kids[value(n.Var)]
	}
	return n.Value
}

// Walk visits each node of a diagram once, depth first, and a node before its kids.
func (n *Node) Walk(visit func(*Node)) {
	if n.IsLeaf() {
		visit(n)
		return
	}
	seen := map[*Node]struct{}{}
	var walk func(*Node)
	walk = func(n *Node) {
		if _, ok := seen[n]; ok {
			return
		}
		seen[n] = struct{}{}
		visit(n)
		for i, kid := range n.Kids {
			// A run of equal kids costs one look-up in the map.
			if i == 0 || kid != n.Kids[i-1] {
				walk(kid)
			}
		}
	}
	walk(n)
}

// Values lists the values of the leaves in rising order.
func (n *Node) Values() []int {
	var values []int
	if !n.IsLeaf() && n.testsOneVariable() {
		values = make([]int, len(n.Kids))
		for i, kid := range n.Kids {
			values[i] = kid.Value
		}
		slices.Sort(values)
		return slices.Compact(values)
	}
	n.Walk(func(n *Node) {
		if n.IsLeaf() {
			values = append(values, n.Value)
		}
	})
	slices.Sort(values)
	return values
}

// earlier gives whichever of two nodes tests the earlier variable. A leaf comes after every branch.
func earlier(a, b *Node) *Node {
	if a.IsLeaf() || !b.IsLeaf() && b.Var.Before(a.Var) {
		return b
	}
	return a
}

// cofactor gives the diagram for the case that v has the value. The variable must not come after
// the one that n tests, so it is tested at the top of n or nowhere.
func (n *Node) cofactor(v Var, value int) *Node {
	if n.IsLeaf() || n.Var != v {
		return n
	}
	return n.Kids[value]
}

// testsOneVariable tells whether all the kids of a branch are leaves.
func (n *Node) testsOneVariable() bool {
	for _, kid := range n.Kids {
		if !kid.IsLeaf() {
			return false
		}
	}
	return true
}
