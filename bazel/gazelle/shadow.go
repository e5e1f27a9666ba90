package gazelle

import (
	"maps"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
)

// checkShadowing reports a module among a grammar's deps that an action may take for another of the same name. That
// happens when no pragma finds the right one, and a library needs the wrong one to be checked by itself.
func (r *resolver) checkShadowing(t *target, p *program) {
	wanted := r.wantedImports(t, p)
	var namesakes []string
	for dep := range r.closure(t) {
		if r.targets[dep] == nil {
			continue
		}
		for _, file := range r.targets[dep].srcs.files {
			if imported, ok := wanted[stem(file)]; ok && imported.File != file && isModule(file) {
				namesakes = append(namesakes, file)
			}
		}
	}
	if namesakes == nil {
		return
	}

	// The compiler is asked as an action would ask it, with the deps in the worst order.
	slices.Sort(namesakes)
	sources := slices.Clone(namesakes)
	for _, name := range slices.Sorted(maps.Keys(wanted)) {
		sources = append(sources, wanted[name].File)
	}
	inAction := r.load(p.main.File, compiler.Options{Sources: sources, RGL: r.library.root})
	for _, file := range namesakes {
		if _, isTaken := inAction.headers[file]; isTaken {
			imported := wanted[stem(file)]
			r.reportAt(imported, "the import of %s is ambiguous in %s: it should be %s, and Bazel may take %s; "+
				"rename one, or choose with a --# -path= line in %s",
				imported.Name, t.label, r.shown(imported.File), r.shown(file), r.shown(p.main.File))
		}
	}
}

// wantedImports gives the imports of a program by their names, each with the file that it should have in an action.
// It leaves out those whose files are not known.
func (r *resolver) wantedImports(t *target, p *program) map[string]compiler.Import {
	wanted := map[string]compiler.Import{}
	for _, imported := range r.importsIn(t, p) {
		if dep, isOverridden := r.override(t, imported.Name); isOverridden {
			imported.File = moduleIn(r.targets[dep], imported.Name)
		}
		if imported.File != "" {
			wanted[imported.Name] = imported
		}
	}
	return wanted
}

// moduleIn gives the file that a module has in a target, or "". The target may be nil.
func moduleIn(t *target, name string) string {
	if t == nil {
		return ""
	}
	for _, file := range t.srcs.files {
		if stem(file) == name {
			return file
		}
	}
	return ""
}
