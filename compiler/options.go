package compiler

import (
	"fmt"
	"maps"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/exact/gotypes"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/stages"
	"github.com/grafter-gf/grafter/internal/spelling"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// DefaultMaxRules is the number of rules for one function above which rule-blowup is reported.
const DefaultMaxRules = 10_000

// DefaultUnfold is how far an output may grow to be exact, as a multiple of its rules.
const DefaultUnfold = 4

// Options are the settings of a request. The zero value is ready to use. The package reads no
// environment variable and no configuration file.
type Options struct {
	// Paths are searched for modules after the target's own folder and its path pragma.
	Paths []string
	// PathsFirst puts Paths before the pragma, as GF does with those of its command line.
	PathsFirst bool
	// LibPaths and GrammarPaths are the folders of GF_LIB_PATH and GF_GRAMMAR_PATH.
	LibPaths, GrammarPaths []string
	// RGL is a source checkout of the Resource Grammar Library. It is searched last.
	RGL string
	// Sources, if not nil, are the only files that may be imported, whatever else the workspace has.
	// Their folders are searched in this order, after Paths.
	Sources []string
	// Peers are the concrete modules of the project. A row that one of them takes is no contradiction, though
	// the request is about other files. Nothing is reported of them.
	Peers []string
	// Languages choose among those of a PGF file, each by its name or the end of that, such as FoodEng or Eng.
	// With none, Build takes them all, and Grammar needs a file that has only one. They do not concern source files.
	Languages []string
	// Start is the start category. The default is that of "flags startcat", or else S.
	Start string
	// MaxRules takes the place of DefaultMaxRules if it is above 0.
	MaxRules int
	// Severities overrides the severity of warnings and infos, by code.
	Severities map[string]Severity
	// WarningsAreErrors makes a warning fail a build, unless it is of a missing lincat.
	WarningsAreErrors bool
	// KeepCase and KeepPunctuation leave the words of a speech grammar as the source spells them.
	KeepCase, KeepPunctuation bool
	// Spoken makes Grammar.Parse read text as a recogniser returns it: spelt as in the speech grammars that these
	// options build, and so by default in lower case and with no punctuation.
	Spoken bool
	// Unfold takes the place of DefaultUnfold if it is not nil. With 0, the outputs are the papers' conversions alone.
	// Any other value is at least 1. If it is nil, a large grammar that cannot be made exact grows less, to save time.
	Unfold *float64
	// NoLeftRecursion removes left recursion from Regulus output too, and keeps the trees.
	NoLeftRecursion bool
	// SISR adds tags that build the tree to JSGF and SRGS.
	SISR bool
	// Regular replaces a context-free grammar by its regular approximation.
	Regular bool
	// GoPackage names the package of the format Go. The default is the name of the abstract module in lower case.
	GoPackage string
	// Haskell chooses the form of the format Haskell.
	Haskell HaskellOptions
	// Flags take the place of the flags language, case_sensitive and heuristic_search_factor of each concrete module
	// that Build compiles from source.
	Flags map[string]string
	// Probabilities is a GF .probs file, which gives a speech grammar its weights.
	Probabilities string
	// Dictionary is a pronunciation dictionary. Each word that it lacks draws a warning.
	Dictionary string
	// Labels are the label files for dependency trees; an earlier one wins. With none, they are
	// those that are named after the module and its abstract, and lie beside them.
	Labels []string
	// UD2 makes dependency trees follow Universal Dependencies 2, with features and multiword tokens. Built-in rules
	// for the library's functions then come after those of Labels. It needs the grammar's source, and not a PGF file.
	UD2 bool
	// Progress, if set, is told how many of the steps of a stage are done. It is called from many goroutines.
	Progress func(stage string, done, total int)
}

// Validate finds the settings that make no sense.
func (o Options) Validate() error {
	// The comparison is false of NaN too.
	if unfold := o.unfold(); unfold != 0 && !(unfold >= 1) {
		return fmt.Errorf("unfold is %v, but must be 0 or at least 1, since it is a multiple of a grammar's rules",
			unfold)
	}
	if o.GoPackage != "" {
		if err := gotypes.CheckPackage(o.GoPackage); err != nil {
			return err
		}
	}
	var codes []string
	for _, code := range diag.Codes() {
		codes = append(codes, string(code))
	}
	// The order is fixed so that, of several faults, the same one is always reported.
	for _, code := range slices.Sorted(maps.Keys(o.Severities)) {
		severity := o.Severities[code]
		switch {
		case !slices.Contains(codes, code):
			return fmt.Errorf("there is no diagnostic code %q%s", code, suggest.Hint(code, slices.Values(codes)))
		case !slices.Contains([]Severity{Error, Warning, Info, Off}, severity):
			return fmt.Errorf("the severity of %s is %q, but must be error, warning, info or off", code, severity)
		case diag.Code(code).IsError() && severity != Error:
			return fmt.Errorf("%s is always an error, since a grammar with one cannot be compiled", code)
		}
	}
	return nil
}

// search gives the options that tell where modules are looked for. Package ide picks out the same ones.
func (o Options) search() modules.Search {
	return stages.AbsoluteSearch(modules.Search{
		Paths:        o.Paths,
		PathsFirst:   o.PathsFirst,
		LibPaths:     o.LibPaths,
		GrammarPaths: o.GrammarPaths,
		RGL:          o.RGL,
		Sources:      o.Sources,
	})
}

// speech tells how the words of a speech grammar are spelt.
func (o Options) speech() spelling.Speech {
	return spelling.Speech{KeepCase: o.KeepCase, KeepPunctuation: o.KeepPunctuation}
}

func (o Options) maxRules() int {
	if o.MaxRules > 0 {
		return o.MaxRules
	}
	return DefaultMaxRules
}

func (o Options) unfold() float64 {
	if o.Unfold != nil {
		return *o.Unfold
	}
	return DefaultUnfold
}
