package compiler_test

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/grafter-gf/grafter/compiler"
)

// caseBlind finds a folder by its name in any case, as Windows and macOS do. Its own folders are in lower case.
type caseBlind struct{ files fstest.MapFS }

func (c caseBlind) Open(name string) (fs.File, error) {
	file := ""
	if filepath.Ext(name) == ".gf" {
		file = filepath.Base(name)
	}
	return c.files.Open(strings.ToLower(strings.TrimSuffix(name, file)) + file)
}

func TestAFolderHasOneSpelling(t *testing.T) {
	root := t.TempDir()
	for _, c := range []struct {
		name, target, pragma, want string
		heedsCase                  bool
	}{
		{"as the disk has it", "top/app/App.gf", "../LIB", "top/lib/Words.gf", false},
		{"as the target has it", "TOP/app/App.gf", "../../top/Lib", "TOP/lib/Words.gf", false},
		{"above a star", "top/app/App.gf", "../../Top/*", "top/lib/Words.gf", false},
		{"not at all", "top/app/App.gf", "../LIB", "", true},
	} {
		files := fstest.MapFS{
			"top/app/App.gf":   {Data: []byte("--# -path=" + c.pragma + "\nresource App = open Words in {}")},
			"top/lib/Words.gf": {Data: []byte("resource Words = {}")},
		}
		var fsys fs.FS = caseBlind{files}
		want := filepath.Join(root, c.want)
		if c.heedsCase {
			fsys, want = files, ""
		}
		snapshot := compiler.NewWorkspaceFS(fsys, root).Snapshot()
		headers, err := snapshot.Headers(t.Context(), compiler.Options{}, filepath.Join(root, c.target))
		if err != nil {
			t.Fatal(err)
		}
		if got := headers[len(headers)-1].Imports[0].File; got != want {
			t.Errorf("%s: found %s", c.name, got)
		}
	}
}

// On Windows, a junction is an irregular file to Go. Bazel and mklink /J make them in the place of links.
func TestAStarReachesThroughAJunction(t *testing.T) {
	root := t.TempDir()
	snapshot := compiler.NewWorkspaceFS(withJunction{fstest.MapFS{
		"App.gf":            {Data: []byte("--# -path=*\nresource App = open Words in {}")},
		"junction/Words.gf": {Data: []byte("resource Words = {}")},
	}}, root).Snapshot()
	found, err := snapshot.Check(t.Context(), compiler.Options{}, filepath.Join(root, "App.gf"))
	if len(found) > 0 || err != nil {
		t.Errorf("got %v, %v", found, err)
	}
}

// withJunction lists its folders as Windows does junctions.
type withJunction struct{ fstest.MapFS }

func (w withJunction) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := w.MapFS.ReadDir(name)
	for i, entry := range entries {
		if entry.IsDir() {
			entries[i] = junctionEntry{entry}
		}
	}
	return entries, err
}

type junctionEntry struct{ fs.DirEntry }

func (junctionEntry) IsDir() bool       { return false }
func (junctionEntry) Type() fs.FileMode { return fs.ModeIrregular }
