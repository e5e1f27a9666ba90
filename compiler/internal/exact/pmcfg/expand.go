package pmcfg

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/parallel"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/unification/inhabit"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/portable"
)

// Options say what an expansion is for.
type Options struct {
	// AllLindefs asks for those of every category, which a runtime needs for ? and for a function with
	// no lin. Otherwise only the categories of bound variables get theirs.
	AllLindefs bool
	// Done is called after each function.
	Done func(total int)
}

// An expander is the work on one grammar. While functions are expanded in parallel, only its count of bytes changes.
type expander struct {
	*Grammar
	ctx    context.Context
	values inhabit.Values // the features that some phrase has, by category
	bytes  atomic.Int64   // an estimate of all that has been made
	// leastBytes is countLeastBytes, done once. It is nil if only one function is expanded.
	leastBytes func() int

	caseIDs         []map[inhabit.Tuple]ID // by category, and by the values of its features
	sequenceNumbers map[Sequence]int32
	coercionIDs     map[string]ID // by the key of the list of members
}

// Expand makes the exact grammar. Past a limit, the error is a *TooLargeError.
func Expand(ctx context.Context, source *concrete.Grammar, options Options) (*Grammar, error) {
	e := &expander{
		Grammar:     &Grammar{Source: source},
		ctx:         ctx,
		coercionIDs: map[string]ID{},
	}
	lindefs, linrefs, err := e.addCategories(options)
	if err != nil {
		return nil, err
	}

	// A lindef can give a category a case that no function gives it, so the lindefs come before the cases.
	// They can, because their one argument is a string.
	lindefFragments, err := e.expandLindefs(lindefs)
	if err != nil {
		return nil, err
	}
	if err := e.findCases(lindefFragments); err != nil {
		return nil, err
	}

	e.leastBytes = sync.OnceValue(e.countLeastBytes)
	fragments, err := e.expandAll(slices.Concat(linrefs, source.Functions), options.Done)
	if err != nil {
		return nil, err
	}
	linrefFragments, functionFragments := fragments[:len(linrefs)], fragments[len(linrefs):]
	e.makeRoom(functionFragments)

	// The order of linking decides the numbers of bodies, sequences and coercions.
	for i, c := range e.Categories {
		if lindefs[i].isWanted {
			c.Lindefs = e.link(lindefs[i].function, c, lindefFragments[i])
		}
		if linrefs[i] == nil {
			linrefFragments[i] = defaultLinref(c)
		}
		c.Linrefs = e.link(linrefs[i], oneString, linrefFragments[i])
	}
	for i, f := range source.Functions {
		for _, p := range e.link(f, e.Categories[f.Cat.Index], functionFragments[i]) {
			e.Productions[p.Result] = append(e.Productions[p.Result], p)
		}
	}
	return e.Grammar, nil
}

// makeRoom sizes the grammar's lists and maps for its words, since those of a lexicon would be copied often as they
// grew. There is a fragment for each function.
func (e *expander) makeRoom(fragments []fragment) {
	counts := make([]int, len(e.Productions))
	sequences := 0
	for i, f := range e.Source.Functions {
		if len(f.Args) > 0 {
			continue
		}
		sequences += len(fragments[i].sequences)
		for _, p := range fragments[i].productions {
			counts[e.caseIDs[f.Cat.Index][p.result]]++
		}
	}
	for id, count := range counts {
		e.Productions[id] = slices.Grow(e.Productions[id], count)
	}
	e.Bodies = make([]*Body, 0, len(fragments)+2*len(e.Categories)) // Each category has a lindef and a linref.
	e.Sequences = make([]Sequence, 0, sequences)
	e.sequenceNumbers = make(map[Sequence]int32, sequences)
}

// A lindef tells whether a category is to have one, and which.
type lindef struct {
	isWanted bool
	function *concrete.Function // nil if it is not wanted, or the source gives none
}

// addCategories lays out the fields of each category, and gives the lindef and the linref of each.
// A linref is nil where the source gives none.
func (e *expander) addCategories(options Options) (lindefs []lindef, linrefs []*concrete.Function, err error) {
	hasVariables := categoriesOfVariables(e.Source)
	lindefs = make([]lindef, len(e.Source.Categories))
	for i, source := range e.Source.Categories {
		category, err := newCategory(source)
		if err != nil {
			return nil, nil, err
		}
		e.Categories = append(e.Categories, category)

		ownLindef, lindefErr := e.Source.Lindef(e.ctx, source)
		ownLinref, linrefErr := e.Source.Linref(e.ctx, source)
		if err := errors.Join(lindefErr, linrefErr); err != nil {
			return nil, nil, err
		}
		linrefs = append(linrefs, ownLinref)
		if !source.Literal && (options.AllLindefs || hasVariables[source.Name]) {
			lindefs[i] = lindef{isWanted: true, function: ownLindef}
		}
	}
	return lindefs, linrefs, nil
}

// categoriesOfVariables gives the categories of which some function binds a variable, such as Ind in
// fun All : (Ind -> Prop) -> Prop.
func categoriesOfVariables(g *concrete.Grammar) map[string]bool {
	names := map[string]bool{}
	for _, f := range g.Functions {
		for _, arg := range f.Checked.Signature.Args {
			for _, variable := range arg.Args {
				names[variable.Cat] = true
			}
		}
	}
	return names
}

// newCategory finds the place of each field of a category. The cases are found later.
func newCategory(source *concrete.Category) (*Category, error) {
	layout := source.Layout
	if layout.Problem != "" || layout.Root.Cells() > MaxFields {
		return nil, tooLarge(nil, "the lincat of %s has more than %s strings", source.Name, diag.Digits(MaxFields))
	}
	c := &Category{Category: source, runs: layout.Runs(), places: make([]place, layout.Root.Cells())}
	for row, run := range c.runs {
		// The cells are visited in the order in which appendCells makes them: the last index moves fastest.
		indices := layout.Constituents[row].Indices
		cell := int32(0)
		var visit func(depth, field int)
		visit = func(depth, field int) {
			if depth == len(run.Strides) {
				c.places[field] = place{row: int32(row), cell: cell}
				cell++
				return
			}
			for value := range layout.Indices[indices[depth]].Size {
				visit(depth+1, field+value*run.Strides[depth])
			}
		}
		visit(0, run.First)
	}
	return c, nil
}

// expandLindefs gives a fragment for each category. It is empty where no lindef is wanted.
func (e *expander) expandLindefs(lindefs []lindef) ([]fragment, error) {
	functions := make([]*concrete.Function, len(lindefs))
	for i, l := range lindefs {
		functions[i] = l.function
	}
	fragments, err := e.expandAll(functions, nil)
	if err != nil {
		return nil, err
	}
	for i, l := range lindefs {
		if l.isWanted && l.function == nil {
			fragments[i] = defaultLindef(e.Categories[i])
		}
	}
	return fragments, nil
}

// findCases numbers the combinations of features that the phrases of each category have, counting the phrases that
// its lindef makes.
func (e *expander) findCases(lindefFragments []fragment) error {
	fromLindefs := map[*concrete.Category][]inhabit.Tuple{}
	for i, c := range e.Categories {
		for _, p := range lindefFragments[i].productions {
			fromLindefs[c.Category] = append(fromLindefs[c.Category], p.result)
		}
	}
	limits := inhabit.Limits{Tuples: MaxCases, Combinations: MaxProductions}
	values, err := inhabit.SolveWithin(e.ctx, e.Source, limits, fromLindefs)
	if err != nil {
		return err
	}
	e.values = values

	next := ID(0)
	for i, c := range e.Categories {
		if f := values[i].Overflow; f != nil {
			return tooLarge(f, "%s expands to more than %s rules, or gives %s more than %s combinations of parameters",
				f.Name, diag.Digits(MaxProductions), c.Name, diag.Digits(MaxCases))
		}
		e.caseIDs = append(e.caseIDs, map[inhabit.Tuple]ID{})
		if c.Literal {
			c.First = portable.Literals[c.Name]
			continue
		}
		// GF's runtime tries the cases in order, so where variants differ in their features, it shows in the text.
		order := c.Layout.FeatureOrder()
		slices.SortFunc(values[i].Tuples(), func(a, b inhabit.Tuple) int { return compareTuples(order, a, b) })
		c.First = next
		for _, tuple := range values[i].Tuples() {
			e.caseIDs[i][tuple] = next
			next++
		}
		c.Cases = next - c.First
	}
	e.Productions = make([][]Production, next)
	return nil
}

// compareTuples compares the values of some features, in their order.
func compareTuples(features []int, a, b inhabit.Tuple) int {
	for _, feature := range features {
		if a.At(feature) != b.At(feature) {
			return a.At(feature) - b.At(feature)
		}
	}
	return 0
}

// expandAll expands some functions in parallel. The fragment is empty for one that is nil or gives a literal.
func (e *expander) expandAll(functions []*concrete.Function, done func(total int)) ([]fragment, error) {
	fragments := make([]fragment, len(functions))
	errs := make([]error, len(functions))
	stopped := parallel.Each(e.ctx, len(functions), func(i int) error {
		f := functions[i]
		if f != nil && !f.Cat.Literal {
			fragments[i], errs[i] = e.expandWithinBudget(f)
		}
		if done != nil {
			done(len(functions))
		}
		return errs[i]
	})

	// Of several functions that are too large the first is named, and not the one that happened to fail soonest.
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	return fragments, stopped
}

// expandWithinBudget expands one function in at most MaxSteps.
func (e *expander) expandWithinBudget(f *concrete.Function) (fragment, error) {
	var result fragment
	err := budget.Run(e.ctx, MaxSteps, func(meter *budget.Meter) { result = e.expandFunction(meter, f) })
	if errors.Is(err, budget.ErrExhausted) {
		err = tooLarge(f, "expanding %s takes more than %s steps", f.Name, diag.Digits(MaxSteps))
	}
	return result, err
}
