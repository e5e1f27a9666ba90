package budget

import (
	"context"
	"errors"
	"testing"
)

// stepsTaken spends one step at a time until it is stopped, and counts the steps that were granted.
func stepsTaken(ctx context.Context, budget int, before func(*Meter)) (taken int, err error) {
	err = Run(ctx, budget, func(meter *Meter) {
		before(meter)
		for {
			meter.Spend(1)
			taken++
		}
	})
	return taken, err
}

func TestRun(t *testing.T) {
	errOwn := errors.New("an error of the work's own")
	for name, c := range map[string]struct {
		budget int
		before func(*Meter)
		taken  int
		err    error
	}{
		"no steps":        {0, func(*Meter) {}, 0, ErrExhausted},
		"a few steps":     {5, func(*Meter) {}, 5, ErrExhausted},
		"several batches": {3*batchSize + 1, func(*Meter) {}, 3*batchSize + 1, ErrExhausted},
		"a large payment": {2*batchSize + 3, func(m *Meter) { m.Spend(2 * batchSize) }, 3, ErrExhausted},
		"a new limit":     {5, func(m *Meter) { m.Limit(9) }, 9, ErrExhausted},
		"stopped":         {5, func(m *Meter) { m.Stop(errOwn) }, 0, errOwn},
	} {
		taken, err := stepsTaken(t.Context(), c.budget, c.before)
		if taken != c.taken || !errors.Is(err, c.err) {
			t.Errorf("%s: got %d steps and %v, want %d and %v", name, taken, err, c.taken, c.err)
		}
	}
}

func TestWorkWithinItsBudgetSucceeds(t *testing.T) {
	if err := Run(t.Context(), 5, func(meter *Meter) { meter.Spend(5) }); err != nil {
		t.Error(err)
	}
}

func TestCancellationIsNoticedWithinABatch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	taken, err := stepsTaken(ctx, 10*batchSize, func(meter *Meter) {
		meter.Spend(1)
		cancel()
	})
	if taken > batchSize || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d steps and %v", taken, err)
	}
}

func TestOtherPanicsPassThrough(t *testing.T) {
	defer func() {
		if recovered := recover(); recovered != "bug" {
			t.Errorf("recovered %v", recovered)
		}
	}()
	err := Run(t.Context(), 5, func(*Meter) { panic("bug") })
	t.Errorf("Run returned %v", err)
}

func TestExpectStopsOnlyWorkThatCannotFit(t *testing.T) {
	for steps, want := range map[int]error{70: nil, 71: ErrExhausted} {
		err := Run(t.Context(), 100, func(m *Meter) {
			m.Spend(30)
			m.Expect(steps)
			m.Spend(70)
		})
		if !errors.Is(err, want) {
			t.Errorf("expecting %d steps: got %v, want %v", steps, err, want)
		}
	}
}
