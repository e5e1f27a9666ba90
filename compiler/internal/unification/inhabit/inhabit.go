// Package inhabit finds the values of features that some phrase of the grammar really has.
//
// A lincat allows many more than a grammar uses. With
//
//	lincat NP = {s : Str ; n : Number ; p : Person}
//
// and only the phrases "I" and "they", no NP has the second person, and none is a first person plural.
// Later stages leave out all that would be needed only for such values.
//
// # Vocabulary
//
//   - A category is inhabited if there is a phrase of it.
//   - A tuple has a value for each feature of one phrase, such as (Sg, P1).
//   - A projection is the tuples of a category, cut down to some of its features.
//   - A category overflows when its tuples are too many to keep or to find. It then keeps only the values of each
//     feature by itself, which allows too much but never too little.
package inhabit

import (
	"context"
	"math"

	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/internal/budget"
)

// Limits tell when a category overflows.
type Limits struct {
	Tuples       int // of one category
	Combinations int // of the tuples of one function's arguments
}

// The limits of Solve.
const (
	defaultTuples       = 8192
	defaultCombinations = 100_000
)

// unlimitedSteps is a budget that only the end of the context can stop. The Limits bound the work.
const unlimitedSteps = math.MaxInt / 2

// Solve computes the least values that the functions of a grammar are closed under.
// It fails only if the context ends.
func Solve(ctx context.Context, g *concrete.Grammar) (Values, error) {
	return SolveWithin(ctx, g, Limits{Tuples: defaultTuples, Combinations: defaultCombinations}, nil)
}

// SolveWithin is Solve with other limits, and with tuples that some categories are given from the start.
func SolveWithin(
	ctx context.Context, g *concrete.Grammar, limits Limits, given map[*concrete.Category][]Tuple,
) (Values, error) {
	values := make(Values, len(g.Categories))
	for i, c := range g.Categories {
		values[i] = newCategory(len(c.Layout.Features))
		if c.Literal {
			// A literal has phrases without having functions. Any features of theirs have the first value.
			values[i].add(make([]byte, valueSize*len(c.Layout.Features)))
		}
		for _, tuple := range given[c] {
			values[i].add([]byte(tuple))
		}
	}
	// Words that inflect alike have the same values.
	functions := concrete.WithoutRepeats(g.Functions, func(*concrete.Function) bool { return true })
	err := budget.Run(ctx, unlimitedSteps, func(meter *budget.Meter) {
		values.closeUnder(functions, limits, meter)
	})
	return values, err
}

// closeUnder applies functions to the values until they give no new ones.
func (values Values) closeUnder(functions []*concrete.Function, limits Limits, meter *budget.Meter) {
	// A function with no arguments gives all that it has at once.
	var withArguments []*producer
	for _, f := range functions {
		p := newProducer(f, values, limits, meter)
		if len(f.Args) == 0 {
			p.update()
		} else {
			withArguments = append(withArguments, p)
		}
	}

	for changed := true; changed; {
		changed = false
		for _, p := range withArguments {
			if p.update() {
				changed = true
			}
		}
	}
}
