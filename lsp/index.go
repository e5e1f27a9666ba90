package lsp

import (
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/ide"
	"github.com/grafter-gf/grafter/internal/lines"
)

// An index lists the user's grammar files on disk, with the names that each imports, and their companions. It never
// changes.
type index struct {
	files      []string         // the grammar files, sorted
	companions []string         // the label, test and probability files, sorted
	entries    map[string]entry // of both, by their paths; nil until the disk has been searched
}

// An entry is what the index knows of one file.
type entry struct {
	info    fs.FileInfo // as it was when the imports were read
	imports []string    // the names of modules
}

func (x *index) has(path string) bool {
	_, ok := x.entries[path]
	return ok
}

// sizeOf gives that of a file on disk, or 0.
func (x *index) sizeOf(path string) int64 {
	if info := x.entries[path].info; info != nil {
		return info.Size()
	}
	return 0
}

// Bounds on the search, since an editor may be opened in a home folder.
const (
	mostVisited = 100_000 // files and folders, after which no more folders are descended into
	largestFile = 64 << 20
)

// refreshed makes a new index of all that is under some trees and directly in some folders, but in no library.
// It also gives the files that were made, written or removed since this one.
func (x *index) refreshed(trees, folders, libraries []string) (fresh *index, differing []string) {
	search := &indexSearch{
		old:       x,
		libraries: libraries,
		seen:      map[string]bool{},
		entries:   make(map[string]entry, len(x.entries)),
	}
	for _, tree := range trees {
		search.visitFolder(tree, true)
	}
	for _, folder := range folders {
		search.visitFolder(folder, false)
	}

	fresh = &index{entries: search.entries}
	for _, path := range slices.Sorted(maps.Keys(search.entries)) {
		if ide.IsCompanion(path) {
			fresh.companions = append(fresh.companions, path)
		} else {
			fresh.files = append(fresh.files, path)
		}
	}
	differing = search.written
	for path := range x.entries {
		if !fresh.has(path) {
			differing = append(differing, path)
		}
	}
	return fresh, differing
}

// An indexSearch is one walk over the disk.
type indexSearch struct {
	old       *index
	libraries []string
	seen      map[string]bool // folders
	visited   int
	buffer    []byte // for startOf

	entries map[string]entry
	written []string // the files that the old index lacks, or has in another version
}

func (s *indexSearch) visitFolder(folder string, descend bool) {
	if s.seen[folder] || slices.Contains(s.libraries, folder) {
		return
	}
	s.seen[folder] = true

	// A folder that cannot be read holds no grammar.
	items, _ := os.ReadDir(folder)
	for _, item := range items {
		s.visited++
		if strings.HasPrefix(item.Name(), ".") || item.Name() == "node_modules" {
			continue
		}
		path := filepath.Join(folder, item.Name())
		switch {
		case item.IsDir() && descend && s.visited < mostVisited:
			s.visitFolder(path, true)
		case filepath.Ext(path) == grammarExtension || ide.IsCompanion(path):
			s.visitFile(path)
		}
	}
}

// visitFile adds a file. It is read only if it is a grammar file that has changed.
func (s *indexSearch) visitFile(path string) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > largestFile {
		return
	}
	if old, ok := s.old.entries[path]; ok && isUnchanged(old.info, info) {
		s.entries[path] = old
		return
	}

	s.written = append(s.written, path)
	if ide.IsCompanion(path) {
		s.entries[path] = entry{info: info}
		return
	}

	s.entries[path] = entry{info: info, imports: ide.Imports(s.startOf(path))}
}

// startOf reads as much of a file as its header may take. If it cannot be read, checking it will report why.
func (s *indexSearch) startOf(path string) string {
	const longestHeader = 64 << 10
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // It was only read.

	if s.buffer == nil {
		s.buffer = make([]byte, longestHeader)
	}
	size, _ := io.ReadFull(file, s.buffer)
	data, _ := lines.Unicode(s.buffer[:size])
	return string(data)
}

// isUnchanged compares the files themselves too, since an editor may save by renaming another into place.
func isUnchanged(before, now fs.FileInfo) bool {
	return before.ModTime().Equal(now.ModTime()) && before.Size() == now.Size() && os.SameFile(before, now)
}
