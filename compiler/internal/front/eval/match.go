package eval

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A matcher matches the rows of one table against one index.
//
// A pattern cannot look into a part of the index that branches, such as the first field of
// <"a" | "b", Sg>. The match is then blocked, and starts again for each branch of that part, with the
// part narrowed to the branch. A variable blocks it likewise at variants, so that all its uses agree.
// The variants of parameters have been brought to the top beforehand, by spread.
type matcher struct {
	*Evaluator
	table *typed.Table
	env   *typed.Env
	path  *Path
	// subject is the variable that the table tests, if it tests one and the evaluation is traced.
	subject *thunk

	firstSlot int        // where the current row's variables start in slots
	depth     int        // how deep in the index the part being matched lies
	narrowed  *narrowing // the parts of the index that stand for one of their branches
	blocked   Value      // a part of the index that must be narrowed before matching can go on
}

// A narrowing says that a part of the index stands for one of its branches. It is a list, latest first.
type narrowing struct {
	part, branch Value
	outer        *narrowing
}

// usualRows is how many guards a match keeps on the stack.
const usualRows = 4

// match gives the value of a table's rows at an index.
func (e *Evaluator) match(t *typed.Table, index Value, env *typed.Env, path *Path) Value {
	m := matcher{Evaluator: e, table: t, env: env, path: path}
	return m.rows(index)
}

// rows evaluates each row that the index can reach, and merges the results. Rows match first to last,
// so a row is reached where its guard holds and those of the rows above do not.
//
// The receiver is a copy, so that each branch of a blocked match starts from the same state.
func (m matcher) rows(index Value) Value {
	index = spreader{Evaluator: m.Evaluator, by: use{term: m.table, path: m.path}}.spread(index, m.table.Index)
	if varies(index) {
		return m.Distribute(index, m.rows)
	}

	if m.tracer != nil {
		return m.rowsTraced(index)
	}

	guards := make([]*decision.Node, 0, usualRows) // of the rows that are reached
	var cases []Value                              // and their values
	remaining := m.path.Condition                  // where no row has matched yet
	for i := range m.table.Rows {
		row := &m.table.Rows[i]
		guard, env := m.tryRow(i, index)
		if m.blocked != nil {
			return m.narrow(index)
		}
		if guard == decision.False {
			continue
		}

		// A pattern that fits may still be ruled out, by the rows above or by the enclosing ones.
		reached := m.Space.And(remaining, guard)
		if reached == decision.False {
			continue
		}
		m.take(i)

		// With a constant index, which is the usual case, the first row that matches is the result.
		if guard == decision.True && cases == nil {
			return m.eval(row.Body, env, m.path)
		}

		// The body learns what the row assumes, so that tables inside it skip the rows that conflict.
		path := m.path
		if reached != path.Condition {
			path = &Path{Outer: path, Condition: reached, Table: m.table, Row: i}
		}
		guards = append(guards, guard)
		cases = append(cases, m.eval(row.Body, env, path))

		remaining = m.Space.If(guard, decision.False, remaining)
		if remaining == decision.False {
			break
		}
	}

	// What no row matches is a failure, which counts only if the unknowns can really lead to it.
	if remaining != decision.False {
		guards = append(guards, decision.True)
		cases = append(cases, m.Unmatched(m.table, index, remaining, m.path))
	}
	return m.Merge(m.firstThatHolds(guards), cases)
}

// tryRow matches the pattern of a row, and binds its variables for the body.
func (m *matcher) tryRow(i int, index Value) (guard *decision.Node, env *typed.Env) {
	row := &m.table.Rows[i]
	m.pushSlots(row)
	guard = m.pattern(row.Pattern, index)
	env = m.env
	if guard != decision.False {
		for _, v := range m.slots[m.firstSlot:] {
			env = m.newEnv(v, env)
		}
	}
	m.popSlots()
	return guard, env
}

// firstThatHolds gives the diagram of the position of the first guard that holds. Where none does, the
// path's condition is false and the value does not matter, so the last guard is not tested.
func (e *Evaluator) firstThatHolds(guards []*decision.Node) *decision.Node {
	selector := e.Space.Leaf(len(guards) - 1)
	for i := len(guards) - 2; i >= 0; i-- {
		selector = e.Space.If(guards[i], e.Space.Leaf(i), selector)
	}
	return selector
}

// pushSlots makes room for the variables of a row. The slots are a stack, because a pattern can read a
// field whose evaluation starts another match.
func (m *matcher) pushSlots(row *typed.Row) {
	m.firstSlot = len(m.slots)
	m.slots = slices.Grow(m.slots, row.Vars)[:m.firstSlot+row.Vars]
}

func (m *matcher) popSlots() { m.slots = m.slots[:m.firstSlot] }

// narrow matches again for each branch of the part that blocked the match.
func (m matcher) narrow(index Value) Value {
	part := m.blocked
	m.blocked = nil

	alternatives := part
	switch part := part.(type) {
	case *Concat:
		alternatives = m.liftText(part)
	case RuntimeText:
		return m.runtimeMatchFailure()
	default:
		if !branches(part) {
			const message = "a string with pre in it cannot be matched against a pattern"
			return fail(m.path, indexSite(m.table), diag.Evaluation, message)
		}
	}

	outer := m.narrowed
	return m.Distribute(alternatives, func(branch Value) Value {
		m.narrowed = &narrowing{part: part, branch: branch, outer: outer}
		return m.rows(index)
	})
}

// runtimeMatchFailure is the value of a table that has string patterns, at an argument's text.
func (m *matcher) runtimeMatchFailure() *Failure {
	site := indexSite(m.table)
	subject := "this table's index"
	if isCase(m.table) {
		subject = site.Text()
	}
	return fail(m.path, site, diag.RuntimeMatch,
		"%s is an argument's text, which is not known until run time, so no string pattern can match it; "+
			"keep what you need to know in a parameter field, or use pre", subject)
}

// isCase tells whether a table was written as case x of {...}.
func isCase(t *typed.Table) bool { return t.Subject.End > 0 }

// indexSite gives the place to blame for an index: the x of case x of {...}, or else the table.
func indexSite(t *typed.Table) source.Site {
	if isCase(t) {
		return t.Site.Anchor.At(t.Subject)
	}
	return t.Site
}
