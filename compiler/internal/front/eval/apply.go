package eval

import "github.com/grafter-gf/grafter/compiler/internal/front/typed"

// A closure is the value of a lambda: its body, with the variables that were in scope around it.
type closure struct {
	body typed.Term
	env  *typed.Env
}

// Call applies a definition to arguments.
func (e *Evaluator) Call(def *typed.Def, args ...Value) Value {
	return e.apply(e.evalDef(def), args, nil, rootPath)
}

// evalApply evaluates the arguments of a call, and then the call.
func (e *Evaluator) evalApply(t *typed.Apply, env *typed.Env, path *Path) Value {
	if e.tracer != nil {
		return e.evalApplyTraced(t, env, path)
	}

	// Nearly every call has few arguments, and those stay on the stack. See copyOf.
	const usualArgs = 8
	var buffer [usualArgs]Value
	args := buffer[:0]
	for _, arg := range t.Args {
		args = append(args, e.evalUsed(arg, t, env, path))
	}

	def, isNamed := t.Func.(*typed.Def)
	if !isNamed || e.Observer != nil {
		return e.apply(e.eval(t.Func, env, path), args, t, path)
	}

	// A call by name is a step of the path, so that a failure can list the opers that led to it.
	path = e.scratch.paths.add(Path{Outer: path, Condition: path.Condition, Call: t})
	if _, ok := def.Body.(*typed.Lambda); ok {
		return e.applyTerm(def.Body, nil, args, t, path)
	}
	return e.apply(e.evalDef(def), args, t, path)
}

// applyTerm applies a term to arguments. It binds as many of them as the term has lambdas, without
// making a closure for each, and leaves the rest to apply.
func (e *Evaluator) applyTerm(t typed.Term, env *typed.Env, args []Value, call *typed.Apply, path *Path) Value {
	for i, arg := range args {
		lambda, isLambda := t.(*typed.Lambda)
		if !isLambda || varies(arg) {
			return e.apply(e.eval(t, env, path), args[i:], call, path)
		}
		env = e.newEnv(arg, env)
		t = lambda.Body
	}
	return e.eval(t, env, path)
}

// apply applies a function value to arguments. The call is the place to blame if a function of Predef
// fails, and may be nil.
func (e *Evaluator) apply(f Value, args []Value, call *typed.Apply, path *Path) Value {
	if len(args) == 0 {
		return f
	}
	if _, isClosure := f.(*closure); !isClosure && e.tracer != nil {
		args = e.forceAll(args)
	}
	switch f := f.(type) {
	case *closure:
		if !varies(args[0]) {
			return e.applyTerm(f.body, e.newEnv(args[0], f.env), args[1:], call, path)
		}
		// As in GF, the choice is made once for the whole body: (\x -> x ++ x) ("a" | "b") is "a a" | "b b".
		rest := copyOf(args[1:])
		return e.Distribute(args[0], func(arg Value) Value {
			return e.applyTerm(f.body, e.newEnv(arg, f.env), rest, call, path)
		})
	case *observedCall:
		return e.applyObserved(f, append(copyOf(f.args), args...), call, path)
	case *typed.Con:
		return e.construct(f.Constructor, append(copyOf(f.Args), args...))
	case *typed.Builtin:
		return e.applyBuiltin(f, copyOf(args), call, path)
	case *partialBuiltin:
		return e.applyBuiltin(f.builtin, append(copyOf(f.args), args...), call, path)
	}
	kept := copyOf(args)
	return e.retryInBranches(f, "a function", func(f Value) Value { return e.apply(f, kept, call, path) })
}

// copyOf copies arguments that may outlive their call. If the originals could, Go would put the
// arguments of every call on the heap.
func copyOf(values []Value) []Value {
	kept := make([]Value, len(values))
	copy(kept, values)
	return kept
}
