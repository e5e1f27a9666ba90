// Package dependency turns an abstract syntax tree into a dependency tree, as in Kolachina and Ranta 2016.
//
// Package ud defines the paper's words. Two more are used here. A phrase is a node of the abstract tree. A piece is a
// token of its text: a word, or a part of one that BIND joins to the next. The edges are made between pieces, and the
// pieces are joined into words at the end.
//
// The steps of the paper are these functions:
//
//	Section 2.2, step 1            groupBySpanningSubtree
//	Algorithm 1                    convertPhrase
//	  decorate                     decorate, with match and argMatch of Algorithm 2
//	  getdependencies              getDependencies
//	    section 2.2, the spine     findHeadWord, with headOfEntry of section 5.5
//	    section 2.2, step 2a       linkOwnWords
//	    section 2.2, step 2b       linkArguments, with flattenCoordination of section 4.5
//	  relabeledges                 relabelEdges
//	    section 5.7, the words     selectWords
//	    section 5.7, the edges     relabel and reverseEdge
//	    section 6.2, a new head    changeHeadWord
//	Section 2.2, parts of speech   tagOf
//
// The conversion to UD 2 has these steps in its middle. See UD2Converter.
//
// Algorithm 1 makes three passes over the tree. Here they are one, from the leaves up: each phrase is decorated,
// linked and relabelled before the one above it sees its head word. Every step keeps the edges a tree.
package dependency

import (
	"context"
	"errors"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/linearize"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A Tracer tells which subtree gave each piece of a text. Package linearize has one for source, and one for PGF.
type Tracer interface {
	Trace(ctx context.Context, t *tree.Tree, sentence string) ([]linearize.Piece, error)
	Citation(ctx context.Context, t *tree.Tree, field string) ([]string, error)
}

// A Converter serves one concrete module. It is safe for concurrent use.
type Converter struct {
	Linearizer Tracer
	Config     *labels.Config
	citations  sync.Map // the words of each citationKey
}

// A piece is a word, or a bound part of one, on its way into the tree.
type piece struct {
	linearize.Piece
	word int    // the number of the word that it is part of, from 0
	form string // of that word

	head  *piece // nil at the root
	label string // of the edge to the head
	tag   string // "" if it is to have that of its category

	// isContent tells that it is the head word of some phrase, and so is not syncategorematic.
	isContent bool
	// relabelledAt is the phrase whose concrete rule labelled it, or nil. byWildcard tells that the rule had {*}.
	relabelledAt *phrase
	byWildcard   bool

	// attachedAt is the phrase that gave it its head. It is nil at the root.
	attachedAt *phrase

	depth int // from 1 at the root; 0 until it is known

	*analysis // nil but for UD 2
}

// hangFrom gives the piece its edge.
func (p *piece) hangFrom(head *piece, label string) {
	p.head = head
	p.label = label
}

// A phrase is a node of the abstract tree, with what the conversion has found out about it.
type phrase struct {
	node *tree.Tree
	args []*phrase
	own  []*piece // those that its function gave, and not an argument
	// underCoercions is the subtree that is left when the functions of one argument are taken off its top.
	underCoercions *tree.Tree

	labels  []string // of the arguments; nil if no rule matched
	headArg int      // noHeadArg if the rule has none

	headWord  *piece   // nil if it has no words
	spine     []*piece // those that it or a phrase on its spine gave
	conjuncts []*piece // the head words of a list's members after the first

	matched map[*labels.Pattern]bool // what argMatch has found

	derivedPhrase // empty but for UD 2
}

// noHeadArg is the head argument of a phrase whose head word is its own.
const noHeadArg = -1

// headPhrase gives the argument that is labelled head, or nil.
func (p *phrase) headPhrase() *phrase {
	if len(p.args) == 0 || p.headArg == noHeadArg {
		return nil
	}
	return p.args[p.headArg]
}

// A conversion is the work on one tree.
type conversion struct {
	config    *labels.Config
	meter     *budget.Meter
	ownPieces map[*tree.Tree][]*piece

	*derivedConversion // nil but for UD 2
}

// Convert gives the words of a tree's text, in the variant that reads as the sentence if there is one.
func (c *Converter) Convert(ctx context.Context, t *tree.Tree, sentence string) ([]Word, error) {
	traced, err := c.Linearizer.Trace(ctx, t, sentence)
	if err != nil {
		return nil, err
	}
	pieces, wordCount := newPieces(traced)
	ownPieces := groupBySpanningSubtree(pieces)

	err = withinBudget(ctx, func(meter *budget.Meter) {
		work := conversion{config: c.Config, meter: meter, ownPieces: ownPieces}
		work.convertPhrase(t)
	})
	if err != nil {
		return nil, err
	}

	words := c.joinPieces(ctx, pieces, wordCount)
	return words, ctx.Err()
}

func withinBudget(ctx context.Context, work func(*budget.Meter)) error {
	err := budget.Run(ctx, eval.MaxSteps, work)
	if errors.Is(err, budget.ErrExhausted) {
		return errors.New("labelling the tree is past the limit of evaluation steps")
	}
	return err
}

// groupBySpanningSubtree is step 1 of section 2.2. It gives each subtree the pieces of which it is the smallest
// spanning subtree: those that the lin of its top function made. The linearizer has traced which that is.
func groupBySpanningSubtree(pieces []piece) map[*tree.Tree][]*piece {
	own := make(map[*tree.Tree][]*piece, len(pieces))
	for i := range pieces {
		p := &pieces[i]
		own[p.Node] = append(own[p.Node], p)
	}
	return own
}

// convertPhrase is Algorithm 1 (section 5.7) for one subtree. Afterwards each piece of it has a head, but for its
// head word.
func (c *conversion) convertPhrase(t *tree.Tree) *phrase {
	p := &phrase{node: t, args: make([]*phrase, len(t.Args)), own: c.ownPieces[t]}
	for i, arg := range t.Args {
		p.args[i] = c.convertPhrase(arg)
	}
	p.underCoercions = t
	if len(p.args) == 1 {
		p.underCoercions = p.args[0].underCoercions
	}

	// Rules are for functions. A literal or a variable may have the same name as one.
	hasRules := t.Kind == tree.Function
	if c.isUD2() {
		c.prepare(p)
	}
	if hasRules {
		c.decorate(p)
	}
	p.getDependencies()
	if p.headWord == nil {
		return p
	}
	if c.isUD2() {
		c.followGap(p)
	}
	c.inheritTag(p)
	if hasRules {
		c.relabelEdges(p)
	}
	if c.isUD2() {
		c.conclude(p)
	}
	return p
}
