package analysis

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// rulesPerSize bounds, generously, the Regulus rules that each unit of PaperRules' size can give.
const rulesPerSize = 4

// blowup reports a function that gives more than maxRules rules, in its expansion or in Regulus.
func blowup(ctx context.Context, plan *feature.Plan, f *concrete.Function, maxRules int) ([]diag.Diagnostic, error) {
	// Most functions are plain words, which give at most one rule for each cell of their tables.
	isSmallWord := len(f.Args) == 0 && f.Term.Choices == 0 && f.Cat.Layout.Root.Cells() <= maxRules
	if isSmallWord && (f.Term.IsPlain || !slices.ContainsFunc(f.Term.Strings, mayHaveVariants)) {
		return nil, nil
	}

	// A bound is cheap and going through the rules is not, so that is done only if a bound gives cause.
	var expansion Expansion
	isExpansionOver := false
	if mayExceed(plan.Grammar, f, maxRules) {
		var err error
		expansion, err = Expand(ctx, plan.Grammar, f, Thorough)
		if err != nil {
			return nil, err
		}
		isExpansionOver = expansion.Rules.Cmp(big.NewInt(int64(maxRules))) > 0
	}
	_, size := PaperRules(f.Term)
	if !isExpansionOver && size*rulesPerSize <= maxRules {
		return nil, nil
	}

	fragment, err := plan.Fragment(ctx, f)
	if tooLarge, ok := errors.AsType[*feature.TooLargeError](err); ok {
		return []diag.Diagnostic{diag.New(f.Site(), diag.RuleBlowup, "%v", tooLarge)}, nil
	}
	if err != nil {
		return nil, err
	}

	regulusRules := fragment.RuleCount()
	switch {
	case isExpansionOver:
		return []diag.Diagnostic{expansionBlowup(f, expansion, regulusRules, maxRules)}, nil
	case regulusRules > maxRules:
		return []diag.Diagnostic{regulusBlowup(f, size, regulusRules, maxRules)}, nil
	}
	return nil, nil
}

// mayHaveVariants tells whether a string of a word is more than one token sequence for each cell.
func mayHaveVariants(v eval.Value) bool {
	switch v := v.(type) {
	case typed.Word, spelling.Special:
		return false
	case *eval.Switch:
		return slices.ContainsFunc(v.Cases, mayHaveVariants)
	}
	return true
}

// regulusBlowup describes a function whose own tables are too large, whatever its arguments.
func regulusBlowup(f *concrete.Function, size, regulusRules, maxRules int) diag.Diagnostic {
	return diag.New(f.Site(), diag.RuleBlowup,
		"%s needs %s in Regulus, over the limit of %s: it has %s, and its tables have %s in all",
		f.Name, diag.Count(regulusRules, "rule"), diag.Digits(maxRules),
		diag.Count(len(f.Term.Strings), "constituent"), diag.Count(size, "row"))
}

// expansionBlowup describes a function that reads too many features, or has too many variants. It names
// the largest factors, and points at the declarations of their types.
func expansionBlowup(f *concrete.Function, expansion Expansion, regulusRules, maxRules int) diag.Diagnostic {
	const (
		mostFactors = 6
		mostFields  = 4
	)
	shown := expansion.Factors[:min(len(expansion.Factors), mostFactors)]
	var factors []string
	for _, factor := range shown {
		factors = append(factors, factor.Describe(mostFields))
	}
	if len(shown) < len(expansion.Factors) {
		factors = append(factors, fmt.Sprintf("%d more", len(expansion.Factors)-len(shown)))
	}
	variants := expansion.Variants()
	if expansion.Choices != nil {
		factors = append(factors, fmt.Sprintf("%s (%s)", diag.Count(variants, "variant"), expansion.DescribeChoices()))
	}
	product := strings.Join(factors, " × ")
	if variants.Mul(variants, productOf(expansion.Factors)).Cmp(expansion.Rules) > 0 {
		product = "at most " + product
	}

	plainRules, _ := PaperRules(f.Term)
	d := diag.New(f.Site(), diag.RuleBlowup,
		"%s expands to %s, over the limit of %s: %s. It takes %s in Regulus, and %s by the plain conversion",
		f.Name, expansion, diag.Digits(maxRules), product,
		diag.Digits(regulusRules), diag.Digits(plainRules))
	for _, factor := range shown {
		for _, field := range factor.Fields[:min(len(factor.Fields), mostFields)] {
			d = d.With(field.Declared, "%s", field)
		}
	}
	return d
}
