package service

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/pgf"
)

// The limits of one request. The runtime has its own on the steps of each parse and each linearization.
const (
	maxTrees       = 1000
	maxDepth       = 50
	maxAnswerBytes = 32 << 20
)

var errAnswerTooLarge = errors.New("the answer would be more than 32 MiB; ask for fewer trees or languages")

// A request is a question that is being answered.
type request struct {
	ctx context.Context
	Question

	// from and to are all the languages, unless some are named.
	from, to []*pgf.Language
	category string // "" for the start category
	// lex and unlex are nil unless they are asked for.
	lex, unlex func(string) string

	answerBytes int // an estimate of those so far
}

// readCommon reads the parameters that many commands have.
func (r *request) readCommon() (err error) {
	for name, values := range r.Parameters {
		if !utf8.ValidString(values[0]) {
			return fmt.Errorf("the parameter %q is not UTF-8", name)
		}
	}
	r.category = plainName(r.Parameters.Get("cat"))
	r.from, err = r.languages("from")
	if err != nil {
		return err
	}
	r.to, err = r.languages("to")
	if err != nil {
		return err
	}
	r.lex, err = r.stringOperation("lexer", "lex")
	if err != nil {
		return err
	}
	r.unlex, err = r.stringOperation("unlexer", "unlex")
	return err
}

// languages reads a list of names with spaces between them. Each counts once.
func (r *request) languages(parameter string) ([]*pgf.Language, error) {
	var languages []*pgf.Language
	for name := range strings.FieldsSeq(r.Parameters.Get(parameter)) {
		language, err := r.Grammar.Language(name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", parameter, err)
		}
		if !slices.Contains(languages, language) {
			languages = append(languages, language)
		}
	}
	if languages == nil {
		return r.Grammar.Languages(), nil
	}
	return languages, nil
}

// theOnly is for a command that works in one language.
func theOnly(languages []*pgf.Language, parameter string) (*pgf.Language, error) {
	if len(languages) != 1 {
		return nil, fmt.Errorf("the parameter %s must name one language", parameter)
	}
	return languages[0], nil
}

// number reads a whole number from 0 to most.
func (r *request) number(name string, byDefault, most int) (int, error) {
	text := r.Parameters.Get(name)
	if text == "" {
		return byDefault, nil
	}
	n, err := strconv.Atoi(text)
	switch {
	case err != nil || n < 0:
		return 0, fmt.Errorf("the parameter %s must be a whole number, and not %q", name, text)
	case n > most:
		return 0, fmt.Errorf("the parameter %s may be at most %d", name, most)
	}
	return n, nil
}

// A switch that is given with no value is on.
var (
	trueWords  = []string{"", "true", "True", "yes"}
	falseWords = []string{"false", "False", "no"}
)

func (r *request) isOn(name string) (bool, error) {
	value := r.Parameters.Get(name)
	switch {
	case !r.Parameters.Has(name), slices.Contains(falseWords, value):
		return false, nil
	case slices.Contains(trueWords, value):
		return true, nil
	}
	return false, fmt.Errorf("the parameter %s must be true or false, and not %q", name, value)
}

// tree reads the parameter of that name, and checks it.
func (r *request) tree() (pgf.Tree, error) {
	text := r.Parameters.Get("tree")
	if text == "" {
		return pgf.Tree{}, errors.New("the parameter tree is missing")
	}
	tree, err := pgf.ReadTree(text)
	if err != nil {
		return pgf.Tree{}, fmt.Errorf("tree: %w", err)
	}
	// Only a lone metavariable needs to be told its category.
	expected := ""
	if tree.Kind() == pgf.KindMeta {
		expected = r.categoryOrStart()
	}
	tree, _, err = r.Grammar.Check(r.ctx, tree, expected)
	if err != nil {
		return pgf.Tree{}, fmt.Errorf("tree: %w", err)
	}
	return tree, nil
}

func (r *request) categoryOrStart() string {
	if r.category == "" {
		return r.Grammar.Start()
	}
	return r.category
}

// spend counts some bytes of the answer, before they are gathered. It also notices a client that has left.
func (r *request) spend(bytes int) error {
	const punctuation = 16 // of the JSON around a value
	r.answerBytes += bytes + punctuation
	if r.answerBytes > maxAnswerBytes {
		return errAnswerTooLarge
	}
	return r.ctx.Err()
}

// each makes a list that JSON shows as one even if it is empty. It stops at the first error.
func each[From, To any](items []From, convert func(From) (To, error)) ([]To, error) {
	results := make([]To, len(items))
	for i, item := range items {
		result, err := convert(item)
		if err != nil {
			return nil, err
		}
		results[i] = result
	}
	return results, nil
}

// orEmpty keeps JSON from showing an empty list as null.
func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
