package rebuild

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
)

// A target is a group of concrete modules that are built together.
type target struct {
	files   []string
	inputs  []compiler.Inputs // of each file
	isStale bool

	// What its last build gave.
	failed      bool
	diagnostics []compiler.Diagnostic
	outputNames []string
}

// build compiles a target and writes its outputs. After an error the target stays stale, so that the next round tries
// again. A grammar that does not compile is no such error, since only a change can mend it.
func (l *Loop) build(ctx context.Context, t *target) error {
	build, err := l.compile(ctx, t)
	if err != nil {
		return err
	}
	t.diagnostics = build.Diagnostics
	t.failed = build.Failed
	if l.Build != nil {
		t.isStale = false
		return nil
	}
	if err := l.claimNames(t, build.Outputs); err != nil {
		return err
	}

	var written []string
	if !build.Failed {
		written, err = output.Update(l.project.Output, build.Outputs)
		if err != nil {
			return err
		}
	}
	for _, o := range build.Outputs {
		path := filepath.Join(l.project.Output, o.Name)
		o.Data = nil
		l.record(Outcome{Path: path, Output: o, Written: slices.Contains(written, path)})
	}
	t.isStale = false
	return nil
}

// compile builds a target, or only checks it if it is a part of the project's other targets.
func (l *Loop) compile(ctx context.Context, t *target) (*compiler.Build, error) {
	snapshot, options := l.workspace.Snapshot(), l.project.Options
	if l.Build != nil {
		return l.Build(ctx, snapshot, t.files)
	}
	parts, err := snapshot.Parts(ctx, options, l.project.Targets...)
	if err != nil {
		return nil, err
	}
	if len(t.files) > 1 || !slices.Contains(parts, t.files[0]) {
		return snapshot.Build(ctx, options, l.project.Formats, t.files...)
	}
	found, err := snapshot.CheckDefinitions(ctx, options, t.files[0])
	return &compiler.Build{Diagnostics: found, Failed: options.Fails(found)}, err
}

// claimNames gives a target the names of its outputs, unless another target has one. The compiler cannot see such a
// clash, since it builds each target on its own.
func (l *Loop) claimNames(t *target, outputs []compiler.Output) error {
	t.outputNames = nil
	for _, o := range outputs {
		for _, other := range l.targets {
			if slices.Contains(other.outputNames, o.Name) {
				return fmt.Errorf("%s and %s would both write %s", other.files[0], t.files[0], o.Name)
			}
		}
		t.outputNames = append(t.outputNames, o.Name)
	}
	return nil
}

// record keeps an outcome for the next report, with the size that its output had at the last one.
func (l *Loop) record(outcome Outcome) {
	if before, ok := l.rules[outcome.Path]; ok {
		outcome.RulesBefore = &before
	}
	l.rules[outcome.Path] = outcome.Rules

	// A round that was cancelled may have built the same output. The user has not been told, so the two count as one.
	index := slices.IndexFunc(l.outcomes, func(earlier Outcome) bool { return earlier.Path == outcome.Path })
	if index >= 0 {
		earlier := l.outcomes[index]
		outcome.Written = outcome.Written || earlier.Written
		outcome.RulesBefore = earlier.RulesBefore
		l.outcomes = slices.Delete(l.outcomes, index, index+1)
	}
	l.outcomes = append(l.outcomes, outcome)
}
