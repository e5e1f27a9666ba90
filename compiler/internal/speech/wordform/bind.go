package wordform

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A joiner joins words across the edges of phrases, at each BIND that few different pieces follow.
//
// It threads a state leftwards. A piece that may follow a BIND is not written where it stands, but held in
// the state. The BIND turns it into a piece that is owed, and the word before that is written with the
// piece on its end. With the states in brackets, "cup" BIND "s" is read from the right as
//
//	"cups" [owed s] [held s] [apart]
//
// Where the few pieces come before the BIND, as prefixes do, the same is done in the mirror image of the grammar.
type joiner struct {
	*triggerMap
	g          *feature.Grammar
	isMirrored bool
	mostPieces int // that may be held in one gap

	// refused holds each BIND that this pass leaves as it is. The others are active, and are the triggers.
	refused map[site]bool
	// mustRetry tells that a BIND has been refused since the states were found, so that they are out of date.
	mustRetry bool

	// These go by the index of a nonterminal.
	users        [][]int
	phrasalRules [][]*feature.Rule

	pieceTable
	left, right []bitset.Set // the states at the edges of each nonterminal
	crossed     map[crossing]bitset.Set
	gaps        []bool // which gaps of the current rule are preceded
}

// pieceLimits gives mostPieces for each round. The low one first lets each BIND be joined from its cheaper side.
var pieceLimits = [...]int{16, 256}

// joinAcrossRules joins what it can, and leaves the other BINDs in their rules.
func joinAcrossRules(ctx context.Context, g *feature.Grammar) error {
	for _, mostPieces := range pieceLimits {
		for _, isMirrored := range []bool{false, true} {
			j := &joiner{g: g, isMirrored: isMirrored, mostPieces: mostPieces, refused: map[site]bool{}}
			if err := j.run(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *joiner) isActiveBind(r *feature.Rule, at int) bool {
	return isBind(r.Body[at]) && !j.refused[site{rule: r, at: at}]
}

// run makes one pass over the grammar, from one side.
func (j *joiner) run(ctx context.Context) error {
	if !hasItem(j.g, j.isActiveBind) {
		return nil
	}
	rewriteBodies(j.g, j.mirror)

	// A sentence may start with a BIND. An empty word before it writes the piece that is then owed.
	for _, r := range j.g.Start.Rules {
		r.Body = slices.Insert(r.Body, 0, wordItem(""))
	}

	// Each round either rewrites the grammar or refuses some BIND, so the rounds come to an end.
	j.triggerMap = newTriggerMap(j.g, j.isActiveBind)
	j.phrasalRules = listPhrasalRules(j.g)
	j.users = j.g.Users()
	for hasItem(j.g, j.isActiveBind) && ctx.Err() == nil {
		j.findStates(ctx)
		if j.mustRetry || ctx.Err() != nil {
			continue
		}
		j.refuseCostliest()
		if !j.mustRetry {
			j.rewrite()
			break
		}
	}

	isEmptyWord := func(item feature.Item) bool { return item.Token == eval.Empty }
	rewriteBodies(j.g, func(body []feature.Item) []feature.Item {
		body = slices.DeleteFunc(j.mirror(body), isEmptyWord)
		return joinNeighbours(body)
	})
	j.g.Narrow()
	return ctx.Err()
}

// mirror reverses a body in place, if this pass works on the mirror image.
func (j *joiner) mirror(body []feature.Item) []feature.Item {
	if j.isMirrored {
		slices.Reverse(body)
	}
	return body
}

// findStates finds the states that can be at each edge of each nonterminal, as a fixed point. Those on
// the right come down from its users, and those on the left up from its rules. It refuses each BIND that
// too many pieces reach.
func (j *joiner) findStates(ctx context.Context) {
	j.locate(j.g)
	j.pieceTable = pieceTable{numbers: map[string]int{}}
	j.crossed = map[crossing]bitset.Set{}
	j.mustRetry = false
	j.left = make([]bitset.Set, len(j.g.Nonterminals))
	j.right = make([]bitset.Set, len(j.g.Nonterminals))

	// A sentence may end with a BIND, which then joins nothing.
	start := j.g.Start.Index
	j.right[start] = onlyApart
	if j.ends[start] {
		j.right[start] = bitset.Of(nothing)
	}

	j.g.Settle(slices.Clone(j.hasTokens), func(n *feature.Nonterminal, dirty []bool) {
		known := j.left[n.Index]
		rules := n.Rules
		if j.wordsAddNothing(n) {
			rules = j.phrasalRules[n.Index]
		}
		for _, r := range rules {
			if ctx.Err() != nil {
				break
			}
			if j.wordsAddNothing(n) && isLexical(r) {
				continue
			}
			atLeftEdge := j.flow(n, r, func(at int, states bitset.Set) {
				j.widenRight(r.Body[at].To, states, dirty)
			})
			j.left[n.Index] = j.capped(j.left[n.Index].Union(atLeftEdge))
		}
		if j.left[n.Index] != known {
			for _, user := range j.users[n.Index] {
				dirty[user] = true
			}
		}
	})
}

// isLexical tells that the body of a rule is one or more words.
func isLexical(r *feature.Rule) bool {
	for _, item := range r.Body {
		if _, isWord := wordOf(item); !isWord {
			return false
		}
	}
	return len(r.Body) > 0
}

// listPhrasalRules gives, for each nonterminal, its rules that are not lexical.
func listPhrasalRules(g *feature.Grammar) [][]*feature.Rule {
	phrasal := make([][]*feature.Rule, len(g.Nonterminals))
	for i, n := range g.Nonterminals {
		for _, r := range n.Rules {
			if !isLexical(r) {
				phrasal[i] = append(phrasal[i], r)
			}
		}
	}
	return phrasal
}

// wordsAddNothing tells that the lexical rules of a nonterminal can give its left edge no new state, whatever is to its
// right. A nonterminal is visited again whenever that grows, and a lexicon is too large to go through each time.
func (j *joiner) wordsAddNothing(n *feature.Nonterminal) bool {
	left := j.left[n.Index]
	return left.Has(apart) && (!j.preceded[n.Index] || left.Has(tooMany))
}

// widenRight notes that some states may be to the right of a nonterminal, and marks it dirty if that is
// news. For a token, n is nil.
func (j *joiner) widenRight(n *feature.Nonterminal, states bitset.Set, dirty []bool) {
	if n == nil || !j.hasTokens[n.Index] {
		return
	}
	wider := j.capped(j.right[n.Index].Union(states))
	if wider != j.right[n.Index] {
		j.right[n.Index] = wider
		dirty[n.Index] = true
	}
}

// capped puts tooMany in the place of the held pieces of a set, if they are more than the pass allows.
func (j *joiner) capped(states bitset.Set) bitset.Set {
	if !states.Has(tooMany) && states.Len() <= j.mostPieces {
		return states
	}
	others := withoutHeld(states)
	if states.Has(tooMany) || states.Len()-others.Len() > j.mostPieces {
		return others.Union(bitset.Of(tooMany))
	}
	return states
}

// flow runs the states leftwards through a rule, and shows visit those to the right of each item.
//
// It gives the states at the left edge, but for those that only pass through an empty body. Each user of a
// nullable head adds its own such states, so that they do not leak from one user to another.
func (j *joiner) flow(head *feature.Nonterminal, r *feature.Rule, visit func(at int, states bitset.Set)) bitset.Set {
	j.gaps = j.precededGaps(head, r, j.gaps)
	var own bitset.Set             // the states that come from the items so far
	passing := j.right[head.Index] // those that come from outside, if all the items so far may be empty
	for at, item := range slices.Backward(r.Body) {
		// Only a BIND can take a held piece, so with none before the gap no piece may be held in it.
		if !j.gaps[at+1] {
			own = withoutHeld(own)
			passing = withoutHeld(passing)
		}
		states := own.Union(passing)
		visit(at, states)
		switch {
		case actsAsToken(item):
			own = j.statesBefore(head, r, at, states)
			passing = ""
		case j.nullable[item.To.Index]:
			own = j.capped(own.Union(j.left[item.To.Index]))
		default:
			own = j.left[item.To.Index]
			passing = ""
		}
	}
	if !j.gaps[0] {
		own = withoutHeld(own)
	}
	return own
}

// actsAsToken tells whether an item has outcomes. A literal has no rules, so it counts as a token that is no word.
func actsAsToken(item feature.Item) bool { return item.To == nil || item.To.Literal }

// A crossing is all that decides the states to the left of a token.
type crossing struct {
	token        eval.Value
	isPreceded   bool
	isActiveBind bool
	right        bitset.Set
}

// statesBefore gives the states to the left of a token in the current rule, from those to its right.
func (j *joiner) statesBefore(head *feature.Nonterminal, r *feature.Rule, at int, right bitset.Set) bitset.Set {
	_, isWord := wordOf(r.Body[at])
	switch {
	case isWord && !j.gaps[at]:
		return onlyApart
	case isWord && at == 0 && j.left[head.Index].Has(tooMany):
		// One more piece would change nothing, and this spares numbering a whole lexicon.
		return onlyApart
	case j.isActiveBind(r, at) && right.Has(tooMany):
		j.refused[site{rule: r, at: at}] = true
		j.mustRetry = true
		return onlyApart
	}

	key := crossing{token: r.Body[at].Token, isPreceded: j.gaps[at], isActiveBind: j.isActiveBind(r, at), right: right}
	if known, ok := j.crossed[key]; ok {
		return known
	}
	var left bitset.Builder
	for _, o := range j.outcomes(r, at, right) {
		left.Add(o.left)
	}
	states := j.capped(left.Set())
	j.crossed[key] = states
	return states
}

// A joinOutcome is what a token does when any of some states is to its right.
type joinOutcome struct {
	right bitset.Set
	left  int // the state that it leaves
	// isWritten tells that the token stays in the rule, with the piece that is owed to it, if any.
	isWritten bool
	owed      string
}

// written gives what takes the place of a token in an outcome.
func (j *joiner) written(token feature.Item, o joinOutcome) []feature.Item {
	word, isWord := wordOf(token)
	switch {
	case !o.isWritten:
		return nil
	case isWord:
		return []feature.Item{wordItem(j.joined(word, o.owed))}
	}
	// A refused BIND or a literal joins nothing here, so the piece is written as a word after it.
	return []feature.Item{token, wordItem(o.owed)}
}

func (j *joiner) joined(word, owed string) string {
	if j.isMirrored {
		return owed + word
	}
	return word + owed
}

// outcomes lists what a token in the current rule may do with the states to its right.
func (j *joiner) outcomes(r *feature.Rule, at int, right bitset.Set) []joinOutcome {
	if j.isActiveBind(r, at) {
		return bindOutcomes(right)
	}

	// Any other token writes what is owed. It has no outcome for a held piece, which needs a BIND.
	outcomes := make([]joinOutcome, 0, right.Len())
	unowed := right.Intersect(apartOrNothing)
	if unowed != "" {
		outcomes = j.appendOutcomes(outcomes, r, at, unowed, "")
	}
	for state := range right.All() {
		if isOwed(state) {
			outcomes = j.appendOutcomes(outcomes, r, at, onlyState(state), j.pieceOf(state))
		}
	}
	return outcomes
}

// bindOutcomes lists what an active BIND does. It writes nothing, and makes a held piece owed.
func bindOutcomes(right bitset.Set) []joinOutcome {
	var outcomes []joinOutcome
	for state := range right.All() {
		switch {
		case state == apart:
			// The word after a BIND must not stand by itself.
		case isHeld(state):
			outcomes = append(outcomes, joinOutcome{right: onlyState(state), left: owedState(state)})
		default:
			outcomes = append(outcomes, joinOutcome{right: onlyState(state), left: state})
		}
	}
	return outcomes
}

// appendOutcomes appends what a token that is no active BIND may do when a piece is owed, or "" if none is.
func (j *joiner) appendOutcomes(
	all []joinOutcome, r *feature.Rule, at int, right bitset.Set, owed string,
) []joinOutcome {
	word, isWord := wordOf(r.Body[at])
	written := joinOutcome{right: right, left: apart, isWritten: true, owed: owed}
	switch {
	case !j.gaps[at]:
	case isWord:
		// If a BIND may come before the word, it may be held in its turn.
		all = append(all, joinOutcome{right: right, left: j.heldState(j.joined(word, owed))})
	default:
		written.left = nothing
	}
	return append(all, written)
}
