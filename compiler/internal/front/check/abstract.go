package check

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// An abstractChecker checks the types and the trees of an abstract module. It compares their signatures,
// and not the indices of dependent types. A nil signature is one that is not known, and fits everywhere.
type abstractChecker struct {
	*checker
	bound []boundVariable // the innermost last
}

// A boundVariable is a variable of an abstract module, which stands for a tree or for a type.
type boundVariable struct {
	name      string
	signature *Signature // the type of the tree, or the type that it stands for
	isType    bool       // only a let can bind a type
}

// maxArguments bounds a function, whose rules can grow much faster than that number.
const maxArguments = 250

// abstractDefinition checks a symbol of an abstract module. Its result is a signature, and has no term.
func (c *checker) abstractDefinition() {
	a := &abstractChecker{checker: c}
	s, r := c.symbol, c.result
	r.Body = invalid

	switch {
	case s.Kind == modules.Cat:
		r.Signature = &Signature{Cat: s.Name}
		for _, h := range s.Type.Context() {
			r.Signature.Args = append(r.Signature.Args, a.hypothesis(h))
		}
		if r.Signature.Args == nil {
			r.constant = newConstantMemo(s.Name)
		}
	case s.Kind == modules.Fun:
		a.fun()
	case s.Value != nil && definesType(s):
		r.Signature = a.signatureOf(s.Value.Value)
		r.Type = typed.Sort
	case s.Type != nil && s.Type.Type != nil:
		// It is an oper that stands for a tree. A param in an abstract module has no type expression.
		r.Signature = a.signatureOf(s.Type.Type)
	}

	if r.Broken {
		r.Signature = nil
	}
}

// fun checks the type of a fun or a data judgement.
func (a *abstractChecker) fun() {
	s := a.symbol
	signature := a.signatureOf(s.Type.Type)
	a.result.Signature = signature
	switch {
	case signature == nil:
		a.result.Broken = true
	case modules.IsLiteral(signature.Cat) && s.Equations() == nil && s.Type.Form == syntax.Data:
		a.fail(s.Type.Type, diag.TypeMismatch, "only literals have the category %s", signature.Cat)
	case len(signature.Args) > maxArguments:
		a.fail(s.Type.Type, diag.Limit, "%s has more than %d arguments", s.Name, maxArguments)
	}
}

// definesType tells whether an oper with a value names a type, as "oper Conn = S -> S -> S" does.
func definesType(s *modules.Symbol) bool {
	if s.Type == nil {
		_, isFuncType := s.Value.Value.(*syntax.FuncType)
		return isFuncType
	}
	_, hasSort := s.Type.Type.(*syntax.Sort)
	return hasSort
}

func (a *abstractChecker) bind(name string, signature *Signature) {
	a.bound = append(a.bound, boundVariable{name: name, signature: signature})
}

// unbindTo ends the scope of all but the first count variables.
func (a *abstractChecker) unbindTo(count int) { a.bound = a.bound[:count] }

// variable gives the bound variable that an expression is, if it is one.
func (a *abstractChecker) variable(e syntax.Expr) (boundVariable, bool) {
	name, ok := e.(*syntax.Ident)
	if !ok {
		return boundVariable{}, false
	}
	for _, v := range slices.Backward(a.bound) {
		if v.name == name.Name {
			return v, true
		}
	}
	return boundVariable{}, false
}

// splitCall gives the f and the arguments of f a b. Any other expression is a head with no arguments.
func splitCall(e syntax.Expr) (head syntax.Expr, args []syntax.Expr) {
	if call, ok := e.(*syntax.Apply); ok {
		return call.Func, call.Args
	}
	return e, nil
}

// hypothesis checks (x : T), binds x, and gives the signature of T as an argument. If T has an error,
// that is a signature with no category, which keeps the argument's position.
func (a *abstractChecker) hypothesis(h syntax.Hypothesis) *Signature {
	signature := a.signatureOf(h.Type)
	a.bind(h.Name, signature)
	if signature == nil {
		return &Signature{}
	}

	// The signature may be that of an oper, which others share, so a copy is marked.
	arg := *signature
	arg.Implicit = h.Implicit
	return &arg
}

// signatureOf checks an expression that must be a type.
func (a *abstractChecker) signatureOf(e syntax.Expr) *Signature {
	a.meter.Spend(1)
	defer a.unbindTo(len(a.bound))
	switch e := e.(type) {
	case *syntax.FuncType:
		arg := a.hypothesis(e.Arg)
		rest := a.signatureOf(e.Result)
		if rest == nil {
			return nil
		}
		return &Signature{
			Args:      append([]*Signature{arg}, rest.Args...),
			Cat:       rest.Cat,
			Dependent: arg.Dependent || rest.Dependent,
		}
	case *syntax.Let:
		a.bindAll(e.Bindings)
		return a.signatureOf(e.Body)
	}
	return a.namedType(e)
}

// namedType checks a type that starts with a name: a category with its indices, or a name for a type.
func (a *abstractChecker) namedType(e syntax.Expr) *Signature {
	head, indices := splitCall(e)
	if v, ok := a.variable(head); ok && v.isType {
		return v.signature
	}

	// The literal categories, such as String, need no declaration.
	named, isGlobal := a.global(head)
	if name, isName := head.(*syntax.Ident); isName && !isGlobal {
		if modules.IsLiteral(name.Name) && indices == nil {
			return &Signature{Cat: name.Name}
		}
		a.failUnknown(noQualifier, *name)
		return nil
	}

	if isGlobal && named.Kind == modules.Oper {
		oper := a.need(named)
		if oper.Type == typed.Sort {
			return oper.Signature
		}
	}
	if !isGlobal || named.Kind != modules.Cat {
		a.fail(head, diag.TypeMismatch, "expected a category, found %s", a.text(head))
		return nil
	}

	// The indices are checked like the arguments of a function, and none may be left out.
	category := a.need(named).Signature
	if category != nil {
		rest := a.arguments(e, category, indices)
		if rest != nil && rest.Args != nil {
			a.fail(e, diag.TypeMismatch,
				"the category %s takes %s", named.Name, diag.Count(len(category.Args), "argument"))
		}
	}
	return &Signature{Cat: named.Name, Dependent: indices != nil}
}

// bindAll checks the bindings of a let, and binds their variables.
func (a *abstractChecker) bindAll(bindings []syntax.Field) {
	for _, binding := range bindings {
		v := boundVariable{name: binding.Label.Name, isType: a.bindsType(binding)}
		switch {
		case v.isType:
			v.signature = a.signatureOf(binding.Value)
		case binding.Type != nil:
			v.signature = a.signatureOf(binding.Type)
			a.tree(binding.Value, v.signature)
		default:
			v.signature = a.tree(binding.Value, nil)
		}
		a.bound = append(a.bound, v)
	}
}

// bindsType tells, from its form, whether the value of a binding is a type and not a tree.
func (a *abstractChecker) bindsType(binding syntax.Field) bool {
	_, hasSort := binding.Type.(*syntax.Sort)
	_, isFuncType := binding.Value.(*syntax.FuncType)
	head, _ := splitCall(binding.Value)
	named, isGlobal := a.global(head)
	isCategory := isGlobal && named.Kind == modules.Cat
	return hasSort || isFuncType || isCategory
}

// tree checks an expression that must be a tree, and gives its type. The expected one may be nil.
func (a *abstractChecker) tree(e syntax.Expr, expected *Signature) *Signature {
	a.meter.Spend(1)
	defer a.unbindTo(len(a.bound))

	var actual *Signature
	switch e := e.(type) {
	case *syntax.Meta:
		// A metavariable, ?, has any type.
	case *syntax.String:
		actual = &Signature{Cat: "String"}
	case *syntax.Int:
		actual = &Signature{Cat: "Int"}
	case *syntax.Float:
		actual = &Signature{Cat: "Float"}
	case *syntax.Implicit:
		return a.tree(e.Value, expected)
	case *syntax.Typed:
		actual = a.signatureOf(e.Type)
		a.tree(e.Value, actual)
	case *syntax.Let:
		a.bindAll(e.Bindings)
		return a.tree(e.Body, expected)
	case *syntax.Lambda:
		rest := a.bindLambda(e, expected)
		a.tree(e.Body, rest)
		return expected
	default:
		head, args := splitCall(e)
		actual = a.arguments(e, a.head(head), args)
	}

	// An expected signature with no category stands for a hypothesis that had an error.
	if actual != nil && expected != nil && expected.Cat != "" && !actual.Equal(expected) {
		a.fail(e, diag.TypeMismatch, "expected %s, but %s has type %s", expected, a.text(e), actual)
	}
	return actual
}

// bindLambda binds the variables of a lambda, and gives the type that is left for its body.
func (a *abstractChecker) bindLambda(e *syntax.Lambda, expected *Signature) *Signature {
	rest := expected
	for _, binder := range e.Binders {
		if rest != nil && rest.Args == nil {
			a.fail(binder, diag.TypeMismatch, "%s is one variable too many for the type %s", binder.Name, expected)
			rest = nil
		}
		if rest == nil {
			a.bind(binder.Name, nil)
			continue
		}
		a.bind(binder.Name, rest.Args[0])
		rest = rest.After(1)
	}
	return rest
}

// head gives the type of what stands in front of the arguments of a tree.
func (a *abstractChecker) head(e syntax.Expr) *Signature {
	if v, ok := a.variable(e); ok {
		return v.signature
	}
	switch e.(type) {
	case *syntax.Lambda, *syntax.Typed, *syntax.Let, *syntax.Meta:
		return a.tree(e, nil)
	}

	named, isGlobal := a.global(e)
	if name, isName := e.(*syntax.Ident); isName && !isGlobal {
		a.failUnknown(noQualifier, *name)
		return nil
	}
	if !isGlobal || named.Kind == modules.Cat {
		a.fail(e, diag.TypeMismatch, "expected a tree, found %s", a.text(e))
		return nil
	}
	return a.need(named).Signature
}

// arguments checks the arguments of a call of a function of type f, and gives the type that is left.
// As in GF, an implicit argument is given like any other.
func (a *abstractChecker) arguments(call syntax.Expr, f *Signature, args []syntax.Expr) *Signature {
	for i, arg := range args {
		if f != nil && i == len(f.Args) {
			a.fail(call, diag.TypeMismatch, "%s is one argument too many", a.text(arg))
			f = nil
		}
		a.tree(arg, argumentType(f, i))
	}
	if f == nil {
		return nil
	}
	return f.After(len(args))
}

// argumentType gives the type of an argument of a function, or nil if that of the function is not known.
func argumentType(f *Signature, index int) *Signature {
	if f == nil {
		return nil
	}
	return f.Args[index]
}
