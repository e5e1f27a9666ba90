// Package treebank writes a stream of dependency trees, and scores it.
package treebank

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
)

// A Sentence is the answer to one line of input. It has a tree or an error.
type Sentence struct {
	Line  int
	Input string
	*compiler.DependencyTree
	Err error
}

// IsWordless tells of a tree that is sound but has no text, so that no format but JSON can show it.
func (s Sentence) IsWordless() bool { return s.DependencyTree != nil && len(s.Words) == 0 }

// A Sink takes sentences in order, those that failed too.
type Sink interface {
	Add(Sentence) error
	// Close writes what had to wait for the last.
	Close() error
}

// Formats lists the names that NewWriter takes.
var Formats = []string{"conllu", "svg", "dot"}

// NewWriter makes a sink that writes trees in a format, and leaves out those that failed.
func NewWriter(out io.Writer, format string) (Sink, error) {
	switch format {
	case "conllu":
		return &stream{out, appendCoNLLU, nil}, nil
	case "dot":
		return &stream{out, appendDot, nil}, nil
	case "svg":
		return &picture{out: out}, nil
	}
	return nil, fmt.Errorf("there is no format %q for dependency trees; they are %s", format, strings.Join(Formats, ", "))
}

// A stream writes each tree as it comes.
type stream struct {
	out    io.Writer
	format func([]byte, Sentence) []byte
	buffer []byte
}

func (s *stream) Add(sentence Sentence) error {
	if sentence.DependencyTree == nil || sentence.IsWordless() {
		return nil
	}
	s.buffer = s.format(s.buffer[:0], sentence)
	_, err := s.out.Write(s.buffer)
	return err
}

func (*stream) Close() error { return nil }

// A Source tells how lines become trees.
type Source struct {
	Labeller *compiler.Labeller
	// IsText tells that the lines are sentences, and not abstract trees.
	IsText   bool
	Collapse bool
	// Abstract collapses, and puts each word's function in its place.
	Abstract bool
}

// Convert answers lines in parallel, and delivers them in order. Blank lines and comments, which start
// with --, have neither a tree nor an error. It tells deliver when it has caught up.
func (s Source) Convert(ctx context.Context, inputs iter.Seq[string], deliver func(sentence Sentence, caughtUp bool) error) error {
	line := 0
	return lines.Answer(ctx, inputs, func(input string) Sentence { return s.convert(ctx, input) }, func(sentence Sentence, caughtUp bool) error {
		line++
		sentence.Line = line
		return deliver(sentence, caughtUp)
	})
}

func (s Source) convert(ctx context.Context, input string) Sentence {
	sentence, from := Sentence{Input: input}, s.Labeller.FromTree
	if trimmed := strings.TrimSpace(input); trimmed == "" || strings.HasPrefix(trimmed, "--") && !s.IsText {
		return sentence
	} else if s.IsText {
		from = s.Labeller.FromSentence
	}
	if sentence.DependencyTree, sentence.Err = from(ctx, input); sentence.Err == nil && (s.Collapse || s.Abstract) {
		sentence.DependencyTree = sentence.Collapsed()
	}
	for i := 0; sentence.Err == nil && s.Abstract && i < len(sentence.Words); i++ {
		sentence.Words[i].Form = strings.Join(strings.Fields(sentence.Words[i].Function), "_")
	}
	return sentence
}

// caption gives what a picture shows under a word: its tag, or as in the paper its category.
func caption(w compiler.Word) string {
	if w.Tag == "X" {
		return w.Category
	}
	return w.Tag
}
