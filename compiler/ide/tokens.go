package ide

import (
	"context"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Token is a piece of one line to be coloured.
type Token struct {
	compiler.Location
	Kind             Kind
	Defines, Library bool
}

// classKinds has the lexemes that are coloured by their class. A name is coloured by what it stands for.
var classKinds = map[syntax.Class]Kind{
	syntax.ClassKeyword: Keyword,
	syntax.ClassSort:    Sort,
	syntax.ClassString:  String,
	syntax.ClassNumber:  Number,
	syntax.ClassComment: Comment,
}

// Tokens lists those of a file, in its order.
func (v *View) Tokens(ctx context.Context, file string) ([]Token, error) {
	d, err := v.open(ctx, file)
	if d == nil {
		return nil, err
	}

	// A guess at their number saves the copying that growth would take.
	const bytesPerToken = 8
	text := d.file.Text
	c := colourer{
		file:    file,
		counter: columnCounter{text: text, line: 1, column: 1},
		names:   map[int32]Token{},
		tokens:  make([]Token, 0, len(text)/bytesPerToken),
	}

	// It goes by judgements, so that the names and lexemes of a whole lexicon are never held at once.
	c.addNames(d.headerUses())
	for i, j := range d.Syntax.Judgements {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c.addNames(d.usesIn(j))
		// A list category is three judgements with one text.
		isLast := i+1 == len(d.Syntax.Judgements)
		if !isLast && d.Syntax.Judgements[i+1].Anchor != j.Anchor {
			c.colourUpTo(spanOf(j).End)
		}
	}
	c.colourUpTo(int32(len(text)))
	if len(c.tokens) == 0 {
		return nil, nil
	}
	return c.tokens, nil
}

// A colourer makes the tokens of a file from its start on.
type colourer struct {
	file    string
	counter columnCounter
	done    int32           // the offset up to which the tokens have been made
	names   map[int32]Token // those of the names after it, by their offsets; they have no locations yet
	tokens  []Token
}

// addNames takes note of the names that the text spells.
func (c *colourer) addNames(uses []use) {
	for _, u := range uses {
		if _, isKnown := c.names[u.Start]; isKnown || u.implied {
			continue
		}
		isLibrary := u.symbol != nil && u.symbol.Module.Library
		c.names[u.Start] = Token{Kind: u.kind, Defines: u.defines, Library: isLibrary}
	}
}

// colourUpTo makes the tokens before an offset, which must not be inside one.
func (c *colourer) colourUpTo(end int32) {
	for _, l := range syntax.Scan(c.counter.text, source.Span{Start: c.done, End: end}, withComments) {
		token := Token{Kind: classKinds[l.Class]}
		if l.Class == syntax.ClassName {
			token = c.names[l.Start]
			delete(c.names, l.Start)
		}
		if token.Kind != "" {
			c.add(token, l)
		}
	}
	c.done = end
}

// add puts a token at a lexeme. A block comment gives one for each of its lines that is not empty.
func (c *colourer) add(token Token, l syntax.Lexeme) {
	start := l.Start
	for line := range strings.SplitSeq(l.Text, "\n") {
		c.counter.advance(start)
		token.Location = compiler.Location{File: c.file, Line: c.counter.line, Column: c.counter.column}
		c.counter.advance(start + int32(len(strings.TrimSuffix(line, "\r"))))
		token.EndLine = token.Line
		token.EndColumn = c.counter.column
		if token.EndColumn > token.Column {
			c.tokens = append(c.tokens, token)
		}
		start += int32(len(line) + len("\n"))
	}
}

// A columnCounter gives the lines and columns of offsets that come in order. Counting each column from
// the start of its line would be slow on long ones.
type columnCounter struct {
	text         string
	offset       int32
	line, column int
}

func (c *columnCounter) advance(to int32) {
	for _, r := range c.text[c.offset:to] {
		c.column++
		if r == '\n' {
			c.line++
			c.column = 1
		}
	}
	c.offset = to
}
