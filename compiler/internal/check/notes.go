package check

import (
	"context"
	"errors"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/budget"
	"github.com/grafter-gf/grafter/compiler/internal/core"
	"github.com/grafter-gf/grafter/compiler/internal/modules"
	"github.com/grafter-gf/grafter/compiler/internal/source"
	"github.com/grafter-gf/grafter/compiler/internal/syntax"
)

// Notes are what a check learns about the places in one judgement, for an editor.
type Notes struct {
	// Types has those of variables, of the labels of projections, and of the names in patterns.
	Types map[source.Span]core.Type
	// Records has, by the label of a projection, the type that it is taken from.
	Records map[source.Span]*core.RecordType
	// Chosen has the alternative that each use of an overload stands for.
	Chosen map[source.Span]*modules.Symbol
	// Fitting has, for each use of an overload, the first alternative that suits the arguments so far.
	Fitting map[source.Span]int
	Tables  map[source.Span]*core.Table

	anchor *source.Anchor
}

// Inspect checks symbols of one judgement afresh, and keeps only the notes.
func Inspect(ctx context.Context, j *syntax.Judgement, symbols []*modules.Symbol) (*Notes, error) {
	notes := &Notes{map[source.Span]core.Type{}, map[source.Span]*core.RecordType{}, map[source.Span]*modules.Symbol{},
		map[source.Span]int{}, map[source.Span]*core.Table{}, j.Anchor}
	for _, s := range symbols {
		c := &checker{chain: &chain{ctx: ctx}, symbol: s, module: s.Module, notes: notes, result: &Result{Def: core.Def{Type: core.Invalid}}}
		err := budget.Run(ctx, MaxSteps, func(meter *budget.Meter) {
			defer c.catchCycle()
			c.meter = meter
			c.definition()
		})
		if err != nil && !errors.Is(err, budget.ErrExhausted) {
			return nil, err
		}
	}
	return notes, nil
}

// Alternatives lists those of an overload with their types, or a symbol alone with its type.
func Alternatives(ctx context.Context, s *modules.Symbol) ([]*modules.Symbol, []core.Type, error) {
	r, err := Symbol(ctx, s)
	switch {
	case err != nil:
		return nil, nil, err
	case s.Kind != modules.Overload:
		return []*modules.Symbol{s}, []core.Type{r.Type}, nil
	case r.Broken:
		return nil, nil, nil
	}
	return alternatives(s), r.overloads, nil
}

func (c *checker) isNoting() bool { return c.notes != nil && c.notes.anchor == c.anchor }

func (c *checker) noteType(span source.Span, t core.Type) {
	if c.isNoting() && (t != core.Invalid || c.notes.Types[span] == nil) {
		c.notes.Types[span] = t
	}
}

func headOf(e syntax.Expr) source.Span {
	head, _ := spine(e)
	if qualified, ok := head.(*syntax.Project); ok {
		return qualified.Label.Span
	}
	return head.Range()
}

func (c *checker) noteFitting(e syntax.Expr, options, args []core.Type) {
	if !c.isNoting() {
		return
	}
	known := slices.Clone(args)
	for i, t := range known {
		if t == core.Invalid {
			known[i] = nil
		}
	}
	c.notes.Fitting[headOf(e)] = slices.IndexFunc(options, func(t core.Type) bool { rank, _ := c.fitOf(t, known, nil); return rank != noFit })
}
