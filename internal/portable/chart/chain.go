package chart

// This file skips the results of a chain of goals, as Joop Leo does for context-free grammars in "A general
// context-free parsing algorithm running in linear time on every LR(k) grammar without using lookahead", Theoretical
// Computer Science 82, 1991.
//
// A goal is a link if only one item waits for it, and has nothing left after it. To meet a link is to meet the goal of
// that item too, and so on up a chain. Only the result at the top can lead to anything else, and it mostly does not.
// So the categories below it are made only once its productions are asked for.

// A chain is what a fresh category lacks until then.
type chain struct {
	bottom   *goal
	category *category // that of the bottom's result
}

// isLink may be asked only of a goal from an offset that is done.
func (g *goal) isLink() bool {
	return g.waiting != nil && g.waiting.next == nil && len(g.waiting.all()) == 1 && len(g.onlyWaiter().rest) == 1
}

func (g *goal) onlyWaiter() item { return g.waiting.all()[0].itemFor(g.waiting.goal) }

// topOf gives the highest link of the chain that starts at a link.
func topOf(link *goal) *goal {
	top := link
	for top.top == nil && top.waiting.goal.isLink() {
		top = top.waiting.goal
	}
	if top.top != nil {
		top = top.top
	}
	for g := link; g.top == nil; g = g.waiting.goal {
		g.top = top
		if g == top {
			break
		}
	}
	return top
}

// combineAtTop does for a result of a link what combine and complete would do all the way up its chain.
func (c *chart) combineAtTop(link *goal, r result) {
	top := topOf(link)
	if top != link {
		below := &chain{bottom: link, category: r.category}
		r.category = c.categoryOfResult(top, r.to)
		r.category.chain = below
	}
	c.combine(top.onlyWaiter(), r)
}

// productionsOf gives those of any category, and first makes the ones that were skipped.
func (c *chart) productionsOf(of *category) []*production {
	if of.lastLate != nil {
		c.makeLateProductions(of)
	}
	if of.chain == nil {
		return of.productions
	}
	link, below := of.chain.bottom, of.chain.category
	for top := link.top; link != top; {
		c.meter.Spend(1)
		it := link.onlyWaiter()
		link = it.goal
		above := of
		if link != top {
			above = c.newFreshCategory(link.category.class)
			above.emptyFields = link.category.emptyFields
		}
		above.productions = c.members.Append(nil, c.withArgument(it.production, it.rest[0].Arg, below))
		below = above
	}
	of.chain = nil
	return of.productions
}
