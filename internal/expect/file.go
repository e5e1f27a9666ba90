// Package expect runs files of expectations about grammars. docs/testing.md gives their syntax.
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

// A File keeps its lines as they were, so that an update changes nothing else.
type File struct {
	Path    string
	mark    string // the byte-order mark of UTF-8, if it had one
	newline string
	lines   []line
}

// A line is "label verb: text", of which the verb is optional. A comment or a blank line has no label.
type line struct {
	raw               string
	label, verb, text string
	isMalformed       bool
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

func parse(path string, data []byte) (*File, error) {
	f := &File{Path: path, newline: "\n"}
	data, isMarked := lines.Unicode(data)
	if isMarked {
		f.mark = "\uFEFF"
	}
	if bytes.Contains(data, []byte("\r\n")) {
		f.newline = "\r\n"
	}
	for raw := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))) {
		l := line{raw: strings.TrimSuffix(raw, "\n")}
		if !utf8.ValidString(raw) {
			return nil, fmt.Errorf("%s:%d: this is not UTF-8, and may be Latin-1; save the file as UTF-8", path, len(f.lines)+1)
		} else if strings.Contains(raw, "\x00") { // Written back, it could pass for UTF-16.
			return nil, fmt.Errorf("%s:%d: this is not text: it has a NUL character", path, len(f.lines)+1)
		}
		if text := strings.TrimSpace(raw); text != "" && !strings.HasPrefix(text, "--") {
			head, rest, hasColon := strings.Cut(text, ":")
			words := strings.Fields(head)
			l.isMalformed = !hasColon || len(words) == 0 || len(words) > 2
			words = append(words, "", "")
			l.label, l.verb, l.text = words[0], words[1], strings.TrimSpace(rest)
		}
		f.lines = append(f.lines, l)
	}
	return f, nil
}

// grammars gives the paths of the concrete modules that the file names.
func (f *File) grammars() []string {
	var paths []string
	for _, l := range f.lines {
		if path := filepath.FromSlash(l.text); l.label == "grammar" && path != "" {
			if !filepath.IsAbs(path) {
				path = filepath.Join(filepath.Dir(f.Path), path)
			}
			paths = append(paths, path)
		}
	}
	return paths
}

// Updated gives the file with the text that the grammars now give, and the results that this does not mend.
func (f *File) Updated(results []Result) (data []byte, remaining []Result) {
	updated := slices.Clone(f.lines)
	for _, r := range results {
		switch l := &updated[r.Line-1]; {
		case r.update == nil:
			remaining = append(remaining, r)
		case r.Language == "":
			l.raw = strings.Join(append([]string{l.raw}, r.update...), f.newline)
		default:
			l.raw = l.raw[:strings.Index(l.raw, l.label)] + r.update[0]
		}
	}
	data = []byte(f.mark)
	for _, l := range updated {
		data = append(append(data, l.raw...), f.newline...)
	}
	return data, remaining
}
