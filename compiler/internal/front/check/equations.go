package check

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/internal/budget"
)

// Equations checks the def judgements of a function, such as "def double (Succ n) = Succ (Succ (double n))".
// They may be recursive, and nothing that is compiled depends on them, so they are kept out of the
// function's own result.
func Equations(ctx context.Context, fun *modules.Symbol) ([]diag.Diagnostic, error) {
	declared, err := Symbol(ctx, fun)
	if err != nil || declared.Signature == nil {
		return nil, err
	}
	c := newChecker(&chain{ctx: ctx}, fun)
	err = budget.Run(ctx, MaxSteps, func(meter *budget.Meter) {
		defer c.catchCycle()
		c.meter = meter
		c.equations(declared.Signature)
	})
	return c.result.Diagnostics, err
}

func (c *checker) equations(signature *Signature) {
	var first *syntax.Judgement
	for _, equation := range c.symbol.Equations() {
		// The list also holds the judgements "data C = f | g" that name the function.
		if equation.Form != syntax.Def || equation.Broken {
			continue
		}
		c.anchor = equation.Anchor
		name := equation.Names[0]

		if first == nil {
			first = equation
		}
		if len(equation.Patterns()) != len(first.Patterns()) {
			c.fail(name, diag.TypeMismatch, "this equation has %s, but the first one of %s has %d",
				diag.Count(len(equation.Patterns()), "pattern"), c.symbol.Name, len(first.Patterns()))
		}

		// Each equation has variables of its own.
		a := &abstractChecker{checker: c}
		rest := a.argumentPatterns(name, signature, equation.Patterns())
		a.tree(equation.Value, rest)
	}
}

// IsData tells whether a symbol, which may be nil, is a constructor of trees. A fun is one if it is
// declared as "data f : T", or is named in "data C = f | g".
func IsData(s *modules.Symbol) bool {
	if s == nil || s.Kind != modules.Fun || s.Type == nil {
		return false
	}
	if s.Type.Form == syntax.Data {
		return true
	}
	return slices.ContainsFunc(s.Equations(), func(j *syntax.Judgement) bool { return j.Form == syntax.DataOfCat })
}

// argumentPatterns checks the patterns that are given to a function of type f, binds their variables,
// and gives the type that is left.
func (a *abstractChecker) argumentPatterns(name syntax.Ident, f *Signature, patterns []syntax.Pattern) *Signature {
	if f != nil && len(patterns) > len(f.Args) {
		a.fail(name, diag.TypeMismatch, "%s takes %s, but is given %s",
			name.Name, diag.Count(len(f.Args), "argument"), diag.Count(len(patterns), "pattern"))
		f = nil
	}
	for i, p := range patterns {
		a.treePattern(p, argumentType(f, i))
	}
	if f == nil {
		return nil
	}
	return f.After(len(patterns))
}

// treePattern checks one pattern of an equation, and binds its variables. Wildcards and literals bind
// nothing, and are let pass.
func (a *abstractChecker) treePattern(p syntax.Pattern, expected *Signature) {
	switch p := p.(type) {
	case *syntax.ImplicitPattern:
		a.treePattern(p.Pattern, expected)
	case *syntax.AsPattern:
		a.bind(p.Name.Name, expected)
		a.treePattern(p.Pattern, expected)
	case *syntax.NamePattern:
		a.namedTreePattern(p, expected)
	}
}

// namedTreePattern checks a variable, or a constructor of trees with its arguments.
func (a *abstractChecker) namedTreePattern(p *syntax.NamePattern, expected *Signature) {
	named := a.lookUpName(p.Qualifier, p.Name)
	var constructor *Signature
	switch {
	case IsData(named.Symbol):
		constructor = a.need(named).Signature
	case isBareName(p):
		a.reportIfFunction(p.Name, named, expected)
		a.bind(p.Name.Name, expected)
		return
	case named.Symbol == nil:
		a.failUnknown(p.Qualifier, p.Name)
	default:
		a.fail(p.Name, diag.TypeMismatch, "%s is not declared with data, so it cannot be a pattern", p.Name.Name)
	}

	// The arguments are checked even after an error, since the right-hand side may use their variables.
	actual := a.argumentPatterns(p.Name, constructor, p.Args)
	if actual != nil && expected != nil && !actual.Equal(expected) {
		a.fail(p, diag.TypeMismatch, "expected a pattern of %s, but this one has type %s", expected, actual)
	}
}

// reportIfFunction warns of a variable in a pattern that has the name of a function which would fit there. Only a
// function that is declared with data is a constructor, so the variable matches every tree.
func (a *abstractChecker) reportIfFunction(name syntax.Ident, named target, expected *Signature) {
	if named.Symbol == nil || named.Kind != modules.Fun || expected == nil {
		return
	}
	signature := a.need(named).Signature
	if signature == nil || !signature.Equal(expected) {
		return
	}
	d := diag.New(a.site(name), diag.SuspiciousPattern,
		"%s is a variable here and matches every tree; to match the function, declare it with data and not with fun",
		name.Name)
	a.report(d.With(named.Site, "the function is declared here"))
}
