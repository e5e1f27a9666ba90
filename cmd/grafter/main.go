// Command grafter checks and compiles Grammatical Framework grammars.
//
// This package has only flags, help and exit statuses. Each command has a file, and leaves its work to the package
// compiler and to those in internal. An invocation is one run of the program: the flags that all commands share, and
// the streams that they write to.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/release"
)

// The exit statuses.
const (
	statusOK          = 0
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// errReported ends a command whose errors have been shown already.
var errReported = errors.New("errors were reported")

// A usageError is a mistake in the command line.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error {
	return usageError{error: fmt.Errorf(format, args...)}
}

func main() {
	os.Exit(run())
}

// run gives the exit status. It is apart from main so that its deferred calls are made.
func run() int {
	ballast := tuneCollector()
	defer runtime.KeepAlive(ballast)

	// The first signal asks the command to stop. That ends the catching of signals, so a second ends the process.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	inv := &invocation{}
	root := inv.rootCommand()
	root.SetArgs(commandLine(os.Args[0], os.Args[1:]))
	command, err := root.ExecuteContextC(ctx)
	inv.finish()
	if err == nil {
		return statusOK
	}
	return inv.reportFailure(ctx, command, err)
}

// reportFailure shows the error that a command ended with, and gives the exit status for it.
func (inv *invocation) reportFailure(ctx context.Context, command *cobra.Command, err error) int {
	// Cobra's own errors, such as an unknown flag, have no type. They are those that come before the command starts.
	_, isUsage := errors.AsType[usageError](err)
	if isUsage || !inv.started {
		fmt.Fprintf(os.Stderr, "grafter: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return statusUsage
	}
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		inv.show(broken.Diagnostics)
		return statusFailed
	}
	if ctx.Err() != nil {
		return statusInterrupted
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintf(os.Stderr, "grafter: %v\n", err)
	}
	return statusFailed
}

func (inv *invocation) rootCommand() *cobra.Command {
	const summary = "Grafter checks and compiles Grammatical Framework grammars."
	root := &cobra.Command{
		Use:   "grafter",
		Short: summary,
		Long:  summary + "\n\n" + formatsHelp(),
		Example: examples(
			"# Make a small project, which the examples of the other commands use.",
			"grafter init",
			"grafter build",
			`grafter parse HomeEng.gf "are the lights on"`,
		),
		Version:           release.Version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(*cobra.Command, []string) error { return inv.start() },
		RunE:              func(*cobra.Command, []string) error { return usageErrorf("name a command") },
	}
	root.SetVersionTemplate("grafter {{.Version}}\n")
	inv.addSharedFlags(root)
	root.AddCommand(
		inv.checkCommand(),
		inv.buildCommand(),
		inv.watchCommand(),
		inv.lspCommand(),
		inv.linearizeCommand(),
		inv.parseCommand(),
		inv.completeCommand(),
		inv.generateCommand(),
		inv.explainCommand(),
		inv.depsCommand(),
		inv.testCommand(),
		inv.fmtCommand(),
		inv.serveCommand(),
		inv.shellCommand(),
		inv.gfCommand(),
		inv.versionCommand(),
		initCommand(),
		rglCommand(),
		actionCommand(),
	)
	addBuiltInCommands(root)
	return root
}
