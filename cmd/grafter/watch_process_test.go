package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// patience only bounds a test that has failed.
const patience = 30 * time.Second

// An event is one line of grafter watch --json.
type event struct {
	Event       string
	Changed     []string
	Failed      []string
	Errors      []string
	Diagnostics []compiler.Diagnostic
	Status      int
	Outputs     []struct {
		File        string
		Written     bool
		Rules       int
		RulesBefore *int
	}
}

// String gives the short form that tests expect: "[CHANGED...] failed[FAILED...] OUTPUT:WRITTEN...".
func (e event) String() string {
	text := fmt.Sprint(e.Changed, " failed", e.Failed)
	for _, o := range e.Outputs {
		text += fmt.Sprint(" ", o.File, ":", o.Written)
	}
	return filepath.ToSlash(text)
}

// A watchProcess is grafter watch at work in a fixture.
type watchProcess struct {
	fixture
	process *exec.Cmd
	lines   chan string
}

// watch starts the command, which is killed when the test ends.
func (f fixture) watch(args ...string) *watchProcess {
	// With no file events the command still works, but its first line is a notice that no test expects.
	isPolling := slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--poll") })
	if !isPolling {
		grammartest.Need(f, "file-events")
	}

	process := f.command("grafter", append([]string{"watch"}, args...)...)
	out, err := process.StdoutPipe()
	f.must(err)
	if !slices.Contains(args, "--json") {
		process.Stderr = process.Stdout
	}
	f.must(process.Start())
	f.Cleanup(func() { _ = process.Wait() }) // The test may have waited for it already.

	// The channel is large so that the command never waits for the test.
	w := &watchProcess{fixture: f, process: process, lines: make(chan string, 10_000)}
	go w.readLines(out)
	return w
}

func (w *watchProcess) readLines(out io.Reader) {
	reader := bufio.NewReader(out)
	for {
		line, err := reader.ReadString('\n')
		if err != nil {
			return
		}
		w.lines <- line
	}
}

func (w *watchProcess) nextLine() string {
	w.Helper()
	select {
	case line := <-w.lines:
		return line
	case <-time.After(patience):
		w.Fatal("the watcher says nothing")
		return ""
	}
}

func (w *watchProcess) expectLine(part string) {
	w.Helper()
	if line := w.nextLine(); !strings.Contains(line, part) {
		w.Errorf("got %s, want %s in it", line, part)
	}
}

func (w *watchProcess) nextEvent() event {
	w.Helper()
	var e event
	w.must(json.Unmarshal([]byte(w.nextLine()), &e))
	return e
}

// expect takes the next event, which must have a short form.
func (w *watchProcess) expect(want string) event {
	w.Helper()
	e := w.nextEvent()
	if e.String() != want {
		w.Fatalf("got %s, want %s; %v %v", e, want, e.Errors, e.Diagnostics)
	}
	return e
}
