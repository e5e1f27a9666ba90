// Package watcher turns file events into settled sets of changed paths. It knows nothing of grammars.
//
// Editors save by renaming and tools replace whole folders, so it watches folders, not files: every
// real folder on the way to a path, through any symbolic links and junctions. That way is the path's route.
//
// An event proves little, so it only makes suspects of the watched paths that it may concern. Events come in bursts.
// When a burst has settled, which means that no event has come for a while, each suspect is compared with its stamp,
// the record of how it last looked, and those that differ are reported together. Polling makes every path a suspect.
//
// Where the system may send no events for a folder, that one alone is polled; see silent.go.
package watcher

import (
	"errors"
	"fmt"
	"io/fs"
	"sync"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"
)

// DefaultPoll is the interval of polling when the system cannot send events.
const DefaultPoll = 500 * time.Millisecond

// eventBuffer is how many events may wait for the watcher. Any more are lost.
const eventBuffer = 4096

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
	changes chan []string // holds the one set that has not been taken
	events  chan fsnotify.Event
	lost    chan struct{} // tells that some events were lost
	poll    *time.Ticker  // stopped unless there is no source, or a folder is silent
	stop    chan struct{}
	running sync.WaitGroup

	mu        sync.Mutex             // guards the rest
	source    *source                // nil if every path is polled
	isPolling bool                   // the ticker runs for the sake of silent folders
	folders   map[string]fs.FileInfo // the real folders that are watched, as they were when their watches began
	unwatched map[string]bool        // the folders that the system refused to watch
	obstacles map[string]bool
	index     routeIndex
	stamps    map[string]stamp // of each watched path
	suspects  map[string]bool  // true if the path was surely written, and false if its stamp must tell
}

// New makes a watcher of no path.
func New(options Options) *Watcher {
	return newWatcher(options, systemSource)
}

func newWatcher(options Options, openSource func() (*source, error)) *Watcher {
	w := &Watcher{
		options:   options,
		changes:   make(chan []string, 1),
		events:    make(chan fsnotify.Event, eventBuffer),
		lost:      make(chan struct{}, 1),
		poll:      time.NewTicker(time.Hour),
		stop:      make(chan struct{}),
		folders:   map[string]fs.FileInfo{},
		unwatched: map[string]bool{},
		obstacles: map[string]bool{},
		stamps:    map[string]stamp{},
		suspects:  map[string]bool{},
	}
	w.poll.Stop() // A ticker cannot be made stopped.
	w.open(openSource)
	w.running.Go(w.run)
	return w
}

// open starts either events or polling.
func (w *Watcher) open(openSource func() (*source, error)) {
	if w.options.Poll > 0 {
		w.poll.Reset(w.options.Poll)
		return
	}
	opened, err := openSource()
	if err != nil {
		w.fallBackToPolling(err)
		return
	}
	w.source = opened
	go opened.forward(w.events, w.lost)
}

// Changes gives the watched paths that were written, made or removed. A folder changes when its
// subfolders do. Sets that have not been taken are merged.
func (w *Watcher) Changes() <-chan []string {
	return w.changes
}

// Close stops the watcher.
func (w *Watcher) Close() {
	close(w.stop)
	w.running.Wait()
	w.mu.Lock()
	defer w.mu.Unlock()
	w.poll.Stop()
	w.closeEvents()
}

// Watch replaces the watched paths, which are absolute and need not exist. It returns those that are
// new. They may have changed since the caller last read them, so it must read them again.
func (w *Watcher) Watch(paths []string) (fresh []string) {
	w.mu.Lock()
	defer w.mu.Unlock()

	// A path that was watched already keeps its stamp, so that a change which is not yet reported is not lost.
	stamps := make(map[string]stamp, len(paths))
	for _, path := range paths {
		old, wasWatched := w.stamps[path]
		_, isRepeat := stamps[path]
		if !wasWatched && !isRepeat {
			fresh = append(fresh, path)
		}
		stamps[path] = old
	}
	if len(fresh) == 0 && len(stamps) == len(w.stamps) {
		return nil
	}

	// The new paths are stamped only once their folders are watched, so that no change falls between the two.
	w.stamps = stamps
	w.updateWatches()
	for _, path := range fresh {
		w.stamps[path] = stampOf(path)
	}
	return fresh
}

func (w *Watcher) closeEvents() {
	if w.source != nil {
		_ = w.source.Close() // Nothing more is wanted of it.
		w.source = nil
	}
}

func (w *Watcher) fallBackToPolling(cause error) {
	// The system's own words for this are "no space left on device", which would mislead.
	if errors.Is(cause, syscall.ENOSPC) {
		cause = errors.New("the system's limit on watches is reached; raise fs.inotify.max_user_watches")
	}
	w.closeEvents()
	w.poll.Reset(DefaultPoll)
	if w.options.Notice != nil {
		w.options.Notice(fmt.Sprintf("polling for changes, since there are no file events: %v", cause))
	}
}
