package catalog

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
)

// An Origin is what a language was compiled from. It answers the questions that need the compiler, each when it is
// first asked. It is safe for concurrent use.
type Origin struct {
	snapshot *compiler.Snapshot
	options  compiler.Options
	file     string

	speech   *memo[*compiler.Build]
	counts   *memo[[]compiler.RuleCount]
	labeller *memo[*compiler.Labeller]
}

func newOrigin(u *unit, language string) *Origin {
	options := u.options
	options.Languages = nil
	if compiler.IsPGF(u.file) {
		options.Languages = []string{language}
	}
	return &Origin{
		snapshot: u.snapshot,
		options:  options,
		file:     u.file,
		speech:   newMemo[*compiler.Build](),
		counts:   newMemo[[]compiler.RuleCount](),
		labeller: newMemo[*compiler.Labeller](),
	}
}

// Speech builds the speech grammar of a start category, in SRGS. Its rules and its verdict are those of the JSGF.
func (o *Origin) Speech(ctx context.Context, start string) (*compiler.Build, error) {
	return o.speech.get(ctx, start, func() (*compiler.Build, error) {
		options := o.options
		options.Start = start
		options.SISR = false // A diagram shows no tags.
		return o.snapshot.Build(ctx, options, []compiler.Format{compiler.SRGSXML}, o.file)
	})
}

// RuleCounts lists the functions, the costliest first.
func (o *Origin) RuleCounts(ctx context.Context) ([]compiler.RuleCount, error) {
	return o.counts.get(ctx, "", func() ([]compiler.RuleCount, error) {
		return o.snapshot.RuleCounts(ctx, o.options, o.file)
	})
}

// Labeller gives the maker of dependency trees.
func (o *Origin) Labeller(ctx context.Context) (*compiler.Labeller, error) {
	return o.labeller.get(ctx, "", func() (*compiler.Labeller, error) {
		grammar, err := o.snapshot.Grammar(ctx, o.options, o.file)
		if err != nil {
			return nil, err
		}
		wantsBuiltIn, err := o.wantsBuiltInLabels(ctx)
		if err != nil {
			return nil, err
		}
		if wantsBuiltIn {
			return grammar.UD2Labeller(ctx)
		}
		return grammar.Labeller(ctx)
	})
}

// wantsBuiltInLabels tells of a source that uses the library's categories, and has no label file of its own.
func (o *Origin) wantsBuiltInLabels(ctx context.Context) (bool, error) {
	if compiler.IsPGF(o.file) || len(o.options.Labels) > 0 {
		return false, nil
	}
	source, err := o.snapshot.Source(ctx, o.options, o.file)
	if err != nil {
		return false, err
	}
	inputs, err := o.snapshot.Inputs(ctx, o.options, o.file)
	if err != nil {
		return false, err
	}
	isCat := func(m compiler.Module) bool { return m.Kind == "abstract" && m.Name == "Cat" }
	isLabelFile := func(path string) bool { return filepath.Ext(path) == ".labels" }
	return slices.ContainsFunc(source.Modules(), isCat) && !slices.ContainsFunc(inputs.Files, isLabelFile), nil
}
