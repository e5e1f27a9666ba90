package eval

import (
	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Table computes each cell when it is first read. Read it with [Evaluator.Select].
type Table struct {
	// A cell comes from compute if that is set, and else from matching its index against the rows.
	compute func(index Value) Value
	rows    *typed.Table
	env     *typed.Env
	path    *Path

	read cells
}

// NewTable makes a table whose cells are computed on demand.
func NewTable(compute func(index Value) Value) *Table { return &Table{compute: compute} }

// Select takes a cell of a table, as v ! index does.
func (e *Evaluator) Select(v, index Value) Value {
	t, ok := v.(*Table)
	if !ok {
		return e.retryInBranches(v, "a table", func(v Value) Value { return e.Select(v, index) })
	}

	key := keyOf(index)
	known := t.read.get(key)
	if e.tracer != nil {
		if known == nil {
			known = &sharedValue{}
			t.read.put(key, known)
		}
		return e.tracer.read(known.(*sharedValue), func() Value { return e.computeCell(t, index) })
	}
	if known == nil {
		known = e.computeCell(t, index)
		t.read.put(key, known)
	}
	return known
}

func (e *Evaluator) computeCell(t *Table, index Value) Value {
	if t.compute != nil {
		return t.compute(index)
	}
	return e.match(t.rows, index, t.env, t.path)
}

// evalCells evaluates a table that lists its cells in order, as table Number ["is"; "are"] does.
func (e *Evaluator) evalCells(t *typed.Cells, env *typed.Env, path *Path) Value {
	indexType := AsType(e.eval(t.Index, env, path))
	if typed.Size(indexType) != len(t.Cells) {
		return Mismatch("one cell for each value of " + indexType.String())
	}
	return NewTable(func(index Value) Value {
		cell := func(number int) Value { return e.eval(t.Cells[number], env, path) }
		if e.tracer != nil {
			return e.OnDiagram(index, indexType, func(n *decision.Node) Value { return e.selectCellTraced(t, n, cell) })
		}
		return e.OnNumber(index, indexType, cell)
	})
}
