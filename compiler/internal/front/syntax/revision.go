package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// A Revision relates the edited text of a file to the module that an earlier text gave, so that only an excerpt of it
// need be parsed. It goes by pieces: the piece of a judgement is its text, with all since the judgement before it.
type Revision struct {
	earlier *Module
	file    *source.File
	pieces  []piece // one for each of the earlier judgements
}

// A piece tells what has become of an earlier judgement.
type piece struct {
	moved       int32 // how far, unless it is rewritten
	isRewritten bool
	isKept      bool // it is in the excerpt
}

// margin is how many judgements are parsed on each side of an edit or an error, since recovery looks at those.
const margin = 3

// Revise compares a text with that of an earlier module. It gives nil if the whole text must be parsed.
func Revise(earlier *Module, file *source.File) *Revision {
	if earlier.BrokenHeader || earlier.FromRules || len(earlier.Judgements) == 0 {
		return nil
	}
	// Whether "--}" closes a comment depends on all the text after it.
	header := earlier.File.Text[:earlier.Judgements[0].Anchor.Offset]
	if !strings.HasPrefix(file.Text, header) || strings.Contains(file.Text, "--}") {
		return nil
	}

	r := &Revision{earlier: earlier, file: file, pieces: make([]piece, len(earlier.Judgements))}
	r.matchPieces()

	for i, j := range earlier.Judgements {
		switch {
		case r.pieces[i].isRewritten || j.Broken:
			r.keepAround(i)
		case !j.IsEntry() || i == 0 || earlier.Judgements[i-1].Form != j.Form:
			// What is left out then has the form of the judgement before it, so no keyword is lost.
			r.pieces[i].isKept = true
		}
	}
	r.keepAround(len(r.pieces) - 1)
	for _, d := range earlier.Diagnostics {
		r.keepAround(r.indexAt(d.Site.Start))
	}
	return r
}

// IsEntry tells whether a judgement is a fun, a lin or an oper, which others can use only by writing its name.
func (j *Judgement) IsEntry() bool { return j.Form == Fun || j.Form == Lin || j.Form == Oper }

func (j *Judgement) end() int32 { return j.Anchor.Offset + int32(len(j.Anchor.Text)) }

// earlierSpan gives that of a piece in the earlier text. The first piece starts after the header.
func (r *Revision) earlierSpan(index int) source.Span {
	judgements := r.earlier.Judgements
	if index == 0 {
		return source.Span{Start: judgements[0].Anchor.Offset, End: judgements[0].end()}
	}
	return source.Span{Start: judgements[index-1].end(), End: judgements[index].end()}
}

// indexAt gives the piece at an offset of the earlier text. The first and the last stand for the text beyond them too.
func (r *Revision) indexAt(offset int32) int {
	index, _ := slices.BinarySearchFunc(r.earlier.Judgements, offset, func(j *Judgement, offset int32) int {
		return cmp.Compare(j.end(), offset+1)
	})
	return min(index, len(r.pieces)-1)
}

// matchPieces finds, in order, the pieces that are still in the text.
func (r *Revision) matchPieces() {
	// After a rewritten piece, the next is looked for only so far. The rest is given up after so many are not found.
	const (
		reach      = 16 << 10
		mostInARow = 256
	)
	at := int(r.earlierSpan(0).Start)
	lost := 0
	for i := range r.pieces {
		span := r.earlierSpan(i)
		text := r.earlier.File.Text[span.Start:span.End]
		rest := r.file.Text[at:]

		skipped := -1
		switch {
		case lost == 0 && strings.HasPrefix(rest, text):
			skipped = 0
		case lost > 0 && lost < mostInARow && text != "":
			skipped = strings.Index(rest[:min(len(rest), reach+len(text))], text)
		}
		if skipped < 0 {
			r.pieces[i].isRewritten = true
			lost++
			continue
		}
		r.pieces[i].moved = int32(at+skipped) - span.Start
		at += skipped + len(text)
		lost = 0
	}
}

func (r *Revision) keepAround(index int) {
	for i := max(0, index-margin); i <= min(index+margin, len(r.pieces)-1); i++ {
		r.pieces[i].isKept = true
	}
}

// Keep puts the earlier judgement of an anchor in the excerpt, and gives it.
func (r *Revision) Keep(a *source.Anchor) *Judgement {
	index := r.indexAt(a.Offset)
	r.pieces[index].isKept = true
	return r.earlier.Judgements[index]
}

// Mentioning lists the earlier judgements that have a name among their tokens.
func (r *Revision) Mentioning(name string) []*Judgement {
	const withComments = false
	isIt := func(l Lexeme) bool { return l.Class == ClassName && (l.Name() == name || "List"+l.Name() == name) }

	var found []*Judgement
	var last *Judgement
	text := r.earlier.File.Text
	for at := range possibleMentions(text, name) {
		j := r.earlier.Judgements[r.indexAt(int32(at))]
		if j == last {
			continue
		}
		last = j
		if slices.ContainsFunc(Scan(text, source.Span{Start: j.Anchor.Offset, End: j.end()}, withComments), isIt) {
			found = append(found, j)
		}
	}
	return found
}

// shift tells how far the judgement of an earlier anchor has moved. It fails if its piece is rewritten.
func (r *Revision) shift(a *source.Anchor) (int32, bool) {
	before := r.earlier.Shift(a)
	p := r.pieces[r.indexAt(a.Offset+before)]
	return before + p.moved, !p.isRewritten
}
