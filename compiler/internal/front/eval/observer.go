package eval

import "github.com/grafter-gf/grafter/compiler/internal/front/typed"

// An Observer sees the definitions that an evaluation uses, and may take over the calls of some.
type Observer interface {
	// Arity gives the number of arguments of a function whose calls go to Invoke, and 0 for any other definition.
	Arity(def *typed.Def) int
	// Invoke gives the value of such a call. Evaluator.Call gives the one that it would have had.
	Invoke(def *typed.Def, args []Value) Value
	// Note is told the value of any other definition.
	Note(def *typed.Def, v Value)
}

// An observedCall is a function that goes to the observer when it has all its arguments.
type observedCall struct {
	def   *typed.Def
	arity int
	args  []Value // those that it has so far
}

// evalObserved is evalDef under an observer.
func (e *Evaluator) evalObserved(def *typed.Def) Value {
	arity := e.Observer.Arity(def)
	if arity > 0 {
		return &observedCall{def: def, arity: arity}
	}
	v := e.evalDef(def)
	e.Observer.Note(def, v)
	return v
}

// applyObserved applies an observed function. The arguments include those that it had.
func (e *Evaluator) applyObserved(f *observedCall, args []Value, call *typed.Apply, path *Path) Value {
	if len(args) < f.arity {
		return &observedCall{def: f.def, arity: f.arity, args: args}
	}
	return e.apply(e.Observer.Invoke(f.def, args[:f.arity]), args[f.arity:], call, path)
}
