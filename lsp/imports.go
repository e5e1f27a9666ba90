package lsp

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/compiler/ide"
)

// An importGraph tells which of the user's files import which. It follows no search path, but goes by the
// names of modules. It is safe for concurrent use.
type importGraph struct {
	index *index
	edges func() edges // most requests never need them

	reaches, near sync.Map // the results of reach and of nearTops, by file
}

// edges are those of an import graph.
type edges struct {
	imports   map[string][]string // the modules that each file's header names
	importers map[string][]string // the files whose headers name each module
	files     map[string][]string // those that hold each module, sorted
}

func newImportGraph(x *index, documents map[string]*document) *importGraph {
	return &importGraph{index: x, edges: sync.OnceValue(func() edges { return edgesOf(x, documents) })}
}

// edgesOf reads the imports of an open file from its text, and those of any other from the index.
func edgesOf(x *index, documents map[string]*document) edges {
	e := edges{imports: map[string][]string{}, importers: map[string][]string{}, files: map[string][]string{}}
	for path, known := range x.entries {
		e.imports[path] = known.imports
	}
	for path, d := range documents {
		e.imports[path] = ide.Imports(d.text)
	}
	for _, path := range slices.Sorted(maps.Keys(e.imports)) {
		e.files[moduleOf(path)] = append(e.files[moduleOf(path)], path)
		for _, module := range e.imports[path] {
			e.importers[module] = append(e.importers[module], path)
		}
	}
	return e
}

// importers lists the files that import one directly.
func (g *importGraph) importers(file string) []string {
	var found []string
	for _, importer := range g.edges().importers[moduleOf(file)] {
		// Of several modules with one name, an importer gets that in its own folder.
		beside := filepath.Join(filepath.Dir(importer), filepath.Base(file))
		if beside == file || !g.index.has(beside) {
			found = append(found, importer)
		}
	}
	return found
}

// users gives the files that depend on one, directly or not. The caller must not change the set.
func (g *importGraph) users(file string) map[string]bool { return g.reach(file).users }

// tops lists, in order, the users of a file that nothing imports. Checking them checks all between. The caller must
// not change the list.
func (g *importGraph) tops(file string) []string { return g.reach(file).tops }

// A reach is all that depends on a file.
type reach struct {
	users map[string]bool
	tops  []string
}

func (g *importGraph) reach(file string) reach {
	if known, ok := g.reaches.Load(file); ok {
		return known.(reach)
	}
	r := reach{users: map[string]bool{}}
	for queue := []string{file}; len(queue) > 0; queue = queue[1:] {
		importers := g.importers(queue[0])
		if len(importers) == 0 && queue[0] != file {
			r.tops = append(r.tops, queue[0])
		}
		for _, importer := range importers {
			if !r.users[importer] && importer != file {
				r.users[importer] = true
				queue = append(queue, importer)
			}
		}
	}
	slices.Sort(r.tops)
	g.reaches.Store(file, r)
	return r
}

// moduleOf gives the name of the module that a file must hold.
func moduleOf(path string) string { return strings.TrimSuffix(filepath.Base(path), grammarExtension) }
