package service

// This file has the commands that GF lacks, for the page's view of the speech grammar.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
	"github.com/grafter-gf/grafter/internal/serve/railroad"
	"github.com/grafter-gf/grafter/internal/terminal"
)

// A speechGrammar that has failed has only its diagnostics.
type speechGrammar struct {
	HasFailed   bool         `json:"failed"`
	Diagnostics []Diagnostic `json:"diagnostics"`
	// Summary is what grafter build says of it: "11 rules, equivalent".
	Summary       string          `json:"summary"`
	Size          int             `json:"size"`
	Overgenerates bool            `json:"overgenerates"`
	IsIncomplete  bool            `json:"incomplete"`
	Rules         []railroad.Rule `json:"rules"`
}

// speechCodes are those of the findings about a speech grammar, and not about its source.
var speechCodes = []string{compiler.CodeOvergeneration, compiler.CodeUnspeakable, compiler.CodeUnknownWord,
	compiler.CodeBackbone}

func (r *request) speech() (any, error) {
	language, err := theOnly(r.from, "from")
	if err != nil {
		return nil, err
	}
	build, err := r.Grammar.Origin(language).Speech(r.ctx, r.categoryOrStart())
	if err != nil {
		return nil, err
	}

	isOfSource := func(d compiler.Diagnostic) bool { return !build.Failed && !slices.Contains(speechCodes, d.Code) }
	diagnostics, _ := DiagnosticsOf(slices.DeleteFunc(slices.Clone(build.Diagnostics), isOfSource))
	g := speechGrammar{HasFailed: build.Failed, Diagnostics: diagnostics, Rules: []railroad.Rule{}}
	if build.Failed {
		return g, nil
	}

	isOfLanguage := func(o compiler.Output) bool { return strings.HasPrefix(o.Name, language.Name()+".") }
	at := slices.IndexFunc(build.Outputs, isOfLanguage)
	if at < 0 {
		return nil, fmt.Errorf("%s has no speech grammar", language.Name())
	}
	o := build.Outputs[at]
	if len(o.Data) > maxAnswerBytes {
		return nil, errors.New("the speech grammar is too large to draw: " + output.Summary(o))
	}
	g.Summary, g.Size, g.Overgenerates, g.IsIncomplete = output.Summary(o), o.Rules, o.Overgenerates, o.Incomplete
	g.Rules, err = railroad.Read(o.Data)
	return g, err
}

type ruleCount struct {
	Function string `json:"fun"`
	File     string `json:"file"`
	Line     int    `json:"line"`
	Rules    int    `json:"rules"`
	// Expanded is in decimal digits, since it may be too large for a number of JavaScript's.
	Expanded   string `json:"expanded"`
	IsEstimate bool   `json:"estimate"`
}

func (r *request) ruleCounts() (any, error) {
	language, err := theOnly(r.from, "from")
	if err != nil {
		return nil, err
	}
	counts, err := r.Grammar.Origin(language).RuleCounts(r.ctx)
	if err != nil {
		return nil, err
	}
	return each(counts, func(c compiler.RuleCount) (ruleCount, error) {
		count := ruleCount{
			Function:   c.Function,
			File:       terminal.Relative(c.Location.File),
			Line:       c.Location.Line,
			Rules:      c.Rules,
			Expanded:   c.Expanded.String(),
			IsEstimate: c.IsEstimate,
		}
		return count, r.spend(len(count.Function) + len(count.File) + len(count.Expanded))
	})
}
