// Package gazelle is the language extension with which Gazelle writes the BUILD files of GF grammars. Its manual is
// docs/gazelle.md.
//
// In GF it is the grammar being compiled that has a search path, and not each module. So what a module imports, and
// whether it is a grammar, cannot be told from its folder alone. The extension works in three steps:
//
//  1. The survey has the compiler load each module of the workspace, with all that it imports. That is its program.
//  2. Generation gives each module and test file of a folder a target, unless a rule has it already.
//  3. Resolution turns the files of the programs into the deps of the targets.
//
// A module has a target of its own, so folders may import each other, and a fault in one grammar fails no other.
package gazelle

import (
	"cmp"
	"flag"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/repo"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// languageName is what directives call the language, as in "# gazelle:resolve gf Foods //foods".
const languageName = "gf"

// The kinds of rule that the extension writes.
const (
	libraryKind = "gf_library"
	grammarKind = "gf_grammar"
	testKind    = "gf_test"
)

// An extension has the state of one run of Gazelle.
type extension struct {
	language.BaseLang

	flags     libraryFlags
	configs   map[string]*config.Config // of the folders that Gazelle has entered, by package
	workspace *workspace                // nil until a folder with something of GF's is to be updated
}

// NewLanguage makes the extension for one run of Gazelle. The rule gazelle_binary calls it.
func NewLanguage() language.Language {
	return &extension{configs: map[string]*config.Config{}}
}

func (*extension) Name() string { return languageName }

func (e *extension) RegisterFlags(flags *flag.FlagSet, _ string, _ *config.Config) {
	flags.StringVar(&e.flags.folder, "gf_rgl", "",
		"a checkout of the Resource Grammar Library, in which to look for its modules")
	flags.StringVar(&e.flags.repository, "gf_rgl_repository", "",
		"the name of the repository that gf_rgl makes, if a macro calls that")
}

func (e *extension) CheckFlags(_ *flag.FlagSet, c *config.Config) error {
	return e.flags.check(c.WorkDir)
}

func (e *extension) Configure(c *config.Config, pkg string, _ *rule.File) { e.configs[pkg] = c }

func (*extension) Kinds() map[string]rule.KindInfo {
	ofModules := rule.KindInfo{
		NonEmptyAttrs:  map[string]bool{"srcs": true},
		MergeableAttrs: map[string]bool{"srcs": true},
		ResolveAttrs:   map[string]bool{"deps": true},
	}
	// The languages of a test may lie in other packages, so its srcs are resolved too.
	ofTests := rule.KindInfo{
		NonEmptyAttrs:  map[string]bool{"srcs": true, "cases": true},
		MergeableAttrs: map[string]bool{"srcs": true, "cases": true},
		ResolveAttrs:   map[string]bool{"srcs": true, "deps": true},
	}
	return map[string]rule.KindInfo{libraryKind: ofModules, grammarKind: ofModules, testKind: ofTests}
}

func (e *extension) Loads() []rule.LoadInfo {
	return e.ApparentLoads(func(string) string { return "" })
}

func (*extension) ApparentLoads(apparentName func(module string) string) []rule.LoadInfo {
	repository := cmp.Or(apparentName("grafter"), "grafter")
	symbols := []string{grammarKind, libraryKind, testKind}
	return []rule.LoadInfo{{Name: "@" + repository + "//bazel:defs.bzl", Symbols: symbols}}
}

func (e *extension) GenerateRules(args language.GenerateArgs) language.GenerateResult {
	if !concernsGF(args) {
		return language.GenerateResult{}
	}
	if e.workspace == nil {
		e.workspace = survey(args.Config, e.flags, e.configs)
	}
	return e.workspace.generate(args)
}

// DoneGeneratingRules resolves all the targets at once, since the deps of a grammar depend on those of its libraries.
func (e *extension) DoneGeneratingRules() {
	if e.workspace != nil {
		resolveAll(e.workspace)
	}
}

func (*extension) Resolve(
	_ *config.Config, _ *resolve.RuleIndex, _ *repo.RemoteCache, r *rule.Rule, imports any, _ label.Label,
) {
	imports.(*target).writeResolved(r)
}
