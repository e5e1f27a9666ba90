package lsp

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"

	"github.com/grafter-gf/grafter/compiler"
)

const (
	// errorsFirstAfter is how long the analyses may hold back the errors.
	errorsFirstAfter = 100 * time.Millisecond
	// slowCheck is the time above which a root counts as slow.
	slowCheck = 25 * time.Millisecond
	// typingPause is how long after a change slow work waits, since the next key would only cancel it.
	typingPause = 250 * time.Millisecond
)

// A diagnoser keeps the diagnostics up to date. They are those of `grafter check` on each root, as far as they
// concern the user's work. It runs in one goroutine.
type diagnoser struct {
	*server
	results      map[string]*result // by the paths of their roots
	lastSettings *settings          // those that the last round saw
	needed       []string           // the files that stay in memory, with their imports
	isOverfull   bool               // some root that is not needed has been checked or dropped since the last eviction
	hasEvicted   bool               // since the server was last idle
	leftOut      map[string]bool    // the open files of which the user knows that not all their users are checked
}

// A round is one pass over the roots.
type round struct {
	*diagnoser
	ctx        context.Context // ends at the next change
	st         *state
	quietSince time.Time // when the round began, or else when the user was told of the edit
	lastEdited string
	plan       rootPlan
	progress   *progress
}

// diagnose runs a round each time that one is due, until the server ends.
func (s *server) diagnose() {
	d := &diagnoser{server: s, results: map[string]*result{}}
	idle := time.NewTimer(s.limits.idle)
	defer idle.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-s.wake:
			d.runRound()
			idle.Reset(s.limits.idle)
		case <-s.answered:
			idle.Reset(s.limits.idle)
		case <-idle.C:
			d.evictWhenIdle()
		}
	}
}

// runRound takes in what has changed, and runs one round. A round that an edit cancels has not failed.
func (d *diagnoser) runRound() {
	ctx, cancel := context.WithCancel(d.ctx)
	defer cancel()
	r := &round{diagnoser: d, ctx: ctx, quietSince: time.Now()}

	// All this is one step, so that each change either is in the state or cancels the round.
	d.mu.Lock()
	r.st = d.captureLocked()
	r.lastEdited = d.lastEdited
	changed := d.changed
	d.changed = nil
	d.cancelRound = cancel
	d.mu.Unlock()

	hasNewSettings := r.st.settings != d.lastSettings
	d.lastSettings = r.st.settings
	for path, old := range d.results {
		hasNewOptions := hasNewSettings && !reflect.DeepEqual(old.options, r.st.Options(path))
		if old.isPartial || hasNewOptions || old.inputs.Include(changed...) {
			old.isStale = true
		}
	}

	err := guarded(r.checkRoots)
	if err != nil && ctx.Err() == nil {
		d.showError(err.Error())
	}

	d.mu.Lock()
	defer d.mu.Unlock()
	d.isBusy = ctx.Err() != nil
}

// checkRoots checks those that have no result or a stale one.
func (r *round) checkRoots() error {
	r.planRoots()
	if fresh := r.watch(); fresh != nil {
		// A project's file that is watched only from now on may have changed since it was read.
		r.update(func() { r.rereadLocked(fresh) })
		return nil
	}

	progress, stop := r.showProgress(r.ctx, "Checking")
	defer stop()
	r.progress = progress

	due := slices.DeleteFunc(slices.Clone(r.plan.roots), func(root root) bool { return !r.isDue(root) })
	for i, root := range due {
		if len(due) > 1 {
			progress.setPart(fmt.Sprintf("file %d of %d", i+1, len(due)))
		}
		err := guarded(func() error { return r.check(root) })
		if err != nil && r.ctx.Err() != nil {
			return err
		}
		if err != nil {
			// An empty result keeps the failure from being shown again until the root changes.
			r.results[root.path] = r.newResult(root, compiler.Inputs{Files: []string{root.path}}, nil)
			r.showError(root.path + ": " + err.Error())
		}
		r.publish()
		r.isOverfull = r.isOverfull || !slices.Contains(r.needed, root.path)
		if err := r.evictIfOverfull(); err != nil {
			return err
		}
	}

	// No root may have been due, and yet one may have gone.
	r.publish()
	r.tellOfLeftOut()
	return r.evictIfOverfull()
}

// planRoots chooses the roots, and drops the results that are no longer wanted as they are.
func (r *round) planRoots() {
	hasShown := func(path string) bool { return r.results[path] != nil && len(r.results[path].shown) > 0 }
	r.plan = r.st.planRoots(r.lastEdited, hasShown)

	wanted := map[string]concerns{}
	for _, root := range r.plan.roots {
		wanted[root.path] = root.concerns
	}
	for path, old := range r.results {
		if concerns, ok := wanted[path]; !ok {
			delete(r.results, path)
		} else if concerns != old.concerns {
			old.isStale = true
		}
	}

	isDropped := func(path string) bool { return !slices.Contains(r.plan.needed, path) }
	r.isOverfull = r.isOverfull || slices.ContainsFunc(r.needed, isDropped)
	r.needed = r.plan.needed
}

// watch watches all that the results depend on, and some more. It gives the paths that were not watched before.
func (r *round) watch(more ...string) (fresh []string) {
	paths := slices.Concat(r.plan.projectFiles, more)
	for _, known := range r.results {
		paths = append(paths, known.inputs.Paths()...)
	}
	return r.watcher.Watch(paths)
}

// check records the result of one root. If that takes long, the errors are published ahead of the analyses.
func (r *round) check(root root) error {
	old := r.results[root.path]
	isSlow := old != nil && old.isSlow
	if isSlow && root.path == r.lastEdited {
		early, err := r.checkDefinitions(root, old.inputs)
		if err != nil {
			return err
		}
		r.publishEarly(root, early)
		r.quietSince = time.Now()
	}
	if isSlow || root.isFar {
		if err := r.awaitPause(); err != nil {
			return err
		}
	}

	began := time.Now()
	inputs, err := r.watchInputs(root.path)
	if err != nil {
		return err
	}
	early, err := r.checkDefinitions(root, inputs)
	if err != nil {
		return err
	}

	snapshot, options := r.st.Snapshot, r.optionsFor(root.path)
	checking := begin(r, func() ([]compiler.Diagnostic, error) { return snapshot.Check(r.ctx, options, root.path) })
	select {
	case <-checking.done:
	case <-r.ctx.Done():
	case <-time.After(errorsFirstAfter):
		r.publishEarly(root, early)
	}
	found, err := checking.await(r.ctx)
	if err != nil {
		return err
	}

	whole := r.newResult(root, inputs, found)
	whole.isSlow = time.Since(began) > slowCheck
	whole.ofDefinitions = early.shown
	r.results[root.path] = whole
	whole.lasting = r.lastingOf(whole.shown)
	return nil
}

func (r *round) optionsFor(path string) compiler.Options {
	options := r.st.Options(path)
	options.Progress = r.progress.set
	return options
}

// checkDefinitions gives the partial result of a root.
func (r *round) checkDefinitions(root root, inputs compiler.Inputs) (*result, error) {
	found, err := r.st.Snapshot.CheckDefinitions(r.ctx, r.optionsFor(root.path), root.path)
	if err != nil {
		return nil, err
	}
	early := r.newResult(root, inputs, found)
	early.ofDefinitions = early.shown
	early.isPartial = true
	early.isSlow = true
	return early, nil
}

// publishEarly publishes a partial result, beside what the analyses said the last time.
func (r *round) publishEarly(root root, early *result) {
	if old := r.results[root.path]; old != nil {
		early.lasting = old.lasting
	}
	r.results[root.path] = early
	r.publish()
}

// awaitPause waits until the user has not typed for a moment.
func (r *round) awaitPause() error {
	select {
	case <-time.After(typingPause - time.Since(r.quietSince)):
	case <-r.ctx.Done():
	}
	return r.ctx.Err()
}

// watchInputs gives the inputs of a root, once they are all watched. One may change between being read and being
// watched, so what is newly watched is read again, until that finds nothing new.
func (r *round) watchInputs(path string) (compiler.Inputs, error) {
	for {
		snapshot, options := r.st.Snapshot, r.st.Options(path)
		loading := begin(r, func() (compiler.Inputs, error) { return snapshot.Inputs(r.ctx, options, path) })
		inputs, err := loading.await(r.ctx)
		if err != nil {
			return inputs, err
		}
		if old := r.results[path]; old != nil && reflect.DeepEqual(inputs, old.inputs) {
			return inputs, nil
		}
		fresh := r.watch(inputs.Paths()...)
		if fresh == nil {
			return inputs, nil
		}
		if err := r.advance(func() { r.workspace.Changed(fresh...) }); err != nil {
			return inputs, err
		}
	}
}

// advance does something to the workspace that makes no result stale, and goes on with the new snapshot.
func (r *round) advance(change func()) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	// Any other change has cancelled the round under this lock, so no newer text gets into its state.
	if r.ctx.Err() == nil {
		r.st = r.captureLocked()
	}
	return r.ctx.Err()
}

// tellOfLeftOut says, once for each opening of a file, that some of its users have not been checked.
func (r *round) tellOfLeftOut() {
	told := r.leftOut
	r.leftOut = map[string]bool{}
	for _, path := range slices.Sorted(maps.Keys(r.plan.leftOut)) {
		r.leftOut[path] = true
		if !told[path] {
			r.tellOnceThenLog(r.plan.leftOut[path])
		}
	}
}
