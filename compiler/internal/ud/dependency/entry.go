package dependency

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// This file deals with the words of one function: which is the head, and how those of a lexical entry are linked.

// The tags of UD that the conversion knows of.
const (
	auxiliaryTag  = "AUX"
	verbTag       = "VERB"
	adpositionTag = "ADP"
	determinerTag = "DET"
)

// The ranks of a function's own words as its head, best first.
const (
	rankDeclared = iota // by #multiword
	rankInMainField
	rankLikeEntry // a function word with the tag of its entry, as "la" in the article "de la"
	rankInOtherField
	rankParticiple
	rankInfinitive
	rankFinite
	rankPronoun
	rankDeterminer
	rankAdverb
	rankFunctionWord
	rankPunctuation
)

// rankOwnWords finds the readings of a function's words, and from those which makes the best head.
func (c *conversion) rankOwnWords(p *phrase) {
	for _, w := range p.own {
		w.reading = c.readingOf(w)
		w.rank = rankByReading(w)
		if p.node.Args == nil && w.hasReading(c.tagOfCategory(p.node.Cat)) && isInMainField(w) {
			w.rank = min(w.rank, rankLikeEntry)
		}
	}

	// The words in the other fields are particles and prepositions.
	isOutside := func(w *piece) bool { return !isInMainField(w) || w.rank == rankPunctuation }
	expression := slices.DeleteFunc(slices.Clone(p.own), isOutside)
	rule := c.multiwordOf(p)
	if rule == nil || len(expression) == 0 || expression[0].token == expression[len(expression)-1].token {
		return
	}
	head := expression[0]
	if rule.IsHeadLast {
		head = expression[len(expression)-1]
	}
	head.rank = rankDeclared
}

// isInMainField allows for s1, s2 and sp too.
func isInMainField(w *piece) bool { return w.Field == "" || w.Field[0] == 's' }

func rankByReading(w *piece) int {
	tag := ""
	if w.reading != nil {
		tag = w.reading.Tag
	}
	switch {
	case isPunctuation(w.Text):
		return rankPunctuation
	case tag == auxiliaryTag:
		return rankAsVerb(w.reading.Features)
	case tag == "PRON":
		return rankPronoun
	case tag == determinerTag:
		return rankDeterminer
	case tag == "ADV":
		return rankAdverb
	case slices.Contains([]string{adpositionTag, "PART", "SCONJ", "CCONJ"}, tag):
		return rankFunctionWord
	case w.Field == "s" || tag == verbTag:
		return rankInMainField
	}
	return rankInOtherField
}

// rankAsVerb is lowest for the innermost of a group of verbs, as "been" is in "will have been".
func rankAsVerb(features featureSet) int {
	switch features.get("VerbForm") {
	case "Part", "Sup":
		return rankParticiple
	case "Inf":
		return rankInfinitive
	}
	return rankFinite
}

// readingOf gives the first #word that names a word's source, or else the first that names none, or nil.
func (c *conversion) readingOf(w *piece) *labels.Reading {
	isForSource := func(r *labels.Reading) bool { return r.From != nil && r.From.Admits(w.Node.Head, w.Node.Cat) }
	isOpen := func(r *labels.Reading) bool { return r.From == nil && c.mayBeFunctionWord(w, r) }
	for _, config := range c.configsFor(w) {
		readings := config.Readings[w.Plain]
		at := slices.IndexFunc(readings, isForSource)
		if at < 0 {
			at = slices.IndexFunc(readings, isOpen)
		}
		if at >= 0 {
			return readings[at]
		}
	}
	return nil
}

// mayBeFunctionWord tells whether a reading that names no source can be that of a word. It is not for a word that a
// lexical entry is about, so "will" is no auxiliary in the noun "will power", and "a" no article in the name "a".
func (c *conversion) mayBeFunctionWord(w *piece, reading *labels.Reading) bool {
	entryTag := c.tagOfCategory(w.Node.Cat)
	if w.Node.Args != nil || entryTag == "" {
		return true
	}
	isAlone := len(c.ownPieces[w.Node]) == 1
	isVerbForm := entryTag == verbTag && w.Field == "s" && !w.isCut && reading.Tag != "PART"
	return !isAlone && !isVerbForm && reading.Tag != auxiliaryTag
}

// multiwordOf gives the rule that links the words of a lexical entry, or nil.
func (c *conversion) multiwordOf(p *phrase) *labels.Multiword {
	if p.node.Args != nil || len(p.own) == 0 {
		return nil
	}
	var words []string
	for _, w := range p.own {
		words = append(words, w.Plain)
	}
	for _, config := range c.configsFor(p.own[0]) {
		if config.Fixed[strings.Join(words, " ")] {
			return &labels.Multiword{Label: fixedLabel}
		}
		for _, rule := range config.Multiwords {
			if rule.From.Admits(p.node.Head, p.node.Cat) {
				return rule
			}
		}
	}
	return nil
}

// linkEntry links those words of a lexical entry that no concrete rule has labelled.
func (c *conversion) linkEntry(p *phrase) {
	rule := c.multiwordOf(p)
	for i, w := range p.own {
		if w == p.headWord || w.relabelledAt != nil || isPunctuation(w.Text) {
			continue
		}
		if rule != nil && p.headWord.rank == rankDeclared && p.isBesideHead(i) {
			w.label = rule.Label
			w.relabelledAt = p
			continue
		}
		// A preposition or an article belongs to the word after it, as in "pomme de terre".
		if next := p.contentWordAfter(i); next != nil && w.hasReading(adpositionTag, determinerTag) {
			w.head = next
		}
	}
}

// isBesideHead tells whether an own word is in one run with the head word, in the same field.
func (p *phrase) isBesideHead(own int) bool {
	head := slices.Index(p.own, p.headWord)
	w := p.own[own]
	return w.Field == p.headWord.Field && w.position-p.headWord.position == own-head
}

// contentWordAfter gives the next own word that is no preposition or article, or nil. It gives nil before
// the head word too, since that is then the word wanted.
func (p *phrase) contentWordAfter(own int) *piece {
	if p.own[own].position < p.headWord.position {
		return nil
	}
	for i := own + 1; i < len(p.own); i++ {
		w := p.own[i]
		if w.position != p.own[i-1].position+1 || w.Field != p.own[own].Field {
			return nil
		}
		if !w.hasReading(adpositionTag, determinerTag) && w.head == p.headWord {
			return w
		}
	}
	return nil
}

func (p *piece) hasReading(tags ...string) bool {
	return p.reading != nil && p.reading.Tag != "" && slices.Contains(tags, p.reading.Tag)
}
