package feature

// This file converts a lexicon. Only one word of each inflection goes through the paper's steps, and the others get
// copies of its rules with their own forms.

import (
	"context"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
)

// A model is the conversion of one word, which serves for those that inflect like it.
type model struct {
	*conversion
	// formOfItem has, for each item of its rules in order, the number of the form that it is. It has -1 for a special
	// token, such as BIND.
	formOfItem []int
}

func newModel(word *concrete.Function, converted *conversion) model {
	m := model{conversion: converted}
	forms := word.Term.AppendForms(nil)
	for _, r := range slices.Concat(converted.rules...) {
		for _, item := range r.Body {
			m.formOfItem = append(m.formOfItem, slices.Index(forms, item.Token))
		}
	}
	return m
}

// A lexicon converts the functions that the start category needs. It is safe for concurrent use.
type lexicon struct {
	plan   *Plan
	mu     sync.RWMutex
	models map[concrete.Inflection]model
}

// convert is convertFunction, unless there is a model to copy.
func (l *lexicon) convert(ctx context.Context, f *concrete.Function) (conversion, error) {
	if !l.plan.Needs(f.Cat) {
		return conversion{}, nil
	}
	inflection, isWord := f.Inflection()
	l.mu.RLock()
	known, hasModel := l.models[inflection]
	l.mu.RUnlock()
	if isWord && hasModel {
		return known.copyFor(f), nil
	}

	// Helpers are named after their function, so a conversion with any is no model.
	converted, err := l.plan.convertFunction(ctx, f, neededConstituents)
	if isWord && err == nil && converted.helpers == nil {
		made := newModel(f, converted)
		l.mu.Lock()
		l.models[inflection] = made
		l.mu.Unlock()
	}
	return *converted, err
}

// copyFor gives the conversion of another word.
func (m model) copyFor(word *concrete.Function) conversion {
	const usualForms = 32 // a buffer of a constant size stays on the stack
	forms := word.Term.AppendForms(make([]eval.Value, 0, usualForms))

	formOfItem := m.formOfItem
	copied := conversion{rules: make([][]*Rule, len(m.rules))}
	for constituent, rules := range m.rules {
		copied.rules[constituent] = cloneWordRules(rules)
		for _, r := range copied.rules[constituent] {
			r.Origin = word
			for i, form := range formOfItem[:len(r.Body)] {
				if form >= 0 {
					r.Body[i].Token = forms[form]
				}
			}
			formOfItem = formOfItem[len(r.Body):]
		}
	}
	return copied
}

// cloneWordRules is Rule.Clone for rules with no daughters. It allocates once for each kind of part.
func cloneWordRules(rules []*Rule) []*Rule {
	var itemCount, varCount, valueCount int
	for _, r := range rules {
		itemCount += len(r.Body)
		varCount += len(r.Head)
		valueCount += len(r.Values)
	}
	items := make([]Item, 0, itemCount)
	vars := make([]int32, 0, varCount)
	values := make([]bitset.Set, 0, valueCount)

	clones := make([]Rule, len(rules))
	pointers := make([]*Rule, len(rules))
	for i, r := range rules {
		clones[i] = *r
		clones[i].Body = cloneInto(&items, r.Body)
		clones[i].Head = cloneInto(&vars, r.Head)
		clones[i].Values = cloneInto(&values, r.Values)
		pointers[i] = &clones[i]
	}
	return pointers
}

// cloneInto copies a list to the end of a block that has room for it. Appending to the copy leaves the block alone.
func cloneInto[T any](block *[]T, list []T) []T {
	start := len(*block)
	*block = append(*block, list...)
	return slices.Clip((*block)[start:])
}

// hasDaughter is false for the rules of a lexicon, and for any other that has only tokens.
func (r *Rule) hasDaughter() bool {
	return slices.ContainsFunc(r.Body, func(item Item) bool { return item.To != nil })
}

// withoutRepeatedWords gives a view of a grammar for finding its relations. Of the rules of a nonterminal that have no
// daughters and the same constraints, it has only the first.
func (g *Grammar) withoutRepeatedWords() *Grammar {
	view := &Grammar{Start: g.Start}
	var key []byte
	for _, n := range g.Nonterminals {
		copied := view.Add(new(*n))
		copied.Rules = nil
		seen := map[string]bool{}
		for _, r := range n.Rules {
			if !r.hasDaughter() {
				key = appendNumbers(key[:0], r.Head)
				for _, values := range r.Values {
					key = appendText(key, string(values))
				}
				if seen[string(key)] {
					continue
				}
				seen[string(key)] = true
			}
			copied.Rules = append(copied.Rules, r)
		}
	}
	return view
}
