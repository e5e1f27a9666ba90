// Package expect runs the files of grafter test, which hold expectations about grammars:
//
//	grammar: CafeEng.gf
//	tree: Please (Only (Some One Espresso))
//	CafeEng: an espresso please
//	CafeEng rejects: a espresso please
//
// A line is a label, perhaps a verb, a colon and a text. The label is a keyword or a language, which is the name of a
// concrete module. Each line that is a test gives one [Result]. docs/testing.md has the whole syntax.
package expect

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/internal/lines"
)

// Extension is that of the files that a folder is searched for.
const Extension = ".gftest"

const maxSize = 64 << 20

// The labels that are keywords, and the verbs.
const (
	labelGrammar = "grammar"
	labelStart   = "start"
	labelTree    = "tree"
	verbAccepts  = "accepts"
	verbRejects  = "rejects"
)

// A File keeps its lines as they were, so that an update changes nothing else.
type File struct {
	Path    string
	mark    string // the byte-order mark to write back, if the file showed its encoding
	newline string
	lines   []line
}

// A line is "label verb: text", of which the verb is optional. A comment or a blank line has no label.
type line struct {
	raw         string // as it was written, without its ending
	label       string
	verb        string
	text        string
	isMalformed bool
}

// isKeyword tells whether the line is "keyword: text".
func (l line) isKeyword(keyword string) bool {
	return l.label == keyword && l.verb == ""
}

// Read reads a file in any encoding that its first bytes show, and else in UTF-8.
func Read(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxSize {
		return nil, fmt.Errorf("%s is past the limit of %d MiB", path, maxSize>>20)
	}
	return parse(path, data)
}

// parse refuses only what is not text. A malformed line is kept, and fails as a test of its own.
func parse(path string, data []byte) (*File, error) {
	f := &File{Path: path, newline: "\n"}
	data, isMarked := lines.Unicode(data)
	if isMarked {
		f.mark = "\uFEFF"
	}
	if bytes.Contains(data, []byte("\r\n")) {
		f.newline = "\r\n"
	}

	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	for raw := range strings.Lines(text) {
		number := len(f.lines) + 1
		if !utf8.ValidString(raw) {
			return nil, fmt.Errorf("%s:%d: this is not UTF-8, and may be Latin-1; save the file as UTF-8", path, number)
		}
		// Written back by an update, a file with a NUL could pass for UTF-16.
		if strings.Contains(raw, "\x00") {
			return nil, fmt.Errorf("%s:%d: this is not text: it has a NUL character", path, number)
		}
		f.lines = append(f.lines, parseLine(strings.TrimSuffix(raw, "\n")))
	}
	return f, nil
}

func parseLine(raw string) line {
	content := strings.TrimSpace(raw)
	if content == "" || strings.HasPrefix(content, "--") {
		return line{raw: raw}
	}
	head, text, hasColon := strings.Cut(content, ":")
	words := strings.Fields(head)
	l := line{
		raw:         raw,
		text:        strings.TrimSpace(text),
		isMalformed: !hasColon || len(words) == 0 || len(words) > 2,
	}
	if len(words) > 0 {
		l.label = words[0]
	}
	if len(words) > 1 {
		l.verb = words[1]
	}
	return l
}

// Grammars gives the paths of the concrete modules and the PGF files that the file names.
func (f *File) Grammars() []string {
	var paths []string
	for _, l := range f.lines {
		if l.label != labelGrammar || l.text == "" {
			continue
		}
		path := filepath.FromSlash(l.text)
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(f.Path), path)
		}
		paths = append(paths, path)
	}
	return paths
}

// Updated gives the file with the text that the grammars now give, and the results that this does not mend.
func (f *File) Updated(results []Result) (data []byte, remaining []Result) {
	updated := slices.Clone(f.lines)
	for _, r := range results {
		l := &updated[r.Line-1]
		switch {
		case r.update == nil:
			remaining = append(remaining, r)
		case r.Language == "":
			// This is a tree with no text, which gets a line for each language below it.
			l.raw += f.newline + strings.Join(r.update, f.newline)
		default:
			indentation := l.raw[:strings.Index(l.raw, l.label)]
			l.raw = indentation + r.update[0]
		}
	}

	data = []byte(f.mark)
	for _, l := range updated {
		data = append(data, l.raw...)
		data = append(data, f.newline...)
	}
	return data, remaining
}
