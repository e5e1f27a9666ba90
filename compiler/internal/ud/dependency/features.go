package dependency

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// A featureSet has at most one value for each feature. A feature with labels.NoValue is known to be absent.
type featureSet []labels.Feature

func (s featureSet) find(name string) int {
	return slices.IndexFunc(s, func(f labels.Feature) bool { return f.Name == name })
}

// get gives the value of a feature, or labels.NoValue.
func (s featureSet) get(name string) string {
	if at := s.find(name); at >= 0 {
		return s[at].Value
	}
	return labels.NoValue
}

func (s featureSet) hasAll(features []labels.Feature) bool {
	return !slices.ContainsFunc(features, func(f labels.Feature) bool { return s.get(f.Name) != f.Value })
}

// add adds the features that have no value yet.
func (s *featureSet) add(features []labels.Feature) {
	for _, f := range features {
		if s.find(f.Name) < 0 {
			*s = append(*s, f)
		}
	}
}

// set gives features new values.
func (s *featureSet) set(features []labels.Feature) {
	updated := featureSet{}
	updated.add(features)
	updated.add(*s)
	*s = updated
}

// String writes the column FEATS, which is sorted without regard to case.
func (s featureSet) String() string {
	byName := func(a, b labels.Feature) int {
		return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name))
	}
	var items []string
	for _, f := range slices.SortedFunc(slices.Values(s), byName) {
		if f.Value != labels.NoValue {
			items = append(items, f.Name+"="+f.Value)
		}
	}
	return strings.Join(items, "|")
}

// annotate gives each word its tag, its lemma and its features.
func (c *conversion) annotate() {
	for _, w := range c.words {
		reading := cmp.Or(w.reading, &labels.Reading{})
		w.tag = cmp.Or(w.tag, reading.Tag, c.tagByOrigin(w))
		w.lemma = cmp.Or(reading.Lemma, w.Plain)
		// The table of a preposition has its contractions, and none is its lemma.
		if w.reading == nil && w.cell != nil && w.tag != adpositionTag {
			w.lemma = cmp.Or(lemmaAmong(w.cell.Citation, w), w.Plain)
		}

		// The user's mappings win over a built-in reading, and that over the built-in mappings.
		c.addFeaturesOfCell(w, c.config)
		w.features.add(reading.Features)
		if w.isLibrary {
			c.addFeaturesOfCell(w, c.builtIn)
		}
	}
}

// tagByOrigin gives a word the tag of its category only if it stands for the phrase, or is part of a name for it.
func (c *conversion) tagByOrigin(w *piece) string {
	if isPunctuation(w.Text) && w.Text == w.form {
		return punctuationTag
	}
	tag := c.tagOfCategory(w.Node.Cat)
	isJoined := w.hasLabel("compound") || w.hasLabel(flatLabel) || w.hasLabel(fixedLabel)
	isPartOfName := isJoined && w.head.Node == w.Node
	if tag != "" && (w.isContent || isPartOfName || tag == numberTag) {
		return tag
	}
	return unknownTag
}

// addFeaturesOfCell does the #morpho and #feature directives. They are for the head word of an entry or a phrase, since
// the other words in its cell, such as "more" in "more useful", have features of their own.
func (c *conversion) addFeaturesOfCell(w *piece, config *labels.Config) {
	if w.cell == nil || !w.isContent {
		return
	}
	hasParam := func(name string) bool { return slices.Contains(w.cell.Params, name) }
	isUnmet := func(options []string) bool { return !slices.ContainsFunc(options, hasParam) }
	c.meter.Spend(len(config.Features))
	for _, rule := range config.Features {
		isForCell := rule.Cell < 0 || rule.Cell == w.cell.Number
		if isForCell && rule.From.Admits(w.Node.Head, w.Node.Cat, w.tag) && !slices.ContainsFunc(rule.Params, isUnmet) {
			w.features.add(rule.Features)
		}
	}
}
