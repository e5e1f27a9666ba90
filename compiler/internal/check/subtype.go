package check

import (
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/core"
	"github.com/grafter-gf/grafter/compiler/internal/diag"
	"github.com/grafter-gf/grafter/compiler/internal/syntax"
)

func isSort(t core.Type) bool { return t == core.Sort || t == core.PType }

// isVague tells whether too little is known of a type to find fault with its use.
func isVague(t core.Type) bool {
	switch t := t.(type) {
	case core.Opaque:
		return true
	case core.Basic:
		return t == core.Invalid || t == core.Error
	case *core.RecordType:
		return slices.ContainsFunc(t.Fields, func(field core.Type) bool { _, ok := field.(core.Opaque); return ok })
	}
	return false
}

// qualified names a parameter type with its module if the other type has the same name.
func qualified(t, other core.Type) string {
	if p, ok := t.(*core.ParamType); ok && other.String() == p.Name {
		return p.Module + "." + p.Name
	}
	return t.String()
}

// A comparison decides whether a value of one type may be used at another.
type comparison struct {
	*checker
	lock    core.Label // one that is missing, where GF forgives that
	hasLock bool
	reason  func() string
}

func (k *comparison) fits(actual, expected core.Type, forgiving bool) bool {
	k.meter.Spend(1)
	if actual == expected || actual == core.Error || actual == core.Invalid || expected == core.Invalid {
		return true
	}
	_, isActualOpaque := actual.(core.Opaque)
	if _, isExpectedOpaque := expected.(core.Opaque); isActualOpaque || isExpectedOpaque {
		return true
	}
	switch want := expected.(type) {
	case core.Basic:
		_, isInts := actual.(core.Ints)
		return isSort(want) && isSort(actual) || want == core.Int && isInts
	case core.Ints:
		have, ok := actual.(core.Ints)
		return actual == core.Int || ok && have <= want
	case *core.PatternType:
		have, ok := actual.(*core.PatternType)
		return ok && k.fits(have.Of, want.Of, false)
	case *core.TableType:
		have, ok := actual.(*core.TableType)
		return ok && k.fits(want.Index, have.Index, false) && k.fits(have.Cell, want.Cell, false)
	case *core.FuncType:
		have, ok := actual.(*core.FuncType)
		return ok && k.fits(want.Arg, have.Arg, forgiving) && k.fits(k.resultLike(have, want), want.Result, forgiving)
	case *core.RecordType:
		have, ok := actual.(*core.RecordType)
		return ok && k.fieldsFit(have, want, forgiving)
	}
	return false
}

// resultLike gives the result of f in terms of the variable of model.
func (c *checker) resultLike(f, model *core.FuncType) core.Type {
	if f.Var == nil || model.Var == nil || f.Var == model.Var {
		return f.Result
	}
	return c.evaluator().Instantiate(f, model.Var)
}

func (k *comparison) fieldsFit(have, want *core.RecordType, forgiving bool) bool {
	for i, label := range want.Labels {
		field := have.Field(label)
		switch {
		case field == nil && forgiving && core.IsLock(label):
			k.lock, k.hasLock = label, true
		case field == nil:
			k.reason = func() string { return "it lacks the field " + label.Value() }
			return false
		case !k.fits(field, want.Fields[i], false):
			if k.reason == nil {
				k.reason = func() string {
					return fmt.Sprintf("its field %s has type %s, not %s", label.Value(), qualified(field, want.Fields[i]), qualified(want.Fields[i], field))
				}
			}
			return false
		}
	}
	return true
}

// conform reports an expression whose type does not fit.
func (c *checker) conform(e syntax.Expr, actual, expected core.Type) {
	k := comparison{checker: c}
	if k.fits(actual, expected, true) {
		if k.hasLock {
			c.missingLock(e, k.lock)
		}
		return
	}
	hint := ""
	if k.reason != nil {
		hint = ": " + k.reason()
	} else if table, ok := actual.(*core.TableType); ok && !isTable(expected) {
		hint = fmt.Sprintf("; select a form with ! and a value of %s", table.Index)
	} else if r, ok := actual.(*core.RecordType); ok && r.Field(core.DefaultLincat.Labels[0]) == expected {
		hint = "; take its field with .s"
	}
	c.fail(e, diag.TypeMismatch, "expected %s, but %s has type %s%s", qualified(expected, actual), c.site(e).Text(), qualified(actual, expected), hint)
}

func isTable(t core.Type) bool { _, ok := t.(*core.TableType); return ok }

func (c *checker) missingLock(e syntax.Expr, lock core.Label) {
	if !c.module.Library {
		category, _ := core.LockOf(lock)
		c.report(diag.New(c.site(e), diag.MissingLock, "this is used as %s but is not marked as one; if that is meant, write lin %s (...)", category, category))
	}
}

// same tells whether two types are equal.
func same(a, b core.Type) bool {
	if a == b {
		return true
	}
	switch a := a.(type) {
	case *core.RecordType:
		b, ok := b.(*core.RecordType)
		return ok && slices.Equal(a.Labels, b.Labels) && slices.EqualFunc(a.Fields, b.Fields, same)
	case *core.TableType:
		b, ok := b.(*core.TableType)
		return ok && same(a.Index, b.Index) && same(a.Cell, b.Cell)
	case *core.FuncType:
		b, ok := b.(*core.FuncType)
		return ok && same(a.Arg, b.Arg) && same(a.Result, b.Result)
	case *core.PatternType:
		b, ok := b.(*core.PatternType)
		return ok && same(a.Of, b.Of)
	}
	return false
}

// sameButLocks tells whether two types are equal but for the locks at their top.
func sameButLocks(a, b core.Type) bool {
	x, isRecord := a.(*core.RecordType)
	y, ok := b.(*core.RecordType)
	if !isRecord || !ok {
		return same(a, b)
	}
	for i, j := 0, 0; ; i, j = i+1, j+1 {
		for i < len(x.Labels) && core.IsLock(x.Labels[i]) {
			i++
		}
		for j < len(y.Labels) && core.IsLock(y.Labels[j]) {
			j++
		}
		if i == len(x.Labels) || j == len(y.Labels) {
			return i == len(x.Labels) && j == len(y.Labels)
		}
		if x.Labels[i] != y.Labels[j] || !same(x.Fields[i], y.Fields[j]) {
			return false
		}
	}
}
