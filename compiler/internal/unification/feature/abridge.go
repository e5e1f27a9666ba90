package feature

// This file abridges a large lexicon, so that what a grammar will cost can be found out before it is paid.

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// An Abridgement is the plan of a grammar that has only a few of each kind of word. The words of one kind have the same
// features, and their forms coincide alike and choose alike in every pre. So each gets as many rules as another.
type Abridgement struct {
	*Plan
	// Omitted counts the words that were left out, by the word of their kind that stands for them.
	Omitted map[*concrete.Function]int
}

// A wordKind is the same for words that can stand for each other.
type wordKind struct {
	concrete.Inflection
	spelling string
}

// Abridge gives nil unless it can leave out at least some number of words, and three functions in four.
// It leaves the plan as it is.
func (p *Plan) Abridge(leastOmitted int) *Abridgement {
	// Two words of a kind are kept, since unfolding gives a class to those that have company.
	const keptOfKind = 2
	if len(p.Functions) < leastOmitted {
		return nil
	}

	var kept []*concrete.Function
	omitted := map[*concrete.Function]int{}
	omittedInAll := 0
	keptByKind := map[wordKind][]*concrete.Function{}
	sorter := newWordSorter(p.Functions)
	for _, f := range p.Functions {
		if !p.Needs(f.Cat) {
			continue
		}
		kind, hasKind := sorter.kindOf(f)
		others := keptByKind[kind]
		if len(others) == keptOfKind {
			omitted[others[0]]++
			omittedInAll++
			continue
		}
		kept = append(kept, f)
		if hasKind {
			keptByKind[kind] = append(others, f)
		}
	}
	if omittedInAll < max(leastOmitted, 3*len(kept)) {
		return nil
	}
	return &Abridgement{Plan: p.withFunctions(kept), Omitted: omitted}
}

// withFunctions gives the same plan for only some of the functions, with nonterminals of its own.
func (p *Plan) withFunctions(functions []*concrete.Function) *Plan {
	reduced := new(*p.Grammar)
	reduced.Grammar = new(*reduced.Grammar)
	reduced.Functions = functions

	part := &Plan{Grammar: reduced, start: p.start, linref: p.linref}
	for _, c := range p.Categories {
		part.constituents = append(part.constituents, slices.Clone(p.constituents[c.Index]))
		for constituent := range part.constituents[c.Index] {
			part.declare(c, constituent)
		}
	}
	return part
}

// Copies tells how many rules of the whole grammar one of the abridged grammar stands for, at least.
func (a *Abridgement) Copies(head *Nonterminal, r *Rule) int {
	// In a pattern, the omitted words may share one rule as a class.
	if !r.Builds || head.Pattern {
		return 1
	}
	return 1 + a.Omitted[r.Origin]
}

// A wordSorter sorts words into kinds.
type wordSorter struct {
	// prefixes numbers, from 1, the beginnings of words that some pre looks for.
	prefixes map[string]int
	longest  int

	// These are buffers.
	forms    []eval.Value
	spelling []byte
}

func newWordSorter(functions []*concrete.Function) *wordSorter {
	s := &wordSorter{prefixes: map[string]int{}}
	visited := map[eval.Value]bool{}
	for _, f := range functions {
		if _, isWord := f.Inflection(); !isWord { // A word with an inflection has no pre.
			s.notePrefixes(f.Term.Strings, visited)
		}
	}
	return s
}

func (s *wordSorter) notePrefixes(texts []eval.Value, visited map[eval.Value]bool) {
	for _, text := range texts {
		parts := canonical.Inside(text)
		if parts == nil || visited[text] {
			continue
		}
		visited[text] = true
		s.notePrefixes(parts, visited)
		pre, isPre := text.(*eval.Pre)
		if !isPre {
			continue
		}
		for _, prefix := range slices.Concat(pre.Prefixes...) {
			if s.prefixes[prefix] == 0 {
				s.prefixes[prefix] = len(s.prefixes) + 1
				s.longest = max(s.longest, len(prefix))
			}
		}
	}
}

// kindOf gives false for a function that is no word with an inflection.
func (s *wordSorter) kindOf(f *concrete.Function) (wordKind, bool) {
	inflection, isWord := f.Inflection()
	if !isWord {
		return wordKind{}, false
	}
	s.forms = f.Term.AppendForms(s.forms[:0])
	s.spelling = s.spelling[:0]
	for _, form := range s.forms {
		text := string(form.(typed.Word))
		if !isOrdinary(text) {
			// It may be silent, or left out by a format, so it is alike only to itself.
			s.spelling = fmt.Appendf(append(s.spelling, 0), "%q", text)
			continue
		}
		// Forms that differ only in their capitals are one in speech.
		soundsAlike := func(other eval.Value) bool { return strings.EqualFold(text, string(other.(typed.Word))) }
		s.spelling = binary.AppendUvarint(s.spelling, uint64(1+slices.IndexFunc(s.forms, soundsAlike)))
		s.spelling = binary.AppendUvarint(s.spelling, uint64(s.longestPrefix(text)))
	}
	return wordKind{Inflection: inflection, spelling: string(s.spelling)}, true
}

// longestPrefix gives the number of the longest that a form starts with, or 0. That decides all the shorter ones.
func (s *wordSorter) longestPrefix(form string) int {
	for length := min(s.longest, len(form)); length > 0; length-- {
		if number := s.prefixes[form[:length]]; number > 0 {
			return number
		}
	}
	return 0
}

// isOrdinary tells that a form is not silent, and that every format can carry it.
func isOrdinary(form string) bool {
	first, _ := utf8.DecodeRuneInString(form)
	isAwkward := func(r rune) bool { return r == '"' || !unicode.IsPrint(r) }
	return (unicode.IsLetter(first) || unicode.IsDigit(first)) && !strings.ContainsFunc(form, isAwkward)
}
