package treebank

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
)

// plain makes text fit for one line: in NFC, as CoNLL-U asks, and with no control characters.
func plain(text string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r == '\uFFFE' || r == '\uFFFF' {
			return unicode.ReplacementChar
		}
		return r
	}, text))
}

func appendCoNLLU(out []byte, s Sentence) []byte {
	out = fmt.Appendf(out, "# sent_id = %d\n# text = %s\n# tree = %s\n", s.Line, plain(s.Text()), plain(s.Tree))
	for i, w := range s.Words {
		misc := "_"
		if !w.SpaceAfter {
			misc = "SpaceAfter=No"
		}
		out = strconv.AppendInt(out, int64(i+1), 10)
		for _, column := range [...]string{w.Form, w.Lemma, w.Tag, strings.ReplaceAll(w.Category, " ", "_"), "_", strconv.Itoa(w.Head), w.Label, "_", misc} {
			out = append(append(out, '\t'), cmp.Or(plain(column), "_")...)
		}
		out = append(out, '\n')
	}
	return append(out, '\n')
}

// A reader takes sentences from CoNLL-U, one at a time.
type reader struct {
	name    string
	scanner *bufio.Scanner
	line    int
}

func newReader(name string, in io.Reader) *reader {
	return &reader{name: name, scanner: lines.NewScanner(in)}
}

// next gives the forms, heads and labels of a sentence, or nil at the end.
func (r *reader) next() ([]compiler.Word, error) {
	const columnCount, mostWords = 10, 100_000
	var words []compiler.Word
	for r.scanner.Scan() {
		r.line++
		text := strings.TrimSpace(r.scanner.Text())
		if text == "" && words != nil {
			break
		} else if text == "" || text[0] == '#' {
			continue
		}
		columns := strings.Split(text, "\t")
		if len(columns) == 1 { // An editor has made spaces of the tabs.
			columns = strings.Fields(text)
		}
		if len(columns) != columnCount {
			return nil, r.errorf("a word has %d columns with tabs between them, but this line has %d", columnCount, len(columns))
		}
		if strings.ContainsAny(columns[0], "-.") { // A range of words, or an empty node.
			continue
		}
		head, err := strconv.Atoi(columns[6])
		switch {
		case columns[0] != strconv.Itoa(len(words)+1):
			return nil, r.errorf("expected word number %d, or a blank line before a new sentence", len(words)+1)
		case err != nil || head < 0:
			return nil, r.errorf("the head, in column 7, must be the number of a word or 0")
		case len(words) == mostWords:
			return nil, r.errorf("the sentence is past the limit of %d words", mostWords)
		}
		words = append(words, compiler.Word{Form: columns[1], Head: head, Label: columns[7]})
	}
	if err := r.scanner.Err(); err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", r.name, err)
	}
	return words, nil
}

func (r *reader) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", r.name, r.line, fmt.Sprintf(format, args...))
}
