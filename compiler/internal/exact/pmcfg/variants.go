package pmcfg

import (
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// HasVariants tells whether the sequence stands for several.
func (s Sequence) HasVariants() bool { return strings.IndexByte(string(s), byte(Variants)) >= 0 }

// Variants lists the sequences without variants that this one stands for, and tells whether that is all of them.
// If there are more than limit, it gives only the first variant everywhere, then the second everywhere, and so on.
func (s Sequence) Variants(limit int) (plain []Sequence, isComplete bool) {
	segments, _ := splitAtVariants(s)
	if len(segments) == 1 {
		return []Sequence{s}, true
	}
	combinations, widest := countVariants(segments)
	if combinations > limit {
		return parallelVariants(segments, widest), false
	}
	return allVariants(segments), true
}

// allVariants gives every combination of variants. The last choice changes fastest.
func allVariants(segments []segment) []Sequence {
	var plain []Sequence
	var chosen choices
	for {
		// A choice is known by how many were met before it.
		met := int32(0)
		choose := func(options int) int {
			met++
			return int(chosen.choose(met, int32(options)))
		}
		plain = append(plain, Sequence(appendChosen(nil, segments, choose)))
		if !chosen.next() {
			return plain
		}
	}
}

// parallelVariants gives count sequences, of which the nth has the nth variant everywhere, or else the last.
func parallelVariants(segments []segment, count int) []Sequence {
	var plain []Sequence
	for n := range count {
		choose := func(options int) int { return min(n, options-1) }
		plain = append(plain, Sequence(appendChosen(nil, segments, choose)))
	}
	return plain
}

// A segment is some encoded symbols, and then any one of some options. The last of a list has no options.
type segment struct {
	fixed   Sequence
	options [][]segment
}

// splitAtVariants reads up to the end of the sequence, or of the variant that it starts in, and gives what is left.
func splitAtVariants(s Sequence) (segments []segment, rest Sequence) {
	for {
		size := 0
		for size < len(s) && Kind(s[size]) < Variants {
			size++
		}
		next := segment{fixed: s[:size]}
		s = s[size:]
		if s == "" || Kind(s[0]) != Variants {
			return append(segments, next), s
		}

		// Each option follows one byte: Variants or nextVariant.
		for Kind(s[0]) != endOfVariants {
			var option []segment
			option, s = splitAtVariants(s[1:])
			next.options = append(next.options, option)
		}
		s = s[1:]
		segments = append(segments, next)
	}
}

// countVariants gives the number of combinations, up to typed.Huge, and the most options that one choice has.
func countVariants(segments []segment) (combinations, widest int) {
	combinations = 1
	for _, s := range segments {
		ways := 0
		for _, option := range s.options {
			innerCombinations, innerWidest := countVariants(option)
			ways = min(typed.Huge, ways+innerCombinations)
			widest = max(widest, innerWidest, len(s.options))
		}
		combinations = typed.Times(combinations, max(1, ways))
	}
	return combinations, widest
}

// appendChosen encodes some segments, with the option that choose picks for each.
func appendChosen(out []byte, segments []segment, choose func(options int) int) []byte {
	for _, s := range segments {
		out = append(out, s.fixed...)
		if s.options != nil {
			option := s.options[choose(len(s.options))]
			out = appendChosen(out, option, choose)
		}
	}
	return out
}
