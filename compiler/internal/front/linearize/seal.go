package linearize

import (
	"cmp"

	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A sealed string is one of a finished phrase. The lin above may only concatenate it, so a lin that glues
// or matches an argument's text fails here just as it does when the grammar is compiled.
type sealed struct {
	text eval.Value
	origin
}

// IsRuntimeText marks the type for the evaluator.
func (*sealed) IsRuntimeText() {}

// An origin tells which lin, at which node of the tree, made a string, and for which field.
type origin struct {
	lin   *typed.Def  // nil for a string of the default lindef
	node  *tree.Tree  // nil for the name of a bound variable, which is not a phrase's own
	field typed.Label // the outermost label of the phrase that the string lies under, if there is one

	// These are nil but in a derivation.
	place *place // of the string in its phrase
	route *route // of a token, out from the phrase that made it
}

// seal makes the value of a phrase fit to be an argument. A phrase makes each of its choices between
// variants once, however often it is used, so every choice becomes a variable. Records and tables are
// sealed lazily, as they are read.
func (r *run) seal(v eval.Value, s *canonical.Shape, from origin) eval.Value {
	if failure, ok := v.(*eval.Failure); ok {
		r.stopAt(failure, from.lin)
	}
	if s.Kind != canonical.String && isEmptyVariants(v) {
		r.formless.note(from.lin)
	}
	switch s.Kind {
	case canonical.String:
		return &sealed{text: r.decideText(v), origin: from}
	case canonical.Param:
		return r.sealParam(v, s.Type)
	case canonical.Record:
		return r.sealRecord(r.Decide(v), s, from)
	}
	return r.sealTable(r.Decide(v), s, from)
}

func (r *run) sealParam(v eval.Value, t typed.Type) eval.Value {
	// A constant of the right type, which is the usual case, needs nothing.
	con, ok := v.(*typed.Con)
	if ok && con.Number >= 0 && con.Constructor.Type == t {
		return v
	}

	// Going by number also suits a lin that was written for another lincat of the same shape.
	renumbered := r.OnNumber(v, t, func(number int) eval.Value { return r.numbered(t, number) })
	return r.Decide(renumbered)
}

func (r *run) sealRecord(v eval.Value, s *canonical.Shape, from origin) eval.Value {
	return eval.NewRecord(s.Labels, func(i int) eval.Value {
		label := s.Labels[i]
		inField := origin{lin: from.lin, node: from.node, field: cmp.Or(from.field, label)}
		inField.place = r.placeBelow(from.place, s, i)
		return r.seal(r.Project(v, label), s.Fields[i], inField)
	})
}

func (r *run) sealTable(v eval.Value, s *canonical.Shape, from origin) eval.Value {
	// Each cell is sealed once, so that it has the same choices whichever index leads to it.
	cells := map[int]eval.Value{}
	cell := func(number int) eval.Value {
		if cells[number] == nil {
			inCell := from
			inCell.place = r.placeBelow(from.place, s, number)
			cells[number] = r.seal(r.Select(v, r.numbered(s.Index, number)), s.Cell, inCell)
		}
		return cells[number]
	}
	return eval.NewTable(func(index eval.Value) eval.Value { return r.OnNumber(index, s.Index, cell) })
}

// decideText gives each occurrence of variants in a string a choice of its own. It does not look into
// the strings of arguments, which are sealed and have theirs.
func (r *run) decideText(v eval.Value) eval.Value {
	r.Spend(1)
	switch v := v.(type) {
	case *eval.Concat:
		left := r.decideText(v.Left)
		right := r.decideText(v.Right)
		if left != v.Left || right != v.Right {
			return &eval.Concat{Left: left, Right: right}
		}
	case *eval.Switch:
		return &eval.Switch{Selector: v.Selector, Cases: r.decideTexts(v.Cases)}
	case *eval.Pre:
		return &eval.Pre{Default: r.decideText(v.Default), Prefixes: v.Prefixes, Options: r.decideTexts(v.Options)}
	case *eval.Variants:
		if len(v.Options) == 0 {
			return noVariants{}
		}
		choice := r.Space.Identity(r.NewVar(len(v.Options)))
		return &eval.Switch{Selector: choice, Cases: r.decideTexts(v.Options)}
	}
	return v
}

func (r *run) decideTexts(values []eval.Value) []eval.Value {
	decided := make([]eval.Value, len(values))
	for i, v := range values {
		decided[i] = r.decideText(v)
	}
	return decided
}
