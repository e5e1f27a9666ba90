package eval

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Transcript lists all that one evaluation did with constant text, for a [Script] to learn from.
//
// Apart from what is listed, evaluation only moves text about and compares it for equality. Any other code that makes
// a typed.Word, or looks into one, must call note or spoil.
type Transcript struct {
	literals []*typed.Const
	steps    []textStep
	isSpoilt bool // something was done with text that cannot be replayed
}

// maxTextSteps bounds a transcript.
const maxTextSteps = 2048

// A textStep is an operation on text. Its operands are words in a transcript, and registers in a script. Those of a
// function of Predef may be integers too.
type textStep struct {
	kind        textStepKind
	left, right Value

	word    typed.Word // the constant, or the separator of a join
	builtin *typed.Builtin
	pattern typed.Pattern
	isPart  bool // the text that is matched is only a part of the index
	number  int  // of a literal or a pattern variable; for a match, how many variables its row has
}

type textStepKind uint8

const (
	literalStep  textStepKind = iota // reads a string of the lin itself
	constantStep                     // reads any other string of the grammar
	joinStep
	builtinStep
	matchStep
	variableStep // reads what the last match has bound
)

// Transcribe makes the evaluator keep a transcript. The literals are the strings that differ from word to word.
func (e *Evaluator) Transcribe(literals []*typed.Const) *Transcript {
	e.transcript = &Transcript{literals: literals}
	return e.transcript
}

// EndTranscript must be called when the evaluation is over. Its meter must have started with MaxSteps.
func (e *Evaluator) EndTranscript() {
	if MaxSteps-e.meter.Left() > maxLearntSteps {
		e.transcript.spoil()
	}
	e.transcript = nil
}

func (t *Transcript) note(step textStep) {
	if len(t.steps) == maxTextSteps {
		t.isSpoilt = true
		return
	}
	t.steps = append(t.steps, step)
}

// spoil may be called on a nil transcript.
func (t *Transcript) spoil() {
	if t != nil {
		t.isSpoilt = true
	}
}

// constant gives the value of a constant term.
func (e *Evaluator) constant(c *typed.Const) Value {
	if e.transcript != nil {
		e.transcript.noteConstant(c)
	}
	return c.Value
}

func (t *Transcript) noteConstant(c *typed.Const) {
	word, isWord := c.Value.(typed.Word)
	if isWord && !slices.Contains(t.literals, c) {
		t.note(textStep{kind: constantStep, word: word})
	}
}
