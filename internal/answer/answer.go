// Package answer writes the one line of output that each line of input gets.
package answer

import (
	"context"
	"fmt"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// A Style is a way to write an answer.
type Style int

// The styles.
const (
	Text        Style = iota
	TreeAndText       // with a tab between them
	JSON
)

// A Line ends with a newline, even if there was an error.
type Line struct {
	Bytes []byte
	Err   error
}

// Linearize answers one tree. A blank line gets an empty answer.
func Linearize(ctx context.Context, g *compiler.Grammar, tree string, style Style) Line {
	l, err := &compiler.Linearization{}, error(nil)
	if strings.TrimSpace(tree) != "" {
		detail := compiler.FirstVariant
		if style == JSON {
			detail = compiler.WholeTable
		}
		if l, err = g.Linearize(ctx, tree, detail); err != nil {
			l = &compiler.Linearization{Tree: tree}
		}
	}
	switch style {
	case Text:
		return Line{[]byte(l.Text + "\n"), err}
	case TreeAndText:
		return Line{[]byte(l.Tree + "\t" + l.Text + "\n"), err}
	}
	out := appendString([]byte(`{"tree":`), l.Tree)
	if err != nil {
		return Line{append(appendString(append(out, `,"error":`...), err.Error()), "}\n"...), err}
	}
	out = appendString(append(out, `,"text":`...), l.Text)
	out = append(appendStrings(append(out, `,"variants":`...), l.Variants), `,"table":{`...)
	for _, cell := range l.Table {
		if len(cell.Variants) > 0 {
			out = appendStrings(append(appendString(comma(out), cell.Path), ':'), cell.Variants)
		}
	}
	return Line{append(out, "}}\n"...), nil}
}

// The JSON is written by hand to keep the cells of a table in the grammar's order.

func comma(out []byte) []byte {
	if last := out[len(out)-1]; last == '{' || last == '[' {
		return out
	}
	return append(out, ',')
}

func appendStrings(out []byte, texts []string) []byte {
	out = append(out, '[')
	for _, text := range texts {
		out = appendString(comma(out), text)
	}
	return append(out, ']')
}

func appendString(out []byte, text string) []byte {
	out = append(out, '"')
	for _, c := range []byte(strings.ToValidUTF8(text, "\uFFFD")) {
		switch {
		case c == '"' || c == '\\':
			out = append(out, '\\', c)
		case c < ' ':
			out = fmt.Appendf(out, `\u%04x`, c)
		default:
			out = append(out, c)
		}
	}
	return append(out, '"')
}
