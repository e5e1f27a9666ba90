package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/project"
)

// The extensions of the files that get diagnostics.
const (
	grammarExtension = ".gf"
	labelsExtension  = ".labels"
)

// bnfExtensions are those of the files of rules, each of which is a grammar by itself.
var bnfExtensions = []string{".cf", ".ebnf"}

// A root is a file to check with its imports.
type root struct {
	path string
	concerns
	isFar bool // it is only a far user of an edited file
}

// concerns are the reasons to show a root's diagnostics outside the open files.
type concerns struct {
	isOpen     bool
	isTarget   bool
	usesEdited bool
}

// A rootPlan is what a round is to do.
type rootPlan struct {
	roots         []root            // in the order in which the user is likely to want their diagnostics
	indices       map[string]int    // of the roots, by their paths
	usersOfEdited map[string]bool   // the files that depend on an edited one
	needed        []string          // the files to keep in memory, with their imports
	projectFiles  []string          // the paths at which those of the roots' projects are looked for
	leftOut       map[string]string // what to say of each open file that has users which are not checked
}

// add gives the root of a path, which it puts last if it is new.
func (p *rootPlan) add(path string) *root {
	if _, ok := p.indices[path]; !ok {
		p.indices[path] = len(p.roots)
		p.roots = append(p.roots, root{path: path})
	}
	return &p.roots[p.indices[path]]
}

func (p *rootPlan) has(path string) bool {
	_, ok := p.indices[path]
	return ok
}

// planRoots chooses them: the open files, their near users, the projects' targets, and the far users of the files
// that have been edited. Among the last, those go first that have diagnostics in view.
func (st *state) planRoots(lastEdited string, hasShown func(path string) bool) rootPlan {
	p := rootPlan{indices: map[string]int{}, usersOfEdited: map[string]bool{}, leftOut: map[string]string{}}
	grammars := st.ownDocuments()
	if at := slices.Index(grammars, lastEdited); at > 0 {
		grammars[0], grammars[at] = grammars[at], grammars[0]
	}
	for _, path := range slices.Concat(grammars, st.otherOpenRoots()) {
		p.add(path).isOpen = true
		p.needed = append(p.needed, path)
	}
	p.needed = slices.AppendSeq(p.needed, maps.Keys(st.documents))

	for _, path := range grammars {
		near := st.imports.nearTops(path, st.limits.nearUsers)
		for _, top := range near {
			p.add(top)
		}
		// Only for the file in hand is it worth the memory to have its users checked again quickly.
		if path == lastEdited {
			p.needed = append(p.needed, near...)
		}
	}

	openFolders := each(slices.Concat(grammars, st.openFiles(labelsExtension)), filepath.Dir)
	for _, folder := range slices.Concat(st.folders, openFolders) {
		// It is no error here if a folder has no grammar.
		targets, _ := project.Sources(st.settings.project(folder).Targets)
		for _, target := range targets {
			p.add(target).isTarget = true
		}
		p.needed = append(p.needed, targets...)
		p.projectFiles = append(p.projectFiles, project.Places(folder)...)
	}

	st.addFarUsers(&p, grammars, hasShown)
	for _, path := range grammars {
		tops := st.imports.tops(path)
		left := len(slices.DeleteFunc(slices.Clone(tops), p.has))
		if left > 0 {
			p.leftOut[path] = fmt.Sprintf("%s is checked with %d of the %d top modules that use it. "+
				"The others may show more about it, and are checked when you edit or save it.",
				filepath.Base(path), len(tops)-left, len(tops))
		}
	}
	return p
}

// otherOpenRoots lists those for the open files that are no modules.
func (st *state) otherOpenRoots() []string {
	var paths []string
	for _, extension := range bnfExtensions {
		paths = append(paths, st.openFiles(extension)...)
	}

	// A label file is checked with the module that it is named after.
	for _, path := range st.openFiles(labelsExtension) {
		module := strings.TrimSuffix(path, labelsExtension) + grammarExtension
		if slices.Contains(st.Files, module) {
			paths = append(paths, module)
		}
	}
	return paths
}

// addFarUsers adds the remaining tops of those of some open files that have been edited.
func (st *state) addFarUsers(p *rootPlan, grammars []string, hasShown func(path string) bool) {
	var withDiagnostics, others []string
	for _, path := range grammars {
		if !st.documents[path].isEdited {
			continue
		}
		maps.Copy(p.usersOfEdited, st.imports.users(path))
		for _, top := range st.imports.tops(path) {
			if hasShown(top) {
				withDiagnostics = append(withDiagnostics, top)
			} else {
				others = append(others, top)
			}
		}
	}
	for _, top := range slices.Concat(withDiagnostics, others) {
		isFar := !p.has(top)
		added := p.add(top)
		added.isFar = added.isFar || isFar
		added.usesEdited = true
	}
}
