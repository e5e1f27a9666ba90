package lines

import (
	"context"
	"iter"
	"runtime"
)

// Answer works on the items of a sequence in parallel, and hands the results to deliver in order.
// It tells deliver when it has caught up, which is the time to flush. It stops at the first error.
func Answer[T any](ctx context.Context, items iter.Seq[string], work func(string) T, deliver func(result T, caughtUp bool) error) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	pending := make(chan chan T, 2*runtime.GOMAXPROCS(0))
	go func() {
		defer close(pending)
		for item := range items {
			result := make(chan T, 1)
			select {
			case pending <- result:
				go func() { result <- work(item) }()
			case <-ctx.Done():
				return
			}
		}
	}()
	for {
		select {
		case result, ok := <-pending:
			if !ok {
				return ctx.Err()
			}
			value := <-result
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if err := deliver(value, len(pending) == 0); err != nil {
				return err
			}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
