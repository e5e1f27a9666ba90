package gazelle

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/grafter-gf/grafter/internal/expect"
)

const moduleExtension = ".gf"

// isModule tells whether a file is one that modules can import.
func isModule(file string) bool { return filepath.Ext(file) == moduleExtension }

// isBNF tells whether a file is a whole grammar of rules, which nothing can import.
func isBNF(file string) bool { return filepath.Ext(file) == ".cf" || filepath.Ext(file) == ".ebnf" }

func isTestFile(file string) bool { return filepath.Ext(file) == expect.Extension }

// isSource tells whether a file is of a kind that gets a target.
func isSource(file string) bool { return isModule(file) || isBNF(file) || isTestFile(file) }

// isHidden tells whether the command line passes over a file or a folder, as it does the lock files of Emacs.
func isHidden(file string) bool { return strings.HasPrefix(filepath.Base(file), ".") }

// stem gives Food for /a/Food.gf, which is the name that imports go by.
func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

// pathFrom takes a path from a folder, unless it is absolute.
func pathFrom(folder, file string) string {
	if filepath.IsAbs(file) {
		return filepath.Clean(file)
	}
	return filepath.Join(folder, file)
}

// relative gives the way from a folder to a file, with slashes.
func relative(folder, file string) string {
	way, err := filepath.Rel(folder, file)
	if err != nil {
		// The file is on another volume.
		return filepath.ToSlash(file)
	}
	return filepath.ToSlash(way)
}

// isUnder tells whether a path is a folder or lies in it, by their spelling alone.
func isUnder(file, folder string) bool {
	const separator = string(filepath.Separator)
	return strings.HasPrefix(file+separator, strings.TrimSuffix(folder, separator)+separator)
}

// parentPackage gives "a" for "a/b", and "" for "a".
func parentPackage(pkg string) string {
	parent, _ := path.Split(pkg)
	return strings.TrimSuffix(parent, "/")
}
