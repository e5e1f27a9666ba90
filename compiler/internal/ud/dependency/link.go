package dependency

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// conjunctLabel is UD's label for a member of a coordination.
const conjunctLabel = "conj"

// getDependencies is getdependencies of Algorithm 1, and step 2 of section 2.2, for one decorated phrase. It makes the
// edges that the abstract rules call for.
func (p *phrase) getDependencies() {
	p.findHeadWord()
	p.linkArguments()
	p.linkOwnWords()
}

// findHeadWord follows the spine (section 2.2): the head word of a phrase is that of its head argument.
//
// The paper does not say what happens if that argument has no words. Then a word of the function's own takes its
// place, or else the first argument that has some. Punctuation does so only if there is nothing else.
func (p *phrase) findHeadWord() {
	if head := p.headPhrase(); head != nil && head.hasWords() {
		p.continueSpine(head)
		return
	}
	ownWord := headOfEntry(p.own)
	firstWithWords := slices.IndexFunc(p.args, (*phrase).hasWords)
	switch {
	case firstWithWords >= 0 && (ownWord == nil || isPunctuation(ownWord.Text)):
		p.continueSpine(p.args[firstWithWords])
	case ownWord != nil:
		ownWord.isContent = true
		p.headWord = ownWord
		p.spine = slices.Clone(p.own)
	}
}

func (p *phrase) hasWords() bool { return p.headWord != nil }

// continueSpine gives a phrase the head word of an argument.
func (p *phrase) continueSpine(arg *phrase) {
	p.headWord = arg.headWord
	// The argument's list is extended in place where it can be, so a long spine takes linear time.
	p.spine = append(arg.spine, p.own...)
}

// headOfEntry gives the head among the words of one function, or nil if there are none. Section 5.5 makes it the
// first, as in "in front of". But a word of the field s goes before others, since a particle or a preposition in
// another field may come earlier in the sentence.
func headOfEntry(words []*piece) *piece {
	if len(words) == 0 {
		return nil
	}
	return slices.MinFunc(words, func(a, b *piece) int { return cmp.Compare(rankAsHead(a), rankAsHead(b)) })
}

// rankAsHead is lowest for the pieces that make the best heads.
func rankAsHead(p *piece) int {
	if p.analysis != nil {
		return p.rank
	}
	const inMainField, inOtherField, punctuation = 0, 1, 2
	switch {
	case isPunctuation(p.Text):
		return punctuation
	case p.Field != "s":
		return inOtherField
	}
	return inMainField
}

func isPunctuation(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPunct(r) })
}

// linkOwnWords is step 2a of section 2.2: a word of the function's own that is not the head hangs from the head word.
// It is syncategorematic, and has the dummy label of section 2.4 until a concrete rule gives it another.
func (p *phrase) linkOwnWords() {
	for _, own := range p.own {
		if own != p.headWord {
			own.hangFrom(p.headWord, labels.Unlabelled)
			own.attachedAt = p
		}
	}
}

// linkArguments is step 2b of section 2.2: the head word of each other argument hangs from that of the whole phrase,
// with the argument's label.
func (p *phrase) linkArguments() {
	for i, arg := range p.args {
		if !arg.hasWords() || arg.headWord == p.headWord {
			continue
		}
		label := p.labelOf(i)
		arg.headWord.hangFrom(p.headWord, label)
		arg.headWord.attachedAt = p
		arg.headWord.setByUser(p.hasUserLabels)
		if label == conjunctLabel {
			p.flattenCoordination(arg)
		}
	}
}

// flattenCoordination hangs every conjunct of a list from the first, as section 4.5 asks. The rules of its Table 6
// alone give a chain, in which each hangs from the one before.
func (p *phrase) flattenCoordination(arg *phrase) {
	p.conjuncts = append(p.conjuncts, arg.headWord)

	// Only the tail of a list is flattened, as in ConsT : T -> ListT -> ListT. A member that is a coordination itself
	// keeps its own conjuncts.
	isTail := arg.node.Cat == p.node.Cat && p.headPhrase() != nil && p.headPhrase().node.Cat != p.node.Cat
	if !isTail {
		return
	}
	for _, conjunct := range arg.conjuncts {
		// A concrete rule may have moved it since.
		if conjunct.head == arg.headWord && conjunct.label == conjunctLabel {
			conjunct.head = p.headWord
			p.conjuncts = append(p.conjuncts, conjunct)
		}
	}
}
