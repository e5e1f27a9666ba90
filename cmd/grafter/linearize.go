package main

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/answer"
)

func (s *invocation) grammar(command *cobra.Command, file string) (*compiler.Grammar, error) {
	p, err := s.settings(command, []string{file})
	if err != nil {
		return nil, err
	}
	return s.load(command, p.Options, file)
}

// load shows the one kind of warning that changes the words of an answer.
func (s *invocation) load(command *cobra.Command, options compiler.Options, file string) (*compiler.Grammar, error) {
	g, err := compiler.NewWorkspace().Snapshot().Grammar(command.Context(), options, file)
	if err == nil {
		s.show(slices.DeleteFunc(g.Warnings(), func(d compiler.Diagnostic) bool { return d.Code != "encoding" }))
	}
	return g, err
}

func (s *invocation) linearizeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "linearize FILE [TREE...]",
		Short: "Turn trees into text; with no TREE, one per line of standard input",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			g, err := s.grammar(command, args[0])
			if err != nil {
				return err
			}
			return withInputs(args[1:], func(trees iter.Seq[string]) error { return s.linearize(command, g, trees, answer.Text) })
		},
	}
}

func (s *invocation) linearize(command *cobra.Command, g *compiler.Grammar, trees iter.Seq[string], style answer.Style) error {
	if s.json {
		style = answer.JSON
	}
	ctx := command.Context()
	return s.answerEach(ctx, "tree", trees, func(tree string) answer.Line { return answer.Linearize(ctx, g, tree, style) })
}

func (s *invocation) generateCommand() *cobra.Command {
	var all bool
	var count, depth int
	var seed uint64
	command := &cobra.Command{
		Use:   "generate FILE",
		Short: "Print random trees, or all trees, each with its text",
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			const deepest = 1000
			given := command.Flags().Changed
			if count < 0 || depth < 1 || depth > deepest {
				return usage("-n must be at least 0, and --depth from 1 to %d", deepest)
			}
			g, err := s.grammar(command, args[0])
			if err != nil {
				return err
			}
			if !given("seed") {
				seed = rand.Uint64()
			}
			trees, err := g.RandomTrees(command.Context(), depth, seed)
			if all {
				trees, err = g.AllTrees(command.Context(), depth)
			}
			if err != nil {
				return err
			}
			if !all || given("number") {
				trees = first(count, trees)
			}
			return s.linearize(command, g, trees, answer.TreeAndText)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&all, "all", false, "print every tree up to the depth")
	flags.IntVarP(&count, "number", "n", 1, "how many trees; with --all, at most how many")
	flags.IntVar(&depth, "depth", 5, "greatest depth of a tree, where a leaf has depth 1")
	flags.Uint64Var(&seed, "seed", 0, "seed of the random choices (default a random one)")
	return command
}

func first(count int, items iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for item := range items {
			if count--; count < 0 || !yield(item) {
				return
			}
		}
	}
}
