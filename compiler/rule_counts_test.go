package compiler

import (
	"errors"
	"fmt"
	"testing"
	"testing/fstest"
)

func TestRuleCounts(t *testing.T) {
	workspace := NewWorkspaceFS(fstest.MapFS{
		"A.gf": {Data: []byte("abstract A = { cat S ; N ; fun Say : N -> S ; One, Two, Three, Unsaid : N ; }")},
		"C.gf": {Data: []byte(`concrete C of A = { param P = X | Y | Z ; lincat N = {s : Str ; p : P} ;
			lin One = {s = "1" | "one" ; p = X} ; Two = {s = "2" ; p = Y} ; Three = {s = "3" ; p = Z} ;
			Say n = {s = n.s ++ case n.p of {X => "x" ; Y => "y" ; Z => "z"}} ; }`)},
		"Bad.gf": {Data: []byte(`concrete Bad of A = { lin One = missing ; }`)},
	}, ".")
	snapshot := workspace.Snapshot()
	counts, err := snapshot.RuleCounts(t.Context(), Options{}, "C.gf")
	got := fmt.Sprint(err)
	for _, c := range counts {
		got += fmt.Sprintf("; %s at %d: %d, %v", c.Function, c.Location.Line, c.Rules, c.Expanded)
	}
	const want = "<nil>; Say at 3: 3, 3; One at 2: 2, 2; Three at 2: 1, 1; Two at 2: 1, 1"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}

	for _, file := range []string{"Bad.gf", "A.gf", "None.gf"} {
		_, err := snapshot.RuleCounts(t.Context(), Options{}, file)
		if _, ok := errors.AsType[*GrammarError](err); !ok {
			t.Errorf("%s: got %v", file, err)
		}
	}
}
