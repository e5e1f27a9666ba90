package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// alternatives lists an overload's own alternatives, then those that it takes from other modules.
func alternatives(s *modules.Symbol) []*modules.Symbol {
	all := slices.Clip(s.Alternatives())
	for _, name := range s.Overloads() {
		m := s.Module.Qualifier(name.Name)
		if m == nil {
			continue
		}
		extended := m.Find(modules.Overload, s.Name)
		if extended != nil && extended != s {
			all = append(all, alternatives(extended)...)
		}
	}
	return all
}

// Alternatives lists the alternatives of an overload with their types, or none if it is broken. For any
// other symbol it gives that alone, with its type.
func Alternatives(ctx context.Context, s *modules.Symbol) ([]*modules.Symbol, []typed.Type, error) {
	r, err := Symbol(ctx, s)
	switch {
	case err != nil:
		return nil, nil, err
	case s.Kind != modules.Overload:
		return []*modules.Symbol{s}, []typed.Type{r.Type}, nil
	case r.Broken:
		return nil, nil, nil
	}
	return alternatives(s), r.overloads, nil
}

// overload works out the types of an overload's alternatives, in the order of the function alternatives.
// Each is a symbol of its own, whose body is checked only when a call chooses it.
func (c *checker) overload() {
	s, r := c.symbol, c.result
	for _, alternative := range s.Alternatives() {
		r.overloads = append(r.overloads, c.evalType(alternative.Type.Type))
	}
	for _, module := range s.Overloads() {
		extended := c.lookUp(ref{qualifier: module.Name, name: s.Name})
		if extended.Symbol == nil {
			c.failUnknown(*module, syntax.Ident{Span: module.Span, Name: s.Name})
		} else if extended.Symbol != s {
			r.overloads = append(r.overloads, c.need(extended).overloads...)
		}
	}
	r.Body = invalid
}

// callOverload checks e, which is an overloaded name with some arguments or none. It chooses the
// alternative that suits the types of the arguments and the expected type, which may be nil.
func (c *checker) callOverload(
	named target, e syntax.Expr, args []syntax.Expr, expected typed.Type,
) (typed.Term, typed.Type) {
	overload := c.need(named)
	options := overload.overloads

	// An argument that cannot be inferred, such as a lambda, keeps a nil type and suits any alternative.
	argTerms := make([]typed.Term, len(args))
	argTypes := make([]typed.Type, len(args))
	for i, arg := range args {
		argTerms[i], argTypes[i] = c.infer(arg)
	}
	c.noteFitting(e, options, argTypes)
	if overload.Broken || slices.Contains(argTypes, typed.Type(typed.Invalid)) {
		return invalid, typed.Invalid
	}

	best := c.bestAlternative(options, argTypes, expected)
	if best.rank == noFit {
		return c.failNoAlternative(named, e, options, failedCall{args: args, argTypes: argTypes, expected: expected})
	}

	// In a functor the types may be too vague to choose by. Each instantiation will choose for itself.
	isTie := best.tiedWith >= 0
	if isTie && c.module.Syntax.Incomplete {
		return invalid, typed.Invalid
	}
	c.noteChosen(e, named.Symbol, best.index)
	if isTie && !c.module.Library {
		c.reportTie(named, e, options, best)
	}

	// Now every argument has an expected type. Check those that were not inferred, and warn of locks.
	rest := options[best.index]
	for i, arg := range args {
		f := rest.(*typed.FuncType)
		if argTypes[i] == nil {
			argTerms[i] = c.check(arg, f.Arg)
		} else if best.rank&locksDiffer != 0 {
			c.requireFit(arg, argTerms[i], argTypes[i], f.Arg)
		}
		rest = f.Result
	}

	def := c.needAlternative(named, best.index)
	if len(args) == 0 {
		return def, rest
	}
	return &typed.Apply{Site: c.site(e), Func: def, Args: argTerms, Watched: !c.module.Library}, rest
}

// needAlternative gives the definition of one alternative. It is looked up by a ref of its own, so that
// the caller depends on the body of that alternative and of no other.
func (c *checker) needAlternative(overload target, index int) *typed.Def {
	r := c.lookups[overload.lookup].ref
	r.alternative = int16(index + 1)
	return &c.need(c.lookUp(r)).Def
}

// A rank tells how well an alternative suits a call. It is a set of flaws, of which each is worse than
// all before it together, so the lower rank is the better, and 0 is an exact fit.
type rank int

const (
	locksDiffer   rank = 1 << iota // an argument has the right fields, but not the right category
	isPartial                      // more arguments are needed, and no function is expected
	resultDiffers                  // the result is only a subtype of what is expected
	noFit
)

// A choice is the alternative that suits a call best.
type choice struct {
	index    int
	rank     rank // noFit if no alternative suits
	tiedWith int  // the next alternative of the same rank, or -1
}

// bestAlternative chooses the first of the options that have the best rank.
func (c *checker) bestAlternative(options, args []typed.Type, expected typed.Type) choice {
	best := choice{index: -1, rank: noFit, tiedWith: -1}
	for i, option := range options {
		r := c.rankOf(option, args, expected)
		switch {
		case r < best.rank:
			best = choice{index: i, rank: r, tiedWith: -1}
		case r == best.rank && best.tiedWith < 0:
			best.tiedWith = i
		}
	}
	return best
}

// rankOf ranks the type of an alternative for a call. An argument's type is nil if it is not known.
func (c *checker) rankOf(option typed.Type, args []typed.Type, expected typed.Type) rank {
	// The arguments must have the very types of the alternative, but for locks. A subtype will not do.
	var flaws rank
	result := option
	for _, arg := range args {
		f, ok := result.(*typed.FuncType)
		if !ok {
			return noFit
		}
		switch {
		case arg == nil || sameType(arg, f.Arg):
		case sameButForLocks(arg, f.Arg):
			flaws |= locksDiffer
		case c.module.Syntax.Incomplete && (isVague(arg) || isVague(f.Arg)):
			flaws |= locksDiffer
		default:
			return noFit
		}
		result = f.Result
	}

	// With nothing known of the result, a call that is complete is the likelier.
	if expected == nil || isVague(expected) {
		if is[*typed.FuncType](result) {
			flaws |= isPartial
		}
		return flaws
	}

	// A lin expects its lincat with no lock, and a locked result suits that exactly.
	if sameType(result, expected) || sameButForLocks(result, expected) && !hasLock(expected) {
		return flaws
	}
	k := comparison{checker: c}
	if k.isSubtype(result, expected, locksOptional) {
		return flaws | resultDiffers
	}
	return noFit
}

func hasLock(t typed.Type) bool {
	record, ok := t.(*typed.RecordType)
	return ok && slices.ContainsFunc(record.Labels, typed.IsLock)
}

func (c *checker) reportTie(named target, e syntax.Expr, options []typed.Type, best choice) {
	symbols := alternatives(named.Symbol)
	d := diag.New(c.site(e), diag.AmbiguousName,
		"%s could be %s or %s here, and the first is taken; give the type to be sure",
		named.Name, options[best.index], options[best.tiedWith])
	d = d.With(symbols[best.index].Site, "the first")
	d = d.With(symbols[best.tiedWith].Site, "the second")
	c.report(d.Because(diag.Cause{
		Key:  "overload " + named.Name,
		Note: fmt.Sprintf("here %s could be %s or %s", named.Name, options[best.index], options[best.tiedWith]),
	}))
}
