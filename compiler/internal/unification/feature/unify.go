package feature

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
)

// A Unifier adds constraints to the variables of a rule. It changes the rule in place, and the rule is not
// to be used again until Finish has returned it.
type Unifier struct {
	Rule *Rule
	// parent is a union-find forest over the variables. One that lies beyond its end is a root.
	// The values of a whole class are those of its root.
	parent []int32
	// failed tells that some variable has been left with no value.
	failed bool
}

// find gives the variable that stands for all those that are equal to v.
func (u *Unifier) find(v int32) int32 {
	for int(v) < len(u.parent) && u.parent[v] != v {
		v = u.parent[v]
	}
	return v
}

// Restrict narrows the values of a variable. The empty set allows anything.
func (u *Unifier) Restrict(v int32, values bitset.Set) {
	if values == "" {
		return
	}
	root := u.find(v)
	if earlier := u.Rule.Values[root]; earlier != "" {
		values = earlier.Intersect(values)
	}
	u.Rule.Values[root] = values
	if values == "" {
		u.failed = true
	}
}

// Equate makes two variables one, which has the values that they have in common.
func (u *Unifier) Equate(a, b int32) {
	a = u.find(a)
	b = u.find(b)
	if a == b {
		return
	}
	if u.parent == nil {
		u.parent = make([]int32, 0, len(u.Rule.Values))
	}
	for len(u.parent) <= int(b) {
		u.parent = append(u.parent, int32(len(u.parent)))
	}
	u.parent[b] = a
	u.Restrict(a, u.Rule.Values[b])
}

// Finish gives the rule with its variables numbered in the order of their use, or nil if the constraints
// contradict each other.
//
// A variable with one value becomes a new variable at each use, so that rules which differ only in
// constants have the same variables, and can be merged.
func (u *Unifier) Finish() *Rule {
	if u.failed {
		return nil
	}
	r := u.Rule

	// Buffers of a constant size stay on the stack, and few rules outgrow these.
	const usualVariables = 16
	values := make([]bitset.Set, 0, usualVariables)
	// This holds one more than the new number of each root, so that 0 can mean that it has none yet.
	successors := append(make([]int32, 0, usualVariables), make([]int32, len(r.Values))...)

	// The head is numbered as if it were an item before the first.
	for at := -1; at < len(r.Body); at++ {
		vars := r.Head
		if at >= 0 {
			vars = r.Body[at].Vars
		}
		for i, v := range vars {
			root := u.find(v)
			if successors[root] == 0 || r.Values[root].Len() == 1 {
				values = append(values, r.Values[root])
				successors[root] = int32(len(values))
			}
			vars[i] = successors[root] - 1
		}
	}

	if !slices.Equal(values, r.Values) {
		r.Values = make([]bitset.Set, len(values))
		copy(r.Values, values)
	}
	return r
}
