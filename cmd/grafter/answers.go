package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/answer"
	"github.com/grafter-gf/grafter/internal/lines"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// withInputs works on the arguments, or with none on the lines of standard input.
func withInputs(args []string, work func(iter.Seq[string]) error) error {
	if len(args) > 0 {
		return work(slices.Values(args))
	}
	readErrors := make(chan error, 1)
	err := work(func(yield func(string) bool) {
		scanner := lines.NewScanner(os.Stdin)
		lines.Each(scanner)(yield)
		readErrors <- scanner.Err()
	})
	if err == nil || errors.Is(err, errReported) {
		if readErr := <-readErrors; readErr != nil {
			return fmt.Errorf("cannot read standard input, where a line may have %d MiB: %w", lines.MaxLength>>20, readErr)
		}
	}
	return err
}

// faults reports the inputs that fail, and shows each fault of the grammar once.
type faults struct {
	*invocation
	noun  string
	quiet bool                       // the answers have the errors
	shown map[compiler.Location]bool // nil until an input fails
}

func (f *faults) report(line int, err error) {
	if err == nil {
		return
	} else if f.shown == nil {
		f.shown = map[compiler.Location]bool{}
	}
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		f.show(slices.DeleteFunc(slices.Clone(broken.Diagnostics), func(d compiler.Diagnostic) bool {
			defer func() { f.shown[d.Location] = true }()
			return f.shown[d.Location]
		}))
	} else if !f.quiet {
		fmt.Fprintf(os.Stderr, "grafter: %s %d: %s\n", f.noun, line, terminal.Printable(err.Error()))
	}
}

// outcome flushes the answers, and gives the error that the command ends with.
func (f *faults) outcome(err error) error {
	if flushErr := f.stdout.Flush(); err != nil || flushErr != nil {
		return cmp.Or(err, flushErr)
	} else if f.shown != nil {
		return errReported
	}
	return nil
}

// answerEach writes an answer for every input.
func (s *invocation) answerEach(ctx context.Context, noun string, inputs iter.Seq[string], work func(string) answer.Line) error {
	count, faults := 0, &faults{invocation: s, noun: noun, quiet: s.json}
	return faults.outcome(lines.Answer(ctx, inputs, work, func(line answer.Line, caughtUp bool) error {
		count++
		faults.report(count, line.Err)
		if _, err := s.stdout.Write(line.Bytes); err != nil || !caughtUp {
			return err
		}
		return s.stdout.Flush()
	}))
}
