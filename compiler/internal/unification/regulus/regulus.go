package regulus

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// MaxVariables is Regulus's own limit on one rule.
const MaxVariables = 255

// byteOrderMark tells SICStus that a file is UTF-8. Without it, the file is read as Latin-1.
const byteOrderMark = "\uFEFF"

// A writer holds what the parts of one file have in common.
type writer struct {
	g     *feature.Grammar
	names *names
	trees treeNames
	// setTexts has the text that stands for each set of values so far: an expression, or the call of a macro.
	setTexts    map[valueSet]string
	macros      []string // their definitions
	macroNames  *namespace
	diagnostics []diag.Diagnostic
}

func newWriter(g *feature.Grammar) *writer {
	w := &writer{g: g, names: nameAll(g), setTexts: map[valueSet]string{}, macroNames: newNamespace()}
	w.trees, w.diagnostics = nameTrees(g)
	return w
}

// Write gives the text of a grammar of plain words, under a comment. Diagnostics that belong to no
// function are placed at the given site.
func Write(g *feature.Grammar, comment string, site source.Site) ([]byte, []diag.Diagnostic) {
	w := newWriter(g)
	w.defineSetMacros()

	// Whether a paradigm is worth a macro depends on all the words that follow it, so they are found first.
	sections := sectionsOf(g)
	paradigms := newParadigmFinder(w)
	for i := range sections {
		s := &sections[i]
		w.dropReserved(s)
		if s.isWord() {
			paradigms.find(s)
		}
	}

	// The rules come last in the file, but writing them defines macros, which come before.
	rules := w.writeSections(sections, site)

	var declarations bytes.Buffer
	declarations.WriteString("% " + oneLine(comment) + "\n")
	w.writeDeclarations(&declarations)

	var mark []byte
	if bytes.ContainsFunc(declarations.Bytes(), isBeyondASCII) || bytes.ContainsFunc(rules, isBeyondASCII) {
		mark = []byte(byteOrderMark)
	}
	return slices.Concat(mark, declarations.Bytes(), rules), w.diagnostics
}

// Rules shows the rules of a fragment, with no macros and no declarations.
func Rules(g *feature.Grammar) []string {
	plain := ruleWriter{writer: newWriter(g), spell: atom}
	var texts []string
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			text, _ := plain.write(n, r)
			texts = append(texts, string(text)+".")
		}
	}
	return texts
}

// oneLine keeps a text from running out of the comment that it stands in.
func oneLine(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}
