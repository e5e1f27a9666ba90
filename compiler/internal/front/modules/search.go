package modules

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// Search says where modules are looked for, besides the target's folder and its path pragma.
// All paths are absolute.
type Search struct {
	Paths        []string
	PathsFirst   bool     // Paths come before the pragma, and not after it
	LibPaths     []string // GF_LIB_PATH
	GrammarPaths []string // GF_GRAMMAR_PATH
	RGL          string   // a source checkout of the Resource Grammar Library, or ""
	// Sources, if not nil, are the only files that exist. Their folders are searched after Paths.
	Sources []string
}

// isInRGL tells whether a path lies in the checkout of the library.
func (s Search) isInRGL(path string) bool { return s.RGL != "" && IsUnder(path, s.RGL) }

// A finder turns the names of modules into files, for one target. It looks along the search path,
// and then in all the folders of the Resource Grammar Library (RGL).
type finder struct {
	list        func(folder string) Folder
	onlySources bool // only the files of Search.Sources exist

	searchPath []string // folders, in the order in which they are tried
	scanned    []string // the folders whose subfolders are all on the search path
	libraries  []string // what lies under these is not the user's own

	rgl     *rgl
	present bool // the library is read for the present tense only
}

func newFinder(store *Store, search Search, target *source.File) *finder {
	f := &finder{list: store.folder}
	if search.Sources != nil {
		f.list = foldersOf(search.Sources)
		f.onlySources = true
	}

	entries := append(pragmaEntries(target.Text), search.Paths...)
	if search.PathsFirst {
		entries = slices.Concat(search.Paths, pragmaEntries(target.Text))
	}
	f.setSearchPath(filepath.Dir(target.Path), entries, search)

	// The library's own files are built in both ways, whatever their pragmas say.
	f.present = asksForPresent(entries) && !search.isInRGL(target.Path)

	// To someone who works on a library, its files are their own.
	for _, root := range append([]string{search.RGL}, search.LibPaths...) {
		if filepath.Base(root) == everySubfolder {
			root = filepath.Dir(root)
		}
		if root != "" && !IsUnder(target.Path, root) {
			f.libraries = append(f.libraries, root)
		}
	}

	f.rgl = newRGL(store, f.list, search.RGL)
	return f
}

// pragmaEntries gives the entries of "--# -path=a:b" lines, as they are written.
func pragmaEntries(text string) []string {
	isSeparator := func(r rune) bool { return r == ':' || r == ';' }
	var entries []string
	for _, pragma := range source.Pragmas(text, "path") {
		entries = append(entries, strings.FieldsFunc(pragma.Value, isSeparator)...)
	}
	return entries
}

// asksForPresent tells whether a path names the folder "present" before any "alltenses". GF installs
// the library compiled in two ways under those names, and the one source stands for both here.
func asksForPresent(entries []string) bool {
	for _, entry := range entries {
		switch filepath.Base(entry) {
		case "present":
			return true
		case "alltenses":
			return false
		}
	}
	return false
}

// setSearchPath puts the folders in order, given the entries of the pragma and of Search.Paths.
func (f *finder) setSearchPath(targetFolder string, entries []string, search Search) {
	f.searchPath = []string{targetFolder}

	// A relative entry is tried beside the target, and then under GF_LIB_PATH (section "Compiler pragmas").
	for _, entry := range entries {
		entry = filepath.FromSlash(entry)
		if filepath.IsAbs(entry) {
			f.add(f.respelt(filepath.Clean(entry), targetFolder))
			continue
		}
		f.add(f.respelt(filepath.Join(targetFolder, entry), targetFolder))
		for _, lib := range search.LibPaths {
			f.add(filepath.Join(lib, entry))
		}
	}

	// The library's folders are left to f.rgl, which has rules of its own.
	for _, file := range search.Sources {
		if !search.isInRGL(file) {
			f.add(filepath.Dir(file))
		}
	}

	for _, folder := range slices.Concat(search.LibPaths, search.GrammarPaths) {
		f.add(folder)
	}
	for _, lib := range search.LibPaths {
		f.add(filepath.Join(lib, "alltenses"))
		f.add(filepath.Join(lib, "prelude"))
	}
}

// everySubfolder ends an entry of a path that stands for several folders: a/* is all the subfolders of a.
const everySubfolder = "*"

// expandEntry gives the folders that an entry of a path stands for.
func expandEntry(list func(string) Folder, entry string) []string {
	if filepath.Base(entry) == everySubfolder {
		return subfolders(list, filepath.Dir(entry))
	}
	return []string{entry}
}

// add puts the folders of an entry at the end of the search path, unless they are there.
func (f *finder) add(entry string) {
	if filepath.Base(entry) == everySubfolder {
		f.scanned = append(f.scanned, filepath.Dir(entry))
	}
	for _, folder := range expandEntry(f.list, entry) {
		if !slices.Contains(f.searchPath, folder) {
			f.searchPath = append(f.searchPath, folder)
		}
	}
}

// subfolders lists the folders in a folder that are not hidden, in the order of their names.
func subfolders(list func(string) Folder, parent string) []string {
	var paths []string
	for name, mayBeFolder := range list(parent) {
		if mayBeFolder && !strings.HasPrefix(name, ".") {
			paths = append(paths, filepath.Join(parent, name))
		}
	}
	slices.Sort(paths)
	return paths
}

// foldersOf lists folders as if only some files existed.
func foldersOf(files []string) func(string) Folder {
	folders := map[string]Folder{}
	for _, path := range files {
		// Enter the file in its folder, that folder in its own, and so on up to the root.
		isFolder := false
		for path != filepath.Dir(path) {
			parent := filepath.Dir(path)
			name := filepath.Base(path)

			// A folder that is known has been entered in all those above it.
			if known := folders[parent]; known != nil {
				known[name] = isFolder
				break
			}
			folders[parent] = Folder{name: isFolder}
			path = parent
			isFolder = true
		}
	}
	return func(path string) Folder { return folders[path] }
}

func (f *finder) isLibrary(path string) bool {
	return slices.ContainsFunc(f.libraries, func(root string) bool { return IsUnder(path, root) })
}

// find gives the file of a module, and false if there is none.
func (f *finder) find(name string) (fileKey, bool) {
	file := name + ".gf"
	for _, folder := range f.searchPath {
		if f.list(folder).has(file) {
			return fileKey{path: filepath.Join(folder, file)}, true
		}
	}
	folder := f.rgl.find(name)
	return fileKey{path: filepath.Join(folder, file), present: f.present}, folder != ""
}

// allFolders lists the search path, and then the library's folders.
func (f *finder) allFolders() []string {
	folders := slices.Clone(f.searchPath)
	for _, folder := range f.rgl.folders() {
		folders = append(folders, folder.path)
	}
	return folders
}

// pathsBefore lists the paths at which a new file would be taken for a module. The module is now
// at foundAt, which is "" if it is nowhere. Only then are paths in the library listed.
func (f *finder) pathsBefore(name, foundAt string) []string {
	folders := f.searchPath
	if foundAt == "" {
		folders = f.allFolders()
	}
	var paths []string
	for _, folder := range folders {
		path := filepath.Join(folder, name+".gf")
		if path == foundAt {
			break
		}
		paths = append(paths, path)
	}
	return paths
}
