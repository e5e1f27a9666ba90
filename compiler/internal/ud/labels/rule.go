// Package labels reads and checks label files: the dependency configurations of Kolachina and Ranta 2016, Figure 19,
// and the dialects of GF's shell and of gf-ud.
//
// Package ud defines abstract and concrete rules, local and non-local ones, and spines. A file has a rule on each line:
//
//	N NOUN                              -- a tag for a category
//	PredVP nsubj head                   -- local and abstract
//	(PredVP ? PassV2) nsubjpass head    -- non-local and abstract
//	UseComp head {"is"} cop head        -- local and concrete
//	(UseCl ? PNeg ?) head {"not"} neg head
//
// Rules are tried in order (section 5.7). One rule covers another if it matches every tree that the other does, and
// hides it if it also comes first.
package labels

import (
	"iter"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// The labels that mean something to the conversion.
const (
	// Head marks the argument that gives a phrase its head word.
	Head = "head"
	// Unlabelled is the dummy label of section 2.4, for an edge that no rule speaks of.
	Unlabelled = "dep"
	// Empty is the library's label for an argument that has no words in English.
	Empty = "empty"
)

// anyFunction is the Function of a pattern that matches anything: ? for an argument, and * for a whole rule.
const anyFunction = ""

// A Pattern matches a function, and with Args its arguments too. With no Function it matches anything.
type Pattern struct {
	Function string
	Args     []*Pattern
	nameSite source.Site
}

// covers tells whether the pattern matches all that another does.
func (p *Pattern) covers(other *Pattern) bool {
	switch {
	case p.Function != anyFunction && p.Function != other.Function:
		return false
	case p.Args == nil:
		return true
	case other.Args == nil:
		return p.isLocal()
	}
	return slices.EqualFunc(p.Args, other.Args, (*Pattern).covers)
}

// isLocal tells whether the pattern asks nothing of the arguments, like PredVP or (PredVP ? ?).
func (p *Pattern) isLocal() bool {
	for _, arg := range p.Args {
		if arg.Function != anyFunction {
			return false
		}
	}
	return true
}

// A Rule has Labels if it is abstract, and Operations if it is concrete. One that gives a category its tag has the
// category for its Function, and the tag for its one label.
type Rule struct {
	*Pattern
	Labels     []string
	Operations []Operation

	site  source.Site
	order int // among the rules of all the files
	form  ruleForm
}

func (r *Rule) isConcrete() bool { return r.Operations != nil }

// A ruleForm tells how a rule was written.
type ruleForm uint8

const (
	plainForm       ruleForm = iota // with no directive, so the name may be that of a function or of a category
	funForm                         // gf-ud's #fun
	catForm                         // gf-ud's #cat
	nonLocalFunForm                 // gf-ud's #fun with a pattern and >, which goes before a local rule above it
)

// An Operation is a relabelling of section 5.7. It gives some words a Label, and hangs them from the head word of the
// Target argument. In head {"to"} PART mark xcomp, the parts are Source, Words, Tag, Label and Target.
type Operation struct {
	// Source labels the argument on whose spine the words are. With none, they are the function's own.
	Source string
	// Words or Field chooses among them. With neither, all are taken.
	Words []string
	Field string

	// Tag is "" if the words keep theirs.
	Tag string
	// Label is Head if a word is to become the head word of the phrase.
	Label  string
	Target string

	site source.Site
}

// TakesAll tells whether the part is {*}.
func (o *Operation) TakesAll() bool { return o.Words == nil && o.Field == "" }

// A Config holds the rules of some files, in the order in which they are tried.
type Config struct {
	abstract map[string][]*Rule // by function
	concrete map[string][]*Rule // by function, which may be anyFunction
	tags     map[string]*Rule   // by category

	// Directives are empty unless the files were read with them.
	Directives
}

func newConfig() *Config {
	return &Config{
		abstract: map[string][]*Rule{},
		concrete: map[string][]*Rule{},
		tags:     map[string]*Rule{},
		Directives: Directives{
			Readings:  map[string][]*Reading{},
			Fixed:     map[string]bool{},
			Citations: map[string][]string{},
		},
	}
}

// HasRules tells whether some rule names a function.
func (c *Config) HasRules(function string) bool {
	return c.abstract[function] != nil || c.concrete[function] != nil
}

// Abstract lists the abstract rules of a function.
func (c *Config) Abstract(function string) []*Rule { return c.abstract[function] }

// Concrete gives the concrete rules of a function and those that are for any, in the order of the files.
func (c *Config) Concrete(function string) iter.Seq[*Rule] {
	return func(yield func(*Rule) bool) {
		own := c.concrete[function]
		common := c.concrete[anyFunction]
		for len(own) > 0 || len(common) > 0 {
			var next *Rule
			if len(common) == 0 || len(own) > 0 && own[0].order < common[0].order {
				next, own = own[0], own[1:]
			} else {
				next, common = common[0], common[1:]
			}
			if !yield(next) {
				return
			}
		}
	}
}

// Tag gives the part of speech of a category, or "".
func (c *Config) Tag(category string) string {
	if rule, ok := c.tags[category]; ok {
		return rule.Labels[0]
	}
	return ""
}
