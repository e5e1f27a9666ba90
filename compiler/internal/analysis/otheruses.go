package analysis

// This file looks beyond the lins of the targets, for uses that would make a warning about a row useless.

import (
	"context"

	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// An ownDefinition is one of the user's, whether or not a target needs it.
type ownDefinition struct {
	symbol  *modules.Symbol
	checked *check.Result
}

// ownDefinitions lists those of a module and of all that it imports.
func ownDefinitions(ctx context.Context, main *modules.Module) ([]ownDefinition, error) {
	var symbols []*modules.Symbol
	seen := map[*modules.Module]bool{main: true}
	for queue := []*modules.Module{main}; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
		for _, imported := range m.Imports {
			if imported != nil && !imported.Library && !seen[imported] {
				seen[imported] = true
				queue = append(queue, imported)
			}
		}
		// The text of an incomplete module counts in those that copy it.
		if m.Syntax.Incomplete {
			continue
		}
		for _, s := range m.Own {
			symbols = append(symbols, s)
			symbols = append(symbols, s.Alternatives()...)
		}
	}

	definitions := make([]ownDefinition, len(symbols))
	for i, s := range symbols {
		checked, err := check.Symbol(ctx, s)
		if err != nil {
			return nil, err
		}
		definitions[i] = ownDefinition{symbol: s, checked: checked}
	}
	return definitions, nil
}

// clearRowsOfOtherLins clears the rows that a lin takes which a grammar imports, but leaves out of its functions.
func (c *rowCensus) clearRowsOfOtherLins(g *concrete.Grammar, definitions []ownDefinition) error {
	for _, d := range definitions {
		isLeftOut := d.symbol.Kind == modules.Lin && g.Module.Find(modules.Lin, d.symbol.Name) != d.symbol
		if !isLeftOut || d.checked.Broken || d.checked.Signature == nil {
			continue
		}
		term, err := canonical.Of(c.ctx, d.checked, g.Layouts)
		if err != nil {
			return err
		}
		for _, row := range term.Taken {
			c.useOf(row).isCleared = true
		}
	}
	return nil
}

// mentions counts the places in the user's definitions that name each oper, whether or not evaluation gets there.
type mentions map[*typed.Def]int

func mentionsIn(definitions []ownDefinition) mentions {
	counts := mentions{}
	for _, d := range definitions {
		counts.addTerm(d.checked.Body)
	}
	return counts
}

func (counts mentions) addTerm(t typed.Term) {
	switch t := t.(type) {
	case *typed.Def:
		counts[t]++
	case *typed.Lambda:
		counts.addTerm(t.Body)
	case *typed.Let:
		counts.addTerm(t.Value)
		counts.addTerm(t.Body)
	case *typed.Select:
		counts.addTerm(t.Table)
		counts.addTerm(t.Index)
	case *typed.Table:
		for _, row := range t.Rows {
			counts.addTerm(row.Body)
		}
	default:
		typed.EachPart(t, counts.addTerm)
	}
}

// areAll tells whether some calls are the only mentions of their opers.
func (counts mentions) areAll(calls map[*typed.Apply]bool) bool {
	called := mentions{}
	for call := range calls {
		called[call.Func.(*typed.Def)]++
	}
	for oper, count := range called {
		if counts[oper] > count {
			return false
		}
	}
	return true
}
