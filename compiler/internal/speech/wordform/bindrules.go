package wordform

import (
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// mostCopies bounds the copies of a rule in which several tokens have a choice of outcomes. Past it, each
// of those tokens gets a helper.
const mostCopies = 32

// noOutcome is chosen for an item that stays a nonterminal, or becomes one.
const noOutcome = -1

// A rulePlan is a rule with what the joiner has found out about each of its items.
type rulePlan struct {
	head       *feature.Nonterminal
	rule       *feature.Rule
	right      []bitset.Set // the states to its right
	isPreceded []bool       // whether a BIND may be just before the gap to its right
	outcomes   [][]joinOutcome
	// usesHelpers tells that each token with several outcomes gets a helper, and not a copy of the rule for each.
	usesHelpers bool
}

func (j *joiner) planRule(head *feature.Nonterminal, r *feature.Rule) rulePlan {
	plan := rulePlan{
		head:     head,
		rule:     r,
		right:    make([]bitset.Set, len(r.Body)),
		outcomes: make([][]joinOutcome, len(r.Body)),
	}
	j.flow(head, r, func(at int, states bitset.Set) {
		plan.right[at] = states
		if actsAsToken(r.Body[at]) {
			plan.outcomes[at] = j.outcomes(r, at, states)
		}
	})
	plan.isPreceded = slices.Clone(j.gaps[1:])
	plan.usesHelpers = hasTooManyCombinations(plan.outcomes)
	return plan
}

// hasTooManyCombinations tells that a copy of a rule for each combination of its items' outcomes would be too many.
func hasTooManyCombinations(byItem [][]joinOutcome) bool {
	copies := 1
	choices := 0
	for _, outcomes := range byItem {
		if len(outcomes) > 1 {
			copies = min(copies*len(outcomes), mostCopies+1)
			choices++
		}
	}
	return choices > 1 && copies > mostCopies
}

// A joinRewriter holds the state of one call of rewrite.
type joinRewriter struct {
	*joiner
	thread   thread
	features []feature.Feature // for the left edge and the right edge

	helpers map[string]*feature.Nonterminal // by their outcomes
	made    []*feature.Nonterminal          // the helpers, in order
}

// rewrite threads the states that findStates found through the rules. No active BIND is left.
func (j *joiner) rewrite() {
	w := &joinRewriter{
		joiner:   j,
		thread:   j.threadOfPieces(),
		features: j.edgeFeatures(),
		helpers:  map[string]*feature.Nonterminal{},
	}
	for i, n := range j.g.Nonterminals {
		if !j.hasTokens[i] {
			continue
		}
		var rules []*feature.Rule
		for _, r := range n.Rules {
			plan := j.planRule(n, r)
			chosen := make([]int, 0, len(r.Body))
			rules = w.appendCopies(rules, &plan, chosen)
		}
		n.Rules = rules
	}
	w.thread.declare(j.g, w.features[0], w.features[1])
	for _, helper := range w.made {
		j.g.Add(helper)
	}
}

// threadOfPieces gives a thread with a feature at each edge where the state is not always apart.
func (j *joiner) threadOfPieces() thread {
	t := newThread(j.g)
	for i, n := range j.g.Nonterminals {
		if j.mayCarryState(j.g, n) {
			t.hasRight[i] = !onlyApart.Covers(j.right[i])
			t.hasLeft[i] = !onlyApart.Covers(j.left[i]) || j.nullable[i] && t.hasRight[i]
		}
	}
	return t
}

// edgeFeatures gives the features for the left edge and the right edge. Their names are for the grammar
// as it will be when it is no longer mirrored.
func (j *joiner) edgeFeatures() []feature.Feature {
	state := newStateType("piece", j.stateNames())
	features := []feature.Feature{{Name: "join_left", Type: state}, {Name: "join_right", Type: state}}
	if j.isMirrored {
		slices.Reverse(features)
	}
	return features
}

// appendCopies appends a copy of a rule for each way to choose the outcomes of the items after those in chosen.
func (w *joinRewriter) appendCopies(rules []*feature.Rule, plan *rulePlan, chosen []int) []*feature.Rule {
	at := len(chosen)
	if at == len(plan.outcomes) {
		r := w.copyWith(plan, chosen)
		if r == nil {
			return rules
		}
		return append(rules, r)
	}

	item := plan.rule.Body[at]
	getsHelper := plan.usesHelpers && isToken(item) && len(plan.outcomes[at]) > 1
	if getsHelper || !actsAsToken(item) {
		return w.appendCopies(rules, plan, append(chosen, noOutcome))
	}
	for i := range plan.outcomes[at] {
		rules = w.appendCopies(rules, plan, append(chosen, i))
	}
	return rules
}

// copyWith makes the rule in which each token has its chosen outcome, or gives nil if they conflict.
func (w *joinRewriter) copyWith(plan *rulePlan, chosen []int) *feature.Rule {
	r := plan.rule.Clone()
	u := feature.Unifier{Rule: r}
	first, last := addGapVariables(r)
	r.Head = w.attach(&u, plan.head, r.Head, first, last)

	items := r.Body
	r.Body = nil
	for at, item := range items {
		left := first + int32(at)
		right := left + 1
		states := plan.right[at]
		if states == "" {
			return nil
		}

		// With no BIND before a gap, what follows must not hold a piece there, though it may do so in other
		// rules. In the last gap that needs no saying, if no user of the head holds one.
		isImplied := right == last && states == w.right[plan.head.Index]
		if !plan.isPreceded[at] && !isImplied {
			u.Restrict(right, states)
		}

		switch {
		case chosen[at] != noOutcome:
			o := plan.outcomes[at][chosen[at]]
			u.Restrict(left, bitset.Of(o.left))
			if o.right != states {
				u.Restrict(right, o.right)
			}
			r.Body = append(r.Body, w.written(item, o)...)
			continue
		case isToken(item):
			item = feature.Item{To: w.helperFor(plan, at), Vars: []int32{left, right}}
		case w.hasTokens[item.To.Index]:
			item.Vars = w.attach(&u, item.To, item.Vars, left, right)
		default:
			u.Equate(left, right)
		}
		r.Body = append(r.Body, item)
	}
	return u.Finish()
}

// attach is thread.attach, and also fixes the state at each edge that has no feature.
func (w *joinRewriter) attach(u *feature.Unifier, n *feature.Nonterminal, vars []int32, left, right int32) []int32 {
	if !w.thread.hasLeft[n.Index] {
		u.Restrict(left, onlyApart)
	}
	if n == w.g.Start {
		u.Restrict(right, w.right[n.Index])
	} else if !w.thread.hasRight[n.Index] {
		u.Restrict(right, onlyApart)
	}
	return w.thread.attach(n, vars, left, right)
}

// helperFor gives a nonterminal with a rule for each outcome of a token.
func (w *joinRewriter) helperFor(plan *rulePlan, at int) *feature.Nonterminal {
	token := plan.rule.Body[at]
	var key []byte
	for _, o := range plan.outcomes[at] {
		key = fmt.Appendf(key, "%q %d %v", o.right, o.left, w.written(token, o))
	}
	if known := w.helpers[string(key)]; known != nil {
		return known
	}
	helper := &feature.Nonterminal{Name: "join", Helper: true, Features: w.features}
	for _, o := range plan.outcomes[at] {
		helper.Rules = append(helper.Rules, &feature.Rule{
			Head:   []int32{0, 1},
			Values: []bitset.Set{bitset.Of(o.left), o.right},
			Body:   w.written(token, o),
			Origin: plan.rule.Origin,
		})
	}
	w.helpers[string(key)] = helper
	w.made = append(w.made, helper)
	return helper
}
