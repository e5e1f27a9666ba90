package action

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/ospath"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// A report is what one build or link found. Its paths start from the working folder.
type report struct {
	Diagnostics []storedDiagnostic `json:"diagnostics"`
	// Module is the first file that was built, or "" if that is a PGF file.
	Module string `json:"module"`
	// Read has the sources that were needed.
	Read []string `json:"read"`

	// Piece is the PGF file to link, if there is a link.
	Piece string `json:"piece"`
	// IsPart tells that the module is no language of the target, and was only checked.
	IsPart bool `json:"isPart"`
	// Abstract is that of a complete concrete module, in a target that may have parts.
	Abstract string `json:"abstract"`
}

// A storedDiagnostic also has the fields that the JSON of a diagnostic leaves out, but that merging and printing need.
type storedDiagnostic struct {
	compiler.Diagnostic
	SourceLine  string             `json:"sourceLine"`
	Occurrences []storedDiagnostic `json:"occurrences"`
}

// stored gives diagnostics as a report has them.
func stored(diagnostics []compiler.Diagnostic) []storedDiagnostic {
	return storedWith(diagnostics, relativePaths())
}

func storedWith(diagnostics []compiler.Diagnostic, paths *strings.Replacer) []storedDiagnostic {
	var all []storedDiagnostic
	for _, d := range diagnostics {
		all = append(all, storedDiagnostic{
			Diagnostic:  withPaths(d, paths),
			SourceLine:  d.SourceLine,
			Occurrences: storedWith(d.Occurrences, paths),
		})
	}
	return all
}

// restored is the inverse of stored, but the paths stay relative.
func restored(diagnostics []storedDiagnostic) []compiler.Diagnostic {
	var all []compiler.Diagnostic
	for _, s := range diagnostics {
		d := s.Diagnostic
		d.SourceLine = s.SourceLine
		d.Occurrences = restored(s.Occurrences)
		all = append(all, d)
	}
	return all
}

// show writes diagnostics to the log, or only the errors if the action is quiet.
func (a *action) show(diagnostics []compiler.Diagnostic) {
	var shown []compiler.Diagnostic
	relative := relativePaths()
	for _, d := range diagnostics {
		if !a.quiet || d.Severity == compiler.Error {
			shown = append(shown, withPaths(d, relative))
		}
	}
	fmt.Fprint(a.log, terminal.Printer{Verbose: a.verbose}.Format(shown)+terminal.Count(shown))
}

// fail shows the diagnostics that end an action.
func (a *action) fail(diagnostics []compiler.Diagnostic) error {
	a.show(diagnostics)
	return ErrFailed
}

// enforce shows diagnostics, and gives ErrFailed unless they pass.
func (a *action) enforce(diagnostics []compiler.Diagnostic) error {
	a.show(diagnostics)
	lenient := compiler.Options{}
	strict := compiler.Options{WarningsAreErrors: true}
	switch {
	case lenient.Fails(diagnostics):
		return ErrFailed
	case a.werror && strict.Fails(diagnostics):
		fmt.Fprintln(a.log, "Warnings are errors, since the target has werror = True.")
		return ErrFailed
	}
	return nil
}

// withPaths copies a diagnostic, and rewrites the paths in its places and its messages.
func withPaths(d compiler.Diagnostic, paths *strings.Replacer) compiler.Diagnostic {
	d.File = filepath.ToSlash(paths.Replace(d.File))
	d.Message = paths.Replace(d.Message)
	d.Related = slices.Clone(d.Related)
	for i := range d.Related {
		related := &d.Related[i]
		related.File = filepath.ToSlash(paths.Replace(related.File))
		related.Message = paths.Replace(related.Message)
	}
	return d
}

// relativePaths takes the sandbox's place out of a text, so that the text is the same wherever the action runs.
func relativePaths() *strings.Replacer {
	const separator = string(filepath.Separator)
	here := ospath.Absolute(".") // With no working folder, the compiler leaves paths as they were given.
	parent := filepath.Dir(here)

	// Other repositories may lie beside the working folder. The root is left alone, since it is only a separator.
	var pairs []string
	if isBelowRoot(here) {
		pairs = append(pairs, here+separator, "")
	}
	if isBelowRoot(parent) {
		pairs = append(pairs, parent+separator, ".."+separator)
	}
	return strings.NewReplacer(pairs...)
}

func isBelowRoot(folder string) bool {
	return filepath.IsAbs(folder) && folder != filepath.Dir(folder)
}

func (r report) write(path string) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}

func readReports(paths []string) ([]report, error) {
	reports := make([]report, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(data, &reports[i]); err != nil {
			return nil, fmt.Errorf("%s is not a report: %w", path, err)
		}
	}
	return reports, nil
}
