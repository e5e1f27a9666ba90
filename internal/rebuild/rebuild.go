// Package rebuild keeps the outputs of a project up to date while its files change.
package rebuild

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/watcher"
)

// A Loop builds a project, and again after each change.
type Loop struct {
	// Settings reads the project, whose file is looked for from the folder Home.
	Settings func() (*project.Project, error)
	Home     string
	Watcher  *watcher.Watcher
	// Done is called after each round that ran to its end. Its context ends at the next change.
	Done func(ctx context.Context, r Round)

	workspace *compiler.Workspace
	places    []string // of the project's file
	project   *project.Project
	problem   error // with the settings
	targets   []*target
	rules     map[string]int // in each output that has been built
	changed   []string       // since the last round that ran to its end
	outcomes  []Outcome      // likewise
}

type target struct {
	files       []string
	inputs      []compiler.Inputs
	isStale     bool
	failed      bool
	diagnostics []compiler.Diagnostic
	outputs     []string
}

// A Round is one rebuild.
type Round struct {
	Changed []string // none in the first
	// Outputs are those of the targets that were built.
	Outputs []Outcome
	// Diagnostics and Failed are of all the targets, as they now stand.
	Diagnostics []compiler.Diagnostic
	Failed      []string
	// Errors are faults that lie in no grammar, such as a full disk.
	Errors []error
	Time   time.Duration
}

// An Outcome tells what became of an output.
type Outcome struct {
	Path string
	compiler.Output
	Written     bool // false if its bytes were the same
	RulesBefore *int
}

// Run returns when the context ends.
func (l *Loop) Run(ctx context.Context) {
	l.workspace, l.rules = compiler.NewWorkspace(), map[string]int{}
	for changed := []string(nil); ctx.Err() == nil; {
		l.invalidate(changed)
		l.changed = slices.Compact(slices.Sorted(slices.Values(append(l.changed, changed...))))
		roundCtx, cancel := context.WithCancel(ctx)
		ended := make(chan struct{})
		go func() {
			defer close(ended)
			l.round(roundCtx)
		}()
		select {
		case changed = <-l.Watcher.Changes():
		case <-ctx.Done():
		}
		cancel()
		<-ended
	}
}

func (l *Loop) invalidate(paths []string) {
	l.workspace.Changed(paths...)
	if slices.ContainsFunc(paths, func(path string) bool { return slices.Contains(l.places, path) }) {
		l.places = nil
	}
	for _, t := range l.targets {
		t.isStale = t.isStale || slices.ContainsFunc(t.inputs, func(in compiler.Inputs) bool { return in.Include(paths...) })
	}
}

// follow watches all that the targets read. What was read before it was watched is read again.
func (l *Loop) follow(ctx context.Context) error {
	for {
		if l.places == nil {
			l.configure()
		}
		paths := slices.Clone(l.places)
		for _, t := range l.targets {
			for i, file := range t.files {
				if t.isStale {
					in, err := l.workspace.Snapshot().Inputs(ctx, l.project.Options, file)
					if err != nil {
						return err
					}
					t.inputs[i] = in
				}
				paths = append(paths, t.inputs[i].Paths()...)
			}
		}
		fresh := l.Watcher.Watch(paths)
		if fresh == nil {
			return nil
		}
		l.invalidate(fresh)
	}
}

func (l *Loop) configure() {
	l.places, l.targets = project.Places(l.Home), nil
	if l.project, l.problem = l.Settings(); l.problem != nil {
		return
	}
	for _, files := range l.project.Groups() {
		l.targets = append(l.targets, &target{files: files, inputs: make([]compiler.Inputs, len(files)), isStale: true})
	}
}

func (l *Loop) round(ctx context.Context) {
	began, r := time.Now(), Round{Changed: l.changed}
	for _, err := range []error{l.follow(ctx), l.problem} {
		if err != nil {
			r.Errors = append(r.Errors, err)
		}
	}
	for _, t := range l.targets {
		if t.isStale {
			if err := l.build(ctx, t); err != nil {
				r.Errors, t.failed = append(r.Errors, err), true
			}
		}
		if r.Diagnostics = append(r.Diagnostics, t.diagnostics...); t.failed {
			r.Failed = append(r.Failed, t.files...)
		}
	}
	if ctx.Err() == nil {
		r.Outputs, r.Diagnostics, r.Time = l.outcomes, compiler.Merge(r.Diagnostics), time.Since(began)
		l.changed, l.outcomes = nil, nil
		l.Done(ctx, r)
	}
}

// build leaves the target stale if it gives an error, so that the next round tries again.
func (l *Loop) build(ctx context.Context, t *target) error {
	build, err := l.workspace.Snapshot().Build(ctx, l.project.Options, l.project.Formats, t.files...)
	if err != nil {
		return err
	}
	t.diagnostics, t.failed, t.outputs = build.Diagnostics, build.Failed, nil
	for _, o := range build.Outputs {
		if at := slices.IndexFunc(l.targets, func(other *target) bool { return slices.Contains(other.outputs, o.Name) }); at >= 0 {
			return fmt.Errorf("%s and %s would both write %s", l.targets[at].files[0], t.files[0], o.Name)
		}
		t.outputs = append(t.outputs, o.Name)
	}
	var written []string
	if !build.Failed {
		if written, err = output.Update(l.project.Output, build.Outputs); err != nil {
			return err
		}
	}
	for _, o := range build.Outputs {
		outcome := Outcome{Path: filepath.Join(l.project.Output, o.Name), Output: o}
		outcome.Written, outcome.Data = slices.Contains(written, outcome.Path), nil
		if before, ok := l.rules[outcome.Path]; ok {
			outcome.RulesBefore = &before
		}
		// A round that was cut short may have written it already.
		if at := slices.IndexFunc(l.outcomes, func(earlier Outcome) bool { return earlier.Path == outcome.Path }); at >= 0 {
			outcome.Written, outcome.RulesBefore = outcome.Written || l.outcomes[at].Written, l.outcomes[at].RulesBefore
			l.outcomes = slices.Delete(l.outcomes, at, at+1)
		}
		l.rules[outcome.Path], l.outcomes = o.Rules, append(l.outcomes, outcome)
	}
	t.isStale = false
	return nil
}
