package chart

// This file tells whether the next token can follow a goal. A list that recurs to the right has a goal for each of its
// items, one inside the other, and each item could be the last of them all. To make all those results each time would
// cost the square of the length, though the next word mostly shows that the list goes on.

// deepGoal is the depth from which it pays to ask, and to look for chains. Tests lower it.
var deepGoal int32 = 64

// isDeep tells that a goal is that deep, and that at a position no more items can come to wait for it.
func (g *goal) isDeep(at *position) bool { return g.depth >= deepGoal && g.from.offset < at.offset }

type followKey struct {
	goal *goal
	next *lookahead
}

// mayContinue tells whether an item could read the next token, itself or by the items that wait for its goal.
// No more may come to wait for that, so the goal must be from an offset that is done.
func (c *chart) mayContinue(it item, next *lookahead) bool {
	found := c.outlookOf(it.production, it.rest, next)
	return found == open || found == wordless && c.mayFollow(it.goal, next)
}

// mayFollow tells the same of a goal that has been met.
func (c *chart) mayFollow(g *goal, next *lookahead) bool {
	if g.isLink() {
		g = topOf(g)
	}
	if g.before == next || g.notBefore == next {
		return g.before == next
	}
	key := followKey{goal: g, next: next}
	answer, isKnown := c.follows[key]
	if !isKnown {
		c.meter.Spend(1)
		answer = c.searchWaiting(g, next)
		c.follows[key] = answer
	}
	return answer
}

// A step is a goal that a search has come to, from one that it waits for.
type step struct {
	goal *goal
	from int // the place of that step; -1 in the first
}

// searchWaiting goes up through the goals of one offset, which may wait for each other in a cycle. Those of earlier
// offsets cannot lead back, so their answers can be asked for. That comes last, since it may go a long way.
//
// What it learns of other goals is kept in them, so that searches from each of a long chain do not go up all of it.
func (c *chart) searchWaiting(start *goal, next *lookahead) bool {
	c.searches++
	start.lastSearch = c.searches
	met := []step{{goal: start, from: -1}}
	var earlier []step
	succeed := func(place int) bool {
		for ; place >= 0; place = met[place].from {
			met[place].goal.before = next
		}
		return true
	}

	for place := 0; place < len(met); place++ {
		g := met[place].goal
		if g.before == next || g.category == c.root && (next == theEnd || next.isAll) {
			return succeed(place)
		}
		for w := g.waiting; w != nil; w = w.next {
			found := c.outlookAfterField(w, next)
			above := w.goal
			switch {
			case found == open:
				return succeed(place)
			case found == blocked, above.notBefore == next, above.lastSearch == c.searches:
			case above.from.offset < start.from.offset:
				above.lastSearch = c.searches
				earlier = append(earlier, step{goal: above, from: place})
			default:
				above.lastSearch = c.searches
				met = append(met, step{goal: above, from: place})
			}
		}
	}
	for _, s := range earlier {
		if c.mayFollow(s.goal, next) {
			return succeed(s.from)
		}
	}

	for _, s := range met {
		s.goal.notBefore = next
	}
	return false
}

// outlookAfterField gives the best outlook that some items have once the field that they wait for is found.
func (c *chart) outlookAfterField(w *waiters, next *lookahead) outlook {
	best := blocked
	for _, p := range w.all() {
		c.look()
		best = max(best, c.outlookOf(p.production, p.form[1:], next))
		if best == open {
			break
		}
	}
	return best
}
