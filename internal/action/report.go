package action

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// A report is diagnostics as a person reads them, with what decides whether they fail an action.
type report struct {
	Text     string `json:"text"`
	Errors   int    `json:"errors"`
	Warnings int    `json:"warnings"`
}

func (r *request) reportOf(diagnostics []compiler.Diagnostic) report {
	var shown []compiler.Diagnostic
	counts, relative := map[compiler.Severity]int{}, relativePaths()
	for _, d := range diagnostics {
		if counts[d.Severity]++; r.quiet && d.Severity != compiler.Error {
			continue
		}
		d.File, d.Message, d.Related = filepath.ToSlash(relative.Replace(d.File)), relative.Replace(d.Message), slices.Clone(d.Related)
		for i, related := range d.Related {
			d.Related[i].File, d.Related[i].Message = filepath.ToSlash(relative.Replace(related.File)), relative.Replace(related.Message)
		}
		shown = append(shown, d)
	}
	return report{terminal.Printer{AllInfos: r.verbose}.Format(shown), counts[compiler.Error], counts[compiler.Warning]}
}

// relativePaths takes the sandbox's place out of a text. Other repositories may lie beside the working folder.
func relativePaths() *strings.Replacer {
	const separator = string(filepath.Separator)
	var pairs []string
	here, _ := os.Getwd() // Without one, the compiler leaves paths as they were given.
	for i, folder := range []string{here, filepath.Dir(here)} {
		if filepath.IsAbs(folder) && folder != filepath.Dir(folder) {
			pairs = append(pairs, folder+separator, strings.Repeat(".."+separator, i))
		}
	}
	return strings.NewReplacer(pairs...)
}

func (r report) write(path string) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}

func readReport(path string) (report, error) {
	var r report
	data, err := os.ReadFile(path)
	if err != nil {
		return r, err
	}
	if err := json.Unmarshal(data, &r); err != nil {
		return r, fmt.Errorf("%s is not a report: %w", path, err)
	}
	return r, nil
}
