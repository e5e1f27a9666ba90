package watcher

import (
	"hash/maphash"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// A route is the way to a path through symbolic links, as far as it exists.
type route struct {
	steps    []string // the real path of each entry on the way
	end      string
	isFolder bool
}

// routes remembers the ways to folders, which many paths share.
type routes map[string]route

func (r routes) of(path string) route {
	way, ok := r[path]
	if ok {
		return way
	}
	if filepath.Dir(path) == path {
		return route{end: path, isFolder: true}
	}
	r[path] = route{end: path} // A loop of links ends here.
	if way = r.of(filepath.Dir(path)); way.isFolder {
		folder := way.end
		way.end = filepath.Join(folder, filepath.Base(path))
		info, err := os.Lstat(way.end)
		way.steps, way.isFolder = append(slices.Clip(way.steps), way.end), err == nil && info.IsDir()
		if target, isLink := linkTarget(way.end, info); isLink {
			if !filepath.IsAbs(target) {
				target = filepath.Join(folder, target)
			}
			rest := r.of(filepath.Clean(target))
			way = route{append(way.steps, rest.steps...), rest.end, rest.isFolder}
		}
	}
	r[path] = way
	return way
}

func linkTarget(path string, info fs.FileInfo) (string, bool) {
	if info == nil || info.Mode()&fs.ModeSymlink == 0 {
		return "", false
	}
	target, err := os.Readlink(path)
	return target, err == nil
}

// A stamp tells one state of a path from another.
type stamp struct {
	info fs.FileInfo // nil if there is nothing
	// sum is of a folder's subfolders, or of the content of a file so new that a coarse clock may
	// give its next version the same time. It is 0 for any other file.
	sum uint64
}

var seed = maphash.MakeSeed()

func stampOf(path string) stamp {
	const coarsestClock = 3 * time.Second
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return stamp{}
	case info.IsDir():
		entries, _ := os.ReadDir(path) // One that cannot be read has none.
		var names []byte
		for _, entry := range entries {
			if !entry.Type().IsRegular() {
				names = append(append(names, entry.Name()...), '/')
			}
		}
		return stamp{info, maphash.Bytes(seed, names)}
	case time.Since(info.ModTime()) < coarsestClock:
		return stamp{info, contentSum(path, info)}
	}
	return stamp{info: info}
}

func contentSum(path string, info fs.FileInfo) uint64 {
	const largest = 64 << 20
	if !info.Mode().IsRegular() || info.Size() > largest {
		return 0
	}
	data, _ := os.ReadFile(path) // One that cannot be read counts as empty.
	return maphash.Bytes(seed, data)
}

func (s stamp) isFolder() bool { return s.info != nil && s.info.IsDir() }

func (s stamp) differs(later stamp, path string) bool {
	switch {
	case s.info == nil || later.info == nil:
		return (s.info == nil) != (later.info == nil)
	case s.isFolder() || later.isFolder():
		return s.sum != later.sum
	case s.sum != 0 && later.sum == 0:
		later.sum = contentSum(path, later.info)
	}
	return s.sum != 0 && s.sum != later.sum || !os.SameFile(s.info, later.info) ||
		!s.info.ModTime().Equal(later.info.ModTime()) || s.info.Size() != later.info.Size() || s.info.Mode() != later.info.Mode()
}
