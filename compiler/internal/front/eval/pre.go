package eval

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// A prefixList is the value of strs {...}: the prefixes that choose one form of a pre.
type prefixList struct{ prefixes []string }

// Before gives the form to use before a word.
func (p *Pre) Before(word string) Value {
	option := spelling.PreOption(p.Prefixes, word)
	if option < len(p.Options) {
		return p.Options[option]
	}
	return p.Default
}

// evalPre evaluates a pre whose first few lists of prefixes are already known. A list may depend on
// unknowns, and then the rest of the pre is evaluated in each of its branches.
func (e *Evaluator) evalPre(t *typed.Pre, known [][]string, env *typed.Env, path *Path) Value {
	e.transcript.spoil()
	if len(known) == len(t.Prefixes) {
		return &Pre{
			Default:  e.eval(t.Default, env, path),
			Prefixes: known,
			Options:  e.evalAll(t.Options, env, path),
		}
	}
	next := e.prefixes(e.eval(t.Prefixes[len(known)], env, path))
	return e.Distribute(next, func(v Value) Value {
		list, ok := v.(*prefixList)
		if !ok {
			return fail(path, t.Site, diag.Evaluation, "the prefixes of pre must be a finite list of constant strings")
		}
		return e.evalPre(t, append(slices.Clip(known), list.prefixes), env, path)
	})
}

// Prefixes lists those of one alternative of a pre. It gives nil if they are not constant.
func (e *Evaluator) Prefixes(t typed.Term, env *typed.Env) []string {
	if list, ok := e.prefixes(e.Eval(t, env)).(*prefixList); ok {
		return list.prefixes
	}
	return nil
}

// prefixes makes a prefixList of a word, a pattern macro, or variants of those and of other lists.
// Where something cannot be listed, it returns that.
func (e *Evaluator) prefixes(v Value) Value {
	e.transcript.spoil()
	switch v := v.(type) {
	case typed.Word:
		return &prefixList{prefixes: []string{string(v)}}
	case *typed.Macro:
		if list, ok := e.stringsOf(v.Pattern); ok {
			return &prefixList{prefixes: list}
		}
	case *Variants:
		all := &prefixList{}
		for _, option := range v.Options {
			list, ok := e.prefixes(option).(*prefixList)
			if !ok {
				return option
			}
			e.meter.Spend(len(list.prefixes))
			all.prefixes = append(all.prefixes, list.prefixes...)
		}
		return all
	}
	return v
}

// stringsOf lists the strings that a pattern matches: "e" + ("u" | "w") gives "eu" and "ew". It can do
// so only for words, sets of characters, and alternatives and sequences of those.
func (e *Evaluator) stringsOf(p typed.Pattern) (list []string, ok bool) {
	switch p := p.(type) {
	case typed.Word:
		return []string{string(p)}, true
	case *typed.CharPattern:
		return strings.Split(p.Chars, ""), !p.Any
	case *typed.AltPattern:
		for _, option := range p.Options {
			more, ok := e.stringsOf(option)
			if !ok {
				return nil, false
			}
			e.meter.Spend(len(more))
			list = append(list, more...)
		}
		return list, true
	case *typed.SeqPattern:
		starts, isLeftListed := e.stringsOf(p.Left)
		ends, isRightListed := e.stringsOf(p.Right)

		// The product is paid for before it is made, since a short pattern can stand for a vast one.
		e.meter.Spend(len(starts) * len(ends))
		for _, start := range starts {
			for _, end := range ends {
				list = append(list, start+end)
			}
		}
		return list, isLeftListed && isRightListed
	}
	return nil, false
}
