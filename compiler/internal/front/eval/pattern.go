package eval

import (
	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// An UnknownText stands for any string, in a value that is given to [Evaluator.Guard].
type UnknownText interface {
	// Matches gives the condition under which it matches a string pattern, and is one token if that is asked.
	Matches(p typed.Pattern, isOneToken bool) *decision.Node
}

// Guard gives the condition under which a row's pattern matches a value. It is nil if the pattern looks
// at a part of the value that is not a parameter, constant text or an UnknownText.
func (e *Evaluator) Guard(row *typed.Row, v Value) *decision.Node {
	m := matcher{Evaluator: e}
	m.pushSlots(row)
	guard := m.pattern(row.Pattern, v)
	m.popSlots()
	if m.blocked != nil {
		return nil
	}
	return guard
}

// pattern gives the condition under which a pattern matches, and binds its variables.
// If it sets m.blocked, its result means nothing.
func (m *matcher) pattern(p typed.Pattern, v Value) *decision.Node {
	m.meter.Spend(1)
	for n := m.narrowed; n != nil; n = n.outer {
		if n.part == v {
			v = n.branch
		}
	}

	switch p := p.(type) {
	case typed.Wildcard:
		return decision.True
	case typed.Never:
		return decision.False
	case *typed.Capture:
		if varies(v) {
			break
		}
		m.bind(p, v)
		return m.pattern(p.Pattern, v)
	case *typed.AltPattern:
		matched := decision.False
		for _, option := range p.Options {
			matched = m.Space.Or(matched, m.pattern(option, v))
			if matched == decision.True {
				break
			}
		}
		return matched
	case *typed.NotPattern:
		return m.Space.Not(m.pattern(p.Pattern, v))

	// The remaining patterns look into the value, and so need it to have the right form.
	case *typed.ConPattern:
		c := p.Constructor
		switch v := v.(type) {
		case *typed.Con:
			if v.Constructor != c || len(v.Args) != len(p.Args) {
				return decision.False
			}
			return m.parts(decision.True, p.Args, func(i int) Value { return v.Args[i] })
		case *Param:
			// The values of one constructor have consecutive numbers.
			guard := m.Space.Where(v.Number, func(n int) bool { return n >= c.Offset && n < c.Offset+c.Size })
			return m.parts(guard, p.Args, func(i int) Value { return m.decodePart(c.Args, i, v.Number, c.Offset) })
		}
	case *typed.RecordPattern:
		if r, ok := v.(*Record); ok {
			return m.parts(decision.True, p.Fields, func(i int) Value { return m.Project(r, p.Labels[i]) })
		}
	case int:
		switch v := v.(type) {
		case int:
			return decision.Truth(p == v)
		case *Param:
			return m.Space.Equals(v.Number, p)
		}
	default: // a string pattern
		switch v := v.(type) {
		case typed.Word:
			return decision.Truth(m.word(p, v, m.depth > 0))
		case spelling.Special:
			return decision.False
		case UnknownText:
			return v.Matches(p, m.depth > 0)
		}
	}

	// The value lacks the form that the pattern needs, though its branches may have it.
	if m.blocked == nil {
		m.blocked = v
	}
	return decision.False
}

// parts adds to a guard that each of some patterns matches its part of a value. It asks for no part that
// it does not need, since computing one may be costly.
func (m *matcher) parts(guard *decision.Node, patterns []typed.Pattern, part func(int) Value) *decision.Node {
	m.depth++
	for i, p := range patterns {
		if guard == decision.False {
			break
		}
		if p != (typed.Wildcard{}) {
			guard = m.Space.And(guard, m.pattern(p, part(i)))
		}
	}
	m.depth--
	return guard
}

// bind gives a value to a variable of the current row.
func (m *matcher) bind(p *typed.Capture, v Value) {
	if p.Slot >= 0 {
		m.slots[m.firstSlot+p.Slot] = v
	}
}
