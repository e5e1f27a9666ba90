package compiler

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Format is a kind of output. docs/formats.md describes each.
type Format string

// The formats.
const (
	Regulus  Format = "regulus"
	JSGF     Format = "jsgf"
	SRGSXML  Format = "srgs_xml"
	SRGSABNF Format = "srgs_abnf"
	GSL      Format = "gsl"
	BNF      Format = "bnf"
	GBNF     Format = "gbnf"
	SLF      Format = "slf"
	SLFSub   Format = "slf_sub"
	FST      Format = "fst"
	Dot      Format = "dot"
	PGF      Format = "pgf"
	JSON     Format = "json"
)

// Formats lists the formats that Build can write.
func Formats() []Format {
	return []Format{Regulus, JSGF, SRGSXML, SRGSABNF, GSL, BNF, GBNF, SLF, SLFSub, FST, Dot, PGF, JSON}
}

// IsMultilingual tells whether one file holds all the given languages of an abstract module.
func (f Format) IsMultilingual() bool { return f == PGF || f == JSON }

// IsAutomaton tells whether the format holds states and arcs, and not rules.
func (f Format) IsAutomaton() bool { return f == SLF || f == SLFSub || f == FST || f == Dot }

// CheckFormats finds the formats that do not exist, or that do not go with each other or with the options.
func (o Options) CheckFormats(formats []Format) error {
	var known []string
	for _, format := range Formats() {
		known = append(known, string(format))
	}
	for _, format := range formats {
		if !slices.Contains(Formats(), format) {
			return fmt.Errorf("there is no format %q; the formats are %s", format, strings.Join(known, ", "))
		}
	}
	switch {
	case slices.Contains(formats, SLF) && slices.Contains(formats, SLFSub):
		return errors.New("slf and slf_sub write the same file; choose one")
	case o.SISR && o.Regular:
		return errors.New("sisr and regular do not go together, since the regular approximation loses the trees")
	}
	return nil
}
