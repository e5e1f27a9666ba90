package compiler

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/speech/automaton"
	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
	"github.com/grafter-gf/grafter/compiler/internal/speech/writer"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/budget"
)

// unlimited is the budget of work that has limits of its own, and needs a meter only to watch its context.
const unlimited = math.MaxInt / 2

// writeSpeech writes a grammar of words in a format for recognisers. It gives an output for each of the
// format's files, with the verdict so far brought up to date, or none if the grammar is past a limit.
func (t *target) writeSpeech(row formatRow, source *feature.Grammar, verdict Output) ([]Output, error) {
	format := string(row.name)
	if row.carries != nil {
		var found []diag.Diagnostic
		source, found = analysis.WithoutWords(t.plan, source, format, t.orUnused(source, row.carries))
		t.report(found...)
		verdict.Incomplete = verdict.Incomplete || found != nil
	}

	t.progress("writing " + format)(1)
	var files [][]byte
	err := budget.Run(t.ctx, unlimited, func(meter *budget.Meter) {
		g := t.contextFree(meter, row, source)
		if g.Size() == 0 {
			meter.Stop(errVoid)
		}
		files, verdict.Rules = t.writeContextFree(meter, row, g)

		// The regular approximation is exact unless some phrase has itself in its middle. The search for a sentence
		// that shows this comes last, since a refused output needs none.
		if (row.automaton != nil || t.options.Regular) && g.SelfEmbedding() != nil {
			verdict.Overgenerates = true
			t.reportApproximation(t.main.Name+row.extensions[0], g)
		}
	})
	if err != nil {
		return nil, t.reportRefusal(row, err)
	}

	outputs := make([]Output, len(files))
	for i, data := range files {
		outputs[i] = verdict
		outputs[i].Name = t.main.Name + row.extensions[i]
		outputs[i].Data = data
	}
	return outputs, nil
}

// reportRefusal makes a diagnostic of an error that tells of a limit. It gives any other error back.
func (t *target) reportRefusal(row formatRow, err error) error {
	if tooLarge, ok := errors.AsType[*cfg.TooLargeError](err); ok {
		t.report(analysis.TooLarge(t.plan, string(row.name), tooLarge))
		return nil
	}
	if !errors.Is(err, automaton.ErrTooLarge) {
		return err
	}
	advice := "use a context-free format or slf_sub"
	switch {
	case row.automaton == nil:
		advice = "leave out --regular"
	case row.name == SLFSub:
		advice = "use a context-free format"
	}
	t.report(diag.New(t.main.Site(), diag.Limit,
		"%s is refused: %v; %s, or give a narrower start category", row.name, err, advice))
	return nil
}

// A recipe is what tells one prepared context-free grammar of a target from another.
type recipe struct {
	source   *feature.Grammar
	meanings bool
}

// contextFree expands the features, and prepares the result for a recogniser. Formats that need the
// same grammar share the work, and each gets a copy.
func (t *target) contextFree(meter *budget.Meter, row formatRow, source *feature.Grammar) *cfg.Grammar {
	wantsTrees := row.trees == treesAlways && !t.options.Regular || row.trees == treesWithSISR && t.options.SISR
	key := recipe{source: source, meanings: wantsTrees}
	if t.prepared[key] == nil {
		options := cfg.Options{Meanings: wantsTrees}
		if !row.written { // GBNF has no weights.
			options.Probabilities = t.probabilities
		}
		if t.abridgement != nil {
			options.Copies = t.abridgement.Copies
		}
		g := cfg.Expand(t.ctx, meter, source, options)
		g.Normalize()
		g.Prepare()
		g.Normalize()
		if row.written {
			g.SpellPrepared()
		}
		t.prepared[key] = g
	}
	return t.prepared[key].Clone(meter)
}

// writeContextFree gives the content of each of a format's files, and the number of rules or arcs in them.
func (t *target) writeContextFree(meter *budget.Meter, row formatRow, g *cfg.Grammar) (files [][]byte, size int) {
	language := cmp.Or(t.options.Flags["language"], t.main.Flags["language"].Value)
	heading := writer.Heading{Name: t.main.Name, Comment: t.comment(), Language: language}
	if row.automaton != nil {
		return row.automaton(automaton.Approximate(meter, g), heading)
	}
	if t.options.Regular {
		g = automaton.Approximate(meter, g).RightLinear()
	} else if row.forPocketSphinx {
		t.reportEmbedding(g)
	}
	if row.forPocketSphinx {
		t.reportExpansion(g)
	}
	if row.noEmptyRules {
		g.RemoveAllEmpty()
		if g.Size() == 1 && len(g.Nonterminals[g.Start].Productions[0].Body) == 0 {
			t.report(diag.New(t.start().Site, diag.NoSentence,
				"the start category %s has no sentence but the empty one, which %s cannot hold",
				t.start().Value, row.name))
		}
	}
	size = g.Size()
	return [][]byte{row.contextFree(g, heading)}, size
}

// embeddingCategories names the categories that have themselves in the middle of a phrase.
func embeddingCategories(g *cfg.Grammar) []string {
	var names []string
	for _, s := range g.SelfEmbedding() {
		category, _, _ := strings.Cut(g.Nonterminals[s].Name, "_")
		names = append(names, category)
	}
	return names
}

func (t *target) reportEmbedding(g *cfg.Grammar) {
	names := embeddingCategories(g)
	if names == nil {
		return
	}
	t.report(diag.New(t.main.Site(), diag.Recursion,
		"the JSGF has recursion that is not at the end of a rule, through %s; PocketSphinx refuses or misreads "+
			"that, so give it a grammar built with -f fsg or --regular", listNames(names)))
}

// reportExpansion advises FSG if PocketSphinx would be slow to load a JSGF.
func (t *target) reportExpansion(g *cfg.Grammar) {
	const (
		manyStates  = 50_000 // PocketSphinx takes about 3 kB for each
		mostCounted = 1_000_000
	)
	if t.options.Severities[CodeJSGFSize] == Off {
		return
	}
	states := writer.SphinxStates(g, mostCounted)
	if states < manyStates {
		return
	}
	estimate := "about " + diag.Digits(states/1000*1000)
	if states > mostCounted {
		estimate = "more than " + diag.Digits(mostCounted)
	}
	t.report(diag.New(t.main.Site(), diag.JSGFSize,
		"PocketSphinx copies a rule at each use, and so would expand the JSGF to %s states; "+
			"for that recogniser prefer -f fsg, whose automaton is minimized", estimate))
}

// An automatonWriter gives the content of each of a format's files, and the number of arcs in them.
type automatonWriter func(*automaton.Network, writer.Heading) (files [][]byte, arcs int)

func writeSLF(network *automaton.Network, heading writer.Heading) ([][]byte, int) {
	flat := network.Flat()
	return [][]byte{writer.SLF(network, flat, heading)}, flat.Size()
}

func writeSubLattices(network *automaton.Network, heading writer.Heading) ([][]byte, int) {
	arcs := 0
	for _, s := range network.Order {
		arcs += network.Automata[s].Size()
	}
	return [][]byte{writer.SLF(network, nil, heading)}, arcs
}

func writeFST(network *automaton.Network, _ writer.Heading) ([][]byte, int) {
	flat := network.Flat()
	text, symbols := writer.FST(network, flat)
	return [][]byte{text, symbols}, flat.Size()
}

func writeFSG(network *automaton.Network, heading writer.Heading) ([][]byte, int) {
	flat := network.Flat()
	return [][]byte{writer.FSG(network, flat, heading)}, flat.Size()
}

func writeDot(network *automaton.Network, heading writer.Heading) ([][]byte, int) {
	flat := network.Flat()
	return [][]byte{writer.Dot(network, flat, heading)}, flat.Size()
}
