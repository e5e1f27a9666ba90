// Package budget bounds a piece of work, and stops it when its context ends.
//
// Work is counted in steps, which each long loop reports to a Meter. The meter stops the work by a
// panic that Run recovers, so the loops need not pass an error up through every caller.
package budget

import (
	"context"
	"errors"
)

// ErrExhausted means that the work took more steps than it was given.
var ErrExhausted = errors.New("too many steps")

// batchSize is the greatest number of steps that are granted between two looks at the context.
const batchSize = 1 << 14

// A Meter counts steps. It belongs to one goroutine.
//
// The steps that are left are batch + reserve. They are held in two parts so that Spend, which is
// called in the hottest loops, needs one comparison for both the budget and the context.
type Meter struct {
	ctx     context.Context
	batch   int // steps before the next look at the context
	reserve int // steps that are left after the batch
}

// A stop is the value of the panic that ends the work.
type stop struct{ err error }

// Run calls work, and cuts it short with an error once it has spent its steps or the context has ended.
func Run(ctx context.Context, steps int, work func(*Meter)) (err error) {
	defer func() {
		switch recovered := recover().(type) {
		case nil:
		case stop:
			err = recovered.err
		default:
			// Any other panic is a bug in the work, and must not pass for an error.
			panic(recovered)
		}
	}()
	work(&Meter{ctx: ctx, reserve: steps})
	return nil
}

// Spend counts some steps. It does not return if they were too many, or if it finds that the
// context has ended.
func (m *Meter) Spend(steps int) {
	m.batch -= steps
	if m.batch < 0 {
		m.nextBatch()
	}
}

// Expect stops the work at once if some steps, which it is sure to spend later, are too many.
func (m *Meter) Expect(steps int) {
	if steps > m.Left() {
		m.Stop(ErrExhausted)
	}
}

// Left gives the steps that may still be spent.
func (m *Meter) Left() int { return m.batch + m.reserve }

// Limit sets the steps that are left.
func (m *Meter) Limit(steps int) {
	m.batch = 0
	m.reserve = steps
}

// Stop ends the work, and makes Run give the error. It does not return.
func (m *Meter) Stop(err error) {
	panic(stop{err: err})
}

// nextBatch takes more steps from the reserve, or stops the work.
func (m *Meter) nextBatch() {
	if err := m.ctx.Err(); err != nil {
		m.Stop(err)
	}

	// The batch is overdrawn, and the reserve pays the difference.
	m.reserve += m.batch
	if m.reserve < 0 {
		m.Stop(ErrExhausted)
	}

	m.batch = min(batchSize, m.reserve)
	m.reserve -= m.batch
}
