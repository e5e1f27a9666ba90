package watcher

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

func TestRoutes(t *testing.T) {
	grammartest.Need(t, "symlinks")
	root := grammartest.Folder(t, "-- a/file --\n-- b/file --\n")
	t.Chdir(root)
	if err := errors.Join(os.Symlink("../b", "a/link"), os.Symlink("loop", "loop")); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ path, steps, end string }{
		{"a/file", "a a/file", "a/file"},
		{"a/link/file", "a a/link b b/file", "b/file"},
		{"a/missing/file", "a a/missing", "a/missing"},
		{"a/file/below", "a a/file", "a/file"},
		{"loop/file", "loop", "loop"},
	} {
		found := newRoutes().of(filepath.Join(root, c.path))
		var steps []string
		for _, step := range found.steps {
			if inside, ok := strings.CutPrefix(step, root+string(filepath.Separator)); ok {
				steps = append(steps, filepath.ToSlash(inside))
			}
		}
		if strings.Join(steps, " ") != c.steps || found.end != filepath.Join(root, c.end) {
			t.Errorf("%s: got the steps %v and the end %s", c.path, steps, found.end)
		}
	}
}

// A junction is what Go says of one on Windows.
type junction struct{ fs.FileInfo }

func (junction) Mode() fs.FileMode { return fs.ModeIrregular }
func (junction) IsDir() bool       { return false }

func TestRouteThroughAJunction(t *testing.T) {
	root := grammartest.Folder(t, "-- b/file --\n")
	link := filepath.Join(root, "link")
	r := newRoutes()
	r.lstat = func(path string) (fs.FileInfo, error) {
		if path == link {
			return junction{}, nil
		}
		return os.Lstat(path)
	}
	r.readlink = func(string) (string, error) { return filepath.Join(root, "b"), nil }
	if found := r.of(filepath.Join(link, "file")); found.end != filepath.Join(root, "b", "file") {
		t.Errorf("the route ends at %s", found.end)
	}
}

func TestRouteHasTheNamesThatEventsDo(t *testing.T) {
	root := grammartest.Folder(t, "-- birds/owl --\n")
	r := newRoutes()
	r.lstat = func(path string) (fs.FileInfo, error) {
		below, isBelow := strings.CutPrefix(path, root)
		if isBelow {
			path = root + strings.ToLower(below)
		}
		return os.Lstat(path)
	}
	if found := r.of(filepath.Join(root, "Birds", "OWL")); found.end != filepath.Join(root, "birds", "owl") {
		t.Errorf("the route ends at %s", found.end)
	}
}
