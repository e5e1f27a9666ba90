// Package project gathers the settings of a run from grafter.toml and the environment.
//
// A project is a grafter.toml and the folder that holds it. Its targets are the concrete modules that a command works
// on when it is given no file. The command line lays its flags over what this package finds.
package project

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/ospath"
	"github.com/grafter-gf/grafter/internal/rgl"
)

// FileName is the name of a project's settings.
const FileName = "grafter.toml"

// DefaultFormat is what a build writes when neither the project nor the command line names a format.
const DefaultFormat = compiler.Regulus

// A Project holds settings whose paths no longer depend on where the file is.
type Project struct {
	// File is the path of grafter.toml, or "" if there is none.
	File    string
	Targets []string
	Formats []compiler.Format
	// Output is the folder that a build writes into.
	Output string
	// BuildOnSave asks the language server to build the targets.
	BuildOnSave bool
	Options     compiler.Options
}

// Find reads the nearest project file in a folder or above it, and fills in what it leaves open from
// the environment. With no such file, the project has only the environment's settings.
func Find(folder string) (*Project, error) {
	for _, path := range Places(folder) {
		if !isFile(path) {
			continue
		}
		p, err := read(path)
		if err != nil {
			return nil, err
		}
		p.addEnvironment()
		p.Options.Peers = p.Targets
		return p, nil
	}
	return Default(), nil
}

// Default has only the environment's settings.
func Default() *Project {
	p := &Project{}
	p.addEnvironment()
	return p
}

// Places lists the paths at which Find looks, up to the first that exists. A watcher follows them all, since a file
// that appears at any of them becomes the project's.
func Places(folder string) []string {
	folder, _ = filepath.Abs(folder) // It fails only if the working folder is gone, and then gives "".
	if folder == "" {
		return nil
	}
	folder = ospath.Normal(folder)
	var paths []string
	for {
		path := filepath.Join(folder, FileName)
		paths = append(paths, path)
		parent := filepath.Dir(folder)
		if isFile(path) || parent == folder {
			return paths
		}
		folder = parent
	}
}

func (p *Project) addEnvironment() {
	p.Options.LibPaths = pathList("GF_LIB_PATH")
	p.Options.GrammarPaths = pathList("GF_GRAMMAR_PATH")
	if p.Options.RGL == "" {
		p.Options.RGL = defaultLibrary()
	}
}

// pathList gives the folders in a variable of the environment.
func pathList(variable string) []string {
	paths := filepath.SplitList(os.Getenv(variable))
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// defaultLibrary gives $GF_RGL, or else the folder of grafter rgl install. That need not exist yet: it is then an empty
// library, which the watcher and the language server see being filled.
func defaultLibrary() string {
	if folder := os.Getenv("GF_RGL"); folder != "" {
		return folder
	}
	installed, err := rgl.Folder()
	if err != nil {
		return ""
	}
	return installed
}

// ForBuild fills in the formats and the folder that the project leaves open.
func (p *Project) ForBuild() {
	if len(p.Formats) == 0 {
		p.Formats = []compiler.Format{DefaultFormat}
	}
	p.Output = cmp.Or(p.Output, filepath.Dir(p.File))
}

// Groups lists the sets of targets that can be built without the others. Each target stands alone, unless a format
// such as pgf puts all the languages in one file. A target that is named twice counts once.
func (p *Project) Groups() [][]string {
	var groups [][]string
	seen := map[string]bool{}
	for _, target := range p.Targets {
		absolute := ospath.Absolute(target)
		if !seen[absolute] {
			seen[absolute] = true
			groups = append(groups, []string{target})
		}
	}
	if len(groups) > 1 && slices.ContainsFunc(p.Formats, compiler.Format.IsMultilingual) {
		return [][]string{slices.Concat(groups...)}
	}
	return groups
}
