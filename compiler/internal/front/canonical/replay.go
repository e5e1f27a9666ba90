package canonical

// This file spares most words of a lexicon their evaluation. Those whose lins are calls that differ only in their
// strings share an eval.Script, which learns from the words that it could not replay.

import (
	"context"
	"hash/maphash"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

const (
	// fewestForScript is how many words of a call are evaluated before a script is worth its cost.
	fewestForScript = 64
	// mostUnusedLessons is how many more words a script may learn from than it has replayed.
	mostUnusedLessons = 128
	// mostScriptNodes bounds the memory of all the scripts together.
	mostScriptNodes = 200_000
)

// A scriptTable holds the scripts of the calls that have been met.
type scriptTable struct {
	calls sync.Map // each *call by its hash
	nodes atomic.Int64
}

// A call stands for the lins that are the same but for their strings.
type call struct {
	sample typed.Term
	layout *Layout
	script eval.Script[*Frame]

	met, lessons, replayed atomic.Int64 // these count words
}

// A word is a lin with its call.
type word struct {
	*call
	table    *scriptTable
	literals []*typed.Const
}

var callSeed = maphash.MakeSeed()

// replayOrEvaluate gives what Evaluate would.
func replayOrEvaluate(ctx context.Context, lin *check.Result, layouts *Layouts) (*Term, error) {
	w, isWord := layouts.scripts.wordOf(lin, layouts)
	if !isWord {
		return Evaluate(ctx, lin, layouts)
	}
	if t := w.replay(ctx); t != nil {
		return t, nil
	}
	if !w.isWorthLearning() {
		return Evaluate(ctx, lin, layouts)
	}

	var transcript *eval.Transcript
	t, err := evaluate(ctx, lin, layouts, func(r *reader, lin *check.Result) {
		transcript = r.Transcribe(w.literals)
		r.read(lin)
		r.EndTranscript()
	})
	if err == nil && t.Failure == nil {
		w.learn(ctx, transcript, t)
	}
	w.lessons.Add(1)
	return t, err
}

// wordOf finds the call of a lin. It fails unless the lin is a word whose call has been met often.
func (table *scriptTable) wordOf(lin *check.Result, layouts *Layouts) (word, bool) {
	if len(lin.ArgTypes) > 0 {
		return word{}, false
	}
	var hash maphash.Hash
	hash.SetSeed(callSeed)
	literals, ok := scanCall(lin.Body, &hash, nil)
	if !ok {
		return word{}, false
	}
	layout := layouts.Of(lin.Lincat)
	maphash.WriteComparable(&hash, layout)

	known, ok := table.calls.Load(hash.Sum64())
	if !ok {
		known, _ = table.calls.LoadOrStore(hash.Sum64(), &call{sample: lin.Body, layout: layout})
	}
	c := known.(*call)
	if c.met.Load() < fewestForScript {
		c.met.Add(1)
		return word{}, false
	}
	return word{call: c, table: table, literals: literals}, c.layout == layout && isSameCall(c.sample, lin.Body)
}

// scanCall appends the strings of a term to literals, and hashes what it names. It fails on a term that isSameCall
// does not know.
func scanCall(t typed.Term, hash *maphash.Hash, literals []*typed.Const) (_ []*typed.Const, ok bool) {
	var parts []typed.Term
	switch t := t.(type) {
	case nil:
	case *typed.Def:
		maphash.WriteComparable(hash, t)
	case *typed.Const:
		switch value := t.Value.(type) {
		case typed.Word:
			literals = append(literals, t)
		case int:
			maphash.WriteComparable(hash, value)
		default:
			return nil, false
		}
	case *typed.Apply:
		if literals, ok = scanCall(t.Func, hash, literals); !ok {
			return nil, false
		}
		parts = t.Args
	case *typed.Extend:
		parts = []typed.Term{t.Left, t.Right}
	case *typed.Record:
		parts = t.Fields
	case *typed.Variants:
		parts = t.Options
	default:
		return nil, false
	}

	_ = hash.WriteByte(byte(len(parts))) // It never fails.
	for _, part := range parts {
		if literals, ok = scanCall(part, hash, literals); !ok {
			return nil, false
		}
	}
	return literals, true
}

// isSameCall tells whether two terms that scanCall takes are the same but for their strings and their sites.
func isSameCall(a, b typed.Term) bool {
	areSame := func(a, b []typed.Term) bool { return slices.EqualFunc(a, b, isSameCall) }
	switch a := a.(type) {
	case *typed.Const:
		b, ok := b.(*typed.Const)
		return ok && (a.Value == b.Value || isWord(a.Value) && isWord(b.Value))
	case *typed.Apply:
		b, ok := b.(*typed.Apply)
		return ok && a.Watched == b.Watched && isSameCall(a.Func, b.Func) && areSame(a.Args, b.Args)
	case *typed.Extend:
		b, ok := b.(*typed.Extend)
		return ok && slices.Equal(a.Labels, b.Labels) && slices.Equal(a.RightLabels, b.RightLabels) &&
			isSameCall(a.Left, b.Left) && isSameCall(a.Right, b.Right)
	case *typed.Record:
		b, ok := b.(*typed.Record)
		return ok && slices.Equal(a.Labels, b.Labels) && areSame(a.Fields, b.Fields)
	case *typed.Variants:
		b, ok := b.(*typed.Variants)
		return ok && (a.Site.Anchor == nil) == (b.Site.Anchor == nil) && areSame(a.Options, b.Options)
	}
	return a == b
}

func isWord(v eval.Value) bool {
	_, ok := v.(typed.Word)
	return ok
}

// replay gives the term of a word, or nil if it must be evaluated.
func (w word) replay(ctx context.Context) (t *Term) {
	// Whatever cuts a replay short, evaluation will deal with it.
	_ = budget.Run(ctx, eval.MaxReplaySteps, func(meter *budget.Meter) {
		if strings, frame, ok := w.script.Replay(meter, w.literals); ok {
			t = &Term{Frame: frame, Strings: strings}
			w.replayed.Add(1)
		}
	})
	return t
}

// isWorthLearning tells whether a transcript of the word is likely to serve others.
func (w word) isWorthLearning() bool {
	return w.lessons.Load() < w.replayed.Load()+mostUnusedLessons && w.table.nodes.Load() < mostScriptNodes
}

// learn teaches the script a word that has been evaluated.
func (w word) learn(ctx context.Context, transcript *eval.Transcript, t *Term) {
	// The frame must hold nothing that points into this word's own lin.
	isOfCall := func(row eval.Row) bool { return row.Call != nil }
	if t.Paradigm == (Paradigm{}) || t.Mixed != nil || slices.ContainsFunc(t.Taken, isOfCall) {
		return
	}
	// A word that is too much work is not learnt, which is no fault.
	_ = budget.Run(ctx, eval.MaxReplaySteps, func(meter *budget.Meter) {
		w.table.nodes.Add(int64(w.script.Learn(meter, transcript, t.Strings, t.Frame)))
	})
}
