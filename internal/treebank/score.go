package treebank

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// A Scorer is a sink that writes figures in the place of trees. Each word has one edge, the root too.
type Scorer struct {
	Out  io.Writer
	JSON bool

	gold                             *reader
	sentences, failed, words         int
	labelled                         int
	goldWords, rightHeads, rightArcs int
}

// CompareWith takes a CoNLL-U file that has a sentence for each of ours, in order.
func (s *Scorer) CompareWith(name string, gold io.Reader) { s.gold = newReader(name, gold) }

// Add counts a sentence. All the gold words of one that failed are wrong.
func (s *Scorer) Add(sentence Sentence) error {
	var words []compiler.Word
	switch {
	case sentence.Err != nil:
		s.failed++
	case sentence.DependencyTree == nil:
		return nil
	default:
		words = sentence.Words
	}
	s.sentences, s.words = s.sentences+1, s.words+len(words)
	for _, w := range words {
		if w.Label != "dep" {
			s.labelled++
		}
	}
	if s.gold == nil {
		return nil
	}
	gold, err := s.gold.next()
	if err == nil && gold == nil {
		err = fmt.Errorf("%s ends after %d sentences, but the input has more", s.gold.name, s.sentences-1)
	}
	s.compare(words, gold)
	return err
}

func (s *Scorer) compare(words, gold []compiler.Word) {
	s.goldWords += len(gold)
	inGold := align(words, gold)
	for i, w := range words {
		if at := inGold[i+1]; at > 0 && inGold[w.Head] == gold[at-1].Head {
			if s.rightHeads++; w.Label == gold[at-1].Label {
				s.rightArcs++
			}
		}
	}
}

// align gives the gold number of each of our words, or -1. The root's head is 0 in both. Sentences of
// one length are paired word by word, and others by their longest common run of forms.
func align(words, gold []compiler.Word) []int {
	const mostCells = 1 << 24
	inGold := make([]int, len(words)+1)
	for i := range words {
		if inGold[i+1] = -1; len(words) == len(gold) {
			inGold[i+1] = i + 1
		}
	}
	if len(words) == len(gold) || len(words)*len(gold) > mostCells {
		return inGold
	}
	isSame := func(i, j int) bool { return strings.EqualFold(plain(words[i].Form), gold[j].Form) }
	row := len(gold) + 1
	common := make([]int32, (len(words)+1)*row) // the length of the run from each pair of places on
	for i := len(words) - 1; i >= 0; i-- {
		for j := len(gold) - 1; j >= 0; j-- {
			if common[i*row+j] = max(common[(i+1)*row+j], common[i*row+j+1]); isSame(i, j) {
				common[i*row+j] = common[(i+1)*row+j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(words) && j < len(gold); {
		switch {
		case isSame(i, j):
			inGold[i+1], i, j = j+1, i+1, j+1
		case common[(i+1)*row+j] >= common[i*row+j+1]:
			i++
		default:
			j++
		}
	}
	return inGold
}

func percent(part, whole int) float64 {
	return math.Round(10000*float64(part)/float64(max(whole, 1))) / 100
}

// Close writes the figures.
func (s *Scorer) Close() error {
	figures := map[string]any{"sentences": s.sentences, "failed": s.failed, "edges": s.words, "labelled": s.labelled, "labelledPercent": percent(s.labelled, s.words)}
	text := fmt.Sprintf("sentences: %d, of which %d failed\nlabelled edges: %.2f%% (%d of %d)\n", s.sentences, s.failed, percent(s.labelled, s.words), s.labelled, s.words)
	if s.gold != nil {
		if more, err := s.gold.next(); err != nil {
			return err
		} else if more != nil {
			return fmt.Errorf("%s has more sentences than the input, which has %d", s.gold.name, s.sentences)
		}
		figures["goldWords"], figures["las"], figures["uas"] = s.goldWords, percent(s.rightArcs, s.goldWords), percent(s.rightHeads, s.goldWords)
		text += fmt.Sprintf("LAS: %.2f%% (%d of %d)\nUAS: %.2f%% (%d of %[3]d)\n", figures["las"], s.rightArcs, s.goldWords, figures["uas"], s.rightHeads)
	}
	if s.JSON {
		return json.NewEncoder(s.Out).Encode(figures)
	}
	_, err := io.WriteString(s.Out, text)
	return err
}
