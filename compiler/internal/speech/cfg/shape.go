package cfg

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A shape is what the expander has worked out about a rule, whatever its variables' values.
type shape struct {
	rule   *feature.Rule
	number int32
	values []valueSet // the rule's
	// lastUse gives the last item with each variable, or -1.
	lastUse []int
	// splitAt gives, for each item, the variables that it shares with a later place in the body.
	splitAt [][]int32
	// treesFrom gives, for each item, the rule's trees that it and the later items give.
	treesFrom [][]int32
	// lastInstance gives, for each item, the one that it asked for last.
	lastInstance []instance
	// made counts the productions that have come from the rule.
	made int
}

// An expansion is one body for the items of a rule from one on. It has a symbol for each of the next
// count items, and then one for the rest if any are left.
type expansion struct {
	shape       *shape
	from, count int
	body        []Symbol
}

func (e *expander) shapeOf(r *feature.Rule) *shape {
	if !slices.ContainsFunc(r.Body, isDaughter) {
		return e.lexicalShape(r)
	}
	if known := e.shapes[r]; known != nil {
		return known
	}
	s := &shape{
		rule:         r,
		number:       int32(len(e.shapes)),
		values:       e.appendNumbers(nil, r.Values),
		lastUse:      slices.Repeat([]int{-1}, len(r.Values)),
		lastInstance: slices.Repeat([]instance{noInstance}, len(r.Body)),
		splitAt:      make([][]int32, len(r.Body)),
		treesFrom:    make([][]int32, len(r.Body)+1),
	}
	for at, item := range slices.Backward(r.Body) {
		for _, v := range item.Vars {
			if s.lastUse[v] < 0 {
				s.lastUse[v] = at
			} else if !slices.Contains(s.splitAt[at], v) {
				s.splitAt[at] = append(s.splitAt[at], v)
			}
		}
		s.treesFrom[at] = s.treesFrom[at+1]
		for _, tree := range item.Trees {
			if tree >= 0 && e.Meanings {
				s.treesFrom[at] = append(slices.Clip(s.treesFrom[at]), tree)
			}
		}
	}
	e.shapes[r] = s
	return s
}

func isDaughter(item feature.Item) bool { return item.To != nil }

// lexicalShape gives the shape of a rule that has only tokens. A lexicon has very many, so one shape serves each in
// turn.
func (e *expander) lexicalShape(r *feature.Rule) *shape {
	s := &e.lexical
	s.rule = r
	s.values = e.appendNumbers(s.values[:0], r.Values)
	for len(s.treesFrom) <= len(r.Body) {
		s.treesFrom = append(s.treesFrom, nil)
	}
	return s
}

// variableToSplit finds a variable that an item shares with a later place, and that still has several values.
func (e *expander) variableToSplit(s *shape, at int, values []valueSet) (v int32, found bool) {
	for _, v := range s.splitAt[at] {
		if e.sizes[values[v]] > 1 {
			return v, true
		}
	}
	return 0, false
}

// ruleMeaning gives the meaning of an expansion of a whole rule, whose head hands up count trees.
func (x expansion) ruleMeaning(count int) *Meaning {
	r := x.shape.rule
	trees := make([]*Meaning, count)
	for meaning := range trees {
		if meaning > 0 || !r.Builds {
			trees[meaning] = x.treeMeaning(r.TreeOf(meaning))
			continue
		}
		args := make([]*Meaning, len(r.Origin.Args))
		for i := range args {
			args[i] = x.treeMeaning(int32(i))
		}
		trees[meaning] = &Meaning{Op: Tree, Name: r.Origin.Name, Parts: args}
	}
	return bundle(trees)
}

// treeMeaning tells where in the body one of the rule's trees is found: in an item, in the rest, or nowhere.
func (x expansion) treeMeaning(tree int32) *Meaning {
	end := x.from + x.count
	for i, item := range x.shape.rule.Body[x.from:end] {
		if at := slices.Index(item.Trees, tree); at >= 0 {
			return unbundle(child(i), at, len(item.Trees))
		}
	}
	inRest := x.shape.treesFrom[end]
	if at := slices.Index(inRest, tree); at >= 0 {
		return unbundle(child(x.count), at, len(inRest))
	}
	return unknown
}
