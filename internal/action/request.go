package action

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/treebank"
)

// A request is one parsed action: a verb, the flags that the rules write, and after "--" the
// settings that their user chose. Its paths start from the working folder.
type request struct {
	verb       string
	modules    []string // the files to check or compile
	options    compiler.Options
	formats    []compiler.Format
	outputs    []string // the files that Bazel was promised
	reportFile string   // written by build or link
	findings   []string // the reports that link or validate reads
	unusedFile string   // gets the list of the sources that were not read

	werror  bool
	quiet   bool // only errors are shown
	verbose bool

	// For a build that is linked, and for link.
	pieceFile string // the one of the outputs that is to be linked
	abstract  string // if set, a module that is no language of it is a part

	// For a test.
	workspace   string // the folder of the runfiles that the paths start from
	testFiles   []string
	junitFile   string
	rewriteRoot string // if set, format rewrites the files under it

	// For treebank.
	treeFiles  []string
	goldFile   string
	conversion treebank.Source
}

// A UsageError is a mistake in the arguments of an action.
type UsageError struct{ error }

func parse(args []string) (*request, error) {
	if len(args) == 0 || verbs[args[0]] == nil {
		return nil, errors.New("an action starts with build, check, format, link, treebank or validate")
	}
	r := &request{verb: args[0]}
	settings, err := r.parseRuleFlags(args[1:])
	if err != nil {
		return nil, err
	}
	if err := r.checkComplete(); err != nil {
		return nil, err
	}
	if err := r.parseSettings(settings); err != nil {
		return nil, err
	}
	return r, nil
}

// parseRuleFlags reads the flags that the rules write, and gives the arguments that are left.
func (r *request) parseRuleFlags(args []string) (rest []string, err error) {
	var formats, sources []string
	flags := newFlagSet()
	flags.StringArrayVar(&r.modules, "module", nil, "")
	flags.StringArrayVar(&sources, "source", nil, "")
	flags.StringVar(&r.options.RGL, "rgl", "", "")
	flags.StringArrayVar(&formats, "format", nil, "")
	flags.StringArrayVar(&r.outputs, "output", nil, "")
	flags.StringVar(&r.reportFile, "report", "", "")
	flags.StringArrayVar(&r.findings, "findings", nil, "")
	flags.StringVar(&r.pieceFile, "piece", "", "")
	flags.StringVar(&r.abstract, "abstract", "", "")
	flags.StringVar(&r.workspace, "workspace", "", "")
	flags.StringVar(&r.goldFile, "gold", "", "")
	flags.StringVar(&r.unusedFile, "unused", "", "")
	flags.StringArrayVar(&r.testFiles, "case", nil, "")
	flags.StringArrayVar(&r.treeFiles, "trees", nil, "")
	flags.StringArrayVar(&r.options.Labels, "labels", nil, "")
	flags.BoolVar(&r.conversion.IsText, "text", false, "")
	flags.BoolVar(&r.conversion.Collapse, "collapse", false, "")
	flags.BoolVar(&r.options.UD2, "ud2", false, "")
	flags.BoolVar(&r.werror, "werror", false, "")
	flags.BoolVar(&r.quiet, "quiet", false, "")
	if err := flags.Parse(args); err != nil {
		return nil, fmt.Errorf("%w; the rules and the executable must be of the same release", err)
	}

	for _, format := range formats {
		r.formats = append(r.formats, compiler.Format(format))
	}
	if r.pieceFile != "" {
		r.formats = append(r.formats, compiler.PGF)
		r.outputs = append(r.outputs, r.pieceFile)
	}
	// Sources must not be nil, which would open the whole disk to the search.
	r.options.Sources = append([]string{}, r.modules...)
	r.options.Sources = append(r.options.Sources, sources...)
	return flags.Args(), nil
}

// checkComplete requires the flags that the verb cannot do without.
func (r *request) checkComplete() error {
	writesReport := r.verb == "build" || r.verb == "link"
	readsReports := r.verb == "link" || r.verb == "validate"
	switch {
	case readsReports && len(r.findings) == 0:
		return fmt.Errorf("%s needs --findings", r.verb)
	case !readsReports && len(r.modules) == 0:
		return fmt.Errorf("%s needs a --module", r.verb)
	case r.verb == "treebank" && (len(r.outputs) != 1 || len(r.formats) != 1):
		return errors.New("treebank needs one --format and one --output")
	case writesReport && r.reportFile == "":
		return fmt.Errorf("%s needs a --report", r.verb)
	}
	return nil
}

// newFlagSet makes flags that print nothing of their own, so they need no words of help.
func newFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("action", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// ExpandParams replaces each argument @FILE by the lines of that file. Bazel passes such a param file, since the
// sources of a library are too many for a command line.
func ExpandParams(args []string) ([]string, error) {
	var expanded []string
	for _, arg := range args {
		path, isFile := strings.CutPrefix(arg, "@")
		if !isFile {
			expanded = append(expanded, arg)
			continue
		}
		lines, err := readLines(path)
		if err != nil {
			return nil, err
		}
		expanded = append(expanded, lines...)
	}
	return expanded, nil
}

func readLines(path string) ([]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var lines []string
	for line := range strings.Lines(string(data)) {
		lines = append(lines, strings.TrimRight(line, "\r\n"))
	}
	return lines, nil
}
