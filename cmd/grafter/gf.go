package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/action"
	"github.com/grafter-gf/grafter/internal/gfcommand"
	"github.com/grafter-gf/grafter/internal/project"
)

// commandLine gives the arguments of the root command. An executable that is called gf acts as grafter gf, and
// one that has the name of a Bazel test runs that test.
func commandLine(program string, arguments []string) []string {
	name := strings.ToLower(filepath.Base(program))
	if name == "gf" || name == "gf.exe" {
		return append([]string{"gf"}, arguments...)
	}
	if action.IsTest(program) {
		return append([]string{"action", testFlag, program}, arguments...)
	}
	return arguments
}

func (inv *invocation) gfCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "gf [ARGUMENT...]",
		Short: "Take GF's own command line, as the executable does when it is called gf",
		Example: examples(
			"# Write Home.pgf and Home.hs.",
			"grafter gf -make -f haskell HomeEng.gf",
		),
		DisableFlagParsing: true,
		RunE:               inv.standInForGF,
	}
	command.SetHelpFunc(func(command *cobra.Command, _ []string) {
		fmt.Fprintf(command.OutOrStdout(), "%s\nExamples:\n%s\n", gfcommand.Help(), command.Example)
	})
	return command
}

func (inv *invocation) standInForGF(command *cobra.Command, arguments []string) error {
	// GF knows no grafter.toml, and its status for wrong usage is that of any other failure.
	request, err := gfcommand.Read(arguments, project.Default().Options)
	if err != nil {
		return fmt.Errorf("%w\nRun 'grafter gf --help' for usage", err)
	}
	console := gfcommand.Console{Input: os.Stdin, Output: os.Stdout, Errors: os.Stderr, Report: inv.show}
	err = request.Run(command.Context(), console)
	if errors.Is(err, gfcommand.ErrReported) {
		return errReported
	}
	return err
}
