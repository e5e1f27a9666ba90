package service

import (
	"cmp"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// A Diagnostic is that of grafter check --json, with a piece of its source line.
type Diagnostic struct {
	compiler.Diagnostic
	Excerpt Excerpt `json:"excerpt"`
}

// An Excerpt is a source line, cut at the ends of a diagnostic's place.
type Excerpt struct {
	Before string `json:"before"`
	Marked string `json:"marked"`
	After  string `json:"after"`
}

// DiagnosticsOf gives the gravest of some diagnostics first, and counts those that are too many to show.
func DiagnosticsOf(found []compiler.Diagnostic) (shown []Diagnostic, more int) {
	const mostShown = 200
	severities := []compiler.Severity{compiler.Error, compiler.Warning, compiler.Info}
	sorted := slices.Clone(found)
	slices.SortStableFunc(sorted, func(a, b compiler.Diagnostic) int {
		return cmp.Compare(slices.Index(severities, a.Severity), slices.Index(severities, b.Severity))
	})

	shown = []Diagnostic{}
	for _, d := range sorted[:min(len(sorted), mostShown)] {
		d.File = terminal.Relative(d.File)
		d.Related = orEmpty(slices.Clone(d.Related))
		for i := range d.Related {
			d.Related[i].File = terminal.Relative(d.Related[i].File)
		}
		shown = append(shown, Diagnostic{Diagnostic: d, Excerpt: excerptOf(d)})
	}
	return shown, len(sorted) - len(shown)
}

// excerptOf keeps only so much on each side of the start, since a generated grammar may be one huge line.
func excerptOf(d compiler.Diagnostic) Excerpt {
	const mostBefore, mostAfter = 80, 160
	line := []rune(d.SourceLine)
	start := min(max(d.Column-1, 0), len(line))
	left, right := max(0, start-mostBefore), min(len(line), start+mostAfter)

	// A place that goes on to another line is marked to the end of this one.
	end := right
	if d.EndLine == d.Line {
		end = min(max(d.EndColumn-1, start), right)
	}
	e := Excerpt{Before: string(line[left:start]), Marked: string(line[start:end]), After: string(line[end:right])}
	if left > 0 {
		e.Before = "…" + e.Before
	}
	if right < len(line) {
		e.After += "…"
	}
	return e
}
