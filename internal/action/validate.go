package action

import (
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
)

// validate shows the reports of a target as one. If they pass, it writes its list of unused sources, which is
// the output that Bazel waits for.
func (a *action) validate(ctx context.Context) error {
	reports, err := readReports(a.findings)
	if err != nil {
		return err
	}
	var diagnostics []compiler.Diagnostic
	for _, r := range reports {
		diagnostics = append(diagnostics, restored(r.Diagnostics)...)
	}
	diagnostics, opened, err := a.settleContradictions(ctx, diagnostics, reports)
	if err != nil {
		return err
	}
	if err := a.enforce(compiler.Merge(diagnostics)); err != nil {
		return err
	}
	return a.listUnused(ctx, opened)
}

// settleContradictions gives the verdict of all the languages on the files that they share: a row that one of them
// never chooses is no contradiction if another does. It also gives the languages that it had to open, which are
// none unless such a row was found.
func (a *action) settleContradictions(
	ctx context.Context, diagnostics []compiler.Diagnostic, reports []report,
) (settled []compiler.Diagnostic, opened []string, err error) {
	isShared := map[string]bool{}
	for _, d := range diagnostics {
		if d.Code != compiler.CodeContradiction || isShared[d.File] {
			continue
		}
		languages := languagesReading(d.File, reports)
		if len(languages) > 1 {
			isShared[d.File] = true
			opened = append(opened, languages...)
		}
	}
	if opened == nil {
		return diagnostics, nil, nil
	}

	opened = slices.Compact(slices.Sorted(slices.Values(opened)))
	together, err := a.snapshot.Check(ctx, a.options, opened...)
	if err != nil {
		return nil, nil, err
	}
	isInDoubt := func(d compiler.Diagnostic) bool { return d.Code == compiler.CodeContradiction && isShared[d.File] }
	settled = slices.DeleteFunc(diagnostics, isInDoubt)
	for _, d := range restored(stored(together)) {
		if isInDoubt(d) {
			settled = append(settled, d)
		}
	}
	return settled, opened, nil
}

// languagesReading gives the compiled modules that need a file.
func languagesReading(file string, reports []report) []string {
	var languages []string
	for _, r := range reports {
		if r.Module != "" && !r.IsPart && slices.Contains(r.Read, file) {
			languages = append(languages, r.Module)
		}
	}
	return languages
}
