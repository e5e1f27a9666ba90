package dependency

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/linearize"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/ud/builtin"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A UD2Converter follows version 2 of the guidelines of Universal Dependencies. It serves one concrete module, and is
// safe for concurrent use. Its steps are:
//
//	linearize.Derive   takes the tree down to the library's functions
//	segment            cuts the pieces into syntactic words, and finds their readings
//	convertPhrase      is the paper's method, with the built-in rules after the user's
//	annotate           gives lemmas, tags and features
//	refine             does the #change directives, and what the guidelines ask of every language
//	joinAffixes        makes one word of the bound pieces that are not syntactic words
//	attachPunctuation  hangs each mark where it crosses no edge
type UD2Converter struct {
	Linearizer *linearize.Linearizer
	// Config has the user's label files, and BuiltIn those for the library in the language.
	Config, BuiltIn *labels.Config
}

// A Token is written as one word, but is the syntactic words from First to Last, which count from 1.
type Token struct {
	First int
	Last  int
	Form  string
}

// A derivedConversion is what a conversion has for UD 2.
type derivedConversion struct {
	builtIn    *labels.Config
	abstract   *modules.Module
	derivation *linearize.Derivation
	words      []*piece // in the order of the text
	phrases    int      // how many have been prepared
}

func (c *conversion) isUD2() bool { return c.derivedConversion != nil }

// A derivedPhrase is what a phrase has for UD 2.
type derivedPhrase struct {
	derived *linearize.DerivedNode // nil if it has no words
	number  int                    // above those of all the phrases in it

	isLibrary     bool // the built-in rules are for its function
	isForeign     bool // its function is not one of the grammar's own, though it may have the name of one
	hasUserLabels bool
	builtInLabels []string

	gap       gap
	ownObject *phrase // see reflexive
}

func (p *phrase) mayHaveUserRules() bool { return !p.isForeign }

// hasArguments tells whether the phrase has some number of arguments that a rule can speak of.
func (p *phrase) hasArguments(count int) bool {
	return len(p.args) == count && (p.derived == nil || !p.derived.IsMixed)
}

// Convert is like Converter.Convert.
func (u *UD2Converter) Convert(ctx context.Context, t *tree.Tree, sentence string) ([]Word, []Token, error) {
	derivation, err := u.Linearizer.Derive(ctx, t, sentence, u.inquiry())
	if err != nil {
		return nil, nil, err
	}
	var words []Word
	var tokens []Token
	err = withinBudget(ctx, func(meter *budget.Meter) {
		c := conversion{config: u.Config, meter: meter}
		c.derivedConversion = &derivedConversion{
			builtIn:    u.BuiltIn,
			abstract:   u.Linearizer.Module.Abstract,
			derivation: derivation,
		}
		c.segment()
		c.convertPhrase(derivation.Tree)
		c.annotate()
		c.refine()
		c.joinAffixes()
		c.markFixedExpressions()
		c.attachPunctuation()
		words, tokens = c.result()
	})
	return words, tokens, err
}

func (u *UD2Converter) inquiry() linearize.Inquiry {
	isBasic := func(fun *modules.Symbol) bool { return builtin.IsBasic(u.BuiltIn, fun) }
	return linearize.Inquiry{
		IsBasic: isBasic,
		IsKept:  func(fun *modules.Symbol) bool { return u.Config.HasRules(fun.Name) || isBasic(fun) },
		Citation: func(category string) []string {
			if params := u.Config.Citations[category]; params != nil {
				return params
			}
			return u.BuiltIn.Citations[category]
		},
	}
}

// prepare comes before a phrase is decorated.
func (c *conversion) prepare(p *phrase) {
	c.phrases++
	p.number = c.phrases
	p.derived = c.derivation.Nodes[p.node]
	if p.derived != nil && p.derived.Fun != nil {
		p.isLibrary = builtin.IsLibrary(p.derived.Fun)
		p.isForeign = c.abstract.Find(modules.Fun, p.node.Head) == nil
	}
	for _, own := range p.own {
		own.owner = p
	}
	c.rankOwnWords(p)
}

// conclude comes after a phrase has all its edges.
func (c *conversion) conclude(p *phrase) {
	if p.node.Args == nil {
		c.linkEntry(p)
	}
	p.headWord.heading = append(p.headWord.heading, p)
}

// wordsReadFrom gives the words that a function took from a field of an argument, which may be nil. So ComplSlash finds
// a preposition in the field c2, though the verb had it in c3, or it is a phrase of its own.
func (c *conversion) wordsReadFrom(arg *phrase, field string) []*piece {
	if arg == nil || arg.derived == nil {
		return nil
	}
	c.meter.Spend(len(c.words))
	var words []*piece
	for _, w := range c.words {
		if arg.derived.Fields[w.source] == field {
			words = append(words, w)
		}
	}
	return words
}

// result gives the words, and the tokens that have several.
func (c *conversion) result() ([]Word, []Token) {
	for i, w := range c.words {
		w.position = i
	}
	words := make([]Word, len(c.words))
	var tokens []Token
	first := 0
	for i, w := range c.words {
		words[i] = w.asWord()
		isLast := i == len(c.words)-1
		if !isLast && c.words[i+1].token == w.token {
			continue
		}
		words[i].SpaceAfter = isLast || c.words[i+1].Join.WritesSpace()
		if first < i {
			tokens = append(tokens, Token{First: first + 1, Last: i + 1, Form: w.form})
		}
		first = i + 1
	}
	return words, slices.Clip(tokens)
}

func (p *piece) asWord() Word {
	w := Word{Columns: Columns{
		Form:             p.Text,
		Lemma:            p.lemma,
		Tag:              p.tag,
		Category:         p.Node.Cat,
		Function:         p.Node.Head,
		Field:            p.Field,
		Label:            rootLabel,
		Syncategorematic: !p.isContent,
		Features:         p.features.String(),
	}}
	if p.head != nil {
		w.Head = p.head.position + 1
		w.Label = p.label
		w.AttachedBy = p.attachedAt.node.Head
	}
	return w
}
