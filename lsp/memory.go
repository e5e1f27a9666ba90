package lsp

import (
	"runtime/debug"
	"time"
)

// limits bound what the server checks unasked, and what it keeps. Sizes are in bytes of source, each of which takes
// about a hundred in memory once it is checked.
type limits struct {
	// nearUsers bounds the tops that are checked for a file that is only open, each counted with its imports.
	nearUsers int64
	// spare bounds the files that no open file or target needs while there is work, and spareWhenIdle after it.
	spare, spareWhenIdle int
	// idle is how long after its last work the server counts as idle.
	idle time.Duration
}

var defaultLimits = limits{nearUsers: 1536 << 10, spare: 1 << 20, spareWhenIdle: 128 << 10, idle: 5 * time.Second}

// evictIfOverfull keeps the files of the roots that come and go within their limit. What a request has read stays
// until the server is idle, since the next request is likely to want the same.
func (r *round) evictIfOverfull() error {
	if !r.isOverfull {
		return nil
	}
	r.isOverfull = false
	return r.advance(func() {
		if r.workspace.Evict(r.limits.spare, r.needed...) {
			r.hasEvicted = true
		}
	})
}

// evictWhenIdle forgets what is not needed, and gives its memory back to the system.
func (d *diagnoser) evictWhenIdle() {
	d.mu.Lock()
	hasEvicted := !d.isBusy && d.workspace.Evict(d.limits.spareWhenIdle, d.needed...)
	d.mu.Unlock()

	// An idle program allocates nothing, so the collector would not run for minutes.
	if hasEvicted || d.hasEvicted {
		d.hasEvicted = false
		debug.FreeOSMemory()
	}
}
