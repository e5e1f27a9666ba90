package lsp

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

var rounds = flag.Int("rounds", 40, "bursts of random edits")

// burstCount is smaller in a short run, which is the one under the race detector.
func burstCount() int {
	if testing.Short() {
		return *rounds / 2
	}
	return *rounds
}

// After any edits the diagnostics are those of a fresh check, and no request fails on the way.
func TestDiagnosticsEqualFreshCheck(t *testing.T) {
	// The fresh check has no library, so the server must find none to suggest a module from.
	t.Setenv("GF_RGL", t.TempDir())

	for seed, c := range []struct {
		example string
		names   []string
		limits  limits
	}{
		{"cafe", []string{"Cafe.gf", "CafeEng.gf", "CafeGer.gf"}, defaultLimits},
		{"pitfalls", []string{"Pitfalls.gf", "PitfallsEng.gf"}, tight},
	} {
		e := startWith(t, example(t, c.example), modern, Options{}, c.limits)
		random := rand.New(rand.NewPCG(uint64(seed), 4))
		sound := map[string]string{}
		for _, name := range c.names {
			e.open(name)
			sound[name] = e.text(name)
		}
		for range burstCount() {
			for range 1 + random.IntN(4) {
				// A file starts afresh now and then, or soon nothing in it would parse.
				name := c.names[random.IntN(len(c.names))]
				if random.IntN(3) == 0 {
					e.change(name, sound[name])
				}
				e.change(name, grammartest.Edit(random, e.text(name)))
				e.askEverything(name, random)
			}
			e.expectFreshDiagnostics(c.names)
		}
	}
}

// askEverything makes each request at a random place in a file. Only a rename may be refused.
func (e *editor) askEverything(name string, random *rand.Rand) {
	// The diagnostics may be stale, as a real client's are.
	e.mu.Lock()
	problems := append([]problem{}, e.reports[name].Diagnostics...)
	e.mu.Unlock()

	text := e.text(name)
	runes := []rune(text)
	for _, method := range slices.Sorted(maps.Keys(requests)) {
		params := e.document(name)
		params["position"] = pointAt(text, len(string(runes[:random.IntN(len(runes))])))
		params["range"] = extent{}
		params["newName"] = "fresh"
		params["query"] = "e"
		params["context"] = object{"diagnostics": problems}
		err := e.try(method, params, nil)
		if err == nil {
			continue
		}
		isRefusal := strings.Contains(strings.ToLower(method), "rename") && !strings.Contains(err.Error(), "internal")
		if !isRefusal {
			e.Fatalf("%s at %v: %v\n%s", method, params["position"], err, text)
		}
	}
}

// expectFreshDiagnostics waits until some files have the diagnostics that a new workspace gives for their buffers.
func (e *editor) expectFreshDiagnostics(names []string) {
	fresh := compiler.NewWorkspace()
	for _, name := range names {
		fresh.SetText(e.path(name), e.text(name))
	}
	found, err := fresh.Snapshot().Check(e.Context(), compiler.Options{}, each(names, e.path)...)
	if err != nil {
		e.Fatal(err)
	}

	describe := func(p problem) string { return fmt.Sprint(p.Range.Start, p.Code, p.Message, len(p.Related)) }
	for _, name := range names {
		var want []string
		for _, d := range found {
			if d.File != e.path(name) {
				continue
			}
			before := []rune(d.SourceLine)[:d.Column-1]
			at := point{Line: d.Line - 1, Character: len(utf16.Encode(before))}
			want = append(want, fmt.Sprint(at, d.Code, d.Message, len(d.Related)))
		}
		e.await(func() string {
			got := each(e.reports[name].Diagnostics, describe)
			isCurrent := e.reports[name].Version == e.versions[name]
			return unless(isCurrent && slices.Equal(got, want), "got ", got, "\nwant ", want, "\n", e.texts)
		})
	}
}
