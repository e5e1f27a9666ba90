package service

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/shell/lexing"
	"github.com/grafter-gf/grafter/internal/spelling"
	"github.com/grafter-gf/grafter/pgf"
)

// stringOperation reads the name of a lexer or an unlexer, which the shell knows with a prefix.
func (r *request) stringOperation(parameter, prefix string) (func(string) string, error) {
	name := r.Parameters.Get(parameter)
	switch name {
	case "":
		return nil, nil
	case "text", "code", "mixed":
		return lexing.Compose([]string{prefix + name})
	}
	return nil, fmt.Errorf("the %s %q is not implemented; there are text, code and mixed", parameter, name)
}

// input gives the text that a language is to parse.
func (r *request) input(language *pgf.Language) string {
	text := r.Parameters.Get("input")
	if r.lex == nil {
		return text
	}

	// The lexer starts each sentence in lower case, which would spoil a word such as "I".
	tokens := strings.Fields(r.lex(text))
	isKnown := func(word string) bool { return len(language.Lookup(word)) > 0 }
	for i, token := range tokens {
		startsSentence := i == 0 || slices.Contains([]string{".", "?", "!"}, tokens[i-1])
		capitalised := spelling.FirstCapital.Apply(token)
		if startsSentence && strings.Contains(text, capitalised) && !isKnown(token) && isKnown(capitalised) {
			tokens[i] = capitalised
		}
	}

	// A space at the end tells complete that the last word is whole.
	if lastWord(text) == "" {
		tokens = append(tokens, "")
	}
	return strings.Join(tokens, " ")
}

// lastWord gives what follows the last space.
func lastWord(text string) string {
	isInWord := func(r rune) bool { return !spelling.IsSpace(r) }
	return text[len(strings.TrimRightFunc(text, isInWord)):]
}

// output gives a text as the client wants it, and counts it.
func (r *request) output(text string) (string, error) {
	if err := r.spend(len(text)); err != nil {
		return "", err
	}
	if r.unlex != nil {
		text = r.unlex(text)
	}
	return text, nil
}

func (r *request) outputs(variants []pgf.Variant) ([]string, error) {
	return each(variants, func(variant pgf.Variant) (string, error) { return r.output(variant.Text) })
}
