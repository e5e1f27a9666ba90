package eval

import (
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// A template is some strings, with registers in the place of their words.
type template struct {
	parts   []templatePart // each after those that it is made of
	strings []int          // which of the parts they are
}

// A templatePart is a register, a special token, or an empty sample of a value with the parts to put in it.
type templatePart struct {
	sample Value
	inside []int
}

// templateOf makes the template of some strings whose words are in the registers, or gives nil. Strings that share a
// part will do so again.
func (m *machine) templateOf(strings []Value) *template {
	t := &template{}
	numbers := map[Value]int{}
	isPossible := true

	var addAll func(values ...Value) []int
	partOf := func(v Value) templatePart {
		switch v := v.(type) {
		case typed.Word:
			at := m.find(v)
			isPossible = isPossible && at >= 0
			return templatePart{sample: register(at)}
		case spelling.Special:
			return templatePart{sample: v}
		case *Concat:
			return templatePart{sample: &Concat{}, inside: addAll(v.Left, v.Right)}
		case *Variants:
			return templatePart{sample: &Variants{}, inside: addAll(v.Options...)}
		case *Switch:
			return templatePart{sample: &Switch{Selector: v.Selector}, inside: addAll(v.Cases...)}
		}
		isPossible = false
		return templatePart{}
	}
	addAll = func(values ...Value) []int {
		added := make([]int, len(values))
		for i, v := range values {
			if _, isKnown := numbers[v]; !isKnown {
				part := partOf(v)
				numbers[v] = len(t.parts)
				t.parts = append(t.parts, part)
			}
			added[i] = numbers[v]
		}
		return added
	}

	t.strings = addAll(strings...)
	if !isPossible {
		return nil
	}
	return t
}

// fill gives the strings with the words of a machine's registers.
func (t *template) fill(m *machine) []Value {
	m.filled = m.filled[:0]
	valuesOf := func(parts []int) []Value {
		values := make([]Value, len(parts))
		for i, part := range parts {
			values[i] = m.filled[part]
		}
		return values
	}
	for _, part := range t.parts {
		v := part.sample
		switch sample := v.(type) {
		case register:
			v = m.registers[sample]
		case *Concat:
			v = &Concat{Left: m.filled[part.inside[0]], Right: m.filled[part.inside[1]]}
		case *Variants:
			v = &Variants{Options: valuesOf(part.inside)}
		case *Switch:
			v = &Switch{Selector: sample.Selector, Cases: valuesOf(part.inside)}
		}
		m.filled = append(m.filled, v)
	}
	return valuesOf(t.strings)
}
