package cfg

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/portable/arena"
)

// Options say what an expansion carries.
type Options struct {
	// Meanings asks for the meaning of each production.
	Meanings bool
	// Probabilities are those of the functions, by name. With nil there are no weights.
	Probabilities map[string]float64
	// Copies is nil unless the source stands in for a larger grammar. It then tells how many rules of that one each
	// rule stands for. They all count against the limit, which is a tenth higher, so that a close case is not refused.
	Copies func(head *feature.Nonterminal, r *feature.Rule) int
}

// An expander takes the features out of a grammar, from the start down.
//
// A nonterminal of the result is an instance: a nonterminal of the source with a set of values for each
// feature. A variable is split into its single values only if two places in a body must agree on it. So
//
//	S → NP(n, p) VP(n)
//
// gives one production for each number n, and the person p stays a set. The part of a body from a later
// split on is a helper, called its rest, so that the splits of one rule add up and do not multiply.
type expander struct {
	*Grammar
	Options
	setTable
	source    *feature.Grammar
	relations *feature.Relations // the values that some phrase of each nonterminal has
	// most is the number of productions past which the expansion is stopped.
	most int

	requests  tupleTable // a nonterminal's index, and the values that were asked for
	granted   []instance // by request
	instances tupleTable
	symbols   []Symbol   // by instance; noSymbol until a body uses it
	agenda    []instance // those that have a symbol, in order

	rests       tupleTable // a shape's number, the place of an item, and the values of the variables from there on
	restSymbols []Symbol
	tokens      map[eval.Value]Symbol
	shapes      map[*feature.Rule]*shape
	lexical     shape

	bodies arena.Arena[Symbol]
	key    []int32 // a buffer
	// These are stacks, since a rest is expanded in the middle of the body that uses it.
	valueStack      []valueSet
	bodyStack       []Symbol
	productionStack []Production
}

// Expand converts a feature grammar to a context-free one (section 4.1, "Conversion to CFG").
//
// The paper expands every parameter first and filters later, and notes in section 4.2 that this can
// exhaust memory. Expand makes only what the start reaches and some phrase has. The later transforms of
// the result are paid for from the meter too.
func Expand(ctx context.Context, meter *budget.Meter, source *feature.Grammar, options Options) *Grammar {
	e := newExpander(ctx, meter, source, options)
	e.run()
	e.Filter()
	return e.Grammar
}

func newExpander(ctx context.Context, meter *budget.Meter, source *feature.Grammar, options Options) *expander {
	relations, err := source.Inhabited(ctx)
	if err != nil {
		meter.Stop(err)
	}
	e := &expander{
		Grammar:   New(meter, nil),
		Options:   options,
		setTable:  newSetTable(),
		source:    source,
		relations: relations,
		most:      MaxProductions,
		tokens:    map[eval.Value]Symbol{},
		shapes:    map[*feature.Rule]*shape{},
	}
	e.Weighted = options.Probabilities != nil
	if options.Copies != nil {
		e.most += MaxProductions / 10
	}
	return e
}

func (e *expander) run() {
	start := e.source.Start
	anyValues := make([]bitset.Set, len(start.Features))
	e.Start = e.symbolOf(e.instanceWith(start, anyValues))
	for i := 0; i < len(e.agenda); i++ { // The agenda grows as bodies use new instances.
		head := e.agenda[i]
		n := e.nonterminalOf(head)
		sets := e.bitsetsOf(e.setsOf(head))
		for _, r := range n.Rules {
			e.meter.Spend(1)
			if mayHaveValues(r, sets) {
				e.expandRule(head, r)
			}
		}
		e.popProductions(e.symbols[head], 0)
	}
}

// mayHaveValues tests each feature of a rule's head by itself. Most rules are for other values, and this finds those
// without copying anything.
func mayHaveValues(r *feature.Rule, sets []bitset.Set) bool {
	for i, v := range r.Head {
		if r.Values[v] != "" && sets[i] != "" && !r.Values[v].Meets(sets[i]) {
			return false
		}
	}
	return true
}

// popProductions gives a nonterminal the productions that are on the stack above some height.
func (e *expander) popProductions(head Symbol, height int) {
	e.Nonterminals[head].Productions = slices.Clone(e.productionStack[height:])
	e.productionStack = e.productionStack[:height]
}

// pushValues gives a copy of some values, which lasts until the stack is cut back.
func (e *expander) pushValues(values []valueSet) []valueSet {
	height := len(e.valueStack)
	e.valueStack = append(e.valueStack, values...)
	return e.valueStack[height:]
}

// expandRule makes the productions of an instance that come from one rule.
func (e *expander) expandRule(head instance, r *feature.Rule) {
	s := e.shapeOf(r)
	e.valueStack = e.valueStack[:0]
	values := e.pushValues(s.values)
	if !e.narrow(values, r.Head, e.setsOf(head)) || !e.narrowToInhabited(s, 0, values) {
		return
	}
	e.refuseHugeSplit(s, values)

	n := e.nonterminalOf(head)
	weight := 1.0
	if r.Builds && e.Weighted {
		weight = e.Probabilities[r.Origin.Name]
	}
	copies := 1
	if e.Copies != nil {
		copies = e.Copies(n, r)
	}
	e.expandItems(s, 0, values, func(x expansion) {
		e.charge(s, copies)
		p := Production{Weight: weight}
		if e.Meanings && n.Meanings > 0 {
			p.Meaning = x.ruleMeaning(n.Meanings)
		}
		e.emit(x, p)
	})
}

// expandItems calls found with each expansion of a rule's items from one on. The body lasts only for that call.
func (e *expander) expandItems(s *shape, from int, values []valueSet, found func(expansion)) {
	items := s.rule.Body
	if from < len(items) && isDaughter(items[from]) {
		v, mustSplit := e.variableToSplit(s, from, values)
		if mustSplit {
			e.split(s, from, values, v, found)
			return
		}
	}

	height := len(e.bodyStack)
	end, isInhabited := e.pushBody(s, from, values)
	if isInhabited {
		found(expansion{shape: s, from: from, count: end - from, body: e.bodyStack[height:]})
	}
	e.bodyStack = e.bodyStack[:height]
}

// split expands a rule's items from one on for each value of a variable.
func (e *expander) split(s *shape, from int, values []valueSet, v int32, found func(expansion)) {
	height := len(e.valueStack)
	for value := range e.sets[values[v]].All() {
		chosen := e.pushValues(values)
		chosen[v] = e.only(value)
		if e.narrowToInhabited(s, from, chosen) {
			e.expandItems(s, from, chosen, found)
		}
		e.valueStack = e.valueStack[:height]
	}
}

// pushBody pushes the symbols for a rule's items from one on, and gives the place where a rest stands for the others.
func (e *expander) pushBody(s *shape, from int, values []valueSet) (end int, isInhabited bool) {
	for at := from; at < len(s.rule.Body); at++ {
		item := &s.rule.Body[at]
		if item.To == nil {
			e.bodyStack = append(e.bodyStack, e.tokenSymbol(item.Token))
			continue
		}

		// To split here would repeat all that came before, so the rest gets a helper.
		_, mustSplit := e.variableToSplit(s, at, values)
		if mustSplit {
			rest := e.restSymbol(s, at, values)
			e.bodyStack = append(e.bodyStack, rest)
			return at, true
		}

		used := e.instanceOf(s, at, values)
		if used == noInstance {
			return at, false
		}
		e.bodyStack = append(e.bodyStack, e.symbolOf(used))
	}
	return len(s.rule.Body), true
}

// restSymbol gives the helper for a rule's items from one on. It hands up the trees that they give.
func (e *expander) restSymbol(s *shape, from int, values []valueSet) Symbol {
	// Variables that only earlier items use are left out of the key, so that their values share a helper.
	e.key = append(e.key[:0], s.number, int32(from))
	for v, last := range s.lastUse {
		if last >= from {
			e.key = append(e.key, values[v])
		}
	}
	number, isNew := e.rests.number(e.key)
	if !isNew {
		return e.restSymbols[number]
	}

	name := "rest"
	if s.rule.Origin != nil {
		name = s.rule.Origin.Name
	}
	head := e.Add(name, true)
	e.restSymbols = append(e.restSymbols, head)
	height := len(e.productionStack)
	e.expandItems(s, from, values, func(x expansion) {
		e.charge(s, 1)
		trees := make([]*Meaning, len(s.treesFrom[from]))
		for i, tree := range s.treesFrom[from] {
			trees[i] = x.treeMeaning(tree)
		}
		e.emit(x, Production{Meaning: bundle(trees), Weight: 1})
	})
	e.popProductions(head, height)
	return head
}

func (e *expander) tokenSymbol(token eval.Value) Symbol {
	s, ok := e.tokens[token]
	if !ok {
		s = ^Symbol(len(e.Tokens))
		e.tokens[token] = s
		e.Tokens = append(e.Tokens, token)
	}
	return s
}

// emit pushes a production with the body of an expansion.
func (e *expander) emit(x expansion, p Production) {
	p.Body = e.bodies.Make(len(x.body))
	copy(p.Body, x.body)
	e.productionStack = append(e.productionStack, p)
}
