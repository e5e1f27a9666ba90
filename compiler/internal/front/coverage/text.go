package coverage

// This file lets conditions speak of strings. Each pattern that a string is tested with gets an unknown of its own,
// which is true where the pattern matches. A diagram takes those for independent, and canHold knows better.

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// maxTextSteps bounds the comparing of the string patterns of one definition. Past it, the rest are taken to be sound.
const maxTextSteps = 4_000_000

// maxExactSteps is what one table may take before the exact condition of each row is given up. The shadowed rows are
// still found after that, but not every conflict with the rows around them.
const maxExactSteps = 200_000

// textTests holds the tests of strings that have been met.
type textTests struct {
	*algebra
	space *decision.Space
	// all has the test of each unknown. Their IDs are -1, -2 and so on, so that the newest comes first in a diagram
	// and one more row costs one more node.
	all      []textTest
	unknowns map[textTest]*decision.Node
	// witness has the strings that satisfied the latest condition that could hold. One that is absent fails every test.
	witness map[*unknownText][]rune
}

// A textTest asks whether a string is among some.
type textTest struct {
	subject *unknownText
	strings *expression
}

// An unknownText is the value of a place that is a string.
type unknownText struct{ tests *textTests }

func newTextTests(meter *budget.Meter, space *decision.Space) *textTests {
	return &textTests{
		algebra:  newAlgebra(meter),
		space:    space,
		unknowns: map[textTest]*decision.Node{},
		witness:  map[*unknownText][]rune{},
	}
}

// Matches gives the unknown of a test.
func (u *unknownText) Matches(p typed.Pattern, isOneToken bool) *decision.Node {
	t := u.tests
	test := textTest{subject: u, strings: t.ofPattern(p)}
	if isOneToken {
		test.strings = t.oneToken(test.strings)
	}
	if t.unknowns[test] == nil {
		t.all = append(t.all, test)
		t.unknowns[test] = t.space.Identity(decision.Var{ID: int32(-len(t.all)), Size: 2})
	}
	return t.unknowns[test]
}

// outcomes lists the tests of one string that are taken to pass, and to fail.
type outcomes struct{ passed, failed []*expression }

// canHold tells whether any strings and parameters satisfy a condition.
func (t *textTests) canHold(condition *decision.Node) bool {
	return t.search(condition, map[*unknownText]outcomes{})
}

// search looks for a way down to True whose outcomes go together with those so far.
func (t *textTests) search(n *decision.Node, assumed map[*unknownText]outcomes) bool {
	t.meter.Spend(1)
	if n == decision.False {
		return false
	}

	// The tests of strings come first in a diagram, and parameters can satisfy whatever is below them.
	if n.IsLeaf() || n.Var.ID >= 0 {
		return t.arePossible(assumed)
	}

	test := t.all[-n.Var.ID-1]
	before := assumed[test.subject]
	defer func() { assumed[test.subject] = before }()

	assumed[test.subject] = outcomes{passed: before.passed, failed: append(before.failed, test.strings)}
	if t.search(n.Kids[0], assumed) {
		return true
	}

	// A test that passes rules out much, so it pays to see at once whether it can.
	after := outcomes{passed: append(before.passed, test.strings), failed: before.failed}
	assumed[test.subject] = after
	return n.Kids[1] != decision.False && t.find(after.passed, after.failed).exists && t.search(n.Kids[1], assumed)
}

// arePossible tells whether each string can have its outcomes, and if so leaves such strings in the witness.
func (t *textTests) arePossible(assumed map[*unknownText]outcomes) bool {
	clear(t.witness)
	// All are looked at, so that the steps that are spent do not depend on the order of the map.
	possible := true
	for subject, o := range assumed {
		// A token such as nonExist fails every test.
		if len(o.passed) == 0 {
			continue
		}
		found := t.find(o.passed, o.failed)
		t.witness[subject] = found.text
		possible = possible && found.exists
	}
	return possible
}

// without takes some conditions away from another, but only those that it takes to tell whether anything is left.
// Taking all the rows of a long table over pairs of strings away would give a diagram of exponential size.
func (t *textTests) without(condition *decision.Node, others []*decision.Node) *decision.Node {
	others = slices.Clone(others)
	for t.canHold(condition) {
		at := slices.IndexFunc(others, t.mayHoldForWitness)
		if at < 0 {
			break
		}
		condition = t.space.If(others[at], decision.False, condition)
		others[at] = nil
	}
	return condition
}

// mayHoldForWitness tells whether a condition holds for the witness and some parameters. One that is nil does not.
func (t *textTests) mayHoldForWitness(n *decision.Node) bool {
	if n == nil {
		return false
	}
	for !n.IsLeaf() && n.Var.ID < 0 {
		t.meter.Spend(1)
		test := t.all[-n.Var.ID-1]
		text, isText := t.witness[test.subject]
		passes := isText && t.matches(test.strings, text)
		n = n.Kids[decision.Truth(passes).Value]
	}
	return n != decision.False
}

// TextConflicts tells, for each row of a table over strings, which row around it rules it out. That has no Table
// if none does, or if the patterns are too many to compare.
func TextConflicts(ctx context.Context, use eval.TextUse) []eval.Row {
	culprits := make([]eval.Row, len(use.Table.Rows))
	if use.Steps == nil {
		return culprits
	}
	// Whatever stops the work leaves the remaining rows with no culprit. The caller sees to the context.
	_ = budget.Run(ctx, maxTextSteps, func(meter *budget.Meter) {
		e := eval.New(meter)
		tests := newTextTests(meter, e.Space)
		subject := &unknownText{tests: tests}
		inner := chosenWhere(e, use.Table, subject)

		around := decision.True
		for _, step := range use.Steps {
			if step.Call != nil {
				continue
			}
			around = e.Space.And(around, chosenWhere(e, step.Row.Table, subject)[step.Row.Index])
			for i, chosen := range inner {
				if culprits[i].Table == nil && !tests.canHold(e.Space.And(around, chosen)) {
					culprits[i] = step.Row
				}
			}
		}
	})
	return culprits
}

// chosenWhere gives the condition under which each row of a table over strings is chosen.
func chosenWhere(e *eval.Evaluator, t *typed.Table, subject *unknownText) []*decision.Node {
	chosen := make([]*decision.Node, len(t.Rows))
	unmatched := decision.True
	for i := range t.Rows {
		chosen[i] = unmatched
		if guard := e.Guard(&t.Rows[i], subject); guard != nil {
			chosen[i] = e.Space.And(unmatched, guard)
			unmatched = e.Space.If(guard, decision.False, unmatched)
		}
	}
	return chosen
}
