package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// An invocation holds the flags that all commands share, and the state of one run.
type invocation struct {
	flags    compiler.Options
	json     bool
	verbose  bool
	profile  string
	started  bool
	progress *terminal.Progress
	stdout   *bufio.Writer
}

func (s *invocation) addFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringArrayVar(&s.flags.Paths, "path", nil, "search this `folder` for modules (repeatable)")
	flags.StringVar(&s.flags.RGL, "rgl", "", "source `folder` of the Resource Grammar Library (default $GF_RGL, or the installed one)")
	flags.StringVar(&s.flags.Start, "start", "", "start `category` (default flags startcat, or S)")
	flags.StringArrayVar(&s.flags.Labels, "labels", nil, "take dependency labels from this `file` (repeatable; an earlier one wins)")
	flags.IntVar(&s.flags.MaxRules, "max-rules", compiler.DefaultMaxRules, "report rule-blowup above this many rules for one function")
	flags.BoolVar(&s.flags.WarningsAreErrors, "werror", false, "fail on warnings")
	flags.BoolVar(&s.json, "json", false, "print one JSON object per line")
	flags.BoolVarP(&s.verbose, "verbose", "v", false, "show every diagnostic of severity info")
	flags.StringVar(&s.profile, "cpuprofile", "", "write a pprof profile to this `file`")
}

func (s *invocation) start() error {
	s.started, s.stdout = true, bufio.NewWriterSize(os.Stdout, 1<<16)
	if s.profile == "" {
		return nil
	}
	file, err := os.Create(s.profile)
	if err != nil {
		return err
	}
	return pprof.StartCPUProfile(file)
}

func (s *invocation) finish() {
	s.hideProgress()
	pprof.StopCPUProfile()
}

// homeOf gives the folder from which a project is looked for.
func homeOf(files []string) string {
	switch {
	case len(files) == 0:
		return "."
	case project.IsFolder(files[0]):
		return files[0]
	}
	return filepath.Dir(files[0])
}

// settings gives the project nearest to the first of some files, with the flags laid over it.
func (s *invocation) settings(command *cobra.Command, files []string) (*project.Project, error) {
	p, err := project.Find(homeOf(files))
	if err != nil {
		return nil, err
	}
	o, given := &p.Options, command.Flags().Changed
	o.Paths = slices.Concat(s.flags.Paths, o.Paths)
	o.RGL, o.Start = cmp.Or(s.flags.RGL, o.RGL), cmp.Or(s.flags.Start, o.Start)
	o.Probabilities, o.Dictionary = cmp.Or(s.flags.Probabilities, o.Probabilities), cmp.Or(s.flags.Dictionary, o.Dictionary)
	for name, setting := range map[string][2]*bool{
		"sisr":             {&o.SISR, &s.flags.SISR},
		"regular":          {&o.Regular, &s.flags.Regular},
		"werror":           {&o.WarningsAreErrors, &s.flags.WarningsAreErrors},
		"keep-case":        {&o.KeepCase, &s.flags.KeepCase},
		"keep-punctuation": {&o.KeepPunctuation, &s.flags.KeepPunctuation},
	} {
		if given(name) {
			*setting[0] = *setting[1]
		}
	}
	if given("labels") {
		o.Labels = s.flags.Labels
	}
	if given("max-rules") {
		if o.MaxRules = s.flags.MaxRules; o.MaxRules < 1 {
			return nil, usage("--max-rules must be at least 1")
		}
	}
	if s.flags.RGL != "" && !project.IsFolder(s.flags.RGL) {
		return nil, usage("--rgl: there is no folder %s", s.flags.RGL)
	}
	return p, nil
}

// targets is settings for a command that falls back on the project's targets, and may take long.
func (s *invocation) targets(command *cobra.Command, files []string) (*project.Project, error) {
	p, err := s.settings(command, files)
	switch {
	case err != nil:
		return nil, err
	case len(files) > 0:
		p.Targets = files
	case p.File == "":
		return nil, usage("name a file, or list targets in a %s", project.FileName)
	case len(p.Targets) == 0:
		return nil, usage("name a file: %s has no targets", p.File)
	}
	if terminal.IsTerminal(os.Stderr) && command.Name() != "watch" {
		s.progress = terminal.StartProgress(os.Stderr, time.Tick(300*time.Millisecond))
		p.Options.Progress = s.progress.Report
	}
	return p, nil
}

func (s *invocation) hideProgress() {
	if s.progress != nil {
		s.progress.Stop()
		s.progress = nil
	}
}

// show writes diagnostics for a person.
func (s *invocation) show(diagnostics []compiler.Diagnostic) {
	s.hideProgress()
	printer := terminal.Printer{Colour: terminal.IsTerminal(os.Stderr) && os.Getenv("NO_COLOR") == "", AllInfos: s.verbose}
	fmt.Fprint(os.Stderr, printer.Format(diagnostics))
}

// report writes diagnostics in the form that was asked for.
func (s *invocation) report(diagnostics []compiler.Diagnostic) error {
	if !s.json {
		s.show(diagnostics)
		return nil
	}
	s.hideProgress()
	for _, d := range relative(diagnostics) {
		if err := s.encode(d); err != nil {
			return err
		}
	}
	return s.stdout.Flush()
}

func (s *invocation) encode(value any) error {
	encoder := json.NewEncoder(s.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// relative copies diagnostics, with short paths.
func relative(diagnostics []compiler.Diagnostic) []compiler.Diagnostic {
	copied := make([]compiler.Diagnostic, len(diagnostics))
	for i, d := range diagnostics {
		d.File, d.Related = terminal.Relative(d.File), slices.Clone(d.Related)
		for j := range d.Related {
			d.Related[j].File = terminal.Relative(d.Related[j].File)
		}
		copied[i] = d
	}
	return copied
}
