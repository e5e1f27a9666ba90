package canonical

import (
	"context"
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// maxLayoutSteps bounds the flattening of one type.
const maxLayoutSteps = eval.MaxSteps / 10

// NewLayout flattens a type.
func NewLayout(t typed.Type) *Layout {
	l := &Layout{}
	err := budget.Run(context.Background(), maxLayoutSteps, func(meter *budget.Meter) {
		f := &flattener{Layout: l, eval: eval.New(meter), meter: meter}
		l.Root = f.shape(t, nil, nil)
	})
	if err != nil && l.Problem == "" {
		l.Problem = "it is too large"
	}
	return l
}

// A flattener walks a type, and appends what it meets to the lists of a layout.
type flattener struct {
	*Layout
	eval  *eval.Evaluator
	meter *budget.Meter
}

// shape flattens the part of a type that a path leads to, inside tables that have some indices.
func (f *flattener) shape(t typed.Type, path []string, indices []int) *Shape {
	f.meter.Spend(1)
	s := &Shape{Type: t}
	firstConstituent := len(f.Constituents)
	firstFeature := len(f.Features)

	switch t := t.(type) {
	case *typed.RecordType:
		f.record(s, t, path, indices)
	case *typed.TableType:
		f.table(s, t, path, indices)
	case typed.Basic:
		s.Kind = String
		s.cells = 1
		f.Constituents = append(f.Constituents, Constituent{Path: path, Indices: indices})
	default:
		s.Kind = Param
		f.Features = f.appendAtoms(f.Features, t, path)
	}

	s.constituents = span{first: firstConstituent, count: len(f.Constituents) - firstConstituent}
	s.features = len(f.Features) - firstFeature
	f.requireRoom(len(f.Features))
	return s
}

// record fills in the shape of a record type.
func (f *flattener) record(s *Shape, t *typed.RecordType, path []string, indices []int) {
	s.Kind = Record
	for _, i := range t.FieldOrder() {
		field := f.shape(t.Fields[i], extended(path, t.Labels[i].Value()), indices)
		s.Labels = append(s.Labels, t.Labels[i])
		s.Fields = append(s.Fields, field)
		s.cells = min(typed.Huge, s.cells+field.cells)
	}
}

// table fills in the shape of a table type.
func (f *flattener) table(s *Shape, t *typed.TableType, path []string, indices []int) {
	s.Kind = Table
	s.Index = t.Index

	// Each atom of the table's index is an index of every constituent inside it.
	firstIndex := len(f.Indices)
	f.Indices = f.appendAtoms(f.Indices, t.Index, extended(path, partName(t.Index, 0)))
	s.indices = span{first: firstIndex, count: len(f.Indices) - firstIndex}
	indices = slices.Clip(indices)
	for i := range s.indices.count {
		indices = append(indices, firstIndex+i)
	}

	firstFeature := len(f.Features)
	s.Cell = f.shape(t.Cell, path, indices)
	s.cells = typed.Times(typed.Size(t.Index), s.Cell.cells)
	if s.cells > 0 && s.cells <= maxEnumerated {
		s.indexNumber = f.eval.Number(s.unknownIndex(f.eval), t.Index)
		f.indexNumbers = append(f.indexNumbers, s.indexNumber)
	}
	f.repeatFeatures(firstFeature, t.Index, path)
}

// repeatFeatures replaces the features from first on, which are those of a table's cell, by a copy for each
// value of its index. The type {g : Number => Gender} has the two features g Sg and g Pl.
func (f *flattener) repeatFeatures(first int, index typed.Type, path []string) {
	inCell := slices.Clone(f.Features[first:])
	size := typed.Size(index)
	f.requireRoom(first + typed.Times(size, len(inCell)))
	if len(inCell) == 0 {
		return
	}
	f.Features = f.Features[:first]
	for number := range size {
		for _, slot := range inCell {
			slot.Path = slices.Concat(path, []string{typed.Show(index, number)}, slot.Path[len(path):])
			f.Features = append(f.Features, slot)
		}
	}
}

// appendAtoms appends a slot for each atom of a parameter type.
func (f *flattener) appendAtoms(slots []Slot, t typed.Type, path []string) []Slot {
	f.meter.Spend(1)
	parts := typed.Parts(t)
	if parts == nil {
		size := typed.Size(t)
		if size > eval.MaxDomain {
			f.refuse("%s has more than %s values", t, diag.Digits(eval.MaxDomain))
		}
		f.requireRoom(len(slots) + 1)
		return append(slots, Slot{Path: path, Type: t, Size: size})
	}
	for i, part := range parts {
		name := partName(part, i)
		if r, ok := t.(*typed.RecordType); ok {
			name = r.Labels[i].Value()
		}
		slots = f.appendAtoms(slots, part, extended(path, name))
	}
	return slots
}

// partName names a part that has no label: by its type if that has a name, and else by its position.
func partName(t typed.Type, position int) string {
	if p, ok := t.(*typed.ParamType); ok {
		return p.Name
	}
	return fmt.Sprintf("i%d", position+1)
}

// extended gives a path with one more step, and leaves the original alone.
func extended(path []string, step string) []string { return append(slices.Clip(path), step) }

// requireRoom refuses the type if a list of so many slots, or one of the layout's own, is too long.
func (f *flattener) requireRoom(slots int) {
	if max(slots, len(f.Constituents), len(f.Indices)) > MaxParts {
		f.refuse("it has more than %s fields", diag.Digits(MaxParts))
	}
}

// refuse sets the layout's Problem and ends the flattening. It does not return.
func (f *flattener) refuse(format string, args ...any) {
	f.Problem = fmt.Sprintf(format, args...)
	f.meter.Stop(budget.ErrExhausted)
}
