package main

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// fails runs a shell command, which must end with status 1 and a message.
func (b bench) fails(script, message string) {
	b.Helper()
	out, err := b.command("sh", "-c", script).CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 || !strings.Contains(string(out), message) {
		b.Errorf("%s: %v\n%s", script, err, out)
	}
}

// outputs gives the name and the text of everything in a folder, hidden files too.
func (b bench) outputs(folder string) string {
	entries, err := os.ReadDir(filepath.Join(b.folder, folder))
	if err != nil {
		b.Fatal(err)
	}
	var all strings.Builder
	for _, entry := range entries {
		all.WriteString(entry.Name() + "\n" + b.read(filepath.Join(folder, entry.Name())))
	}
	return all.String()
}

func TestFailedWritesKeepTheLastOutputs(t *testing.T) {
	b := newBench(t)
	b.run("grafter", "build", "-fjsgf,regulus")
	before := b.outputs("build")
	b.write("CafeEng.gf", strings.Replace(b.read("CafeEng.gf"), "milk", "cream", 1))
	// A limit on the size of files stands for a disk that fills up after the first output.
	b.fails("ulimit -f 2 && grafter build -fjsgf,regulus", "cannot write")
	b.fails("grafter build -o Cafe.gf/build", "cannot write Cafe.gf/build")
	if os.Geteuid() != 0 { // Root may write anywhere.
		b.fails("chmod a-w build && trap 'chmod u+w build' EXIT && grafter build", "permission denied")
	}
	if after := b.outputs("build"); after != before {
		t.Errorf("the outputs are now:\n%s", after)
	}
}

func TestFullStandardOutputIsAnError(t *testing.T) {
	b := newBench(t)
	b.require("/dev/full")
	for _, args := range []string{"linearize CafeEng.gf One", "parse CafeEng.gf 'a soda please'", "generate --all CafeEng.gf", "explain CafeEng.gf Some",
		"deps CafeEng.gf One", "deps -f svg CafeEng.gf One", "test", "version", "check --json --max-rules 1"} {
		b.fails("grafter "+args+" >/dev/full", "no space left")
	}
}

func TestClosedPipeEndsTheCommand(t *testing.T) {
	b := newBench(t)
	var messages strings.Builder
	command := b.command("grafter", "generate", "-n", "2000000000", "CafeEng.gf")
	command.Stderr = &messages
	pipe, err := command.StdoutPipe()
	if err = errors.Join(err, command.Start()); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(pipe).ReadString('\n'); errors.Join(err, pipe.Close()) != nil {
		t.Fatal(err)
	}
	if err := command.Wait(); err == nil || strings.Contains(messages.String(), "goroutine") {
		t.Errorf("%v\n%s", err, messages.String())
	}
}

// The cache's folder is damaged too, which cannot matter while there is no cache.
func TestBuildsAtOnceLeaveWholeOutputs(t *testing.T) {
	b := newBench(t)
	b.write("cache/index", "\x00damaged")
	b.run("grafter", "build", "-fregulus,jsgf,pgf", "-oalone")
	ended := make(chan error)
	for range 8 {
		command := b.command("grafter", "build", "-fregulus,jsgf,pgf", "-oshared/new")
		command.Env = append(os.Environ(), "GRAFTER_CACHE=cache")
		go func() { ended <- command.Run() }()
	}
	var err error
	for range 8 {
		err = errors.Join(err, <-ended)
	}
	if err != nil || b.outputs("shared/new") != b.outputs("alone") {
		t.Errorf("%v\n%s", err, b.outputs("shared/new"))
	}
}
