package compiler

import (
	"runtime"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// liveBytes measures the heap. It takes two collections to empty the pools.
func liveBytes() int {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// A field that is added to a judgement, a symbol, a result or a term is paid for by each entry of every lexicon.
func TestEntriesOfLexiconAreSmall(t *testing.T) {
	const (
		entries   = 10_000
		mostBytes = 1600
	)
	funs, lins := grammartest.Lexicon(entries)
	options := Options{Paths: []string{grammartest.Data(t, "examples/cafe")}}

	before := liveBytes()
	w := NewWorkspace()
	w.SetText("/g/Words.gf", funs)
	w.SetText("/g/WordsEng.gf", lins)
	if found := must(w.Snapshot().Check(t.Context(), options, "/g/WordsEng.gf")); len(found) > 0 {
		t.Fatalf("unexpected diagnostics: %v", found)
	}
	perEntry := (liveBytes() - before) / entries
	runtime.KeepAlive(w)

	t.Logf("a checked entry takes %d bytes", perEntry)
	if perEntry > mostBytes {
		t.Errorf("that is more than %d", mostBytes)
	}
}
