package terminal

import (
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/compiler"
)

func TestMarkerStandsUnderWideText(t *testing.T) {
	d := compiler.Diagnostic{Location: compiler.Location{File: "R.gf", Line: 1, Column: 5, EndLine: 1, EndColumn: 7},
		Severity: compiler.Error, Code: "syntax", Message: "bad\x1b[2J", SourceLine: "\t茶茶 ab"}
	const want = "R.gf:1:5: error[syntax]: bad\uFFFD[2J\n    1 |     茶茶 ab\n      |          ^^\n"
	if got := (Printer{}).Format([]compiler.Diagnostic{d}); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := (Printer{Colour: true}).Format([]compiler.Diagnostic{d}); !strings.Contains(got, "\x1b[1;31merror[syntax]\x1b[0m") {
		t.Errorf("no colour in %q", got)
	}
}

func TestProgressShowsAtTicksAndIsCleared(t *testing.T) {
	var out strings.Builder
	ticks := make(chan time.Time)
	if StartProgress(&out, ticks).Stop(); out.Len() > 0 {
		t.Fatalf("a quick job shows %q", out.String())
	}
	p := StartProgress(&out, ticks)
	p.Report("checking", 1, 9)
	ticks <- time.Now()
	if p.Stop(); !strings.Contains(out.String(), "checking 1/9") || !strings.HasSuffix(out.String(), "\r\x1b[K") {
		t.Errorf("got %q", out.String())
	}
}
