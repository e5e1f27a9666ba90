package dependency

import (
	"cmp"
	"iter"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// relabelEdges is relabeledges of Algorithm 1 (section 5.7): it applies the concrete rules of a phrase.
//
// Algorithm 1 takes only the first rule that matches. Here the first wins each word, so that the rules of section 5.4
// for negation and for auxiliaries both apply in "had not slept", as Figure 16 has it.
func (c *conversion) relabelEdges(p *phrase) {
	firstHeadWord := p.headWord
	isHeadChosen := false
	for rule, isUsers := range c.concreteRules(p) {
		if !c.match(rule.Pattern, p) {
			continue
		}

		// The other operations speak of the new head word, wherever they stand in the rule.
		for i := range rule.Operations {
			o := &rule.Operations[i]
			if o.Label == labels.Head && !isHeadChosen {
				isHeadChosen = c.changeHeadWord(p, o)
			}
		}
		for i := range rule.Operations {
			o := &rule.Operations[i]
			if o.Label != labels.Head {
				c.relabel(p, o, isUsers)
			}
		}
	}
	if p.headWord != firstHeadWord {
		p.redirectSpine()
	}
}

// concreteRules gives the rules of the label files, and then the built-in ones. It tells which are the user's.
func (c *conversion) concreteRules(p *phrase) iter.Seq2[*labels.Rule, bool] {
	return func(yield func(*labels.Rule, bool) bool) {
		for rule := range c.config.Concrete(p.node.Head) {
			isForIt := rule.Function == "" || p.mayHaveUserRules()
			if isForIt && !yield(rule, true) {
				return
			}
		}
		if !p.isLibrary {
			return
		}
		for rule := range c.builtIn.Concrete(p.node.Head) {
			if !yield(rule, false) {
				return
			}
		}
	}
}

// redirectSpine makes the spine go through the argument that has the new head word, for the rules of the phrases
// above. The words of the old spine stay within their reach too.
func (p *phrase) redirectSpine() {
	if slices.Contains(p.spine, p.headWord) {
		return
	}
	for i, arg := range p.args {
		if slices.Contains(arg.spine, p.headWord) {
			p.headArg = i
			p.spine = append(p.spine, arg.spine...)
			return
		}
	}
}

// labelled gives the phrase that a label names in an operation (section 5.7): the first argument that has the label
// and some words, or nil. The label head names the whole phrase, whose spine has the function's own words too.
func (p *phrase) labelled(label string) *phrase {
	if label == labels.Head {
		return p
	}
	for i, arg := range p.args {
		if arg.hasWords() && p.labelOf(i) == label {
			return arg
		}
	}

	if label == objectLabel && p.ownObject != nil {
		return p.ownObject
	}

	// A built-in rule still finds its argument when a label file has given that another name.
	at := slices.Index(p.builtInLabels, label)
	if at >= 0 && p.args[at].hasWords() {
		return p.args[at]
	}
	return nil
}

// selectWords gives the words that the first two parts of an operation name (section 5.7): a label locates a spine,
// and the part chooses among its words.
func (c *conversion) selectWords(p *phrase, o *labels.Operation) []*piece {
	const wordsPerStep = 8
	candidates := p.own
	if o.Source != "" {
		source := p.labelled(o.Source)
		if source == nil {
			return nil
		}
		candidates = source.spine
	}
	c.meter.Spend(len(candidates) * (1 + len(o.Words)/wordsPerStep))

	var selected []*piece
	for _, w := range candidates {
		if matchPart(o, w) {
			selected = append(selected, w)
		}
	}
	if c.isUD2() && o.Source == labels.Head && o.Field != "" {
		selected = append(selected, c.wordsReadFrom(p.headPhrase(), o.Field)...)
	}
	return selected
}

// matchPart tells whether a piece is in the Part of an operation (section 5.7): a set of words, a field, or {*}.
func matchPart(o *labels.Operation, w *piece) bool {
	switch {
	case o.TakesAll():
		return true
	case o.Field != "":
		return w.Field == o.Field
	}
	// A rule may name the piece as the grammar has it, or the whole word as the text has it.
	return slices.Contains(o.Words, w.Plain) || slices.Contains(o.Words, w.form)
}

// changeHeadWord does an operation whose new label is head, as the rules for modal verbs in section 6.2 have.
// It tells whether the operation found a word.
func (c *conversion) changeHeadWord(p *phrase, o *labels.Operation) bool {
	selected := c.selectWords(p, o)
	if selected == nil {
		return false
	}
	newHead := headOfEntry(selected)
	source := p.labelled(o.Source)
	if source != nil && slices.Contains(selected, source.headWord) {
		newHead = source.headWord
	}
	newHead.tag = cmp.Or(o.Tag, newHead.tag)
	oldHead := p.headWord
	if newHead == oldHead {
		return true
	}

	// What this phrase hung from the old head word moves to the new. What the phrases below hung from it stays.
	for _, own := range p.own {
		if own.head == oldHead {
			own.head = newHead
		}
	}
	for _, arg := range p.args {
		if arg.hasWords() && arg.headWord.head == oldHead {
			arg.headWord.head = newHead
		}
	}

	oldHead.hangFrom(newHead, labels.Unlabelled)
	oldHead.attachedAt = p
	newHead.head = nil
	newHead.isContent = true
	newHead.relabelledAt = nil
	p.headWord = newHead
	return true
}

// relabel does one relabelling operation of section 5.7: each of its words gets the new label, and hangs from the
// target. That renames the edge if the word hung there already, and otherwise adds one in the place of the old.
// For the third kind of operation, see reverseEdge.
func (c *conversion) relabel(p *phrase, o *labels.Operation, isUsers bool) {
	for _, w := range c.selectWords(p, o) {
		if !w.mayBeRelabelled(p, o) {
			continue
		}
		target := p.headWord
		if arg := p.labelled(o.Target); arg != nil {
			target = arg.headWord
		}
		if w == target {
			continue
		}
		if c.dominates(w, target) {
			p.reverseEdge(w, target)
		}
		w.hangFrom(target, o.Label)
		w.tag = cmp.Or(o.Tag, w.tag)
		w.relabelledAt = p
		w.attachedAt = p
		w.setByUser(isUsers)
		w.byWildcard = o.TakesAll()
	}
}

// mayBeRelabelled gives the precedence among concrete rules. The first to label a word keeps it, but one that took it
// with {*} gives way to a rule of a phrase above that names it.
func (p *piece) mayBeRelabelled(at *phrase, o *labels.Operation) bool {
	if p.relabelledAt == nil {
		return true
	}
	return p.byWildcard && !o.TakesAll() && p.relabelledAt != at
}

// reverseEdge is the operation of section 5.7 that changes the direction of an edge. A word is about to hang from a
// target below it, which would make a cycle, so the target first takes the word's place.
func (p *phrase) reverseEdge(w, target *piece) {
	target.hangFrom(w.head, w.label)
	target.attachedAt = w.attachedAt
	target.isContent = true
	if w == p.headWord {
		p.headWord = target
		target.relabelledAt = nil
	}
}

// dominates tells whether a piece lies on the way from another up to the root.
func (c *conversion) dominates(above, below *piece) bool {
	for w := below; w != nil; w = w.head {
		if w == above {
			return true
		}
		c.meter.Spend(1)
	}
	return false
}
