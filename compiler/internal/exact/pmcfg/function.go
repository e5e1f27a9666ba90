package pmcfg

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/inhabit"
	"github.com/grafter-gf/grafter/internal/budget"
)

// What the parts of an expansion are taken to cost, against MaxBytes and MaxSteps.
const (
	bytesPerEntry      = 64 // of a list or a map, besides its contents
	bytesPerNumber     = 4
	stepsPerProduction = 64
	stepsPerMerge      = 8
)

// An expansion is the work on one function. It gives the variables of the function's term their values, one
// combination at a time, and reads a production off the term for each.
type expansion struct {
	*expander
	function *concrete.Function
	term     *canonical.Term
	meter    *budget.Meter

	assigned []int32 // the present values of the result's indices and the arguments' features, by variable
	choices  choices // the present variants of records and parameters
	buffer   []byte  // for the sequence or the key that is being made
	cells    []int32 // for the row that is being made

	// rowCaches has one for each constituent. It is nil for a function with no arguments, which would not gain.
	rowCaches []rowCache

	// The fragment has each sequence, row, body and set once. These maps find them.
	fragment
	sequenceIndex map[Sequence]int32
	rowIndex      map[string]int32
	bodyIndex     map[string]int32
	setIndex      map[string]int32
}

// A rowCache remembers the rows of one constituent. A constituent mostly reads few of the arguments' features, so
// many productions have the same row for it.
type rowCache struct {
	partition *partition
	rows      map[string]int32 // by the partition's key
}

func (e *expander) newExpansion(meter *budget.Meter, f *concrete.Function) *expansion {
	return &expansion{
		expander:      e,
		function:      f,
		term:          f.Term,
		meter:         meter,
		assigned:      make([]int32, f.Term.FirstChoice()),
		sequenceIndex: map[Sequence]int32{},
		rowIndex:      map[string]int32{},
		bodyIndex:     map[string]int32{},
	}
}

// expandFunction makes the productions of one function. Past a limit it stops the meter.
func (e *expander) expandFunction(meter *budget.Meter, f *concrete.Function) fragment {
	if len(f.Args) == 0 {
		return e.expandWord(meter, f)
	}
	x := e.newExpansion(meter, f)

	// Cases that the term does not tell apart give the same production, so only one of each set is tried.
	sets := x.argumentSets(x.partitionTerm())
	x.expandCombinations(sets, make([]int32, 0, len(sets)))

	x.orderVariants()

	// Sets that differ in one production may still be alike in another.
	for arg := range slices.Backward(f.Args) {
		x.mergeOnArgument(arg)
	}
	return x.fragment
}

// partitionTerm gives the partition of the whole term, and keeps that of each constituent for its cache.
func (x *expansion) partitionTerm() *partition {
	whole := x.newPartition()
	whole.refineByDiagram(x.term.Defined)
	for _, feature := range x.term.Features {
		whole.refineByDiagram(feature)
	}
	for _, text := range x.term.Strings {
		own := x.newPartition()
		own.refineByText(text)
		whole.refineByPartition(own)
		x.rowCaches = append(x.rowCaches, rowCache{partition: own, rows: map[string]int32{}})
	}
	return whole
}

// argumentSets gives, for each argument, the sets into which a partition sorts its cases. It refuses a function
// with too many combinations of them before any is made.
func (x *expansion) argumentSets(p *partition) [][]int32 {
	x.setIndex = map[string]int32{}
	sets := make([][]int32, len(x.function.Args))
	combinations := 1
	for arg := range sets {
		for _, cases := range p.groupCases(arg) {
			sets[arg] = append(sets[arg], internList(x, cases, x.setIndex, &x.sets))
		}
		combinations = typed.Times(combinations, len(sets[arg]))
	}
	if combinations > MaxProductions {
		f := x.function
		x.meter.Stop(tooLarge(f, "%s expands to more than %s rules", f.Name, diag.Digits(MaxProductions)))
	}
	x.refuseHugeWork(combinations)
	return sets
}

// expandCombinations makes the productions for each way to choose a set for the arguments after those that have one.
func (x *expansion) expandCombinations(sets [][]int32, chosen []int32) {
	arg := len(chosen)
	if arg == len(sets) {
		x.addProductions(chosen)
		return
	}
	category := x.function.Args[arg]
	for _, set := range sets[arg] {
		if !category.Literal {
			// The first case stands for the whole set.
			offset := x.sets[set][0] - x.Categories[category.Index].First
			x.assign(arg, x.values[category.Index].Tuples()[offset])
		}
		x.expandCombinations(sets, append(chosen, set))
	}
}

// assign gives the features of an argument their values.
func (x *expansion) assign(arg int, tuple inhabit.Tuple) {
	const bytesPerValue = 2
	for feature := range len(tuple) / bytesPerValue {
		variable := x.term.FeatureVar(arg, feature)
		x.assigned[variable.ID] = int32(tuple.At(feature))
	}
}

// An outcome is what a function gives for some arguments and one choice of variants.
type outcome struct {
	body   int32
	result inhabit.Tuple
}

// addProductions makes those for the present values of the arguments, one for each different outcome.
func (x *expansion) addProductions(args []int32) {
	var seen map[outcome]bool // Most terms make no choice, and never need the map.
	rows := make([]int32, len(x.term.Strings))
	for {
		x.meter.Spend(stepsPerProduction + len(rows) + len(x.term.Features))
		o, isDefined := x.evaluate(rows)
		if isDefined && !seen[o] {
			p := localProduction{body: o.body, result: o.result, args: slices.Clone(args), variant: int32(len(seen))}
			if len(x.choices) > 0 {
				if seen == nil {
					seen = map[outcome]bool{}
				}
				seen[o] = true
			}
			x.account(bytesPerEntry + len(o.result) + bytesPerNumber*len(args))
			x.productions = append(x.productions, p)
		}
		if !x.choices.next() {
			return
		}
	}
}

// orderVariants numbers the bodies anew, with those of the first variant first, since a runtime tries them in that
// order. One that is the first variant for some arguments and the second for others becomes two bodies.
func (x *expansion) orderVariants() {
	isLaterVariant := func(p localProduction) bool { return p.variant > 0 }
	if !slices.ContainsFunc(x.productions, isLaterVariant) {
		return
	}
	slices.SortStableFunc(x.productions, func(a, b localProduction) int { return int(a.variant - b.variant) })

	type variantBody struct{ variant, body int32 }
	numbers := map[variantBody]int32{}
	var bodies [][]int32
	for i, p := range x.productions {
		key := variantBody{variant: p.variant, body: p.body}
		number, ok := numbers[key]
		if !ok {
			number = int32(len(bodies))
			numbers[key] = number
			bodies = append(bodies, x.bodies[p.body])
		}
		x.productions[i].body = number
	}
	x.bodies = bodies
}

// evaluate reads the term under the present values and choices. It is not defined where the lin gives variants {}.
// The rows are room to work in, one for each constituent.
func (x *expansion) evaluate(rows []int32) (o outcome, isDefined bool) {
	if x.valueOf(x.term.Defined) == 0 {
		return outcome{}, false
	}
	var features []byte
	for _, feature := range x.term.Features {
		features = inhabit.AppendValue(features, x.valueOf(feature))
	}
	for constituent := range rows {
		rows[constituent] = x.rowOf(constituent)
	}
	return outcome{body: internList(x, rows, x.bodyIndex, &x.bodies), result: inhabit.Tuple(features)}, true
}

// rowOf gives the row of a constituent under the present values, from its cache if it can.
func (x *expansion) rowOf(constituent int) int32 {
	// The key says nothing of variants, so a row that depends on one is made anew each time.
	if x.rowCaches == nil || x.rowCaches[constituent].partition.readsChoice {
		return x.makeRow(constituent)
	}
	cache := &x.rowCaches[constituent]
	x.buffer = cache.partition.appendKey(x.buffer[:0])
	row, ok := cache.rows[string(x.buffer)]
	if !ok {
		key := string(x.buffer) // Making the row overwrites the buffer.
		row = x.makeRow(constituent)
		cache.rows[key] = row
	}
	return row
}

func (x *expansion) makeRow(constituent int) int32 {
	indices := x.term.Result.Constituents[constituent].Indices
	x.cells = x.appendCells(x.cells[:0], x.term.Strings[constituent], indices)
	return internList(x, x.cells, x.rowIndex, &x.rows)
}

// internList gives the place of a list among the rows, bodies or sets of the fragment. If it is new, a copy is added.
func internList[T ~int32](x *expansion, list []T, index map[string]int32, lists *[][]T) int32 {
	x.buffer = appendKey(x.buffer[:0], list)
	number, ok := index[string(x.buffer)]
	if !ok {
		x.account(2*bytesPerNumber*len(list) + bytesPerEntry) // It is kept twice: as a list, and as a key.
		number = int32(len(*lists))
		*lists = append(*lists, slices.Clone(list))
		index[string(x.buffer)] = number
	}
	return number
}

// account counts memory against MaxBytes, which all the functions of the grammar share.
func (x *expansion) account(bytes int) {
	total := x.bytes.Add(int64(bytes))
	if total > MaxBytes {
		x.meter.Stop(tooManyBytes())
	}
}

func tooManyBytes() error {
	const advice = "the rule-blowup warnings name its largest functions"
	return tooLarge(nil, "the expanded grammar takes more than %d MiB; %s", MaxBytes>>20, advice)
}
