package gazelle

import (
	"slices"

	"github.com/bazelbuild/bazel-gazelle/label"

	"github.com/grafter-gf/grafter/compiler"
)

// This file adds deps, and keeps the graph of targets one that Bazel accepts.

// addFile makes a target depend on one that has a file of the workspace.
func (r *resolver) addFile(t *target, file string, imported compiler.Import) {
	if t.has(file) {
		return
	}
	provider := r.providerOf(t, file)
	switch {
	case provider != nil:
		r.addDep(t, provider.label, imported)
	case isUnder(file, r.root):
		r.reportAt(imported, "module %s is %s, which no target has; run Gazelle on its folder, or write a gf_library",
			imported.Name, r.shown(file))
	default:
		r.reportAt(imported, "module %s is %s, outside the workspace; name its target with "+
			"# gazelle:resolve gf %s LABEL", imported.Name, r.shown(file), imported.Name)
	}
}

// providerOf chooses among the targets that have a file, or gives nil.
func (r *resolver) providerOf(t *target, file string) *target {
	if r.providers[file] == nil {
		return nil
	}
	// To depend on a grammar is to compile it, and a large library is rebuilt more often than a small one.
	cost := func(provider *target) []int {
		isHidden := !provider.isVisibleFrom(t.label.Pkg)
		return []int{count(isHidden), count(provider.kind == grammarKind), len(provider.srcs.files)}
	}
	return slices.MinFunc(r.providers[file], func(a, b *target) int { return slices.Compare(cost(a), cost(b)) })
}

func count(isSo bool) int {
	if isSo {
		return 1
	}
	return 0
}

// addDep adds a dep for the sake of an import, unless that would close a cycle.
func (r *resolver) addDep(t *target, dep label.Label, imported compiler.Import) {
	if dep == t.label || slices.Contains(t.deps, dep) {
		return
	}
	provider := r.targets[dep]
	if provider != nil && r.closure(provider)[t.label] {
		r.reportAt(imported, "%s cannot depend on %s for %s, since that depends on it; if the modules do not import "+
			"each other, split one of the targets", t.label, dep, imported.Name)
		return
	}
	if provider != nil && !provider.isVisibleFrom(t.label.Pkg) {
		r.reportAt(imported, "module %s is in %s, which is not visible from //%s; widen its visibility",
			imported.Name, dep, t.label.Pkg)
	}
	t.deps = append(t.deps, dep)
}

// closure gives all that a target depends on so far, directly or not.
func (r *resolver) closure(t *target) map[label.Label]bool {
	reached := map[label.Label]bool{}
	for queue := slices.Clone(t.deps); len(queue) > 0; queue = queue[1:] {
		dep := queue[0]
		if !reached[dep] && r.targets[dep] != nil {
			queue = append(queue, r.targets[dep].deps...)
		}
		reached[dep] = true
	}
	return reached
}
