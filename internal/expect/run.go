package expect

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// A Result is the verdict on one line.
type Result struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Language string `json:"language"`
	// Test is "linearize", "accepts", "rejects", or "syntax" for a line that cannot be run.
	Test    string `json:"test"`
	Input   string `json:"input"`
	Passed  bool   `json:"passed"`
	Message string `json:"message"`

	// Err is a *compiler.GrammarError if the grammar is at fault.
	Err    error    `json:"-"`
	update []string // the lines that would mend it
}

// A Runner loads each grammar once for all its files.
type Runner struct {
	Snapshot *compiler.Snapshot
	Options  compiler.Options
	// Grammars are the concrete modules of a file that names none.
	Grammars []string

	loaded map[[2]string]func() (*compiler.Grammar, error)
}

type run struct {
	*Runner
	*File
	ctx       context.Context
	paths     []string
	languages map[string]string
	start     string
	results   []Result
}

// Run gives a result for each test of a file, and for each line that is wrong.
func (r *Runner) Run(ctx context.Context, f *File) ([]Result, error) {
	x := &run{Runner: r, File: f, ctx: ctx, paths: f.grammars(), languages: map[string]string{}, start: r.Options.Start}
	if x.paths == nil {
		x.paths = r.Grammars
	}
	for _, path := range x.paths {
		x.languages[languageOf(path)] = path
	}
	tree := -1
	for at, l := range f.lines {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		switch {
		case l.isMalformed:
			x.refuse(at, `expected a line such as "tree: ...", "LANGUAGE: ...", "LANGUAGE accepts: ..." or "LANGUAGE rejects: ..."`)
		case l.label == "" || l.label == "grammar" && l.verb == "":
		case l.label == "start" && l.verb == "":
			x.start = l.text
		case x.isTree(l):
			if tree = at; !x.hasText(at) {
				x.fillIn(at)
			}
		case x.languages[l.label] == "":
			x.refuse(at, x.unknown(l.label))
		case l.verb == "accepts" || l.verb == "rejects":
			x.parse(at)
		case l.verb != "":
			x.refuse(at, fmt.Sprintf("expected accepts or rejects, found %s", l.verb))
		case tree < 0:
			x.refuse(at, `this text has no line "tree: ..." above it`)
		default:
			x.linearize(at, f.lines[tree].text)
		}
	}
	if x.results == nil {
		return nil, fmt.Errorf("%s has no tests", f.Path)
	}
	return x.results, ctx.Err()
}

func languageOf(path string) string { return strings.TrimSuffix(filepath.Base(path), ".gf") }

func (x *run) grammar(path string) (*compiler.Grammar, error) {
	key := [2]string{path, x.start}
	if x.loaded[key] == nil {
		options := x.Options
		options.Start = x.start
		g, err := x.Snapshot.Grammar(x.ctx, options, path)
		if x.loaded == nil {
			x.loaded = map[[2]string]func() (*compiler.Grammar, error){}
		}
		x.loaded[key] = func() (*compiler.Grammar, error) { return g, err }
	}
	return x.loaded[key]()
}

// isTree also takes the name of the abstract module, which is what GF's treebanks have.
func (x *run) isTree(l line) bool {
	return l.verb == "" && (l.label == "tree" || l.label != "" && x.languages[l.label] == "" && slices.ContainsFunc(x.paths, func(path string) bool {
		g, err := x.grammar(path)
		return err == nil && g.Abstract() == l.label
	}))
}

func (x *run) hasText(tree int) bool {
	for _, l := range x.lines[tree+1:] {
		if x.isTree(l) {
			break
		} else if x.languages[l.label] != "" && l.verb == "" {
			return true
		}
	}
	return false
}

func (x *run) unknown(language string) string {
	if x.paths == nil {
		return fmt.Sprintf(`no grammar is named; add a line such as "grammar: %s.gf"`, language)
	}
	return fmt.Sprintf("%s is not one of the languages, which are %s%s", language,
		strings.Join(slices.Sorted(maps.Keys(x.languages)), ", "), suggest.Hint(language, maps.Keys(x.languages)))
}

func (x *run) add(at int, r Result) {
	if r.File, r.Line = x.Path, at+1; r.Err != nil {
		r.Message = r.Err.Error()
	}
	r.Passed = r.Message == ""
	x.results = append(x.results, r)
}

func (x *run) refuse(at int, message string) {
	x.add(at, Result{Test: "syntax", Input: strings.TrimSpace(x.lines[at].raw), Message: message})
}

func (x *run) textOf(path, tree string) (*compiler.Linearization, error) {
	g, err := x.grammar(path)
	if err != nil {
		return nil, err
	}
	l, err := g.Linearize(x.ctx, tree, compiler.FirstVariant)
	if err == nil && strings.Contains(l.Text, "\x00") {
		return nil, errors.New("the text has a NUL character, which a test file cannot hold")
	}
	return l, err
}

func (x *run) fillIn(at int) {
	r := Result{Test: "linearize", Input: x.lines[at].text, Message: "the tree has no text; --update writes it"}
	if x.paths == nil {
		r.Message = x.unknown("NAME")
	}
	for _, path := range x.paths {
		got, err := x.textOf(path, r.Input)
		if err != nil {
			r.update, r.Err = nil, err
			break
		}
		r.update = append(r.update, strings.TrimSpace(languageOf(path)+": "+got.Text))
	}
	x.add(at, r)
}

// linearize takes the first variant in either spelling.
func (x *run) linearize(at int, tree string) {
	l := x.lines[at]
	got, err := x.textOf(x.languages[l.label], tree)
	r, want := Result{Language: l.label, Test: "linearize", Input: tree, Err: err}, strings.Join(strings.Fields(l.text), " ")
	if err == nil && got.Text != want && !slices.Contains(got.Variants, want) {
		r.Message, r.update = difference(want, got.Text), []string{strings.TrimSpace(l.label + ": " + got.Text)}
	}
	x.add(at, r)
}

func (x *run) parse(at int) {
	l := x.lines[at]
	r := Result{Language: l.label, Test: l.verb, Input: l.text}
	defer func() { x.add(at, r) }()
	g, err := x.grammar(x.languages[l.label])
	if r.Err = err; err != nil {
		return
	}
	trees, err := g.Parse(x.ctx, l.text)
	if _, isRefused := errors.AsType[*compiler.ParseError](err); err != nil && (!isRefused || l.verb == "accepts") {
		r.Err = err
	} else if err == nil && l.verb == "rejects" {
		for tree := range trees {
			r.Message = "it parses, as " + tree
			break
		}
	}
}
