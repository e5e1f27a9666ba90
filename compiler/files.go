package compiler

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/ospath"
)

// maxFileSize is the size in bytes of the largest file that is read.
const maxFileSize = 64 << 20

var errFileTooLarge = fmt.Errorf("%w: the limit is %d MiB", modules.ErrTooLarge, maxFileSize>>20)

// files is all that a snapshot reads: a file system, with unsaved text laid over it. It never changes.
type files struct {
	// mountOf gives the file system in which to look for an absolute path.
	mountOf func(path string) mount
	// overlay has the unsaved texts, by their absolute paths.
	overlay map[string]string
}

// withText gives a copy in which a path has an unsaved text.
func (f files) withText(path, text string) files {
	overlay := map[string]string{}
	maps.Copy(overlay, f.overlay)
	overlay[path] = text
	return files{mountOf: f.mountOf, overlay: overlay}
}

// withoutText gives a copy in which a path has no unsaved text.
func (f files) withoutText(path string) files {
	overlay := maps.Clone(f.overlay)
	delete(overlay, path)
	return files{mountOf: f.mountOf, overlay: overlay}
}

// ReadText gives the text of a file. Bytes from the file system are decoded; unsaved text already is.
func (f files) ReadText(path string) (string, *source.Doubt, error) {
	if text, ok := f.overlay[path]; ok {
		if len(text) > maxFileSize {
			return "", nil, errFileTooLarge
		}
		return text, nil, nil
	}
	data, err := f.mountOf(path).readFile(path)
	if err != nil {
		return "", nil, err
	}
	text, doubt := source.Decode(data)
	return text, doubt, nil
}

// Unsaved gives the text that a path has in the place of its file, if it has one.
func (f files) Unsaved(path string) (string, bool) {
	text, ok := f.overlay[path]
	return text, ok
}

// Open opens a regular file of the file system, for a reader that has its own limit on size.
func (f files) Open(path string) (fs.File, error) {
	m := f.mountOf(path)
	name, _, err := m.statRegular(path)
	if err != nil {
		return nil, err
	}
	return m.fsys.Open(name)
}

// List gives the entries of a folder, with the files that exist only as unsaved text.
func (f files) List(folder string) modules.Folder {
	entries := f.mountOf(folder).readDir(folder)
	mayBeFolder := make(modules.Folder, len(entries))
	for _, entry := range entries {
		mayBeFolder[entry.Name()] = entry.IsDir() || ospath.MayBeLink(entry.Type())
	}
	for path := range f.overlay {
		if filepath.Dir(path) == folder {
			mayBeFolder[filepath.Base(path)] = false
		}
	}
	return mayBeFolder
}

// A mount is a file system, placed at a folder among the paths of the operating system.
type mount struct {
	fsys fs.FS
	root string // the absolute path of the file system's "."
}

// nameOf gives the name that an absolute path has in the file system, or false if it lies outside.
func (m mount) nameOf(path string) (string, bool) {
	relative, err := filepath.Rel(m.root, path)
	if err != nil {
		// The path is on another volume.
		return "", false
	}
	name := filepath.ToSlash(relative)
	return name, name != ".." && !strings.HasPrefix(name, "../")
}

// statRegular gives the name and the size of a file that must be a regular one.
func (m mount) statRegular(path string) (name string, size int64, err error) {
	name, ok := m.nameOf(path)
	if !ok {
		return "", 0, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	}
	info, err := fs.Stat(m.fsys, name)
	if err != nil {
		return "", 0, err
	}
	// Reading a pipe or a device might never end.
	if !info.Mode().IsRegular() {
		return "", 0, &fs.PathError{Op: "open", Path: path, Err: errors.New("it is not a regular file")}
	}
	return name, info.Size(), nil
}

// readFile reads a regular file that is not too large.
func (m mount) readFile(path string) ([]byte, error) {
	name, size, err := m.statRegular(path)
	if err != nil {
		return nil, err
	}
	if size > maxFileSize {
		return nil, errFileTooLarge
	}
	return fs.ReadFile(m.fsys, name)
}

// readDir lists a folder. One that cannot be read holds no module, so that is no error.
func (m mount) readDir(folder string) []fs.DirEntry {
	name, ok := m.nameOf(folder)
	if !ok {
		return nil
	}
	entries, _ := fs.ReadDir(m.fsys, name)
	return entries
}

// diskMount gives the volume that a path is on: "/" on Unix, and `C:\` or the like on Windows.
func diskMount(path string) mount {
	root := filepath.VolumeName(path) + string(filepath.Separator)
	return mount{fsys: volume(root), root: root}
}

// A volume is the disk below a top folder, whose path ends in a separator. Nothing else in this package
// touches the disk. os.DirFS would not do, since it refuses a path that is not UTF-8, and Unix allows those.
//
// With Open alone, package fs would open a file to learn its mode, and opening a pipe waits for a writer.
type volume string

func (v volume) path(name string) string { return string(v) + filepath.FromSlash(name) }

func (v volume) Open(name string) (fs.File, error)          { return os.Open(v.path(name)) }
func (v volume) Stat(name string) (fs.FileInfo, error)      { return os.Stat(v.path(name)) }
func (v volume) ReadFile(name string) ([]byte, error)       { return os.ReadFile(v.path(name)) }
func (v volume) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(v.path(name)) }
