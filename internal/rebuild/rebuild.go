// Package rebuild keeps the outputs of a project up to date while its files change.
//
// A target is a group of concrete modules that are built together. It is stale from when one of its inputs changes
// until it has been built again. A round builds the stale targets, and reports. A change cancels the round that is
// under way, so the last change always wins, and what the cancelled round had done is reported by the next.
package rebuild

import (
	"context"
	"slices"
	"time"

	"github.com/grafter-gf/grafter/compiler"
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
	// Build, if set, takes the place of compiling a target and writing its outputs. No two calls of it and of Done
	// overlap.
	Build func(ctx context.Context, snapshot *compiler.Snapshot, files []string) (*compiler.Build, error)

	// The rest needs no lock, since Run touches it only between rounds.
	workspace *compiler.Workspace
	rules     map[string]int // the size of each output when it was last built, by its path

	// These come from the settings.
	settingsPaths []string // where grafter.toml is looked for; nil when the settings must be read again
	settingsErr   error
	project       *project.Project
	targets       []*target

	// These gather what has happened since the last round that ran to its end.
	changed  []string
	outcomes []Outcome
}

// A Round is one rebuild.
type Round struct {
	// Changed are the paths that caused it. The first round has none.
	Changed []string
	// Outputs are those of the targets that were built.
	Outputs []Outcome
	// Diagnostics and Failed are of all the targets, as they now stand.
	Diagnostics []compiler.Diagnostic
	Failed      []string
	// Errors are faults that lie in no grammar, such as a full disk.
	Errors []error
	Time   time.Duration
}

// An Outcome tells what became of an output, whose Data it leaves out.
type Outcome struct {
	Path string
	compiler.Output
	// Written is false if the file had the same bytes already.
	Written bool
	// RulesBefore is nil the first time that the output is built.
	RulesBefore *int
}

// Run returns when the context ends.
func (l *Loop) Run(ctx context.Context) {
	l.workspace = compiler.NewWorkspace()
	l.rules = map[string]int{}
	for ctx.Err() == nil {
		changed := l.roundUntilChange(ctx)
		l.invalidate(changed)
		l.changed = append(l.changed, changed...)
		slices.Sort(l.changed)
		l.changed = slices.Compact(l.changed)
	}
}

// roundUntilChange starts a round, and gives the paths of the next change. By then the round has ended, if need be by
// being cancelled.
func (l *Loop) roundUntilChange(ctx context.Context) (changed []string) {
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
	return changed
}

func (l *Loop) round(ctx context.Context) {
	began := time.Now()
	r := Round{Changed: l.changed}
	if err := l.watchInputs(ctx); err != nil {
		r.Errors = append(r.Errors, err)
	}
	if l.settingsErr != nil {
		r.Errors = append(r.Errors, l.settingsErr)
	}

	for _, t := range l.targets {
		if t.isStale {
			if err := l.build(ctx, t); err != nil {
				r.Errors = append(r.Errors, err)
				t.failed = true
			}
		}
		// A target that was not built again still has its old diagnostics, which must not seem to be mended.
		r.Diagnostics = append(r.Diagnostics, t.diagnostics...)
		if t.failed {
			r.Failed = append(r.Failed, t.files...)
		}
	}

	// A cancelled round leaves its changes and its outcomes for the next to report.
	if ctx.Err() != nil {
		return
	}
	r.Outputs = l.outcomes
	r.Diagnostics = compiler.Merge(r.Diagnostics)
	r.Time = time.Since(began)
	l.changed = nil
	l.outcomes = nil
	l.Done(ctx, r)
	l.evict()
}

// evict forgets the files that no target imports any more.
func (l *Loop) evict() {
	// So many bytes of them may stay, such as the modules that were searched for an unknown name.
	const spare = 1 << 20
	var needed []string
	for _, t := range l.targets {
		needed = append(needed, t.files...)
	}
	l.workspace.Evict(spare, needed...)
}
