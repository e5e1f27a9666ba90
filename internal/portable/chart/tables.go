package chart

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/portable"
	"github.com/grafter-gf/grafter/internal/portable/index"
)

// The bounds of the tables, in bytes. Past the first, the next sentence starts with new ones.
const (
	mostKeptBytes = 256 << 20
	maxTableBytes = 1 << 30
)

// maxTableSteps bounds one addition to the tables. It is apart from the chart's budget, so that whether a sentence fits
// in that does not depend on the sentences before it.
const maxTableSteps = 2_000_000_000

var errTablesTooLarge = errors.New("the grammar is too large to parse with: its tables take more than 1 GiB")

// tables hold what has been worked out of the grammar. A chart reads them with no lock. A builder adds to them, and
// publishes each part only once it is finished.
type tables struct {
	*Parser
	classes []class
	bytes   atomic.Int64 // an estimate

	building sync.Mutex
	entries  int32 // counts those that have been made
	narrowed map[string]*category
	wordSets map[wordSet]*wordSet
}

// A class is one of the grammar's.
type class struct {
	*index.Class
	number index.Number
	whole  category
	slots  atomic.Pointer[[]slot] // by field
}

type slot struct {
	entry atomic.Pointer[entry]
	draft *draft // while a builder works it out
}

// An entry is what is known of one field of a category that is not fresh.
type entry struct {
	beginning
	number   int32
	field    int32
	category *category
	earlier  *entry // of a narrowed category

	emptied     atomic.Pointer[category] // the phrases in which the field is empty
	predictions atomic.Pointer[predictions]
}

// currentTables gives those for a new chart.
func (p *Parser) currentTables() *tables {
	known := p.tables.Load()
	if known != nil && known.bytes.Load() <= mostKeptBytes {
		return known
	}
	p.tables.CompareAndSwap(known, newTables(p))
	return p.tables.Load()
}

func newTables(p *Parser) *tables {
	t := &tables{Parser: p, narrowed: map[string]*category{}, wordSets: map[wordSet]*wordSet{}}
	t.classes = make([]class, len(p.Classes))
	for number := range t.classes {
		c := &t.classes[number]
		c.Class, c.number, c.whole.class = &p.Classes[number], index.Number(number), c
	}

	var wholes []*category
	for number := range t.classes {
		c := &t.classes[number]
		if !c.Category.Literal {
			t.addProductions(c)
			wholes = append(wholes, &c.whole)
		}
	}
	t.addVariables()

	// GF's files have productions for cases that no phrase has.
	dropUnproductive(wholes)
	return t
}

// addProductions gives a case its rules. A coercion gets a production for each member, so that the deduction rules
// need not know of coercions.
func (t *tables) addProductions(c *class) {
	for i := range c.Rules {
		c.whole.productions = append(c.whole.productions, t.newProduction(&c.Rules[i], application))
	}
	for _, member := range c.Members {
		c.whole.productions = append(c.whole.productions, t.coercionFrom(member))
	}
}

// addVariables lets a bound variable be read through the lindef of its category.
func (t *tables) addVariables() {
	hasVariables := map[string]bool{}
	for _, f := range t.Functions {
		for _, arg := range f.Type.Hypotheses {
			for _, variable := range arg.Type.Hypotheses {
				hasVariables[variable.Type.Category] = true
			}
		}
	}
	for name := range hasVariables {
		category := t.Categories[name]
		if category == nil {
			continue
		}
		for _, lindef := range category.Lindefs {
			whole := &t.classes[lindef.Result].whole
			whole.productions = append(whole.productions, t.newProduction(lindef, variableName))
		}
	}
}

func (t *tables) newProduction(rule *index.Rule, r role) *production {
	p := &production{origin: &origin{rule: rule, role: r}, args: make([]*category, len(rule.Args))}
	for i, arg := range rule.Args {
		p.args[i] = &t.classes[arg].whole
	}
	return p
}

var coercion = &origin{role: passOn}

// coercionFrom gives a production that passes on the fields and the tree of a case.
func (t *tables) coercionFrom(number index.Number) *production {
	return &production{origin: coercion, args: []*category{&t.classes[number].whole}}
}

// formOf gives the symbols of one field of a production.
func (p *Parser) formOf(of *production, field int32) form {
	if of.rule == nil {
		return p.fieldOnly[field : field+1]
	}
	return p.Sequence(of.rule, field)
}

// knownEntry gives the entry of a field of the whole category, or nil if it has not been worked out.
func (c *class) knownEntry(field int32) *entry {
	slots := c.slots.Load()
	if slots == nil {
		return nil
	}
	return (*slots)[field].entry.Load()
}

// knownEntry is the same for any category that is not fresh. Few fields of a narrowed one are asked for, so it has
// them in a list.
func (c *category) knownEntry(field int32) *entry {
	if c.narrowing == nil {
		return c.class.knownEntry(field)
	}
	e := c.narrowing.lastEntry.Load()
	for e != nil && e.field != field {
		e = e.earlier
	}
	return e
}

// A builder adds to the tables, whose lock it holds.
type builder struct {
	*tables
	meter *budget.Meter
}

// build runs a builder for a chart, and stops the chart if that fails.
func (c *chart) build(work func(*builder)) {
	c.building.Lock()
	defer c.building.Unlock()
	err := budget.Run(c.ctx, maxTableSteps, func(meter *budget.Meter) {
		work(&builder{tables: c.tables, meter: meter})
	})
	if errors.Is(err, budget.ErrExhausted) {
		err = errTablesTooLarge
	}
	if err != nil {
		c.meter.Stop(err)
	}
}

// What the parts of the tables are taken to cost.
const (
	bytesPerEntry      = 96
	bytesPerProduction = 96
	bytesPerPointer    = 8
)

func (b *builder) account(bytes int) {
	b.meter.Spend(bytes / bytesPerPointer)
	if b.bytes.Add(int64(bytes)) > maxTableBytes {
		b.meter.Stop(errTablesTooLarge)
	}
}

func (b *builder) newEntry(c *category, field int32, known beginning) *entry {
	b.account(bytesPerEntry)
	b.entries++
	return &entry{beginning: known, number: b.entries - 1, field: field, category: c}
}

// entry gives that of a field, which it works out if need be.
func (b *builder) entry(c *category, field int32) *entry {
	if known := c.knownEntry(field); known != nil {
		return known
	}
	if c.narrowing == nil {
		b.findBeginnings(c.class, field)
		return c.knownEntry(field)
	}

	// A field of a narrowed category begins at most as that of the whole does.
	made := b.newEntry(c, field, b.entry(&c.class.whole, field).beginning)
	if c.narrowing.has(field) {
		made.beginning = beginning{words: noWords, mayBeEmpty: true}
		made.emptied.Store(c)
	}
	made.earlier = c.narrowing.lastEntry.Load()
	c.narrowing.lastEntry.Store(made)
	return made
}

// entry gives that of a field of a category that is not fresh.
func (c *chart) entry(of *category, field int32) *entry {
	e := of.knownEntry(field)
	if e == nil {
		return c.buildEntry(of, field)
	}
	return e
}

func (c *chart) buildEntry(of *category, field int32) (e *entry) {
	c.build(func(b *builder) { e = b.entry(of, field) })
	return e
}

// A form is a sequence, or what is left of one.
type form = []portable.Symbol

func startsWith(symbols form, kind portable.Kind) bool {
	return len(symbols) > 0 && symbols[0].Kind == kind
}
