package gazelle

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/rule"

	"github.com/grafter-gf/grafter/compiler"
)

// grammarAttributes are those that a gf_grammar has and a gf_library lacks.
var grammarAttributes = []string{"abstract", "data", "flags", "formats", "languages", "max_rules", "start", "werror"}

// addSettings gives a new rule the settings of its file's grafter.toml, which an action does not read.
func (g *generator) addSettings(r *rule.Rule, file string) {
	p := g.projectOf(file)
	if p.Options.Start != "" {
		r.SetAttr("start", p.Options.Start)
	}
	if p.Options.MaxRules != 0 {
		r.SetAttr("max_rules", p.Options.MaxRules)
	}
	if p.Options.WarningsAreErrors {
		r.SetAttr("werror", true)
	}
	if len(p.Options.Severities) > 0 {
		g.report("%s: the rules have no attribute for severity; use comments with grafter:ignore", g.shown(p.File))
	}
	if r.Kind() == testKind {
		return
	}

	var formats []string
	for _, format := range p.Formats {
		formats = append(formats, string(format))
	}
	if formats != nil {
		r.SetAttr("formats", formats)
	}
	if slices.ContainsFunc(p.Formats, compiler.Format.IsMultilingual) {
		r.SetAttr("abstract", g.program(file).main.Abstract)
	}
	g.addFlags(r, file)
}

// addFlags writes the settings that have no attribute of their own.
func (g *generator) addFlags(r *rule.Rule, file string) {
	options := g.projectOf(file).Options
	var flags, data []string
	addSwitch := func(flag string, isSet bool) {
		if isSet {
			flags = append(flags, flag)
		}
	}
	addFile := func(flag, path string) {
		if path == "" {
			return
		}
		if filepath.Dir(path) != g.folder.path {
			g.report("%s: add %s to the flags of %s by hand, since %s lies in another folder",
				g.shown(file), flag, r.Name(), g.shown(path))
			return
		}
		flags = append(flags, fmt.Sprintf("%s=$(location %s)", flag, filepath.Base(path)))
		data = append(data, filepath.Base(path))
	}

	addSwitch("--keep-case", options.KeepCase)
	addSwitch("--keep-punctuation", options.KeepPunctuation)
	addSwitch("--no-left-recursion", options.NoLeftRecursion)
	addSwitch("--regular", options.Regular)
	addSwitch("--sisr", options.SISR)
	if options.Unfold != nil {
		flags = append(flags, fmt.Sprintf("--unfold=%v", *options.Unfold))
	}
	addFile("--probs", options.Probabilities)
	addFile("--dict", options.Dictionary)
	if flags != nil {
		r.SetAttr("flags", flags)
	}
	if data != nil {
		r.SetAttr("data", data)
	}
}
