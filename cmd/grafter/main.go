// Command grafter checks and compiles Grammatical Framework grammars.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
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

func usage(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() { os.Exit(run()) }

func run() int {
	// Most runs end before they have allocated much. Memory that is never touched costs nothing, and
	// counting it as live puts the first collections off.
	ballast := make([]byte, 48<<20)
	defer runtime.KeepAlive(ballast)
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(150)
	}
	if limit := addressSpace(); limit > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit / 3) // The runtime reserves much more than it uses.
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal ends the process at once.
	s := &invocation{}
	command, err := s.rootCommand().ExecuteContextC(ctx)
	s.finish()
	if _, isUsage := errors.AsType[usageError](err); err != nil && (isUsage || !s.started) {
		fmt.Fprintf(os.Stderr, "grafter: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return statusUsage
	}
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		s.show(broken.Diagnostics)
		return statusFailed
	}
	switch {
	case err == nil:
		return statusOK
	case ctx.Err() != nil:
		return statusInterrupted
	case !errors.Is(err, errReported):
		fmt.Fprintf(os.Stderr, "grafter: %v\n", err)
	}
	return statusFailed
}

func (s *invocation) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "grafter",
		Short:         "Grafter checks and compiles Grammatical Framework grammars.",
		Version:       release.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return usage("name a command") },
		// Whatever fails before this is a matter of usage.
		PersistentPreRunE: func(*cobra.Command, []string) error { return s.start() },
	}
	root.SetVersionTemplate("grafter {{.Version}}\n")
	s.addFlags(root)
	root.AddCommand(s.checkCommand(), s.buildCommand(), s.watchCommand(), s.lspCommand(), s.linearizeCommand(), s.parseCommand(),
		s.generateCommand(), s.explainCommand(), s.depsCommand(), s.testCommand(), initCommand(), rglCommand(), s.versionCommand(), actionCommand())
	return root
}
