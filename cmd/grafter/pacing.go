package main

// This file sets how far the heap may grow between two collections.

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// usualGrowth is the percentage by which the heap may grow, with its ballast.
	usualGrowth = 150
	// smallHeap is the size up to which it always may.
	smallHeap = 240 << 20
)

// growthFor gives the percentage by which the heap may grow, from the bytes that are in use and all the garbage that
// has been collected so far.
//
// A large lexicon keeps much of what it allocates. It needs few collections however little room it gets, and the usual
// room would more than double its memory. Work that makes much garbage would spend its time on collecting without
// that room, and so earns it.
func growthFor(live, garbage, ballast uint64) int {
	room := max(live/3, garbage/4, smallHeap-min(live, smallHeap))
	return int(min(usualGrowth, 100*room/(live+ballast)))
}

// paceCollector sets the growth anew after each collection.
func paceCollector(ballast uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(samples)
	allocatedAtStart := samples[1].Value.Uint64()

	afterEachCollection(func() {
		metrics.Read(samples)
		live := max(samples[0].Value.Uint64(), ballast) - ballast
		allocated := samples[1].Value.Uint64() - allocatedAtStart
		debug.SetGCPercent(growthFor(live, max(allocated, live)-live, ballast))
	})
}

// afterEachCollection calls a function soon after every collection, one call at a time.
func afterEachCollection(do func()) {
	// Nothing holds the marker, so the next collection frees it.
	marker := new(*int)
	runtime.AddCleanup(marker, func(struct{}) {
		do()
		afterEachCollection(do)
	}, struct{}{})
}
