package wordform

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// softBindStandIn takes the place of SOFT_BIND while pres are resolved, since a pre looks past that.
// It is the end of a pre with one form, which lets any word follow.
var softBindStandIn = &feature.Next{}

// isNext tells whether an item is the end of one form of a pre.
func isNext(item feature.Item) bool {
	_, ok := item.Token.(*feature.Next)
	return ok
}

func isNextAt(r *feature.Rule, at int) bool { return isNext(r.Body[at]) }

// A preResolver holds the state of one call of resolvePre.
type preResolver struct {
	*triggerMap
	*classifier
	g      *feature.Grammar
	thread thread
	gaps   []bool // a buffer
}

// resolvePre threads the class of the next word leftwards, to the forms that depend on it. Each word that
// may follow a pre sets the class in the gap before it, and each form of a pre allows only some classes.
func resolvePre(g *feature.Grammar) {
	p := &preResolver{classifier: newClassifier(g), g: g}
	if p.pres == nil {
		return
	}
	p.triggerMap = newTriggerMap(g, isNextAt)
	p.locate(g)
	p.thread = p.threadAtTriggers(g)

	// A form lists the classes that it allows, so all must be known before any rule is rewritten.
	p.classifyWords()
	for _, n := range g.Nonterminals {
		n.Rules = slices.DeleteFunc(n.Rules, func(r *feature.Rule) bool { return !p.rewrite(n, r) })
	}

	onset := newStateType("onset", p.names)
	p.thread.declare(g, feature.Feature{Name: "first", Type: onset}, feature.Feature{Name: "next", Type: onset})
	g.Narrow()
}

// classifyWords makes the class of each token that may follow a pre.
func (p *preResolver) classifyWords() {
	for _, n := range p.g.Nonterminals {
		for _, r := range n.Rules {
			p.gaps = p.precededGaps(n, r, p.gaps)
			for at, item := range r.Body {
				if p.gaps[at] && isToken(item) && !isNext(item) {
					p.classOf(eval.Spelling(item.Token))
				}
			}
		}
	}
}

// rewrite threads the class through a rule, in place, and tells whether the rule can still be used.
func (p *preResolver) rewrite(head *feature.Nonterminal, r *feature.Rule) bool {
	if len(r.Body) == 1 && isToken(r.Body[0]) && !isNext(r.Body[0]) && head != p.g.Start {
		p.rewriteWord(head, r)
		return true
	}

	p.gaps = p.precededGaps(head, r, p.gaps)
	u := feature.Unifier{Rule: r}
	first, last := addGapVariables(r)
	r.Head = p.thread.attach(head, r.Head, first, last)
	if head == p.g.Start {
		u.Restrict(last, bitset.Of(endOfSentence))
	}

	body := r.Body[:0]
	for at, item := range r.Body {
		left := first + int32(at)
		right := left + 1

		// The end of a form becomes a constraint on its gap, and leaves the body.
		if form, ok := item.Token.(*feature.Next); ok {
			classes := p.classesChoosing(form)
			if classes == "" {
				return false
			}
			u.Equate(left, right)
			u.Restrict(right, classes)
			if form == softBindStandIn {
				body = append(body, feature.Item{Token: spelling.SoftBind})
			}
			continue
		}

		switch {
		case item.To != nil && !p.hasTokens[item.To.Index]:
			u.Equate(left, right)
		case item.To != nil:
			item.Vars = p.thread.attach(item.To, item.Vars, left, right)
		case p.gaps[at]:
			u.Restrict(left, bitset.Of(p.classOf(eval.Spelling(item.Token))))
		}
		body = append(body, item)
	}
	r.Body = body
	return u.Finish() != nil
}

// rewriteWord is rewrite for a rule that is one token, as most of a lexicon are. It makes only the variables that stay.
func (p *preResolver) rewriteWord(head *feature.Nonterminal, r *feature.Rule) {
	if p.thread.hasLeft[head.Index] {
		class := p.classOf(eval.Spelling(r.Body[0].Token))
		r.Head = append(slices.Clip(r.Head), r.NewVar(bitset.Of(class)))
	}
	if p.thread.hasRight[head.Index] {
		r.Head = append(slices.Clip(r.Head), r.NewVar(""))
	}
	u := feature.Unifier{Rule: r}
	u.Finish()
}
