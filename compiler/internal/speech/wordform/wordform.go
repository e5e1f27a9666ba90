// Package wordform makes a feature grammar one of plain words, fit for a recogniser: each pre is
// resolved by the word after it, capitals reach their words, and bound pieces are joined. Bringert 2007
// has none of these steps. What each special token does to a word is decided by package spelling.
//
// The first three look across the edges of phrases. In
//
//	lin Indef n = {s = pre {"a" | "e" => "an" ; _ => "a"} ++ n.s}
//
// the article depends on a word of another rule. So each threads a state through the rules, as a pair of
// features: the state at the left edge of a phrase, and at its right edge. A rule that only passes the
// state on stays one rule.
//
// # Vocabulary
//
//   - A gap is a place between two items of a rule, or at one of its ends. Gap i is just before item i.
//   - A trigger is a token that concerns what follows it: the end of a pre, a CAPIT or a BIND.
//   - A gap or a nonterminal is preceded if a trigger may be just before it. Only there is a state needed.
//   - A class is a set of words before which each pre of the grammar takes the same form.
//   - A piece is a word on one side of a BIND, and so only part of a word of the text.
//   - An outcome is one thing that a token may do with the state: what it writes, and the state that it leaves.
//   - A token is silent if it is punctuation that the options leave out, unless BIND puts it inside a word.
package wordform

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// Options say how words are spelt.
type Options = spelling.Speech

// Prepare rewrites a grammar in place. It returns the functions with a BIND that could not be joined,
// whose pieces stay separate words. It fails only if the context ends.
func Prepare(ctx context.Context, g *feature.Grammar, options Options) (unjoined []*concrete.Function, err error) {
	resolveAllButBind(g, options)
	if err := joinWords(ctx, g); err != nil {
		return nil, err
	}
	return finish(g, options), nil
}

// PrepareApart is Prepare without the joins across rules. Those only add to a grammar, and how many of them are made
// depends on its size. So this is for a grammar that stands in for a larger one.
func PrepareApart(g *feature.Grammar, options Options) (unjoined []*concrete.Function) {
	resolveAllButBind(g, options)
	return finish(g, options)
}

func resolveAllButBind(g *feature.Grammar, options Options) {
	// A pre goes by the next token as the grammar has it: not yet capitalised or joined.
	rewriteBodies(g, splitWords)
	freeSilentPres(g, options)
	resolvePre(g)

	// Capitals come before joins, since they are for one piece: ALL_CAPIT ++ "cd" ++ BIND ++ "s" is "CDs".
	if options.KeepCase {
		resolveCapitals(g)
	} else {
		rewriteBodies(g, capitalizeNeighbours)
	}

	unbindPunctuation(g, options)
	fenceSilentTokens(g, options)
	rewriteBodies(g, joinNeighbours)
}

// finish spells the words, and gives the functions whose BINDs it drops.
func finish(g *feature.Grammar, options Options) (unjoined []*concrete.Function) {
	rewriteBodies(g, joinNeighbours)
	g.Prune()
	unjoined = functionsWithBind(g)

	finishWords(g, options)
	g.DropIdleFeatures()
	g.Tidy()
	return unjoined
}

// PrepareWritten is for a format that matches text and not words. It resolves each pre, and leaves the
// tokens for spacing and capitals in place.
func PrepareWritten(g *feature.Grammar) {
	rewriteBodies(g, func(body []feature.Item) []feature.Item {
		for i, item := range body {
			if item.Token == spelling.SoftBind {
				body[i].Token = softBindStandIn
			}
		}
		return splitWords(body)
	})
	resolvePre(g)
	g.DropIdleFeatures()
	g.Tidy()
}

// functionsWithBind lists the functions that have a BIND in some rule.
func functionsWithBind(g *feature.Grammar) []*concrete.Function {
	var functions []*concrete.Function
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			if slices.ContainsFunc(r.Body, isBind) && r.Origin != nil && !slices.Contains(functions, r.Origin) {
				functions = append(functions, r.Origin)
			}
		}
	}
	return functions
}

// rewriteBodies replaces the body of every rule. The rewrite may reuse the old one.
func rewriteBodies(g *feature.Grammar, rewrite func([]feature.Item) []feature.Item) {
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			r.Body = rewrite(r.Body)
		}
	}
}

// inMirror does some work on the mirror image of a grammar, in which every body is reversed.
func inMirror(g *feature.Grammar, work func()) {
	reverse := func(body []feature.Item) []feature.Item {
		slices.Reverse(body)
		return body
	}
	rewriteBodies(g, reverse)
	work()
	rewriteBodies(g, reverse)
}

// A site is the place of an item.
type site struct {
	rule *feature.Rule
	at   int
}

// A siteTest tells whether the item at a place is of some kind.
type siteTest func(r *feature.Rule, at int) bool

// hasItem tells whether any item of any rule passes a test.
func hasItem(g *feature.Grammar, passes siteTest) bool {
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			for at := range r.Body {
				if passes(r, at) {
					return true
				}
			}
		}
	}
	return false
}
