package lsp

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

const words = "WordsGer.gf"

func openPhrasebook(b *testing.B) *editor {
	e := start(b, grammartest.Corpus(b, "gf-contrib/phrasebook"), modern, Options{RGL: grammartest.Corpus(b, "gf-rgl")})
	e.open(words)
	e.awaitReport()
	return e
}

func (e *editor) awaitReport() {
	e.await(func() string { return unless(e.reports[words].Version == e.versions[words], "no diagnostics") })
}

func BenchmarkFirstDiagnostics(b *testing.B) {
	for b.Loop() {
		openPhrasebook(b)
	}
}

func liveMegabytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

// BenchmarkTyping changes a word, and then asks for help at once. Every other edit has an error.
func BenchmarkTyping(b *testing.B) {
	e := openPhrasebook(b)
	sound, times := e.text(words), map[string][]time.Duration{}
	early := 0.0
	timed := func(name string, work func()) {
		began := time.Now()
		work()
		times[name] = append(times[name], time.Since(began))
	}
	for i := 0; b.Loop(); i++ {
		timed("edit", func() {
			e.change(words, strings.Replace(sound, `"Pizza"`, fmt.Sprintf([]string{`"Pizza%d"`, `pizza%d`}[i%2], i), 1))
			e.awaitReport()
		})
		timed("hover", func() { e.call("textDocument/hover", e.at(words, []string{"Pizza =", "mkCl", "AHasAge"}[i%3], 0), nil) })
		timed("complete", func() { e.call("textDocument/completion", e.at(words, "Pizza = ‸", 0), nil) })
		if i == 100 {
			early = liveMegabytes()
		}
	}
	for _, name := range []string{"edit", "hover", "complete"} {
		slices.Sort(times[name])
		b.ReportMetric(times[name][len(times[name])*95/100].Seconds()*1000, "ms-p95-"+name)
	}
	b.ReportMetric(early, "MB-at-100")
	b.ReportMetric(liveMegabytes(), "MB-at-end")
}
