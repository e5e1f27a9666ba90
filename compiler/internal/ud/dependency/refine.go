package dependency

import (
	"cmp"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// This file has what the guidelines of UD 2 ask of every language, whatever the shape of the abstract tree.

// The labels of UD that the conversion knows of.
const (
	auxiliaryLabel   = "aux"
	caseLabel        = "case"
	coordinatorLabel = "cc"
	fixedLabel       = "fixed"
	flatLabel        = "flat"
	objectLabel      = "obj"
	obliqueLabel     = "obl"
	punctuationLabel = "punct"
)

// refine does the built-in changes and then the user's. Each sees a tree in which the function words are leaves.
func (c *conversion) refine() {
	c.putHeadsFirst()
	c.attachCoordinators()
	c.liftFromFunctionWords()
	for _, change := range c.builtIn.Changes {
		if c.applyChange(change, false) {
			c.liftFromFunctionWords()
		}
	}

	c.withdrawMisfits()
	c.putHeadsFirst()
	for _, w := range c.words {
		dependents := slices.DeleteFunc(c.dependentsOf(w), func(d *piece) bool { return d.byUser })
		keepInnermostVerb(dependents, "cop")
		keepInnermostVerb(dependents, "aux:pass")
		markOuterSubjects(dependents)
		markIndirectObjects(dependents)
	}

	for _, change := range c.config.Changes {
		c.applyChange(change, true)
	}
}

// fittingTags has the parts of speech that the guidelines allow with a label, for the labels that ask for any.
var fittingTags = map[string][]string{
	"advmod":         {"ADV", "ADJ", "CCONJ", determinerTag, "PART", "SYM"},
	auxiliaryLabel:   {auxiliaryTag},
	caseLabel:        {adpositionTag, "ADV", "CCONJ", "NOUN", "PART", "SCONJ", verbTag},
	coordinatorLabel: {"CCONJ", adpositionTag, "ADV", "PART", "SCONJ"},
	"cop":            {auxiliaryTag, "PRON", determinerTag},
	"det":            {determinerTag, "PRON"},
	"expl":           {"PRON", determinerTag, "PART"},
	"mark":           {"SCONJ", adpositionTag, "ADV", "CCONJ", "PART", verbTag},
	"nummod":         {numberTag, "NOUN", "SYM"},
	punctuationLabel: {punctuationTag},
}

// withdrawMisfits takes a label back from a word that cannot have it. That happens where a phrase has lost its head
// word, or a lin uses a category for something else than it is meant for, and then the right label is not known.
func (c *conversion) withdrawMisfits() {
	for _, w := range c.words {
		if w.head == nil || w.byUser {
			continue
		}
		fitting, asksForTag := fittingTags[baseLabel(w.label)]
		isExpression := len(withLabel(c.dependentsOf(w), fixedLabel)) > 0 && w.tag != "PROPN"
		isName := w.tag == "PROPN" || w.head.tag == "PROPN"
		switch {
		case w.tag == punctuationTag:
			w.label = punctuationLabel
		case w.hasLabel(fixedLabel) && isName:
			w.label = labels.Unlabelled
		case asksForTag && !slices.Contains(fitting, w.tag) && (!isExpression || externalTags[w.label] == ""):
			w.label = labels.Unlabelled
		}
	}
	c.liftFromFunctionWords()
}

// putHeadsFirst turns the edges that may only go from left to right.
func (c *conversion) putHeadsFirst() {
	rightward := []string{conjunctLabel, flatLabel, fixedLabel, "appos"}
	for _, w := range c.words {
		for w.head != nil && w.head.position > w.position && !w.byUser && slices.ContainsFunc(rightward, w.hasLabel) {
			c.exchange(w.head, w)
		}
	}

	// The parts of a name or a number all hang from the first, and so does what modifies it.
	for _, w := range c.words {
		for w.head != nil && w.head.hasLabel(flatLabel) && !w.byUser {
			w.head = w.head.head
		}
	}
}

// attachCoordinators hangs a conjunction from the conjunct after it.
func (c *conversion) attachCoordinators() {
	for _, w := range c.words {
		if !w.hasLabel(coordinatorLabel) || w.byUser || w.position < w.head.position {
			continue
		}
		for _, sibling := range c.dependentsOf(w.head) {
			if sibling.position > w.position && sibling.hasLabel(conjunctLabel) {
				w.head = sibling
				break
			}
		}
	}
}

// functionWordDependents has for each label of a function word the labels of the dependents that it keeps. The others
// belong to its head. So in "these five cats" the number goes to the noun, though the grammar gives it to "these".
var functionWordDependents = map[string][]string{
	auxiliaryLabel:   {fixedLabel},
	"cop":            {fixedLabel},
	caseLabel:        {fixedLabel, conjunctLabel},
	"mark":           {fixedLabel, conjunctLabel},
	coordinatorLabel: {fixedLabel},
	fixedLabel:       {},
	punctuationLabel: {},
	"det":            {fixedLabel, flatLabel, "compound", conjunctLabel, coordinatorLabel, "advmod"},
}

func (c *conversion) liftFromFunctionWords() {
	for _, w := range c.words {
		for !w.byUser && w.head != nil && w.head.head != nil && !w.mayStay() {
			c.meter.Spend(1)
			w.head = w.head.head
		}
	}
}

// mayStay tells whether a word may depend on its head, which is not the root.
func (p *piece) mayStay() bool {
	kept, isFunctionWord := functionWordDependents[baseLabel(p.head.label)]
	// What lies inside a possessor or a number stays there, also while that has the label of the determiner that it is
	// in the grammar.
	isPhrase := p.head.hasLabel("det") && p.head.tag != determinerTag && p.isInside(p.head)
	return !isFunctionWord || isPhrase || slices.ContainsFunc(kept, p.hasLabel)
}

// isInside tells whether a word was attached to a head within a noun phrase or a cardinal of that head, or
// within an entry such as "how many" or "la plupart".
func (p *piece) isInside(head *piece) bool {
	if p.Node == head.Node && p.position < head.position {
		return p.tag == "ADV" || head.tag == "NOUN" && p.tag == determinerTag
	}
	for _, headed := range slices.Backward(head.heading) {
		if headed.node.Cat == "NP" || headed.node.Cat == "Card" {
			return p.attachedAt.number <= headed.number
		}
	}
	return false
}

// keepInnermostVerb leaves a label to one auxiliary. In the German "ist gewesen", only the participle is the copula.
func keepInnermostVerb(dependents []*piece, label string) {
	verbs := withLabel(dependents, label)
	byRank := func(a, b *piece) int { return cmp.Compare(rankAsVerb(a.features), rankAsVerb(b.features)) }
	slices.SortStableFunc(verbs, byRank)
	for i, verb := range verbs {
		// A clause that is a predicate has its own copula too.
		sharesOwner := func(other *piece) bool { return other.owner == verb.owner }
		if slices.ContainsFunc(verbs[:i], sharesOwner) {
			verb.label = auxiliaryLabel
		}
	}
}

// markOuterSubjects tells apart the subjects of a clause that is itself a predicate: "it is because he sleeps".
func markOuterSubjects(dependents []*piece) {
	subjects := withLabel(dependents, "nsubj", "csubj")
	slices.SortStableFunc(subjects, func(a, b *piece) int { return a.attachedAt.number - b.attachedAt.number })
	for i := 1; i < len(subjects); i++ {
		subjects[i].label = baseLabel(subjects[i].label) + ":outer"
	}
}

// markIndirectObjects leaves a verb one object. A verb that has two with no preposition has the recipient for its first
// complement, which Slash2V3 gives it, and the direct object for its second, which Slash3V3 does.
func markIndirectObjects(dependents []*piece) {
	objects := withLabel(dependents, objectLabel)
	direct := slices.IndexFunc(objects, func(w *piece) bool { return w.attachedAt.node.Head == "Slash3V3" })
	if direct < 0 {
		direct = slices.IndexFunc(objects, func(w *piece) bool { return w.attachedAt.node.Head != "Slash2V3" })
	}
	for i, object := range objects {
		if i != direct && len(objects) > 1 {
			object.label = "iobj"
		}
	}
}

func withLabel(words []*piece, wanted ...string) []*piece {
	hasOther := func(w *piece) bool { return !slices.ContainsFunc(wanted, w.hasLabel) }
	return slices.DeleteFunc(slices.Clone(words), hasOther)
}

// externalTags gives the part of speech that a fixed expression has as a whole, by its label.
var externalTags = map[string]string{
	caseLabel: adpositionTag, "mark": "SCONJ", coordinatorLabel: "CCONJ", "advmod": "ADV", "det": determinerTag,
	"discourse": "INTJ",
}

// markFixedExpressions gives the first word of each the feature ExtPos.
func (c *conversion) markFixedExpressions() {
	for _, w := range c.words {
		if w.hasLabel(fixedLabel) {
			head := w.head
			tag := cmp.Or(externalTags[baseLabel(head.currentLabel())], c.tagOfCategory(head.Node.Cat), head.tag)
			head.features.add([]labels.Feature{{Name: "ExtPos", Value: tag}})
		}
	}
}
