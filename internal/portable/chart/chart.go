package chart

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/portable"
	"github.com/grafter-gf/grafter/internal/portable/arena"
)

// A chart is the work on one sentence.
type chart struct {
	*tables
	input
	ctx   context.Context
	meter *budget.Meter

	// root gathers the productions that span the whole input.
	root *category
	// offset is the one whose tasks are being done.
	offset int
	// reached is the offset after the last whole word that some item got through.
	reached int
	// At most one of these two gathers what could follow the input.
	expected   *expectation
	completion *completion

	lookaheads map[string]*lookahead
	follows    map[followKey]bool
	mayRecur   map[string]bool // for each word that was tried as a variable
	looks      int             // those that have not been counted as a step
	searches   int32           // counts those for what may follow a goal

	room
}

// room is the memory of a chart, which the next one uses again.
type room struct {
	columns  []column // by offset in the input
	lastGoal []*goal  // by the number of an entry
	keys     []int32
	agenda   []task // that of the current offset

	goals       arena.Arena[goal]
	goalLists   arena.Arena[*goal]
	waiters     arena.Arena[waiters]
	results     arena.Arena[result]
	tasks       arena.Arena[task]
	categories  arena.Arena[category]
	arguments   arena.Arena[*category]
	productions arena.Arena[production]
	lates       arena.Arena[lateProduction]
	members     arena.Arena[*production]
	symbols     arena.Arena[portable.Symbol]
	fields      arena.Arena[int32]
}

// A column has what belongs to one offset.
type column struct {
	positions []*position
	agenda    []task // until the parser comes to it
	next      *lookahead
}

// A goal is a field of a category, looked for from a position. All the items that need it share it, so it is
// predicted once, and left recursion ends. Only that of a fresh category can be met by an empty field.
type goal struct {
	category *category
	entry    *entry // nil if the category is fresh
	from     *position
	// These are the ends of a linked list of the items whose next symbol refers to the field.
	waiting, lastWaiting *waiters
	results              []result // in the order of their offsets
	earlier              *goal    // of the same entry
	top                  *goal    // of its chain, once that has been looked for
	// These are the last lookaheads that were found able, and unable, to follow it.
	before, notBefore *lookahead

	field       int32
	depth       int32 // counts the goals around it, by the first item to wait for each
	lastSearch  int32
	isPredicted bool
}

// waiters are some items of one goal: a group of predictions, which need not be copied, or else a single item.
type waiters struct {
	goal  *goal
	group *fieldPredictions
	only  [1]prediction
	next  *waiters
}

func (w *waiters) all() []prediction {
	if w.group != nil {
		return w.group.all
	}
	return w.only[:]
}

// A result is a passive item: the phrases of the category meet a goal, and end at the position.
type result struct {
	category *category
	to       *position
}

// An item is an active item: a production with the rest of its goal's field still to be found.
type item struct {
	goal       *goal
	production *production
	rest       form
}

// advanced gives the item once its next symbol has been found.
func (it item) advanced() item {
	return item{goal: it.goal, production: it.production, rest: it.rest[1:]}
}

// A task is an item that has come to a position. With no position, it asks that the item's goal be predicted.
type task struct {
	item item
	at   *position
	// found is not nil if the item has yet to be taken over its last symbol, for which this is the result's category.
	found *category
}

var charts = sync.Pool{New: func() any { return new(chart) }}

// newChart gives one that must be released.
func (p *Parser) newChart(ctx context.Context, in input) *chart {
	c := charts.Get().(*chart)
	c.tables, c.input, c.ctx = p.currentTables(), in, ctx
	c.columns = append(c.columns, make([]column, len(in.text)+1)...)
	c.lookaheads = map[string]*lookahead{}
	c.follows = map[followKey]bool{}
	c.root = c.newFreshCategory(nil)
	return c
}

// release lets another chart have the room.
func (c *chart) release() {
	clear(c.agenda[:cap(c.agenda)])
	clear(c.columns)
	clear(c.lastGoal)
	c.agenda, c.columns, c.lastGoal = c.agenda[:0], c.columns[:0], c.lastGoal[:0]
	for _, a := range []interface{ Reset() }{
		&c.goals, &c.goalLists, &c.waiters, &c.results, &c.tasks, &c.categories, &c.arguments,
		&c.productions, &c.lates, &c.members, &c.symbols, &c.fields,
	} {
		a.Reset()
	}
	const mostKept = 1 << 18
	if max(cap(c.agenda), cap(c.columns)) <= mostKept {
		*c = chart{room: c.room}
		charts.Put(c)
	}
}

// fill applies the deduction rules until they give nothing new, or the chart is too large.
func (c *chart) fill(category string) error {
	return c.withMeter(func() {
		c.predictStart(category)
		c.runAgenda()
	})
}

func (c *chart) withMeter(work func()) error {
	err := budget.Run(c.ctx, MaxItems, func(meter *budget.Meter) {
		c.meter = meter
		c.meter.Spend(1)
		work()
	})
	if errors.Is(err, budget.ErrExhausted) {
		return ErrTooLarge
	}
	return err
}

// accepts tells whether a filled chart has found the input to be a sentence.
func (c *chart) accepts() bool { return c.root.productions != nil }

func (c *chart) newFreshCategory(of *class) *category {
	made := c.categories.New()
	made.class, made.isFresh = of, true
	return made
}

// withArgument gives a copy of a production that has another category for one argument.
func (c *chart) withArgument(p *production, arg int32, of *category) *production {
	return c.copyOf(c.payForCopy(p, arg, of))
}

func (c *chart) payForCopy(p *production, arg int32, of *category) lateProduction {
	const argumentsPerStep = 8
	c.meter.Spend(len(p.args) / argumentsPerStep)
	return lateProduction{original: p, arg: arg, category: of}
}

func (c *chart) copyOf(late lateProduction) *production {
	if late.category == nil {
		return late.original
	}
	copied := c.productions.New()
	copied.origin = late.original.origin
	copied.args = c.arguments.Make(len(late.original.args))
	copy(copied.args, late.original.args)
	copied.args[late.arg] = late.category
	return copied
}

// makeLateProductions gives a fresh category those that were put off.
func (c *chart) makeLateProductions(of *category) {
	made := len(of.productions)
	for late := of.lastLate; late != nil; late = late.earlier {
		of.productions = c.members.Append(of.productions, c.copyOf(*late))
	}
	slices.Reverse(of.productions[made:])
	of.lastLate = nil
}

// schedule puts an item on the agenda. A nil position means that the input did not match, and the item is dropped.
func (c *chart) schedule(it item, at *position) {
	if at != nil {
		c.addTask(at.offset, task{item: it, at: at})
	}
}

func (c *chart) addTask(offset int, t task) {
	c.meter.Spend(1)
	if offset == c.offset {
		c.agenda = append(c.agenda, t)
		return
	}
	later := &c.columns[offset].agenda
	*later = c.tasks.Append(*later, t)
}

// look counts work that adds nothing to the chart, and so costs far less than an item.
func (c *chart) look() {
	const looksPerStep = 8
	c.looks++
	if c.looks == looksPerStep {
		c.looks = 0
		c.meter.Spend(1)
	}
}

// runAgenda does all the tasks of one offset before any of the next, which makes the parser incremental.
func (c *chart) runAgenda() {
	// Completion adds columns as it goes.
	for ; c.offset < len(c.columns); c.offset++ {
		if c.completion != nil && c.offset == c.completion.roundEnd {
			c.startRound()
		}
		c.agenda = append(c.agenda, c.columns[c.offset].agenda...)
		for len(c.agenda) > 0 {
			t := c.agenda[len(c.agenda)-1]
			c.agenda = c.agenda[:len(c.agenda)-1]
			switch {
			case t.at == nil:
				c.predict(t.item.goal)
			case t.found != nil:
				c.look()
				c.complete(t.item.goal, c.payForCopy(t.item.production, t.item.rest[0].Arg, t.found), t.at)
			case t.at.proposal != nil:
				c.processProposed(t.item, t.at)
			default:
				c.process(t.item, t.at)
			}
		}
	}
}

// process applies the rule that an item's next symbol calls for.
func (c *chart) process(it item, at *position) {
	c.look()
	if len(it.rest) == 0 {
		c.complete(it.goal, lateProduction{original: it.production}, at)
		return
	}
	switch it.rest[0].Kind {
	case portable.Field:
		c.findField(it, at)
	case portable.Word:
		c.scan(it, at)
	case portable.Variable:
		c.scanVariable(it, at)
	case portable.Variants:
		c.branchOnVariants(it, at)
	case portable.Pre:
		c.branchOnPre(it, at)
	case endOfPre:
		c.leavePre(it, at)
	default:
		c.scanSpecial(it, at)
	}
}

// isBlocked tells that an item cannot go on from a position, by the lookahead there.
func (c *chart) isBlocked(it item, at *position) bool {
	return c.outlookOf(it.production, it.rest, at.lookahead()) == blocked
}

// findField looks for the field of an argument that is an item's next symbol.
func (c *chart) findField(it item, at *position) {
	reference := it.rest[0]
	wanted := it.production.args[reference.Arg]
	if wanted.class.Category.Literal {
		c.scanLiteral(it, at)
		return
	}
	if wanted.isFresh {
		c.await(it, c.freshGoal(wanted, reference.Index, at))
		return
	}

	e := c.entry(wanted, reference.Index)
	if e.mayBeSilent || at.lookahead().admits(e.words) {
		c.await(it, c.entryGoal(e, at))
	}
	if !e.mayBeEmpty || c.isBlocked(it.advanced(), at) {
		return
	}
	if emptied := c.emptied(e); emptied != nil {
		next := it.advanced()
		next.production = c.withArgument(it.production, reference.Arg, emptied)
		c.schedule(next, at)
	}
}

// await makes an item wait for a goal.
func (c *chart) await(it item, g *goal) {
	w := c.waiters.New()
	w.goal = it.goal
	w.only[0] = prediction{production: it.production, form: it.rest}
	c.addWaiters(w, g)
}

// awaitGroup makes the items of some predictions for one goal wait for another.
func (c *chart) awaitGroup(of *goal, group *fieldPredictions, g *goal) {
	w := c.waiters.New()
	w.goal, w.group = of, group
	c.addWaiters(w, g)
}

// addWaiters also combines them with the results that the goal has already.
func (c *chart) addWaiters(w *waiters, g *goal) {
	c.meter.Spend(1)
	if g.waiting == nil {
		g.depth = w.goal.depth + 1
		g.waiting = w
	} else {
		g.lastWaiting.next = w
	}
	g.lastWaiting = w
	for _, r := range g.results {
		c.combineAll(w, r)
	}
}

// entryGoal gives the goal of an entry at a position. A new one is predicted.
func (c *chart) entryGoal(e *entry, at *position) *goal {
	if int(e.number) >= len(c.lastGoal) {
		c.lastGoal = append(c.lastGoal, make([]*goal, int(e.number)+1-len(c.lastGoal))...)
	}
	last := &c.lastGoal[e.number]
	for g := *last; g != nil && g.from.offset == at.offset; g = g.earlier {
		if g.from == at {
			return g
		}
	}
	made := c.newGoal(e.category, e.field, at)
	made.entry, made.earlier = e, *last
	*last = made
	return made
}

// freshGoal is the same for a field of a fresh category.
func (c *chart) freshGoal(of *category, field int32, at *position) *goal {
	for i := len(of.goals) - 1; i >= 0 && of.goals[i].from.offset == at.offset; i-- {
		g := of.goals[i]
		if g.from == at && g.field == field {
			return g
		}
	}
	made := c.newGoal(of, field, at)
	of.goals = c.goalLists.Append(of.goals, made)
	return made
}

func (c *chart) newGoal(of *category, field int32, at *position) *goal {
	g := c.goals.New()
	g.category, g.field, g.from = of, field, at
	c.addTask(at.offset, task{item: item{goal: g}})
	return g
}
