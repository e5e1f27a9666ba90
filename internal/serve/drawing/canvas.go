// Package drawing draws trees and alignments in SVG, with no outside program.
//
// The font is monospaced, so that text can be measured without it. Each element has a class, by which the page gives it
// its own colours. Every text passes through escape.
package drawing

import (
	"cmp"
	"fmt"
	"html"
	"strings"
	"unicode"

	"github.com/grafter-gf/grafter/internal/shell/graphs"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// The measures of text, in pixels.
const (
	margin        = 16
	nameCharWidth = 8
	tagCharWidth  = 7
	wordCharWidth = 9
)

// A canvas gathers the elements of one picture.
type canvas struct {
	body strings.Builder
}

func (c *canvas) text(class string, x, y int, text string) {
	fmt.Fprintf(&c.body, `<text class="%s" x="%d" y="%d">%s</text>`+"\n", class, x, y, escape(text))
}

func (c *canvas) line(class string, x1, y1, x2, y2 int) {
	fmt.Fprintf(&c.body, `<path class="%s" d="M%d %dL%d %d"/>`+"\n", class, x1, y1, x2, y2)
}

// escape also replaces the characters that XML cannot hold.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\uFFFE' || r == '\uFFFF' {
			return unicode.ReplacementChar
		}
		return r
	}, text))
}

func widthOf(text string, charWidth int) int { return terminal.Columns(text) * charWidth }

// Dashes has the pattern of each style of edge.
var Dashes = map[string]string{"solid": "none", "dashed": "4 3", "dotted": "1 3"}

// document finishes the picture. The fonts and the colours of the style must be plain names or numbers.
func (c *canvas) document(width, height int, style graphs.Style) string {
	const form = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">
<style>
text { text-anchor: middle }
path { fill: none; stroke: #555 }
.name { font: 13px %[4]s; fill: %[5]s }
.tag { font: 11px %[4]s; fill: #555 }
.word { font: 15px %[6]s; fill: %[7]s }
.branch { stroke-dasharray: %[8]s }
.twig { stroke-dasharray: %[9]s }
</style>
<rect width="100%%" height="100%%" fill="#fff"/>
%[3]s</svg>
`
	node, leaf := style.Node, style.Leaf
	return fmt.Sprintf(form, width, height, c.body.String(),
		escape(cmp.Or(node.Font, "monospace")), escape(cmp.Or(node.Colour, "#1a55a5")),
		escape(cmp.Or(leaf.Font, "monospace")), escape(cmp.Or(leaf.Colour, "#000")),
		Dashes[cmp.Or(node.Edge, "solid")], Dashes[cmp.Or(leaf.Edge, "dashed")])
}
