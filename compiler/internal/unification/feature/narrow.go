package feature

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// Narrow is Prune with an eye on features: it also removes the rules that need a value which no
// phrase has, or give one which no sentence asks for.
//
// It follows each feature by itself, so it may keep a rule that only a combination of values rules out.
func (g *Grammar) Narrow() {
	w := newNarrower(g)
	w.findSupplied()
	w.findDemanded()
	for _, n := range g.Nonterminals {
		n.Rules = slices.DeleteFunc(n.Rules, func(r *Rule) bool { return !w.admits(r, w.demanded[n.Index]) })
	}
	g.Prune()
}

// featureValues has a set of values for each feature of one nonterminal. It is nil while the nonterminal
// is not known to occur at all, which differs from the empty list of one that occurs and has no features.
type featureValues []bitset.Set

// A narrower holds the work of Narrow. Its lists of featureValues go by the index of a nonterminal.
type narrower struct {
	g        *Grammar
	domains  []featureValues // every value of each feature's type
	supplied []featureValues // the values that some phrase has
	demanded []featureValues // the values that some sentence asks for
	// values has what is left for each variable of the rule that admits last looked at.
	values []bitset.Set
}

func newNarrower(g *Grammar) *narrower {
	count := len(g.Nonterminals)
	w := &narrower{
		g:        g,
		domains:  make([]featureValues, count),
		supplied: make([]featureValues, count),
		demanded: make([]featureValues, count),
	}
	for i, n := range g.Nonterminals {
		w.domains[i] = make(featureValues, len(n.Features))
		for j, f := range n.Features {
			w.domains[i][j] = bitset.Below(typed.Size(f.Type))
		}
		// A literal has phrases without having rules.
		if n.Literal {
			w.supplied[i] = w.domains[i]
		}
	}
	return w
}

// findSupplied works bottom-up: a rule whose daughters are supplied supplies its head.
func (w *narrower) findSupplied() {
	users := w.g.Users()
	dirty := w.g.allDirty()

	// The visits are numbered from 1, so that a rule is tried again only if one of its daughters has grown since.
	visits := 0
	visitedAt := make([]int, len(dirty))
	grewAt := make([]int, len(dirty))
	visit := func(n *Nonterminal) {
		lastVisit := visitedAt[n.Index]
		visits++
		visitedAt[n.Index] = visits
		hasGrown := func(item Item) bool { return item.To != nil && grewAt[item.To.Index] >= lastVisit }

		for _, r := range n.Rules {
			mayAdd := lastVisit == 0 || slices.ContainsFunc(r.Body, hasGrown)
			if mayAdd && w.admits(r, w.domains[n.Index]) && w.widen(&w.supplied[n.Index], r.Head) {
				grewAt[n.Index] = visits
			}
		}
		if grewAt[n.Index] == visits {
			for _, user := range users[n.Index] {
				dirty[user] = true
			}
		}
	}

	// A nonterminal mostly comes before its daughters, so few rounds are needed from the end.
	for slices.Contains(dirty, true) {
		for i, n := range slices.Backward(w.g.Nonterminals) {
			if dirty[i] {
				dirty[i] = false
				visit(n)
			}
		}
	}
}

// findDemanded works top-down: a rule whose head is demanded demands its daughters.
func (w *narrower) findDemanded() {
	start := w.g.Start.Index
	w.demanded[start] = w.domains[start]
	onlyStart := make([]bool, len(w.g.Nonterminals))
	onlyStart[start] = true

	w.g.Settle(onlyStart, func(n *Nonterminal, dirty []bool) {
		for _, r := range n.Rules {
			if !r.hasDaughter() || !w.admits(r, w.demanded[n.Index]) {
				continue
			}
			for _, item := range r.Body {
				if item.To == nil {
					continue
				}
				if w.widen(&w.demanded[item.To.Index], item.Vars) {
					dirty[item.To.Index] = true
				}
			}
		}
	})
}

// admits tells whether a rule can be used when its head has the given values and its daughters have
// supplied ones. If so, it leaves in w.values what each of the rule's variables may then be.
func (w *narrower) admits(r *Rule, head featureValues) bool {
	w.values = append(w.values[:0], r.Values...)
	if !w.limit(r.Head, head) {
		return false
	}
	for _, item := range r.Body {
		if item.To != nil && !w.limit(item.Vars, w.supplied[item.To.Index]) {
			return false
		}
	}
	return true
}

// limit confines the variables of one occurrence of a nonterminal to the given values.
// It tells whether each still has some.
func (w *narrower) limit(vars []int32, to featureValues) bool {
	if to == nil {
		return false
	}
	for i, v := range vars {
		if w.values[v] == "" {
			w.values[v] = to[i]
			continue
		}
		w.values[v] = w.values[v].Intersect(to[i])
		if w.values[v] == "" {
			return false
		}
	}
	return true
}

// widen adds the values of the variables of one occurrence of a nonterminal to those that are known for it.
// It tells whether any was new.
func (w *narrower) widen(known *featureValues, vars []int32) bool {
	grew := false
	if *known == nil {
		*known = make(featureValues, len(vars))
		grew = true
	}
	sets := *known
	for i, v := range vars {
		if !sets[i].Covers(w.values[v]) {
			sets[i] = sets[i].Union(w.values[v])
			grew = true
		}
	}
	return grew
}
