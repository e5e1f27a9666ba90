package watcher

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// patience only bounds a test that has failed.
const patience = 20 * time.Second

// A fixture is a watcher and a folder of files for it.
type fixture struct {
	*testing.T
	*Watcher
	root string
}

const files = `
-- p/src/a --
old
-- p/src/mark --
-- real/one --
1
-- real/two --
2
`

func newFixture(t *testing.T, options Options) fixture {
	if options.Poll == 0 {
		grammartest.Need(t, "file-events")
	}
	f := fixture{T: t, Watcher: New(options), root: grammartest.Folder(t, files)}
	t.Cleanup(f.Close)
	return f
}

// watch follows two files, two paths that do not exist yet, and a folder.
func (f fixture) watch() {
	f.Watch([]string{f.at("p/src/a"), f.at("p/src/mark"), f.at("p/src/link"), f.at("new/deep/b"), f.at("real")})
}

func (f fixture) at(path string) string {
	return filepath.Join(f.root, path)
}

func (f fixture) write(path, text string) {
	grammartest.Write(f, f.at(path), text)
}

// link makes the watched path p/src/link lead to real/one.
func (f fixture) link() {
	grammartest.Need(f, "symlinks")
	f.do(os.Symlink("../../real/one", f.at("p/src/link")))
	f.expect("p/src/link")
}

func (f fixture) do(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// expect waits until some paths have been reported, and allows no other.
func (f fixture) expect(want ...string) {
	f.Helper()
	left := slices.Clone(want)
	for len(left) > 0 {
		select {
		case changed := <-f.Changes():
			for _, absolute := range changed {
				path := filepath.ToSlash(strings.TrimPrefix(absolute, f.root+string(filepath.Separator)))
				if !slices.Contains(want, path) {
					f.Fatalf("%s was reported", path)
				}
				left = slices.DeleteFunc(left, func(wanted string) bool { return wanted == path })
			}
		case <-time.After(patience):
			f.Fatalf("%v was not reported", left)
		}
	}
}

// removeFolder removes one that is watched. Wine keeps such a folder for as long as the watch lasts.
func (f fixture) removeFolder(path string) {
	if grammartest.IsWine && f.options.Poll == 0 {
		f.Skip("Wine cannot remove a folder that is watched")
	}
	// Windows refuses while the watcher reads a file of it.
	f.await("the folder is removed", func() bool { return os.RemoveAll(f.at(path)) == nil })
}

func TestFolderThatComesBackIsReported(t *testing.T) {
	f := newFixture(t, Options{})
	f.watch()
	f.removeFolder("real")
	f.do(os.Mkdir(f.at("real"), 0o777))
	f.expect("real")
}

// ways are the ways in which editors and tools change files.
var ways = map[string]func(fixture){
	"write": func(f fixture) {
		f.write("p/src/a", "new\n")
		f.expect("p/src/a")
	},
	"same size and time": func(f fixture) {
		info, err := os.Stat(f.at("p/src/a"))
		f.do(err)
		f.write("p/src/a", "new\n")
		f.do(os.Chtimes(f.at("p/src/a"), info.ModTime(), info.ModTime()))
		f.expect("p/src/a")
	},
	"rename": func(f fixture) {
		for i := range 3 {
			f.write("p/src/.a.tmp", fmt.Sprint(i))
			// Windows refuses while any program reads the file, so an editor tries again.
			replace := func() bool { return os.Rename(f.at("p/src/.a.tmp"), f.at("p/src/a")) == nil }
			f.await("the file is replaced", replace)
			f.expect("p/src/a")
		}
	},
	"truncate, then write": func(f fixture) {
		f.do(os.Truncate(f.at("p/src/a"), 0))
		f.expect("p/src/a")
		f.write("p/src/a", "new\n")
		f.expect("p/src/a")
	},
	"swap and backup files": func(f fixture) {
		for _, name := range []string{".a.swp", "a~", "#a#", "4913", "a.regulus"} {
			f.write("p/src/"+name, "x")
			f.write("real/"+name, "x")
		}
		// Had any of them been reported, it would have come before this.
		f.write("p/src/mark", "x")
		f.expect("p/src/mark")
	},
	"link": func(f fixture) {
		f.link()
		f.write("real/one", "changed")
		f.expect("p/src/link")
		f.do(os.Symlink("../../real/two", f.at("p/src/next")))
		f.do(os.Rename(f.at("p/src/next"), f.at("p/src/link")))
		f.expect("p/src/link")
		f.write("real/two", "changed")
		f.expect("p/src/link")
	},
	"link goes with its folder": func(f fixture) {
		f.link()
		f.do(os.Rename(f.at("p"), f.at("old")))
		f.expect("p/src/a", "p/src/link", "p/src/mark")
	},
	"missing folders": func(f fixture) {
		f.write("new/deep/b", "x")
		f.expect("new/deep/b")
	},
	"subfolder": func(f fixture) {
		f.write("real/sub/x", "x")
		f.expect("real")
	},
	"folder made again": func(f fixture) {
		f.removeFolder("p")
		f.expect("p/src/a", "p/src/mark")
		f.write("p/src/a", "back")
		f.expect("p/src/a")
		f.write("p/src/mark", "and watched")
		f.expect("p/src/mark")
	},
	"ancestor swapped": func(f fixture) {
		f.write("q/src/a", "other")
		f.do(os.Rename(f.at("p"), f.at("old")))
		f.do(os.Rename(f.at("q"), f.at("p")))
		f.expect("p/src/a", "p/src/mark")
		f.write("p/src/mark", "and watched")
		f.expect("p/src/mark")
	},
}

func TestWaysThatFilesChange(t *testing.T) {
	for name, way := range ways {
		for _, poll := range []time.Duration{0, 20 * time.Millisecond} {
			t.Run(fmt.Sprint(name, " ", poll), func(t *testing.T) {
				t.Parallel()
				f := newFixture(t, Options{Poll: poll})
				f.watch()
				way(f)
			})
		}
	}
}

func TestOverflowLosesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("this writes thousands of times")
	}
	f := newFixture(t, Options{})
	f.watch()
	f.mu.Lock() // No event is taken meanwhile.
	for i := 0; len(f.lost) == 0; i++ {
		if i == 100*eventBuffer {
			t.Error("no event was lost")
			break
		}
		f.write(fmt.Sprint("p/src/noise", i%2), "x")
	}
	f.write("p/src/a", "after the queue was full")
	f.mu.Unlock()
	f.expect("p/src/a")
	f.write("p/src/mark", "still watched")
	f.expect("p/src/mark")
}

func TestExhaustedWatchesFallBackToPolling(t *testing.T) {
	var notice string
	system := &fakeSystem{add: func(string) error { return syscall.ENOSPC }}
	f := newFakeFixture(t, Options{Notice: func(message string) { notice = message }}, system)
	f.watch()
	if !strings.Contains(notice, "max_user_watches") {
		t.Errorf("the notice is %q", notice)
	}
	f.write("p/src/a", "new")
	f.expect("p/src/a")
}
