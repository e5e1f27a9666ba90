package main

import (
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
		for scanner.Scan() {
			if !yield(scanner.Text()) {
				break
			}
		}
		readErrors <- scanner.Err()
	})
	if err == nil || errors.Is(err, errReported) {
		if readErr := <-readErrors; readErr != nil {
			return fmt.Errorf("cannot read standard input, where a line may have %d MiB: %w", lines.MaxLength>>20, readErr)
		}
	}
	return err
}

// answerEach writes an answer for every input, and shows each fault of the grammar once.
func (s *session) answerEach(ctx context.Context, noun string, inputs iter.Seq[string], work func(string) answer.Line) error {
	count, failed, shown := 0, false, map[compiler.Location]bool{}
	err := lines.Answer(ctx, inputs, work, func(line answer.Line, caughtUp bool) error {
		if count++; line.Err != nil {
			failed = true
			if broken, ok := errors.AsType[*compiler.GrammarError](line.Err); ok {
				s.show(slices.DeleteFunc(slices.Clone(broken.Diagnostics), func(d compiler.Diagnostic) bool {
					defer func() { shown[d.Location] = true }()
					return shown[d.Location]
				}))
			} else if !s.json {
				fmt.Fprintf(os.Stderr, "grafter: %s %d: %s\n", noun, count, terminal.Printable(line.Err.Error()))
			}
		}
		if _, err := s.stdout.Write(line.Bytes); err != nil || !caughtUp {
			return err
		}
		return s.stdout.Flush()
	})
	if err = errors.Join(err, s.stdout.Flush()); err == nil && failed {
		return errReported
	}
	return err
}
