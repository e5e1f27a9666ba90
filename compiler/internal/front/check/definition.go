package check

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/coverage"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// definition checks the checker's symbol, and fills in the result.
func (c *checker) definition() {
	s := c.symbol
	c.anchor = s.Site.Anchor
	if s.Value != nil {
		c.anchor = s.Value.Anchor
	}

	// The parser has reported the syntax error.
	if s.IsBroken() {
		c.result.Broken = true
		return
	}

	// A broken header may leave a cat or a fun in a module that is not known to be abstract.
	if c.module.Syntax.Kind == syntax.Abstract || s.Kind == modules.Cat || s.Kind == modules.Fun {
		c.abstractDefinition()
		return
	}

	switch s.Kind {
	case modules.Param:
		c.param()
	case modules.Constructor:
		c.constructor()
	case modules.Oper:
		c.oper()
	case modules.Overload:
		c.overload()
	case modules.Lincat:
		c.lincat()
	case modules.Lin:
		c.lin()
	case modules.Lindef:
		c.conversion(typed.Str, c.lincatOf(s.Name))
	case modules.Linref:
		c.conversion(c.lincatOf(s.Name), typed.Str)
	case modules.Printname:
		c.checkBody(typed.Str)
	}

	c.blameForTypeErrors()
	if !c.module.Library && !c.result.Broken {
		c.checkCoverage()
	}
}

// checkCoverage reports the missing and the dead rows in the checked body.
func (c *checker) checkCoverage() {
	for _, d := range coverage.Check(c.result.Body, c.meter) {
		// A functor's row that is dead here may be needed by another of its instantiations.
		if d.Code.IsError() || !c.symbol.Copied {
			c.report(d)
		}
	}
}

// checkBody checks the right-hand side of the symbol's judgement, and gives the result that type.
func (c *checker) checkBody(t typed.Type) {
	c.result.Body = c.check(c.symbol.Value.Value, t)
	c.result.Type = t
}

// oper checks an oper. Its type and its value may stand in two judgements, and either may be missing.
func (c *checker) oper() {
	s, r := c.symbol, c.result
	if s.Type != nil {
		c.anchor = s.Type.Anchor
		r.Type = c.evalType(s.Type.Type)
	}
	if s.Value == nil {
		c.declarationOnly()
		return
	}

	c.anchor = s.Value.Anchor
	if s.Type == nil {
		r.Body, r.Type = c.mustInfer(s.Value.Value)
	} else {
		c.checkBody(r.Type)
	}
	r.origin = c.newOrigin(s.Name, s.Site, originKindOf(s.Type != nil), r.Body)
	c.holdToInterface()

	// An oper that names a type is evaluated now, so that all its users share one value, which they can
	// compare by pointer.
	if isSort(r.Type) && !r.Broken {
		value := c.evaluator().Eval(r.Body, nil)
		if t, ok := value.(typed.Type); ok {
			c.spendOnType(t)
			r.Body = &typed.Const{Value: t}
		}
	}
}

// declarationOnly handles an oper or a param with no definition. That is right in Predef and in an
// interface, and a mistake elsewhere.
func (c *checker) declarationOnly() {
	s, r := c.symbol, c.result
	switch {
	case c.module == modules.Predef:
		r.Body = &typed.Const{Value: c.builtin()}
	case c.module.Syntax.Incomplete && isSort(r.Type):
		r.Body = &typed.Const{Value: typed.Opaque(s.Name)}
	case c.module.Syntax.Incomplete:
		r.Body = invalid
		r.isUnfinished = true
	case s.Kind == modules.Param && !s.Copied:
		// GF minds such a param only where it is used, so useGlobal reports it.
		r.Body = invalid
	case c.module.Partial:
		// The definition may be in the import that is broken.
		r.Broken = true
	case s.Copied:
		// The declaration is an interface's, and the fault is its instance's.
		d := diag.New(c.module.Site(), diag.UnknownName, "%s gives no definition of %s", c.module.Name, s.Name)
		c.report(d.With(s.Site, "it is declared here"))
	default:
		c.report(diag.New(s.Site, diag.UnknownName, "%s is declared but never defined", s.Name))
	}
}

// builtin gives the value of an oper of Predef: a special token such as BIND, a type, or a function.
func (c *checker) builtin() typed.Value {
	name := c.symbol.Name
	special := slices.Index(spelling.Names[:], name)
	if special >= 0 {
		return spelling.Special(special)
	}
	if c.result.Type == typed.Sort {
		return typed.Basic(name)
	}

	// Predef declares "param PBool = PTrue | PFalse".
	boolean := constantOf(c.need(c.lookUp(ref{name: "PBool"}))).(*typed.ParamType)
	args, _ := splitFuncType(c.result.Type)
	return &typed.Builtin{
		Name:  name,
		Arity: len(args),
		True:  boolean.Constructors[0].Bare,
		False: boolean.Constructors[1].Bare,
	}
}

// constantOf gives the value of a param, a constructor or a lincat, whose bodies are always constants.
// It is typed.Invalid if the result is broken.
func constantOf(r *Result) typed.Value { return r.Body.(*typed.Const).Value }

// param checks a param judgement, and makes its type.
func (c *checker) param() {
	s := c.symbol
	c.result.Type = typed.PType
	if s.Value == nil {
		c.declarationOnly()
		return
	}

	t := &typed.ParamType{Name: s.Name, Module: c.module.Name, Site: s.Site}
	seen := map[string]bool{}
	for _, declared := range s.Value.Constructors() {
		// Of two constructors with one name, only the first can ever be named.
		name := declared.Name.Name
		if seen[name] {
			continue
		}
		seen[name] = true
		t.Constructors = append(t.Constructors, &typed.Constructor{Name: name, Args: c.constructorArgs(declared)})
	}
	c.result.Body = &typed.Const{Value: typed.NewParamType(t)}
}

func (c *checker) constructorArgs(declared syntax.Constructor) []typed.Type {
	var args []typed.Type
	for _, hypothesis := range declared.Context {
		arg := c.evalType(hypothesis.Type)
		if !mayBeParamType(arg) {
			c.fail(hypothesis.Type, diag.TypeMismatch,
				"the argument of a constructor must be a parameter type, but %s is not", arg)
		}
		args = append(args, arg)
	}
	return args
}

// constructor takes a constructor's type and value from the result of its param.
func (c *checker) constructor() {
	// The param is looked up by its name, though the symbol points at it, to record the dependency.
	// The name may have gone to another definition in the module.
	parent := c.lookUp(ref{name: c.symbol.Parent().Name, namespace: inModule})
	if parent.Symbol != c.symbol.Parent() {
		c.result.Broken = true
		return
	}
	t, ok := constantOf(c.need(parent)).(*typed.ParamType)
	if !ok {
		return
	}

	at := slices.IndexFunc(t.Constructors, func(k *typed.Constructor) bool { return k.Name == c.symbol.Name })
	constructor := t.Constructors[at]
	c.result.Type = funcType(constructor.Args, t)
	c.result.Body = &typed.Const{Value: constructor.Bare}
}
