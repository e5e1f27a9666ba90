package lsp

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler"
)

// A result is what the last check of a root gave.
type result struct {
	concerns concerns
	options  compiler.Options
	inputs   compiler.Inputs

	shown         []compiler.Diagnostic // those of its diagnostics that are of concern
	ofDefinitions []compiler.Diagnostic // those of shown that need no analysis of the whole grammar
	lasting       lasting
	lacksModule   bool

	isPartial bool // the analyses have not run yet
	isStale   bool // the root must be checked again
	isSlow    bool
}

func (r *round) newResult(root root, inputs compiler.Inputs, found []compiler.Diagnostic) *result {
	isNotFound := func(d compiler.Diagnostic) bool { return d.Code == compiler.CodeModuleNotFound }
	made := &result{
		concerns:    root.concerns,
		options:     r.st.Options(root.path),
		inputs:      inputs,
		lacksModule: slices.ContainsFunc(found, isNotFound),
	}
	for _, d := range found {
		if r.isOfConcern(d, root.concerns) {
			made.shown = append(made.shown, d)
		}
	}
	return made
}

// isOfConcern tells whether to show a diagnostic of a root.
func (r *round) isOfConcern(d compiler.Diagnostic, c concerns) bool {
	isOpen := func(path string) bool { return r.st.documents[path] != nil }
	switch {
	case c.isTarget || isOpen(d.File):
		return true
	case d.Severity == compiler.Error:
		// An error in an import keeps the root from being built, and silences what uses it.
		return c.isOpen || c.usesEdited
	case c.usesEdited && r.plan.usersOfEdited[d.File]:
		return true
	}
	return c.isOpen && slices.ContainsFunc(d.Related, func(other compiler.Related) bool { return isOpen(other.File) })
}

// lastingOf picks out the diagnostics that a check of the open files' definitions would not find again.
func (r *round) lastingOf(shown []compiler.Diagnostic) lasting {
	type key struct {
		at   compiler.Location
		code string
	}
	isQuick := map[key]bool{}
	for _, other := range r.results {
		if !other.concerns.isOpen || other.isStale {
			continue
		}
		for _, d := range other.ofDefinitions {
			isQuick[key{at: d.Location, code: d.Code}] = true
		}
	}

	var kept lasting
	for _, d := range shown {
		if !isQuick[key{at: d.Location, code: d.Code}] {
			kept.diagnostics = append(kept.diagnostics, d)
			kept.documents = r.st.documents
		}
	}
	return kept
}

// isOutOfContext tells that a root cannot find its imports, though one that imports it can: only the
// top module need have the path pragma.
func (d *diagnoser) isOutOfContext(root string) bool {
	if !d.results[root].lacksModule {
		return false
	}
	for _, other := range d.results {
		_, importsRoot := slices.BinarySearch(other.inputs.Files, root)
		if importsRoot && !other.lacksModule {
			return true
		}
	}
	return false
}
