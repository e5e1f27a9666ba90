package main

import (
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/lsp"
)

func (s *invocation) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server on standard input and output",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return lsp.Serve(command.Context(), os.Stdin, os.Stdout, lsp.Options{Paths: slices.Clone(s.flags.Paths), RGL: s.flags.RGL})
		},
	}
	command.Flags().Bool("stdio", true, "accepted for the clients that always pass it")
	return command
}
