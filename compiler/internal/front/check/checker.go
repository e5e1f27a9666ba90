package check

import (
	"iter"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// A checker checks one symbol.
type checker struct {
	chain  *chain
	symbol *modules.Symbol
	module *modules.Module // where the symbol's names are resolved
	anchor *source.Anchor  // of the judgement being read
	meter  *budget.Meter
	eval   *eval.Evaluator // nil until evaluator makes it

	result  *Result
	extras  extras // those of the result, while it is made
	lookups []lookup
	reused  *memo  // set, in the place of those, if an earlier snapshot's still holds
	notes   *Notes // nil unless an editor asks

	// locals are the variables in scope, the innermost last.
	locals []local
	// outermostUsed is the index of the first local that the expression being evaluated has used.
	outermostUsed int

	// inDroppedCode is above 0 inside code that GF drops unchecked, where only names must resolve.
	inDroppedCode int
	// inCase is above 0 inside the rows of a case expression.
	inCase int
	// inClosedPattern is above 0 inside a pattern whose variables cannot be used.
	inClosedPattern int
}

// spareCheckers lets the memory of one checker, with its look-ups and locals, serve many definitions.
var spareCheckers = sync.Pool{New: func() any { return &checker{} }}

// newChecker gives a checker that lacks only its meter.
func newChecker(ch *chain, s *modules.Symbol) *checker {
	c := spareCheckers.Get().(*checker)
	c.chain = ch
	c.symbol = s
	c.module = s.Module
	c.result = &Result{Def: typed.Def{Name: s.Name, Site: s.Site, Type: typed.Invalid}, extras: &c.extras}
	return c
}

// release lets newChecker give a checker out again. No result may still hold its extras or its look-ups.
func (c *checker) release() {
	*c = checker{lookups: c.lookups[:0], locals: c.locals[:0]}
	spareCheckers.Put(c)
}

// invalid is the term of an expression that has an error, or that will never be evaluated.
var invalid typed.Term = &typed.Const{Value: typed.Invalid}

// maxDiagnostics bounds the messages about one definition.
const maxDiagnostics = 50

func (c *checker) evaluator() *eval.Evaluator {
	if c.eval == nil {
		c.eval = eval.New(c.meter)
	}
	return c.eval
}

// site gives the site of a node of the judgement being read.
func (c *checker) site(node syntax.Expr) source.Site { return c.anchor.At(node.Range()) }

// text gives the source of a node, for a message.
func (c *checker) text(node syntax.Expr) string { return c.site(node).Text() }

// report adds a diagnostic to the result. An error breaks it.
func (c *checker) report(d diag.Diagnostic) {
	if c.inDroppedCode > 0 && d.Code != diag.UnknownName && d.Code != diag.Limit {
		return
	}
	if d.Code.IsError() {
		c.result.Broken = true
	}

	// GF lets an error pass in a functor that is checked alone. It is worth a warning, but only if the
	// functor is the user's.
	d.Tentative = c.module.Syntax.Incomplete
	if d.Tentative && c.module.Library {
		return
	}

	// Warnings must not crowd out the first error, or a broken result would not say why it is.
	hasRoom := len(c.result.Diagnostics) < maxDiagnostics
	if hasRoom || d.Code.IsError() && !diag.HasErrors(c.result.Diagnostics) {
		c.result.Diagnostics = append(c.result.Diagnostics, d)
	}
}

// fail reports an error, and gives the term and the type that stand for the expression from then on.
func (c *checker) fail(node syntax.Expr, code diag.Code, format string, args ...any) (typed.Term, typed.Type) {
	c.report(diag.New(c.site(node), code, format, args...))
	return invalid, typed.Invalid
}

// failMisspelt is fail for a name that may be a misspelling of one of the candidates.
func (c *checker) failMisspelt(d diag.Diagnostic, name string, candidates iter.Seq[string]) (typed.Term, typed.Type) {
	c.report(d.Suggesting(name, candidates))
	return invalid, typed.Invalid
}

// A checkpoint is the state of the diagnostics before an inference that may not succeed. The
// expression is then checked again with an expected type, and its faults must not be reported twice.
type checkpoint struct {
	diagnostics int
	broken      bool
}

func (c *checker) checkpoint() checkpoint {
	return checkpoint{diagnostics: len(c.result.Diagnostics), broken: c.result.Broken}
}

// rollBack takes back all that was reported since a checkpoint.
func (c *checker) rollBack(to checkpoint) {
	c.result.Broken = to.broken
	if to.diagnostics == 0 {
		c.result.Diagnostics = nil
	} else {
		c.result.Diagnostics = c.result.Diagnostics[:to.diagnostics]
	}
}
