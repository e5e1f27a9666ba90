package lsp

import "context"

// A job is some work of a round, in a task of its own. A cancelled round does not wait for it, since a large file
// cannot be stopped in the middle of being parsed, and the next edit should not have to wait for that.
type job[T any] struct {
	done   chan struct{}
	result T
	err    error
}

func begin[T any](r *round, work func() (T, error)) *job[T] {
	j := &job[T]{done: make(chan struct{})}
	r.tasks.Go(func() {
		defer close(j.done)
		j.err = guarded(func() (err error) {
			j.result, err = work()
			return err
		})
	})
	return j
}

// await gives the result, unless the context ends first.
func (j *job[T]) await(ctx context.Context) (result T, err error) {
	select {
	case <-j.done:
		return j.result, j.err
	case <-ctx.Done():
		return result, ctx.Err()
	}
}
