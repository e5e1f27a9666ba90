package labels

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/internal/suggest"
)

const (
	// maxNesting bounds the brackets of a pattern.
	maxNesting = 100
	// maxQuoted bounds the text that a message quotes.
	maxQuoted = 40
	// curlyQuotes come with a rule that is copied from a paper.
	curlyQuotes = "“”‘’„"
)

// directives are those of gf-ud, and on the last line Grafter's own. A parser reads only the first three.
var directives = []string{
	"#fun", "#cat", includeDirective,
	"#altfun", "#auxcat", "#auxfun", "#change", "#disable", "#discont", "#guidelines",
	"#lemma", "#morpho", "#multiword", "#word",
	"#citation", "#feature", "#fixed", "#split",
}

// A parser reads one statement. After a fault it sees only the end of the rule, so its methods need not check for
// one. What they then give is not used.
type parser struct {
	anchor *source.Anchor
	tokens []token          // those that are left
	last   source.Span      // of the last token that was taken
	fault  *diag.Diagnostic // the first
}

// peek gives a token without taking it. The end of the rule has the place of the last token.
func (p *parser) peek(ahead int) token {
	if ahead < len(p.tokens) {
		return p.tokens[ahead]
	}
	return token{kind: endOfRule, Span: p.last}
}

func (p *parser) isAt(kind rune) bool { return p.peek(0).kind == kind }

// skip takes a token, if there is one.
func (p *parser) skip() {
	if len(p.tokens) > 0 {
		p.last = p.tokens[0].Span
		p.tokens = p.tokens[1:]
	}
}

// accept takes a token if it is of a kind, and tells whether it was.
func (p *parser) accept(kind rune) bool {
	if !p.isAt(kind) {
		return false
	}
	p.skip()
	return true
}

// expect takes a token of a kind, or else fails with a message that says what was wanted.
func (p *parser) expect(kind rune, wanted string) token {
	t := p.peek(0)
	switch {
	case t.kind == kind:
		p.skip()
	case t.kind == unclosedToken:
		p.fail(t.Span, diag.Syntax, "this quotation is not closed on its line")
	case strings.ContainsRune(curlyQuotes, t.kind):
		p.fail(t.Span, diag.Syntax, `%s is a curly quote; write words between straight quotes (")`, t.text)
	case t.kind == endOfRule:
		p.fail(t.Span, diag.Syntax, "expected %s after this", wanted)
	default:
		p.fail(t.Span, diag.Syntax, "expected %s, but found %q", wanted, source.Shorten(t.text, maxQuoted))
	}
	return t
}

func (p *parser) fail(at source.Span, code diag.Code, format string, args ...any) {
	if p.fault != nil {
		return
	}
	p.fault = new(diag.New(p.anchor.At(at), code, format, args...))
	p.tokens = nil
}

// siteFrom gives the place from a token to the last that was taken.
func (p *parser) siteFrom(first token) source.Site { return p.anchor.At(first.To(p.last)) }

// statement gives a rule for each function that the statement names. It gives none for one that is passed over.
func (p *parser) statement() []*Rule {
	first := p.peek(0)
	isDirective := first.kind == nameToken && first.text[0] == '#'
	switch {
	case first.kind == '@': // Morphological features, in GF's shell.
		return nil
	case !isDirective:
		return p.rules(first, plainForm)
	case first.text == "#fun":
		p.skip()
		return p.rules(first, funForm)
	case first.text == "#cat":
		p.skip()
		return []*Rule{p.catDirective(first)}
	case first.text == "#" || slices.Contains(directives, first.text):
		return nil
	}
	hint := suggest.Hint(first.text, slices.Values(directives))
	p.fail(first.Span, diag.Syntax, "there is no directive %s%s", source.Shorten(first.text, maxQuoted), hint)
	p.fault.Tentative = true // gf-ud passes over it.
	return nil
}

// catDirective reads the category and the tag after #cat. What follows is for the conversion from UD.
func (p *parser) catDirective(first token) *Rule {
	category := p.function("a category")
	tag := p.label("a tag")
	return &Rule{Pattern: category, Labels: []string{tag}, site: p.siteFrom(first), form: catForm}
}

// rules reads Rule of Figure 19: what it applies to, and then labels or relabellings. The shell's dialect lets one
// statement serve several functions, and each gets a copy.
func (p *parser) rules(first token, form ruleForm) []*Rule {
	shared := Rule{form: form}
	var patterns []*Pattern
	switch {
	case p.accept('*'):
		patterns = []*Pattern{{Function: anyFunction}}
	case form == funForm && p.hasAhead('>'):
		patterns = []*Pattern{p.tree(0)}
		p.expect('>', ">")
		shared.form = nonLocalFunForm
	default:
		patterns = p.patterns()
	}

	// A relabelling has its part first, or after one label.
	if p.hasPartAt(0) || p.hasPartAt(1) {
		shared.Operations = p.relabels()
	} else {
		shared.Labels = p.labels(shared.form)
	}
	p.expect(endOfRule, "the end of the rule")
	shared.site = p.siteFrom(first)

	rules := make([]*Rule, len(patterns))
	for i, pattern := range patterns {
		if pattern.Function == anyFunction && !shared.isConcrete() {
			p.fail(first.Span, diag.Syntax, `only a rule for words can be for any function, as in * {"not"} neg head`)
		}
		rules[i] = new(shared)
		rules[i].Pattern = pattern
	}
	return rules
}

func (p *parser) hasAhead(kind rune) bool {
	return slices.ContainsFunc(p.tokens, func(t token) bool { return t.kind == kind })
}

// patterns reads the functions or the trees that a rule applies to, with commas between them.
func (p *parser) patterns() []*Pattern {
	var patterns []*Pattern
	for {
		if p.isAt('(') {
			patterns = append(patterns, p.argument(0))
		} else {
			patterns = append(patterns, p.function("a function or a category"))
		}
		if !p.accept(',') {
			return patterns
		}
	}
}

// function reads Fun of Figure 19.
func (p *parser) function(wanted string) *Pattern {
	t := p.expect(nameToken, wanted)
	return &Pattern{Function: t.text, nameSite: p.anchor.At(t.Span)}
}

// tree reads the inside of Tree of Figure 19: a function with patterns for its arguments.
func (p *parser) tree(depth int) *Pattern {
	if p.isAt('(') { // The figure's Arg has brackets around a tree that has its own.
		return p.argument(depth)
	}
	pattern := p.function("a function")
	for p.isAt(nameToken) || p.isAt('(') || p.isAt('?') {
		pattern.Args = append(pattern.Args, p.argument(depth))
	}
	return pattern
}

// argument reads Arg of Figure 19. It takes a bare function too, as the paper's examples have, and _ for ?.
func (p *parser) argument(depth int) *Pattern {
	t := p.peek(0)
	switch {
	case depth > maxNesting:
		p.fail(t.Span, diag.Limit, "a pattern may have %d levels of brackets", maxNesting)
		return &Pattern{Function: anyFunction}
	case t.kind == '?' || t.kind == nameToken && t.text == "_":
		p.skip()
		return &Pattern{Function: anyFunction}
	case t.kind == '(':
		p.skip()
		pattern := p.tree(depth + 1)
		p.expect(')', ")")
		return pattern
	}
	return p.function("a function")
}

// labels reads Label+ of Figure 19, and a semicolon if there is one.
func (p *parser) labels(form ruleForm) []string {
	if form == funForm && p.isAt(endOfRule) {
		return nil // gf-ud may list a function that has no arguments.
	}
	labels := []string{p.label("a label")}
	for p.isAt(nameToken) {
		labels = append(labels, p.label("a label"))
	}
	p.accept(';')
	return labels
}

// label reads a name that can stand in a column of CoNLL-U.
func (p *parser) label(wanted string) string {
	t := p.expect(nameToken, wanted)
	if strings.ContainsFunc(t.text, isNotNamePart) {
		p.fail(t.Span, diag.Syntax, "a label or a tag may have no spaces or punctuation, but for : and -")
	}
	return t.text
}

// relabels reads Relabels of Figure 19. A semicolon may follow the last too.
func (p *parser) relabels() []Operation {
	var operations []Operation
	for {
		operations = append(operations, p.relabel())
		hasSemicolon := p.accept(';')
		if !hasSemicolon || p.isAt(endOfRule) {
			return operations
		}
	}
}

// relabel reads Relabel of Figure 19: Label Part Label Label. The shell's dialect has no label before the part, and
// a tag after it.
func (p *parser) relabel() Operation {
	var o Operation
	first := p.peek(0)
	if !p.hasPartAt(0) {
		o.Source = p.label("a label")
	}
	o.Words, o.Field = p.part()
	o.Label = p.label("the new label")
	o.Target = p.label("the label of the new head")

	// A third name shows that the first was a tag.
	if p.isAt(nameToken) {
		o.Tag = o.Label
		o.Label = o.Target
		o.Target = p.label("a label")
		if o.Tag == "_" {
			o.Tag = ""
		} else if !strings.ContainsFunc(o.Tag, unicode.IsUpper) {
			p.fail(first.To(p.last), diag.Syntax,
				"expected two labels after the words, or a tag such as AUX and two labels; put ; between operations")
		}
	}
	o.site = p.siteFrom(first)
	return o
}

// hasPartAt tells whether a part starts some tokens ahead.
func (p *parser) hasPartAt(ahead int) bool {
	kind := p.peek(ahead).kind
	return kind == '{' || kind == '(' || kind == '.'
}

// part reads Part of Figure 19, and gives neither words nor a field for {*}. The figure has words in round brackets,
// and the paper's examples have them in braces.
func (p *parser) part() (words []string, field string) {
	if p.accept('.') {
		return nil, p.expect(nameToken, "a field").text
	}
	if p.accept('(') {
		return p.words(')'), ""
	}
	p.expect('{', `{"words"}, {*} or a .field`)
	if p.accept('*') {
		p.expect('}', "}")
		return nil, ""
	}
	return p.words('}'), ""
}

// words reads Words of Figure 19, and the bracket after them. A comma may be left out, since the library's English
// file lacks some.
func (p *parser) words(closer rune) []string {
	var words []string
	for {
		word := p.expect(wordToken, "a word in quotes")
		words = append(words, word.text)
		hasComma := p.accept(',')
		if !hasComma && !p.isAt(wordToken) {
			break
		}
	}
	p.expect(closer, fmt.Sprintf("a comma or %c", closer))
	return words
}
