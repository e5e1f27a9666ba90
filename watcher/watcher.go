// Package watcher turns file events into settled sets of changed paths. It knows nothing of grammars.
//
// Editors save by renaming and tools replace whole folders, so it watches folders, not files: every
// real folder on the way to a path, through any symbolic links.
package watcher

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"
)

// How long things must be quiet before a change is reported.
const (
	quietAfterSave  = 15 * time.Millisecond
	quietAfterStorm = 150 * time.Millisecond // also when a file is empty or gone, as in the middle of a save
	longestWait     = 3 * time.Second
	stormSize       = 16 // events
)

// DefaultPoll is the interval of polling when the system cannot send events.
const DefaultPoll = 500 * time.Millisecond

// Options are the settings of a Watcher.
type Options struct {
	// Poll, if above 0, makes it look at the paths this often, and use no events.
	Poll time.Duration
	// Notice, if set, is told when it falls back to polling.
	Notice func(message string)
}

// A Watcher is safe for concurrent use.
type Watcher struct {
	options Options
	changes chan []string
	stop    chan struct{}
	stopped sync.WaitGroup
	poll    *time.Ticker

	mu       sync.Mutex
	notify   *fsnotify.Watcher // nil when polling
	add      func(folder string) error
	stamps   map[string]stamp
	through  map[string][]string // for each real path, the watched ones that lead through it
	ends     map[string][]string // and those that end at it
	homes    map[string]bool     // the real folders that hold them
	watching map[string]fs.FileInfo
	suspects map[string]bool // true if it was surely written
}

// New makes a watcher of no path.
func New(options Options) *Watcher {
	w := &Watcher{options: options, changes: make(chan []string, 1), stop: make(chan struct{}), poll: time.NewTicker(time.Hour),
		stamps: map[string]stamp{}, watching: map[string]fs.FileInfo{}, suspects: map[string]bool{}}
	var events chan fsnotify.Event
	var failures chan error
	if w.poll.Stop(); options.Poll > 0 {
		w.poll.Reset(options.Poll)
	} else if notify, err := fsnotify.NewBufferedWatcher(256); err != nil {
		w.fallBack(err)
	} else {
		w.notify, w.add, events, failures = notify, notify.Add, notify.Events, notify.Errors
	}
	w.stopped.Go(func() { w.run(events, failures) })
	return w
}

// Changes gives the watched paths that were written, made or removed. A folder changes when its
// subfolders do. Sets that have not been taken are merged.
func (w *Watcher) Changes() <-chan []string { return w.changes }

// Close stops the watcher.
func (w *Watcher) Close() {
	close(w.stop)
	w.stopped.Wait()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.poll.Stop(); w.notify != nil {
		_ = w.notify.Close() // Nothing more is wanted of it.
		w.notify = nil
	}
}

// Watch replaces the watched paths, which are absolute and need not exist. It returns those that are
// new. They may have changed since the caller last read them, so it must read them again.
func (w *Watcher) Watch(paths []string) (fresh []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	stamps := make(map[string]stamp, len(paths))
	for _, path := range paths {
		known, ok := w.stamps[path]
		if _, isRepeat := stamps[path]; !ok && !isRepeat {
			fresh = append(fresh, path)
		}
		stamps[path] = known
	}
	if len(fresh) > 0 || len(stamps) != len(w.stamps) {
		w.stamps = stamps
		w.arm()
	}
	for _, path := range fresh {
		stamps[path] = stampOf(path)
	}
	return fresh
}

func (w *Watcher) fallBack(cause error) {
	if errors.Is(cause, syscall.ENOSPC) {
		cause = errors.New("the system's limit on watches is reached; raise fs.inotify.max_user_watches")
	}
	if w.notify != nil {
		_ = w.notify.Close() // It is of no more use.
		w.notify = nil
	}
	if w.poll.Reset(DefaultPoll); w.options.Notice != nil {
		w.options.Notice(fmt.Sprintf("polling for changes, since there are no file events: %v", cause))
	}
}

// arm watches the folders that the paths now lead through. It goes on until they hold still, since
// a folder that is made before its parent is watched sends no event.
func (w *Watcher) arm() {
	for added := true; added && w.notify != nil; {
		added, w.through, w.ends, w.homes = false, map[string][]string{}, map[string][]string{}, map[string]bool{}
		folders, r := map[string]bool{}, routes{}
		for path := range w.stamps {
			way := r.of(path)
			for _, step := range way.steps {
				w.through[step], folders[filepath.Dir(step)] = append(w.through[step], path), true
			}
			w.homes[filepath.Dir(way.end)] = true
			if w.ends[way.end] = append(w.ends[way.end], path); way.isFolder {
				folders[way.end] = true
			}
		}
		for folder, was := range w.watching {
			if is, err := os.Stat(folder); err != nil || !folders[folder] || !os.SameFile(was, is) {
				_ = w.notify.Remove(folder) // The watch may have gone with its folder.
				delete(w.watching, folder)
			}
		}
		for folder := range folders {
			if w.watching[folder] != nil {
				continue
			}
			info, err := os.Stat(folder)
			if err == nil {
				err = w.add(folder)
			}
			if err == nil {
				w.watching[folder], added = info, true
			} else if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EMFILE) {
				w.fallBack(err)
				return
			}
		}
	}
}

// note takes in an event, and tells whether it may be part of a change to a watched path.
func (w *Watcher) note(event fsnotify.Event) (isNear bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	name := filepath.Clean(event.Name)
	if event.Has(fsnotify.Remove|fsnotify.Rename) && w.watching[name] != nil && w.notify != nil {
		_ = w.notify.Remove(name) // A new folder may get the old one's identity.
		delete(w.watching, name)
	}
	for _, path := range slices.Concat(w.through[name], w.ends[filepath.Dir(name)]) {
		isWritten := event.Has(fsnotify.Write|fsnotify.Create) && slices.Contains(w.ends[name], path) && !w.stamps[path].isFolder()
		if isWritten || event.Op != fsnotify.Write {
			w.suspects[path] = w.suspects[path] || isWritten
		}
	}
	return len(w.suspects) > 0 && (w.through[name] != nil || w.homes[filepath.Dir(name)] || w.ends[filepath.Dir(name)] != nil)
}

// settle gives the suspects that did change, and tells whether one looks half saved.
func (w *Watcher) settle(all bool, changed map[string]bool) (found, isMidway bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.arm()
	for path, was := range w.stamps {
		if isWritten, isSuspect := w.suspects[path]; isSuspect || all {
			if is := stampOf(path); isWritten && is.info != nil || was.differs(is, path) {
				found, changed[path], w.stamps[path] = true, true, is
				isMidway = isMidway || is.info == nil || is.info.Size() == 0
			} else {
				w.stamps[path] = is
			}
		}
	}
	clear(w.suspects)
	return found, isMidway
}

func (w *Watcher) run(events chan fsnotify.Event, failures chan error) {
	quiet := time.NewTimer(time.Hour)
	quiet.Stop()
	changed := map[string]bool{}
	var began time.Time
	var count int
	var all bool
	wait := func(pause time.Duration) {
		if count++; count == 1 {
			began = time.Now()
		} else if count > stormSize {
			pause = quietAfterStorm
		}
		quiet.Reset(min(pause, longestWait-time.Since(began)))
	}
	for {
		select {
		case <-w.stop:
			return
		case event, ok := <-events:
			if !ok {
				events = nil
			} else if w.note(event) {
				wait(quietAfterSave)
			}
		case _, ok := <-failures: // Events were lost.
			if !ok {
				failures = nil
			}
			all = true
			wait(quietAfterStorm)
		case <-w.poll.C:
			if found, _ := w.settle(true, changed); found {
				all = true
				wait(quietAfterStorm)
			}
		case <-quiet.C:
			if found, isMidway := w.settle(all, changed); (isMidway || found && all) && time.Since(began) < longestWait {
				wait(quietAfterStorm)
				continue
			}
			w.deliver(changed)
			count, all = 0, false
		}
	}
}

func (w *Watcher) deliver(changed map[string]bool) {
	if len(changed) == 0 {
		return
	}
	select {
	case earlier := <-w.changes:
		for _, path := range earlier {
			changed[path] = true
		}
	default:
	}
	w.changes <- slices.Sorted(maps.Keys(changed))
	clear(changed)
}
