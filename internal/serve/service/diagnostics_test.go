package service

import (
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
)

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("a", 300)
	for _, test := range []struct {
		line                       string
		column, endLine, endColumn int
		want                       Excerpt
	}{
		{"å = bät ;", 5, 1, 8, Excerpt{"å = ", "bät", " ;"}},
		{"x = {", 5, 3, 2, Excerpt{"x = ", "{", ""}},
		{"x", 2, 1, 2, Excerpt{"x", "", ""}},
		{"", 1, 1, 9, Excerpt{}},
		{long + "X" + long, 301, 1, 302, Excerpt{"…" + long[:80], "X", long[:159] + "…"}},
	} {
		at := compiler.Location{Line: 1, Column: test.column, EndLine: test.endLine, EndColumn: test.endColumn}
		if got := excerptOf(compiler.Diagnostic{Location: at, SourceLine: test.line}); got != test.want {
			t.Errorf("%q: got %q, want %q", test.line, got, test.want)
		}
	}
}

func TestAnErrorIsShownAmongManyWarnings(t *testing.T) {
	found := make([]compiler.Diagnostic, 250)
	for i := range found {
		found[i].Severity = compiler.Warning
	}
	found[249].Severity = compiler.Error
	shown, more := DiagnosticsOf(found)
	if len(shown) != 200 || more != 50 || shown[0].Severity != compiler.Error {
		t.Errorf("got %d and %d more, starting with %+v", len(shown), more, shown[0])
	}
}
