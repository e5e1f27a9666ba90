package feature

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Grammar is a context-free grammar whose nonterminals have features with finite domains (section 2.3).
type Grammar struct {
	Start        *Nonterminal
	Nonterminals []*Nonterminal
	// Overgenerates tells that the grammar may accept more than its source does, for some other reason
	// than a rule that is Approximate.
	Overgenerates bool
}

// A Nonterminal derives a constituent of a category, or a piece of one.
type Nonterminal struct {
	// Name is made from the source's names, such as NP_s. It need not be unique.
	Name     string
	Features []Feature
	// Meanings counts the trees that it hands up: one for a constituent, and any number for a helper.
	Meanings int
	Rules    []*Rule
	// Helper tells that it stands for a choice inside a rule, and not for a whole constituent.
	Helper bool
	// Pattern tells that it stands for several strings and what lies between them. Only package unfold makes such.
	Pattern bool
	// Literal tells that its strings are whatever the user writes, so it has no rules.
	Literal bool
	// Index is its place in Grammar.Nonterminals.
	Index int
}

// A Feature has a parameter type for its domain.
type Feature struct {
	Name string
	Type typed.Type
}

// A Rule gives a variable to each feature of its head and of each nonterminal in its body.
// A variable is an index into Values.
type Rule struct {
	// Head has the variable of each feature of the nonterminal that the rule belongs to.
	Head []int32
	Body []Item
	// Values holds what each variable may be. The empty set stands for anything.
	Values []bitset.Set
	// Origin is the function that the rule was made for, or nil.
	Origin *concrete.Function
	// Builds tells that the head's first meaning is Origin applied to the first trees that the body gives, one for
	// each argument. Its other meanings are the trees after those. Any other rule hands up all the trees as they are.
	Builds bool
	// Meanings, if not nil, spells out each meaning of the head, in the place of Builds. Only package normalize
	// makes such rules, and only Regulus is written from them.
	Meanings []*Tree
	// Approximate tells that the rule may derive what the source does not. Origin is to blame.
	Approximate bool
}

// An Item of a rule's body is a nonterminal, or else a token.
type Item struct {
	// Token is a typed.Word, a spelling.Special or a *Next. It is nil for a nonterminal.
	Token eval.Value
	// To is the nonterminal, or nil for a token.
	To *Nonterminal
	// Vars has the variable of each of the nonterminal's features.
	Vars []int32
	// Trees tells which of the rule's trees each of the nonterminal's meanings is: see Rule.Builds.
	// It has IgnoredTree for a meaning that the rule does not use.
	Trees []int32
}

// IgnoredTree stands in Item.Trees for a meaning that the rule does not use.
const IgnoredTree = -1

// Next stands at the end of one form of a pre. It derives nothing, and requires that the next token
// be one for which that form is chosen.
type Next struct {
	// Prefixes has, for each form of the pre but the default, the beginnings of words that choose it.
	Prefixes [][]string
	// Option is the number of the form. That of the default is len(Prefixes).
	Option int
	// Alike has, for each form, the number of the first that is the same text. That one may stand in for it.
	Alike []int
}

// TreeOf gives the number of the tree that is one of the head's meanings. That is not the first, if the rule builds it.
func (r *Rule) TreeOf(meaning int) int32 {
	if r.Builds {
		return int32(len(r.Origin.Args) + meaning - 1)
	}
	return int32(meaning)
}

// NewVar adds a variable that may have the given values, and returns it.
func (r *Rule) NewVar(values bitset.Set) int32 {
	r.Values = append(r.Values, values)
	return int32(len(r.Values) - 1)
}

// Uses counts the occurrences of each of a rule's variables. It may reuse the memory of counts.
func (r *Rule) Uses(counts []int) []int {
	counts = append(counts[:0], make([]int, len(r.Values))...)
	for _, v := range r.Head {
		counts[v]++
	}
	for _, item := range r.Body {
		for _, v := range item.Vars {
			counts[v]++
		}
	}
	return counts
}

// Clone copies a rule, so that it can be changed. The copy shares only the Trees of its items.
func (r *Rule) Clone() *Rule {
	clone := *r
	clone.Head = slices.Clone(r.Head)
	clone.Body = slices.Clone(r.Body)
	clone.Values = slices.Clone(r.Values)
	for i := range clone.Body {
		clone.Body[i].Vars = slices.Clone(clone.Body[i].Vars)
	}
	return &clone
}

// Clone copies a grammar, so that it can be changed. The copy shares the Features of each nonterminal,
// which must therefore be replaced and never changed in place.
func (g *Grammar) Clone() *Grammar {
	clone := &Grammar{Overgenerates: g.Overgenerates}
	for _, n := range g.Nonterminals {
		clone.Add(new(*n))
	}
	clone.Start = clone.Nonterminals[g.Start.Index]

	// Now that every nonterminal has its copy, the copied rules can refer to them.
	for _, n := range clone.Nonterminals {
		n.Rules = slices.Clone(n.Rules)
		for i, r := range n.Rules {
			n.Rules[i] = r.Clone()
			for j, item := range r.Body {
				if item.To != nil {
					n.Rules[i].Body[j].To = clone.Nonterminals[item.To.Index]
				}
			}
		}
	}
	return clone
}

// Add puts a nonterminal in the grammar, sets its Index, and returns it.
func (g *Grammar) Add(n *Nonterminal) *Nonterminal {
	n.Index = len(g.Nonterminals)
	g.Nonterminals = append(g.Nonterminals, n)
	return n
}

// RuleCount counts the rules of all the nonterminals.
func (g *Grammar) RuleCount() int {
	count := 0
	for _, n := range g.Nonterminals {
		count += len(n.Rules)
	}
	return count
}

// HasRule tells whether some rule passes a test.
func (g *Grammar) HasRule(passes func(head *Nonterminal, r *Rule) bool) bool {
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			if passes(n, r) {
				return true
			}
		}
	}
	return false
}

// Approximated lists the origins of the rules that are Approximate, each once.
func (g *Grammar) Approximated() []*concrete.Function {
	var origins []*concrete.Function
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			if r.Approximate && !slices.Contains(origins, r.Origin) {
				origins = append(origins, r.Origin)
			}
		}
	}
	return origins
}
