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

type scene struct {
	*testing.T
	*Watcher
	root string
}

func newScene(t *testing.T, options Options) scene {
	s := scene{t, New(options), grammartest.Folder(t, "-- p/src/a --\nold\n-- p/src/mark --\n-- real/one --\n1\n-- real/two --\n2\n")}
	t.Cleanup(s.Close)
	s.do(os.Symlink("../../real/one", s.at("p/src/link")))
	return s
}

func (s scene) watch() {
	s.Watch([]string{s.at("p/src/a"), s.at("p/src/link"), s.at("p/src/mark"), s.at("new/deep/b"), s.at("real")})
}

func (s scene) at(path string) string   { return filepath.Join(s.root, path) }
func (s scene) write(path, text string) { grammartest.Write(s, s.at(path), text) }

func (s scene) do(err error) {
	if s.Helper(); err != nil {
		s.Fatal(err)
	}
}

// expect waits until some paths have been reported, and allows no other.
func (s scene) expect(want ...string) {
	s.Helper()
	for left := slices.Clone(want); len(left) > 0; {
		select {
		case changed := <-s.Changes():
			for _, path := range changed {
				if path = filepath.ToSlash(strings.TrimPrefix(path, s.root))[1:]; !slices.Contains(want, path) {
					s.Fatalf("%s was reported", path)
				}
				left = slices.DeleteFunc(left, func(wanted string) bool { return wanted == path })
			}
		case <-time.After(patience):
			s.Fatalf("%v was not reported", left)
		}
	}
}

var ways = map[string]func(scene){
	"write": func(s scene) { s.write("p/src/a", "new\n"); s.expect("p/src/a") },
	"same size and time": func(s scene) {
		info, err := os.Stat(s.at("p/src/a"))
		s.do(err)
		s.write("p/src/a", "new\n")
		s.do(os.Chtimes(s.at("p/src/a"), info.ModTime(), info.ModTime()))
		s.expect("p/src/a")
	},
	"rename": func(s scene) {
		for i := range 3 {
			s.write("p/src/.a.tmp", fmt.Sprint(i))
			s.do(os.Rename(s.at("p/src/.a.tmp"), s.at("p/src/a")))
			s.expect("p/src/a")
		}
	},
	"truncate, then write": func(s scene) {
		s.do(os.Truncate(s.at("p/src/a"), 0))
		s.expect("p/src/a")
		s.write("p/src/a", "new\n")
		s.expect("p/src/a")
	},
	"swap and backup files": func(s scene) {
		for _, name := range []string{".a.swp", "a~", "#a#", "4913", "a.regulus"} {
			s.write("p/src/"+name, "x")
			s.write("real/"+name, "x")
		}
		s.write("p/src/mark", "x")
		s.expect("p/src/mark")
	},
	"link": func(s scene) {
		s.write("real/one", "changed")
		s.expect("p/src/link")
		s.do(os.Symlink("../../real/two", s.at("p/src/next")))
		s.do(os.Rename(s.at("p/src/next"), s.at("p/src/link")))
		s.expect("p/src/link")
		s.write("real/two", "changed")
		s.expect("p/src/link")
	},
	"missing folders": func(s scene) { s.write("new/deep/b", "x"); s.expect("new/deep/b") },
	"subfolder":       func(s scene) { s.write("real/sub/x", "x"); s.expect("real") },
	"folder made again": func(s scene) {
		s.do(os.RemoveAll(s.at("p")))
		s.expect("p/src/a", "p/src/link", "p/src/mark")
		s.write("p/src/a", "back")
		s.expect("p/src/a")
		s.write("p/src/mark", "and watched")
		s.expect("p/src/mark")
	},
	"ancestor swapped": func(s scene) {
		s.write("q/src/a", "other")
		s.do(os.Rename(s.at("p"), s.at("old")))
		s.do(os.Rename(s.at("q"), s.at("p")))
		s.expect("p/src/a", "p/src/link", "p/src/mark")
		s.write("p/src/mark", "and watched")
		s.expect("p/src/mark")
	},
}

func TestWaysThatFilesChange(t *testing.T) {
	for name, way := range ways {
		for _, poll := range []time.Duration{0, 20 * time.Millisecond} {
			t.Run(fmt.Sprint(name, " ", poll), func(t *testing.T) {
				t.Parallel()
				s := newScene(t, Options{Poll: poll})
				s.watch()
				way(s)
			})
		}
	}
}

func TestOverflowLosesNothing(t *testing.T) {
	s := newScene(t, Options{})
	s.watch()
	s.mu.Lock() // No event is taken meanwhile.
	for i := range 12_000 {
		s.write(fmt.Sprint("p/src/noise", i%2), "x")
	}
	s.write("p/src/a", "after the queue was full")
	s.mu.Unlock()
	s.expect("p/src/a")
}

func TestExhaustedWatchesFallBackToPolling(t *testing.T) {
	var notice string
	s := newScene(t, Options{Notice: func(message string) { notice = message }})
	s.add = func(string) error { return syscall.ENOSPC }
	if s.watch(); !strings.Contains(notice, "max_user_watches") {
		t.Errorf("the notice is %q", notice)
	}
	s.write("p/src/a", "new")
	s.expect("p/src/a")
}
