package gfcommand

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/release"
	"github.com/grafter-gf/grafter/internal/shell"
)

// A mode is the job that is asked for. Of several, the last counts.
type mode int

const (
	interactive mode = iota
	scripted
	compiling
	serving
	showingHelp
	showingVersion
)

// A Request is a command line that has been read.
type Request struct {
	mode    mode
	files   []string
	options compiler.Options

	quiet  bool
	retain bool
	// links tells that compiling goes on to write files.
	links bool
	// definitionsOnly tells that checking need not expand the grammar.
	definitionsOnly bool
	// ownPath tells that a path was given, which takes the place of the pragmas'.
	ownPath bool

	exports []export
	name    string
	folder  string
	// usesLexical tells whether the categories of --lexical count.
	usesLexical bool

	port         int
	documentRoot string
}

// A Console is where a request reads and writes.
type Console struct {
	Input          io.Reader
	Output, Errors io.Writer
	Report         func([]compiler.Diagnostic)
}

// ErrReported ends a request whose errors have gone to Console.Report.
var ErrReported = errors.New("errors were reported")

// Run does what was asked for.
func (r *Request) Run(ctx context.Context, console Console) error {
	switch r.mode {
	case showingHelp:
		_, err := io.WriteString(console.Output, Help())
		return err
	case showingVersion:
		// Build scripts read the number at the end of the first line.
		const format = "Grammatical Framework (GF) version 3.12.0\nThis is Grafter %s, which stands in for it.\n"
		_, err := fmt.Fprintf(console.Output, format, release.Version())
		return err
	case compiling:
		return r.compile(ctx, console)
	case serving:
		return r.serve(ctx, console)
	}
	return shell.Run(ctx, shell.Options{
		Files:    r.files,
		Settings: r.options,
		Retain:   r.retain,
		Quiet:    r.mode == scripted,
		Input:    console.Input,
		Output:   console.Output,
		Errors:   console.Errors,
		Report:   func(diagnostics []compiler.Diagnostic) { r.report(console, diagnostics) },
	})
}

// report shows diagnostics, and only the errors if the request is quiet.
func (r *Request) report(console Console, diagnostics []compiler.Diagnostic) {
	if r.quiet {
		isNoError := func(d compiler.Diagnostic) bool { return d.Severity != compiler.Error }
		diagnostics = slices.DeleteFunc(slices.Clone(diagnostics), isNoError)
	}
	console.Report(diagnostics)
}
