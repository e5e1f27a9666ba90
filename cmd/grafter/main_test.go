package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

var update = flag.Bool("update", false, "rewrite the expected files in the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"grafter": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		UpdateScripts: *update,
		Dir:           grammartest.Data(t, "cmd/grafter/testdata"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_DATA_HOME", filepath.Join(env.WorkDir, "data"))
			for _, folder := range []string{"examples", "editors/neovim", "editors/emacs"} {
				if err := os.CopyFS(filepath.Join(env.WorkDir, folder), os.DirFS(grammartest.Data(t, folder))); err != nil {
					return err
				}
			}
			return nil
		},
		// [missing:PROGRAM] holds if the program is not installed, which under CI is an error.
		Condition: func(condition string) (bool, error) {
			_, err := exec.LookPath(condition[len("missing:"):])
			if err != nil && os.Getenv("CI") == "true" {
				return false, err
			}
			return err != nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N ARGS... runs grafter, and expects that exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got := 0
				if exit, ok := errors.AsType[*exec.ExitError](ts.Exec("grafter", args[1:]...)); ok {
					got = exit.ExitCode()
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d", got)
				}
			},
			// remember NAME stores the first line of the last output in a variable.
			"remember": func(ts *testscript.TestScript, _ bool, args []string) {
				out := ts.ReadFile("stdout")
				ts.Setenv(args[0], out[:len(out)-1])
			},
		},
	})
}
