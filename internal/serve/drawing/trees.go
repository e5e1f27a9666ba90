package drawing

import (
	"cmp"
	"strings"

	"github.com/grafter-gf/grafter/internal/shell/graphs"
	"github.com/grafter-gf/grafter/internal/spelling"
	"github.com/grafter-gf/grafter/pgf"
)

// The measures of a tree, in pixels. Those downwards are from the top of a level.
const (
	siblingGap   = 16
	levelHeight  = 50
	nameBaseline = 14
	tagBaseline  = 27
	belowText    = 5
)

// A node is a phrase, with a name and perhaps a tag under that, or else a word.
type node struct {
	name, tag string
	isWord    bool
	children  []*node

	width  int // with all that is below it
	centre int
}

// Abstract draws an abstract tree.
func Abstract(grammar *pgf.Grammar, tree pgf.Tree, style graphs.Style) string {
	return drawForest([]*node{abstractNode(grammar, tree, style)}, style)
}

func abstractNode(grammar *pgf.Grammar, tree pgf.Tree, style graphs.Style) *node {
	n := &node{name: headOf(tree)}
	if f, ok := grammar.Function(tree.Name()); ok && tree.Kind() == pgf.KindFunction {
		n = labelled(shownIf(style.Functions, f.Name), shownIf(style.Categories, f.Category))
	}
	if variables := tree.Variables(); len(variables) > 0 {
		n.name = `\` + strings.Join(variables, ",") + " -> " + n.name
	}
	for _, arg := range tree.Args() {
		n.children = append(n.children, abstractNode(grammar, arg, style))
	}
	return n
}

// Parse draws the phrases of a sentence above its words. A phrase whose words lie apart has a node for each part.
func Parse(brackets []pgf.Bracket, style graphs.Style) string {
	return drawForest(phraseNodes(brackets, style), style)
}

func phraseNodes(brackets []pgf.Bracket, style graphs.Style) []*node {
	var nodes []*node
	for _, b := range brackets {
		_, isMark := spelling.Marked(b.Token)
		switch {
		case b.Token == "":
			n := labelled(shownIf(style.Categories, b.Category), shownIf(style.Functions, headOf(b.Tree)))
			n.children = phraseNodes(b.Children, style)
			nodes = append(nodes, n)
		case style.Leaves && !isMark:
			nodes = append(nodes, &node{name: b.Token, isWord: true})
		}
	}
	return nodes
}

func headOf(tree pgf.Tree) string { return cmp.Or(tree.Name(), tree.String()) }

func shownIf(isShown bool, text string) string {
	if isShown {
		return text
	}
	return ""
}

// labelled makes a node whose tag moves up if it has no name.
func labelled(name, tag string) *node {
	if name == "" {
		return &node{name: tag}
	}
	return &node{name: name, tag: tag}
}

func drawForest(roots []*node, style graphs.Style) string {
	width, levels := measure(roots)
	place(roots, margin)
	var c canvas
	for _, root := range roots {
		c.drawNode(root, 0, levels-1)
	}
	height := (max(levels, 1)-1)*levelHeight + tagBaseline
	return c.document(width+2*margin, height+2*margin, style)
}

// measure sets the widths of some siblings, and gives their width side by side and their number of levels.
func measure(siblings []*node) (width, levels int) {
	for i, n := range siblings {
		below, levelsBelow := measure(n.children)
		own := max(widthOf(n.name, nameCharWidth), widthOf(n.tag, tagCharWidth))
		if n.isWord {
			own = widthOf(n.name, wordCharWidth)
		}
		n.width = max(own, below)
		width += n.width
		if i > 0 {
			width += siblingGap
		}
		levels = max(levels, levelsBelow+1)
	}
	return width, levels
}

// place sets the centres of some siblings, of which the first begins at left. Each stands in the middle of a strip that
// no other enters, so no labels overlap and no lines cross.
func place(siblings []*node, left int) {
	for _, n := range siblings {
		n.centre = left + n.width/2
		below := -siblingGap
		for _, child := range n.children {
			below += child.width + siblingGap
		}
		place(n.children, n.centre-below/2)
		left += n.width + siblingGap
	}
}

// drawNode puts all the words on the last level, where they read as the sentence.
func (c *canvas) drawNode(n *node, level, lastLevel int) {
	topOf := func(level int) int { return margin + level*levelHeight }
	if n.isWord {
		c.text("word", n.centre, topOf(lastLevel)+nameBaseline, n.name)
		return
	}

	c.text("name", n.centre, topOf(level)+nameBaseline, n.name)
	bottom := topOf(level) + nameBaseline + belowText
	if n.tag != "" {
		c.text("tag", n.centre, topOf(level)+tagBaseline, n.tag)
		bottom = topOf(level) + tagBaseline + belowText
	}
	for _, child := range n.children {
		if child.isWord {
			c.line("twig", n.centre, bottom, child.centre, topOf(level+1))
			c.line("twig", child.centre, topOf(level+1), child.centre, topOf(lastLevel))
		} else {
			c.line("branch", n.centre, bottom, child.centre, topOf(level+1))
		}
		c.drawNode(child, level+1, lastLevel)
	}
}
