package unfold

import (
	"container/heap"
	"context"
	"math"

	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/budget"
)

// The cost of a sentence is mostly its length. A step of unfolding costs a little too, so that a pattern cannot
// grow for nothing.
const (
	costOfWord = 4
	costOfStep = 1
)

// The limits on a pattern that is unfolded. Past either, it falls back whatever the budget.
const (
	mostItems    = 24
	mostFeatures = 120
)

// An unfolder makes the rules of patterns, from the start down.
type unfolder struct {
	*Source
	meter *budget.Meter

	patterns []*pattern // in the order of their nonterminals
	byKey    map[string]*pattern
	lexica   map[string]*lexicalClasses
	queue    queue
	stale    []*pattern

	// allowance is how many rules the patterns that are not plain may have, and spent how many they have.
	allowance, spent int
	// isCutShort tells that some pattern fell back for want of allowance.
	isCutShort bool

	// These serve one call of fold after another.
	key     []byte
	numbers []int32
}

// A Result is an unfolded grammar.
type Result struct {
	*feature.Grammar
	// Spent is how much of the allowance it took. The same comes of any allowance that is no smaller,
	// unless it was CutShort.
	Spent    int
	CutShort bool
}

// An Unfolding is one that has gone far enough to tell whether it is cut short, which may be all that is wanted of it.
type Unfolding struct {
	unfolder *unfolder
	start    *pattern
}

// Begin starts to make a grammar that accepts every sentence of the source. It accepts no other, and gives no wrong
// tree, but by the rules that are Approximate. Unfolding stops once the patterns of several items have about as many
// rules as they are allowed. Begin and Finish fail only if the context ends.
func (s *Source) Begin(ctx context.Context, allowance int) (*Unfolding, error) {
	u := &unfolder{
		Source:    s,
		byKey:     map[string]*pattern{},
		lexica:    map[string]*lexicalClasses{},
		allowance: allowance,
	}
	begun := &Unfolding{unfolder: u}
	err := u.within(ctx, func() {
		begun.start = u.addStart()
		for len(u.queue) > 0 && !u.isCutShort {
			u.runWave()
		}
	})
	return begun, err
}

// IsCutShort tells what Result.CutShort will. An unfolding with a smaller allowance is then cut short too.
func (begun *Unfolding) IsCutShort() bool { return begun.unfolder.isCutShort }

// Finish gives the grammar. It can be called only once.
func (begun *Unfolding) Finish(ctx context.Context) (*Result, error) {
	u := begun.unfolder
	var result *Result
	err := u.within(ctx, func() {
		for len(u.queue) > 0 {
			u.runWave()
		}
		result = &Result{Grammar: u.grammar(begun.start), Spent: u.spent, CutShort: u.isCutShort}
	})
	return result, err
}

// within does some work, until the context ends.
func (u *unfolder) within(ctx context.Context, work func()) error {
	return budget.Run(ctx, math.MaxInt/2, func(meter *budget.Meter) {
		u.meter = meter
		work()
	})
}

// addStart makes the start symbol, which derives each string of the start category, and its linref.
func (u *unfolder) addStart() *pattern {
	start := u.addPattern(nil, 0, 1)
	start.Name = "start"
	start.state = unfolded
	w := &ruleWriter{unfolder: u, head: start}
	for _, field := range u.Sentences {
		d := &draft{trees: 1, phrases: 1}
		vars := count(d.newVars(len(field.Features)), len(field.Features))
		d.body = []feature.Item{{To: field, Vars: vars, Trees: []int32{0}}}
		w.write(d)
	}
	if u.Linref != nil {
		w.writeLinref()
	}
	return start
}

// runWave does all the patterns of the least cost, and then those whose demand has grown meanwhile.
// Many users may widen the demand on a pattern in one wave, and its rules are then made again only once.
func (u *unfolder) runWave() {
	wave := u.queue[0].cost
	for len(u.queue) > 0 && u.queue[0].cost <= wave {
		p := heap.Pop(&u.queue).(entry).pattern
		if p.state == waiting {
			p.state = u.decide(p)
			u.writeRules(p)
		}
	}
	for i := 0; i < len(u.stale); i++ {
		u.writeRules(u.stale[i])
	}
	u.stale = u.stale[:0]
}

// decide tells whether a pattern is to be unfolded or to fall back.
func (u *unfolder) decide(p *pattern) state {
	switch {
	case p.isPlain():
		return unfolded
	case p.size > mostItems || len(p.Features) > mostFeatures:
		return fellBack
	case u.spent >= u.allowance:
		u.isCutShort = true
		return fellBack
	}
	return unfolded
}

// writeRules replaces the rules of a pattern by those that its present demand needs.
func (u *unfolder) writeRules(p *pattern) {
	before := len(p.Rules)
	p.Rules = nil
	p.isStale = false
	w := &ruleWriter{unfolder: u, head: p}
	w.writeAll()
	if !p.isPlain() {
		u.spent += len(p.Rules) - before
	}
}

// ask adds to the demand on a pattern, and queues it if that is new.
func (u *unfolder) ask(p *pattern, asked []demand, outside int) {
	if p.demand == nil {
		p.demand = append(make([]demand, 0, len(asked)), asked...)
		p.outside = outside
		heap.Push(&u.queue, entry{pattern: p, cost: outside + p.inside})
		return
	}
	if outside < p.outside {
		p.outside = outside
		if p.state == waiting {
			heap.Push(&u.queue, entry{pattern: p, cost: outside + p.inside})
		}
	}

	grew := false
	for i, old := range p.demand {
		wider := demand{values: old.values, isRead: old.isRead || asked[i].isRead}
		if asked[i].values == "" || !old.values.Covers(asked[i].values) {
			wider.values = unite(old.values, asked[i].values)
		}
		if wider != old {
			p.demand[i] = wider
			grew = true
		}
	}
	if grew && p.state != waiting && !p.isStale {
		p.isStale = true
		u.stale = append(u.stale, p)
	}
}

// costOf gives the cost of the shortest phrase of an item.
func (u *unfolder) costOf(item feature.Item) int {
	switch {
	case item.To == nil:
		return costOfWord * wordsOfToken(item)
	case u.isOpen(item.To):
		return costOfWord * u.facts[item.To.Index].words
	}
	return u.patternOf(item.To).inside
}

// grammar collects the patterns that the start reaches.
func (u *unfolder) grammar(start *pattern) *feature.Grammar {
	g := &feature.Grammar{Start: start.Nonterminal}
	for _, p := range u.patterns {
		g.Add(p.Nonterminal)
	}
	g.Narrow()
	g.DropIdleFeatures()
	g.Tidy()
	return g
}

// A queue has the waiting patterns, the one with the cheapest sentence first. A pattern is in it once more for each
// time that its cost has fallen.
type queue []entry

type entry struct {
	*pattern
	cost int
}

func (q queue) Len() int { return len(q) }

func (q queue) Less(i, j int) bool {
	if q[i].cost != q[j].cost {
		return q[i].cost < q[j].cost
	}
	return q[i].Index < q[j].Index
}

func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q *queue) Push(e any) { *q = append(*q, e.(entry)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
