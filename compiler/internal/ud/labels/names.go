package labels

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// Names lists where a file names functions and categories. It gives apart all the names in the statements that have a
// syntax error, since any of those may be one.
func Names(file *syntax.Module) (sure, doubtful []syntax.Ident) {
	for tokens := range statements(file.File.Text) {
		if isInclude(tokens) {
			continue
		}
		p := &parser{anchor: file.Header, tokens: tokens}
		rules := p.statement()
		switch {
		case p.fault != nil:
			doubtful = append(doubtful, namesAmong(tokens)...)
		case rules == nil:
			sure = append(sure, namesInDirective(tokens)...)
		default:
			for _, rule := range rules {
				sure = rule.appendNames(sure)
			}
		}
	}
	return sure, doubtful
}

func (p *Pattern) appendNames(names []syntax.Ident) []syntax.Ident {
	if p.Function != anyFunction {
		names = append(names, syntax.Ident{Span: p.nameSite.Span, Name: p.Function})
	}
	for _, arg := range p.Args {
		names = arg.appendNames(names)
	}
	return names
}

// namesInDirective gives the functions and categories of a statement that Grafter passes over, and other tools read.
func namesInDirective(tokens []token) []syntax.Ident {
	rest := tokens[1:]
	switch tokens[0].text {
	case "#change", "#split", "#word":
		return namesAfterKeywords(rest)
	case "#disable":
		return namesAmong(rest)
	case "#auxfun":
		// The type and the definition come before the semicolon, and the labels after it.
		end := slices.IndexFunc(rest, func(t token) bool { return t.kind == ';' })
		if end >= 0 {
			rest = rest[:end]
		}
		return namesAmong(rest)
	case "@", "#altfun", "#citation", "#discont", "#feature", "#lemma", "#morpho", "#multiword":
		// These start with what they are about.
		return namesInList(rest)
	}
	return nil
}

// namesInList gives the names at the start of some tokens, which have commas between them.
func namesInList(tokens []token) []syntax.Ident {
	end := 1
	for end < len(tokens) && tokens[end].kind == ',' {
		end += 2
	}
	return namesAmong(tokens[:min(end, len(tokens))])
}

// namesAfterKeywords gives the lists of functions and categories in the conditions of a directive.
func namesAfterKeywords(tokens []token) []syntax.Ident {
	var names []syntax.Ident
	for i, t := range tokens {
		// The first two are a word and its lemma or part, which may be spelt like a keyword.
		if i >= 2 && startsNames(t) {
			names = append(names, namesInList(beforeLooseComma(tokens[i+1:]))...)
		}
	}
	return names
}

// beforeLooseComma cuts tokens at a comma with a space before it, which only lets a directive go on over a line.
func beforeLooseComma(tokens []token) []token {
	for i := 1; i < len(tokens); i++ {
		if tokens[i].kind == ',' && tokens[i].Start > tokens[i-1].End {
			return tokens[:i]
		}
	}
	return tokens
}

func startsNames(t token) bool {
	return t.kind == nameToken && slices.Contains([]Property{IsFrom, IsBy, IsHeading}, Property(t.text))
}

func namesAmong(tokens []token) []syntax.Ident {
	var names []syntax.Ident
	for i, t := range tokens {
		if t.kind != nameToken {
			continue
		}
		// A label may have a dash, so in A->B the scanner takes half of the arrow for a part of the name.
		name := t.text
		span := t.Span
		if i+1 < len(tokens) && tokens[i+1].kind == '>' && strings.HasSuffix(name, "-") {
			name = strings.TrimSuffix(name, "-")
			span = source.Span{Start: t.Start, End: t.End - 1}
		}
		names = append(names, syntax.Ident{Span: span, Name: name})
	}
	return names
}

// NamesAfter tells what kinds of name may come after the start of a file's text.
func NamesAfter(text string) (function, category bool) {
	// A name in the place that is asked about makes it part of a statement, unless it is in a comment or a quotation.
	var tokens []token
	for statement := range statements(text + "x") {
		tokens = statement
	}
	if tokens == nil || int(tokens[len(tokens)-1].Start) != len(text) {
		return false, false
	}
	before := tokens[:len(tokens)-1]

	switch {
	case len(before) == 0 || !strings.HasPrefix(before[0].text, "#"):
		isInPattern := opensPattern(before)
		return isInPattern || isListStart(before), isListStart(before)
	case before[0].text == "#fun":
		return isListStart(before[1:]) || opensPattern(before[1:]), false
	case before[0].text == "#cat" || before[0].text == "#citation":
		return false, isListStart(before[1:])
	case slices.Contains([]string{"#feature", "#morpho", "#multiword"}, before[0].text):
		return isListStart(before[1:]), isListStart(before[1:])
	}
	for i := 3; i < len(before); i++ {
		if startsNames(before[i]) && isListStart(before[i+1:]) {
			return true, true
		}
	}
	return false, false
}

// isListStart tells whether tokens are none, or names or patterns that each have a comma after them.
func isListStart(tokens []token) bool {
	items, depth := 0, 0
	for _, t := range tokens {
		switch {
		case t.kind == ')':
			depth--
		case t.kind == '(' && depth > 0:
			depth++
		case t.kind == '(':
			depth++
			items++
		case depth > 0:
		case t.kind == ',':
			items--
		default:
			items++
		}
		if items > 1 {
			return false
		}
	}
	return items == 0
}

// opensPattern tells whether tokens end inside the brackets of a pattern.
func opensPattern(tokens []token) bool {
	outermost, depth := 0, 0
	for i, t := range tokens {
		if t.kind == '(' && depth == 0 {
			outermost = i
		}
		switch t.kind {
		case '(':
			depth++
		case ')':
			depth--
		}
	}
	return depth > 0 && isListStart(tokens[:outermost])
}
