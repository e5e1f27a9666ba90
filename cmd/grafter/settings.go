package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/project"
)

// addSharedFlags adds the flags that every command takes.
func (inv *invocation) addSharedFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringArrayVar(&inv.flags.Paths, "path", nil, "search this `folder` for modules (repeatable, or A:B)")
	flags.StringVar(&inv.flags.RGL, "rgl", "",
		"source `folder` of the Resource Grammar Library (default $GF_RGL, or the installed one)")
	flags.StringVar(&inv.flags.Start, "start", "", "start `category` (default flags startcat, or S)")
	flags.StringArrayVar(&inv.flags.Labels, "labels", nil,
		"take dependency labels from this `file` (repeatable; an earlier one wins)")
	flags.IntVar(&inv.flags.MaxRules, "max-rules", compiler.DefaultMaxRules,
		"report rule-blowup above this many rules for one function")
	flags.BoolVar(&inv.flags.WarningsAreErrors, "werror", false, "fail on warnings")
	flags.BoolVar(&inv.json, "json", false, "print one JSON object per line")
	flags.BoolVarP(&inv.verbose, "verbose", "v", false, "show every info and every related place")
	flags.StringVar(&inv.profileFile, "cpuprofile", "", "write a pprof profile to this `file`")
}

// addUnfoldFlag adds --unfold, which several commands take.
func (inv *invocation) addUnfoldFlag(command *cobra.Command) {
	if inv.flags.Unfold == nil {
		inv.flags.Unfold = new(float64)
	}
	command.Flags().Float64Var(inv.flags.Unfold, "unfold", compiler.DefaultUnfold,
		"let a grammar grow to this `multiple` of its rules to be exact; 0 gives the papers' conversions")
}

// addLanguageFlag adds --lang, which the commands take that can read a PGF file.
func (inv *invocation) addLanguageFlag(command *cobra.Command, usage string) {
	command.Flags().StringSliceVar(&inv.flags.Languages, "lang", nil, usage)
}

// oneLanguage is the usage of --lang in a command that works in one.
const oneLanguage = "the `language` of a PGF file, in full or by its suffix (default its only one)"

// checkLanguages refuses a --lang that would be ignored, since all the files are source and one has another name.
func (inv *invocation) checkLanguages(files ...string) error {
	names := inv.flags.Languages
	if len(names) == 0 || slices.ContainsFunc(files, compiler.IsPGF) {
		return nil
	}
	for _, file := range files {
		module := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
		if !slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(module, name) }) {
			return usageErrorf("--lang chooses a language of a PGF file, and %s is the source of another", file)
		}
	}
	return nil
}

// homeOf gives the folder from which the project of some files is looked for. The first of them decides.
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
func (inv *invocation) settings(command *cobra.Command, files ...string) (*project.Project, error) {
	p, err := project.Find(homeOf(files))
	if err != nil {
		return nil, err
	}
	if inv.flags.MaxRules < 1 {
		return nil, usageErrorf("--max-rules must be at least 1")
	}
	if err := inv.flags.Validate(); err != nil {
		return nil, usageError{error: err}
	}
	if inv.flags.RGL != "" && !project.IsFolder(inv.flags.RGL) {
		return nil, usageErrorf("--rgl: there is no folder %s", inv.flags.RGL)
	}
	overlay(&p.Options, inv.flags, command.Flags().Changed)
	return p, nil
}

// overlay lays the options of the command line over those of a project.
func overlay(options *compiler.Options, flags compiler.Options, isGiven func(flag string) bool) {
	// Folders to search are added, and come first.
	options.Paths = slices.Concat(project.SplitPaths("", flags.Paths), options.Paths)

	options.RGL = cmp.Or(flags.RGL, options.RGL)
	options.Start = cmp.Or(flags.Start, options.Start)
	options.Probabilities = cmp.Or(flags.Probabilities, options.Probabilities)
	options.Dictionary = cmp.Or(flags.Dictionary, options.Dictionary)
	options.Spoken = flags.Spoken
	options.UD2 = flags.UD2
	options.Languages = flags.Languages
	options.GoPackage = flags.GoPackage
	options.Haskell = flags.Haskell

	// For these the value does not show whether the flag was given: --sisr=false must win over the project.
	if isGiven("sisr") {
		options.SISR = flags.SISR
	}
	if isGiven("regular") {
		options.Regular = flags.Regular
	}
	if isGiven("werror") {
		options.WarningsAreErrors = flags.WarningsAreErrors
	}
	if isGiven("keep-case") {
		options.KeepCase = flags.KeepCase
	}
	if isGiven("keep-punctuation") {
		options.KeepPunctuation = flags.KeepPunctuation
	}
	if isGiven("no-left-recursion") {
		options.NoLeftRecursion = flags.NoLeftRecursion
	}
	if isGiven("unfold") {
		options.Unfold = flags.Unfold
	}
	if isGiven("labels") {
		options.Labels = flags.Labels
	}
	if isGiven("max-rules") {
		options.MaxRules = flags.MaxRules
	}
}

// settingsWithTargets is settings for a command that works on the files, or with none on the project's targets.
func (inv *invocation) settingsWithTargets(command *cobra.Command, files []string) (*project.Project, error) {
	p, err := inv.settings(command, files...)
	if err != nil {
		return nil, err
	}
	switch {
	case len(files) > 0:
		p.Targets = files
	case p.File == "":
		return nil, usageErrorf("name a file, or list targets in a %s", project.FileName)
	case len(p.Targets) == 0:
		return nil, usageErrorf("name a file: %s has no targets", p.File)
	}
	return p, nil
}

// loadGrammar opens a language for a command that answers with words or trees, and gives the options it used.
func (inv *invocation) loadGrammar(command *cobra.Command, file string) (*compiler.Grammar, compiler.Options, error) {
	p, err := inv.settings(command, file)
	if err != nil {
		return nil, compiler.Options{}, err
	}
	if len(inv.flags.Languages) > 1 {
		return nil, compiler.Options{}, usageErrorf("%s takes one --lang", command.Name())
	}
	if err := inv.checkLanguages(file); err != nil {
		return nil, compiler.Options{}, err
	}
	g, err := compiler.NewWorkspace().Snapshot().Grammar(command.Context(), p.Options, file)
	if err != nil {
		return nil, compiler.Options{}, err
	}

	// Warnings are left to check, but for the one kind that changes the words of an answer.
	var garbled []compiler.Diagnostic
	for _, d := range g.Warnings() {
		if d.Code == compiler.CodeEncoding {
			garbled = append(garbled, d)
		}
	}
	inv.show(garbled)
	return g, p.Options, nil
}
