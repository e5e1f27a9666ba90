package linearize

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
)

// An Inquiry tells what a derivation is to show.
type Inquiry struct {
	// IsBasic tells whether a function has a node of its own wherever it is called, with nothing shown of its insides.
	IsBasic func(fun *modules.Symbol) bool
	// IsKept tells the same of a function of the tree, though not of its calls.
	IsKept func(fun *modules.Symbol) bool
	// Citation names the parameter values of a category's dictionary form, if that is not its first.
	Citation func(category string) []string
}

// A Derivation is a tree in which each function that is not basic has given way to the basic ones that its lin calls.
// With lin Ask x = mkUtt (mkNP x), the tree Ask Owl has the derivation UttNP (MassNP Owl).
type Derivation struct {
	Tree   *tree.Tree
	Pieces []DerivedPiece
	Nodes  map[*tree.Tree]*DerivedNode // those that have words
}

// A DerivedPiece has its Node in the derivation.
type DerivedPiece struct {
	Piece
	// Form is nil if the piece is not a part of a lin's value, as a literal is not.
	Form *Form
}

// A DerivedNode has what is known of a node of a derivation.
type DerivedNode struct {
	// Fun is the function that names the node. An entry that a lin makes on the spot is named after that lin.
	Fun *modules.Symbol
	// IsMixed tells that the children are not the function's arguments, but phrases that its lin made.
	IsMixed bool
	// Fields gives for each piece under the node, by its number, the field of the node's phrase that it lies in.
	Fields map[int]string
}

// Derive is Trace for the derivation of a tree.
func (l *Linearizer) Derive(ctx context.Context, t *tree.Tree, sentence string, inquiry Inquiry) (*Derivation, error) {
	const withCalls, withoutCalls = true, false
	plain, err := l.derive(ctx, t, sentence, inquiry, withoutCalls)
	if err != nil || l.isAllKept(t, inquiry) {
		return plain, err
	}

	// To observe a call seals its strings. That fails a lin which goes on to glue them, and may order variants anew.
	expanded, err := l.derive(ctx, t, sentence, inquiry, withCalls)
	isSameText := func(a, b DerivedPiece) bool { return a.Text == b.Text && a.Join == b.Join }
	if err != nil || !slices.EqualFunc(plain.Pieces, expanded.Pieces, isSameText) {
		return plain, ctx.Err()
	}
	return expanded, nil
}

// isAllKept tells whether a tree is its own derivation.
func (l *Linearizer) isAllKept(t *tree.Tree, inquiry Inquiry) bool {
	if fun := l.funOf(t); fun != nil && !inquiry.IsKept(fun) {
		return false
	}
	isExpanded := func(arg *tree.Tree) bool { return !l.isAllKept(arg, inquiry) }
	return !slices.ContainsFunc(t.Args, isExpanded)
}

// funOf gives the function at a node of the tree, or nil if it has something else.
func (l *Linearizer) funOf(t *tree.Tree) *modules.Symbol {
	if t.Kind != tree.Function {
		return nil
	}
	return l.Module.Abstract.Find(modules.Fun, t.Head)
}

func (l *Linearizer) derive(
	ctx context.Context, t *tree.Tree, sentence string, inquiry Inquiry, withCalls bool,
) (d *Derivation, err error) {
	err = l.run(ctx, func(r *run) {
		r.observer = newObserver(r, inquiry)
		if withCalls {
			r.Observer = r.observer
		}
		pieces := r.trace(t, sentence)

		b := &builder{observer: r.observer}
		b.Nodes = map[*tree.Tree]*DerivedNode{}
		root := b.newUse(t, nil)
		for i, piece := range pieces {
			b.Pieces = append(b.Pieces, DerivedPiece{Piece: piece})
			b.follow(root, i, piece.route)
		}
		b.Tree = b.finish(root, nil, nil)
		d = &b.Derivation
	})
	return d, err
}

// A builder makes a derivation from the routes of its pieces.
type builder struct {
	*observer
	Derivation
}

// A use is a node at one place in the derivation. A lin may pass one phrase to several calls, and it then has several.
type use struct {
	node     *tree.Tree
	fun      *modules.Symbol // of the node, or for a slot that of the nearest function of the tree above it
	author   *modules.Symbol // the nearest function of the tree, at or above the node
	isBasic  bool
	children []*use
	own      []int          // the numbers of the pieces that it made
	places   map[int]*place // of all the pieces that passed through it
}

func (b *builder) newUse(node *tree.Tree, parent *use) *use {
	u := &use{node: node, places: map[int]*place{}}
	switch {
	case b.slots[node]:
		u.author = parent.author
		u.fun = u.author
	case b.funs[node] != nil:
		u.author = parent.author
		u.fun = b.funs[node]
		u.isBasic = true
	default:
		u.fun = b.funOf(node)
		u.author = u.fun
		u.isBasic = u.fun == nil || b.inquiry.IsKept(u.fun)
	}
	return u
}

// follow adds the uses on the route of a piece.
func (b *builder) follow(root *use, piece int, last *route) {
	var steps []*route
	for step := last; step != nil; step = step.outer {
		steps = append(steps, step)
	}
	b.Spend(len(steps))

	at := root
	for _, step := range slices.Backward(steps) {
		isInside := at.isBasic && !slices.Contains(at.node.Args, step.node)
		if step.node != at.node && isInside {
			continue
		}
		if step.node != at.node {
			at = b.childOf(at, step.node)
		}
		at.places[piece] = step.place
	}
	at.own = append(at.own, piece)
}

func (b *builder) childOf(parent *use, node *tree.Tree) *use {
	child := parent.find(node)
	if child == nil {
		child = b.newUse(node, parent)
		parent.children = append(parent.children, child)
	}
	return child
}

func (u *use) find(node *tree.Tree) *use {
	for _, child := range u.children {
		if child.node == node {
			return child
		}
	}
	return nil
}

// hasOnlyArguments tells whether the lin made no phrase of its own that has words.
func (u *use) hasOnlyArguments() bool {
	isMade := func(child *use) bool { return !slices.Contains(u.node.Args, child.node) }
	return !slices.ContainsFunc(u.children, isMade)
}

// finish gives the node for a use. Those that only passed the phrase on are left out: top is the first of them, or
// nil, and slot is the last of them that is a slot.
func (b *builder) finish(u, top, slot *use) *tree.Tree {
	if top == nil {
		top = u
	}
	if b.slots[u.node] {
		slot = u
	}
	passesOn := !u.isBasic && u.own == nil && len(u.children) == 1
	if passesOn && (slot != nil || !u.hasOnlyArguments()) {
		return b.finish(u.children[0], top, slot)
	}

	node := &tree.Tree{Kind: u.node.Kind, Head: u.node.Head, Cat: u.node.Cat}
	derived := &DerivedNode{Fun: u.fun, Fields: map[int]string{}}
	b.Nodes[node] = derived
	for piece, place := range top.places {
		derived.Fields[piece] = place.field()
	}

	source := u
	switch {
	case !u.isBasic && u.children == nil && slot != nil:
		// This is a lexical entry. The slot knows its category, and has it with that category's fields.
		source = slot
		node.Cat = slot.node.Cat
		if constant := b.constantAt(u.node); constant != nil {
			derived.Fun = constant
		}
		node.Head = derived.Fun.Name
	case !b.slots[u.node] && u.hasOnlyArguments():
		for _, arg := range u.node.Args {
			node.Args = append(node.Args, b.finishArgument(u, arg))
		}
	default:
		derived.IsMixed = true
		node.Head = derived.Fun.Name
		for _, child := range u.children {
			node.Args = append(node.Args, b.finish(child, nil, nil))
		}
	}

	for _, i := range u.own {
		piece := &b.Pieces[i]
		place := source.places[i]
		piece.Node = node
		piece.Field = place.field()
		piece.Form = b.formAt(source.node, place, node.Args == nil)
	}
	return node
}

// finishArgument keeps an argument that has no words too, since a rule may ask for it: (UseCl ? PNeg ?).
func (b *builder) finishArgument(parent *use, arg *tree.Tree) *tree.Tree {
	if child := parent.find(arg); child != nil {
		return b.finish(child, nil, nil)
	}
	if constant := b.constantAt(arg); constant != nil && b.slots[arg] {
		return &tree.Tree{Head: constant.Name, Cat: arg.Cat}
	}
	return arg
}
