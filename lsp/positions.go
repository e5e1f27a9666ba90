package lsp

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/ide"
)

// Only this file knows that the protocol counts from 0, and in UTF-16 or UTF-8 units.

func (c client) width(r rune) uint32 {
	if c.utf8 {
		return uint32(utf8.RuneLen(r))
	}
	return uint32(utf16.RuneLen(r))
}

func (c client) units(text string) (count uint32) {
	for _, r := range text {
		count += c.width(r)
	}
	return count
}

// before gives the start of a line that takes some units, or else the whole line.
func (c client) before(line string, units uint32) string {
	for at, r := range line {
		if r == '\n' || r == '\r' || c.width(r) > units {
			return line[:at]
		}
		units -= c.width(r)
	}
	return line
}

func (c client) offset(text string, p protocol.Position) int {
	at := 0
	for range p.Line {
		end := strings.IndexAny(text[at:], "\r\n")
		if end < 0 {
			return len(text)
		}
		if at += end + 1; strings.HasPrefix(text[at-1:], "\r\n") {
			at++
		}
	}
	return at + len(c.before(text[at:], p.Character))
}

func (st *state) position(u uri.URI, p protocol.Position) ide.Position {
	path, line := pathOf(u), int(p.Line)+1
	return ide.Position{File: path, Line: line, Column: 1 + utf8.RuneCountInString(st.before(st.Line(path, line), p.Character))}
}

func (st *state) at(p protocol.TextDocumentPositionParams) ide.Position {
	return st.position(p.TextDocument.URI, p.Position)
}

// A ruler measures places in one file. It is quick on places that come in order.
type ruler struct {
	*state
	file         string
	rest         string
	line, column int
	units        uint32
}

func (r *ruler) point(line, column int) protocol.Position {
	if line != r.line || column < r.column {
		r.rest, r.line, r.column, r.units = r.Line(r.file, line), line, 1, 0
	}
	for ; r.column < column && r.rest != ""; r.column++ {
		c, size := utf8.DecodeRuneInString(r.rest)
		r.rest, r.units = r.rest[size:], r.units+r.width(c)
	}
	return protocol.Position{Line: uint32(line - 1), Character: r.units}
}

func (r *ruler) span(l compiler.Location) protocol.Range {
	return protocol.Range{Start: r.point(l.Line, l.Column), End: r.point(l.EndLine, l.EndColumn)}
}

func (st *state) span(l compiler.Location) protocol.Range {
	return (&ruler{state: st, file: l.File}).span(l)
}

// uri spells that of an open file as the client does.
func (st *state) uri(path string) uri.URI {
	if d := st.documents[path]; d != nil {
		return d.uri
	}
	return uri.File(path)
}

func (st *state) location(l compiler.Location) protocol.Location {
	return protocol.Location{URI: st.uri(l.File), Range: st.span(l)}
}
