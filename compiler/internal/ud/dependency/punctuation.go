package dependency

import "slices"

// attachPunctuation hangs a mark from the phrase that it sets off, as a comma hangs from the conjunct or the
// subordinate clause beside it. The guidelines ask that its edge be projective and cross no other.
func (c *conversion) attachPunctuation() {
	var marks []*piece
	for _, w := range c.words {
		if w.hasLabel(punctuationLabel) && w.tag == punctuationTag && !w.byUser && c.dependentsOf(w) == nil {
			marks = append(marks, w)
		}
	}
	// The marks that wait have no edges for others to cross.
	wanted := make([]*piece, len(marks))
	for i, mark := range marks {
		wanted[i] = mark.head
	}
	for _, mark := range marks {
		mark.head = nil
	}

	for i, mark := range marks {
		candidates := c.hostsFor(mark, wanted[i])
		at := slices.IndexFunc(candidates, func(host *piece) bool { return c.isProjective(mark, host) })
		mark.head = wanted[i]
		if at >= 0 {
			mark.head = candidates[at]
		}
	}
}

// hostsFor lists the words that a mark may hang from, best first.
func (c *conversion) hostsFor(mark, headOfPhrase *piece) []*piece {
	before, after := c.wordBeside(mark, -1), c.wordBeside(mark, +1)
	var hosts []*piece

	// The function that gave the mark knows what it sets off: an argument that is beside it, and not the head.
	endsSentence := mark.owner.node.Cat == "Text"
	for _, neighbour := range []*piece{after, before} {
		for w := neighbour; w != nil && !endsSentence; w = w.head {
			isSetOff := w.head != nil && (w.attachedAt == mark.owner || w.hasLabel(conjunctLabel) && neighbour == after)
			if isSetOff && (w.head.position < mark.position) != (w.position < mark.position) {
				hosts = append(hosts, w)
			}
		}
	}
	hosts = append(hosts, headOfPhrase.standIn())

	for _, neighbour := range []*piece{before, after} {
		var ancestors []*piece
		for w := neighbour; w != nil; w = w.head {
			ancestors = append(ancestors, w)
		}
		slices.Reverse(ancestors)
		hosts = append(hosts, ancestors...)
	}
	return hosts
}

// wordBeside gives the nearest word in a direction that is not punctuation, or nil.
func (c *conversion) wordBeside(mark *piece, direction int) *piece {
	for i := mark.position + direction; i >= 0 && i < len(c.words); i += direction {
		if c.words[i].tag != punctuationTag {
			return c.words[i]
		}
	}
	return nil
}

// isProjective tells whether an edge would cross no other, and pass over only words that are below its head.
func (c *conversion) isProjective(mark, host *piece) bool {
	left, right := min(mark.position, host.position), max(mark.position, host.position)
	isBetween := func(w *piece) bool { return left < w.position && w.position < right }
	isOutside := func(w *piece) bool { return w.position < left || right < w.position }

	c.meter.Spend(len(c.words))
	for _, w := range c.words {
		isWaiting := w.head == nil && w.tag == punctuationTag
		switch {
		case isWaiting:
		case isBetween(w) && (w.head == nil || isOutside(w.head)):
			return false
		case isOutside(w) && w.head != nil && isBetween(w.head):
			return false
		}
	}
	return true
}
