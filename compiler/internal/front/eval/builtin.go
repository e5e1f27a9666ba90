package eval

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// A partialBuiltin is a function of Predef that has only some of its arguments.
type partialBuiltin struct {
	builtin *typed.Builtin
	args    []Value
}

// textPredicates names the functions of Predef that answer a question about text.
var textPredicates = []string{"eqStr", "occur", "occurs", "isUpper"}

// applyBuiltin applies a function of Predef. The call is the place to blame, and may be nil.
func (e *Evaluator) applyBuiltin(f *typed.Builtin, args []Value, call *typed.Apply, path *Path) Value {
	if len(args) < f.Arity {
		return &partialBuiltin{builtin: f, args: args}
	}
	if slices.Contains(genericBuiltins, f.Name) {
		e.transcript.spoil()
		return genericCall{Evaluator: e, builtin: f, call: call, path: path}.compute(args[:f.Arity])
	}

	// The other functions compute on constants only.
	for i, arg := range args[:f.Arity] {
		switch arg.(type) {
		case typed.Word, int:
		default:
			return e.reduceArgument(f, args, i, call, path)
		}
	}

	if f.Name == "error" {
		const maxMessage = 300
		message := source.Shorten(textOf(args[0]), maxMessage)
		return fail(path, siteOf(call), diag.Evaluation, "Predef.error: %s", message)
	}
	first, last := args[0], args[f.Arity-1]
	e.meter.Spend(len(textOf(last)) / bytesPerStep)
	if e.transcript != nil {
		e.transcript.note(textStep{kind: builtinStep, builtin: f, left: first, right: last})
	}
	return computeBuiltin(f, first, last)
}

// reduceArgument applies a function of Predef whose argument i is not a constant. It tries again with
// each constant that the argument can be.
func (e *Evaluator) reduceArgument(f *typed.Builtin, args []Value, i int, call *typed.Apply, path *Path) Value {
	retryWith := func(v Value) Value {
		changed := slices.Clone(args)
		changed[i] = v
		return e.applyBuiltin(f, changed, call, path)
	}
	switch arg := args[i].(type) {
	case *Param:
		return e.Split(arg.Number, func(n int) Value { return retryWith(n) })
	case *Concat, *Variants, *Switch, *Failure, typed.Type:
		return e.Distribute(e.liftText(arg), retryWith)
	case RuntimeText:
		// The grammar's writer meant to raise an error here, which matters more than its wording.
		if f.Name == "error" {
			return retryWith(typed.Word("..."))
		}
	}
	if args[i] != spelling.NonExist {
		return notConstant(f, args[i], call, path)
	}

	// Nothing is true of a string that does not exist, and nothing that is made from it exists.
	if slices.Contains(textPredicates, f.Name) {
		return f.False
	}
	return spelling.NonExist
}

// notConstant is the value of a function of Predef at a string that is not constant text.
func notConstant(f *typed.Builtin, text Value, call *typed.Apply, path *Path) *Failure {
	if isRuntimeText(text) {
		return fail(path, siteOf(call), diag.RuntimeMatch,
			"Predef.%s cannot look at an argument's text, which is not known until run time", f.Name)
	}
	return fail(path, siteOf(call), diag.Evaluation,
		"Predef.%s needs plain text, with no pre or special token in it", f.Name)
}

// computeBuiltin computes a function of Predef on constants. None has more than two arguments, and for
// those with one, first and last are the same.
func computeBuiltin(f *typed.Builtin, first, last Value) Value {
	n := intOf(first)
	text := textOf(last)
	switch f.Name {
	case "take": // the first n characters
		return Words(text[:offsetOf(text, n)])
	case "drop": // all but the first n
		return Words(text[offsetOf(text, n):])
	case "tk": // all but the last n
		return Words(text[:offsetOf(text, utf8.RuneCountInString(text)-n)])
	case "dp": // the last n
		return Words(text[offsetOf(text, utf8.RuneCountInString(text)-n):])
	case "length":
		return utf8.RuneCountInString(text)
	case "toUpper":
		return Words(strings.ToUpper(text))
	case "toLower":
		return Words(strings.ToLower(text))
	case "isUpper":
		return truth(f, !strings.ContainsFunc(text, isNotCapital))
	case "eqStr":
		return truth(f, textOf(first) == text)
	case "occur": // the first string is a part of the second
		return truth(f, strings.Contains(text, textOf(first)))
	case "occurs": // some character of the first string is in the second
		return truth(f, strings.ContainsAny(text, textOf(first)))
	case "eqInt":
		return truth(f, n == intOf(last))
	case "lessInt":
		return truth(f, n < intOf(last))
	case "plus":
		return n + intOf(last)
	default: // Ints, the only other one that applyBuiltin passes on
		return typed.Ints(n)
	}
}

// truth gives PTrue or PFalse, which each function of Predef carries with it.
func truth(f *typed.Builtin, holds bool) *typed.Con {
	if holds {
		return f.True
	}
	return f.False
}

func isNotCapital(r rune) bool { return !unicode.IsUpper(r) && !unicode.IsTitle(r) }

// textOf gives the text of a word, and "" for anything else.
func textOf(v Value) string {
	word, _ := v.(typed.Word)
	return string(word)
}

// intOf gives the value of an integer, and 0 for anything else.
func intOf(v Value) int {
	n, _ := v.(int)
	return n
}

// siteOf gives the place of a call that may be nil.
func siteOf(call *typed.Apply) source.Site {
	if call == nil {
		return source.Site{}
	}
	return call.Site
}

// offsetOf gives the byte offset at which the first count characters end, within the bounds of the text.
func offsetOf(text string, count int) int {
	for at := range text {
		if count <= 0 {
			return at
		}
		count--
	}
	return len(text)
}
