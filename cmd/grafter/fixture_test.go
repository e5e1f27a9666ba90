package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/output"
)

// A fixture is a folder in which a test runs grafter and other programs.
type fixture struct {
	testing.TB
	folder string
}

func newFixture(tb testing.TB) fixture {
	return fixture{TB: tb, folder: grammartest.Folder(tb, "")}
}

// newCafe gives a copy of the example project, without what an earlier build may have left in it.
func newCafe(tb testing.TB) fixture {
	f := newFixture(tb)
	f.copyIn(grammartest.Data(tb, "examples/cafe"), ".")
	f.must(os.RemoveAll(f.at("build")))
	return f
}

func (f fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f fixture) at(name string) string {
	return filepath.Join(f.folder, name)
}

func (f fixture) copyIn(folder, place string) {
	f.must(os.CopyFS(f.at(place), os.DirFS(folder)))
}

func (f fixture) read(name string) string {
	return grammartest.Read(f, f.at(name))
}

func (f fixture) write(name, text string) {
	grammartest.Write(f, f.at(name), text)
}

// edit replaces the first occurrence of a text in a file. It saves by renaming, so that a watcher sees one change.
func (f fixture) edit(name, old, replacement string) {
	f.Helper()
	text := f.read(name)
	if !strings.Contains(text, old) {
		f.Fatalf("%s does not have %q", name, old)
	}
	f.write(".saving", strings.Replace(text, old, replacement, 1))
	f.must(output.Rename(f.at(".saving"), f.at(name)))
}

// command prepares a program to run in the folder. Any but grafter is a need, without which the test is skipped.
func (f fixture) command(program string, args ...string) *exec.Cmd {
	f.Helper()
	var command *exec.Cmd
	if program == "grafter" {
		command = exec.CommandContext(f.Context(), program, args...)
		command.Env = grammartest.Environment(f.folder)
	} else {
		command = grammartest.Command(f, program, args...)
	}
	command.Dir = f.folder
	return command
}

// run gives a program's output. It also fails on the word ERROR in its messages, after which Sphinx goes on.
func (f fixture) run(program string, args ...string) string {
	f.Helper()
	var messages strings.Builder
	command := f.command(program, args...)
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil || strings.Contains(messages.String(), "ERROR") {
		f.Fatalf("%s %v: %v\n%s", program, args, err, messages.String())
	}
	return strings.TrimSpace(string(out))
}

// shell runs a line of sh, and gives all that it prints.
func (f fixture) shell(line string) (string, error) {
	f.Helper()
	out, err := f.command("sh", "-c", line).CombinedOutput()
	return string(out), err
}

// randomSentences gives some sentences of a grammar, each with its tree.
func (f fixture) randomSentences(file string, count int) map[string]string {
	out := f.run("grafter", "generate", "--seed=3", "--depth=6", "-n", fmt.Sprint(count), file)
	trees := map[string]string{}
	for line := range strings.Lines(out) {
		tree, text, _ := strings.Cut(strings.TrimSpace(line), "\t")
		trees[text] = tree
	}
	return trees
}
