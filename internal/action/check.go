package action

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/expect"
)

// check reports the diagnostics of the modules, and if they pass, runs their test files.
func (a *action) check(ctx context.Context) error {
	diagnostics, err := a.snapshot.Check(ctx, a.options, a.modules...)
	if err != nil {
		return err
	}
	if err := a.enforce(diagnostics); err != nil {
		return err
	}
	if a.testFiles != nil {
		results, err := a.runTests(ctx)
		if err != nil {
			return err
		}
		if err := a.reportTests(results); err != nil {
			return err
		}
	}
	return a.listUnused(ctx, a.modules)
}

// runTests runs the files of grafter test. The modules are the languages of a file that names none, and if one of them
// is a PGF file, of every file.
func (a *action) runTests(ctx context.Context) ([]expect.Result, error) {
	var all []expect.Result
	runner := &expect.Runner{Snapshot: a.snapshot, Options: a.options, Grammars: a.modules}
	if slices.ContainsFunc(a.modules, compiler.IsPGF) {
		runner.Replacements = a.modules
	}
	for _, path := range a.testFiles {
		file, err := expect.Read(path)
		if err != nil {
			return nil, err
		}
		results, err := runner.Run(ctx, file)
		if err != nil {
			return nil, err
		}
		all = append(all, results...)
	}

	// A misspelt language would leave out every test, which must not pass for success.
	for _, name := range a.options.Languages {
		isInLanguage := func(r expect.Result) bool { return strings.HasSuffix(r.Language, name) }
		if expect.Failures(all) == 0 && !slices.ContainsFunc(all, isInLanguage) {
			return nil, fmt.Errorf("no test is in the language %s", name)
		}
	}
	return all, nil
}

// reportTests writes results to the log and to the JUnit file, and fails if any of them did.
func (a *action) reportTests(results []expect.Result) error {
	relative := relativePaths()
	for i := range results {
		results[i].Message = relative.Replace(results[i].Message)
	}
	fmt.Fprint(a.log, expect.Text(results))
	if a.junitFile != "" {
		data, err := expect.JUnit(results)
		if err != nil {
			return err
		}
		if err := os.WriteFile(a.junitFile, data, 0o666); err != nil {
			return err
		}
	}
	if expect.Failures(results) > 0 {
		return ErrFailed
	}
	return nil
}
