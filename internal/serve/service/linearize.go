package service

import (
	"errors"
	"fmt"
	"math"

	"github.com/grafter-gf/grafter/pgf"
)

// maxBracketedBytes is the length of the longest text that gets brackets, which take many times its memory.
const maxBracketedBytes = 64 << 10

// A text is the first variant of a tree in one language.
type text struct {
	To   string `json:"to"`
	Text string `json:"text"`
	// IsMissing tells that the tree needs a form that does not exist, and so that Text is not just empty.
	IsMissing bool `json:"missing,omitempty"`
}

func (r *request) firstText(language *pgf.Language, tree pgf.Tree) (text, error) {
	written, err := language.Linearize(r.ctx, tree)
	if errors.Is(err, pgf.ErrNoLinearization) {
		return text{To: language.Name(), IsMissing: true}, nil
	}
	if err != nil {
		return text{}, err
	}
	written, err = r.output(written)
	return text{To: language.Name(), Text: written}, err
}

// bracketed gives no brackets for a text that is missing.
func (r *request) bracketed(language *pgf.Language, tree pgf.Tree) (text, []pgf.Bracket, error) {
	first, err := r.firstText(language, tree)
	if err != nil || first.IsMissing {
		return first, nil, err
	}
	if len(first.Text) > maxBracketedBytes {
		return text{}, nil, fmt.Errorf("the text of the tree in %s is more than 64 KiB", language.Name())
	}
	brackets, err := language.LinearizeBracketed(r.ctx, tree)
	return first, brackets, err
}

type linearization struct {
	text
	Brackets []bracket `json:"brackets"`
}

func (r *request) linearize() (any, error) {
	tree, err := r.tree()
	if err != nil {
		return nil, err
	}
	return r.linearizations(tree)
}

func (r *request) linearizations(tree pgf.Tree) ([]linearization, error) {
	return each(r.to, func(language *pgf.Language) (linearization, error) {
		first, brackets, err := r.bracketed(language, tree)
		if err != nil {
			return linearization{}, err
		}
		converted, err := r.bracketsOf(brackets)
		return linearization{text: first, Brackets: converted}, err
	})
}

type variants struct {
	To    string   `json:"to"`
	Texts []string `json:"texts"`
}

func (r *request) linearizeAll() (any, error) {
	tree, err := r.tree()
	if err != nil {
		return nil, err
	}
	return r.allVariants(tree)
}

func (r *request) allVariants(tree pgf.Tree) ([]variants, error) {
	return each(r.to, func(language *pgf.Language) (variants, error) {
		all, err := language.LinearizeAll(r.ctx, tree)
		if err != nil {
			return variants{}, err
		}
		texts, err := r.outputs(all)
		return variants{To: language.Name(), Texts: texts}, err
	})
}

type table struct {
	To    string `json:"to"`
	Cells []cell `json:"table"`
	// Subtree is the one that the parameter fid chose.
	Subtree string `json:"tree,omitempty"`
}

type cell struct {
	Field string   `json:"params"`
	Texts []string `json:"texts"`
}

func (r *request) linearizeTable() (any, error) {
	tree, err := r.tree()
	if err != nil {
		return nil, err
	}
	const wholeTree = -1
	node, err := r.number("fid", wholeTree, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return each(r.to, func(language *pgf.Language) (table, error) {
		if node == wholeTree {
			return r.tableOf(language, tree)
		}
		return r.tableOfNode(language, tree, node)
	})
}

func (r *request) tableOf(language *pgf.Language, tree pgf.Tree) (table, error) {
	found, err := language.LinearizeTable(r.ctx, tree)
	if err != nil {
		return table{}, err
	}
	cells, err := each(found, func(c pgf.Cell) (cell, error) {
		if err := r.spend(len(c.Field)); err != nil {
			return cell{}, err
		}
		texts, err := r.outputs(c.Variants)
		return cell{Field: c.Field, Texts: texts}, err
	})
	return table{To: language.Name(), Cells: cells}, err
}

func (r *request) tableOfNode(language *pgf.Language, tree pgf.Tree, node int) (table, error) {
	_, brackets, err := r.bracketed(language, tree)
	if err != nil {
		return table{}, err
	}
	subtree, ok := subtreeAt(brackets, node)
	if !ok {
		return table{}, fmt.Errorf("no bracket of the tree in %s has the fid %d", language.Name(), node)
	}
	t, err := r.tableOf(language, subtree)
	t.Subtree = subtree.String()
	return t, err
}
