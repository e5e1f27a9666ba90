package syntax

import (
	"fmt"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// MaxNesting bounds the depth of an expression, and with it the stack of every later stage.
const MaxNesting = 5000

// A parser is a place in the tokens of a text. A method that is named for a piece of syntax reads
// that piece from the current token on, or panics with a *parseError.
type parser struct {
	text   string
	tokens []token // the last is tEnd
	at     int     // the index of the current token, which is the first that has not been read
	depth  int     // how deeply the tree is nested here

	// edited is where the tree gets copies of the text, and not slices of it. See Reparse.
	edited source.Span
}

// A parseError is the value of the panic that unwinds the parser to the nearest attempt.
type parseError struct {
	span    source.Span
	code    diag.Code
	message string
}

// tokenBuffers lets one array of tokens serve many files. The tree keeps no token.
var tokenBuffers = sync.Pool{New: func() any { return new([]token) }}

// withParser lexes a text, and calls use with a parser that is valid until it returns.
func withParser(text string, use func(*parser)) {
	buffer := tokenBuffers.Get().(*[]token)
	defer func() {
		// That of a lexicon would take up memory for longer than it is likely to be of use.
		const mostKept = 200_000
		if cap(*buffer) <= mostKept {
			tokenBuffers.Put(buffer)
		}
	}()

	// A guess at the number of tokens saves most of the copying that growth would take.
	const bytesPerToken = 3 // a lexicon of short words has little more
	likelyTokens := min(len(text)/bytesPerToken, maxTokens)
	if cap(*buffer) < likelyTokens {
		*buffer = make([]token, 0, likelyTokens)
	}

	*buffer = lex(text, skipComments, (*buffer)[:0])
	use(&parser{text: text, tokens: *buffer})
}

// Errors.

// attempt calls parse, and gives the error that stopped it, or nil. The parser stays where it stopped.
func (p *parser) attempt(parse func()) (failure *parseError) {
	defer func() {
		switch recovered := recover().(type) {
		case nil:
		case *parseError:
			failure = recovered
		default:
			panic(recovered)
		}
	}()
	// An earlier attempt may have been stopped at any depth.
	p.depth = 0
	parse()
	return nil
}

// fail stops the attempt with a syntax error. It does not return.
func (p *parser) fail(span source.Span, format string, args ...any) {
	panic(&parseError{span: span, code: diag.Syntax, message: fmt.Sprintf(format, args...)})
}

// exceedLimit stops the attempt at a limit, which the format's one %s stands for. It does not return.
func (p *parser) exceedLimit(span source.Span, format string, limit int) {
	panic(&parseError{span: span, code: diag.Limit, message: fmt.Sprintf(format, diag.Digits(limit))})
}

// expected fails at the current token, and says what should have been there. It does not return.
func (p *parser) expected(what string) {
	const longestShown = 40
	t := p.tokens[p.at]
	text := p.spelling(t)
	switch t.kind {
	case tInvalid:
		// A comment that is never closed runs to the end of the file. Only its first line is marked.
		line, _, _ := strings.Cut(text, "\n")
		p.fail(source.Span{Start: t.Start, End: t.Start + int32(len(line))}, "%s", explainInvalid(text))
	case tEnd:
		p.fail(t.Span, "expected %s, but the text ends here", what)
	default:
		p.fail(t.Span, "expected %s, found `%s`", what, source.Shorten(text, longestShown))
	}
}

// requireFewTokens fails if the lexer gave up, and then leaves nothing for recovery to read.
func (p *parser) requireFewTokens() {
	count := len(p.tokens) - 1 // without tEnd
	if count <= maxTokens {
		return
	}
	last := p.tokens[count-1].Span
	p.tokens = append(p.tokens[:0], token{Span: last, kind: tEnd})
	p.exceedLimit(last, "the text has more than %s tokens", maxTokens)
}

// deepen counts one more level of the tree, and fails past MaxNesting. A loop that builds a tree
// calls it too: a ! b ! c takes no recursion to read, but later stages recur on it. The function
// that reads the whole construct puts the depth back.
func (p *parser) deepen() {
	p.depth++
	if p.depth > MaxNesting {
		p.exceedLimit(p.tokens[p.at].Span, "this is nested more than %s deep", MaxNesting)
	}
}

// Tokens.

// spelling gives a token as it is written.
func (p *parser) spelling(t token) string { return p.textAt(t.Span) }

// kind gives the kind of the current token.
func (p *parser) kind() kind { return p.tokens[p.at].kind }

// kindAt gives the kind of the token at an index. Past the end it is tEnd.
func (p *parser) kindAt(at int) kind { return p.tokens[min(at, len(p.tokens)-1)].kind }

// is tells whether the current token is of a kind.
func (p *parser) is(k kind) bool { return p.kind() == k }

// next reads the current token. It never moves past tEnd.
func (p *parser) next() token {
	t := p.tokens[p.at]
	if t.kind != tEnd {
		p.at++
	}
	return t
}

// accept reads the current token if it is of a kind, and tells whether it was.
func (p *parser) accept(k kind) bool {
	if !p.is(k) {
		return false
	}
	p.at++
	return true
}

// expect reads a symbol or a keyword, and fails if it is not there.
func (p *parser) expect(k kind) {
	if !p.accept(k) {
		p.expected("`" + spellings[k] + "`")
	}
}

// start gives the offset of the current token.
func (p *parser) start() int32 { return p.tokens[p.at].Start }

// since is the span from start to the end of the last token read. It is empty if none was read.
func (p *parser) since(start int32) source.Span {
	last := p.tokens[max(p.at, 1)-1]
	return source.Span{Start: start, End: max(start, last.End)}
}

// ident reads an identifier.
func (p *parser) ident() Ident {
	if !p.is(tIdent) {
		if t := p.tokens[p.at]; t.kind.isReserved() {
			word := p.spelling(t)
			p.fail(t.Span, "expected a name, but `%s` %s", word, reservedAdvice(word))
		}
		p.expected("a name")
	}
	t := p.next()
	return Ident{Span: t.Span, Name: nameOf(p.spelling(t))}
}

// Lists.

// separated reads one or more items with a separator between them.
func separated[T any](p *parser, separator kind, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

// until reads items up to a closer, and the closer. The last item may have a separator too.
func until[T any](p *parser, separator, closer kind, item func() T) []T {
	var items []T
	for !p.accept(closer) {
		items = append(items, item())
		p.endItem(separator, closer)
	}
	return items
}

// endItem reads the separator after an item of a list. It may be left out before the closer.
func (p *parser) endItem(separator, closer kind) {
	if !p.accept(separator) && !p.is(closer) {
		p.expected(fmt.Sprintf("`%s` or `%s`", spellings[separator], spellings[closer]))
	}
}
