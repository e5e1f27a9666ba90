package feature

import (
	"fmt"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A collector puts the conversions of functions together in one grammar. Functions often make the same
// choice, such as the form of an auxiliary verb, so it keeps only one of each set of equal helpers.
type collector struct {
	grammar *Grammar
	helpers map[string]*Nonterminal // by their helperKey
	typeIDs map[typed.Type]int
}

func newCollector() *collector {
	return &collector{grammar: &Grammar{}, helpers: map[string]*Nonterminal{}, typeIDs: map[typed.Type]int{}}
}

// addHelpers adds those helpers of a conversion that the grammar lacks, and makes the conversion's rules
// refer to the grammar's helpers. It also notes whether the conversion overgenerates.
// It gives the grammar's helper for each of the conversion's.
func (c *collector) addHelpers(converted *conversion) map[*Nonterminal]*Nonterminal {
	if converted.overgenerates {
		c.grammar.Overgenerates = true
	}

	if converted.helpers == nil {
		return nil
	}

	// A helper comes after those that it uses, so they have been replaced by the time that its key is made.
	replacements := make(map[*Nonterminal]*Nonterminal, len(converted.helpers))
	for _, helper := range converted.helpers {
		replaceHelpers(helper.Rules, replacements)
		key := c.helperKey(helper)
		if c.helpers[key] == nil {
			c.helpers[key] = c.grammar.Add(helper)
		}
		replacements[helper] = c.helpers[key]
	}
	for _, rules := range converted.rules {
		replaceHelpers(rules, replacements)
	}
	return replacements
}

func replaceHelpers(rules []*Rule, replacements map[*Nonterminal]*Nonterminal) {
	for _, r := range rules {
		for i, item := range r.Body {
			if item.To != nil && item.To.Helper {
				r.Body[i].To = replacements[item.To]
			}
		}
	}
}

// helperKey is the same for helpers that differ only in their names, those of their features, and their origin.
func (c *collector) helperKey(n *Nonterminal) string {
	key := fmt.Append(nil, n.Meanings, len(n.Features))
	for _, f := range n.Features {
		key = fmt.Append(key, " ", c.typeID(f.Type))
	}
	for _, r := range n.Rules {
		key = append(key, tagRule)
		key = appendShape(key, r)
		for _, values := range r.Values {
			key = appendText(key, string(values))
		}
	}
	return string(key)
}

// typeID numbers the types in the order in which they are met.
func (c *collector) typeID(t typed.Type) int {
	id, ok := c.typeIDs[t]
	if !ok {
		id = len(c.typeIDs)
		c.typeIDs[t] = id
	}
	return id
}
