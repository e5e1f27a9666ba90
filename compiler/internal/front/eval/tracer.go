package eval

// This file keeps the graph of demands of a traced evaluation. traced.go has what the evaluator does differently
// meanwhile, and trace.go reads the outcome off the graph.

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A demand is a piece of evaluation: of a variable, a field, a cell, a call or the body of a row. It matters
// where one of its users does and its own guard holds.
//
// A value is computed once and may be used in many places, so it is only at the end that all its users are known.
type demand struct {
	users []*demand // none for the lin itself
	step  Step      // what a message can say of it, if anything
	path  *Path     // inside the row, if it is the body of one

	// The guard is that the selector has the value. A demand with no selector has none.
	selector *decision.Node
	value    int

	matters   *decision.Node // remembers the result of mattersWhere
	firstUser [1]*demand     // where users starts, since most demands have one
}

// A tracer records the demands of one evaluation, and what became of the rows that it met.
type tracer struct {
	watchAll bool
	current  *demand

	matches  []rowMatch
	textUses []textMatch

	// rowOf has the row that gave a record, a table or a function. Such a value is looked into later, and
	// by then it is only a case of a switch.
	rowOf map[Value]Row
	// opposed has the constants that were computed from an unknown, by tests that oppose each other.
	opposed map[*typed.Con]*Opposition
	// subjectOf has the variable that a row's table tests, by the path inside the row.
	subjectOf map[*Path]*thunk
}

// A sharedValue is what a traced evaluation keeps in the place of a variable's, a definition's, a field's or a cell's
// value. It is never the result of evaluation.
type sharedValue struct {
	demand
	computed Value // nil until it is first read
}

// StartTrace makes the evaluator record what [Evaluator.Trace] tells. With watchAll, that is about every table.
func (e *Evaluator) StartTrace(watchAll bool) {
	e.tracer = &tracer{
		watchAll:  watchAll,
		current:   &demand{},
		rowOf:     map[Value]Row{},
		opposed:   map[*typed.Con]*Opposition{},
		subjectOf: map[*Path]*thunk{},
	}
}

// enter makes the present demand a user of another, and goes on in that. It gives what to pass to leave.
func (t *tracer) enter(d *demand) (user *demand) {
	user = t.current
	if d.users == nil {
		d.users = d.firstUser[:0]
	}
	isRepeat := len(d.users) > 0 && d.users[len(d.users)-1] == user
	if !isRepeat {
		d.users = append(d.users, user)
	}
	t.current = d
	return user
}

// share makes a place for a value hold a sharedValue, and gives that.
func share(place *Value) *sharedValue {
	shared, ok := (*place).(*sharedValue)
	if !ok {
		shared = &sharedValue{computed: *place}
		*place = shared
	}
	return shared
}

// read gives a shared value, which is computed when it is first read. The present demand becomes one of its users.
func (t *tracer) read(shared *sharedValue, compute func() Value) Value {
	user := t.enter(&shared.demand)
	if shared.computed == nil {
		shared.computed = compute()
	}
	t.leave(user)
	return shared.computed
}

func (t *tracer) leave(user *demand) { t.current = user }

// guardOf gives the condition under which a demand's users need it.
func (e *Evaluator) guardOf(d *demand) *decision.Node {
	switch {
	case d.selector == nil:
		return decision.True
	case d.path != nil:
		return d.selector // A row's selector is a condition already.
	}
	return e.Space.Equals(d.selector, d.value)
}

// mattersWhere gives the condition under which the result of the lin depends on a demand.
func (e *Evaluator) mattersWhere(d *demand) *decision.Node {
	if d.matters != nil {
		return d.matters
	}
	used := decision.Truth(d.users == nil)
	for _, user := range d.users {
		e.meter.Spend(1)
		used = e.Space.Or(used, e.mattersWhere(user))
		if used == decision.True {
			break
		}
	}
	d.matters = e.Space.And(used, e.guardOf(d))
	return d.matters
}

// chainTo lists demands from the lin down to one that matters, of which each uses the next.
func (e *Evaluator) chainTo(d *demand) []*demand {
	chain := []*demand{d}
	for d.users != nil {
		at := slices.IndexFunc(d.users, func(user *demand) bool { return e.mattersWhere(user) != decision.False })
		d = d.users[at]
		chain = append(chain, d)
	}
	slices.Reverse(chain)
	return chain
}
