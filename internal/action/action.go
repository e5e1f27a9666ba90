// Package action runs the compiler for the rules in bazel/, once or as a persistent worker.
//
// An action is hermetic: it reads only the files that its arguments name, consults no environment
// variable, grafter.toml or installed library, and puts no absolute path in what it writes.
package action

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

// ErrFailed ends an action whose reasons have been written to its log.
var ErrFailed = errors.New("the action failed")

// An action is a request on its way.
type action struct {
	*request
	snapshot *compiler.Snapshot
	log      io.Writer
}

var verbs = map[string]func(*action, context.Context) error{
	"build":    (*action).build,
	"check":    (*action).check,
	"treebank": (*action).treebank,
	"validate": (*action).validate,
}

// Run does one action with nothing kept from another, and writes its diagnostics to log.
func Run(ctx context.Context, args []string, log io.Writer) error {
	r, err := parse(args)
	if err != nil {
		return UsageError{err}
	}
	return r.run(ctx, compiler.NewWorkspace().Snapshot(), log)
}

func (r *request) run(ctx context.Context, snapshot *compiler.Snapshot, log io.Writer) error {
	return verbs[r.verb](&action{r, snapshot, log}, ctx)
}

func (a *action) check(ctx context.Context) error {
	diagnostics, err := a.snapshot.Check(ctx, a.options, a.modules...)
	if err != nil {
		return err
	}
	if err := a.judge(a.reportOf(diagnostics)); err != nil {
		return err
	}
	if err := a.runCases(ctx); err != nil {
		return err
	}
	return a.listUnused(ctx)
}

// build fails on errors only. It leaves warnings in a report for validate, so that nothing is
// compiled twice, and nothing that uses the outputs waits for the verdict.
func (a *action) build(ctx context.Context) error {
	if err := a.options.CheckFormats(a.formats); err != nil {
		return err
	}
	build, err := a.snapshot.Build(ctx, a.options, a.formats, a.modules...)
	if err != nil {
		return err
	}
	found := a.reportOf(build.Diagnostics)
	if build.Failed {
		fmt.Fprint(a.log, found.Text)
		return ErrFailed
	}
	if err := a.writeOutputs(build.Outputs); err != nil {
		return err
	}
	if err := found.write(a.report); err != nil {
		return err
	}
	return a.listUnused(ctx)
}

// validate shows the report of a build, and writes its outputs, empty, if the report passes.
func (a *action) validate(context.Context) error {
	found, err := readReport(a.report)
	if err != nil {
		return err
	}
	if err := a.judge(found); err != nil {
		return err
	}
	for _, path := range a.outputs {
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (a *action) judge(found report) error {
	fmt.Fprint(a.log, found.Text)
	switch {
	case found.Errors > 0:
		return ErrFailed
	case found.Warnings > 0 && a.werror:
		fmt.Fprintln(a.log, "Warnings are errors, since the target has werror = True.")
		return ErrFailed
	}
	return nil
}

// writeOutputs refuses any set of files but the one that Bazel was promised.
func (a *action) writeOutputs(outputs []compiler.Output) error {
	paths, made, declared := map[string]string{}, []string{}, []string{}
	for _, path := range a.outputs {
		paths[filepath.Base(path)], declared = path, append(declared, filepath.Base(path))
	}
	for _, o := range outputs {
		made = append(made, o.Name)
	}
	slices.Sort(made)
	slices.Sort(declared)
	if !slices.Equal(made, declared) {
		return fmt.Errorf("the grammar gives %s, but the target declares %s; if it sets abstract, that must be the name of the abstract module",
			strings.Join(made, ", "), strings.Join(declared, ", "))
	}
	for _, o := range outputs {
		if err := os.WriteFile(paths[o.Name], o.Data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// listUnused tells Bazel which sources may change without changing the result. A source that comes
// or goes changes the arguments, so Bazel needs no word of the files that were looked for in vain.
func (a *action) listUnused(ctx context.Context) error {
	if a.unused == "" {
		return nil
	}
	read := map[string]bool{}
	for _, module := range a.modules {
		inputs, err := a.snapshot.Inputs(ctx, a.options, module)
		if err != nil {
			return err
		}
		for _, file := range inputs.Files {
			read[file] = true
		}
	}
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	var list strings.Builder
	for _, source := range a.options.Sources {
		if !read[filepath.Join(here, source)] && !read[source] {
			list.WriteString(source + "\n")
		}
	}
	return os.WriteFile(a.unused, []byte(list.String()), 0o666)
}
