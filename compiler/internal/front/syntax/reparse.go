package syntax

import (
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// Reparse is Parse for a file that has been edited. What is checked of the edited judgements outlives this version of
// the text. So they get copies of their own text, and do not keep the whole of each version in memory.
func Reparse(earlier *Module, file *source.File) *Module {
	m := &Module{File: file, Header: &source.Anchor{Path: file.Path}}
	withParser(file.Text, func(p *parser) {
		p.edited = editedSpan(earlier, file.Text)
		p.module(m)
	})
	return m
}

// editedSpan gives the span of a text that lies between the judgements that an earlier one starts and ends with too.
func editedSpan(earlier *Module, text string) source.Span {
	old := earlier.File.Text
	growth := int32(len(text) - len(old))
	head := commonPrefix(old, text)
	tail := commonSuffix(old[head:], text[head:])

	edited := source.Span{End: int32(len(text))}
	for _, j := range earlier.Judgements {
		if int(j.end()) < head {
			edited.Start = j.end()
		}
		if int(j.Anchor.Offset) > len(old)-tail {
			edited.End = j.Anchor.Offset + growth
			break
		}
	}
	return edited
}

func commonPrefix(a, b string) int {
	length := 0
	for length < len(a) && length < len(b) && a[length] == b[length] {
		length++
	}
	return length
}

func commonSuffix(a, b string) int {
	length := 0
	for length < len(a) && length < len(b) && a[len(a)-1-length] == b[len(b)-1-length] {
		length++
	}
	return length
}

// textAt gives the text of a span, for the tree to keep.
func (p *parser) textAt(span source.Span) string {
	text := p.text[span.Start:span.End]
	if span.Start < p.edited.End && span.End > p.edited.Start {
		return strings.Clone(text)
	}
	return text
}
