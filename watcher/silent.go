package watcher

import (
	"os"
	"path/filepath"
)

// A folder is silent if the system may send no event for a change in it. One kind could not be watched. The other has
// an obstacle, which is an entry that cannot be opened, such as the dangling link with which Emacs locks a file.
// Whenever a folder changes, fsnotify's kqueue back end opens its entries in turn, and gives up at the first obstacle.
// It then tells of no new file after that one, nor of any later write to it.
//
// The paths that end in a silent folder are polled. These methods are called with the lock held.

// findObstacles looks through a folder whose watch has just begun.
func (w *Watcher) findObstacles(folder string) {
	if !w.source.opensEntries {
		return
	}
	entries, _ := os.ReadDir(folder) // The watch could not have begun if it were unreadable.
	for _, entry := range entries {
		w.noteObstacle(filepath.Join(folder, entry.Name()))
	}
}

// noteObstacle looks at one entry. A new obstacle has an event of its own, unless one before it is known already.
func (w *Watcher) noteObstacle(entry string) {
	if w.source != nil && w.source.opensEntries && isObstacle(entry) {
		w.obstacles[entry] = true
		w.startPolling()
	}
}

func isObstacle(entry string) bool {
	_, err := os.Lstat(entry)
	return err == nil && !mayOpen(entry)
}

// suspectInSilentFolders makes suspects of the paths there that have changed, and tells whether there are any.
func (w *Watcher) suspectInSilentFolders() (found bool) {
	isSilent := w.silentFolders()
	if len(isSilent) == 0 {
		w.stopPolling()
	}
	for end, paths := range w.index.endingAt {
		if !isSilent[end] && !isSilent[filepath.Dir(end)] {
			continue
		}
		for _, path := range paths {
			if _, isSuspect := w.suspects[path]; !isSuspect && w.stamps[path].differs(stampOf(path), path) {
				w.suspects[path] = false
				found = true
			}
		}
	}
	return found
}

// silentFolders forgets the obstacles that are gone. Their folders count once more, for what happened before they went.
func (w *Watcher) silentFolders() map[string]bool {
	isSilent := map[string]bool{}
	for folder := range w.unwatched {
		isSilent[folder] = true
	}
	for entry := range w.obstacles {
		folder := filepath.Dir(entry)
		isSilent[folder] = true
		switch {
		case w.folders[folder] == nil:
			delete(w.obstacles, entry)
		case !isObstacle(entry):
			delete(w.obstacles, entry)
			// This one may have hidden another.
			w.findObstacles(folder)
		}
	}
	return isSilent
}

// startPolling leaves a ticker that runs as it is, or else a stream of events could put off its tick for ever.
func (w *Watcher) startPolling() {
	if !w.isPolling {
		w.isPolling = true
		w.poll.Reset(DefaultPoll)
	}
}

func (w *Watcher) stopPolling() {
	w.isPolling = false
	w.poll.Stop()
}
