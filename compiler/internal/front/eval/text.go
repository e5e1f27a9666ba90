package eval

import (
	"strings"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// MaxText bounds the length of a constant string, in bytes.
const MaxText = 1 << 20

// bytesPerStep is how much text may be copied or scanned for the price of one step.
const bytesPerStep = 4

// Words makes a string value of text, with single spaces between its tokens.
func Words(text string) typed.Word {
	// Text that is all visible ASCII has no space of any kind, and needs no copy.
	for i := range len(text) {
		if text[i] <= ' ' || text[i] >= utf8.RuneSelf {
			tokens := strings.FieldsFunc(text, spelling.IsSpace)
			return typed.Word(strings.Join(tokens, " "))
		}
	}
	return typed.Word(text)
}

// Spelling gives a word or a special token as GF's shell prints it, and as a pre sees it.
func Spelling(token Value) string {
	switch token := token.(type) {
	case spelling.Special:
		return token.Mark()
	case typed.Word:
		return string(token)
	}
	return ""
}

// joinWords makes one constant text of two, with a separator between them.
func (e *Evaluator) joinWords(a typed.Word, separator string, b typed.Word) Value {
	length := len(a) + len(b)
	if length > MaxText {
		return fail(rootPath, source.Site{}, diag.Limit, "a string grows past %s bytes", diag.Digits(MaxText))
	}
	e.meter.Spend(length / bytesPerStep)
	if e.transcript != nil {
		e.transcript.note(textStep{kind: joinStep, left: a, right: b, word: typed.Word(separator)})
	}
	return a + typed.Word(separator) + b
}

// Concat joins two strings with a space, as a ++ b does. It is not distributed over variants and
// switches, so a string with many independent choices is as large as their sum, and not their product.
func (e *Evaluator) Concat(a, b Value) Value {
	// The empty string adds nothing, and a string with a part that does not exist does not exist.
	switch {
	case a == Empty || b == spelling.NonExist:
		return b
	case b == Empty || a == spelling.NonExist:
		return a
	}

	switch left := a.(type) {
	case *Failure:
		return a
	case typed.Word:
		if right, ok := b.(typed.Word); ok {
			return e.joinWords(left, " ", right)
		}
	case *Pre:
		// The next word is known, so the pre can take its form now.
		if right, ok := b.(typed.Word); ok {
			return e.Concat(left.Before(string(right)), b)
		}
	}
	if _, ok := b.(*Failure); ok {
		return b
	}
	return &Concat{Left: a, Right: b}
}

// glue joins the last token of one string to the first of another, as a + b does in the term t.
func (e *Evaluator) glue(a, b Value, t *typed.Glue, path *Path) Value {
	left, isLeftWord := a.(typed.Word)
	right, isRightWord := b.(typed.Word)
	_, isLeftSpecial := a.(spelling.Special)
	switch {
	case a == spelling.NonExist || b == spelling.NonExist:
		return spelling.NonExist
	case a == Empty && !isRuntimeText(b):
		// Gluing run-time text is an error even if the other side is empty.
		return b
	case b == Empty && (isLeftWord || isLeftSpecial):
		// A pre is not returned here. It goes on, to be resolved against the empty text.
		return a
	case isLeftWord && isRightWord:
		return e.joinWords(left, "", right)
	}

	// Gluing needs the tokens themselves, so unlike Concat it is done in each branch.
	e.meter.Spend(1)
	if branches(a) {
		return e.Distribute(a, func(a Value) Value { return e.glue(a, b, t, path) })
	}
	if branches(b) {
		return e.Distribute(b, func(b Value) Value { return e.glue(a, b, t, path) })
	}

	// Only the two ends that meet are glued.
	if a, ok := a.(*Concat); ok {
		return e.Concat(a.Left, e.glue(a.Right, b, t, path))
	}
	switch b := b.(type) {
	case *Concat:
		return e.Concat(e.glue(a, b.Left, t, path), b.Right)
	case *Pre:
		// The word after this pre is not known yet, so each of its forms is glued.
		glued := &Pre{Prefixes: b.Prefixes, Options: make([]Value, len(b.Options))}
		glued.Default = e.glue(a, b.Default, t, path)
		for i, option := range b.Options {
			glued.Options[i] = e.glue(a, option, t, path)
		}
		return glued
	case typed.Word:
		if a, ok := a.(*Pre); ok {
			return e.glue(a.Before(string(b)), b, t, path)
		}
	}

	if isRuntimeText(a) || isRuntimeText(b) {
		return fail(path, t.Site, diag.RuntimeGlue,
			"+ cannot glue an argument's text, which is not known until run time; "+
				"write x ++ BIND ++ y, or store the glued form in a field")
	}
	return fail(path, t.Site, diag.Evaluation, "+ cannot glue a special token such as BIND; use ++")
}

// liftText brings the variants and switches inside a concatenation to the top, so that each branch is
// constant text: ("a" | "b") ++ "c" becomes "a c" | "b c". Where a part can never be constant text, the
// branch is that part alone, so that the caller can say what is in the way.
func (e *Evaluator) liftText(v Value) Value {
	return e.Distribute(v, func(v Value) Value {
		c, ok := v.(*Concat)
		if !ok {
			return v
		}
		e.meter.Spend(1)
		right := e.liftText(c.Right)
		left := e.liftText(c.Left)
		return e.Distribute(left, func(a Value) Value {
			return e.Distribute(right, func(b Value) Value { return e.concatOrObstacle(a, b) })
		})
	})
}

// concatOrObstacle joins two strings if they make one value, and else gives the one that prevents it.
func (e *Evaluator) concatOrObstacle(a, b Value) Value {
	joined := e.Concat(a, b)
	if _, ok := joined.(*Concat); !ok {
		return joined
	}
	if isRuntimeText(a) || isWord(b) {
		return a
	}
	return b
}
