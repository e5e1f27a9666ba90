package eval

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Record computes each field when it is first read. Read it with [Evaluator.Project].
type Record struct {
	Labels []typed.Label
	fields []Value // one for each label, and nil until it is read

	// A field comes from compute if that is set, and else from evaluating its term. The second way
	// spares a closure for each record in the grammar's text.
	compute func(field int) Value
	terms   []typed.Term
	env     *typed.Env
	path    *Path
}

// emptyRecord is the value of every lock field.
var emptyRecord = &Record{}

// NewRecord makes a record whose fields are computed on demand.
func NewRecord(labels []typed.Label, compute func(field int) Value) *Record {
	return &Record{Labels: labels, fields: make([]Value, len(labels)), compute: compute}
}

// Project takes a field of a record, as v.label does.
func (e *Evaluator) Project(v Value, label typed.Label) Value {
	r, ok := v.(*Record)
	if !ok {
		return e.retryInBranches(v, "a record", func(v Value) Value { return e.Project(v, label) })
	}

	at := slices.Index(r.Labels, label)
	if at < 0 {
		// Locks matter to the type checker only, and are not stored.
		if typed.IsLock(label) {
			return emptyRecord
		}
		return Mismatch("a record with the field " + label.Value())
	}

	if e.tracer != nil {
		return e.tracer.read(share(&r.fields[at]), func() Value { return e.computeField(r, at) })
	}
	if r.fields[at] == nil {
		r.fields[at] = e.computeField(r, at)
	}
	return r.fields[at]
}

func (e *Evaluator) computeField(r *Record, at int) Value {
	if r.compute != nil {
		return r.compute(at)
	}
	return e.eval(r.terms[at], r.env, r.path)
}

// evalExtend evaluates left ** right. It takes the fields one by one, as GF does, so variants of a
// record become a record of variants.
func (e *Evaluator) evalExtend(t *typed.Extend, env *typed.Env, path *Path) Value {
	left := e.newThunk(t.Left, env, path)

	// An extension that only adds locks leaves a plain record as it is.
	if t.Right == nil {
		if r, ok := e.force(left).(*Record); ok {
			return r
		}
	}

	right := e.newThunk(t.Right, env, path)
	field := func(i int) Value {
		label := t.Labels[i]
		side := left
		if slices.Contains(t.RightLabels, label) {
			side = right
		}
		record := e.force(side)
		e.noteUse(record, use{term: t, label: label, path: path})
		return e.Project(record, label)
	}
	return e.addRecord(Record{Labels: t.Labels, compute: field})
}
