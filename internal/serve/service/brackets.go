package service

import (
	"strings"

	"github.com/grafter-gf/grafter/internal/abstract"
	"github.com/grafter-gf/grafter/internal/shell/graphs"
	"github.com/grafter-gf/grafter/internal/spelling"
	"github.com/grafter-gf/grafter/pgf"
)

// A bracket is a token, or else a phrase.
type bracket struct {
	Token string `json:"token,omitempty"`
	*phrase
}

type phrase struct {
	Category string `json:"cat"`
	// Node is the same as in abstrjson, and Index is the place of the field in linearizeTable.
	Node     int       `json:"fid"`
	Index    int       `json:"index"`
	Function string    `json:"fun"`
	Children []bracket `json:"children"`
}

// unknown stands for a category or a function that a phrase does not have.
const unknown = "_"

func (r *request) bracketsOf(brackets []pgf.Bracket) ([]bracket, error) {
	return each(brackets, func(b pgf.Bracket) (bracket, error) {
		if b.Token != "" {
			return bracket{Token: b.Token}, r.spend(len(b.Token))
		}
		const fieldNames = 40
		p := &phrase{Category: b.Category, Node: b.Node, Index: b.Index, Function: functionOf(b.Tree)}
		if err := r.spend(fieldNames + len(p.Category) + len(p.Function)); err != nil {
			return bracket{}, err
		}
		children, err := r.bracketsOf(b.Children)
		p.Children = children
		return bracket{phrase: p}, err
	})
}

// functionOf writes the function of a tree as it is written in a tree, so that a client can send it back.
func functionOf(tree pgf.Tree) string {
	if tree.Kind() != pgf.KindFunction {
		return unknown
	}
	return abstract.QuoteName(tree.Name())
}

// flatBracket has the words of a text, and tells nothing of their phrases.
func flatBracket(text string) bracket {
	p := &phrase{Category: unknown, Function: unknown, Children: []bracket{}}
	for word := range strings.FieldsFuncSeq(text, spelling.IsSpace) {
		p.Children = append(p.Children, bracket{Token: word})
	}
	return bracket{phrase: p}
}

// bracketOfInput gives the phrases of a sentence that has a tree. They come from the tree's first variant, so another
// variant gets a flat bracket, and never words that it does not have.
func (r *request) bracketOfInput(language *pgf.Language, sentence string, tree pgf.Tree) (bracket, error) {
	brackets, err := language.LinearizeBracketed(r.ctx, tree)
	if err != nil || len(brackets) == 0 {
		return flatBracket(sentence), r.ctx.Err()
	}
	words := strings.FieldsFunc(sentence, spelling.IsSpace)
	if !strings.EqualFold(lettersOf(graphs.Tokens(brackets)), lettersOf(words)) {
		return flatBracket(sentence), nil
	}

	converted, err := r.bracketsOf(brackets)
	if err != nil {
		return bracket{}, err
	}
	if len(converted) == 1 && converted[0].phrase != nil {
		return converted[0], nil
	}
	return bracket{phrase: &phrase{Category: unknown, Function: unknown, Children: converted}}, nil
}

// lettersOf joins some tokens, without their marks.
func lettersOf(tokens []string) string {
	var letters strings.Builder
	for _, token := range tokens {
		if _, isMark := spelling.Marked(token); !isMark {
			letters.WriteString(token)
		}
	}
	return letters.String()
}

// subtreeAt finds the tree of a node among some brackets.
func subtreeAt(brackets []pgf.Bracket, node int) (pgf.Tree, bool) {
	for _, b := range brackets {
		if b.Token == "" && b.Node == node {
			return b.Tree, true
		}
		if tree, ok := subtreeAt(b.Children, node); ok {
			return tree, true
		}
	}
	return pgf.Tree{}, false
}
