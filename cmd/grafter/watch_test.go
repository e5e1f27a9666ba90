//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// patience only bounds a test that has failed.
const patience = 30 * time.Second

type event struct {
	Event                   string
	Changed, Failed, Errors []string
	Diagnostics             []compiler.Diagnostic
	Status                  int
	Outputs                 []struct {
		File        string
		Written     bool
		Rules       int
		RulesBefore *int
	}
}

func (e event) String() string {
	text := fmt.Sprint(e.Changed, " failed", e.Failed)
	for _, o := range e.Outputs {
		text += fmt.Sprint(" ", o.File, ":", o.Written)
	}
	return text
}

type watching struct {
	testing.TB
	folder  string
	process *exec.Cmd
	lines   chan string
}

func cafe(tb testing.TB) *watching {
	w := &watching{TB: tb, folder: grammartest.Folder(tb, "")}
	w.do(os.CopyFS(w.folder, os.DirFS(grammartest.Data(tb, "examples/cafe"))))
	w.do(os.RemoveAll(w.at("build")))
	return w
}

func (w *watching) at(path string) string   { return filepath.Join(w.folder, path) }
func (w *watching) read(path string) string { return grammartest.Read(w, w.at(path)) }
func (w *watching) write(path, text string) { grammartest.Write(w, w.at(path), text) }

func (w *watching) edit(path, old, new string) {
	w.write(".saving", strings.Replace(w.read(path), old, new, 1))
	w.do(os.Rename(w.at(".saving"), w.at(path)))
}

func (w *watching) do(err error) {
	if w.Helper(); err != nil {
		w.Fatal(err)
	}
}

func (w *watching) run(program string, args ...string) {
	command := exec.Command(program, args...)
	command.Dir = w.folder
	if out, err := command.CombinedOutput(); err != nil {
		w.Fatalf("%v: %s", err, out)
	}
}

func (w *watching) start(args ...string) *watching {
	process, lines := exec.Command("grafter", append([]string{"watch"}, args...)...), make(chan string, 10_000)
	out, err := process.StdoutPipe()
	w.do(err)
	if w.process, w.lines, process.Dir = process, lines, w.folder; !slices.Contains(args, "--json") {
		process.Stderr = process.Stdout
	}
	w.do(process.Start())
	w.Cleanup(func() { _, _ = process.Process.Kill(), process.Wait() })
	go func() {
		for reader := bufio.NewReader(out); ; {
			line, err := reader.ReadString('\n')
			if err != nil {
				return
			}
			lines <- line
		}
	}()
	return w
}

func (w *watching) line() string {
	w.Helper()
	select {
	case line := <-w.lines:
		return line
	case <-time.After(patience):
		w.Fatal("the watcher says nothing")
		return ""
	}
}

func (w *watching) next() (e event) {
	w.Helper()
	w.do(json.Unmarshal([]byte(w.line()), &e))
	return e
}

func (w *watching) expect(want string) event {
	w.Helper()
	e := w.next()
	if e.String() != want {
		w.Fatalf("got %s, want %s; %v %v", e, want, e.Errors, e.Diagnostics)
	}
	return e
}

const firstRound = "[] failed[] build/CafeEng.regulus:true build/CafeGer.regulus:true"

func TestWatchRebuildsWhatIsAffected(t *testing.T) {
	for _, mode := range []string{"--json", "--poll=20ms"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			w := cafe(t).start("--json", mode)
			w.expect(firstRound)

			w.edit("CafeEng.gf", `"milk"`, `"milk" | "cream"`)
			if o := w.expect("[CafeEng.gf] failed[] build/CafeEng.regulus:true").Outputs[0]; o.Rules != *o.RulesBefore+1 {
				t.Errorf("the rules went from %d to %d", *o.RulesBefore, o.Rules)
			}
			before, err := os.Stat(w.at("build/CafeEng.regulus"))
			w.do(err)
			w.edit("Cafe.gf", "-- Ordering", "-- Asking")
			w.expect("[Cafe.gf] failed[] build/CafeEng.regulus:false build/CafeGer.regulus:false")

			w.edit("CafeEng.gf", "Cafe = {", "Cafe = open Extra in {")
			if e := w.expect("[CafeEng.gf] failed[CafeEng.gf]"); len(e.Diagnostics) != 1 || e.Diagnostics[0].Code != "module-not-found" {
				t.Errorf("got %v", e.Diagnostics)
			}
			w.edit("CafeGer.gf", "Milch", "Sahne")
			if e := w.expect("[CafeGer.gf] failed[CafeEng.gf] build/CafeGer.regulus:true"); len(e.Diagnostics) != 1 {
				t.Errorf("the other target's error is gone: %v", e.Diagnostics)
			}
			if after, err := os.Stat(w.at("build/CafeEng.regulus")); err != nil || !os.SameFile(before, after) || !before.ModTime().Equal(after.ModTime()) {
				t.Errorf("the last good output was touched: %v", err)
			}

			w.edit("grafter.toml", "output", "outptu")
			if e := w.expect("[grafter.toml] failed[]"); len(e.Errors) != 1 || !strings.Contains(e.Errors[0], "did you mean output") {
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
		})
	}
}

func TestWatchChecksLabelFiles(t *testing.T) {
	w := cafe(t).start("--json")
	w.expect(firstRound)
	w.write("CafeEng.labels", "Such amod amod")
	if e := w.expect("[CafeEng.labels] failed[] build/CafeEng.regulus:false"); len(e.Diagnostics) != 1 || !strings.Contains(e.Diagnostics[0].Message, "no head") {
		t.Errorf("got %v", e.Diagnostics)
	}
}

func TestWatchShowsOneLineAndEndsCleanly(t *testing.T) {
	w := cafe(t).start("CafeEng.gf")
	if line := w.line(); !strings.Contains(line, "started: wrote CafeEng.regulus (27 rules); ") {
		t.Errorf("got %s", line)
	}
	w.edit("CafeEng.gf", `"milk"`, `"milk" | "cream"`)
	if line := w.line(); !strings.Contains(line, "CafeEng.gf changed: wrote CafeEng.regulus (28 rules, +1); ") {
		t.Errorf("got %s", line)
	}
	w.edit("CafeEng.gf", `"cream"`, `cream`)
	if line := w.line(); !strings.Contains(line, "error[unknown-name]") {
		t.Errorf("got %s", line)
	}
	w.do(w.process.Process.Signal(os.Interrupt))
	w.do(w.process.Wait())
	if entries, err := os.ReadDir(w.at("build")); err != nil || len(entries) != 1 {
		t.Errorf("the output folder holds %v: %v", entries, err)
	}
}

func TestWatchRunsCommandAfterGoodBuildsOnly(t *testing.T) {
	w := cafe(t).start("--json", "--", "cp", "build/CafeEng.regulus", "a copy; $HOME")
	w.expect(firstRound)
	if e := w.next(); e.Event != "command" || e.Status != 0 || w.read("a copy; $HOME") != w.read("build/CafeEng.regulus") {
		t.Fatalf("got %+v", e)
	}
	w.edit("CafeEng.gf", `"milk"`, `milk`)
	w.expect("[CafeEng.gf] failed[CafeEng.gf]")
	w.edit("CafeEng.gf", `milk`, `"cream"`)
	w.expect("[CafeEng.gf] failed[] build/CafeEng.regulus:true")
}

func TestWatchTakesCheckoutAsOneChange(t *testing.T) {
	git, w := grammartest.Program(t, "git"), cafe(t)
	w.run(git, "init", "-q")
	var names []string
	for i := range 300 {
		names = append(names, fmt.Sprint("R", i))
	}
	w.edit("CafeEng.gf", "Cafe = {", "Cafe = open "+strings.Join(names, ", ")+" in {")
	for _, version := range []string{"first", "second"} {
		for _, name := range names {
			w.write(name+".gf", "resource "+name+" = {} -- "+version)
		}
		w.run(git, "add", ".")
		w.run(git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", version)
	}
	w.start("--json").expect(firstRound)
	w.run(git, "checkout", "-q", "HEAD~")
	if e := w.next(); len(e.Changed) != len(names) {
		t.Errorf("the rebuild saw %d files", len(e.Changed))
	}
}

func TestChangeCancelsBuild(t *testing.T) {
	w := cafe(t).start("--json")
	w.expect(firstRound)
	sound := w.read("CafeEng.gf")
	// Each of these takes all the steps that it may, which adds up to many minutes.
	endless := "oper f0 : Str -> Str = \\x -> x ;\n"
	for i := range 40 {
		endless += fmt.Sprintf("oper f%d : Str -> Str = \\x -> f%d (f%[2]d x) ;\n", i+1, i)
	}
	for i := range 500 {
		endless += fmt.Sprintf("oper T%d : Type = case f40 \"a\" of {\"a\" => Str ; _ => Str} ;\n", i)
	}
	w.edit("CafeEng.gf", "  oper", endless+"oper")
	time.Sleep(300 * time.Millisecond)
	w.write("CafeEng.gf", strings.Replace(sound, "milk", "cream", 1))
	w.expect("[CafeEng.gf] failed[] build/CafeEng.regulus:true")
}

func TestEditStormEndsAsFreshBuild(t *testing.T) {
	w, random := cafe(t).start("--json"), rand.New(rand.NewPCG(5, 5))
	w.expect(firstRound)
	names, sound := []string{"Cafe.gf", "CafeEng.gf", "CafeGer.gf"}, map[string]string{}
	for _, name := range names {
		sound[name] = w.read(name)
	}
	for storm := range 5 {
		for range 40 {
			name := names[random.IntN(len(names))]
			if random.IntN(4) == 0 {
				w.do(os.Remove(w.at(name)))
			}
			w.write(name, grammartest.Edit(random, sound[name]))
			time.Sleep(time.Duration(random.IntN(3)*random.IntN(12)) * time.Millisecond)
		}
		word := fmt.Sprint("storm", storm)
		for _, name := range names {
			w.write(name, strings.NewReplacer("milk", word, "Milch", word).Replace(sound[name]))
		}
		w.run("grafter", "build", "-o", "fresh")
		for w.read("build/CafeEng.regulus")+w.read("build/CafeGer.regulus") != w.read("fresh/CafeEng.regulus")+w.read("fresh/CafeGer.regulus") {
			w.next()
		}
	}
}

func TestKillingLeavesWholeOutputs(t *testing.T) {
	w, random := cafe(t), rand.New(rand.NewPCG(6, 6))
	var versions, whole []string
	for _, word := range []string{"a", "b"} { // A large output takes a while to write.
		versions = append(versions, strings.Replace(w.read("CafeEng.gf"), "milk", strings.Repeat(word, 1<<20-1), 1))
	}
	for _, version := range versions {
		w.write("CafeEng.gf", version)
		w.run("grafter", "build")
		whole = append(whole, w.read("build/CafeEng.regulus"))
	}
	for round := range 12 {
		w.write("CafeEng.gf", versions[round%2])
		w.start("--json", "CafeEng.gf")
		// Reading all the while sees what a kill at any of those moments would leave.
		for end := time.Now().Add(time.Duration(random.IntN(300)) * time.Millisecond); time.Now().Before(end); {
			if !slices.Contains(whole, w.read("build/CafeEng.regulus")) {
				t.Fatal("a partial output was seen")
			}
		}
		w.do(w.process.Process.Kill())
		if _ = w.process.Wait(); !slices.Contains(whole, w.read("build/CafeEng.regulus")) {
			t.Fatal("a partial output was left")
		}
	}
}

func BenchmarkSaveToOutput(b *testing.B) {
	for _, c := range [][4]string{{"foods", "FoodsGer.gf", "LexFoodsGer.gf", `"Pizza`}, {"phrasebook", "PhrasebookEng.gf", "WordsEng.gf", `"pizza`}} {
		b.Run(c[1], func(b *testing.B) {
			w := &watching{TB: b, folder: grammartest.Folder(b, "")}
			w.do(os.CopyFS(w.folder, os.DirFS(grammartest.Corpus(b, "gf-contrib/"+c[0]))))
			w.start("--json", "--rgl", grammartest.Corpus(b, "gf-rgl"), c[1]).next()
			for b.Loop() {
				if w.edit(c[2], c[3], c[3]+"x"); !w.next().Outputs[0].Written {
					b.Fatal("nothing was written")
				}
			}
		})
	}
}
