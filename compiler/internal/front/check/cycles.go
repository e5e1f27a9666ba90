package check

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A cycleFound is the panic that ends the check of a definition which needs itself, or needs one that
// does. It lists the symbols on the cycle, each needing the next.
type cycleFound []*modules.Symbol

// catchCycle is deferred around each check. It turns a cycleFound into the result.
func (c *checker) catchCycle() {
	switch caught := recover().(type) {
	case nil:
	case cycleFound:
		c.reportCycle(caught)
	default:
		panic(caught)
	}
}

func (c *checker) reportCycle(cycle []*modules.Symbol) {
	const mostShown = 10

	// The check was cut short, so what it has found so far is dropped.
	r := c.result
	r.cycle = cycle
	r.Broken = true
	r.Type = typed.Invalid
	r.Lincat = nil
	r.Signature = nil
	r.Diagnostics = nil

	// A definition that only leads to the cycle says nothing itself. Its uses lead to the message.
	at := slices.Index(cycle, c.symbol)
	if at < 0 {
		return
	}
	r.uses = nil

	// Each definition on the cycle shows it as starting and ending at itself.
	var names []string
	for i := range min(len(cycle), mostShown) {
		names = append(names, cycle[(at+i)%len(cycle)].Name)
	}
	if len(names) < len(cycle) {
		names = append(names, "...")
	}
	d := diag.New(c.symbol.Site, diag.Cycle,
		"%s is defined in terms of itself: %s -> %s; GF has no recursion outside trees",
		c.symbol.Name, strings.Join(names, " -> "), c.symbol.Name)
	d.Tentative = c.module.Syntax.Incomplete
	r.Diagnostics = []diag.Diagnostic{d}
}
