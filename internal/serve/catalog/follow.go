package catalog

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/rebuild"
	"github.com/grafter-gf/grafter/pgf"
	"github.com/grafter-gf/grafter/watcher"
)

// Sources tell where the grammars come from.
type Sources struct {
	// Settings reads the project, whose file is looked for from the folder Home.
	Settings func() (*project.Project, error)
	Home     string
	Watching watcher.Options
	// Report is called with each round, once its state is the catalog's.
	Report func(rebuild.Round, *State)
}

// A follower is the state of Follow. The loop calls only one of its methods at a time.
type follower struct {
	catalog *Catalog
	sources Sources

	project     *project.Project
	hasSettings bool             // the project's file, as it now stands, could be read
	units       map[string]*unit // by the file of the target
}

// Follow builds the targets, and again after each change, until the context ends.
func (c *Catalog) Follow(ctx context.Context, sources Sources) {
	f := &follower{catalog: c, sources: sources, units: map[string]*unit{}}
	loop := rebuild.Loop{
		Settings: f.readSettings,
		Home:     sources.Home,
		Watcher:  watcher.New(sources.Watching),
		Build:    f.build,
		Done:     f.publish,
	}
	defer loop.Watcher.Close()
	loop.Run(ctx)
}

func (f *follower) readSettings() (*project.Project, error) {
	p, err := f.sources.Settings()
	f.hasSettings = err == nil
	if err != nil {
		return nil, err
	}

	// With no format, the loop takes each target alone. The targets are then one another's peers, so that a row which
	// only another language takes is no contradiction.
	p.Formats = nil
	files := slices.Concat(p.Groups()...)
	p.Options.Peers = slices.Concat(p.Options.Peers, slices.DeleteFunc(slices.Clone(files), compiler.IsPGF))
	p.Targets = files
	f.project = p
	maps.DeleteFunc(f.units, func(file string, _ *unit) bool { return !slices.Contains(files, file) })
	return p, nil
}

// build compiles one target. If that fails, the target keeps the unit that it had.
func (f *follower) build(ctx context.Context, snapshot *compiler.Snapshot, files []string) (*compiler.Build, error) {
	f.catalog.announceBuild()
	file, options := files[0], f.project.Options

	if isOnlyAPart(ctx, snapshot, options, file) {
		found, err := snapshot.CheckDefinitions(ctx, options, file)
		build := &compiler.Build{Diagnostics: found, Failed: options.Fails(found)}
		if err == nil && !build.Failed {
			delete(f.units, file)
		}
		return build, err
	}

	build, err := snapshot.Build(ctx, options, []compiler.Format{compiler.PGF}, file)
	if err != nil || build.Failed {
		return build, err
	}
	if len(build.Outputs) != 1 {
		return nil, fmt.Errorf("%s gives no grammar to serve", file)
	}
	compiled, err := pgf.Read(build.Outputs[0].Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}

	// As in GF's server, a PGF file goes by its own name, whatever that of its abstract syntax is.
	name := build.Outputs[0].Name
	if compiler.IsPGF(file) {
		name = strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) + ".pgf"
	}
	f.units[file] = &unit{name: name, compiled: compiled, snapshot: snapshot, options: options, file: file}
	return build, nil
}

// isOnlyAPart tells of a module that is no language, such as the abstract module among all the files of a folder.
func isOnlyAPart(ctx context.Context, snapshot *compiler.Snapshot, options compiler.Options, file string) bool {
	if compiler.IsPGF(file) {
		return false
	}
	source, err := snapshot.Source(ctx, options, file)
	if err != nil {
		return false // Building it reports the fault.
	}
	modules := source.Modules()
	main := modules[len(modules)-1]
	return main.Kind != "concrete" || main.Incomplete
}

// publish makes the state that follows a round.
func (f *follower) publish(_ context.Context, round rebuild.Round) {
	previous := f.catalog.State()
	groups := f.unitsByName()

	var entries []Entry
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		units := groups[name]
		hasFailed := func(u *unit) bool { return slices.Contains(round.Failed, u.file) }
		isStale := !f.hasSettings || slices.ContainsFunc(units, hasFailed)

		last, hasLast := previous.Find(name)
		if hasLast && (isStale || slices.Equal(last.units, units)) {
			entries = append(entries, Entry{Grammar: last.Grammar, IsStale: isStale})
			continue
		}
		grammar, err := link(name, units, previous.Revision)
		switch {
		case err == nil:
			entries = append(entries, Entry{Grammar: grammar, IsStale: isStale})
		case hasLast:
			entries = append(entries, Entry{Grammar: last.Grammar, IsStale: true})
		}
		if err != nil {
			round.Errors = append(round.Errors, err)
		}
	}
	if entries == nil && round.Failed == nil && round.Errors == nil {
		round.Errors = []error{errors.New("there is nothing to serve: name a complete concrete module or a PGF file")}
	}

	f.catalog.publish(State{
		IsBroken:    round.Failed != nil || round.Errors != nil,
		Grammars:    entries,
		Diagnostics: round.Diagnostics,
		Errors:      round.Errors,
	})
	f.sources.Report(round, f.catalog.State())
}

// unitsByName keeps the order of the targets, of which the first decides the start category.
func (f *follower) unitsByName() map[string][]*unit {
	groups := map[string][]*unit{}
	if f.project == nil {
		return groups
	}
	for _, file := range f.project.Targets {
		if u := f.units[file]; u != nil {
			groups[u.name] = append(groups[u.name], u)
		}
	}
	return groups
}
