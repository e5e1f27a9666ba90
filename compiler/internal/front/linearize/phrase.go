package linearize

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/abstract"
)

// phrase gives the sealed value of a tree, and the shape of its category.
func (r *run) phrase(t *tree.Tree) (eval.Value, *canonical.Shape) {
	shape := r.shapeOf(t.Cat)

	// A head with no lin is shown as text: a literal or a variable as it is, a metavariable as ?1, and a
	// function as [Name].
	text := t.Head
	switch t.Kind {
	case tree.Literal:
		kind, _ := abstract.LiteralKind(t.Cat)
		if r.guide != nil && kind != abstract.String {
			word := &sealed{text: r.spellings(kind, text), origin: origin{node: t}}
			return r.defaultPhrase(shape, word, r.firstValue), shape
		}
	case tree.Meta:
		// The parser gives "?" for a phrase of which the sentence has no word, whatever its parameters.
		if r.guide != nil {
			return r.seal(r.defaultPhrase(shape, eval.Empty, r.anyValue), shape, origin{node: t}), shape
		}
		r.metas++
		text += strconv.Itoa(r.metas)
	case tree.Function:
		lin := r.definition(modules.Lin, t.Head)
		if lin != nil && lin.Signature != nil {
			return r.applyLin(lin, t, shape), shape
		}
		text = "[" + text + "]"
	}
	return r.applyLindef(text, t, shape), shape
}

// applyLin applies the lin of a tree's function to the phrases of its arguments.
func (r *run) applyLin(lin *check.Result, t *tree.Tree, shape *canonical.Shape) eval.Value {
	if len(lin.ArgTypes) != len(t.Args) {
		d := diag.New(lin.Site, diag.TypeMismatch, "this lin was written for another type of %s", t.Head)
		r.meter.Stop(&Fault{Diagnostic: d})
	}
	args := make([]eval.Value, len(t.Args))
	for i, arg := range t.Args {
		// As in GF, $0 is the innermost variable.
		var variables []eval.Value
		for _, name := range slices.Backward(arg.Bound) {
			variables = append(variables, &sealed{text: typed.Word(name)})
		}
		phrase, argShape := r.phrase(arg)
		args[i] = canonical.WithBound(r.Evaluator, phrase, argShape, variables)
	}
	value := r.Call(&lin.Def, args...)
	if r.observer != nil {
		r.observer.values[t] = shapedValue{value: value, shape: shape}
	}
	return r.seal(value, shape, origin{lin: &lin.Def, node: t})
}

// applyLindef makes a phrase of a tree's category out of some text.
func (r *run) applyLindef(text string, t *tree.Tree, shape *canonical.Shape) eval.Value {
	word := &sealed{text: eval.Words(text), origin: origin{node: t}}
	lindef := r.definition(modules.Lindef, t.Cat)
	if lindef == nil {
		return r.defaultPhrase(shape, word, r.firstValue)
	}
	return r.seal(r.Call(&lindef.Def, word), shape, origin{lin: &lindef.Def, node: t})
}

// defaultPhrase has the word for every string. With firstValue for its parameters, it is the default lindef.
func (r *run) defaultPhrase(s *canonical.Shape, word eval.Value, param func(typed.Type) eval.Value) eval.Value {
	switch s.Kind {
	case canonical.Param:
		return param(s.Type)
	case canonical.Record:
		return eval.NewRecord(s.Labels, func(i int) eval.Value { return r.defaultPhrase(s.Fields[i], word, param) })
	case canonical.Table:
		return eval.NewTable(func(eval.Value) eval.Value { return r.defaultPhrase(s.Cell, word, param) })
	}
	return word
}

func (r *run) firstValue(t typed.Type) eval.Value { return r.numbered(t, 0) }

// definition gives a checked definition of the module, or nil if it has none.
func (r *run) definition(kind modules.Kind, name string) *check.Result {
	s := r.Module.Find(kind, name)
	if s == nil {
		return nil
	}
	checked, err := check.Symbol(r.ctx, s)
	if err != nil {
		r.meter.Stop(err)
	}
	if checked.Broken {
		r.meter.Stop(&check.BrokenError{Result: checked})
	}
	return checked
}

// shapeOf gives the shape of a category's lincat, which is {s : Str} if the module has none.
func (r *run) shapeOf(cat string) *canonical.Shape {
	var t typed.Type = typed.DefaultLincat
	lincat := r.definition(modules.Lincat, cat)
	if lincat != nil {
		t = lincat.Lincat
	}
	return r.shapeOfType(cat, t)
}

func (r *run) shapeOfType(cat string, t typed.Type) *canonical.Shape {
	layout := r.layouts.Of(t)
	if layout.Problem != "" {
		r.meter.Stop(fmt.Errorf("the lincat of %s is past a limit: %s", cat, layout.Problem))
	}
	return layout.Root
}

// numbered gives the value of a parameter type that has a number.
func (r *run) numbered(t typed.Type, number int) eval.Value {
	return r.Decode(t, r.Space.Leaf(number))
}
