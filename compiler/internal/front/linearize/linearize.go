package linearize

import (
	"context"
	"errors"
	"fmt"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// MaxCells bounds the table of one linearization.
const MaxCells = 1_000_000

// Detail says how much of a linearization is wanted.
type Detail uint8

// The amounts of detail, each of which includes the one before.
const (
	FirstVariant Detail = iota // of the reference string
	AllVariants                // of the reference string
	WholeTable                 // all the variants of every string of the phrase
)

// A Result is the text of a tree. A form that does not exist is left out.
type Result struct {
	Variants []Tokens // of the reference string
	Table    []Cell   // only with WholeTable
	// Warnings say why there are no Variants, if that is likely to be a mistake.
	Warnings []diag.Diagnostic
}

// A Cell is a string of a linearization, named by its labels and parameter values, such as "s Pl".
type Cell struct {
	Path     string
	Variants []Tokens
}

// A Fault is an error in the grammar that a tree ran into.
type Fault struct{ diag.Diagnostic }

func (f *Fault) Error() string { return f.Message }

// A Linearizer serves one concrete module. It is safe for concurrent use.
type Linearizer struct {
	Module  *modules.Module
	layouts canonical.Layouts
	lins    linIndex
}

// Linearize gives the text of a tree. An error in the grammar is a *Fault or a *check.BrokenError.
func (l *Linearizer) Linearize(ctx context.Context, t *tree.Tree, detail Detail) (*Result, error) {
	result := &Result{}
	err := l.run(ctx, func(r *run) {
		phrase, shape := r.phrase(t)
		text := r.referenceString(t, phrase, shape)
		if detail == FirstVariant {
			result.Variants = r.firstVariant(text)
		} else {
			result.Variants = r.allVariants(text)
		}
		if result.Variants == nil {
			result.Warnings = r.formless.warnings()
		}
		if detail != WholeTable {
			return
		}
		if shape.Cells() > MaxCells {
			r.meter.Stop(fmt.Errorf("the table of %s has more than %s cells", t.Cat, diag.Digits(MaxCells)))
		}
		result.Table = r.appendCells(make([]Cell, 0, shape.Cells()), phrase, shape, "")
	})
	return result, err
}

// A run is the linearization of one tree. Its methods give no errors: they stop the meter, which ends the
// whole run with one.
type run struct {
	*Linearizer
	*eval.Evaluator
	ctx   context.Context
	meter *budget.Meter
	metas int // how many metavariables have been met
	// origins, if not nil, has the origin of each token of the string that was last flattened.
	origins  []origin
	guide    *guide // nil unless the tree is to be linearized as a given sentence
	formless formless
	observer *observer // nil but in a derivation
}

// run does some work on one tree, within the evaluator's budget.
func (l *Linearizer) run(ctx context.Context, work func(*run)) error {
	err := budget.Run(ctx, eval.MaxSteps, func(meter *budget.Meter) {
		work(&run{Linearizer: l, Evaluator: eval.New(meter), ctx: ctx, meter: meter})
	})
	if errors.Is(err, budget.ErrExhausted) {
		return fmt.Errorf("linearizing the tree takes more than %s steps", diag.Digits(eval.MaxSteps))
	}
	return err
}

// stopAt ends the run with a failure, which it reports in the lin that led to it. If that is nil, it is
// reported at the module.
func (r *run) stopAt(failure *eval.Failure, lin *typed.Def) {
	if lin == nil {
		lin = &typed.Def{Site: r.Module.Site()}
	}
	r.meter.Stop(&Fault{Diagnostic: failure.Diagnostic(lin)})
}
