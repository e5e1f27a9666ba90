// Package share keeps one copy of each set of equal lists. The entries of a lexicon differ only in their words, so most
// of what a stage records about one is the same for thousands.
package share

import (
	"hash/maphash"
	"slices"
	"sync"
)

// Lists holds the shared copies. Its zero value is ready, and it is safe for concurrent use.
type Lists[T comparable] struct {
	mu     sync.RWMutex
	byHash map[uint64][]T
}

var seed = maphash.MakeSeed()

// Of gives a copy of a list, which other callers may get too, and so must not be changed. It is nil if the list is
// empty.
func (ls *Lists[T]) Of(list []T) []T {
	if len(list) == 0 {
		return nil
	}
	const multiplier = 31
	var hash uint64
	for _, element := range list {
		hash = hash*multiplier + maphash.Comparable(seed, element)
	}

	ls.mu.RLock()
	known := ls.byHash[hash]
	ls.mu.RUnlock()
	if slices.Equal(known, list) {
		return known
	}

	// A different list with the same hash loses its place, which costs only some sharing.
	shared := slices.Clip(slices.Clone(list))
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.byHash == nil {
		ls.byHash = map[uint64][]T{}
	}
	ls.byHash[hash] = shared
	return shared
}
