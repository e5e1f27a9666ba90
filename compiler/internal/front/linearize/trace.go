package linearize

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// A Piece is a word, or a part of one, with the place in the tree that gave it.
type Piece struct {
	Text string
	// Plain is Text before CAPIT is applied.
	Plain string
	// Node is the smallest subtree that spans it, and Field the field of that phrase that it lies in.
	Node  *tree.Tree
	Field string
	// Join tells how it meets the piece before it.
	Join spelling.Join

	route *route // nil but in a derivation
}

// Trace gives the pieces of a tree's text, or none if that does not exist. With a sentence, which the tree must be a
// parse of, they are the pieces of that sentence. With "", they are those of the first variant.
func (l *Linearizer) Trace(ctx context.Context, t *tree.Tree, sentence string) ([]Piece, error) {
	var pieces []Piece
	err := l.run(ctx, func(r *run) { pieces = r.trace(t, sentence) })
	return pieces, err
}

func (r *run) trace(t *tree.Tree, sentence string) []Piece {
	search := newVariantSearch(sentence)
	if search.hasSentence() {
		r.guide = newGuide(sentence)
	}
	phrase, shape := r.phrase(t)
	r.origins = []origin{} // From here on, they are recorded.
	for tokens := range r.eachVariant(r.referenceString(t, phrase, shape)) {
		if search.try(tokens, r.origins) {
			break
		}
	}
	r.origins = nil
	r.guide = nil

	pieces, err := search.result(t)
	if err != nil {
		r.meter.Stop(err)
	}
	return pieces
}

// A variantSearch looks for the variant that reads as a sentence, or for the first if there is no sentence.
type variantSearch struct {
	wanted  string // the sentence, unspaced
	letters string
	pieces  []Piece // of the best variant so far
}

func newVariantSearch(sentence string) *variantSearch {
	return &variantSearch{wanted: unspaced(sentence), letters: lettersOf(sentence)}
}

func (s *variantSearch) hasSentence() bool { return s.wanted != "" }

// try tells whether a variant ends the search.
func (s *variantSearch) try(tokens Tokens, origins []origin) bool {
	if !s.hasSentence() || tokens.readAs(s.wanted) {
		s.pieces = piecesOf(tokens, origins)
		return true
	}
	// A grammar with case_sensitive = off also parses other capitals than its own.
	if s.pieces == nil && lettersOf(tokens.Text()) == s.letters {
		s.pieces = withCapitalsOf(unmarked.Replace(s.wanted), piecesOf(tokens, origins))
	}
	return false
}

func (s *variantSearch) result(t *tree.Tree) ([]Piece, error) {
	if s.hasSentence() && s.pieces == nil {
		return nil, fmt.Errorf("%s does not linearize to the sentence", t)
	}
	return s.pieces, nil
}

// withCapitalsOf spells some pieces as an unspaced sentence does, as far as they differ from it only in case.
func withCapitalsOf(sentence string, pieces []Piece) []Piece {
	rest := []rune(sentence)
	for i := range pieces {
		own := norm.NFC.String(pieces[i].Text)
		length := min(len(rest), utf8.RuneCountInString(own))
		if given := string(rest[:length]); strings.EqualFold(given, own) {
			pieces[i].Text = given
		}
		rest = rest[length:]
	}
	return pieces
}

// readAs tells whether tokens are an unspaced sentence, either as a person writes them or as GF's shell does.
func (tokens Tokens) readAs(sentence string) bool {
	return unspaced(tokens.Text()) == sentence || unspaced(tokens.String()) == sentence
}

// unspaced gives a form of a sentence for comparing, in which spaces and the encoding of accents do not matter.
func unspaced(text string) string {
	return norm.NFC.String(strings.Join(strings.Fields(text), ""))
}

// piecesOf makes pieces of some tokens, each of which has its origin.
func piecesOf(tokens Tokens, origins []origin) []Piece {
	pieces := make([]Piece, 0, len(tokens))
	var cursor spelling.Cursor
	for i, token := range tokens {
		if special, ok := token.(spelling.Special); ok {
			cursor.Pass(special)
			continue
		}

		// A phrase whose lincat is not a record has no field.
		from := origins[i]
		field := ""
		if from.field != (typed.Label{}) {
			field = from.field.Value()
		}

		// One typed.Word may hold several words, which all have its origin.
		for boundary, word := range cursor.Words(string(token.(typed.Word))) {
			pieces = append(pieces, Piece{
				Text:  boundary.Capitals.Apply(word),
				Plain: word,
				Node:  from.node,
				Field: field,
				Join:  boundary.Join,
				route: from.route,
			})
		}
	}
	return pieces
}

// Citation gives the words of the first string in a field of a phrase, which is by custom the form
// that dictionaries list. If the phrase has no such field, it gives those of its first string.
func (l *Linearizer) Citation(ctx context.Context, t *tree.Tree, field string) (words []string, err error) {
	isField := func(label typed.Label) bool { return label.Value() == field }
	err = l.run(ctx, func(r *run) {
		v, shape := r.phrase(t)
		at := slices.IndexFunc(shape.Labels, isField)
		if at >= 0 {
			v = r.Project(v, shape.Labels[at])
			shape = shape.Fields[at]
		}
		variants := r.firstVariant(r.firstString(v, shape))
		if variants != nil {
			words = strings.Fields(variants[0].Text())
		}
	})
	return words, err
}
