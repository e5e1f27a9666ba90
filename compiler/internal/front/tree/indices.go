package tree

import (
	"context"
	"errors"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/internal/abstract"
)

// CheckIndices compares the indices of the dependent types in a cat or a fun, and in the defs of a fun. Package check
// has compared their backbones, and must have found no fault. It fails only if the context ends.
func CheckIndices(ctx context.Context, s *modules.Symbol, backbone *check.Signature) ([]diag.Diagnostic, error) {
	isDependent := func(arg *check.Signature) bool { return arg.Dependent }
	if s.Equations() == nil && !backbone.Dependent && !slices.ContainsFunc(backbone.Args, isDependent) {
		return nil, nil
	}

	signature := Signature(ctx, s.Module)
	f := &abstract.Function{Name: s.Name}
	found := checkJudgement(ctx, s, s.Type, func(t *translator, in scope) error {
		if s.Kind == modules.Cat {
			return abstract.CheckCategory(ctx, signature, &abstract.Category{Context: t.context(s.Type.Context(), in)})
		}
		f.Type = t.typ(s.Type.Type, in)
		return abstract.CheckFunction(ctx, signature, f)
	})
	if found != nil || f.Type == nil {
		return found, ctx.Err()
	}

	for _, def := range defsOf(s) {
		found = append(found, checkJudgement(ctx, s, def, func(t *translator, in scope) error {
			return abstract.CheckEquation(ctx, signature, f, t.equation(def, in))
		})...)
	}
	return found, ctx.Err()
}

// checkJudgement runs a check of one judgement of a symbol, and places its error.
func checkJudgement(
	ctx context.Context, s *modules.Symbol, j *syntax.Judgement, work func(*translator, scope) error,
) []diag.Diagnostic {
	var spans []source.Span
	err := translate(ctx, s, func(t *translator, in scope) {
		t.keepsPlaces = true
		fault := work(t, in)
		spans = t.spans
		if fault != nil {
			t.meter.Stop(fault)
		}
	})

	site := j.Anchor.At(j.Names[0].Span)
	if errors.Is(err, abstract.ErrLimit) {
		return []diag.Diagnostic{diag.New(site, diag.Limit, "%v", err)}
	}
	// Any other error is that of another declaration, and is reported there.
	fault, ok := errors.AsType[*abstract.Error](err)
	if !ok {
		return nil
	}
	if fault.Column > 0 {
		site.Span = spans[fault.Column-1]
	}
	return []diag.Diagnostic{diag.New(site, diag.TypeMismatch, "%s", fault.Message)}
}
