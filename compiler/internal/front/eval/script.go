package eval

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A Script stands in for the evaluation of lins that differ only in their literals, such as mkN "owl" and mkN "cat".
//
// It is a decision tree, made of the transcripts of some such lins. A node is an operation on text, whose result goes
// into a register, unless one has that text already. The edges are its outcomes: the number of that register, or
// whether a pattern matched. Two evaluations with the same outcomes differ in nothing but the contents of the
// registers. So a leaf has the strings of the result, with registers in the place of words.
//
// It is safe for concurrent use. The zero value has learnt nothing.
type Script[Extra any] struct {
	mu   sync.Mutex // held while learning
	root atomic.Pointer[scriptNode[Extra]]
}

type scriptNode[Extra any] struct {
	step  textStep
	edges atomic.Pointer[[]scriptEdge[Extra]] // replaced, and never changed

	// Only a leaf has these.
	template *template
	extra    Extra
}

type scriptEdge[Extra any] struct {
	outcome int
	to      *scriptNode[Extra]
}

func (n *scriptNode[Extra]) after(outcome int) *scriptNode[Extra] {
	for _, edge := range *n.edges.Load() {
		if edge.outcome == outcome {
			return edge.to
		}
	}
	return nil
}

// The steps that a replay may take, and those that an evaluation may have taken to be learnt from. A replay does only
// once what evaluation may do up to maxTextSteps times. With these limits, that evaluation would be within MaxSteps.
const (
	MaxReplaySteps = MaxSteps / 2 / maxTextSteps
	maxLearntSteps = MaxSteps / 4
)

// Replay gives the strings that evaluation would give for some literals, with the extra that was learnt beside them.
// It fails if no transcript had the same outcomes. The meter must have no more than MaxReplaySteps.
func (s *Script[Extra]) Replay(meter *budget.Meter, literals []*typed.Const) (strings []Value, extra Extra, ok bool) {
	m := newMachine(meter, literals)
	defer m.release()
	node := s.root.Load()
	for node != nil && node.template == nil {
		node = node.after(m.run(&node.step))
	}
	if node == nil {
		return nil, extra, false
	}
	return node.template.fill(m), node.extra, true
}

// Learn takes in a transcript, with the strings that its evaluation gave and whatever else is to come with them. It
// tells how many nodes it has added. The meter must have no more than MaxReplaySteps.
func (s *Script[Extra]) Learn(meter *budget.Meter, t *Transcript, strings []Value, extra Extra) int {
	m := newMachine(meter, t.literals)
	defer m.release()
	steps, outcomes, ok := m.rehearse(t)
	if !ok {
		return 0
	}
	template := m.templateOf(strings)
	if template == nil {
		return 0
	}

	s.mu.Lock()
	defer s.mu.Unlock()

	// Follow the tree as far as it agrees.
	var parent *scriptNode[Extra]
	known := 0
	for node := s.root.Load(); node != nil; node = node.after(outcomes[known-1]) {
		if node.template != nil || known == len(steps) || node.step != steps[known] {
			return 0
		}
		parent = node
		known++
	}

	// The new branch is made from its leaf up, so that no replay sees a part of it.
	branch := &scriptNode[Extra]{template: template, extra: extra}
	for i := len(steps) - 1; i >= known; i-- {
		node := &scriptNode[Extra]{step: steps[i]}
		node.edges.Store(&[]scriptEdge[Extra]{{outcome: outcomes[i], to: branch}})
		branch = node
	}
	if parent == nil {
		s.root.Store(branch)
	} else {
		edges := append(slices.Clip(*parent.edges.Load()), scriptEdge[Extra]{outcome: outcomes[known-1], to: branch})
		parent.edges.Store(&edges)
	}
	return len(steps) - known + len(template.parts)
}
