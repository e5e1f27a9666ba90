package feature

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/parallel"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A TooLargeError tells that the rules of a function are past a limit.
type TooLargeError struct{ Function *concrete.Function }

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("making the rules of %s takes more than %s steps", e.Function.Name, diag.Digits(eval.MaxSteps))
}

// A conversion is what one function has been converted to.
type conversion struct {
	rules         [][]*Rule      // by the constituent that is their head
	helpers       []*Nonterminal // each after those that it uses
	overgenerates bool
}

// A coverage tells for which of its constituents a function gets rules.
type coverage int

const (
	neededConstituents coverage = iota // those that the start category needs
	keptConstituents                   // all that can stand in a rule
)

// Convert converts every function that the start category needs. It calls done after each function.
// The plan's nonterminals become the grammar's, so it can be called only once.
func (p *Plan) Convert(ctx context.Context, done func(total int)) (*Grammar, error) {
	// A failure does not stop the other functions, so that the one reported is the first in the grammar,
	// whatever the scheduling.
	conversions := make([]conversion, len(p.Functions))
	failures := make([]error, len(p.Functions))
	words := &lexicon{plan: p, models: map[concrete.Inflection]model{}}
	err := parallel.Each(ctx, len(p.Functions), func(i int) error {
		conversions[i], failures[i] = words.convert(ctx, p.Functions[i])
		done(len(p.Functions))
		return nil
	})
	for _, failure := range failures {
		if failure != nil {
			return nil, failure
		}
	}
	if err != nil {
		return nil, err
	}

	c := newCollector()
	for _, category := range p.constituents {
		for _, planned := range category {
			c.grammar.Add(planned.nonterminal)
		}
	}
	p.makeRoom(conversions)
	for i, converted := range conversions {
		c.addHelpers(&converted)
		for constituent, rules := range converted.rules {
			head := p.constituents[p.Functions[i].Cat.Index][constituent].nonterminal
			head.Rules = append(head.Rules, rules...)
		}
	}
	p.addStart(c.grammar)
	if err := p.addLinref(ctx, c); err != nil {
		return nil, err
	}
	c.grammar.Narrow()
	return c.grammar, nil
}

// makeRoom gives each nonterminal room for all its rules, since the list of a lexicon would be copied often as it grew.
func (p *Plan) makeRoom(conversions []conversion) {
	counts := make([]int, p.declared)
	for i, f := range p.Functions {
		for constituent, rules := range conversions[i].rules {
			counts[p.constituents[f.Cat.Index][constituent].nonterminal.Index] += len(rules)
		}
	}
	for _, planned := range slices.Concat(p.constituents...) {
		planned.nonterminal.Rules = slices.Grow(planned.nonterminal.Rules, counts[planned.nonterminal.Index])
	}
}

// Fragment makes the rules of one function alone, for all its constituents. The nonterminals of its
// arguments are declared, and have no rules.
func (p *Plan) Fragment(ctx context.Context, f *concrete.Function) (*Grammar, error) {
	converted, err := p.convertFunction(ctx, f, keptConstituents)
	if err != nil {
		return nil, err
	}

	// The fragment gets copies of the nonterminals, so that the plan can be used again.
	c := newCollector()
	for _, category := range p.constituents {
		for _, planned := range category {
			c.grammar.Add(new(*planned.nonterminal))
		}
	}
	c.addHelpers(converted)
	for constituent, rules := range converted.rules {
		index := p.constituents[f.Cat.Index][constituent].nonterminal.Index
		c.grammar.Nonterminals[index].Rules = rules
	}
	return c.grammar, nil
}

// convertFunction makes the rules of a function. One that no phrase can be made with gets none.
func (p *Plan) convertFunction(ctx context.Context, source *concrete.Function, cover coverage) (*conversion, error) {
	converted := &conversion{}
	if cover == neededConstituents && !p.Needs(source.Cat) {
		return converted, nil
	}
	err := withinLimit(ctx, source, func(meter *budget.Meter) {
		f := p.Of(meter, source)
		if f == nil {
			return
		}
		b := newBuilder(p, f, converted, meter)
		converted.rules = make([][]*Rule, len(f.Strings))
		for i, planned := range p.constituents[f.Cat.Index] {
			if planned.needed || (cover == keptConstituents && p.isKept(f.Cat, i)) {
				converted.rules[i] = b.convertConstituent(i, planned)
			}
		}
	})
	return converted, err
}

// withinLimit does the work for one function, and gives a TooLargeError if that takes too many steps.
func withinLimit(ctx context.Context, f *concrete.Function, work func(*budget.Meter)) error {
	err := budget.Run(ctx, eval.MaxSteps, work)
	if errors.Is(err, budget.ErrExhausted) {
		return &TooLargeError{Function: f}
	}
	return err
}

// addStart adds the start symbol, which derives each string of the start category with any values of its features.
func (p *Plan) addStart(g *Grammar) {
	g.Start = g.Add(&Nonterminal{Name: "start", Meanings: 1})
	for _, constituent := range p.sentenceConstituents() {
		r := &Rule{}
		daughter := Item{To: p.constituents[p.start.Index][constituent].nonterminal, Trees: []int32{0}}
		for range daughter.To.Features {
			daughter.Vars = append(daughter.Vars, r.NewVar(""))
		}
		r.Body = []Item{daughter}
		g.Start.Rules = append(g.Start.Rules, r)
	}
}

// addLinref lets the start symbol derive what the linref of the start category gives, if there is one.
func (p *Plan) addLinref(ctx context.Context, c *collector) error {
	if p.linref == nil {
		return nil
	}
	start := c.grammar.Start
	return withinLimit(ctx, p.linref.Function, func(meter *budget.Meter) {
		converted := &conversion{}
		b := newBuilder(p, p.linref, converted, meter)
		rules := b.convertConstituent(0, plannedConstituent{nonterminal: start})
		converted.rules = [][]*Rule{rules}
		c.addHelpers(converted)

		// A linref is no function of the abstract syntax, so the tree is that of its argument.
		for _, r := range rules {
			r.Builds = false
		}
		start.Rules = append(start.Rules, rules...)
	})
}
