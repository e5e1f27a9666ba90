package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

const firstRound = "[] failed[] build/CafeEng.regulus:true build/CafeGer.regulus:true"

func skipOnWindows(t *testing.T, reason string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("on Windows, " + reason)
	}
}

func TestWatchRebuildsWhatIsAffected(t *testing.T) {
	for name, flags := range map[string][]string{"events": {"--json"}, "polling": {"--json", "--poll=20ms"}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			followEdits(t, newCafe(t).watch(flags...))
		})
	}
}

// followEdits makes one kind of change after another, and checks the round that each one causes.
func followEdits(t *testing.T, w *watchProcess) {
	w.expect(firstRound)

	// A concrete module affects only its own output.
	w.edit("CafeEng.gf", `"milk"`, `"milk" | "cream"`)
	e := w.expect("[CafeEng.gf] failed[] build/CafeEng.regulus:true")
	if o := e.Outputs[0]; o.Rules != *o.RulesBefore+1 {
		t.Errorf("the rules went from %d to %d", *o.RulesBefore, o.Rules)
	}
	before, err := os.Stat(w.at("build/CafeEng.regulus"))
	w.must(err)

	// A comment in the abstract module rebuilds both, and writes neither.
	w.edit("Cafe.gf", "-- Ordering", "-- Asking")
	w.expect("[Cafe.gf] failed[] build/CafeEng.regulus:false build/CafeGer.regulus:false")

	// A target that fails keeps its error and its last output, and does not hold up the other.
	w.edit("CafeEng.gf", "Cafe = {", "Cafe = open Extra in {")
	e = w.expect("[CafeEng.gf] failed[CafeEng.gf]")
	if len(e.Diagnostics) != 1 || e.Diagnostics[0].Code != "module-not-found" {
		t.Errorf("got %v", e.Diagnostics)
	}
	w.edit("CafeGer.gf", "Milch", "Sahne")
	e = w.expect("[CafeGer.gf] failed[CafeEng.gf] build/CafeGer.regulus:true")
	if len(e.Diagnostics) != 1 {
		t.Errorf("the other target's error is gone: %v", e.Diagnostics)
	}
	after, err := os.Stat(w.at("build/CafeEng.regulus"))
	if err != nil || !os.SameFile(before, after) || !before.ModTime().Equal(after.ModTime()) {
		t.Errorf("the last good output was touched: %v", err)
	}

	// The settings are watched too, and so is a folder that they name before it exists.
	w.edit("grafter.toml", "output", "outptu")
	e = w.expect("[grafter.toml] failed[]")
	if len(e.Errors) != 1 || !strings.Contains(e.Errors[0], "did you mean output") {
		t.Errorf("got %v", e.Errors)
	}
	w.edit("grafter.toml", `outptu = "build"`, `paths = ["later"]`)
	w.expect("[grafter.toml] failed[CafeEng.gf] CafeGer.regulus:true")
	w.write("later/Extra.gf", "resource Extra = {}")
	w.expect("[later/Extra.gf] failed[] CafeEng.regulus:true")

	// An import that is dropped is no longer watched, and an output beside the sources never was.
	w.edit("CafeEng.gf", "open Extra in", "")
	w.expect("[CafeEng.gf] failed[] CafeEng.regulus:false")
	w.write("later/Extra.gf", "broken")
	w.edit("CafeGer.gf", "Sahne", "Milch")
	w.expect("[CafeGer.gf] failed[] CafeGer.regulus:true")
}

func TestWatchChecksLabelFiles(t *testing.T) {
	w := newCafe(t).watch("--json")
	w.expect(firstRound)
	w.write("CafeEng.labels", "Such amod amod")
	e := w.expect("[CafeEng.labels] failed[] build/CafeEng.regulus:false")
	if len(e.Diagnostics) != 1 || !strings.Contains(e.Diagnostics[0].Message, "no head") {
		t.Errorf("got %v", e.Diagnostics)
	}
}

func TestWatchSeesLibraryArrive(t *testing.T) {
	f := newCafe(t)
	f.edit("CafeEng.gf", "Cafe = {", "Cafe = open Late in {")
	f.edit("grafter.toml", "output", "rgl = 'library'\noutput")
	f.write("download/src/prelude/Late.gf", "resource Late = {}")
	w := f.watch("--json", "CafeEng.gf")
	w.expect("[] failed[CafeEng.gf]")
	w.must(os.Rename(w.at("download"), w.at("library")))
	w.expect("[library] failed[] build/CafeEng.regulus:true")
}

func TestWatchShowsOneLineAndEndsCleanly(t *testing.T) {
	w := newCafe(t).watch("CafeEng.gf")
	w.expectLine("started: wrote CafeEng.regulus (27 rules); ")
	w.edit("CafeEng.gf", `"milk"`, `"milk" | "cream"`)
	w.expectLine("CafeEng.gf changed: wrote CafeEng.regulus (28 rules, +1); ")
	w.edit("CafeEng.gf", `"cream"`, `cream`)
	w.expectLine("error[unknown-name]")

	skipOnWindows(t, "one process cannot interrupt another")
	w.must(w.process.Process.Signal(os.Interrupt))
	w.must(w.process.Wait())
	if entries, err := os.ReadDir(w.at("build")); err != nil || len(entries) != 1 {
		t.Errorf("the output folder holds %v: %v", entries, err)
	}
}

func TestWatchRunsCommandAfterGoodBuildsOnly(t *testing.T) {
	grammartest.Need(t, "cp")
	const oddName = "a copy; $HOME" // It would not survive a shell.
	w := newCafe(t).watch("--json", "--", "cp", "build/CafeEng.regulus", oddName)
	w.expect(firstRound)
	e := w.nextEvent()
	if e.Event != "command" || e.Status != 0 || w.read(oddName) != w.read("build/CafeEng.regulus") {
		t.Fatalf("got %+v", e)
	}

	// No event of the command comes between these two.
	w.edit("CafeEng.gf", `"milk"`, `milk`)
	w.expect("[CafeEng.gf] failed[CafeEng.gf]")
	w.edit("CafeEng.gf", `milk`, `"cream"`)
	w.expect("[CafeEng.gf] failed[] build/CafeEng.regulus:true")
}

func TestWatchTakesCheckoutAsOneChange(t *testing.T) {
	f := newCafe(t)
	f.run("git", "init", "-q")

	// Two commits differ in every one of many imported modules.
	var modules []string
	for i := range 300 {
		modules = append(modules, fmt.Sprint("R", i))
	}
	f.edit("CafeEng.gf", "Cafe = {", "Cafe = open "+strings.Join(modules, ", ")+" in {")
	for _, version := range []string{"first", "second"} {
		for _, module := range modules {
			f.write(module+".gf", "resource "+module+" = {} -- "+version)
		}
		f.run("git", "add", ".")
		f.run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", version)
	}

	w := f.watch("--json")
	w.expect(firstRound)
	f.run("git", "checkout", "-q", "HEAD~")
	if e := w.nextEvent(); len(e.Changed) != len(modules) {
		t.Errorf("the rebuild saw %d files", len(e.Changed))
	}
}

// slowOpers gives definitions that take many minutes to check. Each function calls the one before it twice, so each of
// the types takes all the steps that it may.
func slowOpers() string {
	var out strings.Builder
	out.WriteString("oper f0 : Str -> Str = \\x -> x ;\n")
	for i := range 40 {
		fmt.Fprintf(&out, "oper f%d : Str -> Str = \\x -> f%d (f%[2]d x) ;\n", i+1, i)
	}
	for i := range 500 {
		fmt.Fprintf(&out, "oper T%d : Type = case f40 \"a\" of {\"a\" => Str ; _ => Str} ;\n", i)
	}
	return out.String()
}

func TestChangeCancelsBuild(t *testing.T) {
	w := newCafe(t).watch("--json")
	w.expect(firstRound)
	original := w.read("CafeEng.gf")
	w.edit("CafeEng.gf", "  oper", slowOpers()+"oper")
	time.Sleep(300 * time.Millisecond)
	w.write("CafeEng.gf", strings.Replace(original, "milk", "cream", 1))
	w.expect("[CafeEng.gf] failed[] build/CafeEng.regulus:true")
}

func TestManyQuickEditsEndAsFreshBuild(t *testing.T) {
	skipOnWindows(t, "a file cannot be removed while it is read")
	w := newCafe(t).watch("--json")
	w.expect(firstRound)
	random := rand.New(rand.NewPCG(5, 5))
	names := []string{"Cafe.gf", "CafeEng.gf", "CafeGer.gf"}
	originals := map[string]string{}
	for _, name := range names {
		originals[name] = w.read(name)
	}
	outputsIn := func(folder string) string {
		return w.read(folder+"/CafeEng.regulus") + w.read(folder+"/CafeGer.regulus")
	}

	for series := range 5 {
		// The pauses are around the watcher's wait for quiet, so that edits land at every point of a round.
		for range 40 {
			name := names[random.IntN(len(names))]
			if random.IntN(4) == 0 {
				w.must(os.Remove(w.at(name)))
			}
			w.write(name, grammartest.Edit(random, originals[name]))
			time.Sleep(time.Duration(random.IntN(3)*random.IntN(12)) * time.Millisecond)
		}

		// The last version has a new word, so no earlier output can pass for its own.
		word := fmt.Sprint("series", series)
		for _, name := range names {
			w.write(name, strings.NewReplacer("milk", word, "Milch", word).Replace(originals[name]))
		}
		w.run("grafter", "build", "-o", "fresh")

		// If the outputs never come right, the events run out and that fails the test.
		for outputsIn("build") != outputsIn("fresh") {
			w.nextEvent()
		}
	}
}

func TestKillingLeavesWholeOutputs(t *testing.T) {
	skipOnWindows(t, "a file cannot be replaced while it is read")
	f := newCafe(t)
	random := rand.New(rand.NewPCG(6, 6))

	// There are two versions, each with a huge word so that its output takes a while to write.
	original := f.read("CafeEng.gf")
	var versions, wholeOutputs []string
	for _, letter := range []string{"a", "b"} {
		version := strings.Replace(original, "milk", strings.Repeat(letter, 1<<20-1), 1)
		f.write("CafeEng.gf", version)
		f.run("grafter", "build")
		versions = append(versions, version)
		wholeOutputs = append(wholeOutputs, f.read("build/CafeEng.regulus"))
	}
	isWhole := func() bool { return slices.Contains(wholeOutputs, f.read("build/CafeEng.regulus")) }

	for round := range 12 {
		f.write("CafeEng.gf", versions[round%2])
		w := f.watch("--json", "CafeEng.gf")

		// Reading all the while sees what a kill at any of those moments would leave.
		end := time.Now().Add(time.Duration(random.IntN(300)) * time.Millisecond)
		for time.Now().Before(end) {
			if !isWhole() {
				t.Fatal("a partial output was seen")
			}
		}
		f.must(w.process.Process.Kill())
		_ = w.process.Wait() // It reports the kill.
		if !isWhole() {
			t.Fatal("a partial output was left")
		}
	}
}

// BenchmarkSaveToOutput times the way from changing one word of a lexicon to the new output.
func BenchmarkSaveToOutput(b *testing.B) {
	for _, c := range []struct{ folder, target, lexicon, word string }{
		{"foods", "FoodsGer.gf", "LexFoodsGer.gf", `"Pizza`},
		{"phrasebook", "PhrasebookEng.gf", "WordsEng.gf", `"pizza`},
	} {
		b.Run(c.target, func(b *testing.B) {
			f := newFixture(b)
			f.copyIn(grammartest.Corpus(b, "gf-contrib/"+c.folder), ".")
			w := f.watch("--json", "--rgl", grammartest.Corpus(b, "gf-rgl"), c.target)
			w.nextEvent()
			for b.Loop() {
				w.edit(c.lexicon, c.word, c.word+"x")
				if !w.nextEvent().Outputs[0].Written {
					b.Fatal("nothing was written")
				}
			}
		})
	}
}
