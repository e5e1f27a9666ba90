package canonical

import (
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// MaxParts bounds the features, the indices and the constituents of one category.
const MaxParts = 20_000

// A Layout is a linearization type, flattened. It is immutable.
type Layout struct {
	Root         *Shape
	Features     []Slot
	Indices      []Slot
	Constituents []Constituent
	// Problem says why the type is past a limit, or is "". The other fields are then incomplete.
	Problem string

	indexNumbers []*decision.Node // the indexNumber of each shape that has one
}

// A Slot describes a feature or an index. It holds an atom: a parameter that is not taken apart any further.
type Slot struct {
	Path []string // the labels, and the names of types and values, that lead to it
	Type typed.Type
	Size int // how many values the type has
}

// A Constituent is a string of a category, with the tables around it left open.
type Constituent struct {
	Path    []string // the labels that lead to it
	Indices []int    // positions in Layout.Indices, outermost table first
}

// A Shape is a part of a linearization type: a string, a parameter, a record or a table.
type Shape struct {
	Type typed.Type
	Kind ShapeKind
	// Labels and Fields are those of a record, without locks, in GF's order: s, then alphabetical.
	Labels []typed.Label
	Fields []*Shape
	// Index and Cell are those of a table.
	Index typed.Type
	Cell  *Shape

	indices      span // the atoms of a table's Index, in Layout.Indices
	constituents span // all that are in it, in Layout.Constituents
	features     int  // how many there are in it
	cells        int  // how many strings there are in it, over all index values
	// indexNumber gives the number of a table's index from the variables of its atoms. Only a table of
	// at most maxEnumerated cells has it.
	indexNumber *decision.Node
}

// A span is a stretch of one of a layout's lists.
type span struct{ first, count int }

// A ShapeKind tells what a shape is.
type ShapeKind uint8

// The kinds of shape.
const (
	String ShapeKind = iota
	Param
	Record
	Table
)

// HasStrings tells whether there is a string anywhere in the shape.
func (s *Shape) HasStrings() bool { return s.constituents.count > 0 }

// Cells counts the strings of the shape over all the values of its indices.
func (s *Shape) Cells() int { return s.cells }

// unknownIndex gives a table's index as a value made of the layout's index variables.
func (s *Shape) unknownIndex(e *eval.Evaluator) eval.Value {
	next := s.indices.first
	return e.Assemble(s.Index, func(t typed.Type) eval.Value {
		v := decision.Var{ID: int32(next), Size: int32(typed.Size(t))}
		next++
		return e.Decode(t, e.Space.Identity(v))
	})
}

// IndexVar gives the variable of an index, in the diagrams of a term whose result has this layout.
func (l *Layout) IndexVar(index int) decision.Var {
	return decision.Var{ID: int32(index), Size: int32(l.Indices[index].Size)}
}

// Fits tells whether a phrase of this layout can stand for one of another, whatever the names:
// it has the same constituents and features, and no value that the other lacks.
func (l *Layout) Fits(other *Layout) bool {
	if l == other {
		return true
	}
	isNoLarger := func(a, b Slot) bool { return a.Size <= b.Size }
	isAsLarge := func(a, b Slot) bool { return a.Size == b.Size }
	hasSameIndices := func(a, b Constituent) bool { return slices.Equal(a.Indices, b.Indices) }
	return slices.EqualFunc(l.Features, other.Features, isNoLarger) &&
		slices.EqualFunc(l.Indices, other.Indices, isAsLarge) &&
		slices.EqualFunc(l.Constituents, other.Constituents, hasSameIndices)
}

// Layouts remembers the layout of each type. Its zero value is ready, and it is safe for concurrent use.
type Layouts struct {
	known   sync.Map
	frames  frameTable // those of the words that have been evaluated
	scripts scriptTable
}

// Of gives the layout of a type.
func (ls *Layouts) Of(t typed.Type) *Layout {
	l, ok := ls.known.Load(t)
	if !ok {
		// Two goroutines may both flatten the type. The first to finish decides for both.
		l, _ = ls.known.LoadOrStore(t, NewLayout(t))
	}
	return l.(*Layout)
}
