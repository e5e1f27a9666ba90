package action

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// build fails on errors only. It leaves warnings in a report for validate, so that nothing is
// compiled twice, and nothing that uses the outputs waits for the verdict.
func (a *action) build(ctx context.Context) error {
	if err := a.options.CheckFormats(a.formats); err != nil {
		return err
	}
	found, err := a.describeModule(ctx)
	if err != nil {
		return err
	}
	if found.IsPart {
		err = a.checkPart(ctx, &found)
	} else {
		err = a.compile(ctx, &found, a.modules)
	}
	if err != nil {
		return err
	}

	found.Read, err = a.sourcesRead(ctx, a.modules)
	if err != nil {
		return err
	}
	if err := found.write(a.reportFile); err != nil {
		return err
	}
	return a.listUnused(ctx, a.modules)
}

// describeModule starts the report with what link and validate must know of one source among several.
func (a *action) describeModule(ctx context.Context) (report, error) {
	if compiler.IsPGF(a.modules[0]) {
		return report{Piece: a.pieceFile}, nil
	}
	found := report{Module: a.modules[0], Piece: a.pieceFile}
	if a.abstract == "" {
		return found, nil
	}
	source, err := a.snapshot.Source(ctx, a.options, found.Module)
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		return found, a.fail(broken.Diagnostics)
	}
	if err != nil {
		return found, err
	}

	modules := source.Modules()
	main := modules[len(modules)-1]
	if main.Kind == "concrete" && !main.Incomplete {
		found.Abstract = main.Of
	}
	found.IsPart = found.Abstract != a.abstract
	return found, nil
}

// checkPart checks a source that is no language of the target, as grafter build does. Its piece is empty.
func (a *action) checkPart(ctx context.Context, found *report) error {
	diagnostics, err := a.snapshot.CheckDefinitions(ctx, a.options, a.modules...)
	if err != nil {
		return err
	}
	if a.options.Fails(diagnostics) {
		return a.fail(diagnostics)
	}
	found.Diagnostics = stored(diagnostics)
	return os.WriteFile(a.pieceFile, nil, 0o666)
}

// compile writes the outputs of some files, and puts their warnings in a report.
func (a *action) compile(ctx context.Context, found *report, files []string) error {
	build, err := a.snapshot.Build(ctx, a.options, a.formats, files...)
	if err != nil {
		return err
	}
	if build.Failed {
		return a.fail(build.Diagnostics)
	}
	found.Diagnostics = stored(build.Diagnostics)
	return a.writeOutputs(build.Outputs)
}

// writeOutputs refuses any set of files but the one that Bazel was promised.
func (a *action) writeOutputs(outputs []compiler.Output) error {
	var declared []string
	paths := map[string]string{}
	for _, path := range a.outputs {
		name := filepath.Base(path)
		declared = append(declared, name)
		paths[name] = path
	}
	var made []string
	for _, o := range outputs {
		made = append(made, o.Name)
	}

	// The rules cannot read a grammar, so they can get wrong the names that are not those of its files.
	slices.Sort(made)
	slices.Sort(declared)
	if !slices.Equal(made, declared) {
		return fmt.Errorf("the grammar gives %s, but the target declares %s; "+
			"abstract must be the name of the abstract module, and languages must be full names",
			strings.Join(made, ", "), strings.Join(declared, ", "))
	}

	for _, o := range outputs {
		if err := os.WriteFile(paths[o.Name], o.Data, 0o666); err != nil {
			return err
		}
	}
	return nil
}
