package canonical

import (
	"slices"
	"sort"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Term is the canonical form of a lin. It is immutable but for Reduced and Analysed.
//
// Its diagrams speak of three kinds of variable, numbered in this order: the indices of the result,
// the features of each argument, and the choices between variants of records or parameters. For
//
//	lin Mod a n = {s = \\num => a.s ! n.g ++ n.s ! num; g = n.g}
//
// where a has no feature, variable 0 is the index num, and variable 1 is the feature n.g. The one string is
// a Concat of two Refs, whose indices are those variables, and the one feature is variable 1.
type Term struct {
	*Frame

	// Strings has, for each constituent of the result, a string value of package eval whose run-time
	// texts are a *Ref or a Bound.
	Strings []eval.Value

	// Reduced and Analysed are where later stages keep what they have made of the term.
	Reduced, Analysed atomic.Value
}

// A Frame is all of a term but its strings. Words that are made alike share one.
type Frame struct {
	Result *Layout
	Args   []*Layout
	// Features has the number of each feature of the result.
	Features []*decision.Node
	// Defined is false where the lin gives variants {} for a record or a parameter.
	Defined *decision.Node
	// Choices counts the variables that are choices between variants.
	Choices int
	// Paradigm is that of a word, if it has one.
	Paradigm Paradigm
	// IsPlain tells that the term has a paradigm, and one word or special token in each cell.
	IsPlain bool

	// Taken lists the watched rows that the lin went through. Its result need not depend on them all.
	Taken []eval.Row
	// Mixed has the sites of the user's variants of parameters that the lin chooses among more than once.
	Mixed []source.Site
	// Failure is set, and the term is not to be used, if evaluation went wrong.
	Failure *diag.Diagnostic

	firstVars []int // the ID of the first variable of each argument, and then of the choices
}

// A Ref is a constituent of an argument, at some values of its indices, such as n.s ! num.
type Ref struct {
	Arg, Constituent int
	Indices          []*decision.Node // the number of each of the constituent's indices
}

// A Bound is the name of a variable that an argument binds, such as body.$0.
type Bound struct{ Arg, Variable int }

// IsRuntimeText marks the type for the evaluator.
func (*Ref) IsRuntimeText() {}

// IsRuntimeText marks the type for the evaluator.
func (Bound) IsRuntimeText() {}

// Inside lists the strings that a string value is made of. The caller must not change the list.
func Inside(v eval.Value) []eval.Value {
	switch v := v.(type) {
	case *eval.Concat:
		return []eval.Value{v.Left, v.Right}
	case *eval.Switch:
		return v.Cases
	case *eval.Variants:
		return v.Options
	case *eval.Pre:
		return append(slices.Clip(v.Options), v.Default)
	}
	return nil
}

// FeatureVar gives the variable of a feature of an argument.
func (t *Term) FeatureVar(arg, feature int) decision.Var {
	return decision.Var{
		ID:   int32(t.firstVars[arg] + feature),
		Size: int32(t.Args[arg].Features[feature].Size),
	}
}

// FirstChoice gives the ID of the first variable that is a choice between variants.
func (t *Term) FirstChoice() int { return t.firstVars[len(t.Args)] }

// FeatureOf tells which feature of which argument a variable is, if it is one.
func (t *Term) FeatureOf(v decision.Var) (arg, feature int, ok bool) {
	// Arguments with no feature start where the next one does, so it is the last start up to the ID that counts.
	arg = sort.SearchInts(t.firstVars, int(v.ID)+1) - 1
	if arg < 0 || arg == len(t.Args) {
		return 0, 0, false
	}
	return arg, int(v.ID) - t.firstVars[arg], true
}

// SlotOf describes a variable of any of the three kinds.
func (t *Term) SlotOf(v decision.Var) Slot {
	if arg, feature, ok := t.FeatureOf(v); ok {
		return t.Args[arg].Features[feature]
	}
	if int(v.ID) < len(t.Result.Indices) {
		return t.Result.Indices[v.ID]
	}
	return Slot{Path: []string{"variant"}, Type: typed.Ints(v.Size - 1), Size: int(v.Size)}
}
