package service

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/pgf"
)

type translated struct {
	outcome
	Translations []translation `json:"translations,omitzero"`
}

type translation struct {
	Tree           pgf.Tree        `json:"tree"`
	JSONTree       *jsonTree       `json:"jsontree,omitempty"`
	Linearizations []linearization `json:"linearizations"`
}

func (r *request) translate() (any, error) {
	wantsJSON, err := r.isOn("jsontree")
	if err != nil {
		return nil, err
	}
	translateTree := func(tree pgf.Tree) (translation, error) {
		linearizations, err := r.linearizations(tree)
		t := translation{Tree: tree, Linearizations: linearizations}
		if err != nil || !wantsJSON {
			return t, err
		}
		nested, err := r.jsonTreeOf(tree)
		t.JSONTree = &nested
		return t, err
	}
	return each(r.from, func(language *pgf.Language) (translated, error) {
		o, err := r.parseIn(language)
		if err != nil || !o.isParsed {
			return translated{outcome: o}, err
		}
		translations, err := each(o.trees, translateTree)
		return translated{outcome: o, Translations: translations}, err
	})
}

// A group has the different texts that a sentence gets in one language. The languages go by their suffixes.
type group struct {
	From        string    `json:"from"`
	To          string    `json:"to"`
	Readings    []reading `json:"linearizations"`
	IsTruncated bool      `json:"truncated,omitempty"`
}

type reading struct {
	Text string `json:"text"`
	// Gloss tells it from the other readings, if there are any.
	Gloss string `json:"tree,omitempty"`

	trees []pgf.Tree
}

// glossPrefix begins the name of a language that is there to spell out what another leaves open, such as
// DisambPhrasebookEng.
const glossPrefix = "Disamb"

func (r *request) translateGroup() (any, error) {
	groups := []group{}
	for _, from := range r.from {
		o, err := r.parseIn(from)
		if err != nil {
			return nil, err
		}
		for _, to := range r.to {
			if len(o.trees) == 0 || strings.HasPrefix(to.Name(), glossPrefix) {
				continue
			}
			readings, err := r.readings(o.trees, from, to)
			if err != nil {
				return nil, err
			}
			groups = append(groups, group{
				From: r.suffixOf(from), To: r.suffixOf(to), Readings: readings, IsTruncated: o.IsTruncated,
			})
		}
	}
	return groups, nil
}

func (r *request) suffixOf(language *pgf.Language) string {
	return strings.TrimPrefix(language.Name(), r.Grammar.Name())
}

// readings puts together the trees that have the same text.
func (r *request) readings(trees []pgf.Tree, from, to *pgf.Language) ([]reading, error) {
	readings := []reading{}
	for _, tree := range trees {
		text, err := r.firstText(to, tree)
		if err != nil {
			return nil, err
		}
		if text.IsMissing {
			continue
		}
		at := slices.IndexFunc(readings, func(known reading) bool { return known.Text == text.Text })
		if at < 0 {
			at = len(readings)
			readings = append(readings, reading{Text: text.Text})
		}
		readings[at].trees = append(readings[at].trees, tree)
	}
	if len(readings) < 2 {
		return readings, nil
	}

	return each(readings, func(one reading) (reading, error) {
		glosses, err := each(one.trees, func(tree pgf.Tree) (string, error) { return r.gloss(tree, from) })
		one.Gloss = "-- " + strings.Join(glosses, " / ")
		return one, err
	})
}

// gloss gives the tree itself, unless the grammar has a language for this.
func (r *request) gloss(tree pgf.Tree, from *pgf.Language) (string, error) {
	for _, name := range []string{from.Name(), r.Grammar.Name() + "Eng"} {
		if language, err := r.Grammar.Language(glossPrefix + name); err == nil {
			text, err := r.firstText(language, tree)
			return text.Text, err
		}
	}
	text := tree.String()
	return text, r.spend(len(text))
}
