package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// TooLarge reports that a format is refused because the expansion of the grammar was stopped. The
// diagnostic stands at the costliest of the user's functions, or else at the module's header.
func TooLarge(plan *feature.Plan, format string, e *cfg.TooLargeError) diag.Diagnostic {
	const mostShown = 5
	costliest := e.Blame[:min(len(e.Blame), mostShown)]
	isLexical := e.Lexical > cfg.MaxProductions/2
	if isLexical {
		costliest = nil
	}

	site := plan.Module.Site()
	firstOwn := slices.IndexFunc(costliest, func(b cfg.Blame) bool { return b.Function.IsOwn() })
	if firstOwn >= 0 {
		site = costliest[firstOwn].Function.Site()
	}

	d := diag.New(site, diag.Limit, "%s is refused: %v", format, e)
	var names []string
	for _, b := range costliest {
		names = append(names, b.Function.Name)
		d = d.With(b.Function.Site(), "%s needs at least %s, for %s",
			b.Function.Name, diag.Count(b.Rules, "rule"), describeFeatures(b))
	}
	if names != nil {
		d.Message += ", most of them in " + strings.Join(names, ", ")
	}
	if isLexical {
		d.Message += ", most of them for the forms of words"
	}
	d.Message += "; use fewer functions or a narrower start category, or -f regulus, which does not expand parameters"
	return d
}

// describeFeatures lists the features over which a function's rules were multiplied.
func describeFeatures(b cfg.Blame) string {
	const mostShown = 8
	if len(b.Features) == 0 {
		return "the features that its users ask for"
	}
	var features []string
	for _, f := range b.Features {
		values := diag.Count(typed.Size(f.Type), "value")
		features = append(features, fmt.Sprintf("%s (%s of %s)", f.Name, values, f.Type))
	}
	return diag.List(features, mostShown)
}
