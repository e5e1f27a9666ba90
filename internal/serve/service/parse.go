package service

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/abstract"
	"github.com/grafter-gf/grafter/pgf"
)

// An outcome is what parse and translate both tell of a sentence in one language.
type outcome struct {
	From     string  `json:"from"`
	Brackets bracket `json:"brackets"`

	// If there is no tree, one of these three says why. FailedAt counts words from 1.
	IsIncomplete bool        `json:"incomplete,omitempty"`
	FailedAt     int         `json:"parseFailed,omitempty"`
	TypeErrors   []typeError `json:"typeErrors,omitempty"`
	// Literals are the categories of those that could have come where parsing stopped.
	Literals []string `json:"literals,omitempty"`
	// IsTruncated tells that the limit of the service, and not the client's, cut the trees short.
	IsTruncated bool `json:"truncated,omitempty"`

	trees    []pgf.Tree
	isParsed bool // which it may be with no trees, if the limit is 0
}

type typeError struct {
	Node    int    `json:"fid"`
	Message string `json:"msg"`
}

// parseIn gives no error for a sentence that the language does not have.
func (r *request) parseIn(language *pgf.Language) (outcome, error) {
	limit, err := r.number("limit", math.MaxInt, math.MaxInt)
	if err != nil {
		return outcome{}, err
	}
	sentence := r.input(language)
	o := outcome{From: language.Name(), Brackets: flatBracket(sentence)}

	for tree, err := range language.Parse(r.ctx, sentence, pgf.ParseOptions{Category: r.category}) {
		if err != nil {
			err = o.recordRefusal(err)
			return o, err
		}
		o.isParsed = true
		o.IsTruncated = len(o.trees) == maxTrees
		if o.IsTruncated || limit == 0 {
			break
		}
		if err := r.spend(len(tree.String())); err != nil {
			return outcome{}, err
		}
		o.trees = append(o.trees, tree)
		if len(o.trees) == limit {
			break
		}
	}
	if len(o.trees) > 0 {
		o.Brackets, err = r.bracketOfInput(language, sentence, o.trees[0])
	}
	return o, err
}

// recordRefusal notes why a sentence has no tree. It gives back any other error.
func (o *outcome) recordRefusal(err error) error {
	if illTyped, ok := errors.AsType[*abstract.IllTypedError](err); ok {
		o.TypeErrors = []typeError{{Message: illTyped.Error()}}
		return nil
	}
	refusal, ok := errors.AsType[*pgf.ParseError](err)
	if !ok {
		return err
	}
	if refusal.Word == "" {
		o.IsIncomplete = true
	} else {
		o.FailedAt = refusal.Position
	}
	for _, category := range []string{"Float", "Int", "String"} {
		if slices.Contains(refusal.Expected, "<"+category+">") {
			o.Literals = append(o.Literals, category)
		}
	}
	return nil
}

type parsed struct {
	outcome
	Trees     []pgf.Tree `json:"trees,omitzero"`
	JSONTrees []jsonTree `json:"jsontrees,omitempty"`
}

func (r *request) parse() (any, error) {
	wantsJSON, err := r.isOn("jsontree")
	if err != nil {
		return nil, err
	}
	return each(r.from, func(language *pgf.Language) (parsed, error) {
		o, err := r.parseIn(language)
		if err != nil || !o.isParsed {
			return parsed{outcome: o}, err
		}
		result := parsed{outcome: o, Trees: orEmpty(o.trees)}
		if wantsJSON {
			result.JSONTrees, err = each(o.trees, r.jsonTreeOf)
		}
		return result, err
	})
}

type completion struct {
	From     string   `json:"from"`
	Brackets bracket  `json:"brackets"`
	Words    []string `json:"completions"`
	// Begun is the last word of the input, if no space follows it.
	Begun string `json:"text"`
}

func (r *request) complete() (any, error) {
	limit, err := r.number("limit", math.MaxInt, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return each(r.from, func(language *pgf.Language) (completion, error) {
		text := r.input(language)
		words, err := language.Complete(r.ctx, text, r.category)
		if err != nil {
			return completion{}, err
		}
		words = orEmpty(words[:min(limit, len(words))])
		for _, word := range words {
			if err := r.spend(len(word)); err != nil {
				return completion{}, err
			}
		}
		begun := lastWord(text)
		before := flatBracket(strings.TrimSuffix(text, begun))
		return completion{From: language.Name(), Brackets: before, Words: words, Begun: begun}, nil
	})
}

type analysis struct {
	Function string `json:"lemma"`
	Field    string `json:"analysis"`
}

func (r *request) lookUp() (any, error) {
	language, err := theOnly(r.from, "from")
	if err != nil {
		return nil, err
	}
	return each(language.Lookup(r.Parameters.Get("input")), func(a pgf.Analysis) (analysis, error) {
		return analysis{Function: abstract.QuoteName(a.Function), Field: a.Field}, r.spend(len(a.Function + a.Field))
	})
}
