package compiler

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/ud/builtin"
	"github.com/grafter-gf/grafter/compiler/internal/ud/dependency"
)

// A Labeller makes dependency trees in one language. It is safe for concurrent use.
type Labeller struct {
	// Warnings are about the label files.
	Warnings []Diagnostic

	grammar   *Grammar
	converter converter
}

// A converter gives the words of a tree in the variant that reads as a sentence, and the tokens that have several.
type converter func(ctx context.Context, t *tree.Tree, sentence string) ([]dependency.Word, []dependency.Token, error)

// A DependencyTree has one root, no cycle, and each word of its text once. It has no words if the
// text is empty or does not exist.
type DependencyTree struct {
	// Tree is the abstract syntax tree.
	Tree  string `json:"tree"`
	Words []Word `json:"words"`
	// Tokens are those that hold several words, in order. Only Options.UD2 gives any.
	Tokens []MultiwordToken `json:"tokens,omitempty"`
	// AttachedBy has for each word the function at which it got its head, which is the one that needs a rule if the
	// label is "dep". It has "" for the root.
	AttachedBy []string `json:"-"`
}

// A MultiwordToken is written as one word but is several, as the French "du" is "de" and "le".
type MultiwordToken struct {
	// First and Last count words from 1.
	First int    `json:"first"`
	Last  int    `json:"last"`
	Form  string `json:"form"`
}

// A Word is a node of a dependency tree. Pieces that BIND joins are one word, but under Options.UD2 they may be the
// words of a MultiwordToken.
type Word struct {
	Form string `json:"form"`
	// Lemma comes from the first form in the lexical entry. A word with no entry is its own.
	Lemma string `json:"lemma"`
	// Tag is the part of speech, or X if the label files give none.
	Tag string `json:"tag"`
	// Category, Function and Field tell which phrase gave the word, and in which field of its record.
	Category string `json:"category"`
	Function string `json:"function"`
	Field    string `json:"field"`
	// Head counts words from 1, and is 0 for the root.
	Head int `json:"head"`
	// Label is "root" for the root, and "dep" where no rule gives one.
	Label      string `json:"label"`
	SpaceAfter bool   `json:"spaceAfter"`
	// Syncategorematic tells that the word is the head of no phrase of the abstract tree, like a copula.
	Syncategorematic bool `json:"syncategorematic"`
	// Features are as in the FEATS of CoNLL-U, such as "Case=Nom|Number=Sing". Only Options.UD2 gives any.
	Features string `json:"features,omitempty"`
}

// Labeller reads the label files of the grammar's options. If they have errors, the error is a *GrammarError.
func (g *Grammar) Labeller(ctx context.Context) (*Labeller, error) {
	return g.labeller(ctx, g.target.options.UD2)
}

// UD2Labeller is Labeller as if Options.UD2 were set.
func (g *Grammar) UD2Labeller(ctx context.Context) (*Labeller, error) {
	const ud2 = true
	return g.labeller(ctx, ud2)
}

func (g *Grammar) labeller(ctx context.Context, ud2 bool) (*Labeller, error) {
	if ud2 && g.target.compiled != nil {
		return nil, errors.New("the labels for UD 2 need the grammar's source: " +
			"a PGF file does not tell which library functions gave its words, nor their inherent parameters")
	}
	t := g.target.fresh(ctx)
	config, found, err := t.readLabels(ud2)
	if err != nil {
		return nil, err
	}
	t.report(found...)
	if t.unreadable != nil || diag.HasErrors(t.found) {
		return nil, t.errorOf(t.found)
	}

	l := &Labeller{Warnings: t.diagnostics(), grammar: g}
	if !ud2 {
		l.converter = withoutTokens(&dependency.Converter{Linearizer: g.tracer(), Config: config})
		return l, nil
	}
	builtIn, err := builtin.For(t.main)
	if err != nil {
		return nil, err
	}
	l.converter = (&dependency.UD2Converter{Linearizer: g.linearizer, Config: config, BuiltIn: builtIn}).Convert
	return l, nil
}

func withoutTokens(c *dependency.Converter) converter {
	return func(ctx context.Context, t *tree.Tree, sentence string) ([]dependency.Word, []dependency.Token, error) {
		words, err := c.Convert(ctx, t, sentence)
		return words, nil, err
	}
}

// FromTree gives the dependency tree of a tree's first variant. The error is a *GrammarError if the
// grammar is at fault.
func (l *Labeller) FromTree(ctx context.Context, text string) (*DependencyTree, error) {
	return l.convert(ctx, text, "")
}

// FromSentence gives the dependency tree of the first tree that Grammar.Parse finds, with its errors.
func (l *Labeller) FromSentence(ctx context.Context, sentence string) (*DependencyTree, error) {
	trees, err := l.grammar.Parse(ctx, sentence)
	if err != nil {
		return nil, err
	}
	for first := range trees {
		return l.convert(ctx, first, sentence)
	}
	return nil, cmp.Or(ctx.Err(), errors.New("no tree of the sentence is within the limits"))
}

// convert labels the variant of a tree that reads as the sentence, or its first if the sentence is "".
func (l *Labeller) convert(ctx context.Context, text, sentence string) (*DependencyTree, error) {
	t, err := l.grammar.readTree(ctx, text)
	if err != nil {
		return nil, l.grammar.explained(err)
	}
	words, tokens, err := l.converter(ctx, t, sentence)
	if err != nil {
		return nil, l.grammar.explained(err)
	}
	d := &DependencyTree{Tree: t.String(), Words: make([]Word, len(words)), AttachedBy: make([]string, len(words))}
	for i, w := range words {
		d.Words[i] = Word(w.Columns)
		d.AttachedBy[i] = w.AttachedBy
	}
	for _, token := range tokens {
		d.Tokens = append(d.Tokens, MultiwordToken(token))
	}
	return d, nil
}

// Text gives the words as a person would write them.
func (d *DependencyTree) Text() string {
	var text strings.Builder
	tokens := d.Tokens
	for i, w := range d.Words {
		// A token is written at its last word.
		if len(tokens) > 0 && tokens[0].First <= i+1 {
			if i+1 < tokens[0].Last {
				continue
			}
			w.Form = tokens[0].Form
			tokens = tokens[1:]
		}
		text.WriteString(w.Form)
		if w.SpaceAfter && i < len(d.Words)-1 {
			text.WriteByte(' ')
		}
	}
	return text.String()
}

// Collapsed gives the tree without its syncategorematic words. What hung from one hangs from its head.
// This is section 2.4 of Kolachina and Ranta 2016.
func (d *DependencyTree) Collapsed() *DependencyTree {
	collapsed := &DependencyTree{Tree: d.Tree, Words: []Word{}}

	// Each word that stays gets a new number. The root and the words that go have 0.
	numbers := make([]int, len(d.Words)+1)
	for i, w := range d.Words {
		if !w.Syncategorematic {
			collapsed.Words = append(collapsed.Words, w)
			numbers[i+1] = len(collapsed.Words)
		}
		// A tree that a program has made itself may lack the list.
		if !w.Syncategorematic && i < len(d.AttachedBy) {
			collapsed.AttachedBy = append(collapsed.AttachedBy, d.AttachedBy[i])
		}
	}

	// A word climbs past the heads that went, to the nearest one that stayed.
	for i := range collapsed.Words {
		w := &collapsed.Words[i]
		for w.Head != 0 && numbers[w.Head] == 0 {
			w.Head = d.Words[w.Head-1].Head
		}
		w.Head = numbers[w.Head]
		w.SpaceAfter = true
	}
	return collapsed
}
