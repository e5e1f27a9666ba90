package treebank

import (
	"io"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
)

// FuzzGold scores a sentence against any text.
func FuzzGold(f *testing.F) {
	f.Add("# text = a b\n1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n1\ta\t_\t_\t_\t_\t2\tdet\t_\t_\n2\tb\t_\t_\t_\t_\t0\troot\t_\t_\n3 . _ _ _ _ 2 punct _ _\n\n")
	tree := &compiler.DependencyTree{Words: []compiler.Word{{Form: "a", Head: 2, Label: "det"}, {Form: "b", Label: "root"}}}
	f.Fuzz(func(t *testing.T, gold string) {
		s := &Scorer{Out: io.Discard}
		s.CompareWith("gold", strings.NewReader(gold))
		if s.Add(Sentence{DependencyTree: tree}) == nil && s.Close() == nil && (s.rightArcs > s.rightHeads || s.rightHeads > min(2, s.goldWords)) {
			t.Fatalf("%+v", s)
		}
	})
}
