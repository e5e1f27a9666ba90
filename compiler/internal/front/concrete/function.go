package concrete

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Function is a way to make a phrase: a fun with its lin.
type Function struct {
	Index   int // in Grammar.Functions; -1 for a lindef or a linref
	Name    string
	Cat     *Category // of the result
	Args    []*Category
	Fun     *modules.Symbol
	Lin     *modules.Symbol // nil if the lincat is {}, which needs none
	Checked *check.Result   // of the lin
	Term    *canonical.Term
}

// fits tells whether the lin suits the grammar's lincats. GF matches their parts by position.
func (f *Function) fits() bool {
	if !f.Term.Result.Fits(f.Cat.Layout) {
		return false
	}
	// The term's diagrams test the features of the arguments, so those must have exactly the same sizes.
	fitsBothWays := func(l *canonical.Layout, c *Category) bool { return l.Fits(c.Layout) && c.Layout.Fits(l) }
	return slices.EqualFunc(f.Term.Args, f.Args, fitsBothWays)
}

// Site gives the place to report something about the function.
func (f *Function) Site() source.Site {
	if f.Lin == nil {
		return f.Fun.Site
	}
	return f.Lin.Site
}

// IsOwn tells whether the function's lin is in one of the user's files.
func (f *Function) IsOwn() bool { return f.Lin != nil && !f.Lin.Module.Library }

// FieldName writes a field of an argument as the lin would, such as np.a.
func (f *Function) FieldName(arg int, path []string) string {
	return strings.Join(append([]string{f.ArgName(arg)}, path...), ".")
}

// ArgName gives what the lin calls an argument, or else its category and position, such as NP#1.
func (f *Function) ArgName(arg int) string {
	binders := f.binders()
	if arg < len(binders) && binders[arg].Name != "_" {
		return binders[arg].Name
	}
	return f.Args[arg].Name + "#" + diag.Digits(arg+1)
}

// binders lists the variables that the lin's text binds at its top: x and y in lin F x = \y -> ...
func (f *Function) binders() []syntax.Binder {
	if f.Lin == nil {
		return nil
	}
	var binders []syntax.Binder
	body := f.Lin.Value.Value
	for {
		lambda, ok := body.(*syntax.Lambda)
		if !ok {
			return binders
		}
		binders = append(binders, lambda.Binders...)
		body = lambda.Body
	}
}

// An Inflection is the same for the words of one category that differ only in their forms.
type Inflection struct {
	cat      *Category
	paradigm canonical.Paradigm
}

// Inflection gives that of a word. It gives false for any other function, and for a word with no paradigm.
func (f *Function) Inflection() (Inflection, bool) {
	return Inflection{cat: f.Cat, paradigm: f.Term.Paradigm}, f.Term.Paradigm != canonical.Paradigm{}
}

// WithoutRepeats lists some functions, but of the words that inflect alike only the first, if that passes a test.
func WithoutRepeats(functions []*Function, standsForOthers func(*Function) bool) []*Function {
	var kept []*Function
	isCovered := map[Inflection]bool{}
	for _, f := range functions {
		inflection, isWord := f.Inflection()
		if isWord && isCovered[inflection] {
			continue
		}
		kept = append(kept, f)
		if isWord && standsForOthers(f) {
			isCovered[inflection] = true
		}
	}
	return kept
}
