package canonical

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// Of gives the canonical term of a lin that has no errors, and keeps it with the lin.
// It fails only if the context ends.
func Of(ctx context.Context, lin *check.Result, layouts *Layouts) (*Term, error) {
	if t, ok := lin.Canonical.Load().(*Term); ok {
		return t, nil
	}
	t, err := replayOrEvaluate(ctx, lin, layouts)
	if err == nil {
		lin.Canonical.Store(t)
	}
	return t, err
}

// spareReaders lets the memory of one reader, with its evaluator, serve many words.
var spareReaders = sync.Pool{New: func() any { return &reader{Evaluator: &eval.Evaluator{}} }}

// Evaluate computes the canonical term of a lin, a lindef or a linref afresh. This is the compilation to
// canonical form that section 1.1.3 of Ljunglöf 2007 takes as done.
func Evaluate(ctx context.Context, lin *check.Result, layouts *Layouts) (*Term, error) {
	return evaluate(ctx, lin, layouts, (*reader).read)
}

// evaluate is Evaluate with a choice of how the reader reads.
func evaluate(
	ctx context.Context, lin *check.Result, layouts *Layouts, read func(*reader, *check.Result),
) (*Term, error) {
	t := newTerm(lin, layouts)
	problem := t.layoutProblem()
	if problem != "" {
		d := diag.New(lin.Site, diag.Limit, "a linearization type of %s is past a limit: %s", lin.Name, problem)
		t.Failure = &d
		return t, nil
	}

	r := spareReaders.Get().(*reader)
	defer spareReaders.Put(r)
	err := budget.Run(ctx, eval.MaxSteps, func(meter *budget.Meter) {
		r.restart(meter, t)
		read(r, lin)
	})
	if err == nil {
		t.Paradigm = t.findParadigm()
		t.IsPlain = t.Paradigm != (Paradigm{}) && !slices.ContainsFunc(t.Strings, isComposite)
		t.keepFrame(&layouts.frames)
	}

	// Running out of steps is a fault of the grammar, and not of the call.
	if errors.Is(err, budget.ErrExhausted) {
		limit := diag.Digits(eval.MaxSteps)
		d := diag.New(lin.Site, diag.Limit, "evaluating %s takes more than %s steps", lin.Name, limit)
		t.Failure = &d
		return t, nil
	}
	return t, err
}

// isComposite tells whether a string of a word is more than a word or a special token in some cell.
func isComposite(text eval.Value) bool {
	if s, ok := text.(*eval.Switch); ok {
		return slices.ContainsFunc(s.Cases, isComposite)
	}
	_, isSpecial := text.(spelling.Special)
	return !isSpecial && !isWord(text)
}

// restart makes a reader ready for another term.
func (r *reader) restart(meter *budget.Meter, t *Term) {
	const mostCleared = 64 // a larger map is cheaper to replace
	failing := r.failing
	if len(failing) > mostCleared {
		failing = nil
	}
	clear(failing)
	*r = reader{Evaluator: r.Evaluator, term: t, failing: failing}
	r.Reset(meter)
}

// newTerm starts the term of a lin.
func newTerm(lin *check.Result, layouts *Layouts) *Term {
	var args []*Layout
	for _, argType := range lin.ArgTypes {
		args = append(args, layouts.Of(argType))
	}
	return NewTerm(layouts.Of(lin.Lincat), args)
}

// NewTerm starts a term that has no strings or features yet, and numbers its variables.
func NewTerm(result *Layout, args []*Layout) *Term {
	t := &Term{Frame: spareFrames.Get().(*Frame)}
	*t.Frame = Frame{Result: result, Args: args, Defined: decision.True, firstVars: make([]int, 0, len(args)+1)}
	nextVar := len(result.Indices)
	for _, layout := range args {
		t.firstVars = append(t.firstVars, nextVar)
		nextVar += len(layout.Features)
	}
	t.firstVars = append(t.firstVars, nextVar)
	return t
}

// layoutProblem gives the Problem of one of the term's layouts, or "" if none has any.
func (t *Term) layoutProblem() string {
	problem := t.Result.Problem
	for _, layout := range t.Args {
		problem = max(problem, layout.Problem) // Any message sorts after "".
	}
	return problem
}
