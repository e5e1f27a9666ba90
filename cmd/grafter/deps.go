package main

import (
	"context"
	"fmt"
	"iter"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/treebank"
)

type depsFlags struct {
	source   treebank.Source
	format   string
	goldFile string
	stats    bool
}

func (inv *invocation) depsCommand() *cobra.Command {
	var own depsFlags
	command := &cobra.Command{
		Use:   "deps FILE [TREE...]",
		Short: "Turn trees into dependency trees; with no TREE, one per line of standard input",
		Example: examples(
			`grafter deps HomeEng.gf "Ask Lights On"`,
			"# Universal Dependencies 2, for a grammar that uses the library.",
			`grafter deps --ud2 HomeEng.gf "Ask Lights On"`,
			"# Draw the dependency tree of a sentence.",
			`grafter deps --text -f svg HomeEng.gf "turn on the radio" > radio.svg`,
		),
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return inv.deps(command, own, args[0], args[1:]) },
	}
	flags := command.Flags()
	flags.StringVarP(&own.format, "format", "f", "conllu", "the `format`: "+strings.Join(treebank.Formats, ", "))
	flags.BoolVar(&inv.flags.UD2, "ud2", false,
		"use the built-in Universal Dependencies 2 labels and features, after any --labels")
	flags.BoolVar(&own.source.IsText, "text", false, "take sentences in the place of trees, and use the first parse")
	flags.BoolVar(&own.source.Collapse, "collapse", false, "leave out the words that have no function of their own")
	flags.BoolVar(&own.source.Abstract, "abstract", false, "collapse, and show functions in the place of words")
	flags.BoolVar(&own.stats, "stats", false,
		"print the share of labelled edges, and the functions that leave most unlabelled, in the place of trees")
	flags.StringVar(&own.goldFile, "gold", "",
		"print attachment scores against this CoNLL-U `file` in the place of trees")
	flags.StringVar(&inv.flags.Probabilities, "probs", "", "with --text, choose the parse by this GF .probs `file`")
	setCompletion(command, "format", cobra.FixedCompletions(treebank.Formats, cobra.ShellCompDirectiveNoFileComp))
	inv.addLanguageFlag(command, oneLanguage)
	return command
}

func (inv *invocation) deps(command *cobra.Command, own depsFlags, file string, args []string) error {
	// A wrong --format is refused even when another flag takes its place.
	sink, err := treebank.NewWriter(inv.stdout, own.format)
	if err != nil {
		return usageError{error: err}
	}
	switch {
	case own.goldFile != "":
		gold, err := os.Open(own.goldFile)
		if err != nil {
			return err
		}
		defer gold.Close()
		scorer := inv.newScorer(own)
		scorer.CompareWith(own.goldFile, gold)
		sink = scorer
	case own.stats:
		sink = inv.newScorer(own)
	case inv.json:
		sink = treebank.NewJSONWriter(inv.stdout)
	}

	own.source.Labeller, err = inv.loadLabeller(command, file)
	if err != nil {
		return err
	}
	return withInputs(args, func(inputs iter.Seq[string]) error {
		return inv.convertEach(command.Context(), own.source, inputs, sink)
	})
}

func (inv *invocation) newScorer(own depsFlags) *treebank.Scorer {
	scorer := &treebank.Scorer{Out: inv.stdout, JSON: inv.json}
	// Programs read the output of --stats line by line, so without --ud2 the details are only a note.
	if own.stats && inv.flags.UD2 {
		scorer.WithDetails = true
	} else if own.stats {
		scorer.Notes = afterOutput{inv}
	}
	return scorer
}

// afterOutput writes to standard error, after all that was written to standard output.
type afterOutput struct{ *invocation }

func (a afterOutput) Write(text []byte) (int, error) {
	if err := a.stdout.Flush(); err != nil {
		return 0, err
	}
	return os.Stderr.Write(text)
}

// loadLabeller reads a concrete module and its label files, and shows the warnings about the labels.
func (inv *invocation) loadLabeller(command *cobra.Command, file string) (*compiler.Labeller, error) {
	g, options, err := inv.loadGrammar(command, file)
	if err != nil {
		return nil, err
	}
	labeller, err := g.Labeller(command.Context())
	if err != nil {
		return nil, err
	}
	inv.show(labeller.Warnings)
	if options.Fails(labeller.Warnings) {
		return nil, errReported
	}
	return labeller, nil
}

// convertEach gives a sink the dependency tree of every input.
func (inv *invocation) convertEach(
	ctx context.Context,
	source treebank.Source,
	inputs iter.Seq[string],
	sink treebank.Sink,
) error {
	noun := "tree"
	if source.IsText {
		noun = "sentence"
	}
	_, sinkShowsErrors := sink.(treebank.JSONWriter)
	failures := inv.newFailureLog(noun, sinkShowsErrors)

	err := source.Convert(ctx, inputs, func(sentence treebank.Sentence, caughtUp bool) error {
		failures.add(sentence.Line, sentence.Err)
		if sentence.IsWordless() && !sinkShowsErrors {
			fmt.Fprintf(os.Stderr, "grafter: %s %d has no words in this language, and is left out\n",
				noun, sentence.Line)
		}
		if err := sink.Add(sentence); err != nil {
			return err
		}
		if caughtUp {
			return inv.stdout.Flush()
		}
		return nil
	})
	// Scores and pictures are written on closing, and after an error they would be of only some of the inputs.
	if err == nil {
		err = sink.Close()
	}
	return failures.finish(err)
}
