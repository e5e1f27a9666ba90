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
	verb    string
	modules []string // the files to check or compile
	formats []compiler.Format
	outputs []string
	report  string   // the file that build writes and validate reads
	unused  string   // the file that lists the sources that were not read
	cases   []string // the files of grafter test that check runs
	junit   string
	trees   []string // the files that treebank converts
	source  treebank.Source
	werror  bool
	quiet   bool // only errors are shown
	verbose bool
	options compiler.Options
}

// A UsageError is a mistake in the arguments of an action.
type UsageError struct{ error }

func parse(args []string) (*request, error) {
	if len(args) == 0 || verbs[args[0]] == nil {
		return nil, errors.New("an action starts with build, check, treebank or validate")
	}
	r := &request{verb: args[0]}
	var formats, sources []string
	flags := newFlagSet()
	flags.StringArrayVar(&r.modules, "module", nil, "")
	flags.StringArrayVar(&sources, "source", nil, "")
	flags.StringVar(&r.options.RGL, "rgl", "", "")
	flags.StringArrayVar(&formats, "format", nil, "")
	flags.StringArrayVar(&r.outputs, "output", nil, "")
	flags.StringVar(&r.report, "report", "", "")
	flags.StringVar(&r.unused, "unused", "", "")
	flags.StringArrayVar(&r.cases, "case", nil, "")
	flags.StringVar(&r.junit, "junit", "", "")
	flags.StringArrayVar(&r.trees, "trees", nil, "")
	flags.StringArrayVar(&r.options.Labels, "labels", nil, "")
	flags.BoolVar(&r.source.IsText, "text", false, "")
	flags.BoolVar(&r.source.Collapse, "collapse", false, "")
	flags.BoolVar(&r.werror, "werror", false, "")
	flags.BoolVar(&r.quiet, "quiet", false, "")
	if err := flags.Parse(args[1:]); err != nil {
		return nil, fmt.Errorf("%w; the rules and the executable must be of the same release", err)
	}
	for _, format := range formats {
		r.formats = append(r.formats, compiler.Format(format))
	}
	// Sources must not be nil, which would open the whole disk to the search.
	r.options.Sources = append(append([]string{}, r.modules...), sources...)
	switch {
	case r.verb != "validate" && len(r.modules) == 0:
		return nil, fmt.Errorf("%s needs a --module", r.verb)
	case r.verb == "treebank" && (len(r.outputs) != 1 || len(r.formats) != 1):
		return nil, errors.New("treebank needs one --format and one --output")
	case r.verb != "check" && r.verb != "treebank" && r.report == "":
		return nil, fmt.Errorf("%s needs a --report", r.verb)
	}
	return r, r.parseSettings(flags.Args())
}

func newFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("action", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// ExpandParams replaces each argument @FILE by the lines of that file.
func ExpandParams(args []string) ([]string, error) {
	var expanded []string
	for _, arg := range args {
		path, isFile := strings.CutPrefix(arg, "@")
		if !isFile {
			expanded = append(expanded, arg)
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(data)) {
			expanded = append(expanded, strings.TrimRight(line, "\r\n"))
		}
	}
	return expanded, nil
}
