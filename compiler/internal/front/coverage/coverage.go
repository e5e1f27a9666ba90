// Package coverage finds, from the text of one definition alone, the values that a table has no row
// for, and the rows and alternatives of pre that can never be chosen. It does not look into the opers
// that the definition calls. Package analysis finds the dead rows that need that, and this package words
// its messages.
//
// # Vocabulary
//
// The subject of a case expression is what it tests: np.n in "case np.n of {...}".
//
// A place is a variable, or a field reached from one, and has one unknown value. Two case expressions
// whose subjects are the same place therefore test the same unknown.
//
// The guard of a row is the condition on the unknowns under which its pattern matches. A row is chosen
// where its guard holds and no guard above it does.
//
// A path is the rows that enclose a term, with the condition under which they are all chosen.
//
// A row is shadowed if the rows above it take all that it matches. It is in conflict if it could be
// chosen, but not on its path, as the row Pl is here:
//
//	case np.n of {Sg => case np.n of {Sg => "a" ; Pl => "b"} ; Pl => "c"}
package coverage

import (
	"context"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A walker goes through the body of one definition.
type walker struct {
	meter *budget.Meter
	eval  *eval.Evaluator // nil until a table needs it
	// texts is nil in a walk that does not compare strings.
	texts *textTests
	// metText tells that there is a pre or a string pattern.
	metText bool

	// places has one entry for each variable in scope, the innermost last. It is nil until it is needed.
	places []*place
	// env has the same variables, of which only those of a let have a value. It is kept if strings are compared.
	env         *typed.Env
	diagnostics []diag.Diagnostic
}

// Check examines every table in a term, and reports missing rows and dead ones.
func Check(t typed.Term, meter *budget.Meter) []diag.Diagnostic {
	if isFlat(t) {
		return nil
	}
	plain := &walker{meter: meter}
	plain.walk(t, &eval.Path{Condition: decision.True})
	if !plain.metText {
		return plain.diagnostics
	}

	// A few patterns can take endless work to compare, and that must not make the definition an error. So strings
	// get a second walk on a short budget of its own, and what it has found counts even if it is cut short.
	withText := &walker{}
	_ = budget.Run(context.Background(), maxTextSteps, func(meter *budget.Meter) {
		withText.meter = meter
		withText.eval = eval.New(meter)
		withText.texts = newTextTests(meter, withText.eval.Space)
		withText.walk(t, &eval.Path{Condition: decision.True})
	})

	found := plain.diagnostics
	isReported := map[source.Site]bool{}
	for _, d := range found {
		isReported[d.Site] = true
	}
	for _, d := range withText.diagnostics {
		if d.Code == diag.Contradiction && !isReported[d.Site] {
			found = append(found, d)
		}
	}
	return found
}

// isFlat tells that a term has no table and no pre, and binds no variable. Most entries of a lexicon are so.
func isFlat(t typed.Term) bool {
	switch t.(type) {
	case *typed.Lambda, *typed.Let, *typed.Pre, *typed.Table, *typed.Select:
		return false
	}
	allFlat := true
	typed.EachPart(t, func(part typed.Term) { allFlat = allFlat && isFlat(part) })
	return allFlat
}

func (w *walker) walk(t typed.Term, path *eval.Path) {
	switch t := t.(type) {
	case *typed.Lambda:
		// The variable is no other name for a known place, so it gets its own when it is first tested.
		w.walkBinding(t.Body, path, nil)
	case *typed.Let:
		w.walk(t.Value, path)
		w.walkLet(t, path)
	case *typed.Pre:
		w.metText = true
		if w.texts != nil {
			w.examinePre(t)
		}
		typed.EachPart(t, func(part typed.Term) { w.walk(part, path) })
	case *typed.Table:
		w.walkTable(t, nil, path)
	case *typed.Select:
		if table, isCase := t.Table.(*typed.Table); isCase {
			w.walkTable(table, w.placeOf(t.Index), path)
		} else {
			w.walk(t.Table, path)
		}
		w.walk(t.Index, path)
	default:
		typed.EachPart(t, func(part typed.Term) { w.walk(part, path) })
	}
}

// walkBinding walks a term with more variables in scope. Each is given as its place, or as nil.
func (w *walker) walkBinding(t typed.Term, path *eval.Path, variables ...*place) {
	outerPlaces, outerEnv := len(w.places), w.env
	w.places = append(w.places, variables...)
	if w.texts != nil {
		for range variables {
			w.env = &typed.Env{Value: typed.Invalid, Outer: w.env}
		}
	}
	w.walk(t, path)
	w.places, w.env = w.places[:outerPlaces], outerEnv
}

// walkLet walks the body of a let. After "let n = np.n", n and np.n are one place.
func (w *walker) walkLet(t *typed.Let, path *eval.Path) {
	outerPlaces, outerEnv := len(w.places), w.env
	w.places = append(w.places, w.placeOf(t.Value))
	if w.texts != nil {
		w.env = &typed.Env{Value: eval.Delay(t.Value, w.env), Outer: w.env}
	}
	w.walk(t.Body, path)
	w.places, w.env = w.places[:outerPlaces], outerEnv
}

// canHold tells whether some values of the places satisfy a condition.
func (w *walker) canHold(condition *decision.Node) bool {
	if w.texts == nil {
		return condition != decision.False
	}
	return w.texts.canHold(condition)
}

// walkTable examines the rows of a table, and walks their bodies. The subject is nil if the table is
// no case expression, or tests something that is no place.
func (w *walker) walkTable(t *typed.Table, subject *place, path *eval.Path) {
	// Many tables are \\x => body, which can neither lack a row nor have a dead one.
	if len(t.Rows) == 1 && typed.MatchesAll(t.Rows[0].Pattern) {
		row := &t.Rows[0]
		w.walkBinding(row.Body, path, variablesOf(row, subject)...)
		return
	}

	if w.eval == nil {
		w.eval = eval.New(w.meter)
	}
	if subject == nil {
		subject = &place{}
	}
	space := w.eval.Space
	index := w.unknownAt(subject, t.Index)

	unmatched := decision.True // what no row so far is sure to have matched
	allGuardsKnown := true
	stepsBefore := w.meter.Left()
	guards := make([]*decision.Node, len(t.Rows))
	firstRowOf := map[typed.Word]int{}
	for i := range t.Rows {
		row := &t.Rows[i]

		// Unless strings are compared, a pattern that looks at one has no guard. Its row may be chosen for
		// any unmatched value, and is not sure to take one from the rows below.
		guard := w.eval.Guard(row, index)
		guards[i] = guard
		chosen := unmatched
		switch {
		case guard == nil:
			allGuardsKnown = false
			w.metText = true
		case w.texts != nil && stepsBefore-w.meter.Left() > maxExactSteps:
			allGuardsKnown = false
			chosen = w.texts.without(guard, guards[:i])
		default:
			chosen = space.And(unmatched, guard)
			unmatched = space.If(guard, decision.False, unmatched)
		}
		rowPath := &eval.Path{Outer: path, Condition: space.And(path.Condition, chosen), Table: t, Row: i}

		// Even with no guards, a row that repeats the string of an earlier one is seen to be dead.
		word, isWord := row.Pattern.(typed.Word)
		earlier, isRepeat := firstRowOf[word]
		if isWord && !isRepeat {
			firstRowOf[word] = i
		}

		// Every row inside a dead one would be in conflict too. One warning is enough, so start afresh.
		if isWord && isRepeat {
			w.reportShadowed(t, i, []int{earlier})
			rowPath = &eval.Path{Condition: decision.True}
		} else if !w.canHold(rowPath.Condition) {
			w.reportDead(rowPath, guards[:i+1], chosen)
			rowPath = &eval.Path{Condition: decision.True}
		}
		w.walkBinding(row.Body, rowPath, variablesOf(row, subject)...)
	}

	// Only a table over a parameter type has to cover its index.
	if allGuardsKnown && unmatched != decision.False && typed.Size(t.Index) > 0 {
		failure := w.eval.Unmatched(t, index, unmatched, path)
		w.report(diag.New(failure.Site, failure.Code, "%s", failure.Message))
	}
}

// reportDead tells why the row at the end of a path is never chosen. The last of the guards is its own.
func (w *walker) reportDead(path *eval.Path, guards []*decision.Node, chosen *decision.Node) {
	t, row := path.Table, path.Row
	guard := guards[row]
	switch {
	case guard != nil && !w.canHold(guard):
		w.reportMatchesNothing(t, row)
	case !w.canHold(chosen):
		w.reportShadowed(t, row, w.shadowingRows(guards[:row], guard))
	case !CompletesTable(eval.Row{Table: t, Index: row}):
		against := eval.Step{Row: w.culprit(path.Outer, chosen)}
		w.report(Conflict(eval.Row{Table: t, Index: row}, []eval.Step{against}))
	}
}

// culprit gives the outermost row on a path inside which a condition cannot hold. In
//
//	case n of {Sg => case n of {Pl => ...}}
//
// the culprit for the inner row's guard is the row Sg.
func (w *walker) culprit(path *eval.Path, condition *decision.Node) eval.Row {
	// Conditions only weaken outwards, so once one is compatible, all the rest are.
	for !w.canHold(w.eval.Space.And(path.Outer.Condition, condition)) {
		path = path.Outer
	}
	return eval.Row{Table: path.Table, Index: path.Row}
}

// shadowingRows lists the rows that take values from a later row. A guard is nil if it is not known.
func (w *walker) shadowingRows(guardsAbove []*decision.Node, laterGuard *decision.Node) []int {
	space := w.eval.Space
	remaining := laterGuard
	if remaining == nil {
		remaining = decision.True
	}

	// Many string patterns overlap a little, so one that is enough by itself is named alone.
	for i, guard := range guardsAbove {
		if w.texts != nil && guard != nil && !w.canHold(space.If(guard, decision.False, remaining)) {
			return []int{i}
		}
	}

	// A value counts only for the first row that takes it.
	var rows []int
	for i, guard := range guardsAbove {
		if guard != nil && w.canHold(space.And(guard, remaining)) {
			rows = append(rows, i)
			remaining = space.If(guard, decision.False, remaining)
		}
	}
	return rows
}
