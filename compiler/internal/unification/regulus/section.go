package regulus

import (
	"bytes"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A section is the rules that were made for one function, or for none.
type section struct {
	function *concrete.Function // or nil
	rules    []headedRule
	// The section of a word has a paradigm, and the atoms that it would pass to the paradigm's macro.
	paradigm  *paradigm
	arguments []string
}

// A headedRule is a rule with the nonterminal that it belongs to.
type headedRule struct {
	head *feature.Nonterminal
	rule *feature.Rule
}

// sectionsOf sorts the rules of a grammar by their origin. Those of no function come first,
// and the others follow in the order of the abstract syntax.
func sectionsOf(g *feature.Grammar) []section {
	counts := make([]int, countPlaces(g))
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			counts[placeOf(r.Origin)]++
		}
	}

	// The sections divide one list of all the rules between them.
	sections := make([]section, len(counts))
	room := make([]headedRule, g.RuleCount())
	for place, count := range counts {
		sections[place].rules = room[:0:count]
		room = room[count:]
	}

	// Regulus takes the head of the first rule for the top level when it compacts a grammar.
	others := slices.DeleteFunc(slices.Clone(g.Nonterminals), func(n *feature.Nonterminal) bool { return n == g.Start })
	for _, n := range slices.Insert(others, 0, g.Start) {
		for _, r := range n.Rules {
			s := &sections[placeOf(r.Origin)]
			s.function = r.Origin
			s.rules = append(s.rules, headedRule{head: n, rule: r})
		}
	}
	used := slices.DeleteFunc(sections[1:], func(s section) bool { return s.function == nil })
	return sections[:1+len(used)]
}

// placeOf numbers the origins of a grammar's rules: none, the linref of the start category, and then the functions.
func placeOf(origin *concrete.Function) int {
	if origin == nil {
		return 0
	}
	return origin.Index + 2 // That of a linref is -1.
}

// countPlaces gives a number above the place of every origin.
func countPlaces(g *feature.Grammar) int {
	last := 0
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			last = max(last, placeOf(r.Origin))
		}
	}
	return last + 1
}

// isWord tells whether the section is that of a function with no arguments.
func (s *section) isWord() bool { return s.function != nil && len(s.function.Args) == 0 }

// writeTitle writes the comment above the section.
func (s *section) writeTitle(out *bytes.Buffer) {
	var title string
	switch {
	case s.function == nil:
		title = "The top level, and rules of no single function"
	case s.function.Checked.Signature == nil:
		title = "linref " + s.function.Name
	default:
		title = s.function.Name + " : " + s.function.Checked.Signature.String()
	}
	writeAll(out, "\n% ", oneLine(title), "\n")
}

func writeAll(out *bytes.Buffer, texts ...string) {
	for _, text := range texts {
		out.WriteString(text)
	}
}

// dropReserved removes the rules that Regulus would drop or misread in silence, and says so.
func (w *writer) dropReserved(s *section) {
	if s.function == nil {
		return
	}
	kept := s.rules[:0]
	for _, r := range s.rules {
		if word, ok := reservedWordIn(r.rule); ok {
			w.diagnostics = append(w.diagnostics, diag.New(s.function.Site(), diag.Unspeakable,
				"Regulus reserves the atom %s, so the rule with that word is left out", word))
			continue
		}
		kept = append(kept, r)
	}
	s.rules = kept
}

// IsIncomplete tells whether Write leaves out some rule of a grammar.
func IsIncomplete(g *feature.Grammar) bool {
	return g.HasRule(func(_ *feature.Nonterminal, r *feature.Rule) bool {
		_, isLeftOut := reservedWordIn(r)
		return isLeftOut
	})
}

// reservedWordIn gives the first word of a rule that is a reserved atom.
func reservedWordIn(r *feature.Rule) (typed.Word, bool) {
	for _, item := range r.Body {
		if word, ok := item.Token.(typed.Word); ok && isReserved(string(word)) {
			return word, true
		}
	}
	return "", false
}

// writeSections gives the text of all the rules. A diagnostic about those of no function is placed at topSite.
func (w *writer) writeSections(sections []section, topSite source.Site) []byte {
	const usualSizeOfWord = 64
	var out bytes.Buffer
	out.Grow(usualSizeOfWord * len(sections))
	plain := ruleWriter{writer: w, spell: atom}
	for i := range sections {
		s := &sections[i]
		s.writeTitle(&out)
		if w.writeParadigmCall(&out, s) {
			continue
		}
		for _, r := range s.rules {
			text, variables := plain.write(r.head, r.rule)
			out.Write(text)
			out.WriteString(".\n")
			if variables > MaxVariables {
				w.reportVariables(s, variables, topSite)
			}
		}
	}
	return out.Bytes()
}

// reportVariables reports a rule of a section that has more variables than Regulus takes.
func (w *writer) reportVariables(s *section, variables int, topSite source.Site) {
	site := topSite
	if s.function != nil {
		site = s.function.Site()
	}
	w.diagnostics = append(w.diagnostics, diag.New(site, diag.Limit,
		"a rule needs %d variables, and Regulus takes at most %d", variables, MaxVariables))
}
