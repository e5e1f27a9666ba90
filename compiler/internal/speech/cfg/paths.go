package cfg

import "github.com/grafter-gf/grafter/internal/budget"

// A PathSum is the total weight of the paths from some start to a node. A path weighs the product of its edges.
type PathSum struct {
	Node   int32
	Weight float64
}

// A PathSummer sums the paths of a graph whose nodes are numbered from 0. It keeps its memory from one start to the
// next, so a walk costs in proportion to what it reaches.
type PathSummer struct {
	meter  *budget.Meter
	places []int32 // by node: one more than its place in sums, or 0 if the walk has not met it
	sums   []PathSum
	states []walkState // by place
	agenda []int32     // of places
}

type walkState struct {
	pending  float64 // the weight that has arrived since the node's edges were last followed
	visits   int32
	isQueued bool
}

// NewPathSummer makes one for a graph with some number of nodes.
func NewPathSummer(meter *budget.Meter, nodes int) *PathSummer {
	return &PathSummer{meter: meter, places: make([]int32, nodes)}
}

// From gives the sum for each node that a start reaches, in the order in which a breadth-first walk meets them.
// The list holds until the next call. eachEdge visits the edges that leave a node. Those of weight 0 are followed too.
//
// A graph with a cycle has endless paths. They are followed until they add next to nothing, or have gone round often.
func (s *PathSummer) From(start int32, eachEdge func(from int32, visit func(to int32, weight float64))) []PathSum {
	for _, sum := range s.sums {
		s.places[sum.Node] = 0
	}
	s.sums = s.sums[:0]
	s.states = s.states[:0]
	s.agenda = s.agenda[:0]

	var passed float64
	follow := func(to int32, weight float64) { s.arrive(to, passed*weight) }
	s.arrive(start, 1)
	for i := 0; i < len(s.agenda); i++ { // The agenda grows as weight arrives.
		at := s.agenda[i]
		passed = s.states[at].pending
		s.states[at] = walkState{visits: s.states[at].visits + 1}
		eachEdge(s.sums[at].Node, follow)
	}
	return s.sums
}

// arrive adds to the sum of a node, and queues the node if that is worth passing on.
func (s *PathSummer) arrive(node int32, weight float64) {
	const (
		precision  = 1e-10
		mostVisits = 1000
	)
	s.meter.Spend(1)
	at := s.places[node] - 1
	isNew := at < 0
	if isNew {
		at = int32(len(s.sums))
		s.places[node] = at + 1
		s.sums = append(s.sums, PathSum{Node: node})
		s.states = append(s.states, walkState{})
	}
	s.sums[at].Weight += weight
	state := &s.states[at]
	state.pending += weight
	matters := isNew || state.pending > precision*s.sums[at].Weight && state.visits < mostVisits
	if matters && !state.isQueued {
		state.isQueued = true
		s.agenda = append(s.agenda, at)
	}
}
