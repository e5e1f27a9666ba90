package dependency

import "slices"

// A gap is the missing object of a phrase such as "want to buy". It belongs to "buy", and not to the head word.
type gap struct {
	governor *piece // nil if the phrase has no gap
	// isOblique tells that a preposition made the gap, though it may be only a case and have no word.
	isOblique bool
}

// slashCategories are the library's categories of phrases with a gap.
var slashCategories = []string{"A2", "VPSlash", "ClSlash", "SSlash"}

// followGap passes the gap of an argument on to its phrase, or else hangs what fills it from its governor.
func (c *conversion) followGap(p *phrase) {
	var inner gap
	for _, arg := range p.args {
		if arg.gap.governor != nil {
			inner = arg.gap
		}
	}

	if slices.Contains(slashCategories, p.node.Cat) {
		p.gap = inner
		if inner.governor == nil {
			p.gap = gap{governor: p.headWord, isOblique: slices.Contains(p.builtInLabels, caseLabel)}
		}
		return
	}
	if inner.governor == nil || !p.isLibrary || p.hasUserLabels {
		return
	}
	filler := p.labelled(objectLabel)
	if filler == nil {
		filler = p.reflexive()
	}
	if filler == nil || filler.headWord == p.headWord {
		return
	}
	filler.headWord.hangFrom(inner.governor, objectLabel)
	if inner.isOblique {
		filler.headWord.label = obliqueLabel
	}
}

// reflexive gives a phrase for the object of a function that has it as a word of its own, like "love yourself", or nil.
// A rule can then name it as an argument.
func (p *phrase) reflexive() *phrase {
	for _, w := range slices.Backward(p.own) {
		if len(p.args) == 1 && w.hasReading("PRON") {
			p.ownObject = &phrase{node: p.node, headWord: w, spine: []*piece{w}}
			return p.ownObject
		}
	}
	return nil
}
