package syntax

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// A Class is a kind of lexeme, as coarse as an editor's colours.
type Class uint8

// The classes.
const (
	ClassName Class = iota
	ClassKeyword
	ClassSort
	ClassString
	ClassNumber
	ClassSymbol
	ClassComment
	ClassInvalid
)

// A Lexeme is a token or a comment, for an editor.
type Lexeme struct {
	source.Span
	Class Class
	Text  string // as it is written
}

// Name gives what a lexeme of ClassName stands for.
func (l Lexeme) Name() string { return nameOf(l.Text) }

// Fault says why a lexeme of ClassInvalid is no token.
func (l Lexeme) Fault() string { return explainInvalid(l.Text) }

// Scan splits the text in a span into lexemes, whose spans count from the start of the whole text.
// With comments, only white space lies between them.
func Scan(text string, within source.Span, withComments bool) []Lexeme {
	text = text[within.Start:within.End]
	const usualTokens = 16 // in a judgement, which is what is mostly scanned
	tokens := lex(text, commentMode(withComments), make([]token, 0, usualTokens))
	lexemes := slices.Grow([]Lexeme(nil), len(tokens)-1)
	for _, t := range tokens {
		if t.kind == tEnd {
			break
		}
		lexemes = append(lexemes, Lexeme{
			Span:  source.Span{Start: within.Start + t.Start, End: within.Start + t.End},
			Class: t.kind.class(),
			Text:  text[t.Start:t.End],
		})
	}
	return lexemes
}

func (k kind) class() Class {
	switch {
	case k == tIdent:
		return ClassName
	case k.isSymbol():
		return ClassSymbol
	case k.isKeyword():
		return ClassKeyword
	case k == tSort:
		return ClassSort
	case k == tString:
		return ClassString
	case k == tInt || k == tFloat:
		return ClassNumber
	case k == tComment:
		return ClassComment
	}
	return ClassInvalid
}
