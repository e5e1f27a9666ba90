// Package action runs the compiler for the rules in bazel/, once or as a persistent worker.
//
// An action is one run, and its verb says what it does: build, link, validate, check, format or treebank. Its modules
// are the files that it works on, and its sources are all the files that they may import. A target of several languages
// has a build for each, which leaves a piece for link: a PGF file of that language. A report is the file in which build
// and link leave their warnings for validate.
//
// An action is hermetic: it reads only the files that its arguments name, consults no GF_LIB_PATH,
// grafter.toml or installed library, and puts no absolute path in what it writes.
package action

// The rules must name an action's files before it runs, so they have a copy of the compiler's table of formats.
//go:generate go test -run=TestRulesHaveTheTableOfFormats -update

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/ospath"
)

// ErrFailed ends an action whose reasons have been written to its log.
var ErrFailed = errors.New("the action failed")

// An action is a request that is being carried out.
type action struct {
	*request
	snapshot *compiler.Snapshot
	log      io.Writer
}

var verbs = map[string]func(*action, context.Context) error{
	"build":    (*action).build,
	"check":    (*action).check,
	"format":   (*action).format,
	"link":     (*action).link,
	"treebank": (*action).treebank,
	"validate": (*action).validate,
}

// Run does one action with nothing kept from another, and writes its diagnostics to log.
func Run(ctx context.Context, args []string, log io.Writer) error {
	r, err := parse(args)
	if err != nil {
		return UsageError{error: err}
	}
	return r.run(ctx, compiler.NewWorkspace().Snapshot(), log)
}

func (r *request) run(ctx context.Context, snapshot *compiler.Snapshot, log io.Writer) error {
	a := &action{request: r, snapshot: snapshot, log: log}
	return verbs[r.verb](a, ctx)
}

// sourcesRead gives the sources that some modules need, under the names that Bazel gave them.
func (a *action) sourcesRead(ctx context.Context, modules []string) ([]string, error) {
	isRead := map[string]bool{}
	for _, module := range modules {
		inputs, err := a.snapshot.Inputs(ctx, a.options, module)
		if err != nil {
			return nil, err
		}
		for _, file := range inputs.Files {
			isRead[file] = true
		}
	}

	// The compiler gives absolute paths.
	here := ospath.Absolute(".")
	isUnread := func(source string) bool {
		return !isRead[filepath.Join(here, source)] && !isRead[ospath.Normal(source)]
	}
	return slices.DeleteFunc(slices.Clone(a.options.Sources), isUnread), nil
}

// listUnused tells Bazel which sources may change without changing the result, given the modules that were opened.
// A source that comes or goes changes the arguments, so Bazel needs no word of the files that were looked for in vain.
func (a *action) listUnused(ctx context.Context, modules []string) error {
	if a.unusedFile == "" {
		return nil
	}
	read, err := a.sourcesRead(ctx, modules)
	if err != nil {
		return err
	}
	var list strings.Builder
	for _, source := range a.options.Sources {
		if !slices.Contains(read, source) {
			list.WriteString(source + "\n")
		}
	}
	return os.WriteFile(a.unusedFile, []byte(list.String()), 0o666)
}
