package service

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/serve/drawing"
	"github.com/grafter-gf/grafter/internal/shell/graphs"
	"github.com/grafter-gf/grafter/internal/treebank"
	"github.com/grafter-gf/grafter/pgf"
)

// The limits of a picture.
const (
	maxPictureTreeBytes = 8 << 10
	maxPictureTokens    = 500
)

// format reads the parameter of that name. GF's default may be one that is not implemented.
func (r *request) format(byDefault string, implemented ...string) (string, error) {
	format := cmp.Or(r.Parameters.Get("format"), byDefault)
	if !slices.Contains(implemented, format) {
		return "", fmt.Errorf("the format %q is not implemented; give format=%s",
			format, strings.Join(implemented, " or format="))
	}
	return format, nil
}

// A picture can be drawn here, or be described for Graphviz. No program is run, so there is no bitmap.
type picture struct{ svg, graphviz func() string }

func (r *request) show(p picture) (any, error) {
	format, err := r.format("png", "svg", "gv")
	if err != nil {
		return nil, err
	}
	if format == "svg" {
		return Answer{ContentType: svgType, Body: []byte(p.svg())}, nil
	}
	return Answer{ContentType: textType, Body: []byte(p.graphviz())}, nil
}

func (r *request) treeToDraw() (pgf.Tree, error) {
	if len(r.Parameters.Get("tree")) > maxPictureTreeBytes {
		return pgf.Tree{}, errors.New("a tree of more than 8 KiB is too large to draw")
	}
	return r.tree()
}

func (r *request) sentenceToDraw(language *pgf.Language, tree pgf.Tree) ([]pgf.Bracket, error) {
	first, brackets, err := r.bracketed(language, tree)
	switch {
	case err != nil:
		return nil, err
	case first.IsMissing:
		return nil, fmt.Errorf("in %s, %w", language.Name(), pgf.ErrNoLinearization)
	case len(graphs.Tokens(brackets)) > maxPictureTokens:
		return nil, fmt.Errorf("a sentence of more than %d tokens is too large to draw", maxPictureTokens)
	}
	return brackets, nil
}

func (r *request) style() (graphs.Style, error) {
	noFunctions, functionsErr := r.isOn("nofun")
	noCategories, categoriesErr := r.isOn("nocat")
	noLeaves, leavesErr := r.isOn("noleaves")
	node, nodeErr := r.look("node")
	leaf, leafErr := r.look("leaf")
	style := graphs.Style{Functions: !noFunctions, Categories: !noCategories, Leaves: !noLeaves, Node: node, Leaf: leaf}

	noLabels, labelsErr := r.isOn("nodep")
	if r.Parameters.Has("nodep") && !noLabels && labelsErr == nil {
		labelsErr = errors.New("labels in a parse tree are not implemented; the command deptree draws them")
	}
	return style, errors.Join(functionsErr, categoriesErr, leavesErr, nodeErr, leafErr, labelsErr)
}

// isPlain tells that a font or a colour can mean nothing else in a style sheet or to Graphviz.
func isPlain(name string) bool {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 #-"
	return strings.Trim(name, plain) == ""
}

// look reads the parameters whose names start with "node" or "leaf".
func (r *request) look(part string) (graphs.Look, error) {
	get := r.Parameters.Get
	look := graphs.Look{Font: get(part + "font"), Colour: get(part + "color"), Edge: get(part + "edgestyle")}
	switch {
	case !isPlain(look.Font) || !isPlain(look.Colour):
		return look, fmt.Errorf("%[1]sfont and %[1]scolor may have only letters, digits, spaces, # and -", part)
	case look.Edge != "" && drawing.Dashes[look.Edge] == "":
		return look, fmt.Errorf("%sedgestyle must be solid, dashed or dotted", part)
	}
	return look, nil
}

func (r *request) drawAbstract() (any, error) {
	tree, treeErr := r.treeToDraw()
	style, styleErr := r.style()
	if err := errors.Join(treeErr, styleErr); err != nil {
		return nil, err
	}
	return r.show(picture{
		svg:      func() string { return drawing.Abstract(r.Grammar.Grammar, tree, style) },
		graphviz: func() string { return graphs.Tree(r.Grammar.Grammar, tree, style) },
	})
}

func (r *request) drawParse() (any, error) {
	tree, treeErr := r.treeToDraw()
	style, styleErr := r.style()
	language, languageErr := theOnly(r.from, "from")
	if err := errors.Join(treeErr, styleErr, languageErr); err != nil {
		return nil, err
	}
	brackets, err := r.sentenceToDraw(language, tree)
	if err != nil {
		return nil, err
	}
	return r.show(picture{
		svg:      func() string { return drawing.Parse(brackets, style) },
		graphviz: func() string { return graphs.Parse(brackets, style) },
	})
}

func (r *request) drawAlignment() (any, error) {
	tree, err := r.treeToDraw()
	if err != nil {
		return nil, err
	}
	sentences, err := each(r.to, func(l *pgf.Language) ([]pgf.Bracket, error) { return r.sentenceToDraw(l, tree) })
	if err != nil {
		return nil, err
	}
	return r.show(picture{
		svg:      func() string { return drawing.Alignment(graphs.Columns(sentences)) },
		graphviz: func() string { return graphs.Alignment(sentences) },
	})
}

// drawDependencies answers as grafter deps does.
func (r *request) drawDependencies() (any, error) {
	tree, treeErr := r.treeToDraw()
	format, formatErr := r.format("dot", "svg", "conllu", "dot", "gv")
	language, languageErr := theOnly(r.to, "to")
	if err := errors.Join(treeErr, formatErr, languageErr); err != nil {
		return nil, err
	}
	if _, err := r.sentenceToDraw(language, tree); err != nil {
		return nil, err
	}
	labeller, err := r.Grammar.Origin(language).Labeller(r.ctx)
	if err != nil {
		return nil, err
	}
	dependencies, err := labeller.FromTree(r.ctx, tree.String())
	if err != nil {
		return nil, err
	}

	answer := Answer{ContentType: textType}
	switch format {
	case "svg":
		answer.ContentType = svgType
	case "gv":
		format = "dot"
	}
	var out bytes.Buffer
	writer, err := treebank.NewWriter(&out, format)
	if err != nil {
		return nil, err
	}
	addErr := writer.Add(treebank.Sentence{Line: 1, Input: tree.String(), DependencyTree: dependencies})
	closeErr := writer.Close()
	answer.Body = out.Bytes()
	return answer, errors.Join(addErr, closeErr)
}
