package decision

import (
	"slices"

	"github.com/grafter-gf/grafter/internal/budget"
)

// A Space makes nodes, and makes each only once. It belongs to one goroutine, but its nodes may be
// read by any.
type Space struct {
	meter *budget.Meter

	// branches is a hash table with linear probing, since the kids of a node cannot be the key of a
	// map. Its length is a power of two.
	branches    []*Node
	branchCount int

	leaves    map[int]*Node // those that are not among smallLeaves
	ifResults memo          // by the arguments of If
	stack     []*Node       // the kids of the branches under construction
}

// NewSpace makes a space whose operations are paid for from the meter.
func NewSpace(meter *budget.Meter) *Space { return &Space{meter: meter} }

// PayFrom changes the meter. A space stays sound after its meter has stopped an operation.
func (s *Space) PayFrom(meter *budget.Meter) {
	s.meter = meter
	// An operation that was stopped has left its kids on the stack.
	s.stack = s.stack[:0]
}

// Leaf gives the constant diagram.
func (s *Space) Leaf(value int) *Node {
	if value >= 0 && value < len(smallLeaves) {
		return &smallLeaves[value]
	}
	if s.leaves == nil {
		s.leaves = map[int]*Node{}
	}
	if s.leaves[value] == nil {
		s.leaves[value] = &Node{Value: value, hash: mix(0, uint64(value))}
	}
	return s.leaves[value]
}

// Identity gives the diagram whose value is that of the variable.
func (s *Space) Identity(v Var) *Node { return s.Branch(v, s.Leaf) }

// Branch gives the diagram that is kid(value) where v has the value. The kids may only test
// variables that come after v. It costs one step for each value.
func (s *Space) Branch(v Var, kid func(value int) *Node) *Node {
	s.meter.Spend(int(v.Size))

	// The kids are collected on a stack, so that nothing is allocated unless the branch is new.
	// A call of kid may make branches too, and leaves the stack as high as it was.
	base := len(s.stack)
	hash := uint64(v.ID)
	kidsDiffer := false
	for value := range int(v.Size) {
		made := kid(value)
		s.stack = append(s.stack, made)
		hash = mix(hash, made.hash)
		if made != s.stack[base] {
			kidsDiffer = true
		}
	}
	kids := s.stack[base:]
	s.stack = s.stack[:base]

	// A test whose outcome does not matter is left out.
	if !kidsDiffer {
		return kids[0]
	}

	// The table is kept at most half full, so a search soon meets the branch or an empty slot.
	if 2*s.branchCount >= len(s.branches) {
		s.grow()
	}
	mask := uint64(len(s.branches) - 1)
	slot := hash & mask
	for s.branches[slot] != nil {
		old := s.branches[slot]
		if old.hash == hash && old.Var == v && slices.Equal(old.Kids, kids) {
			return old
		}
		slot = (slot + 1) & mask
	}

	branch := &Node{Var: v, Kids: slices.Clone(kids), hash: hash}
	s.branches[slot] = branch
	s.branchCount++
	return branch
}

// grow moves the branches to a larger table.
func (s *Space) grow() {
	const (
		leastSize = 16
		growth    = 4
	)
	old := s.branches
	s.branches = make([]*Node, max(leastSize, growth*len(old)))
	mask := uint64(len(s.branches) - 1)
	for _, branch := range old {
		if branch == nil {
			continue
		}
		slot := branch.hash & mask
		for s.branches[slot] != nil {
			slot = (slot + 1) & mask
		}
		s.branches[slot] = branch
	}
}

// mix adds a value to a hash. The multiplication spreads each bit upwards, and the shift brings the
// high bits down again, since the low ones choose the slot.
func mix(hash, value uint64) uint64 {
	const (
		offset     = 0x9E3779B97F4A7C15
		multiplier = 0xBF58476D1CE4E5B9
	)
	hash = (hash ^ (value + offset)) * multiplier
	return hash ^ hash>>29
}
