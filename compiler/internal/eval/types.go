package eval

import (
	"fmt"

	"github.com/grafter-gf/grafter/compiler/internal/core"
)

// AsType gives the type that a value is, or Invalid.
func AsType(v Value) core.Type {
	if t, ok := v.(core.Type); ok {
		return t
	}
	return core.Invalid
}

// Instantiate gives the result type of a dependent function for one argument.
func (e *Evaluator) Instantiate(f *core.FuncType, arg Value) core.Type {
	return AsType(e.Eval(f.Body, &core.Env{Value: arg, Outer: f.Env}))
}

func (e *Evaluator) evalType(t core.Term, env *core.Env, path *Path) Value {
	part := func(t core.Term) core.Type { return AsType(e.eval(t, env, path)) }
	switch t := t.(type) {
	case *core.MakeRecordType:
		r := &core.RecordType{}
		for i, label := range t.Labels {
			r.Set(label, part(t.Fields[i]))
		}
		return r
	case *core.MakeTableType:
		return &core.TableType{Index: part(t.Index), Cell: part(t.Cell)}
	case *core.MakePatternType:
		return &core.PatternType{Of: part(t.Of)}
	case *core.MakeFuncType:
		if t.Name == "" {
			return &core.FuncType{Arg: part(t.Arg), Result: part(t.Result)}
		}
		f := &core.FuncType{Arg: part(t.Arg), Var: &core.TypeVar{Name: t.Name}, Body: t.Result, Env: e.shareable(env)}
		f.Result = e.Instantiate(f, f.Var)
		return f
	case *core.ExtendType:
		left, isLeftRecord := part(t.Left).(*core.RecordType)
		right, isRightRecord := part(t.Right).(*core.RecordType)
		if !isLeftRecord || !isRightRecord {
			return stuck
		}
		return left.Extended(right)
	}
	panic(fmt.Sprintf("unknown term %T", t))
}

// shareable keeps the immutable values of an environment, since types pass between goroutines.
func (e *Evaluator) shareable(env *core.Env) *core.Env {
	if env == nil {
		return nil
	}
	kept := stuck
	switch v := e.force(env.Value).(type) {
	case core.Type, int, core.Word:
		kept = v
	case *core.Con:
		if len(v.Args) == 0 {
			kept = v
		}
	case *closure:
		kept = &closure{v.body, e.shareable(v.env)}
	}
	return &core.Env{Value: kept, Outer: e.shareable(env.Outer)}
}
