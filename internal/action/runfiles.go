package action

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// runfilesTree gives a folder with the runfiles of a test, one of which is the landmark, and a function to call when
// the test is over. Where Bazel makes no such tree, as on Windows, the files are copied by its manifest, since a path
// pragma needs them to lie as they do in the workspace.
func runfilesTree(program, landmark string) (root string, remove func(), err error) {
	root = cmp.Or(os.Getenv("RUNFILES_DIR"), os.Getenv("TEST_SRCDIR"), program+".runfiles")
	_, err = os.Stat(filepath.Join(root, landmark))
	if err == nil && os.Getenv("RUNFILES_MANIFEST_ONLY") != "1" {
		return root, func() {}, nil
	}

	manifest, err := readLines(cmp.Or(os.Getenv("RUNFILES_MANIFEST_FILE"), filepath.Join(root, "MANIFEST")))
	if err != nil {
		return "", nil, fmt.Errorf("the test has neither a tree of runfiles nor a manifest: %w", err)
	}
	copied, err := os.MkdirTemp(os.Getenv("TEST_TMPDIR"), "runfiles")
	if err != nil {
		return "", nil, err
	}
	remove = func() { _ = os.RemoveAll(copied) } // Bazel clears the temporary folder in any case.
	for _, line := range manifest {
		name, path := manifestEntry(line)
		// An entry with no path is an empty file, which only Python has use for.
		if path == "" || IsTest(name) {
			continue
		}
		if err := copyRunfile(copied, name, path); err != nil {
			remove()
			return "", nil, err
		}
	}
	return copied, remove, nil
}

var manifestEscapes = strings.NewReplacer(`\s`, " ", `\n`, "\n", `\b`, `\`)

// manifestEntry splits a line into the name of a runfile and its path. A line that has escapes starts with a space.
func manifestEntry(line string) (name, path string) {
	line, hasEscapes := strings.CutPrefix(line, " ")
	name, path, _ = strings.Cut(line, " ")
	if hasEscapes {
		return manifestEscapes.Replace(name), manifestEscapes.Replace(path)
	}
	return name, path
}

// copyRunfile puts the file or the folder at a path into a tree, under a name.
func copyRunfile(tree, name, path string) error {
	if !filepath.IsLocal(name) {
		return fmt.Errorf("the manifest names %s, which is outside the runfiles", name)
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	target := filepath.Join(tree, name)
	if info.IsDir() {
		return os.CopyFS(target, os.DirFS(path))
	}

	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	return os.WriteFile(target, data, 0o666)
}
