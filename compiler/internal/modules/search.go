package modules

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/source"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// Search says where modules are looked for, besides the target's folder and its path pragma.
// All paths are absolute.
type Search struct {
	Paths        []string
	LibPaths     []string // GF_LIB_PATH
	GrammarPaths []string // GF_GRAMMAR_PATH
	RGL          string   // a source checkout of the Resource Grammar Library, or ""
}

// A finder turns the names of modules into files, for one target.
type finder struct {
	store     *Store
	folders   []string
	libraries []string // what lies under these is not the user's own
	rgl       func() []string
	present   bool
}

func newFinder(store *Store, search Search, target *source.File) *finder {
	home := filepath.Dir(target.Path)
	f := &finder{store: store, folders: []string{home}}
	var entries []string
	for _, pragma := range source.Pragmas(target.Text, "path") {
		entries = append(entries, strings.FieldsFunc(pragma.Value, func(r rune) bool { return r == ':' || r == ';' })...)
	}
	entries = append(entries, search.Paths...)
	for _, entry := range entries {
		if entry = filepath.FromSlash(entry); filepath.IsAbs(entry) {
			f.add(entry)
			continue
		}
		for _, base := range append([]string{home}, search.LibPaths...) {
			f.add(filepath.Join(base, entry))
		}
	}
	for _, path := range slices.Concat(search.LibPaths, search.GrammarPaths) {
		f.add(path)
	}
	for _, lib := range search.LibPaths {
		f.add(filepath.Join(lib, "alltenses"))
		f.add(filepath.Join(lib, "prelude"))
	}
	tenses := slices.IndexFunc(entries, func(entry string) bool {
		return filepath.Base(entry) == "present" || filepath.Base(entry) == "alltenses"
	})
	// The library's own files are built in both ways, whatever their pragmas say.
	f.present = tenses >= 0 && filepath.Base(entries[tenses]) == "present" && (search.RGL == "" || !IsUnder(target.Path, search.RGL))
	for _, root := range append([]string{search.RGL}, search.LibPaths...) {
		if root != "" && !IsUnder(target.Path, root) {
			f.libraries = append(f.libraries, root)
		}
	}
	f.rgl = sync.OnceValue(func() []string { return rglFolders(store, search.RGL) })
	return f
}

func (f *finder) add(path string) {
	paths := []string{path}
	if filepath.Base(path) == "*" {
		paths = f.store.subfolders(filepath.Dir(path))
	}
	for _, path := range paths {
		if !slices.Contains(f.folders, path) {
			f.folders = append(f.folders, path)
		}
	}
}

// IsUnder tells whether a path lies inside a folder.
func IsUnder(path, root string) bool {
	return strings.HasPrefix(path, strings.TrimSuffix(root, string(filepath.Separator))+string(filepath.Separator))
}

func (f *finder) isLibrary(path string) bool {
	return slices.ContainsFunc(f.libraries, func(root string) bool { return IsUnder(path, root) })
}

var sharedFolders = []string{"prelude", "abstract", "common", "api"}

// rglFolders lists the library's folders, the shared ones first.
func rglFolders(store *Store, root string) []string {
	if root == "" {
		return nil
	}
	if store.folder(root)["src"] {
		root = filepath.Join(root, "src")
	}
	folders := store.subfolders(root)
	priority := func(path string) int { return slices.Index(sharedFolders, filepath.Base(path)) }
	slices.SortStableFunc(folders, func(a, b string) int { return cmp.Compare(uint(priority(a)), uint(priority(b))) })
	return folders
}

func (f *finder) holds(folder, file string) bool {
	_, ok := f.store.folder(folder)[file]
	return ok
}

// find gives the file of a module, and false if there is none.
func (f *finder) find(name string) (fileKey, bool) {
	file := name + ".gf"
	for _, folder := range f.folders {
		if f.holds(folder, file) {
			return fileKey{path: filepath.Join(folder, file)}, true
		}
	}
	// A stray copy in another language's folder loses to the one beside the language's other modules.
	best, sibling := "", "Cat"+name[max(0, len(name)-3):]+".gf"
	for i, folder := range f.rgl() {
		if !f.holds(folder, file) {
			continue
		}
		if isHome := i < len(sharedFolders) || f.holds(folder, sibling); isHome {
			best = folder
			break
		}
		best = cmp.Or(best, folder)
	}
	return fileKey{filepath.Join(best, file), f.present}, best != ""
}

// whyNotFound says what to do about a module that is not there.
func (f *finder) whyNotFound(name string) string {
	const install = "run `grafter rgl install`, or point --rgl or GF_RGL at a source checkout of gf-rgl"
	for _, folder := range f.folders {
		if f.holds(folder, name+".gfo") {
			return "; only its compiled form is in " + folder + ", and Grafter reads source. If it is a library module, " + install
		}
	}
	names := func(yield func(string) bool) {
		for _, folder := range slices.Concat(f.folders, f.rgl()) {
			for file := range f.store.folder(folder) {
				if stem, ok := strings.CutSuffix(file, ".gf"); ok && !yield(stem) {
					return
				}
			}
		}
	}
	if len(f.rgl()) == 0 {
		return cmp.Or(suggest.Hint(name, names), ".") + " If it belongs to the Resource Grammar Library, " + install
	}
	return cmp.Or(suggest.Hint(name, names), "; add its folder with --path or a --# -path= line")
}
