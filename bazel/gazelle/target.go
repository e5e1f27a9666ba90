package gazelle

import (
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// A target is a rule of one of the extension's kinds, old or new. A label in the workspace has no repository.
type target struct {
	label label.Label
	kind  string
	old   *rule.Rule // nil if the target is new
	srcs  fileList
	cases fileList

	// ownsSrcs tells that the srcs of a test are to be just the languages of its cases.
	ownsSrcs bool
	// visibility is that of the rule, or else of its package.
	visibility []string

	isManaged bool // Gazelle writes the deps
	deps      []label.Label
	oldDeps   []label.Label
	keptDeps  []label.Label // the old ones that "# keep" holds
}

const publicVisibility = "//visibility:public"

func (t *target) has(file string) bool { return slices.Contains(t.srcs.files, file) }

// isNamedAfter tells whether a target has just one file and the name that Gazelle would give it.
func isNamedAfter(t *target, list fileList, suffix string) bool {
	return len(list.files) == 1 && len(list.entries) == 1 && t.label.Name == stem(list.files[0])+suffix
}

// isVisibleFrom is true if the answer lies in a package_group.
func (t *target) isVisibleFrom(pkg string) bool {
	allows := func(entry string) bool {
		allowed, err := label.Parse(entry)
		if err != nil {
			return false
		}
		allowed = allowed.Abs("", t.label.Pkg)
		switch {
		case allowed.Pkg == "visibility":
			return allowed.Name == "public"
		case allowed.Name == "__pkg__":
			return allowed.Pkg == pkg
		case allowed.Name == "__subpackages__":
			return allowed.Pkg == "" || strings.HasPrefix(pkg+"/", allowed.Pkg+"/")
		}
		return true
	}
	return pkg == t.label.Pkg || slices.ContainsFunc(t.visibility, allows)
}

// spell gives a label as the target's BUILD file is to have it.
func (t *target) spell(other label.Label) string {
	if other.Repo != "" {
		return other.String()
	}
	return other.Rel("", t.label.Pkg).String()
}

// writeResolved gives a generated rule what resolution found.
func (t *target) writeResolved(r *rule.Rule) {
	if t.ownsSrcs && t.srcs.entries != nil {
		r.SetAttr("srcs", t.srcs.entries)
	}
	if !t.isManaged {
		return
	}
	var deps []string
	for _, dep := range t.deps {
		// Merging keeps such a one as the user spelt it.
		if !slices.Contains(t.keptDeps, dep) {
			deps = append(deps, t.spell(dep))
		}
	}
	if deps != nil {
		r.SetAttr("deps", deps)
	}
}
