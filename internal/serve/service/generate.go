package service

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/grafter-gf/grafter/pgf"
)

// defaultDepths are tried in turn until one has a tree. As in the parameter depth, a leaf has the depth 0.
var defaultDepths = []int{4, 8, 16, 32}

// A sample is a tree with its texts.
type sample[Text any] struct {
	Tree           pgf.Tree `json:"tree"`
	Linearizations []Text   `json:"linearizations"`
}

func (r *request) random() (any, error) {
	seed, err := r.number("seed", rand.Int(), math.MaxInt)
	if err != nil {
		return nil, err
	}
	trees, err := r.generated(pgf.GenerateOptions{Random: true, Seed: uint64(seed)})
	if err != nil {
		return nil, err
	}
	return each(trees, func(tree pgf.Tree) (sample[variants], error) {
		texts, err := r.allVariants(tree)
		return sample[variants]{Tree: tree, Linearizations: texts}, err
	})
}

func (r *request) generate() (any, error) {
	trees, err := r.generated(pgf.GenerateOptions{})
	if err != nil {
		return nil, err
	}
	return each(trees, func(tree pgf.Tree) (sample[text], error) {
		texts, err := each(r.to, func(language *pgf.Language) (text, error) { return r.firstText(language, tree) })
		return sample[text]{Tree: tree, Linearizations: texts}, err
	})
}

// generated gives the trees that the parameters cat, depth and limit ask for.
func (r *request) generated(options pgf.GenerateOptions) (trees []pgf.Tree, err error) {
	limit, err := r.number("limit", 1, maxTrees)
	if err != nil || limit == 0 {
		return nil, err
	}
	const notGiven = -1
	given, err := r.number("depth", notGiven, maxDepth)
	if err != nil {
		return nil, err
	}
	depths := defaultDepths
	if given != notGiven {
		depths = []int{given}
	}

	options.Type = r.category
	for _, depth := range depths {
		options.Depth = depth + 1 // In the runtime, a leaf has the depth 1.
		trees, err = r.take(r.generator(options), limit)
		if len(trees) > 0 {
			return trees, err
		}
	}
	if err != nil && given != notGiven {
		return nil, fmt.Errorf("with depth=%d, which is %d if a leaf counts: %w", given, given+1, err)
	}
	return nil, err
}

// generator leaves out the functions that a language lacks, if that language was asked for by name.
func (r *request) generator(options pgf.GenerateOptions) iter.Seq2[pgf.Tree, error] {
	if r.Parameters.Get("to") == "" {
		return r.Grammar.GenerateIn(r.ctx, nil, options)
	}
	return r.Grammar.GenerateIn(r.ctx, r.to, options)
}

// take gives the first trees of a sequence. With an error, it gives those before it.
func (r *request) take(sequence iter.Seq2[pgf.Tree, error], limit int) ([]pgf.Tree, error) {
	var trees []pgf.Tree
	for tree, err := range sequence {
		if err != nil {
			return trees, err
		}
		trees = append(trees, tree)
		if err := r.spend(len(tree.String())); err != nil || len(trees) == limit {
			return trees, err
		}
	}
	return trees, nil
}
