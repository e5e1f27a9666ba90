package coverage

// This file looks for a string of an expression, by a search through its derivatives.

import (
	"encoding/binary"
	"maps"
	"slices"
)

// otherChar stands for all the characters that no pattern mentions.
const otherChar = -1

// A sample is a string of an expression, if it has any.
type sample struct {
	text   []rune
	exists bool
}

func (a *algebra) matches(e *expression, text []rune) bool {
	for _, char := range text {
		if e == a.nothing || e == a.everything {
			break
		}
		e = a.derive(e, char)
	}
	return e.matchesEmpty
}

// find gives a string that is in all the wanted expressions, and in none of the unwanted.
//
// A row has dozens above it, and few of them bear on it. So it looks for an example of the wanted alone, and takes in
// an unwanted expression only when that matches the example.
func (a *algebra) find(wanted, unwanted []*expression) sample {
	remaining := a.combine(intersection, wanted...)
	for {
		example := a.example(remaining)
		if !example.exists {
			return example
		}
		at := slices.IndexFunc(unwanted, func(e *expression) bool { return a.matches(e, example.text) })
		if at < 0 {
			return example
		}
		remaining = a.combine(intersection, remaining, a.not(unwanted[at]))
	}
}

// example gives one of the shortest strings of an expression.
func (a *algebra) example(e *expression) sample {
	if e.sample == nil {
		e.sample = new(a.searchFrom(e))
	}
	return *e.sample
}

// A searchState is a derivative, with the character by which it was reached from an earlier state.
type searchState struct {
	rest *expression
	from int
	char rune
}

// searchFrom goes through the derivatives breadth first, until one matches the empty string.
func (a *algebra) searchFrom(start *expression) sample {
	if start.matchesEmpty {
		return sample{exists: true}
	}
	alphabet := a.alphabetOf(start)
	seen := map[*expression]bool{start: true, a.nothing: true}
	states := []searchState{{rest: start}}
	for from := 0; from < len(states); from++ {
		for _, char := range alphabet {
			rest := a.derive(states[from].rest, char)
			if seen[rest] {
				continue
			}
			seen[rest] = true
			states = append(states, searchState{rest: rest, from: from, char: char})
			if rest.matchesEmpty {
				return sample{text: textToLast(states), exists: true}
			}
		}
	}
	return sample{}
}

// textToLast gives the characters that lead from the first state to the last.
func textToLast(states []searchState) []rune {
	var text []rune
	for at := len(states) - 1; at > 0; at = states[at].from {
		text = append(text, states[at].char)
	}
	slices.Reverse(text)
	return text
}

// alphabetOf lists one character of each class that an expression tells apart. Two characters are of one class if the
// same sets have them. The first is otherChar, which fewest patterns match.
func (a *algebra) alphabetOf(start *expression) []rune {
	setsOf := map[rune][]byte{} // the numbers of the sets that have a character
	seen := map[*expression]bool{}
	var visit func(*expression)
	visit = func(e *expression) {
		a.meter.Spend(1 + len(e.chars))
		if seen[e] {
			return
		}
		seen[e] = true
		for _, char := range e.chars {
			setsOf[char] = binary.AppendUvarint(setsOf[char], uint64(e.id))
		}
		for _, operand := range e.operands {
			visit(operand)
		}
	}
	visit(start)

	alphabet := []rune{otherChar}
	hasClass := map[string]bool{}
	for _, char := range slices.Sorted(maps.Keys(setsOf)) {
		class := string(setsOf[char])
		if !hasClass[class] {
			hasClass[class] = true
			alphabet = append(alphabet, char)
		}
	}
	return alphabet
}
