package compiler_test

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

var edits = flag.Int("edits", 300, "random edits of each grammar")

func TestEditedWorkspaceEqualsFreshOne(t *testing.T) {
	starts := []grammartest.Sample{grammartest.Random(1, grammartest.Traits{Reuse: true}), grammartest.Random(2, grammartest.Traits{Recursion: true})}
	for _, example := range []string{"cafe/Cafe", "pitfalls/Pitfalls"} {
		starts = append(starts, grammartest.Sample{Abstract: grammartest.Read(t, grammartest.Data(t, "examples/"+example+".gf")), Concrete: grammartest.Read(t, grammartest.Data(t, "examples/"+example+"Eng.gf"))})
	}
	for i, name := range [][2]string{{"A", "C"}, {"A", "C"}, {"Cafe", "CafeEng"}, {"Pitfalls", "PitfallsEng"}} {
		random, edited := rand.New(rand.NewPCG(uint64(i), 0)), compiler.NewWorkspace()
		paths, texts := [2]string{"/g/" + name[0] + ".gf", "/g/" + name[1] + ".gf"}, [2]string{}
		for step := range *edits {
			if step%5 == 0 {
				texts = [2]string{starts[i].Abstract, starts[i].Concrete}
			}
			which := min(1, random.IntN(4))
			texts[which] = grammartest.Edit(random, texts[which])
			var builds []*compiler.Build
			for _, w := range []*compiler.Workspace{edited, compiler.NewWorkspace()} {
				w.SetText(paths[0], texts[0])
				w.SetText(paths[1], texts[1])
				build, err := w.Snapshot().Build(t.Context(), compiler.Options{}, []compiler.Format{compiler.Regulus}, paths[1])
				if builds = append(builds, build); err != nil {
					t.Fatalf("%v\n%s%s", err, texts[0], texts[1])
				}
			}
			if !reflect.DeepEqual(builds[0], builds[1]) {
				only := func(side int) []compiler.Diagnostic {
					return slices.DeleteFunc(slices.Clone(builds[side].Diagnostics), func(d compiler.Diagnostic) bool {
						return slices.ContainsFunc(builds[1-side].Diagnostics, func(e compiler.Diagnostic) bool { return reflect.DeepEqual(d, e) })
					})
				}
				t.Fatalf("step %d:\n%s%s\nedited: %+v\nfresh: %+v", step, texts[0], texts[1], only(0), only(1))
			}
		}
	}
}

func TestSnapshotKeepsWhatItRead(t *testing.T) {
	folder := grammartest.Folder(t, "-- R.gf --\nresource R = open Q in {}\n")
	main, other, w := filepath.Join(folder, "R.gf"), filepath.Join(folder, "Q.gf"), compiler.NewWorkspace()
	expect := func(s *compiler.Snapshot, count int) {
		t.Helper()
		if found, err := s.Check(t.Context(), compiler.Options{}, main); err != nil || len(found) != count {
			t.Fatalf("want %d diagnostics, got %v %v", count, found, err)
		}
	}
	first := w.Snapshot()
	expect(first, 1)
	grammartest.Write(t, other, "resource Q = {}")
	w.Changed(other)
	expect(w.Snapshot(), 0)
	expect(first, 1)
	w.SetText(other, "resource Q = { oper a = b ; c = d ; }")
	expect(w.Snapshot(), 2)
	w.DropText(other)
	expect(w.Snapshot(), 0)
	if err := os.Remove(other); err != nil {
		t.Fatal(err)
	}
	w.Changed(folder)
	expect(w.Snapshot(), 1)
}

func TestCancelledWorkLeavesNoTrace(t *testing.T) {
	file := grammartest.Data(t, "examples/pitfalls/PitfallsEng.gf")
	want, err := compiler.NewWorkspace().Snapshot().Check(t.Context(), compiler.Options{}, file)
	if err != nil {
		t.Fatal(err)
	}
	for stop := 1; stop < 12; stop++ {
		snapshot := compiler.NewWorkspace().Snapshot()
		ctx, cancel := context.WithCancel(t.Context())
		_, err := snapshot.Check(ctx, compiler.Options{Progress: func(_ string, done, _ int) {
			if done == stop {
				cancel()
			}
		}}, file)
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Fatalf("step %d: %v", stop, err)
		}
		if got, err := snapshot.Check(t.Context(), compiler.Options{}, file); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("step %d: %v %v", stop, got, err)
		}
	}
}

func TestOnlyGivenSourcesAreRead(t *testing.T) {
	folder := grammartest.Folder(t, `
-- main/R.gf --
resource R = open Q, Hidden in {}
-- main/Hidden.gf --
resource Hidden = {}
-- main/Q.gf --
broken
-- other/Q.gf --
resource Q = {}
`)
	at := func(path string) string { return filepath.Join(folder, path) }
	snapshot, options := compiler.NewWorkspace().Snapshot(), compiler.Options{Sources: []string{at("main/R.gf"), at("other/Q.gf")}}
	found, err := snapshot.Check(t.Context(), options, at("main/R.gf"))
	if err != nil || len(found) != 1 || !strings.HasSuffix(found[0].Message, "has Hidden.gf to deps") {
		t.Errorf("got %v %v", found, err)
	}
	want := compiler.Inputs{Files: options.Sources, Absent: []string{at("main/Hidden.gf"), at("main/Q.gf"), at("other/Hidden.gf")}}
	if got, err := snapshot.Inputs(t.Context(), options, at("main/R.gf")); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v %v", got, err)
	}
}
