package eval

import "github.com/grafter-gf/grafter/compiler/internal/front/typed"

// A Row is one row of a table.
type Row struct {
	Table *typed.Table
	Index int
	// Call is set if the table is that of a conditional in the library, such as if_then_else. The row then
	// stands for one branch of this call, which the user wrote.
	Call *typed.Apply
}

// IsWatched tells whether the row is the user's to change.
func (r Row) IsWatched() bool { return r.Table.Watched || r.Call != nil }

// rowAt names a row of the table that is being matched.
func (m *matcher) rowAt(index int) Row {
	row := Row{Table: m.table, Index: index}
	call := m.path.Call
	if !m.table.Watched && call != nil && call.Watched && isConditional(m.table) {
		row.Call = call
	}
	return row
}

// isConditional tells whether a table only chooses between the last two arguments of its oper.
func isConditional(t *typed.Table) bool {
	if len(t.Rows) != 2 {
		return false
	}
	first, second := &t.Rows[0], &t.Rows[1]
	return first.Vars+second.Vars == 0 && first.Body == typed.Local(1) && second.Body == typed.Local(0)
}

// take notes that a row's body is evaluated, if the row is watched.
func (m *matcher) take(index int) {
	row := m.rowAt(index)
	if !row.IsWatched() {
		return
	}
	if 2*len(m.Taken) >= len(m.takenSlots) {
		m.growTakenSlots()
	}
	slot := m.takenSlotOf(row)
	if *slot == 0 {
		m.Taken = append(m.Taken, row)
		*slot = int32(len(m.Taken))
	}
}

// takenSlotOf gives the slot that has a row's position in Taken, or else the empty one where that belongs.
func (e *Evaluator) takenSlotOf(row Row) *int32 {
	const spread = 40503 // an odd number, which keeps the rows of neighbouring tables apart
	hash := int(row.Table.Site.Start)*spread + row.Index
	if row.Call != nil {
		hash += int(row.Call.Site.Start) * spread
	}
	mask := len(e.takenSlots) - 1
	for at := hash & mask; ; at = (at + 1) & mask {
		position := e.takenSlots[at]
		if position == 0 || e.Taken[position-1] == row {
			return &e.takenSlots[at]
		}
	}
}

func (e *Evaluator) growTakenSlots() {
	const (
		leastSize = 16
		growth    = 4
	)
	e.takenSlots = make([]int32, max(leastSize, growth*len(e.takenSlots)))
	for i, row := range e.Taken {
		*e.takenSlotOf(row) = int32(i + 1)
	}
}
