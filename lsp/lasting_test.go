package lsp

import (
	"slices"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
)

func TestLinesMoveWithAnEdit(t *testing.T) {
	const gone = 0
	for after, want := range map[string][]int{
		"a\nb\nc":       {1, 2, gone},
		"a\nbx\nc\n":    {1, gone, 3},
		"a\nxb\nc\n":    {1, gone, 3},
		"a\nx\nb\nc\n":  {1, 3, 4},
		"a\nc\n":        {1, gone, 2},
		"a\nbc\n":       {1, gone, gone},
		"x\na\nb\nc\n":  {2, 3, 4},
		"a\nb\nc\n\nx":  {1, 2, 3},
		"xa\nb\nc\n\nx": {gone, gone, gone},
	} {
		edit := lineEditOf("a\nb\nc\n", after)
		var got []int
		for line := 1; line <= 3; line++ {
			moved, isThere := edit.move(compiler.Location{Line: line, EndLine: line})
			if !isThere {
				moved.Line = gone
			}
			got = append(got, moved.Line)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", after, got, want)
		}
	}
}
