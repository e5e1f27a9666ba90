package canonical

// This file finds the words that inflect alike, so that later stages can do their work once for all of them.

import (
	"encoding/binary"
	"slices"
	"sync"
	"unique"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/share"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// A Paradigm is the same for words whose terms differ only in their forms, and in which the same forms coincide.
// So "owl" shares one with "cat", and not with "sheep". The zero Paradigm is none.
type Paradigm struct{ handle unique.Handle[paradigmKey] }

type paradigmKey struct {
	layout *Layout
	term   string // its features and its strings, with a number for each form
}

// maxParadigmKey bounds a key in bytes. A term that shares its parts could give an exponentially long one.
const maxParadigmKey = 1 << 14

// These bytes tell the parts of a key apart.
const (
	tagFeature = iota
	tagEmpty
	tagForm
	tagSpecial
	tagConcat
	tagVariants
	tagSwitch
)

// findParadigm gives that of a word. There is none for one with a pre, or with variants of more than strings.
func (t *Term) findParadigm() Paradigm {
	if len(t.Args) > 0 || t.Choices > 0 || t.Defined != decision.True || t.Failure != nil {
		return Paradigm{}
	}
	w := readWord(t)
	defer w.release()
	if w.hasNoParadigm {
		return Paradigm{}
	}
	return Paradigm{handle: unique.Make(paradigmKey{layout: t.Result, term: string(w.key)})}
}

// AppendForms appends the different forms of a word that has a paradigm, each a typed.Word. The words of one paradigm
// have theirs in the same order.
func (t *Term) AppendForms(forms []eval.Value) []eval.Value {
	w := readWord(t)
	defer w.release()
	return append(forms, w.forms...)
}

// A wordReader takes the term of a word apart, into its forms and the key of its paradigm.
type wordReader struct {
	layout        *Layout
	key           []byte
	forms         []eval.Value
	laterForms    map[eval.Value]int // the numbers of all but the first few
	hasNoParadigm bool
}

// wordReaders lets the memory of one reader serve many words.
var wordReaders = sync.Pool{New: func() any { return &wordReader{} }}

// readWord gives a reader that has read a term. The caller must release it.
func readWord(t *Term) *wordReader {
	w := wordReaders.Get().(*wordReader)
	w.layout = t.Result

	// With no arguments and no choices, each feature is a constant.
	for _, feature := range t.Features {
		w.write(tagFeature, feature.Value)
	}
	for _, text := range t.Strings {
		w.read(text)
	}
	return w
}

func (w *wordReader) release() {
	clear(w.laterForms)
	*w = wordReader{key: w.key[:0], forms: w.forms[:0], laterForms: w.laterForms}
	wordReaders.Put(w)
}

func (w *wordReader) write(tag byte, number int) {
	w.key = binary.AppendUvarint(append(w.key, tag), uint64(number))
}

// read adds a string to the key.
func (w *wordReader) read(text eval.Value) {
	if w.hasNoParadigm || len(w.key) > maxParadigmKey {
		w.hasNoParadigm = true
		return
	}
	switch part := text.(type) {
	case typed.Word:
		if part == eval.Empty {
			w.write(tagEmpty, 0)
		} else {
			w.write(tagForm, w.numberOf(text))
		}
	case spelling.Special:
		w.write(tagSpecial, int(part))
	case *eval.Concat:
		w.write(tagConcat, 0)
		w.read(part.Left)
		w.read(part.Right)
	case *eval.Variants:
		w.write(tagVariants, len(part.Options))
		w.readAll(part.Options)
	case *eval.Switch:
		// Only a switch on a whole index of the layout is sure to be the same in another word.
		selector := slices.Index(w.layout.indexNumbers, part.Selector)
		if selector < 0 {
			w.hasNoParadigm = true
			return
		}
		w.write(tagSwitch, selector)
		w.readAll(part.Cases)
	default:
		w.hasNoParadigm = true
	}
}

func (w *wordReader) readAll(texts []eval.Value) {
	for _, text := range texts {
		w.read(text)
	}
}

// numberOf gives the place of a form among the word's, which is the next one if the form is new.
func (w *wordReader) numberOf(form eval.Value) int {
	// Most words have a few forms, which are quicker to scan than to hash.
	const maxScanned = 12
	count := len(w.forms)
	if number := slices.Index(w.forms[:min(count, maxScanned)], form); number >= 0 {
		return number
	}
	if count >= maxScanned {
		if number, ok := w.laterForms[form]; ok {
			return number
		}
		if w.laterForms == nil {
			w.laterForms = map[eval.Value]int{}
		}
		w.laterForms[form] = count
	}
	w.forms = append(w.forms, form)
	return count
}

// A frameTable holds the frames that words share.
type frameTable struct {
	taken  share.Lists[eval.Row]
	mu     sync.RWMutex
	frames map[frameKey]*Frame
}

// A frameKey decides all of a frame, since a paradigm decides its layout and its features.
type frameKey struct {
	paradigm Paradigm
	taken    *eval.Row // the start of the shared list, or nil
}

// spareFrames are those that words have given up for a shared one.
var spareFrames = sync.Pool{New: func() any { return &Frame{} }}

// keepFrame makes the frame of a finished term last longer than its evaluator, whose Taken it has borrowed. A word gets
// the frame of an earlier one, if that is the same as its own.
func (t *Term) keepFrame(table *frameTable) {
	if t.Paradigm == (Paradigm{}) || t.Mixed != nil {
		t.Taken = append([]eval.Row(nil), t.Taken...)
		return
	}
	key := frameKey{paradigm: t.Paradigm}
	t.Taken = table.taken.Of(t.Taken)
	if t.Taken != nil {
		key.taken = &t.Taken[0]
	}

	table.mu.RLock()
	known := table.frames[key]
	table.mu.RUnlock()
	if known != nil {
		spareFrames.Put(t.Frame)
		t.Frame = known
		return
	}

	table.mu.Lock()
	defer table.mu.Unlock()
	if table.frames == nil {
		table.frames = map[frameKey]*Frame{}
	}
	table.frames[key] = t.Frame
}
