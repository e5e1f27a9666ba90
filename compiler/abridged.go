package compiler

// This file refuses a speech format for a large lexicon before the rules of its words are made. It writes the format
// for a part of the grammar: all but the words, and a few of each kind of those. If the part is past a limit with each
// word counted for its whole kind, then so is the grammar.

import (
	"maps"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
)

// leastOmittedWords is the size of lexicon from which it pays to try a part first.
const leastOmittedWords = 10_000

// tryAbridged reports a format that is past a limit for the abridged grammar. Otherwise it gives the conversions of
// that grammar, or nil if there is no need of it.
func (t *target) tryAbridged(formats []Format) (c *conversions, isRefused bool, err error) {
	// Regulus keeps the features, and its limit grows with the grammar.
	formats = slices.DeleteFunc(slices.Clone(formats), func(f Format) bool { return f == Regulus })
	if len(formats) == 0 {
		return nil, false, nil
	}
	part := t.abridged(leastOmittedWords)
	if part == nil {
		return nil, false, nil
	}
	c, err = part.convert()
	if c == nil {
		t.report(part.found...)
		return nil, true, err
	}
	c.needsBothSpellings = needsBothSpellings(formats)

	for _, format := range formats {
		refusal, err := c.refusalOf(format.row())
		if refusal != nil || err != nil {
			t.report(refusal...)
			return nil, true, err
		}
	}
	return c, false, nil
}

// isRefusedUnoutlined tells that the papers' output is past a limit, where the abridged grammar shows that the whole
// cannot be made exact. So a lexicon that is only just too large is refused without being unfolded.
func (c *conversions) isRefusedUnoutlined(papers func() (*attempt, error)) (bool, error) {
	if c.part == nil || c.part.source == nil {
		return false, nil
	}
	isCutShort, err := c.part.isCutShort(mostAddedByDefault)
	if !isCutShort {
		return false, err
	}
	written, err := papers()
	return err == nil && written.limits() != nil, err
}

// abridged gives a target for the abridged grammar, or nil if the lexicon is small.
func (t *target) abridged(leastOmitted int) *target {
	abridgement := t.plan.Abridge(leastOmitted)
	if abridgement == nil {
		return nil
	}
	part := new(*t)
	part.abridgement = abridgement
	part.plan = abridgement.Plan
	part.found = nil
	part.prepared = map[recipe]*cfg.Grammar{}

	// Only its limits are reported, so it need not look for the rest.
	part.options.Severities = map[string]Severity{}
	maps.Copy(part.options.Severities, t.options.Severities)
	part.options.Severities[CodeOvergeneration] = Off
	part.options.Severities[CodeJSGFSize] = Off
	return part
}

// refusalOf gives the limits that a format is past, whichever conversion writeWithinBudget would take. It may give
// none.
func (c *conversions) refusalOf(row formatRow) ([]diag.Diagnostic, error) {
	papers, err := c.write(row, asInThePapers, false)
	if err != nil {
		return nil, err
	}
	if papers.limits() == nil || c.source == nil {
		return papers.limits(), nil
	}

	// An exact grammar may fit where the papers' does not.
	isCutShort, err := c.isCutShort(mostAddedByDefault)
	if err != nil || isCutShort {
		return papers.limits(), err
	}
	exact, err := c.write(row, mostAddedByDefault, false)
	if err != nil {
		return nil, err
	}
	return exact.limits(), nil
}
