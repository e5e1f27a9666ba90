package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/terminal"
)

func (s *invocation) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check [FILE|DIR...]",
		Short: "Report every diagnostic, and write nothing",
		RunE: func(command *cobra.Command, args []string) error {
			p, err := s.targets(command, args)
			if err != nil {
				return err
			}
			files, err := project.Sources(p.Targets)
			if err != nil {
				return err
			}
			diagnostics, err := compiler.NewWorkspace().Snapshot().Check(command.Context(), p.Options, files...)
			if err == nil {
				err = s.report(diagnostics)
			}
			if err == nil && p.Options.Fails(diagnostics) {
				return errReported
			}
			return err
		},
	}
}

// buildFlags adds the flags of build to a command, and gives the function that reads its settings.
func (s *invocation) buildFlags(command *cobra.Command) func(files []string) (*project.Project, error) {
	var formats []string
	var folder string
	flags := command.Flags()
	flags.StringSliceVarP(&formats, "format", "f", []string{string(compiler.Regulus)}, "output `formats`, separated by commas")
	flags.StringVarP(&folder, "output", "o", "", "write into this `folder` (default .)")
	flags.BoolVar(&s.flags.KeepCase, "keep-case", false, "do not put words in lower case")
	flags.BoolVar(&s.flags.KeepPunctuation, "keep-punctuation", false, "keep the tokens that have no letter or digit")
	flags.BoolVar(&s.flags.SISR, "sisr", false, "add tags that build the tree to JSGF and SRGS")
	flags.BoolVar(&s.flags.Regular, "regular", false, "apply the regular approximation to a context-free format")
	flags.StringVar(&s.flags.Probabilities, "probs", "", "take weights from this GF .probs `file`")
	flags.StringVar(&s.flags.Dictionary, "dict", "", "report the words that this pronunciation dictionary `file` lacks")
	return func(files []string) (*project.Project, error) {
		p, err := s.targets(command, files)
		if err != nil {
			return nil, err
		}
		if flags.Changed("format") {
			p.Formats = nil
			for _, format := range formats {
				p.Formats = append(p.Formats, compiler.Format(format))
			}
			if len(p.Formats) == 0 {
				p.Formats = []compiler.Format{""}
			}
		}
		if err := p.Options.CheckFormats(p.Formats); err != nil {
			return nil, usage("%w", err)
		}
		// A project's own targets go to the same place from wherever in it the command is given.
		if p.Output = cmp.Or(folder, p.Output); len(files) > 0 {
			p.Output = cmp.Or(p.Output, ".")
		}
		p.ForBuild()
		return p, nil
	}
}

func (s *invocation) buildCommand() *cobra.Command {
	command := &cobra.Command{Use: "build [FILE...]", Short: "Check concrete modules, and compile them"}
	settings := s.buildFlags(command)
	command.RunE = func(_ *cobra.Command, files []string) error {
		p, err := settings(files)
		if err != nil {
			return err
		}
		return s.build(command, p)
	}
	return command
}

func (s *invocation) build(command *cobra.Command, p *project.Project) error {
	build, err := compiler.NewWorkspace().Snapshot().Build(command.Context(), p.Options, p.Formats, p.Targets...)
	if err != nil {
		return err
	}
	if err := s.report(build.Diagnostics); err != nil {
		return err
	}
	if build.Failed {
		fmt.Fprintln(os.Stderr, "The build failed, and nothing was written.")
		return errReported
	}
	if err := output.Write(p.Output, build.Outputs); err != nil {
		return err
	}
	for _, o := range build.Outputs {
		fmt.Fprintf(os.Stderr, "%s: %s\n", terminal.Relative(filepath.Join(p.Output, o.Name)), output.Summary(o))
	}
	return nil
}

func (s *invocation) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain FILE [FUNCTION]",
		Short: "Show one function's canonical term, constraints, rules and cost, or a sentence that overgenerates",
		Args:  cobra.RangeArgs(1, 2),
		RunE: func(command *cobra.Command, args []string) error {
			p, err := s.targets(command, args[:1])
			if err != nil {
				return err
			}
			text, err := compiler.NewWorkspace().Snapshot().Explain(command.Context(), p.Options, args[0], append(args, "")[1])
			if s.hideProgress(); err != nil {
				return err
			}
			_, err = fmt.Print(text)
			return err
		},
	}
}
