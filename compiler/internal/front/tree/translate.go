package tree

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/internal/abstract"
	"github.com/grafter-gf/grafter/internal/budget"
)

// maxTranslated bounds the nodes of one declaration, since an oper that is written out may hold itself.
const maxTranslated = 200_000

// A translator turns the source of a declaration into the terms of package abstract.
type translator struct {
	meter *budget.Meter
	// If it keeps places, the Column of an expression is its position in spans, from 1.
	keepsPlaces bool
	spans       []source.Span
}

// translate does some work on the text of a symbol. The error may be abstract.ErrLimit.
func translate(ctx context.Context, s *modules.Symbol, work func(*translator, scope)) error {
	err := budget.Run(ctx, maxTranslated, func(meter *budget.Meter) {
		work(&translator{meter: meter}, scope{module: s.Module})
	})
	if errors.Is(err, budget.ErrExhausted) {
		return fmt.Errorf("writing out the lets and opers of %s takes %w", s.Name, abstract.ErrLimit)
	}
	return err
}

// defsOf lists the def judgements of a function.
func defsOf(fun *modules.Symbol) []*syntax.Judgement {
	isOther := func(j *syntax.Judgement) bool { return j.Form != syntax.Def || j.Broken }
	return slices.DeleteFunc(slices.Clone(fun.Equations()), isOther)
}

// resolve goes through lets, opers and type annotations.
func (t *translator) resolve(e syntax.Expr, in scope) resolution {
	r := resolution{expr: e, in: in}
	for isFinal := false; !isFinal; {
		t.meter.Spend(1)
		r, isFinal = r.in.step(r.expr)
	}
	return r
}

// context translates a list of hypotheses, of which each sees those before it.
func (t *translator) context(list []syntax.Hypothesis, in scope) []abstract.Hypothesis {
	hypotheses := make([]abstract.Hypothesis, len(list))
	for i, h := range list {
		hypotheses[i], in = t.hypothesis(h, in)
	}
	return hypotheses
}

func (t *translator) hypothesis(h syntax.Hypothesis, in scope) (abstract.Hypothesis, scope) {
	binder, after := in.withVariable(h.Binder)
	return abstract.Hypothesis{Binder: binder, Type: t.typ(h.Type, in)}, after
}

// typ translates a type whose backbone has been checked.
func (t *translator) typ(e syntax.Expr, in scope) *abstract.Type {
	result := &abstract.Type{}
	r := t.resolve(e, in)
	for {
		arrow, ok := r.expr.(*syntax.FuncType)
		if !ok {
			break
		}
		h, after := t.hypothesis(arrow.Arg, r.in)
		result.Hypotheses = append(result.Hypotheses, h)
		r = t.resolve(arrow.Result, after)
	}

	if name, ok := r.expr.(*syntax.Ident); ok {
		result.Category = name.Name
		return result
	}
	category := t.expr(r.expr, r.in)
	result.Category, result.Indices = category.Name, category.Args
	return result
}

func (t *translator) expr(e syntax.Expr, in scope) *abstract.Expr {
	result := t.resolved(t.resolve(e, in))
	if t.keepsPlaces && !in.inOther {
		t.spans = append(t.spans, e.Range())
		result.Column = int32(len(t.spans))
	}
	return result
}

func (t *translator) resolved(r resolution) *abstract.Expr {
	if r.variable != "" {
		return &abstract.Expr{Kind: abstract.Var, Name: r.variable}
	}
	switch e := r.expr.(type) {
	case *syntax.Ident:
		return abstract.NewCall(e.Name)
	case *syntax.Apply:
		args := make([]*abstract.Expr, len(e.Args))
		for i, arg := range e.Args {
			args[i] = t.expr(arg, r.in)
		}
		return t.expr(e.Func, r.in).Apply(args...)
	case *syntax.Lambda:
		binders := make([]abstract.Binder, len(e.Binders))
		for i, b := range e.Binders {
			binders[i], r.in = r.in.withVariable(b)
		}
		return t.expr(e.Body, r.in).Abstract(binders...)
	case *syntax.Implicit:
		return t.expr(e.Value, r.in).AsArgument(true)
	}
	if literal := literalOf(r.expr); literal != nil {
		return literal
	}
	// It is a metavariable, or something of a concrete syntax that the check of the backbone reports.
	return &abstract.Expr{Kind: abstract.Meta}
}

// literalOf translates an expression or a pattern that is a literal, and otherwise gives nil.
func literalOf(node any) *abstract.Expr {
	switch node := node.(type) {
	case *syntax.String:
		return abstract.NewString(node.Value)
	case *syntax.Int:
		return abstract.NewInt(node.Value)
	case *syntax.Float:
		return abstract.NewFloat(node.Value)
	}
	return nil
}

func (t *translator) equation(def *syntax.Judgement, in scope) abstract.Equation {
	patterns := t.patterns(def.Patterns(), &in)
	return abstract.Equation{Patterns: patterns, Value: t.expr(def.Value, in)}
}

// patterns translates some patterns, and adds their variables to the scope.
func (t *translator) patterns(list []syntax.Pattern, in *scope) []*abstract.Pattern {
	var patterns []*abstract.Pattern
	for _, p := range list {
		patterns = append(patterns, t.pattern(p, in))
	}
	return patterns
}

func (t *translator) pattern(p syntax.Pattern, in *scope) *abstract.Pattern {
	switch p := p.(type) {
	case *syntax.AsPattern:
		_, *in = in.withVariable(syntax.Binder{Ident: p.Name})
		inner := t.pattern(p.Pattern, in)
		return &abstract.Pattern{Kind: abstract.AsPattern, Name: p.Name.Name, Args: []*abstract.Pattern{inner}}
	case *syntax.ImplicitPattern:
		return &abstract.Pattern{Kind: abstract.ImplicitPattern, Args: []*abstract.Pattern{t.pattern(p.Pattern, in)}}
	case *syntax.NamePattern:
		// Any name but a constructor's is a new variable.
		if check.IsData(in.global(p.Qualifier.Name, p.Name.Name)) {
			return &abstract.Pattern{Kind: abstract.ConstructorPattern, Name: p.Name.Name, Args: t.patterns(p.Args, in)}
		}
		_, *in = in.withVariable(syntax.Binder{Ident: p.Name})
		return &abstract.Pattern{Kind: abstract.VariablePattern, Name: p.Name.Name}
	case *syntax.Wildcard:
		if p.Term != nil {
			return &abstract.Pattern{Kind: abstract.InaccessiblePattern, Expr: t.expr(p.Term, *in)}
		}
	}
	if literal := literalOf(p); literal != nil {
		return &abstract.Pattern{Kind: abstract.LiteralPattern, Expr: literal}
	}
	return &abstract.Pattern{Kind: abstract.VariablePattern, Name: abstract.Wildcard}
}
