package dependency

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// This file does the #change directives.

// applyChange changes each word that meets the conditions, from left to right, and tells whether any did.
func (c *conversion) applyChange(change *labels.Change, isUsers bool) (isChanged bool) {
	c.meter.Spend(len(c.words))
	for _, w := range c.words {
		if change.Old != nil && !slices.Contains(change.Old, w.currentLabel()) {
			continue
		}
		isUnmet := func(condition labels.Condition) bool { return !c.holds(&condition, w) }
		if !isUsers && !w.isOpenTo(change) || slices.ContainsFunc(change.Conditions, isUnmet) {
			continue
		}
		if c.changeWord(change, w) {
			isChanged = true
			w.byUser = w.byUser || isUsers && change.Label != ""
		}
	}
	return isChanged
}

// isOpenTo tells whether a built-in change may have a word. It gives no label to one whose role it cannot know.
func (p *piece) isOpenTo(change *labels.Change) bool {
	if change.Label == "" {
		return p.isLibrary
	}
	if p.byUser {
		return false
	}
	if p.currentLabel() != labels.Unlabelled || p.tag == punctuationTag || p.isLibrary && p.attachedAt == p.owner {
		return true
	}
	// It heads a phrase that no rule has labelled, so the change must name the function that took that phrase.
	namesFunction := func(c labels.Condition) bool { return c.Property == labels.IsBy && c.Path == nil && !c.IsNegated }
	return p.attachedAt.isLibrary && slices.ContainsFunc(change.Conditions, namesFunction)
}

func (p *piece) currentLabel() string {
	if p.head == nil {
		return rootLabel
	}
	return p.label
}

// hasLabel tells whether a word has a label, or a subtype of it.
func (p *piece) hasLabel(label string) bool {
	subtype, hasPrefix := strings.CutPrefix(p.currentLabel(), label)
	return hasPrefix && (subtype == "" || subtype[0] == ':')
}

// changeWord tells whether the word had what a move needs.
func (c *conversion) changeWord(change *labels.Change, w *piece) bool {
	if change.Onto != nil && !c.moveOnto(w, change.Onto) {
		return false
	}
	if change.Under != nil && !c.moveUnder(w, change) {
		return false
	}
	if w.head != nil {
		w.label = cmp.Or(change.Label, w.label)
	}
	w.tag = cmp.Or(change.Tag, w.tag)
	w.lemma = cmp.Or(change.Lemma, w.lemma)
	if change.Lemma == labels.NoValue {
		w.lemma = w.Plain
	}
	w.features.set(change.Features)
	return true
}

// moveOnto hangs a word from the first of some targets that there is.
func (c *conversion) moveOnto(w *piece, targets []string) bool {
	for _, name := range targets {
		target := c.targetOf(w, name)
		if target != nil && !c.dominates(w, target) {
			w.head = target
			return true
		}
	}
	return false
}

// targetOf gives the word before a word, or the head word of an argument of the function that gave it, or nil.
func (c *conversion) targetOf(w *piece, name string) *piece {
	if name == labels.Previous && w.position > 0 {
		return c.words[w.position-1]
	}
	arg := w.owner.labelled(name)
	if name == labels.Next {
		arg = w.owner.argumentAfter(w)
	}
	if arg == nil {
		return nil
	}
	return arg.headWord.standIn()
}

// argumentAfter gives the argument whose head word is the first after a word, or nil.
func (p *phrase) argumentAfter(w *piece) *phrase {
	var next *phrase
	for _, arg := range p.args {
		isAfter := arg.hasWords() && arg.headWord.position > w.position
		if isAfter && (next == nil || arg.headWord.position < next.headWord.position) {
			next = arg
		}
	}
	return next
}

// standIn gives the word that has taken this one's place, or else the word itself.
func (p *piece) standIn() *piece {
	if p.successor != nil && p.head == p.successor {
		return p.successor.standIn()
	}
	return p
}

// moveUnder lets a dependent with one of a change's labels take a word's place. Of several it takes the last, but
// rather one that the conditions speak of.
func (c *conversion) moveUnder(w *piece, change *labels.Change) bool {
	candidates := withLabel(c.dependentsOf(w), change.Under...)
	candidates = slices.DeleteFunc(candidates, func(d *piece) bool { return d.features.get("Polarity") == "Neg" })
	if len(candidates) == 0 {
		return false
	}
	slices.Reverse(candidates)
	isSpokenOf := func(d *piece) bool {
		return slices.ContainsFunc(change.Conditions, func(condition labels.Condition) bool {
			isOfDependent := slices.Equal(condition.Path, []labels.Step{labels.ToDependent})
			return isOfDependent && !condition.IsNegated && d.meets(&condition)
		})
	}
	c.exchange(w, candidates[max(0, slices.IndexFunc(candidates, isSpokenOf))])
	return true
}

// exchange makes a dependent the head of a word. The dependents that belong to the whole phrase go with that role:
// those that were attached higher in the tree, and those with the same label.
func (c *conversion) exchange(w, successor *piece) {
	joinedAt, label := successor.attachedAt, successor.label
	for _, other := range c.dependentsOf(w) {
		if other != successor && (other.attachedAt.number > joinedAt.number || other.label == label) {
			other.head = successor
		}
	}
	successor.hangFrom(w.head, w.label)
	successor.attachedAt = w.attachedAt
	successor.byUser = w.byUser
	successor.heading = append(successor.heading, w.heading[max(0, slices.Index(w.heading, joinedAt)):]...)
	w.hangFrom(successor, label)
	w.attachedAt = joinedAt
	w.successor = successor
}

// dependentsOf lists the words that hang from one, from left to right.
func (c *conversion) dependentsOf(head *piece) []*piece {
	const wordsPerStep = 16
	c.meter.Spend(1 + len(c.words)/wordsPerStep)
	var dependents []*piece
	for _, w := range c.words {
		if w.head == head {
			dependents = append(dependents, w)
		}
	}
	return dependents
}

func (c *conversion) holds(condition *labels.Condition, w *piece) bool {
	return c.isMetAlong(condition, condition.Path, w) != condition.IsNegated
}

// isMetAlong tells whether some word at the end of a path has the property.
func (c *conversion) isMetAlong(condition *labels.Condition, path []labels.Step, w *piece) bool {
	switch {
	case len(path) == 0:
		return w.meets(condition)
	case path[0] == labels.ToHead:
		return w.head != nil && c.isMetAlong(condition, path[1:], w.head)
	}
	isMet := func(dependent *piece) bool { return c.isMetAlong(condition, path[1:], dependent) }
	return slices.ContainsFunc(c.dependentsOf(w), isMet)
}

func (p *piece) meets(condition *labels.Condition) bool {
	isValue := func(text string) bool { return slices.Contains(condition.Values, text) }
	isNamed := func(node *tree.Tree) bool { return isValue(node.Head) || isValue(node.Cat) }
	switch condition.Property {
	case labels.HasLabel:
		return slices.ContainsFunc(condition.Values, p.hasLabel)
	case labels.HasTag:
		return isValue(p.tag)
	case labels.HasLemma:
		return isValue(p.lemma)
	case labels.HasForm:
		return isValue(p.Plain)
	case labels.HasFeatures:
		return slices.ContainsFunc(condition.Features, p.features.hasAll)
	case labels.HasParam:
		return p.cell != nil && slices.ContainsFunc(p.cell.Params, isValue)
	case labels.IsInField:
		return isValue(p.Field)
	case labels.IsFrom:
		return isNamed(p.Node)
	case labels.IsBy:
		return p.head != nil && isValue(p.attachedAt.node.Head)
	case labels.IsHeading:
		return slices.ContainsFunc(p.heading, func(headed *phrase) bool { return isNamed(headed.node) })
	case labels.IsPlaced:
		return p.head != nil && (p.position < p.head.position && isValue("before") ||
			p.position > p.head.position && isValue("after"))
	}
	return false
}

// baseLabel gives a label without its subtype.
func baseLabel(label string) string {
	base, _, _ := strings.Cut(label, ":")
	return base
}
