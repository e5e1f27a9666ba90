package gazelle

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"github.com/grafter-gf/grafter/internal/ospath"
	"github.com/grafter-gf/grafter/internal/project"
)

// libraryFlags are what the command line says of the Resource Grammar Library.
type libraryFlags struct {
	folder     string
	repository string
}

// check makes the folder absolute, and refuses one that has no library.
func (f *libraryFlags) check(workingFolder string) error {
	if f.folder == "" {
		return nil
	}
	f.folder = pathFrom(workingFolder, f.folder)
	if sourceFolder(f.folder) == "" {
		return fmt.Errorf("-gf_rgl: %s is no checkout of gf-rgl, since it has no folder src", f.folder)
	}
	return nil
}

// A library is the Resource Grammar Library, as a checkout and as the repository that gf_rgl makes.
type library struct {
	repository string
	isDeclared bool   // the workspace is known to have the repository
	root       string // the real path of the checkout, or "" if there is none
	shared     map[string]bool
}

// wholeLibrary names the target that has every folder of the library.
const wholeLibrary = "rgl"

// findLibrary prefers the checkout that Bazel will use to the one that the command line would.
func findLibrary(c *config.Config, flags libraryFlags) *library {
	name, path := declaredLibrary(c.RepoRoot)
	l := &library{
		repository: cmp.Or(flags.repository, name, "rgl"),
		isDeclared: flags.repository != "" || name != "",
		shared:     map[string]bool{},
	}
	settings, err := project.Find(c.RepoRoot)
	if err != nil {
		// The survey reports the fault.
		settings = project.Default()
	}
	for _, folder := range []string{flags.folder, path, settings.Options.RGL} {
		source := sourceFolder(folder)
		// To someone who works on the library, its modules are the workspace's own.
		if source != "" && !isUnder(c.RepoRoot, filepath.Dir(source)) {
			l.root = filepath.Dir(source)
			break
		}
	}
	return l
}

// sourceFolder gives the real path of the folder src of a checkout, which may itself be given, or "".
func sourceFolder(checkout string) string {
	if checkout == "" {
		return ""
	}
	folder, err := ospath.Real(ospath.Absolute(checkout))
	switch {
	case err != nil:
		return ""
	case project.IsFolder(filepath.Join(folder, "src")):
		return filepath.Join(folder, "src")
	case filepath.Base(folder) == "src":
		return folder
	}
	return ""
}

// declaredLibrary gives the name and the path in the workspace's call of gf_rgl. Either may be "".
func declaredLibrary(root string) (name, path string) {
	for _, fileName := range []string{"MODULE.bazel", "WORKSPACE.bazel", "WORKSPACE"} {
		file, err := rule.LoadWorkspaceFile(filepath.Join(root, fileName), "")
		if err != nil {
			// A workspace has only some of these, and Gazelle reports one that does not parse.
			continue
		}
		for _, call := range file.Rules {
			if call.Kind() != "gf_rgl" {
				continue
			}
			if call.AttrString("path") == "" {
				return call.Name(), ""
			}
			return call.Name(), pathFrom(root, call.AttrString("path"))
		}
	}
	return "", ""
}

func (l *library) has(file string) bool { return l.root != "" && isUnder(file, l.root) }

// folderOf names the folder of src that holds one of the library's files, directly or not.
func (l *library) folderOf(file string) string {
	below := relative(filepath.Join(l.root, "src"), file)
	folder, _, _ := strings.Cut(below, "/")
	return folder
}

func (l *library) target(folder string) label.Label { return label.New(l.repository, "", folder) }

// targetsOf gives the fewest targets that have some of the library's files.
func (l *library) targetsOf(files []string) []label.Label {
	var targets []label.Label
	for _, file := range files {
		folder := l.folderOf(file)
		if !l.isShared(folder) && !slices.Contains(targets, l.target(folder)) {
			targets = append(targets, l.target(folder))
		}
	}
	if targets == nil && files != nil {
		return []label.Label{l.target(l.folderOf(files[0]))}
	}
	return targets
}

// isShared tells whether every target of the repository has a folder. It must agree with private/rgl_targets.bzl.
func (l *library) isShared(folder string) bool {
	if isShared, ok := l.shared[folder]; ok {
		return isShared
	}
	entries, _ := os.ReadDir(filepath.Join(l.root, "src", folder)) // One that cannot be read has no module.
	hasModule := func(prefix string) bool {
		return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
			return strings.HasPrefix(entry.Name(), prefix) && filepath.Ext(entry.Name()) == moduleExtension
		})
	}
	isFamily := hasModule("Cat") && !hasModule("Lang")
	l.shared[folder] = isFamily || slices.Contains([]string{"abstract", "api", "common", "prelude"}, folder)
	return l.shared[folder]
}

// isOffered tells whether one of some targets has a file of the library.
func (l *library) isOffered(file string, targets map[label.Label]bool) bool {
	folder := l.folderOf(file)
	for target := range targets {
		if target.Repo == l.repository && (target.Name == folder || target.Name == wholeLibrary || l.isShared(folder)) {
			return true
		}
	}
	return false
}
