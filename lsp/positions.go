package lsp

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/ide"
	"github.com/grafter-gf/grafter/internal/ospath"
)

// Only this file knows that the protocol names files by URIs, and counts from 0 in UTF-16 or UTF-8 units.
// The compiler has paths, and counts characters from 1.

// pathOf gives the path of a URI, or "" if it names no file.
func pathOf(u uri.URI) string {
	parsed, err := uri.Parse(string(u))
	if err != nil || parsed.Scheme() != "file" {
		return ""
	}
	return ospath.Normal(parsed.FsPath())
}

// pathsOf gives the paths of those folders that have one.
func pathsOf(folders []protocol.WorkspaceFolder) []string {
	var paths []string
	for _, folder := range folders {
		if path := pathOf(folder.URI); path != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

// uri spells that of an open file as the client does.
func (st *state) uri(path string) uri.URI {
	if d, ok := st.documents[path]; ok {
		return d.uri
	}
	return uri.File(path)
}

// width gives the number of the client's units that a character takes.
func (c client) width(r rune) uint32 {
	if c.utf8 {
		return uint32(utf8.RuneLen(r))
	}
	return uint32(utf16.RuneLen(r))
}

// units gives the number of the client's units that a text takes.
func (c client) units(text string) (count uint32) {
	for _, r := range text {
		count += c.width(r)
	}
	return count
}

// linePrefix gives as many whole characters from the start of a text as fit in some units, up to the line's end.
func (c client) linePrefix(text string, units uint32) string {
	for at, r := range text {
		if r == '\n' || r == '\r' || c.width(r) > units {
			return text[:at]
		}
		units -= c.width(r)
	}
	return text
}

// offset gives the byte at a position in a text. A position past the end of its line, or of the text, is at that end.
func (c client) offset(text string, p protocol.Position) int {
	lineStart := 0
	// One kind of line end is found many times quicker than either of two.
	ends := "\n"
	if strings.Contains(text, "\r") {
		ends = "\r\n"
	}
	for range p.Line {
		length := strings.IndexAny(text[lineStart:], ends)
		if length < 0 {
			return len(text)
		}
		lineEnd := lineStart + length
		lineStart = lineEnd + 1
		if strings.HasPrefix(text[lineEnd:], "\r\n") {
			lineStart++
		}
	}
	return lineStart + len(c.linePrefix(text[lineStart:], p.Character))
}

// after gives the position at the end of a text that starts at another.
func (c client) after(start protocol.Position, text string) protocol.Position {
	lastLine := text[strings.LastIndexAny(text, "\r\n")+1:]
	if len(lastLine) == len(text) {
		return protocol.Position{Line: start.Line, Character: start.Character + c.units(text)}
	}
	lineEnds := strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
	return protocol.Position{Line: start.Line + uint32(lineEnds), Character: c.units(lastLine)}
}

// position converts one from the protocol.
func (st *state) position(u uri.URI, p protocol.Position) ide.Position {
	path := pathOf(u)
	line := int(p.Line) + 1
	before := st.linePrefix(st.Line(path, line), p.Character)
	return ide.Position{File: path, Line: line, Column: 1 + utf8.RuneCountInString(before)}
}

// at gives the position that a request asks about.
func (st *state) at(p protocol.TextDocumentPositionParams) ide.Position {
	return st.position(p.TextDocument.URI, p.Position)
}

// compilerLocation converts a range from the protocol.
func (st *state) compilerLocation(u uri.URI, r protocol.Range) compiler.Location {
	start := st.position(u, r.Start)
	end := st.position(u, r.End)
	return compiler.Location{
		File:      start.File,
		Line:      start.Line,
		Column:    start.Column,
		EndLine:   end.Line,
		EndColumn: end.Column,
	}
}

// protocolLine converts the number of a line to the protocol.
func protocolLine(line int) uint32 { return uint32(line - 1) }

// span converts a location to the protocol, without its file.
func (st *state) span(l compiler.Location) protocol.Range {
	positions := positionMapper{state: st, file: l.File}
	return positions.span(l)
}

// location converts one to the protocol.
func (st *state) location(l compiler.Location) protocol.Location {
	return protocol.Location{URI: st.uri(l.File), Range: st.span(l)}
}

// A positionMapper converts places in one file to the protocol. It goes on from the last place, so it
// is quick on those that come in order.
type positionMapper struct {
	state *state
	file  string

	line, column int    // of the last place
	units        uint32 // before it on its line
	rest         string // of its line
}

func (m *positionMapper) position(line, column int) protocol.Position {
	if line != m.line || column < m.column {
		m.line = line
		m.column = 1
		m.units = 0
		m.rest = m.state.Line(m.file, line)
	}
	for m.column < column && m.rest != "" {
		r, size := utf8.DecodeRuneInString(m.rest)
		m.column++
		m.units += m.state.width(r)
		m.rest = m.rest[size:]
	}
	return protocol.Position{Line: protocolLine(line), Character: m.units}
}

func (m *positionMapper) span(l compiler.Location) protocol.Range {
	start := m.position(l.Line, l.Column)
	end := m.position(l.EndLine, l.EndColumn)
	return protocol.Range{Start: start, End: end}
}
