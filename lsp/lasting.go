package lsp

import (
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// lasting are the diagnostics of a root that stay in view until it has been checked again, which may be long after
// an edit. Meanwhile they move with their lines.
type lasting struct {
	diagnostics []compiler.Diagnostic
	documents   map[string]*document // the versions that they are about
}

// in gives them as they stand in newer documents. One on an edited line is left out.
func (l lasting) in(documents map[string]*document) []compiler.Diagnostic {
	edits := map[string]lineEdit{}
	move := func(at compiler.Location) (compiler.Location, bool) {
		before, after := l.documents[at.File], documents[at.File]
		if before == after {
			return at, true
		}
		// The file has been opened or closed since, so only one of the texts is at hand.
		if before == nil || after == nil {
			return at, false
		}
		if _, ok := edits[at.File]; !ok {
			edits[at.File] = lineEditOf(forCompiler(before.text), forCompiler(after.text))
		}
		return edits[at.File].move(at)
	}

	var moved []compiler.Diagnostic
	for _, d := range l.diagnostics {
		at, isThere := move(d.Location)
		if !isThere {
			continue
		}
		// Its fixes are left out, since they might no longer fit.
		kept := compiler.Diagnostic{Location: at, Severity: d.Severity, Code: d.Code, Message: d.Message}
		for _, related := range d.Related {
			related.Location, isThere = move(related.Location)
			if isThere {
				kept.Related = append(kept.Related, related)
			}
		}
		moved = append(moved, kept)
	}
	return moved
}

// A lineEdit tells which lines of a text an edit has left alone.
type lineEdit struct {
	lastBefore, firstAfter int // the numbers of the lines around the edit
	added                  int // how many lines, or if below 0 how many are gone
}

func lineEditOf(before, after string) lineEdit {
	// With a line feed in front, the first line is like any other.
	before, after = "\n"+before, "\n"+after
	head := 0
	for head < min(len(before), len(after)) && before[head] == after[head] {
		head++
	}
	head = strings.LastIndexByte(before[:head], '\n')

	// The common end may take in the line feed before the edit, so that a line below a new one counts as unchanged.
	room := min(len(before), len(after)) - head
	tail := 0
	for tail < room && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	return lineEdit{
		lastBefore: strings.Count(before[:head], "\n"),
		firstAfter: strings.Count(before[:len(before)-tail], "\n") + 1,
		added:      strings.Count(after, "\n") - strings.Count(before, "\n"),
	}
}

// move gives a location after the edit, and false if the edit has touched one of its lines.
func (e lineEdit) move(at compiler.Location) (compiler.Location, bool) {
	if at.EndLine <= e.lastBefore {
		return at, true
	}
	isBelow := at.Line >= e.firstAfter
	at.Line += e.added
	at.EndLine += e.added
	return at, isBelow
}
