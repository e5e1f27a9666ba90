package check

import (
	"iter"
	"slices"
	"strconv"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// This file checks the judgements that tie a concrete module to its abstract.

// lincat checks the linearization type of a category. As a type in expressions, the category's name
// stands for that type with a lock.
func (c *checker) lincat() {
	s, r := c.symbol, c.result
	r.Lincat = typed.DefaultLincat
	if s.Value != nil {
		r.Lincat = c.evalType(s.Value.Value)
		c.validateLincat()
		r.origin = c.newOrigin(s.Name, s.Site, lincatOrigin, nil)
	}
	r.Type = typed.Sort
	r.Body = &typed.Const{Value: typed.Locked(r.Lincat, s.Name)}
}

// validateLincat reports a lincat that is of no category, or is no type that a phrase can have.
func (c *checker) validateLincat() {
	cat := c.lookUp(ref{name: c.symbol.Name, namespace: inAbstract})
	if cat.Symbol == nil || cat.Kind != modules.Cat {
		c.reportNotInAbstract("category", modules.Cat)
		return
	}
	part := unlinearizablePart(c.result.Lincat)
	if part != nil {
		c.fail(c.symbol.Value.Value, diag.TypeMismatch,
			"a lincat is built from Str, parameters, records and tables over parameters, so it cannot hold %s", part)
	}
}

// unlinearizablePart gives a part of a type that cannot be in a linearization, such as a function, or nil.
func unlinearizablePart(t typed.Type) typed.Type {
	switch t := t.(type) {
	case *typed.RecordType:
		for _, field := range t.Fields {
			part := unlinearizablePart(field)
			if part != nil {
				return part
			}
		}
		return nil
	case *typed.TableType:
		if !mayBeParamType(t.Index) {
			return t
		}
		return unlinearizablePart(t.Cell)
	}
	if t == typed.Str || mayBeParamType(t) {
		return nil
	}
	return t
}

// reportNotInAbstract warns of a lincat or a lin for a name that the abstract does not declare.
func (c *checker) reportNotInAbstract(what string, kind modules.Kind) {
	// The declaration may be in a module that could not be loaded.
	abstract := c.module.Abstract
	if abstract == nil || abstract.Partial {
		return
	}
	// A functor may define more than one instantiation needs, and the literal categories are built in.
	if c.symbol.Copied || modules.IsLiteral(c.symbol.Name) {
		return
	}

	d := diag.New(c.symbol.Site, diag.NotInAbstract,
		"%s has no %s %s, so this is ignored", abstract.Name, what, c.symbol.Name)
	if len(abstract.Names) < maxNamesToSuggestFrom {
		d = d.Suggesting(c.symbol.Name, c.undefinedNames(kind))
	}
	c.report(d.Because(diag.Cause{
		Subject: c.symbol.Name,
		Summary: diag.Summary("%[2]s has no %[1]s, so their definitions are ignored", abstract.Name),
		Note:    d.Message,
	}))
}

// undefinedNames gives the categories or functions of the abstract that the module does not define.
func (c *checker) undefinedNames(kind modules.Kind) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, declared := range c.module.Abstract.Names {
			own := c.module.Names[name]
			isDefined := own != nil && own.Value != nil
			if declared.Kind != kind || isDefined {
				continue
			}
			if !yield(name) {
				return
			}
		}
	}
}

// lincatOf gives the linearization type of a category in the current module, with no lock added.
func (c *checker) lincatOf(category string) typed.Type {
	lincat := c.lookUp(ref{name: category, namespace: inModule})
	if lincat.Symbol == nil && modules.IsLiteral(category) {
		return typed.DefaultLincat
	}

	isLincat := lincat.Symbol != nil && lincat.Kind == modules.Lincat
	isDefined := isLincat && lincat.Value != nil
	switch {
	case isLincat && !isDefined && c.module.Syntax.Incomplete:
		// A functor may leave the lincat to its instantiations.
		return typed.Opaque(category)
	case !isDefined && c.module.Partial:
		// The lincat may be in the import that is broken. To assume the default would give false errors.
		c.result.Broken = true
		return typed.Invalid
	case !isLincat:
		return typed.DefaultLincat
	}

	t := c.need(lincat).Lincat
	if t == nil {
		return typed.Invalid
	}
	return t
}

// conversion checks a lindef, which makes a phrase from a string, or a linref, which does the reverse.
func (c *checker) conversion(from, to typed.Type) {
	r := c.result
	r.ArgTypes = []typed.Type{from}
	r.Lincat = to
	c.checkBody(funcType(r.ArgTypes, to))
}

// lin checks a lin against the type of its fun, with each category replaced by its lincat.
func (c *checker) lin() {
	s, r := c.symbol, c.result
	fun := c.lookUp(ref{namespace: ownFun})
	if fun.Symbol == nil || fun.Kind != modules.Fun {
		c.reportNotInAbstract("function", modules.Fun)
	} else {
		r.Signature = c.need(fun).Signature
	}

	// With no sound fun there is no type to check against.
	if r.Signature == nil {
		c.checkNamesOnly(s.Value.Value)
		r.Body = invalid
		return
	}

	for _, arg := range r.Signature.Args {
		r.ArgTypes = append(r.ArgTypes, c.lincatOf(arg.Cat))
	}
	r.Lincat = c.lincatOf(r.Signature.Cat)
	args := make([]typed.Type, len(r.ArgTypes))
	for i, arg := range r.Signature.Args {
		args[i] = withBoundVariables(r.ArgTypes[i], len(arg.Args))
	}

	// The body need not lock its value, but those who call the lin as an oper get a locked one.
	c.checkBody(funcType(args, r.Lincat))
	r.Type = funcType(args, c.lockedLincat(r.Signature.Cat, r.Lincat))
	c.noteDefaultLincats()
}

// noteDefaultLincats tells, at each type error of a lin, which of its categories have no lincat. That is then the
// likely cause.
func (c *checker) noteDefaultLincats() {
	r := c.result
	if !r.Broken {
		return
	}
	categories := r.Signature.categories()
	slices.Sort(categories)
	for _, category := range slices.Compact(categories) {
		lincat := c.module.Find(modules.Lincat, category)
		if lincat == nil || lincat.Value != nil {
			continue
		}
		for i, d := range r.Diagnostics {
			if d.Code.IsTypeError() {
				r.Diagnostics[i] = d.With(lincat.Site, "%s has no lincat, and so is {s : Str}", category)
			}
		}
	}
}

// withBoundVariables adds the fields $0, $1 and so on to the type of a higher-order argument. In
// "fun All : (Ind -> Prop) -> Prop", the lin reads the name of the bound Ind from the field $0.
func withBoundVariables(lincat typed.Type, count int) typed.Type {
	record, ok := lincat.(*typed.RecordType)
	if !ok || count == 0 {
		return lincat
	}
	variables := &typed.RecordType{}
	for i := range count {
		variables.Set(BoundLabel(i), typed.Str)
	}
	return record.Extended(variables)
}

// BoundLabel names the field that holds a bound variable.
func BoundLabel(index int) typed.Label { return typed.NewLabel("$" + strconv.Itoa(index)) }

// lockedLincat adds the lock to what lincatOf gave for a category.
func (c *checker) lockedLincat(category string, lincat typed.Type) typed.Type {
	// The lincat's own result holds the locked type. If that is at hand, all the lins share it.
	named := c.lookUp(ref{name: category, namespace: inModule})
	if named.Symbol != nil {
		checked := c.lookups[named.lookup].result
		if checked != nil && !checked.Broken {
			return constantOf(checked).(typed.Type)
		}
	}
	return typed.Locked(lincat, category)
}
