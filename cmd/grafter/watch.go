package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/output"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/rebuild"
	"github.com/grafter-gf/grafter/internal/terminal"
	"github.com/grafter-gf/grafter/watcher"
)

func (s *invocation) watchCommand() *cobra.Command {
	var poll time.Duration
	command := &cobra.Command{Use: "watch [FILE...] [-- COMMAND...]", Short: "Build, and again after every change; run COMMAND after each good build"}
	settings := s.buildFlags(command)
	command.Flags().DurationVar(&poll, "poll", 0, "look for changes at this `interval`, for mounts that send no events")
	command.Flags().Lookup("poll").NoOptDefVal = watcher.DefaultPoll.String()
	command.RunE = func(_ *cobra.Command, files []string) error {
		w := &watchReporter{invocation: s}
		if dash := command.ArgsLenAtDash(); dash >= 0 {
			files, w.hook = files[:dash], files[dash:]
		}
		if command.Flags().Changed("poll") && poll < time.Millisecond {
			return usage("--poll must be at least 1ms")
		}
		if _, err := settings(files); err != nil {
			return err
		}
		ctx, stop := context.WithCancelCause(command.Context())
		defer stop(nil)
		w.stop = stop
		loop := rebuild.Loop{
			Settings: func() (*project.Project, error) { return settings(files) },
			Home:     homeOf(files),
			Watcher:  watcher.New(watcher.Options{Poll: poll, Notice: w.notice}),
			Done:     w.done,
		}
		defer loop.Watcher.Close()
		if loop.Run(ctx); command.Context().Err() != nil { // An interrupt is the way to end it.
			return nil
		}
		return context.Cause(ctx)
	}
	return command
}

// A watchReporter tells what each round did, and runs the user's command.
type watchReporter struct {
	*invocation
	hook []string
	stop context.CancelCauseFunc
	mu   sync.Mutex
}

func (w *watchReporter) emit(event string, fields map[string]any) {
	w.mu.Lock()
	defer w.mu.Unlock()
	fields["event"] = event
	if err := errors.Join(w.encode(fields), w.stdout.Flush()); err != nil {
		w.stop(err)
	}
}

func (w *watchReporter) notice(message string) {
	if w.json {
		w.emit("notice", map[string]any{"message": message})
	} else {
		fmt.Fprintf(os.Stderr, "grafter: %s\n", terminal.Printable(message))
	}
}

func (w *watchReporter) done(ctx context.Context, r rebuild.Round) {
	if w.json {
		w.emit("build", roundFields(r))
	} else {
		if terminal.IsTerminal(os.Stderr) && r.Changed != nil {
			fmt.Fprintln(os.Stderr)
		}
		w.show(r.Diagnostics)
		for _, err := range r.Errors {
			w.notice(err.Error())
		}
		fmt.Fprintln(os.Stderr, terminal.Printable(roundLine(r)))
	}
	if len(w.hook) > 0 && r.Failed == nil && r.Errors == nil {
		w.runHook(ctx)
	}
}

// runHook interrupts the command at the next change, so it may be a server that is to be restarted.
func (w *watchReporter) runHook(ctx context.Context) {
	hook := exec.CommandContext(ctx, w.hook[0], w.hook[1:]...)
	hook.Stdout, hook.Stderr, hook.WaitDelay = os.Stdout, os.Stderr, 2*time.Second
	if runtime.GOOS != "windows" {
		hook.Cancel = func() error { return hook.Process.Signal(os.Interrupt) }
	}
	if w.json {
		hook.Stdout = os.Stderr
	}
	switch err := hook.Run(); {
	case ctx.Err() != nil:
	case w.json && hook.ProcessState != nil:
		w.emit("command", map[string]any{"status": hook.ProcessState.ExitCode()})
	case err != nil:
		w.notice(fmt.Sprintf("%s: %v", w.hook[0], err))
	}
}

func shortPaths(paths []string, shorten func(string) string) []string {
	short := make([]string, len(paths))
	for i, path := range paths {
		short[i] = shorten(path)
	}
	return short
}

func roundFields(r rebuild.Round) map[string]any {
	outputs, messages := []map[string]any{}, []string{}
	for _, o := range r.Outputs {
		outputs = append(outputs, map[string]any{"file": terminal.Relative(o.Path), "written": o.Written, "rules": o.Rules, "rulesBefore": o.RulesBefore})
	}
	for _, err := range r.Errors {
		messages = append(messages, err.Error())
	}
	return map[string]any{"changed": shortPaths(r.Changed, terminal.Relative), "failed": shortPaths(r.Failed, terminal.Relative),
		"outputs": outputs, "errors": messages, "diagnostics": relative(r.Diagnostics), "milliseconds": r.Time.Milliseconds()}
}

func roundLine(r rebuild.Round) string {
	const mostNamed = 3
	cause, results := "started", []string(nil)
	if len(r.Changed) > mostNamed {
		cause = fmt.Sprintf("%d files changed", len(r.Changed))
	} else if r.Changed != nil {
		cause = strings.Join(shortPaths(r.Changed, filepath.Base), ", ") + " changed"
	}
	for _, o := range r.Outputs {
		switch {
		case !o.Written:
			results = append(results, o.Name+" is the same")
		case o.RulesBefore == nil:
			results = append(results, fmt.Sprintf("wrote %s (%s)", o.Name, output.Size(o.Output)))
		default:
			results = append(results, fmt.Sprintf("wrote %s (%s, %+d)", o.Name, output.Size(o.Output), o.Rules-*o.RulesBefore))
		}
	}
	if r.Failed != nil {
		results = append(results, strings.Join(shortPaths(r.Failed, filepath.Base), ", ")+" failed, and old outputs stay")
	} else if results == nil {
		results = []string{"nothing was built"}
	}
	return fmt.Sprintf("%s %s: %s; %d ms", time.Now().Format(time.TimeOnly), cause, strings.Join(results, "; "), r.Time.Milliseconds())
}
