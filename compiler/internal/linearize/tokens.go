package linearize

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/compiler/internal/core"
	"github.com/grafter-gf/grafter/compiler/internal/decision"
	"github.com/grafter-gf/grafter/compiler/internal/diag"
	"github.com/grafter-gf/grafter/compiler/internal/eval"
)

// MaxVariants bounds the ways to choose among the variants of one string.
const MaxVariants = 100_000

// Tokens are values of core.Word and core.Special.
type Tokens []eval.Value

// String writes tokens as GF's shell does.
func (tokens Tokens) String() string {
	var out strings.Builder
	for _, token := range tokens {
		if text := eval.Spelling(token); text != "" {
			if out.Len() > 0 {
				out.WriteByte(' ')
			}
			out.WriteString(text)
		}
	}
	return out.String()
}

// Text writes tokens as a person would: bound pieces joined, and capitals in place.
func (tokens Tokens) Text() string {
	var out strings.Builder
	space, capitals := false, core.NonExist
	for _, token := range tokens {
		switch token {
		case core.Bind, core.SoftBind:
			space = false
		case core.Capit, core.AllCapit:
			capitals = token.(core.Special)
		case core.SoftSpace:
		default:
			if space {
				out.WriteByte(' ')
			}
			out.WriteString(Capitalize(string(token.(core.Word)), capitals))
			space, capitals = true, core.NonExist
		}
	}
	return out.String()
}

// Capitalize applies CAPIT or ALL_CAPIT to the first word of text. Any other token changes nothing.
func Capitalize(text string, how core.Special) string {
	switch how {
	case core.Capit:
		first, size := utf8.DecodeRuneInString(text)
		return string(unicode.ToTitle(first)) + text[size:]
	case core.AllCapit:
		word, _, _ := strings.Cut(text, " ")
		return strings.ToUpper(word) + text[len(word):]
	}
	return text
}

// A choices value counts through the assignments of the variables that a string turns out to read.
type choices struct {
	order  []decision.Var
	values map[decision.Var]int
}

func (c *choices) value(v decision.Var) int {
	value, ok := c.values[v]
	if !ok {
		if c.values == nil {
			c.values = map[decision.Var]int{}
		}
		c.values[v], c.order = 0, append(c.order, v)
	}
	return value
}

func (c *choices) advance() bool {
	for _, v := range slices.Backward(c.order) {
		if c.values[v]++; c.values[v] < int(v.Size) {
			return true
		}
		delete(c.values, v)
		c.order = c.order[:len(c.order)-1]
	}
	return false
}

func (r *run) variants(v eval.Value, firstOnly bool) []Tokens {
	var all []Tokens
	var c choices
	var seen map[string]bool
	for tries, more := 0, true; more; more = c.advance() {
		if tries++; tries > MaxVariants {
			r.meter.Stop(fmt.Errorf("a string of the tree has more than %s variants", diag.Digits(MaxVariants)))
		}
		tokens, exists := r.flatten(v, nil, &c, nil)
		if exists {
			tokens, exists = r.resolve(tokens, &c)
		}
		switch {
		case !exists:
		case firstOnly || c.order == nil:
			return []Tokens{tokens}
		case seen == nil:
			seen, all = map[string]bool{tokens.String(): true}, []Tokens{tokens}
		case !seen[tokens.String()]:
			seen[tokens.String()], all = true, append(all, tokens)
		}
	}
	return all
}

// flatten appends the words, special tokens and pres of a string, and tells whether it exists.
func (r *run) flatten(v eval.Value, lin *core.Def, c *choices, tokens Tokens) (Tokens, bool) {
	r.Spend(1)
	switch text := v.(type) {
	case core.Word:
		if text == eval.Empty {
			return tokens, true
		}
		r.Spend(16 + len(text)/4)
	case core.Special, *eval.Pre:
		r.Spend(16)
	case *sealed:
		return r.flatten(text.text, text.lin, c, tokens)
	case *eval.Switch:
		return r.flatten(text.Cases[text.Selector.At(c.value)], lin, c, tokens)
	case *eval.Concat:
		tokens, exists := r.flatten(text.Left, lin, c, tokens)
		if !exists {
			return nil, false
		}
		return r.flatten(text.Right, lin, c, tokens)
	case *eval.Failure:
		r.fault(text, lin)
	default:
		r.fault(eval.Mismatch("a string"), lin)
	}
	return append(tokens, v), v != core.NonExist
}

// resolve replaces each pre by its form for the token after it.
func (r *run) resolve(pending Tokens, c *choices) (Tokens, bool) {
	if !slices.ContainsFunc(pending, func(v eval.Value) bool { _, ok := v.(*eval.Pre); return ok }) {
		return pending, true
	}
	var reversed Tokens
	for next := ""; len(pending) > 0; {
		last := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if pre, ok := last.(*eval.Pre); ok {
			var exists bool
			if pending, exists = r.flatten(pre.Before(next), nil, c, pending); !exists {
				return nil, false
			}
			continue
		}
		if reversed = append(reversed, last); eval.Spelling(last) != "" {
			next = eval.Spelling(last)
		}
	}
	slices.Reverse(reversed)
	return reversed, true
}
