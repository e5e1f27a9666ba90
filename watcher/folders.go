package watcher

import (
	"errors"
	"os"
	"syscall"
)

// This file keeps the system's watches on the right folders. Its methods are called with the lock held.

// updateWatches watches the folders that the paths now lead through. It goes on until that adds no watch, since a
// folder that is made before its parent is watched sends no event.
func (w *Watcher) updateWatches() {
	for w.source != nil {
		w.index = indexRoutes(w.stamps)
		w.dropStaleWatches()
		added, err := w.addMissingWatches()
		if err != nil {
			w.fallBackToPolling(err)
		}
		if !added {
			return
		}
	}
}

// dropStaleWatches ends the watch of each folder that is no longer needed, is gone, or has been replaced by another.
func (w *Watcher) dropStaleWatches() {
	for folder, watched := range w.folders {
		current, err := os.Stat(folder)
		if err != nil || !w.index.folders[folder] || !os.SameFile(watched, current) {
			w.dropWatch(folder)
		}
	}
}

func (w *Watcher) dropWatch(folder string) {
	_ = w.source.Remove(folder) // The watch may have gone with its folder.
	delete(w.folders, folder)
}

// dropAllWatches has them begin anew after a loss of events, which may have told of a new folder or an obstacle.
// It alone takes the lock itself.
func (w *Watcher) dropAllWatches() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.source == nil {
		return
	}
	for folder := range w.folders {
		w.dropWatch(folder)
	}
}

// addMissingWatches tells whether it added any. It fails only when the system has no more watches to give. A folder
// that cannot be watched for another reason, such as one that may not be listed, is polled.
func (w *Watcher) addMissingWatches() (added bool, err error) {
	clear(w.unwatched)
	for folder := range w.index.folders {
		if w.folders[folder] != nil {
			continue
		}
		err := w.addWatch(folder)
		switch {
		case err == nil:
			added = true
		case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EMFILE), errors.Is(err, syscall.ENFILE):
			return false, err
		default:
			w.unwatched[folder] = true
			w.startPolling()
		}
	}
	return added, nil
}

func (w *Watcher) addWatch(folder string) error {
	info, err := statNow(folder)
	if err != nil {
		return err
	}
	if err := w.source.Add(folder); err != nil {
		// kqueue may have begun, and would then take the next try for a success.
		_ = w.source.Remove(folder)
		return err
	}
	w.folders[folder] = info
	w.findObstacles(folder)
	return nil
}
