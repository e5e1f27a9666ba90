package service

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/abstract"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// A definition is that of a category or a function. Only a category has producers and consumers.
type definition struct {
	Text      string   `json:"def"`
	Producers []string `json:"producers"`
	Consumers []string `json:"consumers"`
	// Printnames has one for each language.
	Printnames map[string]string `json:"printnames,omitempty"`
}

type definitions struct {
	Categories map[string]definition `json:"cats"`
	Functions  map[string]definition `json:"funs"`
}

// A browser looks up the definitions of one request.
type browser struct {
	*request
	consumers       map[string][]string // by category
	wantsPrintnames bool
}

func (r *request) browse() (any, error) {
	format, err := r.format("html", "html", "json")
	if err != nil {
		return nil, err
	}
	wantsPrintnames, err := r.isOn("printnames")
	if err != nil {
		return nil, err
	}
	b := browser{request: r, consumers: r.consumers(), wantsPrintnames: wantsPrintnames}

	name := plainName(r.Parameters.Get("id"))
	switch {
	case name == "" && format == "json":
		return b.everything()
	case name == "":
		return nil, errors.New("the parameter id is missing; only format=json lists everything")
	}
	d, err := b.lookUp(name)
	if err != nil || format == "json" {
		return d, err
	}
	return Answer{ContentType: htmlType, Body: []byte(d.html())}, nil
}

// consumers lists, for each category, the functions that have an argument of it.
func (r *request) consumers() map[string][]string {
	consumers := map[string][]string{}
	for _, name := range r.Grammar.Functions() {
		f, _ := r.Grammar.Function(name)
		for _, arg := range f.Arguments {
			known := consumers[arg.Category]
			if len(known) == 0 || known[len(known)-1] != name {
				consumers[arg.Category] = append(known, name)
			}
		}
	}
	return consumers
}

func (b browser) everything() (definitions, error) {
	all := definitions{Categories: map[string]definition{}, Functions: map[string]definition{}}
	for _, name := range b.Grammar.Categories() {
		all.Categories[abstract.QuoteName(name)], _ = b.category(name)
	}
	for _, name := range b.Grammar.Functions() {
		d, _ := b.function(name)
		all.Functions[abstract.QuoteName(name)] = d
		if err := b.spend(len(d.Text) * (1 + len(d.Printnames))); err != nil {
			return definitions{}, err
		}
	}
	return all, nil
}

func (b browser) lookUp(name string) (definition, error) {
	if d, ok := b.function(name); ok {
		return d, nil
	}
	if d, ok := b.category(name); ok {
		return d, nil
	}
	names := slices.Concat(b.Grammar.Functions(), b.Grammar.Categories())
	return definition{}, fmt.Errorf("%s has no function or category %s%s",
		b.Grammar.Name(), name, suggest.Hint(name, slices.Values(names)))
}

func (b browser) function(name string) (definition, bool) {
	f, ok := b.Grammar.Function(name)
	// Clients take a definition apart, and know only the keyword fun.
	text := "fun " + abstract.QuoteName(name) + " : " + f.Type
	if len(f.Equations) > 0 {
		text += "\ndef " + strings.Join(f.Equations, "\n    ")
	}
	return definition{Text: text, Producers: []string{}, Consumers: []string{}, Printnames: b.printnames(name)}, ok
}

func (b browser) category(name string) (definition, bool) {
	c, ok := b.Grammar.Category(name)
	return definition{
		Text:       strings.Join(slices.Concat([]string{"cat", abstract.QuoteName(name)}, c.Context), " "),
		Producers:  quoteNames(slices.Sorted(slices.Values(c.Functions))),
		Consumers:  quoteNames(b.consumers[name]),
		Printnames: b.printnames(name),
	}, ok
}

// printnames gives the name itself for a language that has none.
func (b browser) printnames(name string) map[string]string {
	if !b.wantsPrintnames {
		return nil
	}
	printnames := map[string]string{}
	for _, language := range b.Grammar.Languages() {
		printnames[language.Name()] = name
		if own := language.Printname(name); own != "" {
			printnames[language.Name()] = own
		}
	}
	return printnames
}

func (d definition) html() string {
	var out strings.Builder
	fmt.Fprintf(&out, "<pre>%s</pre>\n", html.EscapeString(d.Text))
	list := func(heading string, items []string) {
		if len(items) > 0 {
			fmt.Fprintf(&out, "<h3>%s</h3>\n<p>%s</p>\n", heading, html.EscapeString(strings.Join(items, ", ")))
		}
	}
	list("Producers", d.Producers)
	list("Consumers", d.Consumers)

	var printnames []string
	for language, printname := range d.Printnames {
		printnames = append(printnames, language+": "+printname)
	}
	slices.Sort(printnames)
	list("Print names", printnames)
	return out.String()
}
