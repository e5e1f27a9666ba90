package dependency

import (
	"cmp"
	"context"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/linearize"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// rootLabel is UD's label for the word that has no head.
const rootLabel = "root"

// A Word is a node of a dependency tree.
type Word struct {
	Columns
	AttachedBy string // the function at which it got its head, or "" at the root
}

// Columns are what is written of a word. compiler.Word describes them.
type Columns struct {
	Form             string
	Lemma            string
	Tag              string
	Category         string
	Function         string
	Field            string
	Head             int
	Label            string
	SpaceAfter       bool
	Syncategorematic bool
	Features         string
}

// newPieces tells each piece of a text which word it is part of, and counts the words.
func newPieces(traced []linearize.Piece) (pieces []piece, wordCount int) {
	pieces = make([]piece, len(traced))
	start := 0
	for start < len(traced) {
		end := start + 1
		for end < len(traced) && traced[end].Join == spelling.Bound {
			end++
		}
		var form strings.Builder
		for i := start; i < end; i++ {
			form.WriteString(traced[i].Text)
		}
		for i := start; i < end; i++ {
			pieces[i] = piece{Piece: traced[i], word: wordCount, form: form.String()}
		}
		wordCount++
		start = end
	}
	return pieces, wordCount
}

// wordPieces sums up the pieces of one word.
type wordPieces struct {
	top        *piece // the nearest to the root
	contents   int    // how many are the head word of some phrase
	spaceAfter bool
}

// joinPieces makes one word of bound pieces. The piece nearest to the root stands for it, so its head lies in a word
// that is nearer still, and no cycle can form.
func (c *Converter) joinPieces(ctx context.Context, pieces []piece, wordCount int) []Word {
	groups := make([]wordPieces, wordCount)
	for i := range pieces {
		p := &pieces[i]
		group := &groups[p.word]
		if group.top == nil || p.depthInTree() < group.top.depthInTree() {
			group.top = p
		}
		if p.isContent {
			group.contents++
		}
		// The last piece of the word decides.
		group.spaceAfter = i == len(pieces)-1 || pieces[i+1].Join.WritesSpace()
	}

	words := make([]Word, wordCount)
	for i, group := range groups {
		words[i] = c.wordOf(ctx, group)
	}
	return words
}

// depthInTree counts the pieces from this one up to the root. It is for a tree that is finished.
func (p *piece) depthInTree() int {
	if p.depth == 0 {
		p.depth = 1
		if p.head != nil {
			p.depth += p.head.depthInTree()
		}
	}
	return p.depth
}

func (c *Converter) wordOf(ctx context.Context, group wordPieces) Word {
	p := group.top
	w := Word{Columns: Columns{
		Form:             p.form,
		Lemma:            p.form,
		Tag:              c.tagOf(p),
		Category:         p.Node.Cat,
		Function:         p.Node.Head,
		Field:            p.Field,
		Label:            rootLabel,
		SpaceAfter:       group.spaceAfter,
		Syncategorematic: group.contents == 0,
	}}
	if p.head != nil {
		w.Head = p.head.word + 1
		w.Label = p.label
		w.AttachedBy = p.attachedAt.node.Head
	}

	// A word of one piece loses the capitals that CAPIT gave it.
	if p.Text == p.form {
		w.Lemma = p.Plain
	}
	// A compound of several entries has no one citation form.
	isEntry := p.Node.Kind == tree.Function && p.Node.Args == nil
	if isEntry && group.contents <= 1 {
		w.Lemma = cmp.Or(c.lemmaOf(ctx, p), w.Lemma)
	}
	return w
}
