package wordform

import (
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// endOfSentence is the class of the words before which each pre takes its default, as it does before no word.
const endOfSentence = 0

// A classifier sorts words into classes, by the form that each pre of the grammar takes before them.
// It makes a class when it meets the first word of it.
type classifier struct {
	pres    []*feature.Next       // one form of each different pre
	preOf   map[*feature.Next]int // an index of pres
	options [][]int               // by class and pre: the number of the form
	names   []string              // by class
	buffer  []int
}

// newClassifier collects the pres of a grammar. Those that choose alike count as one.
func newClassifier(g *feature.Grammar) *classifier {
	c := &classifier{preOf: map[*feature.Next]int{}}
	numbers := map[string]int{}
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			for _, item := range r.Body {
				next, isNext := item.Token.(*feature.Next)
				if !isNext {
					continue
				}
				key := fmt.Sprintf("%q %d", next.Prefixes, next.Alike)
				if _, ok := numbers[key]; !ok {
					numbers[key] = len(c.pres)
					c.pres = append(c.pres, next)
				}
				c.preOf[next] = numbers[key]
			}
		}
	}
	c.classOf("") // This makes endOfSentence the first class.
	return c
}

// classOf gives the class of a word, or of the mark of a special token.
func (c *classifier) classOf(word string) int {
	c.buffer = slices.Grow(c.buffer[:0], len(c.pres))
	options := c.buffer[:len(c.pres)]
	for i, pre := range c.pres {
		options[i] = spelling.PreOption(pre.Prefixes, word)
		// A phrase is copied for each pair of classes at its edges, so forms that are the same must not part two words.
		if pre.Alike != nil {
			options[i] = pre.Alike[options[i]]
		}
	}

	// Words that choose alike in every pre share a class, so one rule serves them all.
	class := slices.IndexFunc(c.options, func(known []int) bool { return slices.Equal(known, options) })
	if class < 0 {
		name := "other"
		if word != "" {
			name = "like " + word
		}
		class = len(c.options)
		c.options = append(c.options, slices.Clone(options))
		c.names = append(c.names, name)
	}
	return class
}

// classesChoosing gives the classes so far before which one form of a pre is used.
func (c *classifier) classesChoosing(form *feature.Next) bitset.Set {
	var classes bitset.Builder
	for class, options := range c.options {
		if options[c.preOf[form]] == form.Option {
			classes.Add(class)
		}
	}
	return classes.Set()
}
