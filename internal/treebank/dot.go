package treebank

import (
	"fmt"
	"strings"
)

// Graphviz reads entities in a label, so an ampersand is escaped too.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func appendDot(out []byte, s Sentence) []byte {
	escaped := func(text string) string { return dotEscapes.Replace(plain(text)) }
	out = fmt.Appendf(out, "digraph sentence_%d {\n  label=\"%s\";\n  ordering=out;\n  node [shape=plaintext];\n", s.Line, escaped(s.Text()))
	for i, w := range s.Words {
		out = fmt.Appendf(out, "  w%d [label=\"%s\\n%s\"];\n", i+1, escaped(w.Form), escaped(caption(w)))
	}
	for i, w := range s.Words {
		if w.Head != 0 {
			out = fmt.Appendf(out, "  w%d -> w%d [label=\"%s\"];\n", w.Head, i+1, escaped(w.Label))
		}
	}
	return append(out, "}\n"...)
}
