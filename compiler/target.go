package compiler

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
	"github.com/grafter-gf/grafter/compiler/internal/stages"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/portable/index"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// A target is one file on its way through the stages. It belongs to one request.
type target struct {
	*Snapshot
	store   *modules.Store     // the snapshot's
	layouts *canonical.Layouts // the snapshot's
	ctx     context.Context
	options Options
	locator

	program    *modules.Program  // nil if the file cannot be read
	unreadable []Diagnostic      // about the files that cannot be read, in which no site can lie
	found      []diag.Diagnostic // what the stages have reported so far
	compiled   *compiledLanguage // nil unless the file is a PGF file
	plan       *feature.Plan     // nil unless the file is a concrete module that could be assembled
	// abridgement is nil unless the plan is only a part of the grammar, which stands in for the whole.
	abridgement *feature.Abridgement

	probabilities map[string]float64      // nil if no file gives any
	prepared      map[recipe]*cfg.Grammar // the context-free grammars made so far, which formats share
	// parsable is for judging witnesses. It is nil until it has been tried, and after that if the grammar is too large.
	parsable    *index.Grammar
	triedParser bool
}

func (s *Snapshot) newTarget(ctx context.Context, options Options) (*target, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	return &target{
		Snapshot: s,
		store:    s.state().Store(),
		layouts:  s.state().Layouts(),
		ctx:      ctx,
		options:  options,
		prepared: map[recipe]*cfg.Grammar{},
	}, nil
}

// open loads a source file with its imports. If it cannot be read, the target has a diagnostic and no program.
func (s *Snapshot) open(ctx context.Context, options Options, file string) (*target, error) {
	return s.openWith(ctx, options, file, s.state().Program)
}

// A loadFunc is one of the snapshot's ways to load a program.
type loadFunc func(ctx context.Context, file string, search modules.Search) (*modules.Program, error)

// openWith is open with a choice of how to load.
func (s *Snapshot) openWith(ctx context.Context, options Options, file string, load loadFunc) (*target, error) {
	t, err := s.newTarget(ctx, options)
	if err != nil {
		return nil, err
	}
	if IsPGF(file) {
		const message = "this needs the source of a grammar, and not its PGF"
		t.unreadable = []Diagnostic{atStart(file, diag.TypeMismatch, message)}
		return t, nil
	}
	program, err := load(ctx, file, options.search())
	if unreadable, ok := errors.AsType[*modules.ReadError](err); ok {
		t.reportUnreadable(file, unreadable)
		return t, nil
	}
	if err != nil {
		return nil, err
	}
	t.program = program
	t.locator = newLocator(program)
	t.found = loadingDiagnostics(program)
	return t, nil
}

// loadingDiagnostics gives what was found in parsing and linking a program. The library's warnings are
// left out, since the user cannot act on them.
func loadingDiagnostics(program *modules.Program) []diag.Diagnostic {
	found := slices.Clone(program.Diagnostics)
	for _, m := range program.Modules {
		for _, d := range slices.Concat(m.Syntax.Diagnostics, m.Diagnostics) {
			if !m.Library || d.Code.IsError() {
				found = append(found, d)
			}
		}
	}
	return found
}

// fresh gives a copy of a target that has found nothing, and may read more files.
func (t *target) fresh(ctx context.Context) *target {
	copied := *t
	copied.ctx = ctx
	copied.found = nil
	copied.files = maps.Clone(t.files)
	return &copied
}

func (t *target) reportUnreadable(file string, err *modules.ReadError) {
	t.unreadable = append(t.unreadable, atStart(file, err.Code(), err.Error()))
}

// diagnostics gives all that has been found so far, as the caller gets it.
func (t *target) diagnostics() []Diagnostic {
	return tidy(append(t.publish(t.withAdvice(t.found), t.options), t.unreadable...))
}

// progress gives the function to call after each step of a stage.
func (t *target) progress(stage string) func(total int) {
	return stages.Progress(t.options.Progress).Counter(t.main, stage)
}

func (t *target) isConcrete() bool { return stages.IsConcrete(t.main) }

// start gives the start category, with the site at which to report that there is no such category.
func (t *target) start() modules.Flag { return stages.Start(t.main, t.options.Start) }

// assemble makes the plan of a target that is a complete concrete module.
func (t *target) assemble() error {
	plan, found, err := t.state().Assemble(t.ctx, t.main, t.options.Start, t.options.Progress)
	t.plan = plan
	t.found = slices.Concat(t.found, found)
	return err
}

// requireConcrete reports a file that is no complete concrete module, and tells whether it is one.
func (t *target) requireConcrete() bool {
	if t.program == nil {
		return false
	}
	if t.isConcrete() {
		// An abstract that was not found has been reported already.
		return t.main.Abstract != nil
	}
	// A broken header has been reported too, and may hide the kind that was meant.
	if t.main.Syntax.BrokenHeader {
		return false
	}
	kind := string(t.main.Syntax.Kind)
	if t.main.Syntax.Kind == syntax.Concrete {
		kind = "incomplete"
	}
	t.found = append(t.found, diag.New(t.main.Site(), diag.TypeMismatch,
		"%s is %s, and this needs a complete concrete module", t.main.Name, kind))
	return false
}

// requireStart reports a start category that the grammar lacks, and tells whether it has it.
func (t *target) requireStart() bool {
	const mostListed = 8
	start := t.start()
	abstract := t.main.Abstract
	if abstract.Find(modules.Cat, start.Value) != nil {
		return true
	}

	categories := abstract.NamesOf(modules.Cat)
	nearest := suggest.Nearest(start.Value, categories)
	hint := suggest.Question(nearest)
	if nearest == "" {
		hint = "; choose one with --start or with flags startcat: " + diag.List(slices.Sorted(categories), mostListed)
	}
	d := diag.New(start.Site, diag.UnknownName,
		"the start category %s is not a category of %s%s", start.Value, abstract.Name, hint)

	// Only a flag spells the category. Otherwise the site is the module's name, which must stay.
	if start.Site != t.main.Site() {
		d.Replacement = nearest
	}
	t.found = append(t.found, d)
	return false
}
