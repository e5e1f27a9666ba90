package compiler

// This file writes each format from the most exact grammar that keeps it within Options.Unfold.

import (
	"errors"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
)

// An attempt is a format that has been written from one grammar.
type attempt struct {
	grammar *wordGrammar
	outputs []Output // none if it was refused
	found   []diag.Diagnostic
	// isVoid tells that the grammar has no sentence. Less unfolding could add only false ones.
	isVoid bool
}

func (a *attempt) isRefused() bool { return len(a.outputs) == 0 || diag.HasErrors(a.found) }

// limits gives the diagnostics of the limits that it is past, or nil.
func (a *attempt) limits() []diag.Diagnostic {
	var limits []diag.Diagnostic
	for _, d := range a.found {
		if d.Code == diag.Limit {
			limits = append(limits, d)
		}
	}
	return limits
}

func (a *attempt) size() float64 { return float64(a.outputs[0].Rules) }

// buildFromFeatures writes the formats that are made from the feature grammar.
func (t *target) buildFromFeatures(formats []Format) ([]Output, error) {
	if len(formats) == 0 {
		return nil, nil
	}
	part, isRefused, err := t.tryAbridged(formats)
	if isRefused {
		return nil, err
	}
	c, err := t.convertAsInThePapers()
	if c == nil {
		return nil, err
	}
	c.part = part
	c.needsBothSpellings = needsBothSpellings(formats)

	var outputs []Output
	for i, format := range formats {
		best, err := c.writeWithinBudget(format.row(), i == len(formats)-1)
		if err != nil {
			return nil, err
		}
		t.report(best.grammar.found...)
		t.report(best.found...)
		if best.limits() != nil {
			return nil, nil // The build has failed, and each further format might take as long to refuse.
		}
		if !best.isRefused() {
			if err := t.reportOvergeneration(best.grammar, best.outputs[0].Name); err != nil {
				return nil, err
			}
		}
		outputs = append(outputs, best.outputs...)
	}
	return outputs, nil
}

func needsBothSpellings(formats []Format) bool {
	return slices.ContainsFunc(formats, func(f Format) bool { return f.row().written != formats[0].row().written })
}

// writeWithinBudget writes a format from the most exact grammar that is not too large.
func (c *conversions) writeWithinBudget(row formatRow, isLastFormat bool) (*attempt, error) {
	papers := sync.OnceValues(func() (*attempt, error) { return c.write(row, asInThePapers, false) })
	isRefused, err := c.isRefusedUnoutlined(papers)
	if err != nil {
		return nil, err
	}
	if isRefused {
		return papers()
	}
	if err := c.outline(); err != nil {
		return nil, err
	}
	if c.source == nil {
		return c.write(row, asInThePapers, isLastFormat)
	}

	allowance, err := c.chooseAllowance(row, papers)
	if err != nil {
		return nil, err
	}
	if allowance == asInThePapers {
		return papers()
	}

	tried, err := c.write(row, allowance, isLastFormat)
	if err != nil || tried.isVoid {
		return tried, err
	}
	// Most applications are exact for far less than the default allows, and that is plain with nothing to compare.
	if c.options.Unfold == nil && !tried.isRefused() && tried.size() <= DefaultUnfold*float64(c.paperRules()) {
		return tried, nil
	}
	plain, err := papers()
	if err != nil || plain.isRefused() {
		return tried, err
	}
	return c.retryUntilSmall(row, tried, allowance, plain)
}

// retryUntilSmall tries less and less unfolding until the output is within Options.Unfold times that of the papers.
//
// How many rules of a format come of a rule with features is known only once the format is written. So the first
// allowance is a guess, and each miss tells how to correct it.
func (c *conversions) retryUntilSmall(row formatRow, tried *attempt, allowance int, papers *attempt) (*attempt, error) {
	const mostRetries = 3
	limit := c.options.unfold() * papers.size()
	for retries := 0; tried.isRefused() || tried.size() > limit; retries++ {
		if retries == mostRetries || allowance == 0 {
			return papers, nil
		}
		share := 0.25
		if !tried.isRefused() {
			// The growth is taken to be in proportion to the allowance, with a margin.
			share = 0.8 * (limit - papers.size()) / (tried.size() - papers.size())
		}
		allowance = int(share * float64(min(allowance, c.byAllowance[allowance].Spent)))
		var err error
		tried, err = c.write(row, allowance, false)
		if err != nil {
			return nil, err
		}
	}
	return tried, nil
}

// write writes a format from the grammar with one allowance.
func (c *conversions) write(row formatRow, allowance int, isLastFormat bool) (*attempt, error) {
	g, err := c.wordGrammar(allowance, row.written)
	if err != nil {
		return nil, err
	}
	verdict := Output{
		Format:        row.name,
		Overgenerates: g.Overgenerates || g.losses.Overgenerates || g.blamed != nil,
		Incomplete:    g.losses.Incomplete,
	}

	a := &attempt{grammar: g}
	a.found, err = c.setAside(func() (err error) {
		if row.name != Regulus {
			a.outputs, err = c.writeSpeech(row, g.Grammar, verdict)
			return err
		}
		if err := c.requireSentence(g.Grammar); err != nil {
			return err
		}
		if isLastFormat && g.blamed == nil {
			// Nothing else needs the grammar, and the copy of a large lexicon is dear.
			a.outputs, err = c.writeRegulus(g.Grammar, verdict)
		} else {
			a.outputs, err = c.writeRegulus(g.Clone(), verdict)
		}
		return err
	})
	if errors.Is(err, errVoid) {
		a.isVoid = true
		d, err := analysis.NoSentence(c.ctx, c.plan.Grammar, c.start(), slices.Concat(c.found, g.found, a.found))
		a.found = append(a.found, d)
		return a, err
	}
	return a, err
}
