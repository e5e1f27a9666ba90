package eval

import (
	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// MaxSteps bounds the evaluation of one function or one tree.
const MaxSteps = 40_000_000

// An Evaluator serves one piece of work on one goroutine. Nothing is carried from one to the next,
// so a result never depends on what was evaluated before.
type Evaluator struct {
	// Space makes all the diagrams in this evaluator's values.
	Space *decision.Space
	// Taken lists the watched rows whose bodies have been evaluated, each once.
	Taken []Row
	// Mixed has the sites of the user's variants of parameters that have been chosen among more than once.
	Mixed []source.Site
	// Observer, if it is set, is shown the definitions that terms refer to.
	Observer Observer

	uses map[*Variants][]use // of what comes from such variants; nil until some have been evaluated

	takenSlots []int32     // a hash table of the positions in Taken, counted from 1
	tracer     *tracer     // nil unless the evaluation is traced
	transcript *Transcript // nil unless one is kept

	meter     *budget.Meter
	scratch   *scratch
	constants map[*typed.Def]*thunk // the definitions that have been evaluated so far
	slots     []Value               // a stack of the pattern variables of the matches under way
	nextVar   int32                 // the ID of the next unknown
}

// New makes an evaluator that pays for its work from the meter.
func New(meter *budget.Meter) *Evaluator {
	return &Evaluator{meter: meter, Space: decision.NewSpace(meter), scratch: &noScratch}
}

// Spend counts steps that a client takes on the evaluator's behalf.
func (e *Evaluator) Spend(steps int) { e.meter.Spend(steps) }

// NewVar makes an unknown with size values. Unknowns are numbered from 0.
func (e *Evaluator) NewVar(size int) decision.Var {
	v := decision.Var{ID: e.nextVar, Size: int32(size)}
	e.nextVar++
	return v
}

// Unknowns counts those that have been made or reserved.
func (e *Evaluator) Unknowns() int { return int(e.nextVar) }

// Reserve keeps the first numbers for unknowns that the caller makes itself.
func (e *Evaluator) Reserve(count int) { e.nextVar += int32(count) }

// Eval evaluates a term far enough to know its outermost form.
func (e *Evaluator) Eval(t typed.Term, env *typed.Env) Value { return e.eval(t, env, rootPath) }

// eval is Eval at a place that was reached by a path.
func (e *Evaluator) eval(t typed.Term, env *typed.Env, path *Path) Value {
	e.meter.Spend(1)
	switch t := t.(type) {
	case *typed.Const:
		return e.constant(t)
	case typed.Local:
		// A local is the number of bindings between a variable and its binder.
		for range t {
			env = env.Outer
		}
		return e.force(env.Value)
	case *typed.Def:
		if e.Observer != nil {
			return e.evalObserved(t)
		}
		return e.evalDef(t)
	case *typed.Lambda:
		return e.scratch.closures.add(closure{body: t.Body, env: env})
	case *typed.Apply:
		return e.evalApply(t, env, path)
	case *typed.Let:
		if e.tracer != nil {
			return e.eval(t.Body, &typed.Env{Value: delayTraced(t.Value, env, path), Outer: env}, path)
		}
		delayed := e.newThunk(t.Value, env, path)
		return e.eval(t.Body, e.newEnv(delayed, env), path)

	case *typed.Record:
		return e.addRecord(Record{Labels: t.Labels, terms: t.Fields, env: env, path: path})
	case *typed.Project:
		return e.Project(e.evalUsed(t.Record, t, env, path), t.Label)
	case *typed.Extend:
		return e.evalExtend(t, env, path)

	case *typed.Table:
		return e.addTable(Table{rows: t, env: env, path: path})
	case *typed.Cells:
		return e.evalCells(t, env, path)
	case *typed.Select:
		// The table of a case expression is read once, so it needs no Table to remember its cells.
		if rows, ok := t.Table.(*typed.Table); ok {
			if e.tracer != nil {
				return e.matchCaseTraced(rows, t.Index, env, path)
			}
			return e.match(rows, e.evalUsed(t.Index, t, env, path), env, path)
		}
		return e.Select(e.evalUsed(t.Table, t, env, path), e.evalUsed(t.Index, t, env, path))

	case *typed.Concat:
		// Strings are joined from the right, so that a pre meets the word that follows it.
		result := e.eval(t.Parts[len(t.Parts)-1], env, path)
		for i := len(t.Parts) - 2; i >= 0; i-- {
			result = e.Concat(e.eval(t.Parts[i], env, path), result)
		}
		return result
	case *typed.Glue:
		result := e.eval(t.Parts[len(t.Parts)-1], env, path)
		for i := len(t.Parts) - 2; i >= 0; i-- {
			result = e.glue(e.eval(t.Parts[i], env, path), result, t, path)
		}
		return result
	case *typed.Variants:
		return e.evalVariants(t, env, path)
	case *typed.Pre:
		return e.evalPre(t, nil, env, path)
	case *typed.PrefixList:
		return e.prefixes(&Variants{Options: e.evalAll(t.Items, env, path)})
	}
	return e.evalType(t, env, path)
}

func (e *Evaluator) evalAll(terms []typed.Term, env *typed.Env, path *Path) []Value {
	values := make([]Value, len(terms))
	for i, t := range terms {
		values[i] = e.eval(t, env, path)
	}
	return values
}

// evalDef gives the value of a definition, which it computes at most once.
func (e *Evaluator) evalDef(def *typed.Def) Value {
	// These two take no computing, so they are not worth remembering.
	switch body := def.Body.(type) {
	case *typed.Const:
		return e.constant(body)
	case *typed.Lambda:
		return e.scratch.closures.add(closure{body: body.Body})
	}

	// The value serves every use, so it must not depend on the path of the first.
	constant := e.constants[def]
	if constant == nil {
		if e.constants == nil {
			e.constants = map[*typed.Def]*thunk{}
		}
		constant = e.newThunk(def.Body, nil, rootPath)
		e.constants[def] = constant
	}
	return e.force(constant)
}

// A thunk is a term that is evaluated when it is first needed. It is never the result of evaluation.
type thunk struct {
	term  typed.Term
	env   *typed.Env
	path  *Path
	value Value // nil until it is forced
}

// Delay gives a value for an Env that is computed when the variable is first read.
func Delay(t typed.Term, env *typed.Env) Value { return &thunk{term: t, env: env, path: rootPath} }

// force gives the value of a thunk, and any other value as it is.
func (e *Evaluator) force(v Value) Value {
	t, ok := v.(*thunk)
	if !ok {
		return v
	}
	if e.tracer != nil {
		return e.tracer.read(share(&t.value), func() Value { return e.eval(t.term, t.env, t.path) })
	}
	if t.value == nil {
		t.value = e.eval(t.term, t.env, t.path)
	}
	return t.value
}
