package concrete

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/parallel"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
)

// CheckOwn checks every definition in the user's own modules, and evaluates their lins. Of the library
// it checks what those need. It calls done after each definition, from any goroutine, and fails only if
// the context ends.
func CheckOwn(
	ctx context.Context, p *modules.Program, layouts *canonical.Layouts, done func(total int),
) ([]diag.Diagnostic, error) {
	symbols := ownSymbols(p)
	results := make([]*check.Result, len(symbols))
	further := make([][]diag.Diagnostic, len(symbols))
	err := parallel.Each(ctx, len(symbols), func(i int) (err error) {
		defer done(len(symbols))
		results[i], err = check.Symbol(ctx, symbols[i])
		if err != nil {
			return err
		}
		further[i], err = checkFurther(ctx, symbols[i], results[i], layouts)
		if err == nil && len(further[i]) == 0 && isClean(results[i]) {
			symbols[i].Clean.Store(true)
		}
		return err
	})
	if err != nil {
		return nil, err
	}

	// The diagnostics are gathered in the order of the symbols. A broken definition that many others need
	// is reported once.
	found := mixedVariants(results)
	reported := map[*check.Result]bool{}
	for i, r := range results {
		found = append(found, further[i]...)
		if r.Diagnostics != nil || r.Broken {
			found = append(found, r.Causes(reported)...)
		}
	}

	for _, m := range p.Modules {
		if m.Library {
			continue
		}
		excluded, err := check.Exclusions(ctx, m)
		if err != nil {
			return nil, err
		}
		found = append(found, excluded...)
	}
	return found, nil
}

// isClean tells whether there is nothing to report of a definition that has been checked and evaluated.
func isClean(r *check.Result) bool {
	term, isEvaluated := r.Canonical.Load().(*canonical.Term)
	return r.Diagnostics == nil && !r.Broken && (!isEvaluated || term.Mixed == nil)
}

// ownSymbols lists the definitions of the user's own modules, with each alternative of an overload. It leaves out
// those that are known to be clean.
func ownSymbols(p *modules.Program) []*modules.Symbol {
	var symbols []*modules.Symbol
	add := func(s *modules.Symbol) {
		if !s.Clean.Load() {
			symbols = append(symbols, s)
		}
	}
	for _, m := range p.Modules {
		// A functor is checked through its instantiations, unless it is the main module.
		if m.Library || (m.Syntax.Incomplete && m != p.Main) {
			continue
		}
		symbols = slices.Grow(symbols, len(m.Own))
		for _, s := range m.Own {
			add(s)
			for _, alternative := range s.Alternatives() {
				add(alternative)
			}
		}
	}
	return symbols
}

// checkFurther finds what checking a symbol's type does not: the faults in indices and in def equations, and
// those that show only when a lin, a lindef or a linref is evaluated.
func checkFurther(
	ctx context.Context, s *modules.Symbol, r *check.Result, layouts *canonical.Layouts,
) ([]diag.Diagnostic, error) {
	if s.Kind == modules.Cat || s.Kind == modules.Fun {
		return checkDeclaration(ctx, s, r)
	}

	// A functor's lins cannot be evaluated, since the opers of its interfaces have no bodies.
	isLinearization := s.Kind != modules.Lincat && r.Lincat != nil
	if !isLinearization || r.Broken || s.Module.Syntax.Incomplete {
		return nil, nil
	}
	term, err := canonical.Of(ctx, r, layouts)
	if err != nil || term.Failure == nil {
		return nil, err
	}
	return []diag.Diagnostic{*term.Failure}, nil
}

// checkDeclaration checks the defs of a fun, and then the indices of dependent types in it or in a cat.
func checkDeclaration(ctx context.Context, s *modules.Symbol, r *check.Result) ([]diag.Diagnostic, error) {
	if r.Signature == nil {
		return nil, nil
	}
	var found []diag.Diagnostic
	if s.Equations() != nil {
		var err error
		found, err = check.Equations(ctx, s)
		if err != nil || diag.HasErrors(found) {
			return found, err
		}
	}
	inIndices, err := tree.CheckIndices(ctx, s, r.Signature)
	return append(found, inIndices...), err
}
