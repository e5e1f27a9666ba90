// Package cfg expands a feature grammar to a context-free one, and makes that fit for a speech
// recogniser: section 4 of Bringert 2007. Every transform keeps the language, and gives each sentence
// one of the meanings that it had. Sections that comments cite are those of the paper.
//
// # Vocabulary
//
//   - A symbol is a token or a nonterminal. The paper calls them terminals and categories.
//   - A production rewrites a nonterminal, its head, to a sequence of symbols, its body.
//   - A helper is a nonterminal that some step made up, and that is no category of the source.
//   - The meaning of a production tells how to build its abstract syntax tree from those of its body.
//   - A nonterminal is productive if it derives some string, and nullable if it derives the empty one.
//   - A cycle is a way for a nonterminal to derive itself and nothing else, as with A → B and B → A.
//   - A left corner of a nonterminal is a symbol that it can start with. A nonterminal that is its own
//     left corner is left-recursive.
//   - A recursive set is a largest set of nonterminals that all lead to each other.
package cfg

import (
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/portable/arena"
)

// MaxProductions bounds what one transform may make.
const MaxProductions = 1_000_000

// A Symbol is a nonterminal or a token. A nonterminal s is Nonterminals[s] of its grammar. A token s
// is negative, and is Tokens[^s].
type Symbol int32

// IsToken tells whether the symbol is a terminal.
func (s Symbol) IsToken() bool { return s < 0 }

// A Grammar is a context-free grammar. Its methods change it in place, but never write into a
// production's body or meaning, so those may be shared.
//
// A method that passes a limit, or whose context ends, does not return: it stops the grammar's meter.
type Grammar struct {
	Start        Symbol
	Nonterminals []Nonterminal
	// Tokens are values of typed.Word and, until Spell, of spelling.Special.
	Tokens []eval.Value
	// Weighted tells that the weights of the productions matter.
	Weighted bool

	meter *budget.Meter
	made  int // the productions that the current transform has made, for MaxProductions
}

// A Nonterminal is a category with its productions.
type Nonterminal struct {
	Name        string // not unique
	Helper      bool   // it is no category of the source
	Productions []Production
}

// A Production is one right-hand side of a nonterminal.
type Production struct {
	Body    []Symbol
	Meaning *Meaning // nil if the head has none, or none is wanted
	Weight  float64  // the weight of a derivation is the product of those of its productions
}

// A TooLargeError tells that a grammar is past MaxProductions.
type TooLargeError struct {
	// Step names the transform that was stopped, as the subject of a sentence.
	Step string
	// Blame lists the costliest functions, if they are known.
	Blame []Blame
	// Lexical counts the productions that have only tokens, which are in no Blame.
	Lexical int
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("%s gives more than %s rules", e.Step, diag.Digits(MaxProductions))
}

// New makes a grammar with no nonterminal, whose transforms are paid for from the meter.
func New(meter *budget.Meter, tokens []eval.Value) *Grammar {
	return &Grammar{meter: meter, Tokens: tokens}
}

// Add makes a nonterminal with no production.
func (g *Grammar) Add(name string, helper bool) Symbol {
	// A long list would grow by only a quarter at a time, and an expansion may add a million.
	if len(g.Nonterminals) == cap(g.Nonterminals) {
		g.Nonterminals = slices.Grow(g.Nonterminals, len(g.Nonterminals))
	}
	g.Nonterminals = append(g.Nonterminals, Nonterminal{Name: name, Helper: helper})
	return Symbol(len(g.Nonterminals) - 1)
}

// Produce adds a production. If that passes MaxProductions, it stops the meter with an error that names the step.
func (g *Grammar) Produce(step string, head Symbol, p Production) {
	g.meter.Spend(1)
	if g.made == MaxProductions {
		g.meter.Stop(&TooLargeError{Step: step})
	}
	g.made++
	g.Nonterminals[head].Productions = append(g.Nonterminals[head].Productions, p)
}

// Made counts what the last transform made, as it counted against MaxProductions.
func (g *Grammar) Made() int { return g.made }

// expect stops the meter as Produce would before it has made so many more productions.
func (g *Grammar) expect(step string, productions int) {
	if g.made+productions > MaxProductions {
		g.meter.Stop(&TooLargeError{Step: step})
	}
}

// takeProductions empties every nonterminal, for a transform to fill anew, and gives what each held.
func (g *Grammar) takeProductions() [][]Production {
	old := make([][]Production, len(g.Nonterminals))
	for i := range old {
		old[i] = g.Nonterminals[i].Productions
		g.Nonterminals[i].Productions = nil
	}
	g.made = 0
	return old
}

// Clone gives a grammar that can be transformed apart from this one.
func (g *Grammar) Clone(meter *budget.Meter) *Grammar {
	clone := &Grammar{
		Start:        g.Start,
		Nonterminals: slices.Clone(g.Nonterminals),
		Tokens:       slices.Clip(g.Tokens),
		Weighted:     g.Weighted,
		meter:        meter,
	}
	for i, n := range g.Nonterminals {
		clone.Nonterminals[i].Productions = slices.Clone(n.Productions)
	}
	return clone
}

// Size counts the productions.
func (g *Grammar) Size() int {
	size := 0
	for _, n := range g.Nonterminals {
		size += len(n.Productions)
	}
	return size
}

// Edges gives the graph that leads from each nonterminal to those in a part of each of its bodies.
// A nonterminal that is used twice is listed twice.
func (g *Grammar) Edges(part func(body []Symbol) []Symbol) [][]int {
	edges := make([][]int, len(g.Nonterminals))
	var lists arena.Arena[int]
	var used []int
	for i, n := range g.Nonterminals {
		g.meter.Spend(len(n.Productions))
		used = used[:0]
		for _, p := range n.Productions {
			for _, s := range part(p.Body) {
				if !s.IsToken() {
					used = append(used, int(s))
				}
			}
		}
		edges[i] = lists.Make(len(used))
		copy(edges[i], used)
	}
	return edges
}

// Whole is the part of a body that Edges takes to see every use.
func Whole(body []Symbol) []Symbol { return body }
