package action

// This file starts a Bazel test. The test's executable is grafter itself under the name NAME.gf-test, so that it needs
// no shell. Its arguments lie beside it, in NAME.gf-params.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

const (
	testExtension   = ".gf-test"
	paramsExtension = ".gf-params"

	// rewriteFlag makes a format test mend its files.
	rewriteFlag = "--write"
)

// IsTest tells whether the name that the executable was started by is that of a Bazel test.
func IsTest(program string) bool {
	return strings.HasSuffix(strings.TrimSuffix(program, ".exe"), testExtension)
}

// RunTest runs the test that a program stands for, in its runfiles. It ignores the arguments that it does not know,
// since --test_arg is for all the tests of a run.
func RunTest(ctx context.Context, program string, args []string, log io.Writer) error {
	name := strings.TrimSuffix(strings.TrimSuffix(program, ".exe"), testExtension)
	params, err := readLines(name + paramsExtension)
	if err != nil {
		return fmt.Errorf("the arguments of the test are missing: %w", err)
	}
	r, err := parse(params)
	if err != nil {
		return UsageError{error: err}
	}
	if err := r.readTestEnvironment(args); err != nil {
		return err
	}

	root, remove, err := runfilesTree(program, filepath.Join(r.workspace, r.modules[0]))
	if err != nil {
		return err
	}
	defer remove()
	start, err := os.Getwd()
	if err != nil {
		return err
	}
	if err := os.Chdir(filepath.Join(root, r.workspace)); err != nil {
		return err
	}
	err = r.run(ctx, compiler.NewWorkspace().Snapshot(), log)

	// Windows cannot remove the working folder.
	return errors.Join(err, os.Chdir(start))
}

// readTestEnvironment takes the paths that Bazel chooses only as it starts the test.
func (r *request) readTestEnvironment(args []string) (err error) {
	if r.verb == "format" && slices.Contains(args, rewriteFlag) {
		r.rewriteRoot = os.Getenv("BUILD_WORKSPACE_DIRECTORY")
		if r.rewriteRoot == "" {
			return fmt.Errorf("%s needs bazel run, since a test may not change its sources", rewriteFlag)
		}
	}
	junitFile := os.Getenv("XML_OUTPUT_FILE")
	if junitFile != "" {
		r.junitFile, err = filepath.Abs(junitFile)
	}
	return err
}
