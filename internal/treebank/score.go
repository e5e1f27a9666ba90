package treebank

import (
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/grafter-gf/grafter/compiler"
)

// A Scorer is a sink that writes the figures of section 6.2 in the place of trees. Each word has one edge, the
// root too.
type Scorer struct {
	Out  io.Writer
	JSON bool
	// WithDetails adds to the figures the share as the paper counts it, and the functions that leave most edges
	// unlabelled. If Notes is set, it gets those details as text.
	WithDetails bool
	Notes       io.Writer

	sentences     int
	failed        int
	edges         int
	labelledEdges int
	entryEdges    int // the unlabelled ones that lie inside a lexical entry whose head word has a label
	unlabelled    unlabelledEdges

	gold       *conlluReader // nil if there is nothing to compare with
	goldWords  int
	rightHeads int // words with the gold head
	rightEdges int // words with the gold head and the gold label
}

// CompareWith takes a CoNLL-U file that has a sentence for each of ours, in order.
func (s *Scorer) CompareWith(name string, gold io.Reader) { s.gold = newCoNLLUReader(name, gold) }

// Add counts a sentence. All the gold words of one that failed are wrong.
func (s *Scorer) Add(sentence Sentence) error {
	var words []compiler.Word
	switch {
	case sentence.Err != nil:
		s.failed++
	case sentence.DependencyTree == nil:
		return nil // A blank line is no sentence.
	default:
		words = sentence.Words
		s.countLabelledEdges(sentence.DependencyTree)
	}
	s.sentences++
	if s.gold == nil {
		return nil
	}

	gold, err := s.gold.next()
	if err != nil {
		return err
	}
	if gold == nil {
		return fmt.Errorf("%s ends after %d sentences, but the input has more", s.gold.name, s.sentences-1)
	}
	s.countAttachments(words, gold)
	return nil
}

// countLabelledEdges counts for the completeness of section 6.2 and Table 9: the share of edges whose label is not
// the dummy.
func (s *Scorer) countLabelledEdges(d *compiler.DependencyTree) {
	s.edges += len(d.Words)
	for i, w := range d.Words {
		if w.Label != dummyLabel {
			s.labelledEdges++
			continue
		}
		function := w.Function
		if i < len(d.AttachedBy) {
			function = d.AttachedBy[i]
		}
		s.unlabelled.add(function, w.Form)

		// Section 2.2 gives every word of an entry the label of the entry, so the paper counts those as labelled.
		head := d.Words[w.Head-1]
		if head.Function == w.Function && function == w.Function && head.Label != dummyLabel {
			s.entryEdges++
		}
	}
}

// countAttachments counts for the labelled attachment score of section 6.2 (LAS): the share of gold words that we
// give the right head and label. The unlabelled score (UAS) asks only for the head.
func (s *Scorer) countAttachments(words, gold []compiler.Word) {
	s.goldWords += len(gold)
	goldNumbers := align(words, gold)
	for i, w := range words {
		number := goldNumbers[i+1]
		if number == unaligned {
			continue
		}
		want := gold[number-1]
		if goldNumbers[w.Head] != want.Head {
			continue
		}
		s.rightHeads++
		if w.Label == want.Label {
			s.rightEdges++
		}
	}
}

// Close writes the figures.
func (s *Scorer) Close() error {
	if s.gold != nil {
		more, err := s.gold.next()
		if err != nil {
			return err
		}
		if more != nil {
			return fmt.Errorf("%s has more sentences than the input, which has %d", s.gold.name, s.sentences)
		}
	}
	write := s.writeText
	if s.JSON {
		write = s.writeJSON
	}
	if err := write(); err != nil || s.Notes == nil {
		return err
	}
	_, err := io.WriteString(s.Notes, s.details())
	return err
}

func (s *Scorer) writeJSON() error {
	figures := map[string]any{
		"sentences":       s.sentences,
		"failed":          s.failed,
		"edges":           s.edges,
		"labelled":        s.labelledEdges,
		"labelledPercent": percent(s.labelledEdges, s.edges),
	}
	if s.gold != nil {
		figures["goldWords"] = s.goldWords
		figures["las"] = percent(s.rightEdges, s.goldWords)
		figures["uas"] = percent(s.rightHeads, s.goldWords)
	}
	if s.WithDetails {
		figures["wholeEntriesPercent"] = percent(s.labelledEdges+s.entryEdges, s.edges)
		figures["unlabelled"] = s.unlabelled.worst()
	}
	return json.NewEncoder(s.Out).Encode(figures)
}

func (s *Scorer) writeText() error {
	text := fmt.Sprintf("sentences: %d, of which %d failed\n", s.sentences, s.failed)
	text += shareLine("labelled edges", s.labelledEdges, s.edges)
	if s.gold != nil {
		text += shareLine("LAS", s.rightEdges, s.goldWords)
		text += shareLine("UAS", s.rightHeads, s.goldWords)
	}
	if s.WithDetails {
		text += s.details()
	}
	_, err := io.WriteString(s.Out, text)
	return err
}

// details gives "" if every edge is labelled.
func (s *Scorer) details() string {
	if s.labelledEdges == s.edges {
		return ""
	}
	return shareLine("counting whole entries", s.labelledEdges+s.entryEdges, s.edges) + s.unlabelled.String()
}

func shareLine(name string, part, whole int) string {
	return fmt.Sprintf("%s: %.2f%% (%d of %d)\n", name, percent(part, whole), part, whole)
}

// percent rounds to two decimals. A share of nothing is 0.
func percent(part, whole int) float64 {
	hundredths := 10000 * float64(part) / float64(max(whole, 1))
	return math.Round(hundredths) / 100
}
