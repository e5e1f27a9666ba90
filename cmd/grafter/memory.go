package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/hugepages"
)

// tuneCollector sets up the garbage collector, except in what the user has set. The caller must keep the ballast alive.
func tuneCollector() (ballast []byte) {
	// Most runs end before they have allocated much. Memory that is never touched costs nothing, and
	// counting it as live puts the first collections off. The runtime keeps so little that it does better without.
	if !onlyRunsPGF(os.Args[1:]) {
		ballast = prepareHeap()
		if os.Getenv("GOGC") == "" {
			debug.SetGCPercent(usualGrowth)
			paceCollector(uint64(len(ballast)))
		}
	}

	// The runtime reserves much more than it uses, so under ulimit -v the heap gets only a part.
	limit := addressSpace()
	if limit > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit / 3)
	}
	return ballast
}

// prepareHeap gives the ballast, and leaves the heap some free memory that is backed by huge pages. A short run would
// otherwise spend a quarter of its time on faulting in small ones.
func prepareHeap() (ballast []byte) {
	const ballastSize = 48 << 20
	percent := debug.SetGCPercent(-1)
	defer debug.SetGCPercent(percent)

	// Go has no setting for this. So a block is marked, and then collected, which lets the heap reuse it.
	// It is never touched, but it would count against ulimit -v, and Windows would set memory aside for it.
	if runtime.GOOS == "linux" && addressSpace() <= 0 {
		hugepages.Advise(make([]byte, smallHeap))
	}
	ballast = make([]byte, ballastSize)
	runtime.GC()
	return ballast
}

// onlyRunsPGF tells that a command line asks for trees or text from a compiled grammar.
func onlyRunsPGF(args []string) bool {
	isRun := len(args) > 0 && slices.Contains([]string{"linearize", "parse", "complete", "generate"}, args[0])
	return isRun && slices.ContainsFunc(args, compiler.IsPGF)
}
