package syntax

import (
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// Parse reads a file that holds one module. Its errors are in the module's Diagnostics.
func Parse(file *source.File) *Module {
	m := &Module{File: file, Header: &source.Anchor{Path: file.Path}}
	withParser(file.Text, func(p *parser) { p.module(m) })
	return m
}

// module reads the whole text into m.
func (p *parser) module(m *Module) {
	hasBody := false
	failure := p.attempt(func() { hasBody = p.header(m) })
	if failure != nil {
		m.BrokenHeader = true
		m.report(failure)

		// The judgements are still of use to an editor, so they are read from the first keyword on.
		for !p.is(tEnd) && !p.kind().startsJudgements() {
			p.next()
		}
		hasBody = !p.is(tEnd)
	}

	if hasBody {
		p.body(m)
	}

	// After an error, text that is left over most likely means that recovery closed the module early.
	failure = p.attempt(p.endOfFile)
	if failure != nil && len(m.Diagnostics) == 0 {
		m.report(failure)
	}
}

// endOfFile reads what may follow a module, which is only semicolons.
func (p *parser) endOfFile() {
	for p.is(tSemicolon) {
		p.next()
	}
	if !p.is(tEnd) {
		p.expected("the end of the file after the module")
	}
}

func (m *Module) report(failure *parseError) {
	m.Diagnostics = append(m.Diagnostics, diag.Diagnostic{
		Site:    m.Header.At(failure.span),
		Code:    failure.code,
		Message: failure.message,
	})
}

// ImportsOf reads only the header of a module, and lists the modules that it names.
func ImportsOf(text string) []string {
	// Cutting the text saves lexing the whole of a large lexicon.
	const (
		usualHeader   = 1 << 10
		longestHeader = 32 << 10
	)
	m, isWhole := headerOf(text[:min(len(text), usualHeader)])
	if !isWhole && len(text) > usualHeader {
		m, _ = headerOf(text[:min(len(text), longestHeader)])
	}

	// The names are copied, so that they do not keep the text in memory.
	var names []string
	for _, name := range m.Imports() {
		names = append(names, strings.Clone(name.Name))
	}
	return names
}

// headerOf parses the header at the start of a text, and tells whether the text goes on into a body. One with an
// error still gives the parts that were complete before it.
func headerOf(text string) (m *Module, isWhole bool) {
	m = &Module{}
	withParser(text, func(p *parser) {
		p.attempt(func() { isWhole = p.header(m) && !p.is(tEnd) })
	})
	return m, isWhole
}
