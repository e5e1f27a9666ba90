package watcher

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/ospath"
)

// A route is the way to a path through symbolic links and junctions, as far as it exists. If /a/link leads to /b, the
// route of /a/link/file has the steps /a, /a/link, /b and /b/file. A change to any step may change what the path means.
type route struct {
	steps    []string // the real path of each entry on the way
	end      string   // the real path, or the entry at which the way is broken
	isFolder bool     // whether the end is a folder
}

// routes remembers the route of each path, since many paths share the ways to their folders.
type routes struct {
	known map[string]route
	names map[string][]string // the entries of the folders that had to be listed
	// These are those of package os, except in a test.
	lstat    func(path string) (fs.FileInfo, error)
	readlink func(path string) (string, error)
}

func newRoutes() routes {
	return routes{known: map[string]route{}, names: map[string][]string{}, lstat: os.Lstat, readlink: os.Readlink}
}

func (r routes) of(path string) route {
	if known, ok := r.known[path]; ok {
		return known
	}
	parent := filepath.Dir(path)
	if parent == path {
		return route{end: ospath.Normal(path), isFolder: true}
	}

	// A loop of links comes back to this path, and ends at this entry.
	r.known[path] = route{end: path}

	found := r.of(parent)
	if found.isFolder {
		found = r.extend(found, filepath.Base(path))
	}
	r.known[path] = found
	return found
}

// extend continues the route of a folder to one of its entries, and beyond it if that is a link.
func (r routes) extend(folder route, name string) route {
	entry := filepath.Join(folder.end, r.realName(folder.end, name))
	// Other routes share the folder's steps, so they must be copied, which Clip makes append do.
	steps := append(slices.Clip(folder.steps), entry)

	info, err := r.lstat(entry)
	if err != nil {
		return route{steps: steps, end: entry}
	}
	if !ospath.MayBeLink(info.Mode()) {
		return route{steps: steps, end: entry, isFolder: info.IsDir()}
	}

	target, err := r.readlink(entry)
	if err != nil {
		// A folder that a cloud keeps in step is irregular too, but leads nowhere else.
		return route{steps: steps, end: entry, isFolder: info.IsDir()}
	}
	switch {
	case filepath.IsAbs(target):
	case strings.HasPrefix(target, string(filepath.Separator)):
		// On Windows, this starts from the top of the link's own volume.
		target = filepath.VolumeName(entry) + target
	default:
		target = filepath.Join(folder.end, target)
	}
	rest := r.of(filepath.Clean(target))
	return route{steps: append(steps, rest.steps...), end: rest.end, isFolder: rest.isFolder}
}

// realName gives the name of an entry as its folder has it, since that is the one in events. On Windows and macOS a
// path may spell it in another case.
func (r routes) realName(folder, name string) string {
	other := ospath.OtherCase(name)
	if _, err := r.lstat(filepath.Join(folder, other)); err != nil || other == name {
		return name
	}
	if r.names[folder] == nil {
		entries, _ := os.ReadDir(folder) // One that cannot be listed has no events either.
		for _, entry := range entries {
			r.names[folder] = append(r.names[folder], entry.Name())
		}
	}
	names := r.names[folder]
	at := slices.IndexFunc(names, func(listed string) bool { return strings.EqualFold(listed, name) })
	if at < 0 || slices.Contains(names, name) {
		return name
	}
	return names[at]
}

// folded gives the key of a step. A missing entry may come to be in another case, and a needless suspect does no harm.
func folded(step string) string { return strings.ToLower(step) }

// A routeIndex leads back from the real paths that events name to the watched paths that they concern.
type routeIndex struct {
	through  map[string][]string // the watched paths whose routes have a step, which is folded
	endingAt map[string][]string // the watched paths whose routes have an end
	parents  map[string]bool     // the folders that hold those ends
	folders  map[string]bool     // all the folders that must be watched
}

func indexRoutes(watched map[string]stamp) routeIndex {
	index := routeIndex{
		through:  map[string][]string{},
		endingAt: map[string][]string{},
		parents:  map[string]bool{},
		folders:  map[string]bool{},
	}
	known := newRoutes()
	for path := range watched {
		found := known.of(path)
		// It is the folder above an entry that sends the entry's events.
		for _, step := range found.steps {
			index.through[folded(step)] = append(index.through[folded(step)], path)
			index.folders[filepath.Dir(step)] = true
		}
		index.endingAt[found.end] = append(index.endingAt[found.end], path)
		index.parents[filepath.Dir(found.end)] = true
		if found.isFolder {
			index.folders[found.end] = true
		}
	}
	return index
}
