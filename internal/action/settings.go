package action

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/grafter-gf/grafter/compiler"
)

// settings are the flags of grafter build that a target may pass on. Those that name folders to
// search are left out, since Bazel would not know what the action reads.
func (r *request) settings() *pflag.FlagSet {
	flags := newFlagSet()
	flags.StringVar(&r.options.Start, "start", "", "")
	flags.IntVar(&r.options.MaxRules, "max-rules", compiler.DefaultMaxRules, "")
	flags.BoolVar(&r.options.KeepCase, "keep-case", false, "")
	flags.BoolVar(&r.options.KeepPunctuation, "keep-punctuation", false, "")
	flags.Func("unfold", "", func(text string) error {
		multiple, err := strconv.ParseFloat(text, 64)
		r.options.Unfold = &multiple
		return err
	})
	flags.BoolVar(&r.options.NoLeftRecursion, "no-left-recursion", false, "")
	flags.BoolVar(&r.options.SISR, "sisr", false, "")
	flags.BoolVar(&r.options.Regular, "regular", false, "")
	flags.StringVar(&r.options.Probabilities, "probs", "", "")
	flags.StringVar(&r.options.Dictionary, "dict", "", "")
	flags.StringSliceVar(&r.options.Languages, "lang", nil, "")
	flags.StringVar(&r.options.GoPackage, "go-package", "", "")
	flags.Func("haskell", "", r.options.Haskell.Set)
	flags.StringSliceVar(&r.options.Haskell.Lexical, "lexical", nil, "")
	flags.BoolVarP(&r.verbose, "verbose", "v", false, "")
	if r.verb == "treebank" {
		flags.BoolVar(&r.conversion.Abstract, "abstract", false, "")
	}

	// The rules may have given label files already, which a plain list flag would throw away.
	flags.Func("labels", "", func(path string) error {
		r.options.Labels = append(r.options.Labels, path)
		return nil
	})
	return flags
}

// parseSettings reads the flags that the user wrote in a target. An error lists those that are allowed.
func (r *request) parseSettings(args []string) error {
	flags := r.settings()
	err := flags.Parse(args)
	if err == nil && flags.NArg() > 0 {
		err = fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	if err != nil {
		var names []string
		flags.VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		return fmt.Errorf("in flags: %w; a target may pass %s", err, strings.Join(names, ", "))
	}
	if r.options.MaxRules < 1 {
		return errors.New("max_rules must be at least 1")
	}
	return r.options.Validate()
}
