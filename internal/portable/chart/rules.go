package chart

import "slices"

// This file has the deduction rules of Angelov 2009.

// predictStart is the rule PREDICT for the start of the input. A sentence is the linref of a phrase of the start
// category, or any one of its fields.
func (c *chart) predictStart(name string) {
	start := c.Categories[name]
	if start == nil {
		return
	}
	sentence := &goal{category: c.root, from: c.origin()}
	for _, number := range start.Cases {
		for _, linref := range c.Classes[number].Linrefs {
			// A default linref only repeats the first field, if there is one.
			if len(start.Fields) == 0 || !slices.Equal(c.Sequence(linref, 0), c.fieldOnly[:1]) {
				c.begin(sentence, c.newProduction(linref, passOn), 0)
			}
		}
		phrase := c.coercionFrom(number)
		for field := range int32(len(start.Fields)) {
			c.begin(sentence, phrase, field)
		}
	}
}

// begin starts an item for one field of a production.
func (c *chart) begin(g *goal, p *production, field int32) {
	c.look()
	it := item{goal: g, production: p, rest: c.formOf(p, field)}
	if !c.isBlocked(it, g.from) {
		c.schedule(it, g.from)
	}
}

// predict is the rule PREDICT: it starts an item for each production of a new goal's category.
func (c *chart) predict(g *goal) {
	// A fresh category may get more productions yet. The rule complete then predicts them for its goals.
	g.isPredicted = true
	if g.entry == nil {
		for _, p := range c.productionsOf(g.category) {
			c.begin(g, p, g.field)
		}
		return
	}

	// Any other category may be a whole lexicon. Only the productions that fit the lookahead are tried.
	all := c.predictionsOf(g.entry)
	c.predictWords(g, all)
	next := g.from.lookahead()
	for i := range all.byField {
		group := &all.byField[i]
		c.look()
		if !group.first.mayBeSilent && !next.admits(group.first.words) {
			continue
		}
		c.awaitGroup(g, group, c.entryGoal(group.first, g.from))
	}
	for _, p := range all.others {
		c.look()
		it := p.itemFor(g)
		if !c.isBlocked(it, g.from) {
			c.process(it, g.from)
		}
	}
}

func (c *chart) predictWords(g *goal, all *predictions) {
	if len(all.byWord) == 0 {
		return
	}
	for _, key := range g.from.lookahead().keys {
		for _, p := range all.withKey(key) {
			c.process(p.itemFor(g), g.from)
		}
	}
	for _, p := range all.byWord {
		// Completion may come to want less while this goes on.
		if !g.from.lookahead().isAll {
			return
		}
		c.process(p.itemFor(g), g.from)
	}
}

// scan is the rule SCAN: an item whose next symbol is the next token of the input moves past it.
func (c *chart) scan(it item, at *position) {
	c.schedule(it.advanced(), c.afterWord(at, c.Text.Words[it.rest[0].Index]))
}

// manyProductions is the number after which a fresh category puts off making its others. Tests lower it.
var manyProductions = 4

// complete is the rule COMPLETE: an item with no symbols left has met its goal. Its production joins the fresh
// category of all those that meet the goal up to this position.
func (c *chart) complete(g *goal, late lateProduction, at *position) {
	if g.category == c.root {
		c.completeSentence(c.copyOf(late), at)
		return
	}

	found := g.resultAt(at)
	if found == nil {
		if g.isDeep(at) && !g.isLink() && !c.mayFollow(g, at.lookahead()) {
			return
		}
		found = c.addResult(g, at)
	}
	if found == g.category {
		return // The result tells nothing new of the phrase: see categoryOfResult.
	}

	// If a category has many productions and no other field has been asked for, then most likely none will be.
	if found.goals == nil && len(found.productions) >= manyProductions {
		late.earlier = found.lastLate
		found.lastLate = c.lates.New()
		*found.lastLate = late
		return
	}
	p := c.copyOf(late)
	found.productions = c.members.Append(c.productionsOf(found), p)

	// Other fields of the category may have been predicted already, without this production.
	for _, other := range found.goals {
		if other.isPredicted {
			c.begin(other, p, other.field)
		}
	}
}

func (c *chart) completeSentence(p *production, at *position) {
	// A pre at the end of the sentence must have the form that it has before nothing.
	if !at.pre.allows("") {
		return
	}
	if at.proposal != nil {
		c.offer(at.proposal)
	}
	if c.isAtEnd(at) {
		c.root.productions = c.members.Append(c.root.productions, p)
	}
}

// resultAt gives the category of the goal's result that ends at a position, or nil.
func (g *goal) resultAt(to *position) *category {
	// The parser is at the position's offset, so only the last results can end there.
	for i := len(g.results) - 1; i >= 0; i-- {
		r := g.results[i]
		if r.to == to {
			return r.category
		}
		if r.to.offset != to.offset {
			break
		}
	}
	return nil
}

// addResult records that a goal is met up to a position, and combines the items that wait for it.
func (c *chart) addResult(g *goal, to *position) *category {
	c.meter.Spend(1)
	r := result{category: c.categoryOfResult(g, to), to: to}
	g.results = c.results.Append(g.results, r)
	if g.isDeep(to) && g.isLink() {
		c.combineAtTop(g, r)
		return r.category
	}
	for w := g.waiting; w != nil; w = w.next {
		c.combineAll(w, r)
	}
	return r.category
}

// categoryOfResult makes the fresh category for a new result. But if the field is empty, and the goal's category
// is already one of phrases in which it is, that category serves. To make another each time could go on for ever,
// since no input is used up.
func (c *chart) categoryOfResult(g *goal, to *position) *category {
	emptyFields := g.category.emptyFields
	if to.offset == g.from.offset {
		if slices.Contains(emptyFields, g.field) {
			return g.category
		}
		emptyFields = c.fields.Append(slices.Clip(emptyFields), g.field)
	}
	made := c.newFreshCategory(g.category.class)
	made.emptyFields = emptyFields
	return made
}

func (c *chart) combineAll(w *waiters, r result) {
	for _, p := range w.all() {
		c.combine(p.itemFor(w.goal), r)
	}
}

// combine is the rule COMBINE: an item that waits for a field moves past a result for it. The argument becomes the
// result's category, so its other fields must come from the same phrases.
func (c *chart) combine(it item, r result) {
	c.look()
	next := it.advanced()
	if c.isBlocked(next, r.to) {
		return
	}
	if len(next.rest) == 0 && r.to.proposal == nil {
		c.addTask(r.to.offset, task{item: it, at: r.to, found: r.category})
		return
	}
	next.production = c.withArgument(it.production, it.rest[0].Arg, r.category)
	c.schedule(next, r.to)
}
