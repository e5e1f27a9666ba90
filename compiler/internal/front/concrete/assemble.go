package concrete

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/parallel"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// Assemble checks and evaluates the lin of every function. It calls done after each, from any goroutine.
// Faults in the grammar are in its Diagnostics, and are not errors.
func Assemble(
	ctx context.Context, m *modules.Module, layouts *canonical.Layouts, done func(total int),
) (*Grammar, error) {
	// The functions do not depend on each other, so the costly part is done in parallel.
	funs := m.Abstract.Declared(modules.Fun)
	functions := make([]Function, len(funs))
	checkedFuns := make([]*check.Result, len(funs))
	err := parallel.Each(ctx, len(funs), func(i int) (err error) {
		defer done(len(funs))
		fun := funs[i]
		functions[i] = Function{Name: fun.Name, Fun: fun, Lin: m.Find(modules.Lin, fun.Name)}
		checkedFuns[i], err = check.Symbol(ctx, fun)
		if err != nil {
			return err
		}
		return functions[i].evaluateLin(ctx, layouts)
	})

	// The rest goes in the order of the abstract syntax, so that nothing depends on scheduling.
	g := NewGrammar(m, layouts)
	g.Broken = m.Partial
	g.Functions = slices.Grow(g.Functions, len(functions))
	a := assembler{Grammar: g, ctx: ctx, reported: map[*check.Result]bool{}, err: err}
	for _, cat := range m.Abstract.Declared(modules.Cat) {
		a.category(cat.Name)
	}
	for i := range functions {
		if a.err != nil {
			break
		}
		a.add(&functions[i], checkedFuns[i])
	}
	a.reportOmissions()
	a.reportIgnoredStart()
	return g, a.err
}

// evaluateLin sets Checked if the function has a lin, and Term if that lin is sound.
func (f *Function) evaluateLin(ctx context.Context, layouts *canonical.Layouts) (err error) {
	if f.Lin == nil {
		return nil
	}
	f.Checked, err = check.Symbol(ctx, f.Lin)
	if err != nil || f.Checked.Broken || f.Checked.Signature == nil {
		return err
	}
	f.Term, err = canonical.Of(ctx, f.Checked, layouts)
	return err
}

// An assembler adds categories and evaluated functions to a grammar.
type assembler struct {
	*Grammar
	ctx      context.Context
	reported map[*check.Result]bool // the definitions whose diagnostics the grammar already has
	err      error                  // why the work was cut short, if it was
}

// category gives the category of a name, which it adds to the grammar if it is new.
func (a *assembler) category(name string) *Category {
	if c, ok := a.byName[name]; ok {
		return c
	}
	return a.AddCategory(name, a.Layouts.Of(a.lincat(name)))
}

// lincat gives the linearization type of a category, which is {s : Str} if it has no sound lincat.
func (a *assembler) lincat(category string) typed.Type {
	symbol := a.Module.Find(modules.Lincat, category)
	if symbol == nil || a.err != nil {
		return typed.DefaultLincat
	}
	checked, err := check.Symbol(a.ctx, symbol)
	if err != nil {
		a.err = err
		return typed.DefaultLincat
	}
	if checked.Broken {
		a.reportBroken(checked)
		return typed.DefaultLincat
	}
	return checked.Lincat
}

// add puts a function into the grammar, or records why it is left out. The result is that of its fun.
func (a *assembler) add(f *Function, fun *check.Result) {
	if fun.Broken {
		a.reportBroken(fun)
		return
	}
	if f.Checked != nil && f.Checked.Broken {
		a.reportBroken(f.Checked)
		return
	}

	f.Cat = a.category(fun.Signature.Cat)
	for _, arg := range fun.Signature.Args {
		f.Args = append(f.Args, a.category(arg.Cat))
	}

	// A function into the lincat {} needs no lin, since there is only one that it could have.
	if f.Term == nil && isEmptyRecord(f.Cat.Layout) {
		f.Lin = nil
		f.Checked = emptyLin(f, fun)
		f.Term, a.err = canonical.Of(a.ctx, f.Checked, a.Layouts)
	}

	switch {
	case f.Term == nil:
		a.Missing = append(a.Missing, f.Fun)
	case f.Term.Failure != nil:
		a.Broken = true
		a.Diagnostics = append(a.Diagnostics, *f.Term.Failure)
	case !f.fits() && !a.refit(f):
		a.reportMisfit(f)
	default:
		a.AddFunction(f)
	}
}

// isEmptyRecord tells whether a layout is that of {}. One that is past a limit has no root.
func isEmptyRecord(l *canonical.Layout) bool {
	return l.Root != nil && l.Root.Kind == canonical.Record && l.Root.Fields == nil
}

// emptyLin makes lin f _ ... _ = {}, as the type checker would give it.
func emptyLin(f *Function, fun *check.Result) *check.Result {
	lin := &check.Result{
		Def:       typed.Def{Name: f.Name, Site: f.Fun.Site, Body: &typed.Record{}},
		Lincat:    f.Cat.Layout.Root.Type,
		Signature: fun.Signature,
	}
	for _, arg := range f.Args {
		var argType typed.Type = typed.DefaultLincat
		if arg.Layout.Root != nil {
			argType = arg.Layout.Root.Type
		}
		lin.ArgTypes = append(lin.ArgTypes, argType)
		lin.Body = &typed.Lambda{Body: lin.Body}
	}
	return lin
}

// reportBroken reports the errors that broke a definition, unless they have been reported before.
func (a *assembler) reportBroken(r *check.Result) {
	a.Broken = true
	a.Diagnostics = append(a.Diagnostics, r.Causes(a.reported)...)
}

// reportIgnoredStart warns of a flag startcat in the concrete module that does not decide the start category.
func (a *assembler) reportIgnoredStart() {
	flag, isSet := a.Module.Flags["startcat"]
	start := Start(a.Module).Value
	if !isSet || flag.Value == start || a.Module.Library {
		return
	}
	a.Diagnostics = append(a.Diagnostics, diag.New(flag.Site, diag.NotInAbstract,
		"the start category is %s, and this flag is ignored, as it is by GF; set it in %s",
		start, a.Module.Abstract.Name))
}
