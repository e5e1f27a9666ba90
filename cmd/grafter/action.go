package main

import (
	"errors"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/action"
)

// testFlag comes before the path of a Bazel test, and the arguments that it was given.
const testFlag = "--test"

// actionCommand is hidden because its arguments are private to the Bazel rules of the same release.
func actionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "action @PARAMS | --persistent_worker",
		Short:   "Run a hermetic action for the Bazel rules",
		Example: examples("grafter action check --module=HomeEng.gf --source=Home.gf"),
		Hidden:  true,
		// The flags that other commands share would let an action read undeclared files.
		DisableFlagParsing: true,
		RunE:               runAction,
	}
}

func runAction(command *cobra.Command, args []string) error {
	switch {
	case slices.Equal(args, []string{"--persistent_worker"}):
		return action.Serve(command.Context(), os.Stdin, os.Stdout)
	case slices.Equal(args, []string{"--help"}):
		return command.Help()
	case len(args) >= 2 && args[0] == testFlag:
		return actionOutcome(action.RunTest(command.Context(), args[1], args[2:], os.Stderr))
	}
	args, err := action.ExpandParams(args)
	if err != nil {
		return err
	}
	return actionOutcome(action.Run(command.Context(), args, os.Stderr))
}

// actionOutcome turns the error of an action into one that gives the right exit status.
func actionOutcome(err error) error {
	if _, ok := errors.AsType[action.UsageError](err); ok {
		return usageError{error: err}
	}
	if errors.Is(err, action.ErrFailed) {
		return errReported
	}
	return err
}
