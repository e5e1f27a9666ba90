// Package terminal shows diagnostics and progress to a person.
package terminal

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"

	"github.com/grafter-gf/grafter/compiler"
)

// IsTerminal tells whether a stream goes to a terminal that can show more than plain text.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// Relative shortens a path that lies under the working folder.
func Relative(path string) string {
	if here, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}

// A Printer writes diagnostics.
type Printer struct {
	Colour bool
	// AllInfos turns off the shortening of a long run of infos.
	AllInfos bool
}

const (
	mostInfos = 5
	bold      = "1"
	blue      = "1;34"
)

var colours = map[compiler.Severity]string{compiler.Error: "1;31", compiler.Warning: "1;33", compiler.Info: "1;36"}

func (p Printer) paint(colour, text string) string {
	if !p.Colour {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// Format gives each diagnostic with its source line and its related places.
func (p Printer) Format(diagnostics []compiler.Diagnostic) string {
	var out strings.Builder
	var line string
	var runes []rune // of that line, which may be long and have many diagnostics
	infos := 0
	for _, d := range diagnostics {
		if d.Severity == compiler.Info && !p.AllInfos {
			if infos++; infos > mostInfos {
				continue
			}
		}
		label := p.paint(colours[d.Severity], fmt.Sprintf("%s[%s]", d.Severity, d.Code))
		fmt.Fprintf(&out, "%s: %s: %s\n", p.paint(bold, place(d.Location)), label, Printable(d.Message))
		if d.SourceLine != line {
			line, runes = d.SourceLine, []rune(Printable(d.SourceLine))
		}
		if line, marker := excerpt(d, runes); strings.TrimSpace(line) != "" {
			number := fmt.Sprintf("%5d", d.Line)
			fmt.Fprintf(&out, "%s %s\n", p.paint(blue, number+" |"), line)
			fmt.Fprintf(&out, "%s %s\n", p.paint(blue, strings.Repeat(" ", len(number))+" |"), p.paint(colours[d.Severity], marker))
		}
		for _, related := range d.Related {
			fmt.Fprintf(&out, "%s: %s\n", p.paint(bold, place(related.Location)), Printable(related.Message))
		}
	}
	if infos > mostInfos {
		fmt.Fprintf(&out, "%d more of severity info; --verbose shows them\n", infos-mostInfos)
	}
	return out.String()
}

func place(l compiler.Location) string {
	return fmt.Sprintf("%s:%d:%d", Printable(Relative(l.File)), l.Line, l.Column)
}

// Printable keeps the control characters of a stranger's file from reaching the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// excerpt gives the source line, cut to a window around the place, and a marker to go under it.
func excerpt(d compiler.Diagnostic, runes []rune) (line, marker string) {
	const before, after = 80, 120
	start, end := min(d.Column-1, len(runes)), len(runes)
	if d.EndLine == d.Line {
		end = max(start, min(d.EndColumn-1, end))
	}
	first, last := max(0, start-before), min(len(runes), start+after)
	lead, tail := string(runes[first:start]), ""
	if first > 0 {
		lead = "..." + lead
	}
	if last < len(runes) {
		tail = "..."
	}
	line = strings.ReplaceAll(lead+string(runes[start:last])+tail, "\t", "    ")
	return line, strings.Repeat(" ", Columns(lead)) + strings.Repeat("^", max(1, Columns(string(runes[start:min(end, last)]))))
}

// Columns gives the width of text on a terminal, with a tab as four spaces.
func Columns(text string) int {
	count := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			count += 4
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			count += 2
		case !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
			count++
		}
	}
	return count
}
