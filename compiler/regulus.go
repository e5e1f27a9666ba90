package compiler

import (
	"errors"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/compiler/internal/unification/normalize"
	"github.com/grafter-gf/grafter/compiler/internal/unification/regulus"
)

// writeRegulus completes an output that has the verdict so far. It changes the grammar that it is given.
func (t *target) writeRegulus(g *feature.Grammar, output Output) ([]Output, error) {
	err := normalize.Grammar(t.ctx, g, normalize.Options{NoLeftRecursion: t.options.NoLeftRecursion})
	if errors.Is(err, normalize.ErrTooLarge) {
		t.report(diag.New(t.main.Site(), diag.Limit, "%v when it is rewritten for Regulus%s", err, t.regulusAdvice()))
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	t.reportLeftRecursion(g)
	data, found := regulus.Write(g, t.comment(), t.main.Site())
	t.report(found...)

	output.Name = t.main.Name + Regulus.row().extensions[0]
	output.Data = data
	output.Rules = g.RuleCount()
	output.Overgenerates = output.Overgenerates || g.Overgenerates
	output.Incomplete = output.Incomplete || regulus.IsIncomplete(g)
	return []Output{output}, nil
}

// regulusAdvice ends the message about a grammar that has grown too large.
func (t *target) regulusAdvice() string {
	if t.options.NoLeftRecursion {
		return "; it may fit without --no-left-recursion, and -f gsl has no left recursion either"
	}
	return "; use fewer functions that add no word, or a narrower start category"
}

func (t *target) reportLeftRecursion(g *feature.Grammar) {
	var names []string
	for _, n := range g.LeftRecursive() {
		// A category that was split goes by the name of the whole.
		names = append(names, strings.TrimSuffix(n.Name, normalize.BasicSuffix))
	}
	if names == nil {
		return
	}
	t.report(diag.New(t.main.Site(), diag.LeftRecursion,
		"the Regulus grammar is left-recursive in %s; Regulus can parse with it, but its Nuance compiler passes "+
			"the recursion on, and Nuance refuses that; --no-left-recursion removes it", listNames(names)))
}
