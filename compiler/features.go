package compiler

// This file makes the feature grammars that Regulus and the speech formats are written from.

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/exact/unfold"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/speech/wordform"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// conversions are the feature grammars of a target. Each is made when a format first needs it.
type conversions struct {
	*target
	// source is nil if the papers' conversion is exact, or no unfolding is wanted.
	source       *unfold.Source
	needsOutline bool // the source is yet to be made
	// part is nil unless the lexicon is large, and the formats have been tried on the abridged grammar.
	part *conversions
	// byAllowance has the papers' conversion under asInThePapers.
	byAllowance map[int]*converted
	// begun has the unfoldings that are not finished, by their allowance.
	begun map[int]*unfold.Unfolding
	words map[wordsKey]*wordGrammar
	// needsBothSpellings tells that some formats take written words, and others spoken ones.
	needsBothSpellings bool
}

// converted is a feature grammar, with the count of its rules from before anything changed it in place.
type converted struct {
	*unfold.Result
	rules int
}

// asInThePapers stands for the allowance of the conversion that is not unfolded.
const asInThePapers = -1

type wordsKey struct {
	allowance int
	written   bool
}

// A wordGrammar is a feature grammar in which each pre is resolved, with what was found on the way there.
type wordGrammar struct {
	*feature.Grammar
	written bool
	rules   int
	losses  analysis.Losses
	found   []diag.Diagnostic
	// blamed are the functions whose rules may derive what the grammar does not.
	blamed []*concrete.Function
	// witness is looked for when it is first needed.
	witness *witness
}

// convert gives nil if the papers' conversion is past a limit.
func (t *target) convert() (*conversions, error) {
	c, err := t.convertAsInThePapers()
	if c == nil {
		return nil, err
	}
	if err := c.outline(); err != nil {
		return nil, err
	}
	return c, nil
}

// convertAsInThePapers is convert, but for the call of outline, which is dear for a large lexicon.
func (t *target) convertAsInThePapers() (*conversions, error) {
	g, err := t.plan.Convert(t.ctx, t.progress("making rules"))
	if tooLarge, ok := errors.AsType[*feature.TooLargeError](err); ok {
		t.report(diag.New(tooLarge.Function.Site(), diag.Limit, "%v", tooLarge))
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	c := &conversions{
		target:      t,
		byAllowance: map[int]*converted{asInThePapers: {Result: &unfold.Result{Grammar: g}, rules: g.RuleCount()}},
		begun:       map[int]*unfold.Unfolding{},
		words:       map[wordsKey]*wordGrammar{},
	}
	c.needsOutline = t.options.unfold() != 0 && g.Approximated() != nil
	return c, nil
}

// outline makes the source of the unfoldings, if there are to be any.
func (c *conversions) outline() error {
	if !c.needsOutline {
		return nil
	}
	c.needsOutline = false
	outlines, err := c.plan.Outline(c.ctx)
	if _, isTooLarge := errors.AsType[*feature.TooLargeError](err); isTooLarge {
		return nil // The papers' conversion is left, and its outputs say that they overgenerate.
	}
	if err != nil {
		return err
	}
	c.source = unfold.NewSource(outlines)
	return nil
}

// paperRules counts those of the conversion that is not unfolded.
func (c *conversions) paperRules() int { return c.byAllowance[asInThePapers].rules }

// isCutShort tells whether an allowance is too small for the unfolding to come to its end.
func (c *conversions) isCutShort(allowance int) (bool, error) {
	if finished := c.byAllowance[allowance]; finished != nil {
		return finished.CutShort, nil
	}
	begun, err := c.begin(allowance)
	return err == nil && begun.IsCutShort(), err
}

func (c *conversions) begin(allowance int) (*unfold.Unfolding, error) {
	if c.begun[allowance] == nil {
		c.progress("unfolding")(1)
		begun, err := c.source.Begin(c.ctx, allowance)
		if err != nil {
			return nil, err
		}
		c.begun[allowance] = begun
	}
	return c.begun[allowance], nil
}

// unfolded gives the feature grammar with an allowance of rules for its patterns.
func (c *conversions) unfolded(allowance int) (*converted, error) {
	if finished := c.byAllowance[allowance]; finished != nil {
		return finished, nil
	}
	begun, err := c.begin(allowance)
	if err != nil {
		return nil, err
	}
	delete(c.begun, allowance)
	result, err := begun.Finish(c.ctx)
	if err != nil {
		return nil, err
	}
	c.byAllowance[allowance] = &converted{Result: result, rules: result.RuleCount()}
	return c.byAllowance[allowance], nil
}

// wordGrammar gives a feature grammar as one of words, as they are written or as they are spoken.
func (c *conversions) wordGrammar(allowance int, written bool) (*wordGrammar, error) {
	key := wordsKey{allowance: allowance, written: written}
	if c.words[key] != nil {
		return c.words[key], nil
	}
	source, err := c.unfolded(allowance)
	if err != nil {
		return nil, err
	}
	// Resolving the words changes a grammar in place.
	g := &wordGrammar{Grammar: source.Grammar, written: written}
	if c.needsBothSpellings {
		g.Grammar = g.Clone()
	}
	g.found, err = c.setAside(func() error { return c.resolveWords(g) })
	if err != nil {
		return nil, err
	}
	g.rules = g.RuleCount()
	g.blamed = g.Approximated()
	c.words[key] = g
	return g, nil
}

func (t *target) resolveWords(g *wordGrammar) error {
	var unjoined []*concrete.Function
	options := wordform.Options{KeepCase: t.options.KeepCase, KeepPunctuation: t.options.KeepPunctuation}
	switch {
	case g.written:
		wordform.PrepareWritten(g.Grammar)
	case t.abridgement != nil:
		unjoined = wordform.PrepareApart(g.Grammar, options)
	default:
		t.progress("resolving words")(1)
		var err error
		unjoined, err = wordform.Prepare(t.ctx, g.Grammar, options)
		if err != nil {
			return err
		}
		t.checkDictionary(g.Grammar)
	}
	g.losses = analysis.LossesOf(t.plan, unjoined)
	t.report(g.losses.Diagnostics...)
	return nil
}

// setAside gives what some work reports, and keeps it from the target, since the work may be thrown away.
func (t *target) setAside(work func() error) ([]diag.Diagnostic, error) {
	before := t.found
	t.found = nil
	err := work()
	found := t.found
	t.found = before
	return found, err
}

// comment gives the first line of an output.
func (t *target) comment() string {
	from := filepath.Base(t.main.Syntax.File.Path)
	if t.compiled != nil {
		from = t.main.Name + " in " + filepath.Base(t.compiledPath)
	}
	return fmt.Sprintf("Generated by Grafter from %s, with the start category %s.", from, t.start().Value)
}

// listNames writes the first few of some names for a message, in order and each once.
func listNames(names []string) string {
	const mostShown = 4
	sorted := slices.Sorted(slices.Values(names))
	return diag.List(slices.Compact(sorted), mostShown)
}
