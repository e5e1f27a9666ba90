package compiler

import (
	"context"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
)

// Check reports every diagnostic of some files and of the user's own modules that they import.
// A label file among the files is checked with the module that it is named after, or else with the others.
// A fault in a grammar, or a file that cannot be read, is a diagnostic and not an error.
func (s *Snapshot) Check(ctx context.Context, options Options, files ...string) ([]Diagnostic, error) {
	return s.checkEach(ctx, options, files, s.state().RebasedProgram, (*target).checkAndKeepPlan)
}

// CheckDefinitions is the first part of Check: it looks at each definition by itself, and not at the
// grammar as a whole. Check reuses its work. After an edit of some entries of a large module, it parses and checks
// only those and their users.
func (s *Snapshot) CheckDefinitions(ctx context.Context, options Options, files ...string) ([]Diagnostic, error) {
	return s.checkEach(ctx, options, files, s.state().PatchedProgram, (*target).checkDefinitions)
}

// checkEach runs a check on each of the files that can be read, and merges the diagnostics.
func (s *Snapshot) checkEach(
	ctx context.Context, options Options, files []string, load loadFunc, check func(*target) error,
) ([]Diagnostic, error) {
	requests, all := s.requestsFor(ctx, options, files)
	var checked checkedTargets
	for _, r := range requests {
		// Reading a PGF file checks all that can be wrong with it.
		if IsPGF(r.file) {
			_, problems := s.readPGF(r.file)
			all = append(all, problems...)
			continue
		}
		t, err := s.openWith(ctx, r.options, r.file, load)
		if err != nil {
			return nil, err
		}
		if t.program != nil {
			if err := check(t); err != nil {
				return nil, err
			}
		}
		all = append(all, t.diagnostics()...)
		checked.add(t)
	}
	contradictions, err := checked.contradictions(ctx, s, options, all)
	if err != nil {
		return nil, err
	}
	return Merge(all, contradictions), nil
}

// checkDefinitions checks each of the user's own definitions, and the label files.
func (t *target) checkDefinitions() error {
	found, err := concrete.CheckOwn(t.ctx, t.program, t.layouts, t.progress("checking"))
	t.found = append(t.found, found...)
	if err != nil {
		return err
	}
	t.store.NoteChecked(t.program)
	return t.checkLabels()
}

// check checks the definitions, and then analyses the grammar as a whole if the target is one.
func (t *target) check() error {
	if err := t.checkDefinitions(); err != nil {
		return err
	}
	if !t.isConcrete() || t.main.Abstract == nil {
		return nil
	}
	if err := t.assemble(); err != nil {
		return err
	}
	found, err := analysis.Run(t.ctx, t.plan, t.options.maxRules(), t.progress("analysing"))
	t.found = append(t.found, found...)
	return err
}

// checkAndKeepPlan leaves the plan in the snapshot, since an editor asks for the costs of lins after each check.
func (t *target) checkAndKeepPlan() error {
	if err := t.check(); err != nil {
		return err
	}
	if t.plan != nil {
		t.state().KeepPlan(t.main, t.options.Start, t.plan)
	}
	return nil
}
