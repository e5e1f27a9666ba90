package treebank

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// The measures of a diagram, in pixels. The font is monospaced, so that text can be measured without it.
const (
	wordCell, labelCell = 9, 7 // the width of a character
	margin, gap         = 16, 22
	levelHeight         = 26
	captionHeight       = 40
	mostPictureBytes    = 256 << 20
)

// A picture stacks arc diagrams in one SVG document, whose size is known only at the end.
type picture struct {
	out           io.Writer
	body          []byte
	width, height int
}

// An arc spans the words from left to right, which count from 0.
type arc struct{ left, right, dependent, level int }

// arcsOf puts each arc above the shorter ones that it overlaps.
func arcsOf(words []compiler.Word) (arcs []arc, top int) {
	for i, w := range words {
		if w.Head != 0 {
			arcs = append(arcs, arc{left: min(i, w.Head-1), right: max(i, w.Head-1), dependent: i})
		}
	}
	slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(a.right-a.left, b.right-b.left) })
	levels := make([]int, len(words)) // of the highest arc over the space after each word
	for i := range arcs {
		a := &arcs[i]
		a.level = slices.Max(levels[a.left:a.right]) + 1
		for at := a.left; at < a.right; at++ {
			levels[at] = a.level
		}
		top = max(top, a.level)
	}
	return arcs, top
}

// centresOf spaces the words so that the label of each arc fits under it.
func centresOf(words []compiler.Word, arcs []arc) (centres []int, end int) {
	room := make([]int, len(words)) // from the centre of each word to that of the next
	for _, a := range arcs {
		room[a.left] = max(room[a.left], (terminal.Columns(words[a.dependent].Label)*labelCell+2*gap)/(a.right-a.left))
	}
	end = margin
	for i, w := range words {
		half := max(terminal.Columns(w.Form)*wordCell, terminal.Columns(caption(w))*labelCell, len("root")*labelCell) / 2
		centre := end + half
		if i > 0 {
			centre = max(centre+gap, centres[i-1]+room[i-1])
		}
		centres, end = append(centres, centre), centre+half
	}
	return centres, end + margin
}

func (p *picture) Add(s Sentence) error {
	const mostWords = 10_000
	switch {
	case s.DependencyTree == nil || s.IsWordless():
		return nil
	case len(s.Words) > mostWords || len(p.body) > mostPictureBytes:
		return fmt.Errorf("line %d is past the limit of an SVG picture: %d words in a sentence, and %d MiB in all", s.Line, mostWords, mostPictureBytes>>20)
	}
	arcs, top := arcsOf(s.Words)
	centres, end := centresOf(s.Words, arcs)
	roof := p.height + margin + levelHeight/2
	floor := roof + top*levelHeight + levelHeight/2
	p.body = fmt.Appendf(p.body, "<g><title>%s</title>\n", html.EscapeString(plain(s.Text())))
	for _, a := range arcs {
		// An arc leaves its head off centre, clear of the arrow that comes in there.
		w := s.Words[a.dependent]
		from, to, y := centres[w.Head-1], centres[a.dependent], floor-a.level*levelHeight
		side := cmp.Compare(to, from)
		from += side * max(3, 11-2*a.level)
		p.body = fmt.Appendf(p.body, `<path d="M%d %dV%dq0 -8 %d -8H%dq%[4]d 0 %[4]d 8V%[2]d"/>`+"\n", from, floor, y+8, 8*side, to-8*side)
		p.text("label", (from+to)/2, y-4, w.Label)
	}
	for i, w := range s.Words {
		if w.Head == 0 {
			p.body = fmt.Appendf(p.body, `<path d="M%d %dV%d"/>`+"\n", centres[i], roof, floor)
			p.text("label", centres[i], roof-4, w.Label)
		}
		p.text("word", centres[i], floor+18, w.Form)
		p.text("tag", centres[i], floor+34, caption(w))
	}
	p.body, p.width, p.height = append(p.body, "</g>\n"...), max(p.width, end), floor+captionHeight
	return nil
}

func (p *picture) text(class string, x, y int, text string) {
	p.body = fmt.Appendf(p.body, `<text class="%s" x="%d" y="%d">%s</text>`+"\n", class, x, y, html.EscapeString(plain(text)))
}

func (p *picture) Close() error {
	_, err := fmt.Fprintf(p.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">
<style>
text { font: 11px monospace; text-anchor: middle; fill: #555 }
.word { font-size: 15px; fill: #000 }
.label { fill: #1a55a5 }
g path { fill: none; stroke: #555; marker-end: url(#arrow) }
</style>
<marker id="arrow" markerWidth="8" markerHeight="8" refX="7" refY="4" orient="auto"><path d="M0 1L8 4L0 7z" fill="#555"/></marker>
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, max(p.width, 2*margin), p.height+margin, p.body)
	return err
}
