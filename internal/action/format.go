package action

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
)

// format fails if a module is not laid out as grafter fmt does it. One that fails does not hold up the others.
func (a *action) format(ctx context.Context) error {
	var outcome error
	for _, module := range a.modules {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := a.formatModule(module)
		if errors.Is(err, ErrFailed) {
			outcome = err
		} else if err != nil {
			return err
		}
	}
	return outcome
}

func (a *action) formatModule(module string) error {
	data, err := os.ReadFile(module)
	if err != nil {
		return err
	}
	formatted, err := compiler.FormatSource(module, data)
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		return a.fail(broken.Diagnostics)
	}
	if err != nil || bytes.Equal(formatted, data) {
		return err
	}

	if a.rewriteRoot != "" {
		return a.rewrite(module, data, formatted)
	}
	fmt.Fprintf(a.log,
		"%s:%d: error: the layout is not that of grafter fmt; to mend it, bazel run this test with -- %s\n",
		module, firstChangedLine(data, formatted), rewriteFlag)
	return ErrFailed
}

// rewrite replaces the source file that a module of the runfiles stands for.
func (a *action) rewrite(module string, data, formatted []byte) error {
	path := filepath.Join(a.rewriteRoot, module)
	current, err := os.ReadFile(path)
	if !filepath.IsLocal(module) || err != nil || !bytes.Equal(current, data) {
		fmt.Fprintf(a.log, "%s: error: it is not a source file of this workspace, so it cannot be rewritten\n", module)
		return ErrFailed
	}
	if err := output.Replace(path, formatted); err != nil {
		return err
	}
	fmt.Fprintf(a.log, "%s: rewritten\n", module)
	return nil
}

// firstChangedLine gives the number of the line in which two texts part.
func firstChangedLine(a, b []byte) int {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return 1 + bytes.Count(a[:same], []byte("\n"))
}
