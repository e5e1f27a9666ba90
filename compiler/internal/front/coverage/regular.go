package coverage

// This file decides whether any string matches some patterns and fails some others. A string pattern is a regular
// expression with negation, so that is done with derivatives (Brzozowski 1964): the derivative of an expression by
// a character matches what may follow that character.
//
// The strings are read from their ends. Most patterns test an ending, and then a character or two decides them.

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

type operator uint8

const (
	emptyString operator = iota
	oneOf                // a character among chars
	anyChar
	sequence // of two operands
	repetition
	negation
	union        // with no operand, it matches nothing
	intersection // with no operand, it matches everything
)

// An expression is a set of strings. Within one algebra, those that are written alike are equal pointers.
type expression struct {
	id           int
	operator     operator
	chars        string
	operands     []*expression
	matchesEmpty bool

	derivatives []derivative // those that have been computed, sorted by the character
	sample      *sample      // remembers the result of example
}

type derivative struct {
	by     rune
	result *expression
}

// An algebra makes expressions.
type algebra struct {
	meter *budget.Meter
	made  map[string]*expression
	key   []byte // space for a key of made

	nothing, everything, empty *expression
}

// usualOperands is how many operands an expression may have for their list to stay on the stack.
const usualOperands = 16

func newAlgebra(meter *budget.Meter) *algebra {
	a := &algebra{meter: meter, made: map[string]*expression{}}
	a.nothing = a.intern(union, "")
	a.everything = a.intern(intersection, "")
	a.empty = a.intern(emptyString, "")
	return a
}

func (a *algebra) intern(op operator, chars string, operands ...*expression) *expression {
	a.meter.Spend(1 + len(operands))
	a.key = append(a.key[:0], byte(op))
	a.key = append(a.key, chars...)
	for _, operand := range operands {
		a.key = binary.AppendUvarint(a.key, uint64(operand.id))
	}
	if known := a.made[string(a.key)]; known != nil {
		return known
	}

	e := &expression{id: len(a.made), operator: op, chars: chars, operands: make([]*expression, len(operands))}
	copy(e.operands, operands)
	switch op {
	case emptyString, repetition:
		e.matchesEmpty = true
	case negation:
		e.matchesEmpty = !operands[0].matchesEmpty
	case union:
		e.matchesEmpty = slices.ContainsFunc(operands, func(e *expression) bool { return e.matchesEmpty })
	case sequence, intersection:
		e.matchesEmpty = !slices.ContainsFunc(operands, func(e *expression) bool { return !e.matchesEmpty })
	}
	a.made[string(a.key)] = e
	return e
}

func (a *algebra) sequence(first, second *expression) *expression {
	switch {
	case first == a.nothing || second == a.empty:
		return first
	case second == a.nothing || first == a.empty:
		return second
	case first.operator == sequence:
		// Sequences nest to the right, so that a derivative looks at the first operand alone.
		return a.sequence(first.operands[0], a.sequence(first.operands[1], second))
	}
	return a.intern(sequence, "", first, second)
}

func (a *algebra) not(e *expression) *expression {
	switch {
	case e == a.nothing:
		return a.everything
	case e == a.everything:
		return a.nothing
	case e.operator == negation:
		return e.operands[0]
	}
	return a.intern(negation, "", e)
}

// combine makes a union or an intersection. Its operands are flattened, sorted and distinct, and that is what
// leaves an expression with finitely many derivatives.
func (a *algebra) combine(op operator, operands ...*expression) *expression {
	decisive := a.everything
	if op == intersection {
		decisive = a.nothing
	}
	flat := make([]*expression, 0, usualOperands)
	for _, operand := range operands {
		switch {
		case operand == decisive:
			return decisive
		case operand.operator == op:
			flat = append(flat, operand.operands...)
		default:
			flat = append(flat, operand)
		}
	}
	slices.SortFunc(flat, func(x, y *expression) int { return cmp.Compare(x.id, y.id) })
	flat = slices.Compact(flat)
	if len(flat) == 1 {
		return flat[0]
	}
	return a.intern(op, "", flat...)
}

// ofPattern gives the strings that a pattern matches, each spelt backwards.
func (a *algebra) ofPattern(p typed.Pattern) *expression {
	a.meter.Spend(1)
	switch p := p.(type) {
	case typed.Wildcard:
		return a.everything
	case typed.Word:
		word := a.empty
		for _, char := range string(p) {
			word = a.sequence(a.intern(oneOf, string(char)), word)
		}
		return word
	case *typed.Capture:
		return a.ofPattern(p.Pattern)
	case *typed.CharPattern:
		if p.Any {
			return a.intern(anyChar, "")
		}
		return a.intern(oneOf, p.Chars)
	case *typed.AltPattern:
		return a.ofOptions(p.Options)
	case *typed.NotPattern:
		return a.not(a.ofPattern(p.Pattern))
	case *typed.SeqPattern:
		return a.sequence(a.ofPattern(p.Right), a.ofPattern(p.Left))
	case *typed.RepeatPattern:
		return a.intern(repetition, "", a.ofPattern(p.Pattern))
	}
	return a.nothing
}

// ofOptions is ofPattern for alternatives. Those of one character, as in a list of vowels, become one set.
func (a *algebra) ofOptions(patterns []typed.Pattern) *expression {
	var options []*expression
	var chars strings.Builder
	for _, p := range patterns {
		option := a.ofPattern(p)
		if option.operator == oneOf {
			chars.WriteString(option.chars)
		} else {
			options = append(options, option)
		}
	}
	if chars.Len() > 0 {
		options = append(options, a.intern(oneOf, chars.String()))
	}
	return a.combine(union, options...)
}

// oneToken gives the strings of an expression that have no space.
func (a *algebra) oneToken(e *expression) *expression {
	hasSpace := a.sequence(a.everything, a.sequence(a.intern(oneOf, " "), a.everything))
	return a.combine(intersection, e, a.not(hasSpace))
}

// derive gives the derivative of an expression by a character.
func (a *algebra) derive(e *expression, char rune) *expression {
	a.meter.Spend(1)
	switch e.operator {
	case emptyString:
		return a.nothing
	case anyChar:
		return a.empty
	case oneOf:
		if strings.ContainsRune(e.chars, char) {
			return a.empty
		}
		return a.nothing
	}

	if len(e.operands) == 0 {
		return e // It matches nothing, or everything.
	}

	at, isKnown := slices.BinarySearchFunc(e.derivatives, char, func(d derivative, char rune) int {
		return cmp.Compare(d.by, char)
	})
	if !isKnown {
		e.derivatives = slices.Insert(e.derivatives, at, derivative{by: char, result: a.deriveCompound(e, char)})
	}
	return e.derivatives[at].result
}

func (a *algebra) deriveCompound(e *expression, char rune) *expression {
	switch e.operator {
	case negation:
		return a.not(a.derive(e.operands[0], char))
	case repetition:
		return a.sequence(a.derive(e.operands[0], char), e)
	case sequence:
		first, second := e.operands[0], e.operands[1]
		inFirst := a.sequence(a.derive(first, char), second)
		if !first.matchesEmpty {
			return inFirst
		}
		return a.combine(union, inFirst, a.derive(second, char))
	}
	derived := make([]*expression, 0, usualOperands)
	for _, operand := range e.operands {
		derived = append(derived, a.derive(operand, char))
	}
	return a.combine(e.operator, derived...)
}
