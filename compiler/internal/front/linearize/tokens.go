package linearize

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// Tokens are values of typed.Word and spelling.Special.
type Tokens []eval.Value

// String writes tokens as GF's shell does, with marks for the special ones: "un &+ do".
func (tokens Tokens) String() string {
	var out strings.Builder
	for _, token := range tokens {
		text := eval.Spelling(token)
		if text == "" {
			continue
		}
		if out.Len() > 0 {
			out.WriteByte(' ')
		}
		out.WriteString(text)
	}
	return out.String()
}

// Text writes tokens as a person would: bound pieces joined, and capitals in place.
func (tokens Tokens) Text() string {
	writer := spelling.NewWriter()
	for _, token := range tokens {
		switch token := token.(type) {
		case spelling.Special:
			writer.Pass(token)
		case typed.Word:
			writer.Write(string(token))
		}
	}
	return writer.String()
}

// The price of the tokens that flatten appends, which bounds the memory that they take.
const (
	stepsPerToken = 16
	bytesPerStep  = 4
)

// flatten appends the words, special tokens and pres of a string under some choices, and tells whether the
// string exists. Tokens that lie in no inner phrase have the origin from.
func (r *run) flatten(v eval.Value, from origin, c *choices, tokens Tokens) (Tokens, bool) {
	r.Spend(1)
	switch text := v.(type) {
	case typed.Word:
		if text == eval.Empty {
			return tokens, true
		}
		r.Spend(stepsPerToken + len(text)/bytesPerStep)
	case spelling.Special, *eval.Pre:
		r.Spend(stepsPerToken)
	case *sealed:
		// The innermost phrase is the origin. A bound variable's name counts as a word of the lin that uses it.
		if text.node != nil {
			from = r.enter(text.origin, from)
		}
		return r.flatten(text.text, from, c, tokens)
	case *eval.Switch:
		return r.flatten(text.Cases[text.Selector.At(c.value)], from, c, tokens)
	case *eval.Concat:
		tokens, exists := r.flatten(text.Left, from, c, tokens)
		if !exists {
			return nil, false
		}
		return r.flatten(text.Right, from, c, tokens)
	case noVariants:
		r.formless.note(from.lin)
		r.formless.isNeeded = true
		return nil, false
	case *eval.Failure:
		r.stopAt(text, from.lin)
	default:
		r.stopAt(eval.Mismatch("a string"), from.lin)
	}

	// Only a single token comes this far.
	if c.guide != nil && !c.guide.follow(v) {
		return nil, false
	}

	// The origins are cut back first, since they may be of a longer string.
	if r.origins != nil {
		r.origins = append(r.origins[:len(tokens)], from)
	}
	return append(tokens, v), v != spelling.NonExist
}

// resolvePres replaces each pre by its form for the token after it, and tells whether the result exists.
func (r *run) resolvePres(pending Tokens, c *choices) (Tokens, bool) {
	if !slices.ContainsFunc(pending, isPre) {
		return pending, true
	}

	// The tokens are taken from the right, so that what follows a pre is always resolved before it.
	// Both lists are therefore built backwards.
	var resolved Tokens
	origins := []origin{}
	next := "" // the text that a pre in this place sees
	for len(pending) > 0 {
		last := len(pending) - 1
		token := pending[last]
		pending = pending[:last]
		var from origin
		if r.origins != nil {
			from = r.origins[last]
		}

		// The form of a pre is pending again, since it may have pres of its own.
		if pre, ok := token.(*eval.Pre); ok {
			var exists bool
			pending, exists = r.flatten(pre.Before(next), from, c, pending)
			if !exists {
				return nil, false
			}
			continue
		}

		resolved = append(resolved, token)
		if r.origins != nil {
			origins = append(origins, from)
		}

		// A pre looks past a token that has no spelling, such as SOFT_BIND.
		text := eval.Spelling(token)
		if text != "" {
			next = text
		}
	}

	slices.Reverse(resolved)
	if r.origins != nil {
		slices.Reverse(origins)
		r.origins = origins
	}
	return resolved, true
}

func isPre(v eval.Value) bool {
	_, ok := v.(*eval.Pre)
	return ok
}
