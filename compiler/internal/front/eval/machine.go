package eval

import (
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A register is the number of one of a machine's texts.
type register int

// A machine does the steps of a script for one word.
type machine struct {
	evaluator Evaluator // for its meter and its slots
	literals  []*typed.Const
	// registers are all different. The first is Empty, which evaluation treats apart.
	registers []typed.Word
	later     map[typed.Word]int // the numbers of all but the first few
	filled    []Value            // the parts of a template
}

// maxReplayedText bounds a register in bytes, far below MaxText.
const maxReplayedText = 256

// machines lets the memory of one serve many words.
var machines = sync.Pool{New: func() any { return &machine{later: map[typed.Word]int{}} }}

// newMachine gives one that the caller must release.
func newMachine(meter *budget.Meter, literals []*typed.Const) *machine {
	m := machines.Get().(*machine)
	m.evaluator.meter = meter
	m.literals = literals
	m.registers = append(m.registers[:0], Empty)
	return m
}

func (m *machine) release() {
	clear(m.later)
	machines.Put(m)
}

// maxScannedRegisters is how many are quicker to scan than to hash.
const maxScannedRegisters = 24

// find gives the register that has a text, or -1.
func (m *machine) find(text typed.Word) int {
	at := slices.Index(m.registers[:min(len(m.registers), maxScannedRegisters)], text)
	if at >= 0 || len(m.registers) <= maxScannedRegisters {
		return at
	}
	if at, ok := m.later[text]; ok {
		return at
	}
	return -1
}

// store gives the register that has a text, which is the next one if the text is new.
func (m *machine) store(text typed.Word) int {
	if len(text) > maxReplayedText {
		m.evaluator.meter.Stop(budget.ErrExhausted)
	}
	if at := m.find(text); at >= 0 {
		return at
	}
	at := len(m.registers)
	m.registers = append(m.registers, text)
	if at >= maxScannedRegisters {
		m.later[text] = at
	}
	return at
}

func (m *machine) text(operand Value) typed.Word { return m.registers[operand.(register)] }

// run does one step, and gives its outcome.
func (m *machine) run(step *textStep) int {
	switch step.kind {
	case literalStep:
		return m.store(step.literalOf(m.literals))
	case constantStep:
		return m.store(step.word)
	case joinStep:
		return m.store(m.text(step.left) + step.word + m.text(step.right))
	case builtinStep:
		return m.runBuiltin(step)
	case matchStep:
		m.evaluator.slots = append(m.evaluator.slots[:0], make([]Value, step.number)...)
		matcher := matcher{Evaluator: &m.evaluator}
		return outcomeOf(matcher.word(step.pattern, m.text(step.left), step.isPart))
	}
	bound, isBound := m.evaluator.slots[step.number].(typed.Word)
	if !isBound {
		return -1
	}
	return m.store(bound)
}

func (s *textStep) literalOf(literals []*typed.Const) typed.Word {
	return literals[s.number].Value.(typed.Word)
}

func (m *machine) runBuiltin(step *textStep) int {
	valueOf := func(operand Value) Value {
		if _, isText := operand.(register); isText {
			return m.text(operand)
		}
		return operand
	}
	switch result := computeBuiltin(step.builtin, valueOf(step.left), valueOf(step.right)).(type) {
	case typed.Word:
		return m.store(result)
	case int:
		return result
	default:
		return outcomeOf(result == Value(step.builtin.True))
	}
}

func outcomeOf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// rehearse runs a transcript. It gives its steps, each once and with registers for their operands, and their outcomes.
func (m *machine) rehearse(t *Transcript) (steps []textStep, outcomes []int, ok bool) {
	if t.isSpoilt {
		return nil, nil, false
	}
	run := func(step textStep) int {
		steps = append(steps, step)
		outcomes = append(outcomes, m.run(&step))
		return outcomes[len(outcomes)-1]
	}
	for i := range t.literals {
		run(textStep{kind: literalStep, number: i})
	}

	isDone := map[textStep]bool{}
	for _, step := range t.steps {
		if !m.toRegister(&step.left) || !m.toRegister(&step.right) {
			return nil, nil, false
		}
		if isDone[step] {
			continue
		}
		isDone[step] = true
		outcome := run(step)
		if step.kind == matchStep && outcome == outcomeOf(true) {
			for slot := range step.number {
				run(textStep{kind: variableStep, number: slot})
			}
		}
	}
	return steps, outcomes, true
}

// toRegister puts its register in the place of an operand that is a word. It fails if no step has made that word.
func (m *machine) toRegister(operand *Value) bool {
	word, isWord := (*operand).(typed.Word)
	if !isWord {
		return true
	}
	at := m.find(word)
	*operand = register(at)
	return at >= 0
}
