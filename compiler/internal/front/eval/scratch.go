package eval

// This file lets one evaluator serve word after word with hardly any garbage. Garbage would cost more than its own
// size there, since it leaves holes between the terms that are kept.

import (
	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A scratch holds the first values of each kind that a piece of work makes. No string is among them.
type scratch struct {
	envs     block[typed.Env]
	paths    block[Path]
	thunks   block[thunk]
	closures block[closure]
	records  block[Record]
	fields   block[Value]
	tables   block[Table]
	cells    block[cell]
}

// noScratch has no room, and so is never changed. It is that of an evaluator that New has made.
var noScratch scratch

// A block hands out its items in order, and new ones from the heap once they are used up.
type block[T any] struct {
	items []T
	used  int
}

// add gives a pointer to a copy of a value.
func (b *block[T]) add(value T) *T {
	var item *T
	if b.used < len(b.items) {
		item = &b.items[b.used]
		b.used++
	} else {
		item = new(T)
	}
	*item = value
	return item
}

// take gives some zero items, or nil if the block has too few left.
func (b *block[T]) take(count int) []T {
	end := b.used + count
	if count == 0 || end > len(b.items) {
		return nil
	}
	taken := b.items[b.used:end:end]
	b.used = end
	return taken
}

// reset takes all the items back.
func (b *block[T]) reset() {
	const size = 256 // enough for most words of the library's dictionaries
	if b.items == nil {
		b.items = make([]T, size)
	}
	clear(b.items[:b.used])
	b.used = 0
}

// Reset makes an evaluator as New would, but reuses its memory. The zero Evaluator may be reset too.
//
// Of the earlier work, only strings and diagrams may still be used: no record, table or function, not the path of a
// failure, and not Taken.
func (e *Evaluator) Reset(meter *budget.Meter) {
	if e.scratch == nil {
		e.scratch = &scratch{}
		e.Space = &decision.Space{}
	}
	old := *e
	*e = Evaluator{meter: meter, Space: old.Space, scratch: old.scratch, Taken: old.Taken[:0], slots: old.slots[:0]}
	*e.Space = *decision.NewSpace(meter)

	// To clear a large table would cost each later piece of work more than a new one does.
	const mostKept = 64
	if len(old.constants) <= mostKept {
		clear(old.constants)
		e.constants = old.constants
	}
	if len(old.takenSlots) <= mostKept {
		clear(old.takenSlots)
		e.takenSlots = old.takenSlots
	}

	s := e.scratch
	s.envs.reset()
	s.paths.reset()
	s.thunks.reset()
	s.closures.reset()
	s.records.reset()
	s.fields.reset()
	s.tables.reset()
	s.cells.reset()
}

// newEnv gives an environment with one more variable.
func (e *Evaluator) newEnv(value Value, outer *typed.Env) *typed.Env {
	return e.scratch.envs.add(typed.Env{Value: value, Outer: outer})
}

func (e *Evaluator) newThunk(t typed.Term, env *typed.Env, path *Path) *thunk {
	return e.scratch.thunks.add(thunk{term: t, env: env, path: path})
}

// addRecord gives a record that has room for its fields.
func (e *Evaluator) addRecord(r Record) *Record {
	r.fields = e.scratch.fields.take(len(r.Labels))
	if r.fields == nil {
		r.fields = make([]Value, len(r.Labels))
	}
	return e.scratch.records.add(r)
}

// addTable gives a table that has room for its first cells, if the scratch has any left.
func (e *Evaluator) addTable(t Table) *Table {
	t.read.first = e.scratch.cells.take(maxFirstCells)[:0]
	return e.scratch.tables.add(t)
}
