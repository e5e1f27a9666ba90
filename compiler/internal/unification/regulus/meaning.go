package regulus

// This file writes the abstract syntax that step 3a (section 3.3) has added to a rule, as the feature sem.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// writeHeadMeaning writes the row that headMeaning gives. That of a word, the commonest by far, needs no term.
func (w *ruleWriter) writeHeadMeaning(head *feature.Nonterminal) {
	r := w.rule
	isWord := r.Meanings == nil && r.Builds && len(r.Origin.Args) == 0 && head.Meanings == 1 && head != w.g.Start
	if !isWord {
		w.out = append(w.out, w.headMeaning(head)...)
		return
	}
	w.out = append(w.out, "sem=["...)
	w.out = append(w.out, w.spell(w.trees.functionName(r.Origin.Name))...)
	w.out = append(w.out, ']')
}

// headMeaning gives the row for the meaning of the current rule's head, or "" if it has none.
func (w *ruleWriter) headMeaning(head *feature.Nonterminal) string {
	trees := w.rule.MeaningsFor(head)
	switch {
	case head == w.g.Start:
		// A top-level category may have no sem, so it puts its tree in a global slot.
		return "gsem=[value=" + w.tree(trees[0], 0) + "]"
	case head.Meanings == 0:
		return ""
	}
	return "sem=" + meanings(head.Meanings, func(i int) string { return w.tree(trees[i], 0) })
}

// tree writes a term. The numbers of its holes are raised by holeOffset.
func (w *ruleWriter) tree(t *feature.Tree, holeOffset int) string {
	switch t.Kind {
	case feature.FromBody:
		return treeVariable(t.Number)
	case feature.Application:
		// This is the paper's [f x₁ … xδ].
		list := []string{w.spell(w.trees.functionName(t.Function.Name))}
		for _, arg := range t.Args {
			list = append(list, w.tree(arg, holeOffset))
		}
		return "[" + strings.Join(list, ", ") + "]"
	case feature.Hole:
		return "[" + w.trees.holeName(holeOffset+int(t.Number)) + "]"
	case feature.Filling:
		return w.filling(t.Args[0], t.Args[1:])
	}
	// The paper has a variable for every argument, but Regulus refuses one that the body lacks.
	return "[" + unknownName + "]"
}

// filling writes a context with trees in its holes, as a term that Regulus beta-reduces after parsing.
func (w *ruleWriter) filling(context *feature.Tree, fillers []*feature.Tree) string {
	text := w.tree(context, 0)
	substitute := func(hole int, filler string) {
		text = "[apply, [lambda, " + w.trees.holeName(hole) + ", " + text + "], " + filler + "]"
	}

	// Regulus fills one hole after another, and would also fill those that an earlier filler has brought in.
	// If there are such, they go by other names until all the fillers are in place.
	holes := countHoles(fillers)
	if len(fillers) == 1 {
		holes = 0
	}
	offset := 0
	if holes > 0 {
		offset = max(holes, len(fillers))
	}
	for i, filler := range fillers {
		substitute(i, w.tree(filler, offset))
	}
	for i := range holes {
		substitute(offset+i, "["+w.trees.holeName(i)+"]")
	}
	return text
}

// countHoles gives a number above those of all the holes in some trees.
func countHoles(trees []*feature.Tree) int {
	count := 0
	for _, tree := range trees {
		tree.Walk(func(t *feature.Tree) {
			if t.Kind == feature.Hole {
				count = max(count, int(t.Number)+1)
			}
		})
	}
	return count
}

// daughterMeaning gives the row for the meaning of a daughter, or "" if it has none.
func daughterMeaning(item feature.Item) string {
	switch {
	case item.To.Meanings == 0:
		return ""
	case slices.Max(item.Trees) < 0:
		// All its trees are ignored. But Regulus miscompiles a category that has sem unless it is given everywhere.
		return "sem=_"
	}
	return "sem=" + meanings(len(item.Trees), func(i int) string { return treeVariable(item.Trees[i]) })
}

// meanings writes one tree as it is, and several as [t1=X1, t2=X2]. A daughter's sem can be taken apart
// only by keys.
func meanings(count int, tree func(int) string) string {
	if count == 1 {
		return tree(0)
	}
	keyed := make([]string, count)
	for i := range keyed {
		keyed[i] = "t" + strconv.Itoa(i+1) + "=" + tree(i)
	}
	return "[" + strings.Join(keyed, ", ") + "]"
}

// treeVariable names an entry of feature.Item.Trees. One that is ignored gets Prolog's anonymous variable.
func treeVariable(tree int32) string {
	if tree < 0 {
		return "_"
	}
	return treePrefix + strconv.Itoa(int(tree)+1)
}
