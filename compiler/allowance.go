package compiler

// This file decides how far a grammar is unfolded. An allowance is a number of rules for the patterns.

const (
	// mostUnfoldedRules bounds an allowance, whatever Options.Unfold is.
	mostUnfoldedRules = 200_000

	// The time to write an output grows faster than its size. So if a grammar cannot be made exact, and the user has
	// not said how far to go, its grammar of words gains at most mostAddedByDefault rules. It gains none if the papers'
	// output has more than largestUnfoldedByDefault.
	mostAddedByDefault       = 10_000
	largestUnfoldedByDefault = 150_000
)

// fullAllowance is about what makes the feature grammar grow as far as Options.Unfold lets it.
func (c *conversions) fullAllowance() int {
	// The rules of the patterns take the place of some of the papers', so a grammar that may not grow still gets some.
	const leastShare = 0.25
	share := max(leastShare, c.options.unfold()-1)
	allowance := int(min(share*float64(c.paperRules()), mostUnfoldedRules))
	if c.options.Unfold == nil {
		return min(allowance, max(mostAddedByDefault, c.paperRules()))
	}
	return allowance
}

// chooseAllowance is firstAllowance for a format, or asInThePapers if the papers' output shows that to be the best.
func (c *conversions) chooseAllowance(row formatRow, papers func() (*attempt, error)) (int, error) {
	// A small grammar is tried whatever comes of the papers' conversion. The size is that of the unfolded grammar, but
	// where the papers' has well over as many rules, it is not worth finishing the unfolding to count.
	const (
		mostRulesOfSmall = 2000
		surelyLarge      = 5000
	)
	allowance := c.fullAllowance()
	isCutShort, err := c.isCutShort(allowance)
	if err != nil || !isCutShort {
		return allowance, err
	}

	if c.paperRules() > surelyLarge {
		isLeft, err := c.isLeftAsInThePapers(papers)
		if err != nil || isLeft {
			return asInThePapers, err
		}
	}
	allowance, err = c.firstAllowance(row.written)
	if err != nil {
		return 0, err
	}
	unfolded, err := c.unfolded(allowance)
	if err != nil || !unfolded.CutShort || unfolded.rules <= mostRulesOfSmall {
		return allowance, err
	}
	isLeft, err := c.isLeftAsInThePapers(papers)
	if isLeft {
		return asInThePapers, err
	}
	return allowance, err
}

// isLeftAsInThePapers tells that a large grammar which cannot be made exact is not worth unfolding. If a format refuses
// the papers' conversion, it would take much longer to refuse an unfolded one.
func (c *conversions) isLeftAsInThePapers(papers func() (*attempt, error)) (bool, error) {
	written, err := papers()
	if err != nil {
		return false, err
	}
	return written.isRefused() || c.options.Unfold == nil && written.size() > largestUnfoldedByDefault, nil
}

// firstAllowance is the full one, unless that is the default and leaves the grammar inexact.
func (c *conversions) firstAllowance(written bool) (int, error) {
	if c.source == nil {
		return asInThePapers, nil
	}
	allowance := c.fullAllowance()
	if c.options.Unfold != nil {
		return allowance, nil
	}
	full, err := c.unfolded(allowance)
	if err != nil || !full.CutShort {
		return allowance, err
	}
	papers, err := c.wordGrammar(asInThePapers, written)
	if err != nil {
		return 0, err
	}

	// Resolving the words multiplies the unfolded rules about as much as it does the papers'.
	room := mostAddedByDefault * c.paperRules() / max(1, papers.rules)
	excess := full.rules - c.paperRules() - room
	switch {
	case excess <= 0:
		return allowance, nil
	case excess >= full.Spent:
		return asInThePapers, nil
	}
	return min(allowance, full.Spent-excess), nil
}
