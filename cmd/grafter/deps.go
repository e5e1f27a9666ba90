package main

import (
	"fmt"
	"iter"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/treebank"
)

func (s *invocation) depsCommand() *cobra.Command {
	var source treebank.Source
	var format, gold string
	var stats bool
	command := &cobra.Command{
		Use:   "deps FILE [TREE...]",
		Short: "Turn trees into dependency trees; with no TREE, one per line of standard input",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			sink, err := treebank.NewWriter(s.stdout, format)
			scorer := &treebank.Scorer{Out: s.stdout, JSON: s.json}
			switch {
			case err != nil:
				return usage("%w", err)
			case gold != "":
				file, err := os.Open(gold)
				if err != nil {
					return err
				}
				defer func() { _ = file.Close() }() // It is only read.
				scorer.CompareWith(gold, file)
				sink = scorer
			case stats:
				sink = scorer
			case s.json:
				sink = treebank.NewJSONWriter(s.stdout)
			}
			if source.Labeller, err = s.labeller(command, args[0]); err != nil {
				return err
			}
			return withInputs(args[1:], func(inputs iter.Seq[string]) error { return s.convert(command, source, inputs, sink) })
		},
	}
	flags := command.Flags()
	flags.StringVarP(&format, "format", "f", "conllu", "the `format`: "+strings.Join(treebank.Formats, ", "))
	flags.BoolVar(&source.IsText, "text", false, "take sentences in the place of trees, and use the first parse")
	flags.BoolVar(&source.Collapse, "collapse", false, "leave out the words that have no function of their own")
	flags.BoolVar(&source.Abstract, "abstract", false, "collapse, and show functions in the place of words")
	flags.BoolVar(&stats, "stats", false, "print the share of labelled edges in the place of trees")
	flags.StringVar(&gold, "gold", "", "print attachment scores against this CoNLL-U `file` in the place of trees")
	flags.StringVar(&s.flags.Probabilities, "probs", "", "with --text, choose the parse by this GF .probs `file`")
	return command
}

func (s *invocation) labeller(command *cobra.Command, file string) (*compiler.Labeller, error) {
	p, err := s.settings(command, []string{file})
	if err != nil {
		return nil, err
	}
	g, err := s.load(command, p.Options, file)
	if err != nil {
		return nil, err
	}
	labeller, err := g.Labeller(command.Context())
	if err != nil {
		return nil, err
	}
	if s.show(labeller.Warnings); p.Options.Fails(labeller.Warnings) {
		return nil, errReported
	}
	return labeller, nil
}

func (s *invocation) convert(command *cobra.Command, source treebank.Source, inputs iter.Seq[string], sink treebank.Sink) error {
	_, hasErrors := sink.(treebank.JSONWriter)
	faults := &faults{invocation: s, noun: "tree", quiet: hasErrors}
	if source.IsText {
		faults.noun = "sentence"
	}
	err := source.Convert(command.Context(), inputs, func(sentence treebank.Sentence, caughtUp bool) error {
		if faults.report(sentence.Line, sentence.Err); sentence.IsWordless() && !faults.quiet {
			fmt.Fprintf(os.Stderr, "grafter: %s %d has no words in this language, and is left out\n", faults.noun, sentence.Line)
		}
		if err := sink.Add(sentence); err != nil || !caughtUp {
			return err
		}
		return s.stdout.Flush()
	})
	if err == nil {
		err = sink.Close()
	}
	return faults.outcome(err)
}
