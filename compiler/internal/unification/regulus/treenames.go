package regulus

// This file names what stands in trees: functions, and the holes of contexts.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// unknownName stands for a tree that the words do not tell.
const unknownName = "unknown"

// noFunction is the arity of a name that no function has.
const noFunction = -1

// treeNames holds the atoms of a grammar's trees.
type treeNames struct {
	// renamed has a new name for each function that cannot go by its own.
	renamed map[string]string
	// holePrefix and a number name a hole. No function's name starts with it.
	holePrefix string
}

// nameTrees chooses the atoms, and gives a warning for each function that it renames.
func nameTrees(g *feature.Grammar) (treeNames, []diag.Diagnostic) {
	functions := appliedFunctions(g)

	// Only a few names are ever looked for, so a search costs less than a map.
	arityOf := func(name string) int {
		at := slices.IndexFunc(functions, func(f *concrete.Function) bool { return f.Name == name })
		if at < 0 {
			return noFunction
		}
		return len(functions[at].Args)
	}

	// Regulus takes [apply, [lambda, X, Y], Z] for a term that it should reduce, and a reader would take
	// [unknown] for a tree that the words do not tell.
	isTaken := map[string]bool{
		"apply":     arityOf("apply") == 2 && arityOf("lambda") == 2,
		unknownName: arityOf(unknownName) == 0 && hasUnknownTree(g),
	}

	names := treeNames{renamed: map[string]string{}, holePrefix: "hole"}
	var warnings []diag.Diagnostic
	for _, f := range functions {
		for strings.HasPrefix(f.Name, names.holePrefix) {
			names.holePrefix += "x"
		}
		if !isReserved(f.Name) && !isTaken[f.Name] {
			continue
		}
		name := f.Name + "_"
		for arityOf(name) != noFunction {
			name += "_"
		}
		names.renamed[f.Name] = name
		warnings = append(warnings, diag.New(f.Site(), diag.Unspeakable,
			"the atom %s has a meaning of its own in Regulus output, so this function is written as %s", f.Name, name))
	}
	return names, warnings
}

// appliedFunctions lists the functions that occur in the trees of a grammar, each once.
func appliedFunctions(g *feature.Grammar) []*concrete.Function {
	functions := make([]*concrete.Function, 0, countPlaces(g))
	var isListed bitset.Builder
	list := func(f *concrete.Function) {
		if f != nil && !isListed.Has(placeOf(f)) {
			isListed.Add(placeOf(f))
			functions = append(functions, f)
		}
	}
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			// A function whose phrase is empty has no rule of its own, and is found only in the meanings of others.
			list(r.Origin)
			for _, meaning := range r.Meanings {
				meaning.Walk(func(t *feature.Tree) { list(t.Function) })
			}
		}
	}
	return functions
}

// hasUnknownTree tells whether any rule leaves a part of a tree unknown.
func hasUnknownTree(g *feature.Grammar) bool {
	found := false
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			for _, meaning := range r.MeaningsFor(n) {
				meaning.Walk(func(t *feature.Tree) { found = found || t.Kind == feature.Unknown })
			}
		}
	}
	return found
}

// functionName gives the name that a function has in trees.
func (names treeNames) functionName(name string) string {
	if other, ok := names.renamed[name]; ok {
		return other
	}
	return name
}

func (names treeNames) holeName(number int) string {
	return names.holePrefix + strconv.Itoa(number+1)
}
