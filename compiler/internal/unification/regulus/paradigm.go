package regulus

// This file compacts a lexicon with macros (section 4.2.2). Words that inflect alike have the same rules but for
// their names and forms, so each becomes one call, such as @n_word('Owl', owl, owls). The macro has a definition
// for each rule, and Regulus expands a call to all the definitions that match.

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A paradigm is the rules that some words have in common, with parameters for their names and forms.
type paradigm struct {
	rules      []string
	parameters int
	words      int // how many follow it
	// saving estimates by how many bytes the calls of those words would be shorter than their rules.
	saving int

	isDecided bool   // whether to define a macro
	macro     string // its name, or "" if there is none
}

// parameter names a parameter of a macro.
func parameter(i int) string { return parameterPrefix + strconv.Itoa(i) }

// A paradigmFinder sorts the words of a grammar by their paradigms.
type paradigmFinder struct {
	abstract   ruleWriter           // it writes parameters for names and forms
	known      map[string]*paradigm // by the text of their rules
	parameters []string             // the names of those that have been needed so far

	// The rest is for the current word. The slices keep their memory from one word to the next.
	arguments []string
	text      []byte // of its rules, with a line break between them
	ruleEnds  []int  // in text
}

func newParadigmFinder(w *writer) *paradigmFinder {
	f := &paradigmFinder{known: map[string]*paradigm{}}
	f.abstract = ruleWriter{writer: w, spell: f.asParameter}
	return f
}

// asParameter gives the parameter for a name or a form of the current word. A form that occurs twice is one parameter,
// so words share a paradigm only if the same forms coincide.
func (f *paradigmFinder) asParameter(text string) string {
	at := slices.Index(f.arguments, text)
	if at < 0 {
		at = len(f.arguments)
		f.arguments = append(f.arguments, text)
	}
	if at == len(f.parameters) {
		f.parameters = append(f.parameters, parameter(at))
	}
	return f.parameters[at]
}

// newParadigm makes one of the current word.
func (f *paradigmFinder) newParadigm() *paradigm {
	p := &paradigm{parameters: len(f.arguments)}
	start := 0
	for _, end := range f.ruleEnds {
		p.rules = append(p.rules, string(f.text[start:end]))
		start = end + len("\n")
	}
	return p
}

// find sets the paradigm and the arguments of a word's section.
func (f *paradigmFinder) find(s *section) {
	f.arguments = f.arguments[:0]
	f.text = f.text[:0]
	f.ruleEnds = f.ruleEnds[:0]
	for i, r := range s.rules {
		if i > 0 {
			f.text = append(f.text, '\n')
		}
		text, _ := f.abstract.write(r.head, r.rule)
		f.text = append(f.text, text...)
		f.ruleEnds = append(f.ruleEnds, len(f.text))
	}

	p := f.known[string(f.text)]
	if p == nil {
		p = f.newParadigm()
		f.known[string(f.text)] = p
	}
	s.paradigm = p
	s.arguments = slices.Clone(f.arguments)

	// The forms themselves are written either way, so they are left out of both sizes.
	callSize := len(s.function.Cat.Name) + len("@_word99()") + len(", ")*len(s.arguments)
	p.saving += len(f.text) - callSize
	p.words++
}

// writeParadigmCall writes the macro call that stands for a section's rules. It gives false if they have no macro.
func (w *writer) writeParadigmCall(out *bytes.Buffer, s *section) bool {
	p := s.paradigm
	if p == nil || p.words < 2 {
		return false
	}
	if !p.isDecided {
		p.isDecided = true
		w.defineParadigmMacro(p, s.function.Cat.Name)
	}
	if p.macro == "" {
		return false
	}

	writeAll(out, "@", p.macro, "(")
	for i, text := range s.arguments {
		if i > 0 {
			out.WriteString(", ")
		}
		out.WriteString(atom(text))
	}
	out.WriteString(").\n")
	return true
}

// defineParadigmMacro defines a macro that is named after a category, unless that would cost more than it saves.
func (w *writer) defineParadigmMacro(p *paradigm, categoryName string) {
	parameters := make([]string, p.parameters)
	for i := range parameters {
		parameters[i] = parameter(i)
	}
	parameterList := "(" + strings.Join(parameters, ", ") + ")"

	definitionsSize := 0
	for _, rule := range p.rules {
		definitionsSize += len("macro(_word99, ()).\n") + len(categoryName) + len(parameterList) + len(rule)
	}
	if p.saving <= definitionsSize {
		return
	}

	p.macro = w.macroNames.fresh(snakeCase(categoryName) + "_word")
	for _, rule := range p.rules {
		w.macros = append(w.macros, fmt.Sprintf("macro(%s%s, (%s)).", p.macro, parameterList, rule))
	}
}
