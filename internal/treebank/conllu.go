package treebank

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
)

// The columns of a word in CoNLL-U.
const (
	idColumn = iota
	formColumn
	lemmaColumn
	tagColumn      // UPOS
	categoryColumn // XPOS
	featuresColumn // FEATS
	headColumn
	labelColumn // DEPREL
	_           // DEPS
	miscColumn
	columnCount
)

// emptyColumn stands where there is no value.
const emptyColumn = "_"

// appendCoNLLU writes a sentence as some comments, a line for each word, and a blank line.
func appendCoNLLU(out []byte, s Sentence) []byte {
	out = fmt.Appendf(out, "# sent_id = %d\n# text = %s\n# tree = %s\n", s.Line, printable(s.Text()), printable(s.Tree))
	tokens := s.Tokens
	tokenEnd := 0
	for i, w := range s.Words {
		number := i + 1
		if len(tokens) > 0 && tokens[0].First == number {
			tokenEnd = tokens[0].Last
			out = appendLine(out, [columnCount]string{
				idColumn:   fmt.Sprintf("%d-%d", number, tokenEnd),
				formColumn: tokens[0].Form,
				miscColumn: spacing(s.Words[tokenEnd-1]),
			})
			tokens = tokens[1:]
		}

		columns := [columnCount]string{
			idColumn:       strconv.Itoa(number),
			formColumn:     w.Form,
			lemmaColumn:    w.Lemma,
			tagColumn:      w.Tag,
			categoryColumn: strings.ReplaceAll(w.Category, " ", "_"),
			featuresColumn: w.Features,
			headColumn:     strconv.Itoa(w.Head),
			labelColumn:    w.Label,
		}
		// The line of a token has the spacing for its words.
		if number > tokenEnd {
			columns[miscColumn] = spacing(w)
		}
		out = appendLine(out, columns)
	}
	return append(out, '\n')
}

func spacing(w compiler.Word) string {
	if w.SpaceAfter {
		return ""
	}
	return "SpaceAfter=No"
}

func appendLine(out []byte, columns [columnCount]string) []byte {
	out = append(out, columns[idColumn]...)
	for _, column := range columns[idColumn+1:] {
		out = append(out, '\t')
		out = append(out, cmp.Or(printable(column), emptyColumn)...)
	}
	return append(out, '\n')
}

// maxGoldWords bounds a sentence that is read.
const maxGoldWords = 100_000

// A conlluReader takes sentences from a file, one at a time.
type conlluReader struct {
	name    string // of the file, for messages
	scanner *bufio.Scanner
	line    int // the number of the last that was read
}

func newCoNLLUReader(name string, in io.Reader) *conlluReader {
	return &conlluReader{name: name, scanner: lines.NewScanner(in)}
}

// next gives the forms, heads and labels of a sentence, or nil at the end.
func (r *conlluReader) next() ([]compiler.Word, error) {
	var words []compiler.Word
	for r.scanner.Scan() {
		r.line++
		text := strings.TrimSpace(r.scanner.Text())
		if text == "" && words != nil {
			break
		}
		if text == "" || text[0] == '#' {
			continue
		}

		columns, err := r.splitColumns(text)
		if err != nil {
			return nil, err
		}
		// A range of words, such as 1-2, and an empty node, such as 1.1, are no part of the tree.
		if strings.ContainsAny(columns[idColumn], "-.") {
			continue
		}
		word, err := r.wordOf(columns, len(words)+1)
		if err != nil {
			return nil, err
		}
		words = append(words, word)
	}
	if err := r.scanner.Err(); err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", r.name, err)
	}
	return words, nil
}

func (r *conlluReader) splitColumns(text string) ([]string, error) {
	columns := strings.Split(text, "\t")
	if len(columns) == 1 { // An editor has made spaces of the tabs.
		columns = strings.Fields(text)
	}
	if len(columns) != columnCount {
		return nil, r.errorf("a word has %d columns with tabs between them, but this line has %d",
			columnCount, len(columns))
	}
	return columns, nil
}

// wordOf reads the columns of a word that should have a certain number in its sentence.
func (r *conlluReader) wordOf(columns []string, number int) (compiler.Word, error) {
	if columns[idColumn] != strconv.Itoa(number) {
		return compiler.Word{}, r.errorf("expected word number %d, or a blank line before a new sentence", number)
	}
	head, err := strconv.Atoi(columns[headColumn])
	if err != nil || head < 0 {
		return compiler.Word{}, r.errorf("the head, in column %d, must be the number of a word or 0", headColumn+1)
	}
	if number > maxGoldWords {
		return compiler.Word{}, r.errorf("the sentence is past the limit of %d words", maxGoldWords)
	}
	return compiler.Word{Form: columns[formColumn], Head: head, Label: columns[labelColumn]}, nil
}

func (r *conlluReader) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", r.name, r.line, fmt.Sprintf(format, args...))
}
