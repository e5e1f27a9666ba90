package main

import (
	"iter"
	"os"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/answer"
	"github.com/grafter-gf/grafter/internal/terminal"
)

func (s *invocation) parseCommand() *cobra.Command {
	var limit int
	command := &cobra.Command{
		Use:   "parse FILE [SENTENCE...]",
		Short: "Turn text into trees; with no SENTENCE, one per line of standard input",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if limit < 1 {
				return usage("--limit must be at least 1")
			}
			g, err := s.grammar(command, args[0])
			if err != nil {
				return err
			}
			ctx, style := command.Context(), answer.Text
			if s.json {
				style = answer.JSON
			} else if terminal.IsTerminal(os.Stdout) {
				style = answer.Lines
			}
			return withInputs(args[1:], func(sentences iter.Seq[string]) error {
				return s.answerEach(ctx, "sentence", sentences, func(sentence string) answer.Line { return answer.Parse(ctx, g, sentence, limit, style) })
			})
		},
	}
	command.Flags().IntVar(&limit, "limit", 1000, "most trees for one sentence")
	command.Flags().StringVar(&s.flags.Probabilities, "probs", "", "order the trees by this GF .probs `file`")
	return command
}
