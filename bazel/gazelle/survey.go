package gazelle

import (
	"context"
	"fmt"
	"log"
	"path"
	"path/filepath"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/bazel-gazelle/walk"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/expect"
	"github.com/grafter-gf/grafter/internal/ospath"
	"github.com/grafter-gf/grafter/internal/project"
)

// A workspace is all that is known of the repository. The paths of files are absolute.
type workspace struct {
	root     string
	library  *library
	configs  map[string]*config.Config
	snapshot *compiler.Snapshot

	folders  map[string]*folder          // by package
	projects map[string]*project.Project // by folder
	programs map[string]*program         // by their main files

	users           map[string][]*program // the programs of other modules that a module is part of
	isImported      map[string]bool
	isTestedAfar    map[string]bool // a test file in another folder names the module
	reportedAlready map[string]bool
}

// A folder is one that Gazelle sees, whether or not it is to be updated.
type folder struct {
	pkg       string
	path      string
	file      *rule.File // nil if it has no BUILD file
	sources   []string   // its modules, BNF files and test files
	generated []string   // the outputs of its rules, by their names
	children  []*folder

	targets []*target
	isRead  bool // targets has those of the file
}

// A program is a module with all that it imports, as a build of that module finds them.
type program struct {
	main    compiler.Header
	headers map[string]compiler.Header // by file
}

// survey reads the whole repository. It may be called only while Gazelle walks that.
func survey(c *config.Config, flags libraryFlags, configs map[string]*config.Config) *workspace {
	w := &workspace{
		root:            ospath.Absolute(c.RepoRoot),
		library:         findLibrary(c, flags),
		configs:         configs,
		folders:         map[string]*folder{},
		projects:        map[string]*project.Project{},
		programs:        map[string]*program{},
		users:           map[string][]*program{},
		isImported:      map[string]bool{},
		isTestedAfar:    map[string]bool{},
		reportedAlready: map[string]bool{},
	}
	var modules, testFiles []string
	files := compiler.NewWorkspace()
	for _, f := range w.visit("") {
		for _, file := range f.sources {
			if isTestFile(file) {
				testFiles = append(testFiles, file)
			} else if isModule(file) {
				modules = append(modules, file)
			}
		}
		// A generated module has no text yet, but the search must find it where it will be.
		for _, name := range f.generated {
			if isModule(name) {
				files.SetText(filepath.Join(f.path, name), "")
			}
		}
	}
	w.snapshot = files.Snapshot()

	w.noteImports(modules)
	for _, file := range testFiles {
		for _, language := range w.languagesOf(file) {
			if filepath.Dir(language) != filepath.Dir(file) {
				w.isTestedAfar[language] = true
			}
		}
	}
	return w
}

// repositoryMarkers are the files that make a folder the root of a repository.
var repositoryMarkers = []string{"MODULE.bazel", "REPO.bazel", "WORKSPACE", "WORKSPACE.bazel"}

// visit lists a folder and then those below it. It leaves out hidden ones, the library, and other repositories.
func (w *workspace) visit(pkg string) []*folder {
	// Gazelle reports a folder or a BUILD file that cannot be read, and then writes nothing.
	info, _ := walk.GetDirInfo(pkg)
	f := &folder{pkg: pkg, path: filepath.Join(w.root, pkg), file: info.File, generated: info.GenFiles}
	isMarker := func(name string) bool { return slices.Contains(repositoryMarkers, name) }
	if pkg != "" && (isHidden(f.path) || w.library.has(f.path) || slices.ContainsFunc(info.RegularFiles, isMarker)) {
		return nil
	}
	w.folders[pkg] = f
	f.sources = sourcesAmong(f.path, info.RegularFiles)

	all := []*folder{f}
	for _, name := range info.Subdirs {
		below := w.visit(path.Join(pkg, name))
		if below != nil {
			f.children = append(f.children, below[0])
			all = append(all, below...)
		}
	}
	return all
}

// sourcesAmong gives the paths of the files of a folder that are to have targets.
func sourcesAmong(folder string, names []string) []string {
	var files []string
	for _, name := range names {
		if !isHidden(name) && isSource(name) {
			files = append(files, filepath.Join(folder, name))
		}
	}
	return files
}

// noteImports finds which of the modules are parts of others.
func (w *workspace) noteImports(modules []string) {
	named := map[string][]string{}
	for _, file := range modules {
		named[stem(file)] = append(named[stem(file)], file)
	}
	for _, file := range modules {
		p := w.program(file)
		for part := range p.headers {
			if part != file && !w.library.has(part) {
				w.users[part] = append(w.users[part], p)
				w.isImported[part] = true
			}
		}
		// What the search misses is taken from elsewhere in the workspace, if only one file has its name.
		for _, imported := range p.main.Imports {
			if imported.File == "" && len(named[imported.Name]) == 1 {
				w.isImported[named[imported.Name][0]] = true
			}
		}
	}
}

// program loads a module. If its file cannot be read, the header is a broken one.
func (w *workspace) program(file string) *program {
	if known := w.programs[file]; known != nil {
		return known
	}
	// An action sees no GF_LIB_PATH, and so neither does this.
	settings := w.projectOf(file).Options
	p := w.load(file, compiler.Options{Paths: settings.Paths, Start: settings.Start, RGL: w.library.root})
	w.programs[file] = p
	return p
}

func (w *workspace) load(file string, options compiler.Options) *program {
	p := &program{main: compiler.Header{File: file, Broken: true}, headers: map[string]compiler.Header{}}
	headers, _ := w.snapshot.Headers(context.Background(), options, file)
	for _, header := range headers {
		p.headers[header.File] = header
		p.main = header
	}
	return p
}

// projectOf gives the settings of the nearest grafter.toml. One that has a fault is reported, and counts as empty.
func (w *workspace) projectOf(file string) *project.Project {
	folder := filepath.Dir(file)
	if known := w.projects[folder]; known != nil {
		return known
	}
	found, err := project.Find(folder)
	if err != nil {
		w.report("%v", err)
		found = project.Default()
	}
	w.projects[folder] = found
	return found
}

// languagesOf gives the grammars that grafter test would run a file on. It gives none if the file cannot be read.
func (w *workspace) languagesOf(testFile string) []string {
	named, err := grammarsNamedIn(testFile)
	if named != nil || err != nil {
		return named
	}
	return w.projectOf(testFile).Targets
}

func grammarsNamedIn(testFile string) ([]string, error) {
	file, err := expect.Read(testFile)
	if err != nil {
		return nil, err
	}
	return file.Grammars(), nil
}

// isGrammar tells whether a module is to be compiled, and not only offered for import.
func (w *workspace) isGrammar(file string) bool {
	header := w.program(file).main
	switch {
	case isBNF(file), slices.Contains(w.projectOf(file).Targets, file):
		return true
	case !header.Concrete || header.LacksStart:
		return false
	case !w.isImported[file]:
		return true
	}

	// Most concrete modules that others import are mere parts, though they have a category S.
	findsTheSame := func(user *program) bool { return slices.Equal(user.headers[file].Imports, header.Imports) }
	needsNoOtherPath := w.users[file] == nil || slices.ContainsFunc(w.users[file], findsTheSame)
	return header.StartChosen && needsNoOtherPath
}

// configOf gives the directives that hold in a package. Gazelle may have entered only a folder above it.
func (w *workspace) configOf(pkg string) *config.Config {
	for w.configs[pkg] == nil && pkg != "" {
		pkg = parentPackage(pkg)
	}
	return w.configs[pkg]
}

// shown gives a path as a message has it.
func (w *workspace) shown(file string) string {
	switch {
	case w.library.has(file):
		return "the library's " + relative(w.library.root, file)
	case isUnder(file, w.root):
		return relative(w.root, file)
	}
	return file
}

// report tells the user of something that the BUILD files will lack, once.
func (w *workspace) report(format string, arguments ...any) {
	message := fmt.Sprintf(format, arguments...)
	if !w.reportedAlready[message] {
		w.reportedAlready[message] = true
		log.Print(message)
	}
}

// reportAt is report with the place of an import.
func (w *workspace) reportAt(imported compiler.Import, format string, arguments ...any) {
	at := imported.At
	w.report("%s:%d:%d: %s", w.shown(at.File), at.Line, at.Column, fmt.Sprintf(format, arguments...))
}
