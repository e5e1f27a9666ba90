package lsp

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/grafter-gf/grafter/compiler/ide"
	"github.com/grafter-gf/grafter/internal/lines"
)

// A document is one version of an open file. An edit makes a new one.
type document struct {
	uri     uri.URI // as the client spells it
	version int32
	serial  int // no other version of any file has the same
	text    string

	isEdited   bool
	editedLine int // where the last change was, counted from 1; 0 if there has been none
}

// setDocument opens or changes a document, or with nil closes it.
func (s *server) setDocument(path string, d *document) {
	s.update(func() {
		s.changed = append(s.changed, path)
		s.lastEdited = path
		old := s.documents[path]
		s.documents = maps.Clone(s.documents)
		if d == nil {
			delete(s.documents, path)
			s.workspace.DropText(path)
		} else {
			s.lastSerial++
			d.serial = s.lastSerial
			s.documents[path] = d
			s.workspace.SetText(path, forCompiler(d.text))
		}
		if old == nil || d == nil || !slices.Equal(ide.Imports(old.text), ide.Imports(d.text)) {
			s.imports = newImportGraph(s.index, s.documents)
		}
	})
}

// forCompiler makes the compiler count lines and columns in a text as the protocol does.
func forCompiler(text string) string {
	// A byte-order mark is no GF, but it takes a column.
	if rest, ok := strings.CutPrefix(text, "\uFEFF"); ok {
		text = " " + rest
	}
	// In the protocol a lone carriage return ends a line too.
	if strings.Count(text, "\r") == strings.Count(text, "\r\n") {
		return text
	}
	return strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
}

// isOnDisk tells whether a file has a text, whatever the editor has done to its line ends and its encoding.
func isOnDisk(path, text string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > largestFile {
		return false
	}
	data, _ := os.ReadFile(path)
	if string(data) == text {
		return true
	}

	// In a code page, only ASCII can be compared.
	data, _ = lines.Unicode(data)
	isUnicode := utf8.Valid(data)
	essential := func(r rune) rune {
		if r == '\r' || r == '\uFEFF' || r >= utf8.RuneSelf && !isUnicode {
			return -1
		}
		return r
	}
	return strings.Map(essential, string(data)) == strings.Map(essential, text)
}

// The handlers below pass over a document that is in no file, such as an editor's new buffer.

func (s *server) didOpen(p *protocol.DidOpenTextDocumentParams) error {
	opened := p.TextDocument
	path := pathOf(opened.URI)
	if path == "" {
		return nil
	}
	isEdited := !isOnDisk(path, opened.Text)
	s.setDocument(path, &document{uri: opened.URI, version: opened.Version, text: opened.Text, isEdited: isEdited})
	// Its folder may be new to the index.
	s.changedOnDisk()
	return nil
}

func (s *server) didChange(p *protocol.DidChangeTextDocumentParams) error {
	path := pathOf(p.TextDocument.URI)
	if path == "" {
		return nil
	}
	old := s.documents[path]
	if old == nil {
		return fmt.Errorf("%s is not open", path)
	}

	// The range of each change is in the text that the ones before it have made.
	text := old.text
	line := old.editedLine
	for _, change := range p.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			start := s.client.offset(text, change.Range.Start)
			end := max(start, s.client.offset(text, change.Range.End))
			line = int(change.Range.Start.Line) + 1
			text = text[:start] + change.Text + text[end:]
		}
	}
	s.setDocument(path, &document{
		uri:        old.uri,
		version:    p.TextDocument.Version,
		text:       text,
		isEdited:   true,
		editedLine: line,
	})
	return nil
}

func (s *server) didSave(p *protocol.DidSaveTextDocumentParams) error {
	path := pathOf(p.TextDocument.URI)
	if path == "" {
		return nil
	}
	// To save a file is also the way to ask for all its users to be checked.
	if open := s.documents[path]; open != nil && !open.isEdited {
		saved := *open
		saved.isEdited = true
		s.setDocument(path, &saved)
	}
	s.changedOnDisk(path)
	s.buildOnSave(path)
	return nil
}

func (s *server) didClose(p *protocol.DidCloseTextDocumentParams) error {
	path := pathOf(p.TextDocument.URI)
	if path != "" {
		s.setDocument(path, nil)
	}
	return nil
}
