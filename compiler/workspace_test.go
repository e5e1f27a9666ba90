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
	"testing/fstest"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

var edits = flag.Int("edits", 300, "random edits of each grammar")

// editCount is smaller in a short run, which is the one under the race detector.
func editCount() int {
	if testing.Short() {
		return *edits / 5
	}
	return *edits
}

// A modulePair is an abstract module and its concrete, in that order.
type modulePair struct{ names, texts [2]string }

func randomPair(seed uint64, traits grammartest.Traits) modulePair {
	sample := grammartest.Random(seed, traits)
	return modulePair{names: [2]string{"A", "C"}, texts: [2]string{sample.Abstract, sample.Concrete}}
}

func examplePair(t *testing.T, folder, abstract string) modulePair {
	pair := modulePair{names: [2]string{abstract, abstract + "Eng"}}
	for i, name := range pair.names {
		pair.texts[i] = grammartest.Read(t, grammartest.Data(t, "examples/"+folder+"/"+name+".gf"))
	}
	return pair
}

// buildIn gives the two texts to a workspace, and builds the concrete.
func (p modulePair) buildIn(t *testing.T, w *compiler.Workspace) *compiler.Build {
	path := func(i int) string { return "/g/" + p.names[i] + ".gf" }
	for i, text := range p.texts {
		w.SetText(path(i), text)
	}
	build, err := w.Snapshot().Build(t.Context(), compiler.Options{}, []compiler.Format{compiler.Regulus}, path(1))
	if err != nil {
		t.Fatalf("%v\n%s%s", err, p.texts[0], p.texts[1])
	}
	return build
}

// diagnosticsOnlyIn lists those of a build that another lacks.
func diagnosticsOnlyIn(build, other *compiler.Build) []compiler.Diagnostic {
	return slices.DeleteFunc(slices.Clone(build.Diagnostics), func(d compiler.Diagnostic) bool {
		isSame := func(e compiler.Diagnostic) bool { return reflect.DeepEqual(d, e) }
		return slices.ContainsFunc(other.Diagnostics, isSame)
	})
}

// What a workspace reuses from earlier snapshots never shows in a result, and neither does what it evicts.
func TestEditedWorkspaceEqualsFreshOne(t *testing.T) {
	// The grammar starts afresh after so many edits, or soon nothing in it would parse.
	const editsInARow = 5
	for seed, sound := range []modulePair{
		randomPair(1, grammartest.Traits{Reuse: true}),
		randomPair(2, grammartest.Traits{Recursion: true}),
		examplePair(t, "cafe", "Cafe"),
		examplePair(t, "pitfalls", "Pitfalls"),
	} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		longLived := compiler.NewWorkspace()
		var pair modulePair
		for step := range editCount() {
			if step%editsInARow == 0 {
				pair = sound
			}
			// Three edits in four are of the concrete.
			which := min(1, random.IntN(4))
			pair.texts[which] = grammartest.Edit(random, pair.texts[which])

			// Now and then the workspace forgets everything, or the concrete alone.
			switch random.IntN(8) {
			case 0:
				longLived.Evict(0)
			case 1:
				longLived.Evict(0, "/g/"+pair.names[0]+".gf")
			}

			edited := pair.buildIn(t, longLived)
			fresh := pair.buildIn(t, compiler.NewWorkspace())
			if !reflect.DeepEqual(edited, fresh) {
				t.Fatalf("step %d:\n%s%s\nedited: %+v\nfresh: %+v", step, pair.texts[0], pair.texts[1],
					diagnosticsOnlyIn(edited, fresh), diagnosticsOnlyIn(fresh, edited))
			}
		}
	}
}

func TestSnapshotKeepsWhatItRead(t *testing.T) {
	folder := grammartest.Folder(t, "-- R.gf --\nresource R = open Q in {}\n")
	main := filepath.Join(folder, "R.gf")
	imported := filepath.Join(folder, "Q.gf")
	expect := func(s *compiler.Snapshot, count int) {
		t.Helper()
		found, err := s.Check(t.Context(), compiler.Options{}, main)
		if err != nil || len(found) != count {
			t.Fatalf("want %d diagnostics, got %v %v", count, found, err)
		}
	}
	w := compiler.NewWorkspace()
	first := w.Snapshot()
	expect(first, 1)

	// Only the next snapshot sees a new file.
	grammartest.Write(t, imported, "resource Q = {}")
	w.Changed(imported)
	expect(w.Snapshot(), 0)
	expect(first, 1)

	// Unsaved text hides the file until it is dropped.
	w.SetText(imported, "resource Q = { oper a = b ; c = d ; }")
	expect(w.Snapshot(), 2)
	w.DropText(imported)
	expect(w.Snapshot(), 0)

	// A folder stands for the files in it.
	if err := os.Remove(imported); err != nil {
		t.Fatal(err)
	}
	w.Changed(folder)
	expect(w.Snapshot(), 1)
}

func TestEvictForgetsOnlyWhatIsNotNeeded(t *testing.T) {
	files := fstest.MapFS{
		"Top.gf":   {Data: []byte("resource Top = open Used in {}")},
		"Used.gf":  {Data: []byte("resource Used = {}")},
		"Other.gf": {Data: []byte("resource Other = {}")},
	}
	w := compiler.NewWorkspaceFS(files, ".")
	faulty := func() (names []string) {
		found, err := w.Snapshot().Check(t.Context(), compiler.Options{}, "Top.gf", "Other.gf")
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range found {
			names = append(names, filepath.Base(d.File))
		}
		return names
	}
	faulty()

	// The workspace is not told of this, so it shows which files are read again.
	size := len(files["Other.gf"].Data)
	for _, file := range files {
		file.Data = []byte("broken")
	}
	if w.Evict(size, "Top.gf") || faulty() != nil {
		t.Error("a file within the spare bytes was evicted")
	}
	if !w.Evict(size-1, "Top.gf") || !slices.Equal(faulty(), []string{"Other.gf"}) {
		t.Errorf("these were read again: %v", faulty())
	}
}

func TestCancelledWorkLeavesNoTrace(t *testing.T) {
	const lastStep = 11 // The example has at least so many in one of its stages.
	file := grammartest.Data(t, "examples/pitfalls/PitfallsEng.gf")
	want, err := compiler.NewWorkspace().Snapshot().Check(t.Context(), compiler.Options{}, file)
	if err != nil {
		t.Fatal(err)
	}
	for step := 1; step <= lastStep; step++ {
		snapshot := compiler.NewWorkspace().Snapshot()
		ctx, cancel := context.WithCancel(t.Context())
		cancelAtStep := func(_ string, done, _ int) {
			if done == step {
				cancel()
			}
		}
		_, err := snapshot.Check(ctx, compiler.Options{Progress: cancelAtStep}, file)
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("step %d: %v", step, err)
		}
		got, err := snapshot.Check(t.Context(), compiler.Options{}, file)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("step %d: %v %v", step, got, err)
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
	snapshot := compiler.NewWorkspace().Snapshot()
	options := compiler.Options{Sources: []string{at("main/R.gf"), at("other/Q.gf")}}

	found, err := snapshot.Check(t.Context(), options, at("main/R.gf"))
	if err != nil || len(found) != 1 || !strings.HasSuffix(found[0].Message, "has Hidden.gf to deps") {
		t.Errorf("got %v %v", found, err)
	}

	want := compiler.Inputs{
		Files:  options.Sources,
		Absent: []string{at("main/Hidden.gf"), at("main/Q.gf"), at("other/Hidden.gf")},
	}
	got, err := snapshot.Inputs(t.Context(), options, at("main/R.gf"))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v %v", got, err)
	}
}
