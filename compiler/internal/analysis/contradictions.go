package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/parallel"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/coverage"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// maxTracedWords is how many words are traced to look for a conflict in one table. A lexicon has thousands, which
// use a paradigm in the same few ways.
const maxTracedWords = 4

// Contradictions finds the rows on which no lin of some grammars depends, and that one of those lins rules out. It
// gives a list for each grammar, with the rows that its lins rule out. It fails only if the context ends.
//
// Package coverage finds those that the text of one definition shows. These show only in evaluation.
func Contradictions(ctx context.Context, grammars []*concrete.Grammar) ([][]diag.Diagnostic, error) {
	lins := make([][]*concrete.Function, len(grammars))
	for i, g := range grammars {
		var err error
		lins[i], err = linsWithRows(ctx, g)
		if err != nil {
			return nil, err
		}
	}
	if err := traceAhead(ctx, grammars, lins); err != nil {
		return nil, err
	}

	c := newCensus(ctx, lins)
	for i, g := range grammars {
		for _, f := range lins[i] {
			if !c.needsTrace(f) {
				continue
			}
			trace, err := traceOf(ctx, g, f)
			if err != nil {
				return nil, err
			}
			c.addTrace(i, f, trace)
		}
	}
	return c.deadRows(grammars)
}

// traceAhead traces, in parallel, the lins that the census is sure to ask for. Whether it needs one depends on the
// traces before, so these are the lins that it would need even if each trace cleared all that it could.
func traceAhead(ctx context.Context, grammars []*concrete.Grammar, lins [][]*concrete.Function) error {
	type job struct {
		grammar *concrete.Grammar
		lin     *concrete.Function
	}
	var jobs []job
	hopeful := newCensus(ctx, lins)
	for i, g := range grammars {
		for _, f := range lins[i] {
			if hopeful.needsTrace(f) {
				jobs = append(jobs, job{grammar: g, lin: f})
				hopeful.addTrace(i, f, nil)
			}
		}
	}
	return parallel.Each(ctx, len(jobs), func(i int) error {
		_, err := traceOf(ctx, jobs[i].grammar, jobs[i].lin)
		return err
	})
}

// linsWithRows lists the lins, lindefs and linrefs that go through a row of the user's.
func linsWithRows(ctx context.Context, g *concrete.Grammar) ([]*concrete.Function, error) {
	all := slices.Clone(g.Functions)
	for _, cat := range g.Categories {
		// The library's have no row of the user's, and are not worth checking for this.
		if !isOwn(g.Module.Find(modules.Lindef, cat.Name)) && !isOwn(g.Module.Find(modules.Linref, cat.Name)) {
			continue
		}
		lindef, err := g.Lindef(ctx, cat)
		if err != nil {
			return nil, err
		}
		linref, err := g.Linref(ctx, cat)
		if err != nil {
			return nil, err
		}
		all = append(all, lindef, linref)
	}
	return slices.DeleteFunc(all, func(f *concrete.Function) bool { return f == nil || f.Term.Taken == nil }), nil
}

func isOwn(s *modules.Symbol) bool { return s != nil && !s.Module.Library }

// traceOf gives the trace of a function, or nil if it cannot be traced.
func traceOf(ctx context.Context, g *concrete.Grammar, f *concrete.Function) (*eval.Trace, error) {
	kept := &factsOf(f.Term).trace
	if kept.Load() == nil {
		const watchAll = false
		trace, _, err := canonical.Trace(ctx, f.Checked, g.Layouts, watchAll)
		if err != nil {
			return nil, err
		}
		kept.Store(&tracing{Trace: trace})
	}
	return kept.Load().Trace, nil
}

// A rowCensus joins what became of each row in all the lins.
type rowCensus struct {
	ctx       context.Context
	tables    []*tableUse            // in the order in which they were met
	byPointer map[eval.Row]*tableUse // by the first row
	byPlace   map[tablePlace]*tableUse
	// mayNeedTrace has the frames of the lins, which thousands of words may share. Rows only ever get cleared, so
	// once one word needs no trace, no other with its frame will.
	mayNeedTrace map[*canonical.Frame]bool
}

// newCensus starts a census with the rows that the lins of each grammar went through.
func newCensus(ctx context.Context, lins [][]*concrete.Function) *rowCensus {
	c := &rowCensus{
		ctx:          ctx,
		byPointer:    map[eval.Row]*tableUse{},
		byPlace:      map[tablePlace]*tableUse{},
		mayNeedTrace: map[*canonical.Frame]bool{},
	}
	for _, ofGrammar := range lins {
		for _, f := range ofGrammar {
			if !c.mayNeedTrace[f.Term.Frame] {
				c.mayNeedTrace[f.Term.Frame] = true
				c.addTaken(f)
			}
		}
	}
	return c
}

// A tablePlace tells where a table is written. One text gives several typed tables: one for each instance of its
// functor, and one for each search path with which it is loaded.
type tablePlace struct {
	path, judgement string
	span            source.Span // from the start of the judgement
}

// A tableUse tells what became of the rows of one table.
type tableUse struct {
	rows        []rowUse
	tracedWords int
}

// A rowUse tells what became of one row.
type rowUse struct {
	isTaken bool // some lin went through it
	// isCleared tells that it is not to be reported: a lin depends on it, or it only completes its table, or it
	// is a string pattern that some use does not rule out.
	isCleared bool
	// conflict reports the first place where it is ruled out, in one of the grammars. It is nil if there is none.
	conflict *diag.Diagnostic
	grammar  int
	// calls are those that lead from the rows that rule out a string pattern.
	calls map[*typed.Apply]bool
}

// tableOf gives the entry of a row's table.
func (c *rowCensus) tableOf(row eval.Row) *tableUse {
	row.Index = 0
	if known := c.byPointer[row]; known != nil {
		return known
	}

	site := row.Table.Site
	if row.Call != nil {
		site = row.Call.Site
	}
	offset := site.Anchor.Offset
	span := source.Span{Start: site.Start - offset, End: site.End - offset}
	place := tablePlace{path: site.Anchor.Path, judgement: site.Anchor.Text, span: span}

	table := c.byPlace[place]
	if table == nil {
		table = &tableUse{rows: make([]rowUse, len(row.Table.Rows))}
		for i := range table.rows {
			table.rows[i].isCleared = coverage.CompletesTable(eval.Row{Table: row.Table, Index: i, Call: row.Call})
		}
		c.byPlace[place] = table
		c.tables = append(c.tables, table)
	}
	c.byPointer[row] = table
	return table
}

func (c *rowCensus) useOf(row eval.Row) *rowUse { return &c.tableOf(row).rows[row.Index] }

func isOverStrings(t *typed.Table) bool { return t.Index == typed.Str }

// addTaken records the rows that a lin went through.
func (c *rowCensus) addTaken(f *concrete.Function) {
	for _, row := range f.Term.Taken {
		use := c.useOf(row)
		use.isTaken = true
		// A string is constant, so no unknown stands between its row and the result.
		if isOverStrings(row.Table) {
			use.isCleared = true
		}
	}
}

// needsTrace tells whether the trace of a lin could change the verdict on a row.
func (c *rowCensus) needsTrace(f *concrete.Function) bool {
	if !c.mayNeedTrace[f.Term.Frame] {
		return false
	}
	isOpen := func(use rowUse) bool { return !use.isCleared && !use.isTaken }
	for _, row := range f.Term.Taken {
		table := c.tableOf(row)
		if !table.rows[row.Index].isCleared {
			return true
		}
		// A string pattern is reported only if every word rules it out, so there each word counts.
		mayTell := len(f.Args) > 0 || table.tracedWords < maxTracedWords || isOverStrings(row.Table)
		if mayTell && slices.ContainsFunc(table.rows, isOpen) {
			return true
		}
	}
	c.mayNeedTrace[f.Term.Frame] = false
	return false
}

// addTrace records what a lin of one of the grammars depends on, and what it rules out. The trace may be nil.
func (c *rowCensus) addTrace(grammar int, f *concrete.Function, trace *eval.Trace) {
	unexplained := map[*typed.Table]bool{} // the tables over strings of whose uses the trace has not told
	counted := map[*tableUse]bool{}
	for _, row := range f.Term.Taken {
		table := c.tableOf(row)
		if trace == nil || trace.Chosen[row] {
			table.rows[row.Index].isCleared = true
		}
		if len(f.Args) == 0 && !counted[table] {
			counted[table] = true
			table.tracedWords++
		}
		if isOverStrings(row.Table) {
			unexplained[row.Table] = true
		}
	}

	if trace != nil {
		for _, conflict := range trace.Conflicts {
			c.addConflict(grammar, f, conflict)
		}
		for _, use := range trace.TextUses {
			c.addTextUse(grammar, f, use)
			delete(unexplained, use.Table)
		}
	}
	for table := range unexplained {
		c.addTextUse(grammar, f, eval.TextUse{Table: table})
	}
}

// addTextUse clears the rows of a table over strings that one use leaves possible.
func (c *rowCensus) addTextUse(grammar int, f *concrete.Function, use eval.TextUse) {
	for i, culprit := range coverage.TextConflicts(c.ctx, use) {
		row := eval.Row{Table: use.Table, Index: i}
		if culprit.Table == nil {
			c.useOf(row).isCleared = true
			continue
		}
		c.useOf(row).addCalls(use.Steps)
		isOtherRow := func(step eval.Step) bool { return step.Call == nil && step.Row != culprit }
		steps := slices.DeleteFunc(slices.Clone(use.Steps), isOtherRow)
		c.addConflict(grammar, f, eval.Conflict{Row: row, Steps: steps})
	}
}

func (use *rowUse) addCalls(steps []eval.Step) {
	for _, step := range steps {
		if step.Call == nil {
			continue
		}
		if use.calls == nil {
			use.calls = map[*typed.Apply]bool{}
		}
		use.calls[step.Call] = true
	}
}

func (c *rowCensus) addConflict(grammar int, f *concrete.Function, conflict eval.Conflict) {
	use := c.useOf(conflict.Row)
	if use.isCleared || use.conflict != nil {
		return
	}
	d := describeConflict(f, conflict)

	// The writer needs to know which lin the calls start from, unless the message points into it already.
	// The result may be older than the symbol, and it is its anchor that the rows have.
	lin := f.Checked.Site
	isInLin := func(note diag.Note) bool { return note.Site.Anchor == lin.Anchor }
	if d.Site.Anchor != lin.Anchor && !slices.ContainsFunc(d.Related, isInLin) {
		d = d.With(lin, "it is used by %s", f.Name)
	}
	use.conflict = &d
	use.grammar = grammar
}

// describeConflict words a conflict in the trace of a function.
func describeConflict(f *concrete.Function, conflict eval.Conflict) diag.Diagnostic {
	if conflict.Opposition == nil {
		return coverage.Conflict(conflict.Row, conflict.Steps)
	}
	unknown := conflict.Opposition.Unknown
	path := f.Term.SlotOf(unknown).Path
	name := strings.Join(path, ".")
	if arg, _, isFeature := f.Term.FeatureOf(unknown); isFeature {
		name = f.FieldName(arg, path)
	}
	return coverage.Opposition(conflict.Row, conflict.Steps, name)
}

// deadRows gives the verdicts, in a list for each grammar.
func (c *rowCensus) deadRows(grammars []*concrete.Grammar) ([][]diag.Diagnostic, error) {
	suspects := make([][]*rowUse, len(grammars))
	for _, table := range c.tables {
		for i, use := range table.rows {
			if !use.isCleared && use.conflict != nil {
				suspects[use.grammar] = append(suspects[use.grammar], &table.rows[i])
			}
		}
	}

	found := make([][]diag.Diagnostic, len(grammars))
	for i, g := range grammars {
		if suspects[i] == nil {
			continue
		}
		definitions, err := ownDefinitions(c.ctx, g.Module)
		if err != nil {
			return nil, err
		}
		if err := c.clearRowsOfOtherLins(g, definitions); err != nil {
			return nil, err
		}

		// A paradigm's string pattern may be there for another caller, which only waits for its first word.
		mentioned := mentionsIn(definitions)
		for _, use := range suspects[i] {
			if !use.isCleared && mentioned.areAll(use.calls) {
				found[i] = append(found[i], *use.conflict)
			}
		}
	}
	return found, c.ctx.Err()
}
