package check

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
)

// Limits on the check of one definition.
const (
	MaxSteps = 20_000_000
	MaxChain = 2000 // definitions, each needing the next
)

// Symbol checks a symbol, and all that it needs. Mistakes in the grammar are part of the result: it
// fails only if the context ends.
func Symbol(ctx context.Context, s *modules.Symbol) (*Result, error) {
	if done, ok := s.Memo.Load().(*memo); ok {
		return done.result, nil
	}
	// A chain is empty again after each check.
	ch := spareChains.Get().(*chain)
	ch.ctx = ctx
	result, err := ch.check(s)
	ch.ctx = nil
	spareChains.Put(ch)
	return result, err
}

var spareChains = sync.Pool{New: func() any { return &chain{} }}

// A chain is the definitions that one goroutine is in the middle of checking, each needing the next.
type chain struct {
	ctx     context.Context
	pending []*modules.Symbol // the outermost first
	// indexed holds the first len(indexed) of pending. It stays nil while the chain is short.
	indexed map[*modules.Symbol]bool
}

// maxUnindexed is the length up to which a chain is searched without the help of a map.
const maxUnindexed = 32

func (ch *chain) push(s *modules.Symbol) {
	ch.pending = append(ch.pending, s)
	if len(ch.pending) <= maxUnindexed {
		return
	}
	if ch.indexed == nil {
		ch.indexed = map[*modules.Symbol]bool{}
	}
	for _, unindexed := range ch.pending[len(ch.indexed):] {
		ch.indexed[unindexed] = true
	}
}

func (ch *chain) pop() {
	last := len(ch.pending) - 1
	delete(ch.indexed, ch.pending[last])
	ch.pending = ch.pending[:last]
}

func (ch *chain) isPending(s *modules.Symbol) bool {
	return ch.indexed[s] || slices.Contains(ch.pending[len(ch.indexed):], s)
}

// check gives the result of a symbol. If there is none yet, it checks the symbol and stores the result.
func (ch *chain) check(s *modules.Symbol) (*Result, error) {
	if done, ok := s.Memo.Load().(*memo); ok {
		return done.result, nil
	}
	made, err := ch.constantMemo(s)
	if made == nil && err == nil {
		made, err = ch.newMemo(s)
	}
	if err != nil {
		return nil, err
	}

	// Another goroutine may have finished first. Its result is then the one that everybody must use,
	// because types and definitions are compared by pointer.
	s.Memo.CompareAndSwap(nil, made)
	s.Hint.Store(nil)
	return s.Memo.Load().(*memo).result, nil
}

// newMemo checks a symbol, or takes over its memo from an earlier snapshot.
func (ch *chain) newMemo(s *modules.Symbol) (*memo, error) {
	ch.push(s)
	defer ch.pop()

	c := newChecker(ch, s)
	defer c.release()

	// Each definition has a budget of its own, so its result does not depend on who asked first.
	err := budget.Run(ch.ctx, MaxSteps, c.reuseOrCheck)
	if errors.Is(err, budget.ErrExhausted) {
		c.result.Diagnostics = nil
		c.report(diag.New(s.Site, diag.Limit, "checking %s takes more than %s steps", s.Name, diag.Digits(MaxSteps)))
	} else if err != nil {
		return nil, err
	}
	if c.reused != nil {
		return c.reused, nil
	}

	// The body of a broken definition may be half built, and must not be evaluated.
	if c.result.Broken {
		c.result.Body = &typed.Const{Value: typed.Invalid}
	}
	c.result.extras = c.extras.kept()
	return &memo{result: c.result, inputs: inputsOf(s), lookups: c.keptLookups()}, nil
}

// reuseOrCheck takes over the symbol's memo from an earlier snapshot if that still holds, and else
// checks the definition.
func (c *checker) reuseOrCheck(meter *budget.Meter) {
	defer c.catchCycle()
	c.meter = meter

	if hint := c.symbol.Hint.Load(); hint != nil {
		earlier := (*hint).(*memo)
		if c.stillHolds(earlier) {
			c.reused = earlier
			return
		}
	}

	c.definition()
	if c.result.height > MaxChain && !c.result.Broken {
		c.report(diag.New(c.symbol.Site, diag.Limit,
			"%s ends a chain of more than %s definitions that each use the next", c.symbol.Name, diag.Digits(MaxChain)))
	}
}

// need gives the result of a symbol that the current one depends on, and records the dependency.
func (c *checker) need(t target) *Result {
	needed := c.resultOf(t.Symbol)
	c.lookups[t.lookup].result = needed
	c.result.height = max(c.result.height, needed.height+1)
	c.result.isUnfinished = c.result.isUnfinished || needed.isUnfinished

	// An error spreads to the users of a definition, but not through code that is dropped.
	if needed.Broken && c.inDroppedCode == 0 {
		c.result.Broken = true
		if !slices.Contains(c.result.uses, needed) {
			c.result.uses = append(c.result.uses, needed)
		}
	}
	return needed
}

// resultOf checks another symbol in the middle of the current check.
//
// It gives the current check up at the first dependency that leads into a cycle. Each definition then
// has one successor, so the cycles that are found do not depend on where the search began.
func (c *checker) resultOf(s *modules.Symbol) *Result {
	if s.Memo.Load() == nil && c.chain.isPending(s) {
		start := slices.Index(c.chain.pending, s)
		panic(cycleFound(slices.Clone(c.chain.pending[start:])))
	}
	result, err := c.chain.check(s)
	if err != nil {
		c.meter.Stop(err)
	}
	if result.cycle != nil {
		c.result.uses = []*Result{result}
		panic(cycleFound(result.cycle))
	}
	return result
}
