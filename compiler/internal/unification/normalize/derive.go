package normalize

// This file lists the derivations that use no word: the empty phrases, or the chains of unit rules.
// There may be infinitely many, so they are found smallest first, as in Knuth's generalization of Dijkstra's algorithm,
// and one is dropped if it adds nothing but a larger tree.

import (
	"container/heap"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A derivation is a rule of head with a derivation inlined for each daughter, or else a seed.
type derivation struct {
	head  *feature.Nonterminal
	rule  *feature.Rule
	parts []*derivation // those that were inlined
	size  int           // how many functions it applies
	order int           // settles the choice between two of one size
}

func newDerivation(head *feature.Nonterminal, r *feature.Rule) *derivation {
	return &derivation{head: head, rule: r, size: countApplications(r.MeaningsFor(head))}
}

// A deriver closes some seeds under some rules.
type deriver struct {
	*normalizer
	users map[*feature.Nonterminal][]use
	found map[*feature.Nonterminal][]*derivation
	// rivals has those found once more, in the groups within which one may cover another.
	rivals map[rivalry][]rival
	agenda agenda
	queued int
}

// A rivalry is the head of some derivations, and the daughter that they are left with, if any.
type rivalry struct{ head, daughter *feature.Nonterminal }

func (d *derivation) rivalry() rivalry { return rivalry{head: d.head, daughter: leftCorner(d.rule)} }

type rival struct {
	*derivation
	digest digest
}

// A use is the place of a daughter in a rule.
type use struct {
	in *derivation // with nothing inlined yet
	at int
}

func (z *normalizer) newDeriver() *deriver {
	return &deriver{
		normalizer: z,
		users:      map[*feature.Nonterminal][]use{},
		found:      map[*feature.Nonterminal][]*derivation{},
		rivals:     map[rivalry][]rival{},
	}
}

// addSeed adds a rule that is a derivation as it stands. It has at most one item.
func (d *deriver) addSeed(head *feature.Nonterminal, r *feature.Rule) {
	d.queue(newDerivation(head, r))
}

// addRule adds a rule whose items are all to be replaced by derivations.
func (d *deriver) addRule(head *feature.Nonterminal, r *feature.Rule) {
	in := newDerivation(head, r)
	for at, item := range r.Body {
		d.users[item.To] = append(d.users[item.To], use{in: in, at: at})
	}
}

func (d *deriver) queue(next *derivation) {
	d.meter.Spend(next.size)
	next.order = d.queued
	d.queued++
	heap.Push(&d.agenda, next)
}

// derive gives the derivations of each nonterminal, smallest first.
func (d *deriver) derive() map[*feature.Nonterminal][]*derivation {
	for len(d.agenda) > 0 {
		next := heap.Pop(&d.agenda).(*derivation)
		candidate := rival{derivation: next, digest: digestOf(next.rule)}
		if d.isRedundant(candidate) {
			continue
		}
		d.found[next.head] = append(d.found[next.head], next)
		d.rivals[next.rivalry()] = append(d.rivals[next.rivalry()], candidate)
		for _, u := range d.users[next.head] {
			d.combine(u.in, len(u.in.rule.Body)-1, u.at, next)
		}
	}
	return d.found
}

// combine inlines derivations for the daughters up to last, in every way that has newest at the given place.
// It works from the right, so that the daughters which are left keep their places.
func (d *deriver) combine(partial *derivation, last, place int, newest *derivation) {
	if last < 0 {
		d.queue(partial)
		return
	}
	choices := []*derivation{newest}
	if last != place {
		choices = d.found[partial.rule.Body[last].To]
	}
	for _, part := range choices {
		r := d.inline(partial.head, partial.rule, last, part.rule)
		if r == nil {
			continue
		}
		parts := append(slices.Clip(partial.parts), part)
		larger := &derivation{head: partial.head, rule: r, parts: parts, size: partial.size + part.size}
		d.combine(larger, last-1, place, newest)
	}
}

// isRedundant tells whether an earlier derivation can be used wherever next can, and next is not wanted for its tree.
func (d *deriver) isRedundant(next rival) bool {
	d.meter.Spend(len(d.found[next.head]))
	covering := 0
	rivals := d.rivals[next.rivalry()]
	for i := range rivals {
		earlier := &rivals[i]
		if !earlier.digest.mayCover(&next.digest) || !covers(earlier.rule, next.rule) {
			continue
		}
		covering++
		meanings := earlier.rule.MeaningsFor(next.head)
		isRepeat := slices.EqualFunc(meanings, next.rule.MeaningsFor(next.head), (*feature.Tree).Equal) &&
			sameBodyTrees(earlier.rule, next.rule)
		if isRepeat || covering == mostTrees || d.contains(next.derivation, earlier.derivation) {
			return true
		}
	}
	return false
}

func sameBodyTrees(a, b *feature.Rule) bool {
	return slices.EqualFunc(a.Body, b.Body, func(x, y feature.Item) bool { return slices.Equal(x.Trees, y.Trees) })
}

// contains tells whether one derivation is a part of another, at any depth.
func (d *deriver) contains(whole, part *derivation) bool {
	d.meter.Spend(1)
	for _, inner := range whole.parts {
		if inner == part || inner.size >= part.size && d.contains(inner, part) {
			return true
		}
	}
	return false
}

// An agenda is a heap of derivations, with the smallest on top.
type agenda []*derivation

func (a agenda) Len() int      { return len(a) }
func (a agenda) Swap(i, j int) { a[i], a[j] = a[j], a[i] }
func (a *agenda) Push(d any)   { *a = append(*a, d.(*derivation)) }

func (a agenda) Less(i, j int) bool {
	if a[i].size != a[j].size {
		return a[i].size < a[j].size
	}
	return a[i].order < a[j].order
}

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}
