package dependency

import (
	"cmp"
)

// The parts of speech of UD (Table 13) that a word can get with no rule.
const (
	punctuationTag = "PUNCT"
	numberTag      = "NUM"
	unknownTag     = "X"
)

// tagOf maps a word to its part of speech, by the category of its smallest spanning subtree (sections 2.2 and 2.4),
// unless a concrete rule has given it one.
func (c *Converter) tagOf(p *piece) string {
	category := p.Node.Cat
	switch {
	case p.tag != "":
		return p.tag
	case isPunctuation(p.form):
		return punctuationTag
	case category == "Int" || category == "Float":
		return cmp.Or(c.Config.Tag(category), numberTag)
	}
	return cmp.Or(c.Config.Tag(category), unknownTag)
}

// inheritTag gives a leaf whose category has no tag that of a phrase which is made of it alone. A digit has none,
// say, but the numeral has.
func (c *conversion) inheritTag(p *phrase) {
	word := p.headWord
	if word.tag != "" || len(p.args) != 1 || c.tagOfCategory(word.Node.Cat) != "" {
		return
	}
	if p.underCoercions == word.Node {
		word.tag = c.tagOfCategory(p.node.Cat)
	}
}

func (c *conversion) tagOfCategory(category string) string {
	tag := c.config.Tag(category)
	if tag == "" && c.isUD2() {
		return c.builtIn.Tag(category)
	}
	return tag
}
