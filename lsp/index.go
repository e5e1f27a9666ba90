package lsp

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/compiler/ide"
	"github.com/grafter-gf/grafter/internal/lines"
)

// An index lists the user's grammar files on disk, with the names that each imports. It never changes.
type index struct {
	files   []string
	entries map[string]entry
}

type entry struct {
	info    fs.FileInfo
	imports []string
}

// Bounds on the search, since an editor may be opened in a home folder.
const (
	mostVisited = 100_000
	largestFile = 64 << 20
)

// refreshed looks under some folders and directly in others, but in no library. It also gives the files that differ.
func (old *index) refreshed(trees, folders, libraries []string) (fresh *index, differing []string) {
	fresh = &index{entries: make(map[string]entry, len(old.entries))}
	visited, seen := 0, map[string]bool{}
	var visit func(folder string, descend bool)
	visit = func(folder string, descend bool) {
		if seen[folder] || slices.Contains(libraries, folder) {
			return
		}
		seen[folder] = true
		items, _ := os.ReadDir(folder) // A folder that cannot be read holds no grammar.
		for _, item := range items {
			path := filepath.Join(folder, item.Name())
			switch visited++; {
			case strings.HasPrefix(item.Name(), ".") || item.Name() == "node_modules":
			case item.IsDir() && descend && visited < mostVisited:
				visit(path, true)
			case filepath.Ext(path) == ".gf":
				if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() <= largestFile {
					e := old.entries[path]
					if e.info == nil || !e.info.ModTime().Equal(info.ModTime()) || e.info.Size() != info.Size() || !os.SameFile(e.info, info) {
						data, _ := os.ReadFile(path) // Checking it reports why it cannot be read.
						data, _ = lines.Unicode(data)
						e, differing = entry{info, ide.Imports(string(data))}, append(differing, path)
					}
					fresh.entries[path] = e
				}
			}
		}
	}
	for i, folder := range slices.Concat(trees, folders) {
		visit(folder, i < len(trees))
	}
	for path := range old.entries {
		if fresh.entries[path].info == nil {
			differing = append(differing, path)
		}
	}
	fresh.files = slices.Sorted(maps.Keys(fresh.entries))
	return fresh, differing
}

func moduleOf(path string) string { return strings.TrimSuffix(filepath.Base(path), ".gf") }

// topsWith gives the function that lists the files which depend on one, and on which no other does.
// It goes by the names of modules, and of several with one name takes that in the importer's folder.
func (x *index) topsWith(documents map[string]*document) func(file string) []string {
	importers := sync.OnceValue(func() map[string][]string {
		byName := map[string][]string{}
		add := func(path string, imports []string) {
			for _, name := range imports {
				byName[name] = append(byName[name], path)
			}
		}
		for path, e := range x.entries {
			if documents[path] == nil {
				add(path, e.imports)
			}
		}
		for path, d := range documents {
			add(path, ide.Imports(d.text))
		}
		return byName
	})
	return func(file string) []string {
		var tops []string
		seen := map[string]bool{file: true}
		for agenda := []string{file}; len(agenda) > 0; agenda = agenda[1:] {
			isTop := agenda[0] != file
			for _, importer := range importers()[moduleOf(agenda[0])] {
				namesake := filepath.Join(filepath.Dir(importer), filepath.Base(agenda[0]))
				if namesake != agenda[0] && x.entries[namesake].info != nil {
					continue
				}
				if isTop = false; !seen[importer] {
					seen[importer], agenda = true, append(agenda, importer)
				}
			}
			if isTop {
				tops = append(tops, agenda[0])
			}
		}
		slices.Sort(tops)
		return tops
	}
}
