// Package answer writes the one line of output that each line of input gets.
package answer

import (
	"context"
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
	Lines // for a person, who may get several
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
