package watcher

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// A fakeSystem sends only the events that a test gives it, so it can act as fsnotify does on any system.
type fakeSystem struct {
	add      func(folder string) error // may be nil
	isKqueue bool
	events   chan fsnotify.Event
}

func (s *fakeSystem) Add(folder string) error {
	if s.add == nil {
		return nil
	}
	return s.add(folder)
}

func (s *fakeSystem) Remove(string) error { return nil }

func (s *fakeSystem) Close() error {
	close(s.events)
	return nil
}

func newFakeFixture(t *testing.T, options Options, system *fakeSystem) fixture {
	system.events = make(chan fsnotify.Event)
	open := func() (*source, error) {
		return &source{notifier: system, events: system.events, opensEntries: system.isKqueue}, nil
	}
	f := fixture{T: t, root: grammartest.Folder(t, files), Watcher: newWatcher(options, open)}
	t.Cleanup(f.Close)
	return f
}

// lock makes the dangling link that Emacs does, whose name comes before those of the files.
func (f fixture) lock(path string) {
	grammartest.Need(f, "symlinks")
	f.do(os.Symlink("someone@somewhere.1234", f.at(path)))
}

// await waits until something holds of the watcher's state.
func (f fixture) await(what string, holds func() bool) {
	f.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		f.mu.Lock()
		isSo := holds()
		f.mu.Unlock()
		if isSo {
			return
		}
	}
	f.Fatalf("it never came about that %s", what)
}

func TestKqueueWithALinkThatDangledFromTheStart(t *testing.T) {
	t.Parallel()
	f := newFakeFixture(t, Options{}, &fakeSystem{isKqueue: true})
	f.lock("p/src/.#a")
	f.lock("real/.#one")
	f.watch()
	f.write("p/src/link", "a new file")
	f.write("real/sub/x", "in a new folder")
	f.expect("p/src/link", "real")
}

func TestKqueueWhileEmacsEdits(t *testing.T) {
	t.Parallel()
	system := &fakeSystem{isKqueue: true}
	f := newFakeFixture(t, Options{}, system)
	f.watch()
	f.await("nothing is polled", func() bool { return !f.isPolling })

	// The first lock has an event. It hides the second, and each file that is saved anew.
	f.lock("p/src/.#a")
	system.events <- fsnotify.Event{Name: f.at("p/src/.#a"), Op: fsnotify.Create}
	f.lock("p/src/.#mark")
	f.write("p/src/a", "saved")
	f.expect("p/src/a")

	f.do(os.Remove(f.at("p/src/.#a")))
	f.await("the first lock is forgotten", func() bool { return !f.obstacles[f.at("p/src/.#a")] })
	for _, text := range []string{"saved", "saved again"} {
		f.write("p/src/mark", text)
		f.expect("p/src/mark")
	}

	f.do(os.Remove(f.at("p/src/.#mark")))
	f.await("the polling ends", func() bool { return !f.isPolling })
}

func TestAFolderThatCannotBeWatchedIsPolled(t *testing.T) {
	t.Parallel()
	refuse := func(folder string) error {
		if filepath.Base(folder) == "src" {
			return fs.ErrPermission
		}
		return nil
	}
	f := newFakeFixture(t, Options{}, &fakeSystem{add: refuse})
	f.watch()
	f.write("p/src/a", "saved")
	f.expect("p/src/a")
}

// On Windows one thread both sends the events and adds the folders.
func TestAFolderIsAddedWhileEventsPourIn(t *testing.T) {
	t.Parallel()
	system := &fakeSystem{}
	system.add = func(folder string) error {
		for range eventBuffer {
			select {
			case system.events <- fsnotify.Event{Name: filepath.Join(folder, "noise"), Op: fsnotify.Write}:
			case <-time.After(patience):
				t.Error("the source and the watcher wait for each other")
				return nil
			}
		}
		return nil
	}
	f := newFakeFixture(t, Options{}, system)
	f.watch()
	f.mu.Lock()
	system.add = nil
	f.mu.Unlock()

	f.write("p/src/a", "saved")
	system.events <- fsnotify.Event{Name: f.at("p/src/a"), Op: fsnotify.Write}
	f.expect("p/src/a")
}

func TestPathsInAnotherCase(t *testing.T) {
	f := newFixture(t, Options{})
	if _, err := os.Stat(f.at("P/SRC/A")); err != nil {
		t.Skip("this file system heeds case")
	}
	lower := strings.ToLower(f.at("p/src/mark"))
	f.Watch([]string{f.at("P/SRC/A"), lower, f.at("NEW/b")})
	f.write("p/src/a", "saved")
	f.expect("P/SRC/A")
	f.write("p/src/mark", "saved")
	f.expect(filepath.ToSlash(lower))
	f.write("new/b", "saved")
	f.expect("NEW/b")
}
