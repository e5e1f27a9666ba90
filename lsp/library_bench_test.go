package lsp

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// These benchmarks have the library as the workspace.

func startInLibrary(b *testing.B) *editor {
	library := grammartest.Corpus(b, "gf-rgl")
	return start(b, library, modern, Options{RGL: library})
}

// BenchmarkDictionaryEdit times an edit of a word until its diagnostics. Each is in another place than the last, and
// every other one makes an error.
func BenchmarkDictionaryEdit(b *testing.B) {
	const name = "src/english/DictEng.gf"
	e := startInLibrary(b)
	e.open(name)
	e.awaitIdle()
	text := e.text(name)
	clean := e.expect(name)

	// The edits are sent as they are, since the test client would take longer to find them than the server to check.
	edit := func(at point, removed int, added string) {
		e.versions[name]++
		replaced := extent{Start: at, End: point{Line: at.Line, Character: at.Character + removed}}
		e.notify("textDocument/didChange", object{
			"textDocument":   object{"uri": e.uri(name), "version": e.versions[name]},
			"contentChanges": []object{{"range": replaced, "text": added}},
		})
	}
	var places []point
	for _, word := range []string{"abbey", "owl", "house", "zebra", "mouse"} {
		places = append(places, pointAt(text, strings.Index(text, `mkN "`+word+`"`)+len("mkN ")))
	}

	var times []time.Duration
	for i := 0; b.Loop(); i++ {
		began := time.Now()
		at := places[i/2%len(places)]
		if i%2 == 0 {
			edit(at, 0, "1 ")
			e.expect(name, "no-overload")
		} else {
			edit(at, len("1 "), "")
			e.expect(name, each(clean, func(p problem) string { return p.Code })...)
		}
		times = append(times, time.Since(began))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "ms-p95")
}

// BenchmarkDictionaryPause times all the work that follows an edit of a word, with the pause that comes before the
// analyses. The memory is measured twice, so that a leak shows as growth.
func BenchmarkDictionaryPause(b *testing.B) {
	const name = "src/english/DictEng.gf"
	e := startInLibrary(b)
	e.open(name)
	e.awaitIdle()
	early := liveMegabytes()
	for b.Loop() {
		b.StopTimer()
		e.replace(name, `= mkN "a`, `= mkN "xa`)
		b.StartTimer()
		e.awaitIdle()
	}
	b.ReportMetric(early, "MB-at-start")
	b.ReportMetric(liveMegabytes(), "MB-at-end")
}

// BenchmarkManyFiles opens and closes 500 of the library's files, and gives the live heap after each hundred.
func BenchmarkManyFiles(b *testing.B) {
	const (
		count      = 500
		largestOne = 100 << 10 // so that the figures do not show which dictionary was the last
	)
	e := startInLibrary(b)
	var names []string
	err := fs.WalkDir(os.DirFS(e.folder), "src", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != grammarExtension {
			return err
		}
		info, err := entry.Info()
		if err == nil && info.Size() <= largestOne {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		b.Fatal(err)
	}

	for b.Loop() {
		for i, name := range names[len(names)-count:] {
			e.visit(name)
			if (i+1)%100 == 0 {
				e.awaitIdle()
				b.ReportMetric(liveMegabytes(), fmt.Sprint("MB-at-", i+1))
			}
		}
	}
}
