package catalog

import "context"

// A memo keeps the answer to the last question, so its memory is bounded whatever clients ask. One caller works at a
// time, under its own context. If that caller leaves, nothing is kept, and the next starts again.
type memo[T any] struct {
	turn     chan struct{} // a lock for which one can stop waiting
	isKnown  bool
	question string
	answer   T
}

func newMemo[T any]() *memo[T] { return &memo[T]{turn: make(chan struct{}, 1)} }

func (m *memo[T]) get(ctx context.Context, question string, work func() (T, error)) (T, error) {
	var none T
	select {
	case m.turn <- struct{}{}:
	case <-ctx.Done():
		return none, ctx.Err()
	}
	defer func() { <-m.turn }()

	if m.isKnown && m.question == question {
		return m.answer, nil
	}
	answer, err := work()
	if err == nil {
		err = ctx.Err() // Work that was cut short may have said less than it would have.
	}
	if err != nil {
		return none, err
	}
	m.isKnown, m.question, m.answer = true, question, answer
	return answer, nil
}
