package dependency

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/linearize"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/ud/builtin"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// This file goes from the grammar's pieces to UD's syntactic words, and from those to its tokens.

// An analysis is what a piece has for UD 2.
type analysis struct {
	source   int // the number of the derivation's piece that it is, or is cut from
	position int // among the words
	token    int // the number of the token that it is written in
	isCut    bool

	cell    *linearize.Form // nil if it is not known
	owner   *phrase
	heading []*phrase // the phrases of which it is the head word
	// successor is the dependent that a change made its head, or nil.
	successor *piece

	// isLibrary tells that the built-in directives know what kind of word it can be: a library function gave it, or
	// took its entry for an argument.
	isLibrary bool
	byUser    bool // its edge is by a rule of the user's, which no built-in step changes
	reading   *labels.Reading
	rank      int // see rankAsHead

	lemma    string
	features featureSet
}

func (p *piece) setByUser(byUser bool) {
	if p.analysis != nil {
		p.byUser = byUser
	}
}

// segment makes the words of the conversion.
func (c *conversion) segment() {
	library := map[*tree.Tree]bool{}
	c.findLibraryNodes(c.derivation.Tree, false, library)

	pieces := c.derivation.Pieces
	var infix *linearize.DerivedPiece // punctuation that waits for the piece after it
	for i, derived := range pieces {
		if infix != nil {
			derived.Text = infix.Text + derived.Text
			infix = nil
		}
		// Punctuation inside a word goes with what follows it, as in 1,000 and the French vient-il.
		isInside := i > 0 && i+1 < len(pieces) && isBound(derived.Piece) && isBound(pieces[i+1].Piece)
		if isInside && (isPunctuation(derived.Plain) || c.isInfix(derived)) {
			infix = &derived
			continue
		}
		w := &piece{Piece: derived.Piece}
		w.analysis = &analysis{source: i, cell: derived.Form, isLibrary: library[derived.Node]}
		c.words = append(c.words, w)
	}

	c.groupTokens()
	c.cutContractions()
	c.ownPieces = map[*tree.Tree][]*piece{}
	for i, w := range c.words {
		w.position = i
		c.ownPieces[w.Node] = append(c.ownPieces[w.Node], w)
	}
}

func isBound(p linearize.Piece) bool { return p.Join == spelling.Bound }

// isInfix tells a piece such as the French -t-, which only eases the way from one word to the next.
func (c *conversion) isInfix(p linearize.DerivedPiece) bool {
	return strings.HasPrefix(p.Text, "-") && p.Node.Args != nil && len(strings.Trim(p.Text, "-")) == 1
}

// findLibraryNodes marks the functions that have built-in rules, the library's entries, and the entries that are
// arguments of those. A string literal is none of these, since it may hold any text.
func (c *conversion) findLibraryNodes(t *tree.Tree, isUnderLibrary bool, library map[*tree.Tree]bool) {
	derived := c.derivation.Nodes[t]
	if derived == nil {
		return
	}
	isLibrary := derived.Fun != nil && builtin.IsLibrary(derived.Fun)
	library[t] = isLibrary && c.builtIn.HasRules(t.Head)
	if t.Args == nil {
		library[t] = isLibrary || isUnderLibrary && t.Cat != "String"
	}
	for _, arg := range t.Args {
		c.findLibraryNodes(arg, library[t], library)
	}
}

// groupTokens gives bound pieces one token. Punctuation is a token by itself, but for that of a number.
func (c *conversion) groupTokens() {
	isMark := func(w *piece) bool {
		isOfOrdinal := w.Text == "." && w.isLibrary && w.Node.Cat == "Adv" // in a date
		return isPunctuation(w.Text) && c.tagOfCategory(w.Node.Cat) != numberTag && !isOfOrdinal
	}
	start := 0
	for start < len(c.words) {
		end := start + 1
		for end < len(c.words) && isBound(c.words[end].Piece) && !isMark(c.words[end]) && !isMark(c.words[end-1]) {
			end++
		}
		var form strings.Builder
		for _, w := range c.words[start:end] {
			form.WriteString(w.Text)
		}
		for _, w := range c.words[start:end] {
			w.token = start
			w.form = form.String()
		}
		start = end
	}
}

// cutContractions does the #split directives.
func (c *conversion) cutContractions() {
	var words []*piece
	for _, w := range c.words {
		parts := c.partsOf(w)
		if parts == nil {
			words = append(words, w)
		}
		for i, text := range parts {
			part := *w
			part.analysis = new(*w.analysis)
			part.isCut = true
			part.Text, part.Plain = text, text
			if i > 0 {
				part.Join = spelling.Bound
			} else if rest, isPrefix := strings.CutPrefix(w.Plain, text); isPrefix {
				part.Text = strings.TrimSuffix(w.Text, rest) // It keeps its capital.
			}
			words = append(words, &part)
		}
	}
	c.words = words
}

func (c *conversion) partsOf(w *piece) []string {
	for _, config := range c.configsFor(w) {
		c.meter.Spend(len(config.Splits))
		for _, split := range config.Splits {
			parts := split.Apply(w.Plain)
			if parts != nil && split.From.Admits(w.Node.Head, w.Node.Cat) {
				return parts
			}
		}
	}
	return nil
}

// configsFor lists the configurations whose directives are for a word, in order.
func (c *conversion) configsFor(w *piece) []*labels.Config {
	if w.isLibrary {
		return []*labels.Config{c.config, c.builtIn}
	}
	return []*labels.Config{c.config}
}

// affixLabels are those that make a bound piece a part of a word, and not a word of its own.
var affixLabels = []string{labels.Unlabelled, "suffix", "compound", flatLabel, fixedLabel}

// joinAffixes leaves in each token only its syntactic words.
func (c *conversion) joinAffixes() {
	var words []*piece
	for _, w := range c.words {
		if len(words) == 0 || words[len(words)-1].token != w.token {
			words = append(words, w)
			continue
		}
		before := words[len(words)-1]
		switch {
		case w.isAffix() && (!before.isAffix() || before.head != w):
			c.absorb(before, w)
		case before.isAffix():
			c.absorb(w, before)
			words[len(words)-1] = w
		default:
			words = append(words, w)
		}
	}
	c.words = words
	for i, w := range c.words {
		w.position = i
	}
}

func (p *piece) isAffix() bool {
	isElided := strings.HasSuffix(p.Text, "'")
	if p.head == nil || p.isCut || isElided {
		return false
	}
	isOfExpression := p.hasLabel(fixedLabel) && p.head.token != p.token
	return !isOfExpression && slices.ContainsFunc(affixLabels, p.hasLabel)
}

// absorb makes an affix a part of the word beside it.
func (c *conversion) absorb(host, affix *piece) {
	if c.dominates(affix, host) {
		host.hangFrom(affix.head, affix.label)
		host.attachedAt = affix.attachedAt
	}
	for _, dependent := range c.dependentsOf(affix) {
		dependent.head = host
	}
	affix.head = nil

	first, second := host, affix
	if affix.position < host.position {
		first, second = affix, host
	}
	// A compound has no citation form, so it is its own, or else that of its last part after the first.
	switch {
	case host.tag == numberTag || affix.tag == numberTag:
		host.lemma = first.Plain + second.Text
	case affix.isContent && affix.hasLabel("compound") && second == host:
		host.lemma = first.Plain + second.lemma
	}
	host.Text, host.Plain = first.Text+second.Text, first.Plain+second.Text
	host.Join = first.Join
	host.isContent = host.isContent || affix.isContent
	if !affix.hasLabel("compound") {
		host.features.add(affix.features)
	}
}
