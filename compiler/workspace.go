// Package compiler checks and compiles Grammatical Framework grammars. The command line and every
// other front end of Grafter are clients of this package.
//
// A Workspace stands for a file system, which is the disk unless another is given, and any unsaved
// text. A Snapshot is one state of them, and answers every question. What a snapshot has worked out
// is passed on to the next, so after an edit only the definitions that it touches are checked again.
//
// Files are named by the paths of the operating system, whichever file system holds them. A relative
// path is taken from the working folder, and the paths in results are absolute.
package compiler

import (
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/stages"
)

// A Workspace is safe for concurrent use.
type Workspace struct {
	mu      sync.Mutex
	files   *files // what the current snapshot reads
	current *Snapshot
}

// A Snapshot reads each file at most once, so its answers agree with each other whatever happens to
// the files. It is safe for concurrent use.
type Snapshot stages.Snapshot

// state gives the inside of a snapshot.
func (s *Snapshot) state() *stages.Snapshot { return (*stages.Snapshot)(s) }

// NewWorkspace makes a workspace on the disk. It has read nothing yet.
func NewWorkspace() *Workspace {
	return newWorkspace(diskMount)
}

// NewWorkspaceFS makes a workspace whose files come from fsys, and never from the disk. That holds for
// the library, and for label, probability and dictionary files too.
//
// The file system is mounted at the folder root, which need not exist on the disk: its file "eng/Food.gf"
// has the path filepath.Join(root, "eng", "Food.gf"). A path outside root names no file, unless SetText
// gives it a text. On Windows that is so for every path on another volume.
//
// Like every relative path, a relative root is taken from the working folder. So with the root ".", the
// names in fsys serve as paths as they are. With an absolute root and absolute paths, the working folder
// plays no part.
//
// The file system must be safe for concurrent use. If its contents change, call Changed.
func NewWorkspaceFS(fsys fs.FS, root string) *Workspace {
	only := mount{fsys: fsys, root: absolute(root)}
	return newWorkspace(func(string) mount { return only })
}

func newWorkspace(mountOf func(path string) mount) *Workspace {
	initial := files{mountOf: mountOf}
	return &Workspace{files: &initial, current: (*Snapshot)(stages.New(initial))}
}

// Snapshot gives the present state.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.current
}

// SetText makes a file read as the given text, whether or not the file system has it.
func (w *Workspace) SetText(path, text string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	*w.files = w.files.withText(absolute(path), text)
	w.advance(path)
}

// DropText makes a file be read from the file system again.
func (w *Workspace) DropText(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	*w.files = w.files.withoutText(absolute(path))
	w.advance(path)
}

// Changed tells the workspace that files or whole folders were written, made or removed.
func (w *Workspace) Changed(paths ...string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.advance(paths...)
}

// Evict frees memory, and changes no answer. The next snapshot forgets every file but the needed ones and the modules
// that those were last seen to import, and reads one again when it must. Source files stay, though, while those to
// forget are together no larger than spare bytes. It tells whether there is a new snapshot.
func (w *Workspace) Evict(spare int, needed ...string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	before := w.current
	w.current = (*Snapshot)(before.state().Evict(needed, spare))
	return w.current != before
}

// advance makes the next snapshot, which reads the changed paths anew. The caller holds the lock.
func (w *Workspace) advance(changed ...string) {
	next := w.current.state().Next(*w.files, newChangeSet(changed).affects)
	w.current = (*Snapshot)(next)
}

// A changeSet holds the absolute paths that changed between two snapshots.
type changeSet struct {
	paths     map[string]bool
	ancestors map[string]bool // every folder above one of the paths
}

func newChangeSet(paths []string) changeSet {
	c := changeSet{paths: map[string]bool{}, ancestors: map[string]bool{}}
	for _, given := range paths {
		path := absolute(given)
		c.paths[path] = true
		// The top folder is its own parent, so the climb ends there at the latest.
		for folder := filepath.Dir(path); !c.ancestors[folder]; folder = filepath.Dir(folder) {
			c.ancestors[folder] = true
		}
	}
	return c
}

// affects tells whether what was read at a path may be out of date.
func (c changeSet) affects(path string) bool {
	// A folder's listing changes when something is made or removed below it.
	if c.ancestors[path] {
		return true
	}
	// A changed folder stands for all that is in it.
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		if c.paths[path] {
			return true
		}
	}
	return false
}

// absolute gives the path by which a snapshot knows a file.
func absolute(path string) string { return stages.Absolute(path) }
