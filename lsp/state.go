package lsp

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/ide"
	"github.com/grafter-gf/grafter/internal/project"
)

// A state is all that one request or one round of diagnostics sees. It never changes, but for the
// record of what has been published.
type state struct {
	*ide.View
	client
	documents map[string]*document
	folders   []string
	settings  *settings
	imports   *importGraph
	published *publications
	limits    limits
}

// capture gives the present state.
func (s *server) capture() *state {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.captureLocked()
}

// captureLocked is capture for a caller that holds the lock.
func (s *server) captureLocked() *state {
	st := &state{
		client:    s.client,
		documents: s.documents,
		folders:   s.folders,
		settings:  s.settings,
		imports:   s.imports,
		limits:    s.limits,
		published: s.published,
	}
	st.View = &ide.View{
		Snapshot:   s.workspace.Snapshot(),
		Files:      s.index.files,
		Companions: s.index.companions,
		Options:    s.settings.options,
		Importers:  st.possibleImporters,
	}
	// A file that has never been saved is the user's too.
	for _, path := range st.ownDocuments() {
		if !s.index.has(path) {
			st.Files = append(slices.Clip(st.Files), path)
		}
	}
	for path := range st.documents {
		if ide.IsCompanion(path) && !s.index.has(path) && !st.settings.isLibrary(path, st.folders) {
			st.Companions = append(slices.Clip(st.Companions), path)
		}
	}
	return st
}

// reportTo makes the work on a state that belongs to one request tell of its progress.
func (st *state) reportTo(p *progress) {
	st.Options = func(file string) compiler.Options {
		options := st.settings.options(file)
		options.Progress = p.set
		return options
	}
}

// possibleImporters lists the files through which to see one. The import graph has only the user's files,
// so a module deep in the library is found by trying what is open.
func (st *state) possibleImporters(file string) []string {
	return slices.Concat(st.imports.tops(file), st.ownDocuments())
}

// ownDocuments lists the open grammar files that are not the library's.
func (st *state) ownDocuments() []string { return st.openFiles(grammarExtension) }

// openFiles lists, in order, the open files that have an extension and are not the library's.
func (st *state) openFiles(extension string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(st.documents)), func(path string) bool {
		return filepath.Ext(path) != extension || st.settings.isLibrary(path, st.folders)
	})
}

// update makes a change to the server under its lock, and starts the diagnostics anew.
func (s *server) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	s.isBusy = true
	s.cancelRound()
	signal(s.wake)
}

// changedOnDisk takes in some paths that have changed, and looks for others among the user's files.
func (s *server) changedOnDisk(paths ...string) {
	st := s.capture()
	openFolders := each(st.ownDocuments(), filepath.Dir)
	fresh, differing := s.index.refreshed(s.folders, openFolders, st.settings.libraries(s.folders))
	paths = append(paths, differing...)

	// The first index starts a round even if it is empty, since a project's targets may lie elsewhere.
	isFirst := s.index.entries == nil
	if len(paths) == 0 && !isFirst {
		return
	}
	s.update(func() {
		s.index = fresh
		s.imports = newImportGraph(fresh, s.documents)
		s.rereadLocked(paths)
	})
}

// rereadLocked makes the next state read some paths anew. The caller holds the lock.
func (s *server) rereadLocked(paths []string) {
	s.workspace.Changed(paths...)
	s.changed = append(s.changed, paths...)
	isProjectFile := func(path string) bool { return filepath.Base(path) == project.FileName }
	if slices.ContainsFunc(paths, isProjectFile) {
		s.settings = s.settings.renewed()
	}
}
