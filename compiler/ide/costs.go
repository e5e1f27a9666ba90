package ide

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A Cost tells how many rules the lin at a place takes.
type Cost struct {
	compiler.Location
	Text string
}

// Costs lists those of the lins in a file.
func (v *View) Costs(ctx context.Context, file string) ([]Cost, error) {
	d, err := v.open(ctx, file)
	if d == nil {
		return nil, err
	}
	return d.costs(d.hasLinOf)
}

// CostPlaces lists the places of the costs in a file, and counts no rules.
func (v *View) CostPlaces(ctx context.Context, file string) ([]compiler.Location, error) {
	return v.CostPlacesNear(ctx, Position{File: file}, math.MaxInt)
}

// CostPlacesNear lists at most a number of those places: the ones around a position.
func (v *View) CostPlacesNear(ctx context.Context, at Position, most int) ([]compiler.Location, error) {
	d, offset, err := v.openAt(ctx, at)
	if d == nil {
		return nil, err
	}
	plan, err := d.plan()
	if plan == nil {
		return nil, err
	}
	var spans []source.Span
	for _, f := range plan.Functions {
		if f.Lin != nil && d.hasLinOf(f) {
			spans = append(spans, f.Site().Span)
		}
	}

	if len(spans) > most {
		byStart := func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) }
		slices.SortFunc(spans, byStart)
		middle, _ := slices.BinarySearchFunc(spans, source.Span{Start: offset}, byStart)
		most = max(0, most)
		first := max(0, min(middle-most/2, len(spans)-most))
		spans = spans[first : first+most]
	}
	var places []compiler.Location
	for _, span := range spans {
		places = append(places, locate(d.file, span))
	}
	return places, nil
}

// CostsAt lists the costs at some places of a file.
func (v *View) CostsAt(ctx context.Context, file string, places []compiler.Location) ([]Cost, error) {
	d, err := v.open(ctx, file)
	if d == nil {
		return nil, err
	}
	isWanted := map[source.Span]bool{}
	for _, place := range places {
		isWanted[d.spanAt(place)] = true
	}
	return d.costs(func(f *concrete.Function) bool { return d.hasLinOf(f) && isWanted[f.Site().Span] })
}

// CostAt gives the cost whose place starts at a position.
func (v *View) CostAt(ctx context.Context, at Position) (*Cost, error) {
	d, offset, err := v.openAt(ctx, at)
	if d == nil {
		return nil, err
	}
	costs, err := d.costs(func(f *concrete.Function) bool { return d.hasLinOf(f) && f.Site().Start == offset })
	if len(costs) == 0 {
		return nil, err
	}
	return &costs[0], err
}

// hasLinOf tells whether a function's lin is in the document's text.
func (d *document) hasLinOf(f *concrete.Function) bool { return f.Site().Anchor.Path == d.file.Path }

// plan gives that of the main module of the program, or nil if it has none. So a functor's lins have the costs
// of the instantiation through which it is seen.
func (d *document) plan() (*feature.Plan, error) {
	options := d.view.Options(d.mainFile())
	if err := options.Validate(); err != nil {
		return nil, err
	}
	plan, err := d.view.state().Plan(d.ctx, d.program.Main, options.Start, options.Progress)
	return plan, cmp.Or(err, d.ctx.Err())
}

// costs lists those of the functions that pass a test.
func (d *document) costs(keep func(*concrete.Function) bool) ([]Cost, error) {
	plan, err := d.plan()
	if plan == nil {
		return nil, err
	}
	var costs []Cost
	for _, f := range plan.Functions {
		if f.Lin != nil && keep(f) {
			costs = append(costs, Cost{Location: d.locations(f.Site())[0], Text: d.costOf(plan, f)})
		}
	}
	return costs, d.ctx.Err()
}

// costOf counts a function's rules in the feature grammar, and with its parameters expanded if that makes several.
func (d *document) costOf(plan *feature.Plan, f *concrete.Function) string {
	fragment, err := plan.Fragment(d.ctx, f)
	if err != nil {
		return "too many rules to count"
	}
	text := diag.Count(fragment.RuleCount(), "rule")
	expansion, err := analysis.Expand(d.ctx, plan.Grammar, f, analysis.Quick)
	if err != nil {
		return text
	}
	isSeveral := expansion.Rules.BitLen() > 1
	if isSeveral {
		text += ", or " + expansion.String() + " with parameters expanded"
	}
	return text
}
