package watcher

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// shortQuiet is how long there must be no event before one plain save is reported.
	shortQuiet = 15 * time.Millisecond
	// longQuiet takes its place when more is likely to come: in a large burst such as a checkout, and when a file is
	// empty or gone, as it is in the middle of some editors' saves.
	longQuiet = 150 * time.Millisecond
	// largeBurst is the number of events past which a burst is large.
	largeBurst = 16
	// longestBurst bounds the wait, so that changes are reported even if the events never stop.
	longestBurst = 3 * time.Second
)

// A burst is the events since the last report.
type burst struct {
	began   time.Time
	events  int
	settled *time.Timer     // fires when there has been no event for long enough
	changed map[string]bool // the paths that have been found to differ so far
	// suspectsAll is set when no event tells which paths to look at, since they were lost or the watcher is polling.
	suspectsAll bool
}

// extend counts an event, and starts the wait for quiet again.
func (b *burst) extend(quiet time.Duration) {
	b.events++
	if b.events == 1 {
		b.began = time.Now()
	}
	if b.events > largeBurst {
		quiet = longQuiet
	}
	b.settled.Reset(min(quiet, longestBurst-time.Since(b.began)))
}

func (b *burst) reset() {
	b.events = 0
	b.suspectsAll = false
	clear(b.changed)
}

// run is the goroutine that turns events into reports.
func (w *Watcher) run() {
	b := &burst{settled: time.NewTimer(time.Hour), changed: map[string]bool{}}
	b.settled.Stop() // A timer cannot be made stopped.
	for {
		select {
		case <-w.stop:
			return
		case event := <-w.events:
			isRelevant := w.addSuspects(event)
			if isRelevant {
				b.extend(shortQuiet)
			}
		case <-w.lost:
			w.dropAllWatches()
			b.suspectsAll = true
			b.extend(longQuiet)
		case <-w.poll.C:
			w.look(b)
		case <-b.settled.C:
			w.settle(b)
		}
	}
}

// look polls the paths for which there are no events.
func (w *Watcher) look(b *burst) {
	w.mu.Lock()
	hasEvents := w.source != nil
	found := hasEvents && w.suspectInSilentFolders()
	w.mu.Unlock()

	if !hasEvents {
		found, _ = w.checkSuspects(true, b.changed)
		b.suspectsAll = b.suspectsAll || found
	}
	if found {
		b.extend(longQuiet)
	}
}

// settle ends a burst that has gone quiet, unless the files look as if more is to come.
func (w *Watcher) settle(b *burst) {
	found, isHalfSaved := w.checkSuspects(b.suspectsAll, b.changed)

	// With no events to go by, the only sign of quiet is a look that finds nothing new.
	mayGoOn := isHalfSaved || found && b.suspectsAll
	if mayGoOn && time.Since(b.began) < longestBurst {
		b.extend(longQuiet)
		return
	}
	w.deliver(b.changed)
	b.reset()
}

// addSuspects takes in an event, and tells whether it may be part of a change to a watched path.
func (w *Watcher) addSuspects(event fsnotify.Event) (isRelevant bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	name := filepath.Clean(event.Name)
	parent := filepath.Dir(name)
	through := w.index.through[folded(name)]
	w.noteObstacle(name)

	// The watch of a folder that goes is dropped at once, since a new folder may get the old one's identity.
	if event.Has(fsnotify.Remove|fsnotify.Rename) && w.folders[name] != nil && w.source != nil {
		w.dropWatch(name)
	}

	// A folder that goes and comes back may look as it did, though it was read while it was gone.
	isNewFolder := event.Has(fsnotify.Create) && isFolder(name)

	// The event concerns the paths that lead through this entry, and the watched folders that hold it.
	for _, path := range slices.Concat(through, w.index.endingAt[parent]) {
		isOwnFile := slices.Contains(w.index.endingAt[name], path) && !w.stamps[path].isFolder()
		isOwnFolder := slices.Contains(w.index.endingAt[name], path) || slices.Contains(w.index.endingAt[parent], path)
		_, isSuspect := w.suspects[path]
		switch {
		case isOwnFile && event.Has(fsnotify.Write|fsnotify.Create), isOwnFolder && isNewFolder:
			w.suspects[path] = true
		case event.Op == fsnotify.Write:
			// A write to some other entry changes neither a route nor a folder's subfolders.
		case !isSuspect:
			w.suspects[path] = false
		}
	}

	// Once there is a suspect, work on the files beside it keeps the burst going too, so that a checkout is one change.
	isNear := through != nil || w.index.parents[parent] || w.index.endingAt[parent] != nil
	return isNear && len(w.suspects) > 0
}

func isFolder(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

// checkSuspects stamps the suspects anew, or all the paths, and adds those that did change to a set. It tells whether
// there were any, and whether one of them is empty or gone.
func (w *Watcher) checkSuspects(all bool, changed map[string]bool) (found, isHalfSaved bool) {
	w.mu.Lock()
	defer w.mu.Unlock()

	// The events may have changed the routes.
	w.updateWatches()

	for path, old := range w.stamps {
		isWritten, isSuspect := w.suspects[path]
		if !isSuspect && !all {
			continue
		}
		current := stampOf(path)
		w.stamps[path] = current
		hasChanged := isWritten && current.exists() || old.differs(current, path)
		if !hasChanged {
			continue
		}
		changed[path] = true
		found = true
		if !current.exists() || current.info.Size() == 0 {
			isHalfSaved = true
		}
	}
	clear(w.suspects)
	return found, isHalfSaved
}

// deliver reports a set of paths. It never blocks, since it first takes back and merges a set that is still waiting.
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
}
