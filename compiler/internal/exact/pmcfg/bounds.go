package pmcfg

// This file refuses an expansion before its work is done. Each count here is at most what that work would be charged.

import (
	"math"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// From so many combinations of its arguments, or cells in all of those, it pays to count before expanding a function.
const (
	manyCombinations = 1 << 16
	manyCells        = 1 << 22
)

// refuseHugeWork stops the meter if a function with some combinations of its arguments is sure to pass a limit.
func (x *expansion) refuseHugeWork(combinations int) {
	if typed.Times(combinations, x.term.Result.Root.Cells()) >= manyCells {
		// Counting is no part of the work, so its own steps are not charged.
		left := x.meter.Left()
		x.meter.Limit(math.MaxInt / 2)
		steps := x.leastSteps(combinations)
		x.meter.Limit(left)
		x.meter.Expect(steps)
	}
	if combinations >= manyCombinations && x.leastBytes != nil && x.leastBytes() > MaxBytes {
		x.meter.Stop(tooManyBytes())
	}
}

// leastSteps counts those for the productions, and for the cells of each different row.
func (x *expansion) leastSteps(combinations int) int {
	steps := combinations * stepsPerProduction
	if x.term.Defined != decision.True {
		return steps
	}
	costs := map[eval.Value]emitCost{}
	for constituent, text := range x.term.Strings {
		cells := x.combinationsOf(x.rowCaches[constituent].partition)
		for _, index := range x.term.Result.Constituents[constituent].Indices {
			cells = typed.Times(cells, x.term.Result.Indices[index].Size)
		}
		steps += min(typed.Times(cells, leastToEmit(text, costs).steps), MaxSteps)
	}
	return steps
}

// combinationsOf counts the ways to choose, for each argument, one of the sets into which a partition sorts its cases.
func (x *expansion) combinationsOf(p *partition) int {
	combinations := 1
	for arg := range x.function.Args {
		combinations = typed.Times(combinations, len(p.groupCases(arg)))
	}
	return combinations
}

// An emitCost tells how many steps emit takes for a string at least, and whether the string is sure to exist.
type emitCost struct {
	steps  int
	exists bool
}

func leastToEmit(text eval.Value, known map[eval.Value]emitCost) emitCost {
	if cost, ok := known[text]; ok {
		return cost
	}
	var cost emitCost
	switch text := text.(type) {
	case *eval.Concat:
		cost = leastToEmit(text.Left, known)
		if cost.exists { // Otherwise emit may not come to the right.
			right := leastToEmit(text.Right, known)
			cost = emitCost{steps: cost.steps + right.steps, exists: right.exists}
		}
	case *eval.Switch:
		cost = emitCost{steps: MaxSteps, exists: true}
		for _, c := range text.Cases {
			own := leastToEmit(c, known)
			cost = emitCost{steps: min(cost.steps, own.steps), exists: cost.exists && own.exists}
		}
	case spelling.Special:
		cost.exists = text != spelling.NonExist
	case typed.Word, eval.RuntimeText, *eval.Pre:
		cost.exists = true
	}
	cost.steps = min(cost.steps+1, MaxSteps)
	known[text] = cost
	return cost
}

// countLeastBytes counts those of the productions of all the functions.
func (e *expander) countLeastBytes() int {
	bytes := 0
	for _, f := range e.Source.Functions {
		if len(f.Args) == 0 || f.Cat.Literal || f.Term.Defined != decision.True {
			continue
		}
		combinations, err := e.countCombinations(f)
		if err != nil || combinations > MaxProductions {
			return 0 // The expansion will stop at this function, and can name it.
		}
		bytes += combinations * (bytesPerEntry + bytesPerNumber*len(f.Args))
	}
	return bytes
}

func (e *expander) countCombinations(f *concrete.Function) (combinations int, err error) {
	err = budget.Run(e.ctx, MaxSteps, func(meter *budget.Meter) {
		x := e.newExpansion(meter, f)
		combinations = x.combinationsOf(x.partitionTerm())
	})
	return combinations, err
}
