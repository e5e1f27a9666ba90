package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/expect"
	"github.com/grafter-gf/grafter/internal/output"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/terminal"
)

func (s *invocation) testCommand() *cobra.Command {
	var update bool
	var junit string
	command := &cobra.Command{
		Use:   "test [FILE|DIR...]",
		Short: "Run files of expected linearizations, and of sentences that must or must not parse",
		RunE: func(command *cobra.Command, args []string) error {
			files, err := testFiles(args)
			if err != nil {
				return err
			}
			var results []expect.Result
			snapshot, runners := compiler.NewWorkspace().Snapshot(), map[string]*expect.Runner{}
			for _, path := range files {
				p, err := s.settings(command, []string{path})
				if err != nil {
					return err
				}
				if runners[p.File] == nil {
					runners[p.File] = &expect.Runner{Snapshot: snapshot, Options: p.Options, Grammars: p.Targets}
				}
				more, err := s.runTests(command, runners[p.File], path, update)
				if results = append(results, more...); err != nil {
					return err
				}
			}
			return s.reportTests(results, junit)
		},
	}
	command.Flags().BoolVar(&update, "update", false, "write the text that the grammars give into the files")
	command.Flags().StringVar(&junit, "junit", "", "also write the results to this `file`, as JUnit XML")
	return command
}

// testFiles falls back on those under the project's folder.
func testFiles(args []string) ([]string, error) {
	if len(args) == 0 {
		p, err := project.Find(".")
		if err != nil {
			return nil, err
		} else if p.File == "" {
			return nil, usage("name a file, or make a %s", project.FileName)
		}
		args = []string{filepath.Dir(p.File)}
	}
	return project.FilesIn(args, expect.Extension)
}

func (s *invocation) runTests(command *cobra.Command, runner *expect.Runner, path string, update bool) ([]expect.Result, error) {
	file, err := expect.Read(path)
	if err != nil {
		return nil, err
	}
	results, err := runner.Run(command.Context(), file)
	if err != nil || !update {
		return results, err
	}
	data, remaining := file.Updated(results)
	if len(remaining) == len(results) {
		return results, nil
	}
	if err := output.Replace(path, data); err != nil {
		return nil, err
	}
	fmt.Fprintf(command.ErrOrStderr(), "%s: updated\n", terminal.Relative(path))
	return s.runTests(command, runner, path, false)
}

func (s *invocation) reportTests(results []expect.Result, junit string) error {
	var faults []*compiler.GrammarError
	for _, r := range results {
		if broken, ok := errors.AsType[*compiler.GrammarError](r.Err); ok && !slices.ContainsFunc(faults, func(e *compiler.GrammarError) bool { return e.Error() == broken.Error() }) {
			faults = append(faults, broken)
			s.show(broken.Diagnostics)
		}
		if r.File = terminal.Relative(r.File); s.json {
			if err := s.encode(r); err != nil {
				return err
			}
		}
	}
	if !s.json {
		fmt.Fprint(s.stdout, expect.Text(results))
	}
	err := s.stdout.Flush()
	if junit != "" && err == nil {
		var data []byte
		if data, err = expect.JUnit(results); err == nil {
			err = output.Replace(junit, data)
		}
	}
	if err == nil && expect.Failures(results) > 0 {
		return errReported
	}
	return err
}
