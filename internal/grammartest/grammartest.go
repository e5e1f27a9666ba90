// Package grammartest gives tests their grammars, their folders and their outside programs.
package grammartest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/bazelbuild/rules_go/go/runfiles"
	"github.com/rogpeppe/go-internal/txtar"
)

// Data gives the absolute path of a file or a folder of the project, under go test or under Bazel.
func Data(tb testing.TB, path string) string {
	tb.Helper()
	if workspace := os.Getenv("TEST_WORKSPACE"); workspace != "" {
		found, err := runfiles.Rlocation(workspace + "/" + path)
		if err != nil {
			tb.Fatal(err)
		}
		return found
	}
	for root := startFolder; root != filepath.Dir(root); root = filepath.Dir(root) {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			return filepath.Join(root, filepath.FromSlash(path))
		}
	}
	tb.Fatal("the test does not run inside the project")
	return ""
}

var startFolder, _ = os.Getwd()

// Folder writes the files of a txtar archive into a new folder.
func Folder(tb testing.TB, archive string) string {
	tb.Helper()
	folder, err := filepath.EvalSymlinks(tb.TempDir())
	if err != nil {
		tb.Fatal(err)
	}
	for _, file := range txtar.Parse([]byte(archive)).Files {
		Write(tb, filepath.Join(folder, file.Name), string(file.Data))
	}
	return folder
}

// Write makes a file, and the folders above it.
func Write(tb testing.TB, path, text string) {
	tb.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		tb.Fatal(err)
	}
}

// Read gives the text of a file.
func Read(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

// Program finds an outside program. Without it the test is skipped, or fails if CI is true.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "true" {
		tb.Fatalf("%s is not installed", name)
	} else if err != nil {
		tb.Skipf("%s is not installed", name)
	}
	return path
}

// Corpus gives a path in the public grammars, which are in $GF_CORPUS or ~/gf-corpus.
// Without them the test is skipped.
func Corpus(tb testing.TB, path string) string {
	tb.Helper()
	root := os.Getenv("GF_CORPUS")
	if home, err := os.UserHomeDir(); root == "" && err == nil {
		root = filepath.Join(home, "gf-corpus")
	}
	path = filepath.Join(root, filepath.FromSlash(path))
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("the corpus is missing: %v", err)
	}
	return path
}
