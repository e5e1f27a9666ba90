package check

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A functor's text is checked anew in each instantiation, so that is where the faults of an instance come to
// light. This file moves them to where they can be mended: the instance, or the header of the instantiation.

// functor gives the functor whose text is being checked for the current module, or nil.
func (c *checker) functor() *modules.Module {
	if !c.symbol.Copied || c.module.Syntax.Functor == nil {
		return nil
	}
	return imported(c.module, c.module.Syntax.Functor.Module)
}

// imported gives the module that a name in a header stands for, or nil if it could not be loaded.
func imported(m *modules.Module, name syntax.Ident) *modules.Module {
	return m.Imports[slices.Index(m.Syntax.Imports(), name)]
}

// A binding is one (Interface = Instance) of an instantiation.
type binding struct {
	declaring, instance *modules.Module
	site                source.Site // of the instance's name
}

// bindings lists those of the current module whose modules could both be loaded.
func (c *checker) bindings() []binding {
	var all []binding
	for _, with := range c.module.Syntax.With {
		b := binding{
			declaring: imported(c.module, with.Qualifier),
			instance:  imported(c.module, with.Module),
			site:      c.module.Syntax.Header.At(with.Module.Span),
		}
		if b.declaring != nil && b.instance != nil {
			all = append(all, b)
		}
	}
	return all
}

// blamed gives an error at a use in the functor, whose message stands at the site of its cause.
func (c *checker) blamed(use source.Site, code diag.Code, cause diag.Cause) diag.Diagnostic {
	cause.Note = c.functor().Name + " uses " + cause.Subject + " here"
	return diag.Occurrence(use, code, cause)
}

// blameForUnknown reports a name of the functor that the instantiation has taken from it, and tells whether it is one.
func (c *checker) blameForUnknown(qualifier, name syntax.Ident) bool {
	functor := c.functor()
	if functor == nil {
		return false
	}

	for _, b := range c.bindings() {
		declared := b.declaring.Names[name.Name]
		if declared == nil || qualifier.Name != "" && c.module.Qualifier(qualifier.Name) != b.instance {
			continue
		}
		d := c.blamed(c.site(name), diag.UnknownName, diag.Cause{
			Site:    b.site,
			Subject: name.Name,
			Summary: diag.Summary("%[2]s is given for %[3]s, but lacks its %[1]s", b.instance.Name, b.declaring.Name),
		})
		c.report(d.With(declared.Site, "%s is declared here", name.Name))
		return true
	}

	own := functor.Names[name.Name]
	if own == nil || own.Module != functor || qualifier.Name != "" {
		return false
	}
	c.report(c.blamed(c.site(name), diag.UnknownName, diag.Cause{
		Site:    exclusionSite(c.module, c.module.Syntax.Functor, name.Name),
		Subject: name.Name,
		Summary: diag.Summary("this leaves out %[1]s, which the rest of %[2]s needs; keep it, or define it here",
			functor.Name),
	}))
	return true
}

// exclusionSite gives the place that leaves a name out of an inherited module: the name in M - [name], or else M.
func exclusionSite(m *modules.Module, include *syntax.Include, name string) source.Site {
	for _, listed := range include.Names {
		if listed.Name == name {
			return m.Syntax.Header.At(listed.Span)
		}
	}
	return m.Syntax.Header.At(include.Module.Span)
}

// failNoInstance reports that the functor uses a symbol of an interface for which it was given no instance.
func (c *checker) failNoInstance(e syntax.Expr, named *modules.Symbol) (typed.Term, typed.Type) {
	c.report(c.blamed(c.site(e), diag.UnknownName, c.noInstanceFor(named)))
	return invalid, typed.Invalid
}

// noInstanceFor tells why a symbol that the functor uses is still that of an interface or an abstract module.
func (c *checker) noInstanceFor(named *modules.Symbol) diag.Cause {
	for _, b := range c.bindings() {
		if b.instance.Names[named.Name] == named {
			return diag.Cause{
				Site:    b.site,
				Subject: named.Name,
				Summary: diag.Summary("%[2]s is no instance, so nothing defines %[1]s; give an instance of %[3]s",
					b.instance.Name, b.declaring.Name),
			}
		}
	}

	// The interface is the one that the functor opens, which may have inherited the symbol.
	functor := c.functor()
	declaring := named.Module
	for _, open := range functor.Syntax.Opens {
		if m := imported(functor, open.Module); m != nil && m.Names[named.Name] == named {
			declaring = m
		}
	}
	return diag.Cause{
		Site:    c.module.Syntax.Header.At(c.module.Syntax.Functor.Module.Span),
		Key:     declaring.Name,
		Subject: named.Name,
		Summary: diag.Summary("no instance is given for %[2]s, so nothing defines %[1]s; add (%[2]s = ...) after with",
			declaring.Name),
	}
}

// blameForTypeErrors replaces the type errors in a functor's text by one at their cause, if that is a definition
// which the instantiation has brought in. Otherwise it notes which instantiation they were found in.
func (c *checker) blameForTypeErrors() {
	isTypeError := func(d diag.Diagnostic) bool { return d.Code.IsTypeError() }
	r := c.result
	first := slices.IndexFunc(r.Diagnostics, isTypeError)
	if first < 0 || c.functor() == nil {
		return
	}
	symptom := r.Diagnostics[first]

	cause, code := c.causeOfTypeErrors()
	if code != "" {
		r.Diagnostics = slices.DeleteFunc(r.Diagnostics, isTypeError)
		cause.Note = symptom.Message
		c.report(diag.Occurrence(symptom.Site, code, cause))
		return
	}

	for i, d := range r.Diagnostics {
		if isTypeError(d) {
			r.Diagnostics[i] = d.With(c.module.Site(), "in the instantiation %s", c.module.Name)
		}
	}
}

// causeOfTypeErrors looks among the symbols that the functor's text has used for one that is at fault. The code is ""
// if there is none.
func (c *checker) causeOfTypeErrors() (diag.Cause, diag.Code) {
	// The search may look more names up, and those are not the definition's.
	lookups := slices.Clone(c.lookups)
	for _, l := range lookups {
		if !l.found || l.ref.namespace != inScope || c.module.Syntax.Incomplete {
			continue
		}
		used := c.resolve(l.ref)[0]
		isLiteral := modules.IsLiteral(used.Name)
		if !isLiteral && (used.Module.Syntax.Incomplete || used.Module.Syntax.Kind == syntax.Abstract) {
			return c.noInstanceFor(used), diag.UnknownName
		}
	}
	for _, l := range lookups {
		if l.result == nil || l.result.Broken {
			continue
		}
		if cause, ok := c.misfitOf(c.resolve(l.ref)[0], l.result); ok {
			return cause, diag.TypeMismatch
		}
	}
	return diag.Cause{}, ""
}

// misfitOf tells whether a symbol that the functor uses has another type than the functor was written for.
func (c *checker) misfitOf(used *modules.Symbol, checked *Result) (diag.Cause, bool) {
	if used.Module == c.module && !used.Copied {
		return c.misfitOfReplacement(used, checked)
	}
	for _, b := range c.bindings() {
		declared := b.declaring.Find(modules.Oper, used.Name)
		if used.Kind != modules.Oper || b.instance.Names[used.Name] != used || declared == nil || declared == used {
			continue
		}
		wanted := c.unmetDeclaration(declared, checked.Type)
		if wanted == nil {
			continue
		}

		// Then each instance is sound, and it is the instantiation that mixes two languages.
		if areNamesakes(checked.Type, wanted) {
			return diag.Cause{
				Site:    b.site,
				Subject: used.Name,
				Summary: diag.Summary("the types of %[1]s in %[2]s do not go with the other instances%[3]s",
					b.instance.Name, withReason("", c.explainNamesakes(checked.Type, wanted))),
			}, true
		}

		cause := diag.Cause{
			Site:    used.Site,
			Key:     used.Name,
			Subject: used.Name,
			Summary: diag.Summary("%[1]s has type %[2]s in %[3]s, but %[4]s declares it as %[5]s",
				checked.Type.String(), b.instance.Name, b.declaring.Name, wanted.String()),
		}
		if used.Module.Library {
			cause.Site = b.site
		}
		return cause, true
	}
	return diag.Cause{}, false
}

// misfitOfReplacement is misfitOf for a definition that the instantiation has put in the place of the functor's.
func (c *checker) misfitOfReplacement(used *modules.Symbol, checked *Result) (diag.Cause, bool) {
	functor := c.functor()
	replaced := functor.Find(used.Kind, used.Name)
	original := functor.Names[modules.Key(c.symbol.Kind, c.symbol.Name)]
	if replaced == nil || replaced.Value == nil || original == nil || c.peek(original).Broken {
		return diag.Cause{}, false
	}

	// The functor and its copy have types of their own, so only their texts can be compared.
	have, want := checked.Type, c.peek(replaced).Type
	if used.Kind == modules.Lincat {
		have, want = checked.Lincat, c.peek(replaced).Lincat
	}
	if want == nil || want == typed.Invalid || have.String() == want.String() {
		return diag.Cause{}, false
	}
	return diag.Cause{
		Site:    used.Site,
		Subject: used.Name,
		Summary: diag.Summary("%[1]s is %[2]s here, but the rest of %[3]s was written for %[4]s",
			have.String(), functor.Name, want.String()),
	}, true
}

// unmetDeclaration gives the type that an interface declares for an oper, if the actual type does not fit it.
// The declaration is read in the current module, where the interface's own types have their definitions. It gives
// nil if the type fits, or cannot be read here.
func (c *checker) unmetDeclaration(declared *modules.Symbol, actual typed.Type) typed.Type {
	if declared.Type == nil || declared.IsBroken() {
		return nil
	}
	before := c.checkpoint()
	anchor := c.anchor
	c.anchor = declared.Type.Anchor
	c.result.Broken = false
	wanted := c.evalType(declared.Type.Type)
	isReadable := !c.result.Broken
	c.anchor = anchor
	c.rollBack(before)

	k := comparison{checker: c}
	if !isReadable || k.isSubtype(actual, wanted, locksOptional) {
		return nil
	}
	return wanted
}

// declarationOf gives the interface's declaration of an oper that one of the user's instances gives a type of its
// own, or nil.
func declarationOf(s *modules.Symbol) *modules.Symbol {
	header := s.Module.Syntax
	isInstance := header.Kind == syntax.Instance && header.Of != nil && header.Functor == nil
	if !isInstance || s.Module.Library || s.Kind != modules.Oper || s.Parent() != nil || s.Type == nil {
		return nil
	}
	declaring := imported(s.Module, header.Of.Module)
	isListed := slices.ContainsFunc(header.Of.Names, func(listed syntax.Ident) bool { return listed.Name == s.Name })
	if declaring == nil || isListed != header.Of.Only {
		return nil
	}
	declared := declaring.Find(modules.Oper, s.Name)
	if declared == nil || declared.Module != declaring || declared.Type == nil || declared.Type == s.Type {
		return nil
	}
	return declared
}

// holdToInterface reports an oper of an instance whose type does not fit the one that the interface declares.
func (c *checker) holdToInterface() {
	declared := declarationOf(c.symbol)
	if declared == nil || c.result.Broken {
		return
	}
	actual := c.result.Type
	wanted := c.unmetDeclaration(declared, actual)
	if wanted == nil {
		return
	}
	d := diag.New(c.symbol.Site, diag.TypeMismatch, "%s has type %s here, but %s declares it as %s",
		c.symbol.Name, nameApartFrom(actual, wanted), declared.Module.Name, nameApartFrom(wanted, actual))
	c.report(d.With(declared.Site, "it is declared here"))

	// Its users were written for the declared type, and must not be blamed as well.
	c.result.Type = wanted
}
