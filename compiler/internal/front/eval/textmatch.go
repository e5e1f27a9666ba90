package eval

import (
	"strings"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// word matches a string pattern against the index, or a part of it.
func (m *matcher) word(p typed.Pattern, text typed.Word, isPart bool) bool {
	if m.transcript != nil {
		variables := len(m.slots) - m.firstSlot
		m.transcript.note(textStep{kind: matchStep, pattern: p, left: text, isPart: isPart, number: variables})
	}
	// As in GF, several tokens are matched as one text only when they are the whole index.
	if isPart && strings.Contains(string(text), " ") {
		return false
	}
	return m.text(p, string(text))
}

// text matches a string pattern, such as stem + ("s" | "x"), against constant text, and binds its variables.
func (m *matcher) text(p typed.Pattern, text string) bool {
	m.meter.Spend(1)
	switch p := p.(type) {
	case typed.Word:
		return string(p) == text
	case typed.Wildcard:
		return true
	case *typed.Capture:
		if !m.text(p.Pattern, text) {
			return false
		}
		// A split may fall next to the space between two tokens, and a Word has no space at its ends.
		m.bind(p, typed.Word(strings.Trim(text, " ")))
		return true
	case *typed.CharPattern:
		r, size := utf8.DecodeRuneInString(text)
		isOneCharacter := size > 0 && size == len(text)
		return isOneCharacter && (p.Any || strings.ContainsRune(p.Chars, r))
	case *typed.AltPattern:
		for _, option := range p.Options {
			// Options are mostly plain words, as in a list of vowels, and those are compared on the spot.
			if word, ok := option.(typed.Word); ok {
				if string(word) == text {
					return true
				}
			} else if m.text(option, text) {
				return true
			}
		}
	case *typed.NotPattern:
		return !m.text(p.Pattern, text)
	case *typed.SeqPattern:
		// The earliest split that matches wins. Only those that suit the lengths of both sides are tried.
		first := max(p.LeftLength.Min, len(text)-p.RightLength.Max)
		last := min(p.LeftLength.Max, len(text)-p.RightLength.Min)
		for at := first; at <= last; at++ {
			if isBetweenCharacters(text, at) && m.text(p.Right, text[at:]) && m.text(p.Left, text[:at]) {
				return true
			}
		}
	case *typed.RepeatPattern:
		return m.repeats(p.Pattern, text)
	}
	return false
}

// repeats tells whether text can be cut into pieces that each match a pattern, as p* asks.
func (m *matcher) repeats(p typed.Pattern, text string) bool {
	// The cuts are the offsets up to which the text is known to be such pieces. Keeping them all takes the
	// place of backtracking, which would be exponential.
	cuts := []int{0}
	for end := 1; end <= len(text); end++ {
		if !isBetweenCharacters(text, end) {
			continue
		}
		for i := len(cuts) - 1; i >= 0; i-- {
			if m.text(p, text[cuts[i]:end]) {
				cuts = append(cuts, end)
				break
			}
		}
	}
	return cuts[len(cuts)-1] == len(text)
}

// isBetweenCharacters tells whether text can be cut at an offset without breaking its UTF-8.
func isBetweenCharacters(text string, at int) bool {
	return at == len(text) || utf8.RuneStart(text[at])
}
