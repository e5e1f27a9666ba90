package dead

import (
	"context"
	"errors"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/unification/reduce"
	"github.com/grafter-gf/grafter/internal/budget"
)

// The steps that one solution may take are a constant, and a share for each function.
const (
	exactSteps       = 2_000_000
	coarseSteps      = 8_000_000
	stepsPerFunction = 200
)

// A solver is one attempt on a grammar.
type solver struct {
	*survey
	ctx      context.Context
	grammar  *reduce.Grammar
	start    *concrete.Category // or nil
	isCoarse bool
	// bound are the categories of bound variables. Those with no lindef are also in defaulted.
	bound, defaulted []*concrete.Category

	meter      *budget.Meter
	space      *decision.Space
	diagramIDs map[*decision.Node]int // for keys
	key        []byte
	singletons []bitset.Set // the results of only
}

// Functions reports the dead functions that the user wrote. The start category may be nil. It fails only if the
// context ends.
func Functions(ctx context.Context, g *reduce.Grammar, start *concrete.Category) ([]diag.Diagnostic, error) {
	found, err := attempt(&solver{ctx: ctx, grammar: g, start: start}, exactSteps)
	if errors.Is(err, budget.ErrExhausted) {
		found, err = attempt(&solver{ctx: ctx, grammar: g, start: start, isCoarse: true}, coarseSteps)
	}

	// Before the fixed point is reached, a live function may still look dead. No verdict is better than a wrong one.
	if errors.Is(err, budget.ErrExhausted) {
		return nil, nil
	}
	return found, err
}

func attempt(s *solver, steps int) (found []diag.Diagnostic, err error) {
	if !slices.ContainsFunc(s.grammar.Functions, (*concrete.Function).IsOwn) {
		return nil, nil
	}
	lindefs, err := s.findBound()
	if err != nil {
		return nil, err
	}

	// Words that inflect alike have the same profile, and if one has a form, none of them is dead.
	functions := concrete.WithoutRepeats(s.grammar.Functions, IsWrittenToExist)

	steps += stepsPerFunction * len(s.grammar.Functions)
	err = budget.Run(s.ctx, steps, func(meter *budget.Meter) {
		s.meter = meter
		s.space = decision.NewSpace(meter)
		s.diagramIDs = map[*decision.Node]int{}
		s.survey = s.newSurvey(slices.Concat(functions, lindefs))
		x := s.solve(nil)

		// The verdicts may take a second solution, and the messages should not fail for want of what the first used.
		meter.Limit(2 * steps)
		found = x.report(x.findDead())
	})
	return found, err
}

// findBound finds the categories of bound variables, and gives their lindefs. A variable is a phrase too.
func (s *solver) findBound() (lindefs []*concrete.Function, err error) {
	for _, f := range s.grammar.Functions {
		for _, arg := range f.Checked.Signature.Args {
			for _, variable := range arg.Args {
				c := s.grammar.Category(variable.Cat)
				if c != nil && !c.Literal && !slices.Contains(s.bound, c) {
					s.bound = append(s.bound, c)
				}
			}
		}
	}
	for _, c := range s.bound {
		lindef, err := s.grammar.Lindef(s.ctx, c)
		if err != nil {
			return nil, err
		}
		if lindef == nil {
			s.defaulted = append(s.defaulted, c)
		} else {
			lindefs = append(lindefs, lindef)
		}
	}
	return lindefs, nil
}

// actualValues gives the values that phrases have for each feature by itself.
func (s *solver) actualValues(f *concrete.Function) valueFilter {
	// The grammar's values leave out those of variables, and whatever is computed from them.
	if s.bound != nil {
		return anyValue
	}
	return s.grammar.Values.Allowed(f)
}

// findDead lists the user's rules that have no form, or lack those that every sentence with them would need.
func (x *solution) findDead() []*rule {
	isDead := map[*rule]bool{}
	supposed := map[*rule][]*decision.Node{}
	for _, r := range x.rules {
		if !r.IsOwn() || r.Index < 0 {
			continue
		}
		isUsed := x.isUsed(r)
		switch {
		case !x.hasForm(r):
			// A sentence may take only a string that is empty.
			isDead[r] = !isUsed || !slices.Contains(r.Term.Strings, eval.Value(eval.Empty))
		case !isUsed && len(r.Args) > 0 && r.partial != "" && !x.isCoarse && x.start != nil:
			if ideal := x.idealForms(r); x.lacksSome(r, ideal) {
				supposed[r] = ideal
			}
		}
	}

	// A rule that is in no sentence is at fault if it would be in one with the forms that it lacks. If no other
	// phrase of its category is in one either, it takes a whole constituent that is missing to single it out.
	if len(supposed) > 0 {
		ifSupposed := x.solve(supposed)
		for r, ideal := range supposed {
			isSingledOut := x.lostConstituent(r, ideal) >= 0 || slices.ContainsFunc(x.profilesOf(r.Cat), isUsed)
			isDead[r] = isSingledOut && ifSupposed.isUsed(r)
		}
	}
	return slices.DeleteFunc(slices.Clone(x.rules), func(r *rule) bool { return !isDead[r] })
}

func isUsed(p *profile) bool { return p.isUsed }

func (x *solution) isUsed(r *rule) bool { return slices.ContainsFunc(x.results[r], isUsed) }

// hasForm tells whether some phrase of a rule has a form. Strings that are always empty do not count, unless it has
// no others.
func (x *solution) hasForm(r *rule) bool {
	allEmpty := true
	for constituent, text := range r.Term.Strings {
		if text == eval.Empty {
			continue
		}
		allEmpty = false
		if x.actualForms(r, constituent) != decision.False {
			return true
		}
	}
	return allEmpty && x.results[r] != nil
}

// actualForms gives the condition on a constituent's indices under which some phrase of a rule has it.
func (x *solution) actualForms(r *rule, constituent int) *decision.Node {
	forms := decision.False
	for _, p := range x.results[r] {
		forms = x.space.Or(forms, p.formsOf(constituent))
		if forms == decision.True {
			break
		}
	}
	return forms
}

// idealForms gives those of each constituent. One whose constraints oppose each other was meant to have them all.
func (x *solution) idealForms(r *rule) []*decision.Node {
	ideal := x.ideal(r.Function)
	written := writtenStrings{}
	forms := slices.Repeat([]*decision.Node{decision.True}, len(r.Term.Strings))
	for constituent := range r.partial.All() {
		forms[constituent] = ideal.formsOf(constituent)
		if forms[constituent] == decision.False {
			forms[constituent] = decision.Truth(written.has(r.Term.Strings[constituent]))
		}
	}
	return forms
}

// lacksSome tells whether a phrase of a rule lacks one of its ideal forms.
func (x *solution) lacksSome(r *rule, ideal []*decision.Node) bool {
	return slices.ContainsFunc(x.results[r], func(p *profile) bool { return !slices.Equal(p.forms, ideal) })
}

// lostConstituent gives the first that has ideal forms and no actual one, or -1.
func (x *solution) lostConstituent(r *rule, ideal []*decision.Node) int {
	for constituent := range r.partial.All() {
		if ideal[constituent] != decision.False && x.actualForms(r, constituent) == decision.False {
			return constituent
		}
	}
	return -1
}
