package treebank

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	// mostListed bounds the functions that are listed, and mostExamples the words that are shown for each.
	mostListed   = 10
	mostExamples = 5
)

// unlabelledEdges counts the edges with the dummy label, by the function that a rule for them would be for.
type unlabelledEdges struct{ byFunction map[string]*unlabelledCount }

type unlabelledCount struct {
	Function string   `json:"function"`
	Edges    int      `json:"edges"`
	Words    []string `json:"words"` // the first that differ
}

func (u *unlabelledEdges) add(function, word string) {
	if u.byFunction == nil {
		u.byFunction = map[string]*unlabelledCount{}
	}
	count := u.byFunction[function]
	if count == nil {
		count = &unlabelledCount{Function: function}
		u.byFunction[function] = count
	}
	count.Edges++
	if len(count.Words) < mostExamples && !slices.Contains(count.Words, word) {
		count.Words = append(count.Words, word)
	}
}

// worst lists the functions with the most edges first.
func (u *unlabelledEdges) worst() []*unlabelledCount {
	counts := []*unlabelledCount{}
	for _, count := range u.byFunction {
		counts = append(counts, count)
	}
	slices.SortFunc(counts, func(a, b *unlabelledCount) int {
		return cmp.Or(b.Edges-a.Edges, strings.Compare(a.Function, b.Function))
	})
	return counts[:min(len(counts), mostListed)]
}

// String gives a line for each function under a heading.
func (u *unlabelledEdges) String() string {
	var text strings.Builder
	text.WriteString("most unlabelled edges:\n")
	for _, count := range u.worst() {
		words := strings.Join(count.Words, " ")
		fmt.Fprintf(&text, "%7d %s: %s\n", count.Edges, printable(count.Function), printable(words))
	}
	return text.String()
}
