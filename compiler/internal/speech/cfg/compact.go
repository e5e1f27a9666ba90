package cfg

// A Rule is a nonterminal in extended Backus-Naur form.
type Rule struct {
	Head Symbol
	Body *Expr
}

// A compactor holds the state of one call of Compact. Its slices go by nonterminal.
type compactor struct {
	*Grammar
	table  exprTable
	bodies []*Expr
	uses   []int
}

// Compact gives the grammar in extended Backus-Naur form (section 4.1, "EBNF compaction"). The rules come
// in the order of their heads, so after Filter the start's is first.
//
// The productions of a nonterminal that have one meaning become one regular expression. Unlike the
// paper's groups, they may differ in nonterminals that the meaning does not use. Helpers with no meaning
// are then written out, if they are used once or are just an optional symbol.
func (g *Grammar) Compact() []Rule {
	c := &compactor{
		Grammar: g,
		table:   exprTable{meter: g.meter, known: map[string]*Expr{}, tokens: make([]*Expr, len(g.Tokens))},
		bodies:  make([]*Expr, len(g.Nonterminals)),
		uses:    make([]int, len(g.Nonterminals)),
	}
	for i, n := range g.Nonterminals {
		c.bodies[i] = c.unionOf(n.Productions)
		c.countUses(c.bodies[i], 1)
	}

	// An optional symbol is written out at every use, so the symbol in it is used as often.
	for i, body := range c.bodies {
		if body.isOptionalAtom() {
			c.countUses(body, c.uses[i])
		}
	}

	var rules []Rule
	for i, body := range c.bodies {
		if !c.isWrittenOut(Symbol(i)) {
			rules = append(rules, Rule{Head: Symbol(i), Body: c.writeOutHelpers(body)})
		}
	}
	return rules
}

// unionOf gives one expression for the productions of a nonterminal.
func (c *compactor) unionOf(productions []Production) *Expr {
	type group struct {
		meaning *Meaning
		bodies  [][]*Expr
	}
	var groups []group
	places := map[string]int{}
	union := Expr{Kind: Choice}
	for _, p := range productions {
		body, meaning := c.atomsOf(p)
		key := string(meaning.appendKey(nil))
		at, ok := places[key]

		// A weight belongs to a whole alternative, so weighted productions each stay alone.
		if !ok || c.Weighted {
			at = len(groups)
			places[key] = at
			groups = append(groups, group{meaning: meaning})
		}
		if meaning == nil && !c.Weighted && groups[at].bodies == nil {
			groups[at].bodies = make([][]*Expr, 0, len(productions)) // They are all in this group.
		}
		groups[at].bodies = append(groups[at].bodies, body)
		if c.Weighted {
			union.Weights = append(union.Weights, p.Weight)
		}
	}

	for _, group := range groups {
		e := c.table.smallestUnion(group.bodies)
		if group.meaning != nil {
			e = c.table.intern(Expr{Kind: Action, Parts: []*Expr{e}, Meaning: group.meaning})
		}
		union.Parts = append(union.Parts, e)
	}
	return c.table.intern(union)
}

// atomsOf gives a body as atoms, and its meaning in terms of their variables. Variables count only the
// symbols that are used, so productions that differ in their words alone get the same meaning.
func (c *compactor) atomsOf(p Production) ([]*Expr, *Meaning) {
	body := make([]*Expr, len(p.Body))
	variables := 0
	for at, s := range p.Body {
		if s.IsToken() && !p.Meaning.Uses(at) {
			body[at] = c.table.tokenAtom(s)
			continue
		}
		atom := Expr{Kind: Atom, Symbol: s}
		if p.Meaning.Uses(at) {
			variables++
			atom.Variable = variables
		}
		body[at] = c.table.intern(atom)
	}
	return body, p.Meaning.substitute(func(at int) *Meaning { return child(body[at].Variable) })
}

// countUses counts the nonterminals in an expression that is written some number of times.
func (c *compactor) countUses(e *Expr, times int) {
	if e.isNonterminal() {
		c.uses[e.Symbol] += times
	}
	for _, part := range e.Parts {
		c.countUses(part, times)
	}
}

// isWrittenOut tells whether a nonterminal's expression takes its place, so that it needs no rule.
func (c *compactor) isWrittenOut(s Symbol) bool {
	n := &c.Nonterminals[s]
	if s == c.Start || !n.Helper || haveMeanings(n.Productions) {
		return false
	}
	body := c.bodies[s]
	return c.uses[s] == 1 || body.isOptionalAtom() && body.Parts[0].Symbol != s
}

// writeOutHelpers gives an expression with no nonterminal that lacks a rule.
func (c *compactor) writeOutHelpers(e *Expr) *Expr {
	if e.isNonterminal() && c.isWrittenOut(e.Symbol) {
		return c.writeOutHelpers(c.bodies[e.Symbol])
	}
	if e.Parts == nil {
		return e
	}

	// A choice with weights must keep one part for each.
	mayFlatten := e.Kind == Sequence || e.Kind == Choice && e.Weights == nil
	rewritten := *e
	rewritten.Parts = make([]*Expr, 0, len(e.Parts))
	for _, part := range e.Parts {
		part = c.writeOutHelpers(part)
		if mayFlatten && part.Kind == e.Kind {
			rewritten.Parts = append(rewritten.Parts, part.Parts...)
		} else {
			rewritten.Parts = append(rewritten.Parts, part)
		}
	}
	return &rewritten
}
