package grammartest

import (
	"fmt"
	"os"
	"os/exec"
	"sync"
	"testing"
)

// IsWine tells that the tests were built to be run under Wine, by .ci/wine.
var IsWine bool

// Need skips the test unless all the needs are met, or fails it if CI is true. A need is a key of the table of probes.
func Need(tb testing.TB, needs ...string) {
	tb.Helper()
	for _, need := range needs {
		if err := Probe(need); err != nil {
			skipOrFail(tb, err)
		}
	}
}

// IsCI tells whether a need that is not met should fail a test, and not skip it.
func IsCI() bool {
	return os.Getenv("CI") == "true"
}

func skipOrFail(tb testing.TB, reason error) {
	tb.Helper()
	if IsCI() {
		tb.Fatal(reason)
	}
	tb.Skip(reason)
}

// A probeKey names one run of a probe. Another PATH may have other programs, and so gets another run.
type probeKey struct {
	need string
	path string
}

// probeResults maps a probeKey to a func() error that runs the probe the first time that it is called.
var probeResults sync.Map

// Probe tells why a need is not met, or gives nil. It panics on a need that has no probe, which is a mistake in the
// test and must not pass for a reason to skip.
func Probe(need string) error {
	probe, ok := probes[need]
	if !ok {
		panic(fmt.Sprintf("there is no probe for %q; add one to internal/grammartest/probes.go", need))
	}
	key := probeKey{need: need, path: os.Getenv("PATH")}
	once := sync.OnceValue(func() error { return runProbe(probe) })
	result, _ := probeResults.LoadOrStore(key, once)
	if err := result.(func() error)(); err != nil {
		return fmt.Errorf("the test needs %s: %w", need, err)
	}
	return nil
}

// Command prepares an outside program that the test needs. The program gets the same environment as in its probe, and
// is killed when the test ends.
func Command(tb testing.TB, program string, args ...string) *exec.Cmd {
	tb.Helper()
	Need(tb, program)
	command := exec.CommandContext(tb.Context(), program, args...)
	command.Env = Environment(tb.TempDir())
	return command
}

// Environment gives the variables for a program that a test runs. It leaves out the user's own settings and packages,
// so that a probe and its test see the same things, and a habit such as signing every commit breaks neither.
func Environment(home string) []string {
	variables := []string{"HOME=" + home, "GIT_CONFIG_NOSYSTEM=1"}
	for _, name := range []string{"PATH", "TMPDIR", "SYSTEMROOT", "GORACE", "GOCOVERDIR"} {
		if value, ok := os.LookupEnv(name); ok {
			variables = append(variables, name+"="+value)
		}
	}
	return variables
}

// EnterReadOnlyFolder makes a folder the working folder, and denies the test the right to make files in it.
//
// Root may write anywhere, so under root the whole process acts as another user until the test ends. The test must
// therefore use relative paths, and cannot be parallel. If writing is still possible, that is a need that is not met.
func EnterReadOnlyFolder(tb testing.TB, folder string) {
	tb.Helper()
	tb.Chdir(folder)
	if err := os.Chmod(folder, 0o555); err != nil {
		skipOrFail(tb, err)
	}
	tb.Cleanup(func() {
		if err := os.Chmod(folder, 0o755); err != nil {
			tb.Error(err)
		}
	})
	if err := dropRoot(tb); err != nil {
		skipOrFail(tb, fmt.Errorf("the test needs to act as a user who is not root: %w", err))
	}
	if err := os.WriteFile("probe", nil, 0o666); err == nil {
		skipOrFail(tb, fmt.Errorf("the test needs permissions to hold, but %s can still be written", folder))
	}
}
