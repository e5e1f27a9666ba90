package stages

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/bnf"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/compiler/internal/unification/reduce"
)

// A Snapshot is safe for concurrent use. Its fields must stay unexported, since compiler.Snapshot has them too.
type Snapshot struct {
	files    Files
	store    *modules.Store
	compiled sync.Map // by its path, the function that reads a PGF file once
	layouts  *canonical.Layouts

	mu    sync.Mutex
	plans map[planKey]*feature.Plan // those that have been kept for Plan
}

// A planKey is all that a plan depends on.
type planKey struct {
	main  *modules.Module
	start string // the start category that was asked for, or ""
}

// New makes a snapshot that has read nothing.
func New(files Files) *Snapshot {
	return withStore(files, modules.NewStore(files))
}

// Next makes the snapshot that follows an edit. It shares with s what was read from the paths that are not stale.
func (s *Snapshot) Next(files Files, isStale func(path string) bool) *Snapshot {
	return withStore(files, s.store.Next(files, isStale))
}

// Evict makes a snapshot that has forgotten all but some files and their imports. It gives s itself if the others
// are source files, and are together no larger than spare bytes.
func (s *Snapshot) Evict(needed []string, spare int) *Snapshot {
	needed = absolutes(needed)
	store := s.store.Evict(needed, spare)
	next := withStore(s.files, cmp.Or(store, s.store))

	hasDropped := store != nil
	for path, read := range s.compiled.Range {
		if slices.Contains(needed, path.(string)) {
			next.compiled.Store(path, read)
		} else {
			hasDropped = true
		}
	}
	if !hasDropped {
		return s
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	for key, plan := range s.plans {
		if next.store.Has(key.main) {
			next.plans[key] = plan
		}
	}
	return next
}

func withStore(files Files, store *modules.Store) *Snapshot {
	return &Snapshot{files: files, store: store, layouts: &canonical.Layouts{}, plans: map[planKey]*feature.Plan{}}
}

// Store gives the files that have been read, and the modules that have been linked.
func (s *Snapshot) Store() *modules.Store { return s.store }

// Layouts gives the layouts of the linearization types that have been met.
func (s *Snapshot) Layouts() *canonical.Layouts { return s.layouts }

// Syntax parses one file, and reads none of its imports. A BNF file gives no judgements, since it has none in its text.
func (s *Snapshot) Syntax(file string) (*syntax.Module, error) {
	if bnf.Is(file) {
		return s.store.Plain(Absolute(file))
	}
	return s.store.Parse(Absolute(file))
}

// Program loads a file with all that it imports. The search must have come from AbsoluteSearch.
// The error is a *modules.ReadError if the file itself cannot be read.
func (s *Snapshot) Program(ctx context.Context, file string, search modules.Search) (*modules.Program, error) {
	return s.store.Load(ctx, Absolute(file), search)
}

// PatchedProgram is Program for a caller that will only check it. It is quick after an edit of a lexicon.
func (s *Snapshot) PatchedProgram(ctx context.Context, file string, search modules.Search) (*modules.Program, error) {
	return s.store.LoadPatched(ctx, Absolute(file), search)
}

// RebasedProgram is PatchedProgram for a caller that can wait. Once the edits have piled up it loads the whole
// text, so that later patches start from there and stay small.
func (s *Snapshot) RebasedProgram(ctx context.Context, file string, search modules.Search) (*modules.Program, error) {
	program, err := s.PatchedProgram(ctx, file, search)
	if err == nil && program.IsFarFromBase() {
		return s.Program(ctx, file, search)
	}
	return program, err
}

// IsConcrete tells whether a module is a complete concrete one, and so neither a resource nor a functor.
func IsConcrete(m *modules.Module) bool {
	return m.Syntax.Kind == syntax.Concrete && !m.Syntax.Incomplete
}

// Start gives the start category of a concrete module: the one that was asked for, or else that of its flags.
func Start(main *modules.Module, asked string) modules.Flag {
	if asked != "" {
		return modules.Flag{Value: asked, Site: main.Site()}
	}
	return concrete.Start(main)
}

// Assemble takes a complete concrete module through the stages up to its plan, and gives what they found
// on the way. The plan is new, and the caller's own.
func (s *Snapshot) Assemble(
	ctx context.Context, main *modules.Module, start string, progress Progress,
) (*feature.Plan, []diag.Diagnostic, error) {
	grammar, err := concrete.Assemble(ctx, main, s.layouts, progress.Counter(main, "evaluating"))
	if err != nil {
		return nil, nil, err
	}
	return PlanOf(ctx, grammar, Start(main, start).Value)
}

// PlanOf is the part of Assemble that starts from the canonical terms.
func PlanOf(ctx context.Context, grammar *concrete.Grammar, start string) (*feature.Plan, []diag.Diagnostic, error) {
	reduced, err := reduce.New(ctx, grammar)
	if err != nil {
		return nil, nil, err
	}
	found := slices.Concat(grammar.Diagnostics, reduced.Diagnostics)
	plan, err := feature.NewPlan(ctx, reduced, grammar.Category(start))
	return plan, found, err
}

// KeepPlan lets Plan answer with one that Assemble has made. From then on it is shared, and must not be converted.
func (s *Snapshot) KeepPlan(main *modules.Module, start string, plan *feature.Plan) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.plans[planKey{main: main, start: start}] = plan
}

// Plan gives the shared plan of a module, which must not be converted. It is nil unless the module is a
// complete concrete one whose abstract was found.
func (s *Snapshot) Plan(
	ctx context.Context, main *modules.Module, start string, progress Progress,
) (*feature.Plan, error) {
	if !IsConcrete(main) || main.Abstract == nil {
		return nil, nil
	}
	s.mu.Lock()
	kept := s.plans[planKey{main: main, start: start}]
	s.mu.Unlock()
	if kept != nil {
		return kept, nil
	}

	// The lock is not held meanwhile, so two callers may both assemble. Their plans are alike.
	plan, _, err := s.Assemble(ctx, main, start, progress)
	if err != nil {
		return nil, err
	}
	s.KeepPlan(main, start, plan)
	return plan, nil
}

// Progress is told how many of the steps of a stage are done. It may be nil.
type Progress func(stage string, done, total int)

// Counter gives the function that a stage calls after each of its steps, from whichever goroutine.
func (p Progress) Counter(main *modules.Module, stage string) func(total int) {
	if p == nil {
		return func(int) {}
	}
	var done atomic.Int64
	title := fmt.Sprintf("%s: %s", main.Name, stage)
	return func(total int) {
		// The steps of a lexicon are so small that to tell of each would slow it down.
		const fewSteps, stride = 4096, 256
		count := int(done.Add(1))
		if total <= fewSteps || count%stride == 0 || count == total {
			p(title, count, total)
		}
	}
}
