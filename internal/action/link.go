package action

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"
)

// link joins the pieces of a target, and writes the formats that hold all its languages.
func (a *action) link(ctx context.Context) error {
	reports, err := readReports(a.findings)
	if err != nil {
		return err
	}
	pieces, err := a.piecesOf(reports)
	if err != nil {
		return err
	}

	// These have had their effect on the pieces, and the files that they name are not inputs here.
	a.options.Start = ""
	a.options.Languages = nil
	a.options.Probabilities = ""
	a.options.Dictionary = ""
	a.options.Labels = nil

	var found report
	if err := a.compile(ctx, &found, pieces); err != nil {
		return err
	}
	return found.write(a.reportFile)
}

// piecesOf gives the files to link. It refuses what would leave a language out in silence, which no build can see
// from its one module.
func (a *action) piecesOf(reports []report) ([]string, error) {
	var pieces []string
	modules := map[string]string{} // the file of each language, by its name
	for _, r := range reports {
		if r.IsPart {
			if r.Abstract != "" && !isImported(r.Module, reports) {
				return nil, fmt.Errorf("%s is a language of %s, but the target's abstract is %s",
					r.Module, r.Abstract, a.abstract)
			}
			continue
		}

		name := strings.TrimSuffix(path.Base(r.Module), path.Ext(r.Module))
		if other, isTaken := modules[name]; isTaken {
			return nil, fmt.Errorf("%s and %s have the same name, so they cannot share one file", other, r.Module)
		}
		modules[name] = r.Module
		pieces = append(pieces, r.Piece)
	}
	if pieces == nil {
		return nil, fmt.Errorf("srcs has no complete concrete module of %s", a.abstract)
	}
	return pieces, nil
}

// isImported tells whether the build of some other module has read a module.
func isImported(module string, reports []report) bool {
	imports := func(r report) bool { return r.Module != module && slices.Contains(r.Read, module) }
	return slices.ContainsFunc(reports, imports)
}
