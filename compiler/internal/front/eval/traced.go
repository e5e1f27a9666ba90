package eval

// This file has what a traced evaluation does differently. It is lazy in arguments too, so that each is demanded
// where it is used. And it evaluates a row whatever rows are around it, so that a value says the same everywhere.

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A rowMatch is one time that a row's pattern was tried.
type rowMatch struct {
	Row
	demand *demand
	chosen *decision.Node // where the row matches, and none above it does
	// opposition is why the row is chosen nowhere, if that is by tests that oppose each other.
	opposition *Opposition
}

func (m rowMatch) isOpposed() bool { return m.opposition != nil && !m.opposition.isIncidental }

// A textMatch is one time that a table was matched against a string.
type textMatch struct {
	table   *typed.Table
	subject *thunk // nil unless it is a variable
	demand  *demand
	path    *Path
}

// delayTraced gives a value for an Env. A variable stays the same thunk under a new name, which is how two tables
// are seen to test one string.
func delayTraced(t typed.Term, env *typed.Env, path *Path) Value {
	if local, ok := t.(typed.Local); ok {
		return bindingOf(local, env)
	}
	return &thunk{term: t, env: env, path: path}
}

// bindingOf gives what a variable is bound to, and does not force it.
func bindingOf(local typed.Local, env *typed.Env) Value {
	for range local {
		env = env.Outer
	}
	return env.Value
}

// evalApplyTraced is evalApply with delayed arguments.
func (e *Evaluator) evalApplyTraced(t *typed.Apply, env *typed.Env, path *Path) Value {
	args := make([]Value, len(t.Args))
	for i, arg := range t.Args {
		args[i] = delayTraced(arg, env, path)
	}
	f := e.eval(t.Func, env, path)

	if _, isNamed := t.Func.(*typed.Def); isNamed {
		path = &Path{Outer: path, Condition: path.Condition, Call: t}
		if t.Watched {
			defer e.tracer.leave(e.tracer.enter(&demand{step: Step{Call: t}}))
		}
	}
	return e.apply(f, args, t, path)
}

// forceAll gives the values of arguments that may be delayed.
func (e *Evaluator) forceAll(args []Value) []Value {
	values := make([]Value, len(args))
	for i, arg := range args {
		values[i] = e.force(arg)
	}
	return values
}

// distributeTraced is Distribute for a switch. What the operation demands of a case matters only where that is
// selected.
func (e *Evaluator) distributeTraced(s *Switch, operation func(Value) Value) Value {
	e.meter.Spend(len(s.Cases))
	results := make([]Value, len(s.Cases))
	for i, c := range s.Cases {
		row := e.tracer.rowOf[c]
		user := e.tracer.enter(&demand{selector: s.Selector, value: i, step: Step{Row: row}})
		results[i] = e.Distribute(c, operation)
		e.tracer.leave(user)
		e.tracer.noteOrigin(results[i], row)
	}
	return e.Merge(s.Selector, results)
}

// selectCellTraced takes a cell from a table that lists its cells in order.
func (e *Evaluator) selectCellTraced(t *typed.Cells, number *decision.Node, cell func(int) Value) Value {
	return e.Split(number, func(i int) Value {
		defer e.tracer.leave(e.tracer.enter(&demand{selector: number, value: i, step: Step{Cells: t}}))
		return cell(i)
	})
}

// noteOrigin remembers the row that gave a value, if the value has parts that are computed later.
func (t *tracer) noteOrigin(v Value, row Row) {
	switch v.(type) {
	case *Record, *Table, *closure:
		if row.Table != nil {
			t.rowOf[v] = row
		}
	}
}

// matchCaseTraced evaluates case subject of {...}.
func (e *Evaluator) matchCaseTraced(t *typed.Table, subject typed.Term, env *typed.Env, path *Path) Value {
	m := matcher{Evaluator: e, table: t, env: env, path: path}
	if local, ok := subject.(typed.Local); ok {
		m.subject, _ = bindingOf(local, env).(*thunk)
	}
	return m.rows(e.eval(subject, env, path))
}

// rowsTraced is rows. It tries every pattern, and evaluates each row that some values of the unknowns choose.
func (m matcher) rowsTraced(index Value) Value {
	guards := make([]*decision.Node, 0, usualRows)
	var cases []Value
	var opposition *Opposition // the latest that decided between the rows
	// At a constant that no opposition has made, the rows below the one that matches have nothing to tell.
	isPlainConstant := isWord(index)
	if constant, ok := index.(*typed.Con); ok {
		opposition = m.tracer.opposed[constant]
		isPlainConstant = opposition == nil && constant.Number >= 0
	}
	remaining := decision.True
	for i := range m.table.Rows {
		guard, env := m.tryRow(i, index)
		if m.blocked != nil && remaining != decision.False {
			return m.narrow(index)
		}
		if m.blocked != nil {
			break // Every value has its row already.
		}

		match := rowMatch{Row: m.rowAt(i), demand: m.tracer.current, chosen: m.Space.And(remaining, guard)}
		if match.chosen == decision.False {
			match.opposition = m.oppositionTo(i, guard, index)
		}
		if match.opposition != nil {
			opposition = match.opposition
		}
		mayTell := match.chosen != decision.False || match.isOpposed()
		if mayTell && (match.IsWatched() || m.tracer.watchAll) {
			m.tracer.matches = append(m.tracer.matches, match)
		}
		if match.chosen == decision.False {
			continue
		}

		guards = append(guards, guard)
		cases = append(cases, m.evalRowTraced(match, env))
		remaining = m.Space.If(guard, decision.False, remaining)

		if remaining == decision.False && isPlainConstant {
			break
		}
	}
	if m.table.Watched && isWord(index) {
		use := textMatch{table: m.table, subject: m.subject, demand: m.tracer.current, path: m.path}
		m.tracer.textUses = append(m.tracer.textUses, use)
	}

	if remaining != decision.False {
		guards = append(guards, decision.True)
		cases = append(cases, m.Unmatched(m.table, index, remaining, m.path))
	}
	return m.mergeTraced(m.firstThatHolds(guards), cases, opposition)
}

// evalRowTraced evaluates the body of a row, as a demand of its own.
func (m *matcher) evalRowTraced(match rowMatch, env *typed.Env) Value {
	path := &Path{Outer: m.path, Condition: decision.True, Table: m.table, Row: match.Index}
	if m.subject != nil {
		m.tracer.subjectOf[path] = m.subject
	}
	user := m.tracer.enter(&demand{selector: match.chosen, path: path, step: Step{Row: match.Row}})
	value := m.eval(m.table.Rows[match.Index].Body, env, path)
	m.tracer.leave(user)

	if match.chosen != decision.True {
		m.tracer.noteOrigin(value, match.Row)
	}
	return value
}

// mergeTraced merges the values of some rows. If tests that oppose each other make the result a constant, as in
// andB p (notB p), it gives a copy of the constant that is known by that.
func (m *matcher) mergeTraced(selector *decision.Node, cases []Value, opposition *Opposition) Value {
	for _, c := range cases {
		switch c := c.(type) {
		case *Param:
			// A case that varies can end in a constant only if the selector tests the same unknown.
			if !selector.IsLeaf() {
				opposition = &Opposition{Unknown: selector.Var, demand: m.tracer.current}
			}
		case *typed.Con:
			if m.tracer.opposed[c] != nil {
				opposition = m.tracer.opposed[c]
			}
		}
	}

	merged := m.Merge(selector, cases)
	constant, isCon := merged.(*typed.Con)
	if opposition == nil || !isCon || constant.Number < 0 {
		return merged
	}
	marked := new(*constant)
	m.tracer.opposed[marked] = opposition
	return marked
}

// oppositionTo tells why a row is chosen nowhere, or gives nil if the index merely never has such a value.
func (m matcher) oppositionTo(row int, guard *decision.Node, index Value) *Opposition {
	m.pushSlots(&m.table.Rows[row])
	defer m.popSlots()
	return m.oppositionIn(m.table.Rows[row].Pattern, index, guard != decision.False)
}

// oppositionIn is oppositionTo for a part of the pattern. A hidden row has values, but the rows above take them.
func (m *matcher) oppositionIn(p typed.Pattern, v Value, isHidden bool) *Opposition {
	switch p := p.(type) {
	case *typed.Capture:
		return m.oppositionIn(p.Pattern, v, isHidden)
	case *typed.AltPattern:
		for _, option := range p.Options {
			if found := m.oppositionIn(option, v, isHidden); found != nil {
				return found
			}
		}
	case *typed.ConPattern:
		if con, ok := v.(*typed.Con); ok && con.Constructor != p.Constructor {
			return m.tracer.opposed[con]
		}
	case *typed.RecordPattern:
		if record, ok := v.(*Record); ok {
			return m.oppositionInTuple(p, record, isHidden)
		}
	}
	return nil
}

// oppositionInTuple finds the parts of a tuple that can each match their pattern, but not together.
func (m *matcher) oppositionInTuple(p *typed.RecordPattern, tuple *Record, isHidden bool) *Opposition {
	var found *Opposition
	for i, label := range p.Labels {
		if p.Fields[i] == (typed.Wildcard{}) {
			continue
		}
		part := m.Project(tuple, label)
		guard := m.pattern(p.Fields[i], part)
		if guard == decision.False {
			return m.oppositionIn(p.Fields[i], part, isHidden)
		}
		if !guard.IsLeaf() {
			found = &Opposition{Unknown: guard.Var, demand: m.tracer.current}
		}
	}
	if found == nil || repeatsUnknown(tuple) {
		return found
	}
	if isHidden {
		return nil
	}

	// An oper's tuple may come from an agreement whose parts go together, and then its other rows are only unused.
	for step := m.path; step != nil; step = step.Outer {
		if step.Call != nil {
			found.isIncidental = true
		}
	}
	return found
}

// repeatsUnknown tells whether two of the fields that have been read are the same unknown parameter.
func repeatsUnknown(tuple *Record) bool {
	var numbers []*decision.Node
	for _, field := range tuple.fields {
		if shared, isRead := field.(*sharedValue); isRead {
			field = shared.computed
		}
		param, isParam := field.(*Param)
		if !isParam {
			continue
		}
		if slices.Contains(numbers, param.Number) {
			return true
		}
		numbers = append(numbers, param.Number)
	}
	return false
}
