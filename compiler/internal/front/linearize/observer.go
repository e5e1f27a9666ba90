package linearize

import (
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// This file records what a derivation is made from: the calls of lins, and the route of each token through them.

// An observer gives each call of a basic function a node, and a child of it for each argument, which is called a slot.
// It seals the arguments and the result as those of a subtree are, so the nodes show in the routes of the tokens.
type observer struct {
	*run
	inquiry Inquiry

	linOf     map[*typed.Def]*calledLin // nil for a definition that is no lin
	funs      map[*tree.Tree]*modules.Symbol
	slots     map[*tree.Tree]bool
	values    map[*tree.Tree]shapedValue // before sealing
	constants map[*eval.Record]*modules.Symbol
}

type shapedValue struct {
	value eval.Value
	shape *canonical.Shape
}

// A calledLin is a lin that another refers to.
type calledLin struct {
	*check.Result
	fun *modules.Symbol
}

func newObserver(r *run, inquiry Inquiry) *observer {
	return &observer{
		run:       r,
		inquiry:   inquiry,
		linOf:     map[*typed.Def]*calledLin{},
		funs:      map[*tree.Tree]*modules.Symbol{},
		slots:     map[*tree.Tree]bool{},
		values:    map[*tree.Tree]shapedValue{},
		constants: map[*eval.Record]*modules.Symbol{},
	}
}

// Arity takes over no constant, since paradigms glue and match the strings of one, as in mkV "auf" machen_V.
func (o *observer) Arity(def *typed.Def) int {
	lin := o.findLin(def)
	if lin == nil || !o.inquiry.IsBasic(lin.fun) {
		return 0
	}
	return len(lin.ArgTypes)
}

func (o *observer) Invoke(def *typed.Def, args []eval.Value) eval.Value {
	lin := o.findLin(def)
	call := &tree.Tree{Head: lin.fun.Name, Cat: lin.Signature.Cat}
	o.funs[call] = lin.fun

	sealedArgs := make([]eval.Value, len(args))
	for i, arg := range args {
		slot := &tree.Tree{Cat: lin.Signature.Args[i].Cat}
		call.Args = append(call.Args, slot)
		o.slots[slot] = true
		sealedArgs[i] = o.sealAs(slot, arg, lin.ArgTypes[i], def)
	}
	return o.sealAs(call, o.Call(def, sealedArgs...), lin.Lincat, def)
}

func (o *observer) sealAs(node *tree.Tree, v eval.Value, t typed.Type, lin *typed.Def) eval.Value {
	shape := o.shapeOfType(node.Cat, t)
	o.values[node] = shapedValue{value: v, shape: shape}
	return o.seal(v, shape, origin{lin: lin, node: node})
}

// Note remembers the value of a lexical entry, by which it is known when it becomes an argument.
func (o *observer) Note(def *typed.Def, v eval.Value) {
	record, isRecord := v.(*eval.Record)
	if !isRecord {
		return
	}
	if lin := o.findLin(def); lin != nil {
		o.constants[record] = lin.fun
	}
}

// constantAt gives the function whose lin is the value of a node, or nil.
func (o *observer) constantAt(node *tree.Tree) *modules.Symbol {
	record, _ := o.values[node].value.(*eval.Record)
	return o.constants[record]
}

// findLin gives the lin that a definition is, or nil.
func (o *observer) findLin(def *typed.Def) *calledLin {
	if lin, isKnown := o.linOf[def]; isKnown {
		return lin
	}
	o.linOf[def] = nil
	for _, s := range o.lins.named(o.Module, def.Name) {
		if s.Site != def.Site {
			continue
		}
		checked, err := check.Symbol(o.ctx, s)
		if err != nil {
			o.meter.Stop(err)
		}
		fun := s.Module.Abstract.Find(modules.Fun, s.Name)
		if &checked.Def == def && checked.Signature != nil && fun != nil {
			o.linOf[def] = &calledLin{Result: checked, fun: fun}
		}
	}
	return o.linOf[def]
}

// A linIndex finds by name the lins of a module and of all that it imports.
type linIndex struct {
	once   sync.Once
	byName map[string][]*modules.Symbol
}

func (x *linIndex) named(main *modules.Module, name string) []*modules.Symbol {
	x.once.Do(func() {
		x.byName = map[string][]*modules.Symbol{}
		x.add(main, map[*modules.Module]bool{})
	})
	return x.byName[name]
}

func (x *linIndex) add(m *modules.Module, seen map[*modules.Module]bool) {
	if m == nil || seen[m] {
		return
	}
	seen[m] = true
	for _, s := range m.Own {
		if s.Kind == modules.Lin && m.Abstract != nil {
			x.byName[s.Name] = append(x.byName[s.Name], s)
		}
	}
	for _, imported := range m.Imports {
		x.add(imported, seen)
	}
}

// A place is the last step of a path into a phrase: to a field of a record, or to a cell of a table.
type place struct {
	outer  *place           // nil at the first step
	within *canonical.Shape // the record or the table
	number int              // of the field or of the index
}

func (r *run) placeBelow(outer *place, within *canonical.Shape, number int) *place {
	if r.observer == nil {
		return nil
	}
	return &place{outer: outer, within: within, number: number}
}

// A route is a phrase that a token passed through, with its place there.
type route struct {
	outer *route // nil at the root
	node  *tree.Tree
	place *place
}

// enter gives the origin of the tokens of a sealed string that lies in another.
func (r *run) enter(inner, outer origin) origin {
	if r.observer != nil {
		inner.route = &route{outer: outer.route, node: inner.node, place: inner.place}
	}
	return inner
}
