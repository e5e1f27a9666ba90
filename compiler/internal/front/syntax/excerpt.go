package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// A run is some pieces in a row that are in the excerpt.
type run struct {
	source.Span     // in the edited text
	last        int // the index of its last piece
}

// Excerpt parses the header and the pieces that are kept. The module has only their judgements, but they and its
// diagnostics are just as Parse would give them. It is nil if that is not sure, or if it would save little.
func (r *Revision) Excerpt() *Module {
	r.keepKeywords()
	runs := r.runs()
	size := 0
	for _, kept := range runs {
		size += int(kept.End - kept.Start)
	}
	if size > len(r.file.Text)/2 {
		return nil
	}

	p := &parser{text: r.file.Text, tokens: lexRuns(r.file.Text, runs)}
	m := &Module{File: r.file, Header: &source.Anchor{Path: r.file.Path}, revision: r}
	p.module(m)
	if !r.endsEachRunAsBefore(m, runs) || !p.failsWithinRuns(m, runs) {
		return nil
	}

	// A sort that an abstract module takes for a category changes how all the rest is read.
	for _, d := range m.Diagnostics {
		if m.Kind == Abstract && d.Cause != nil {
			return nil
		}
	}
	return m
}

// keepKeywords keeps the keyword that holds for each run, since recovery goes by its column.
func (r *Revision) keepKeywords() {
	isWanted := false
	for i := len(r.pieces) - 1; i > 0; i-- {
		if !isWanted && !r.pieces[i].isKept {
			continue
		}
		// The judgements that a list category implies have no text before them.
		start := r.earlierSpan(i).Start
		gap := r.earlier.File.Text[start:max(start, r.earlier.Judgements[i].Anchor.Offset)]
		hasKeyword := strings.TrimSpace(gap) != "" && lex(gap, skipComments, nil)[0].kind != tEnd
		r.pieces[i].isKept = r.pieces[i].isKept || hasKeyword
		isWanted = !hasKeyword || r.pieces[i].isRewritten
	}
}

// runs lists them in order. The first takes in the header, and the last the end of the text.
func (r *Revision) runs() []run {
	var runs []run
	start := int32(0)
	for i, p := range r.pieces[:len(r.pieces)-1] {
		isNextKept := r.pieces[i+1].isKept
		if p.isKept == isNextKept {
			continue
		}
		// The margins make sure that this piece is not rewritten.
		end := r.earlier.Judgements[i].end() + p.moved
		if isNextKept {
			start = end
		} else {
			runs = append(runs, run{Span: source.Span{Start: start, End: end}, last: i})
		}
	}
	return append(runs, run{Span: source.Span{Start: start, End: int32(len(r.file.Text))}, last: len(r.pieces) - 1})
}

// lexRuns gives the tokens of some runs as one list.
func lexRuns(text string, runs []run) []token {
	var tokens []token
	for _, kept := range runs {
		// Only the last run's tEnd stays.
		tokens = tokens[:max(0, len(tokens)-1)]
		for _, t := range lex(text[kept.Start:kept.End], skipComments, nil) {
			t.Start += kept.Start
			t.End += kept.Start
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// endsEachRunAsBefore tells whether the parser came to each gap between runs as it did in the earlier text. Then it
// would also have read the gap as it did there.
func (r *Revision) endsEachRunAsBefore(m *Module, runs []run) bool {
	for _, kept := range runs[:len(runs)-1] {
		last := r.counterpart(m, kept.last)
		if last == nil || last.Broken {
			return false
		}
	}
	return true
}

// failsWithinRuns tells whether the parser found the error of each broken judgement before it came to a gap.
func (p *parser) failsWithinRuns(m *Module, runs []run) bool {
	runAt := func(offset int32) int {
		index, _ := slices.BinarySearchFunc(runs, offset, func(kept run, offset int32) int {
			return cmp.Compare(kept.End, offset+1)
		})
		return min(index, len(runs)-1)
	}
	for _, j := range m.Judgements {
		if !j.Broken {
			continue
		}
		first, _ := slices.BinarySearchFunc(p.tokens, j.Anchor.Offset, func(t token, offset int32) int {
			return cmp.Compare(t.Start, offset)
		})
		stop, _ := p.tryJudgement(j.Form, first)
		if runAt(p.tokens[stop].Start) != runAt(j.Anchor.Offset) {
			return false
		}
	}
	return true
}

// counterpart gives the judgement of an excerpt that is an earlier one, only moved, or nil.
func (r *Revision) counterpart(excerpt *Module, index int) *Judgement {
	if r.pieces[index].isRewritten {
		return nil
	}
	old := r.earlier.Judgements[index]
	offset := old.Anchor.Offset + r.pieces[index].moved
	at, _ := slices.BinarySearchFunc(excerpt.Judgements, offset, func(j *Judgement, offset int32) int {
		return cmp.Compare(j.Anchor.Offset, offset)
	})

	// A list category is three judgements in one place.
	for _, j := range excerpt.Judgements[at:] {
		if j.Anchor.Offset != offset {
			break
		}
		isAlike := j.Form == old.Form && j.Broken == old.Broken && j.Anchor.Text == old.Anchor.Text
		if isAlike && j.Names[0].Name == old.Names[0].Name {
			return j
		}
	}
	return nil
}

// Changes lists the earlier judgements that an excerpt no longer has, and then those that are new in it.
func (r *Revision) Changes(excerpt *Module) []*Judgement {
	var changes []*Judgement
	isOld := map[*Judgement]bool{}
	for i, p := range r.pieces {
		if !p.isKept {
			continue
		}
		j := r.counterpart(excerpt, i)
		if j == nil {
			changes = append(changes, r.earlier.Judgements[i])
		}
		isOld[j] = true
	}
	for _, j := range excerpt.Judgements {
		if !isOld[j] {
			changes = append(changes, j)
		}
	}
	return changes
}
