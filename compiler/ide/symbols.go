package ide

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Symbol is a name that a file defines.
type Symbol struct {
	Name string
	Kind Kind
	// Detail is the keyword of its judgement, with its type if that is written.
	Detail       string
	Place, Whole compiler.Location // of the name, and of the judgement
	Children     []Symbol          // the constructors of a parameter type
}

// outlinedForms has the forms of judgement whose names are listed as symbols.
var outlinedForms = map[syntax.Form]struct {
	keyword string
	kind    Kind
}{
	syntax.Cat:    {keyword: "cat", kind: Category},
	syntax.Fun:    {keyword: "fun", kind: Function},
	syntax.Data:   {keyword: "data", kind: Function},
	syntax.Param:  {keyword: "param", kind: Parameter},
	syntax.Oper:   {keyword: "oper", kind: Operation},
	syntax.Lincat: {keyword: "lincat", kind: Category},
	syntax.Lin:    {keyword: "lin", kind: Function},
	syntax.Lindef: {keyword: "lindef", kind: Category},
	syntax.Linref: {keyword: "linref", kind: Category},
}

// Symbols lists what a file defines, in its order.
func (v *View) Symbols(file string) []Symbol {
	return v.symbols(file, func(string) bool { return true })
}

// symbols lists those whose names pass a test. It needs only the file's syntax.
func (v *View) symbols(file string, keep func(name string) bool) []Symbol {
	parsed, err := v.state().Syntax(file)
	if err != nil {
		return nil
	}
	var all []Symbol
	for _, j := range parsed.Judgements {
		form, ok := outlinedForms[j.Form]
		if !ok {
			continue
		}
		for _, name := range j.Names {
			constructors := constructorSymbols(parsed.File, j, keep)
			// Constructors whose type is left out stand by themselves.
			if !keep(name.Name) {
				all = append(all, constructors...)
				continue
			}
			s := Symbol{
				Name:     name.Name,
				Kind:     form.kind,
				Detail:   form.keyword,
				Place:    locate(parsed.File, name.Span),
				Whole:    locate(parsed.File, spanOf(j)),
				Children: constructors,
			}
			// The types of a list category's functions are not written.
			if j.Type != nil && !isListCategory(j) {
				s.Detail += " : " + siteOf(j, j.Type).Text()
			}
			all = append(all, s)
		}
	}
	return all
}

// constructorSymbols lists the constructors of a judgement whose names pass a test.
func constructorSymbols(file *source.File, j *syntax.Judgement, keep func(name string) bool) []Symbol {
	var all []Symbol
	for _, c := range j.Constructors() {
		if !keep(c.Name.Name) {
			continue
		}
		at := locate(file, c.Name.Span)
		all = append(all, Symbol{Name: c.Name.Name, Kind: Constructor, Detail: j.Names[0].Name, Place: at, Whole: at})
	}
	return all
}

// Search lists at most a number of the symbols whose names hold the letters of a query in order, in
// the user's files and then in the modules that some files import. Exact names come first.
func (v *View) Search(ctx context.Context, query string, importers []string, most int) ([]Symbol, error) {
	files := slices.Clone(v.Files)
	for _, importer := range importers {
		in, err := v.Snapshot.Inputs(ctx, v.Options(importer), importer)
		if err != nil {
			return nil, err
		}
		files = append(files, in.Files...)
	}

	// Once there are enough of the others, the search goes on for exact names alone.
	query = strings.ToLower(query)
	var exact, others []Symbol
	isWanted := func(name string) bool {
		return strings.EqualFold(name, query) || len(others) < most && holdsInOrder(name, query)
	}
	seen := map[string]bool{}
	for _, file := range files {
		if len(exact) >= most || ctx.Err() != nil {
			break
		}
		if seen[file] {
			continue
		}
		seen[file] = true
		for _, s := range flatten(v.symbols(file, isWanted)) {
			if strings.EqualFold(s.Name, query) {
				exact = append(exact, s)
			} else {
				others = append(others, s)
			}
		}
	}
	all := append(exact, others...)
	return all[:min(len(all), most)], ctx.Err()
}

// flatten puts the children of each symbol after it.
func flatten(symbols []Symbol) []Symbol {
	var flat []Symbol
	for _, s := range symbols {
		children := s.Children
		s.Children = nil
		flat = append(flat, s)
		flat = append(flat, children...)
	}
	return flat
}

// holdsInOrder tells whether a name has some lower-case letters in their order, in either case: mkVP holds "mp".
func holdsInOrder(name, lowerLetters string) bool {
	for _, letter := range name {
		if lowerLetters == "" {
			break
		}
		wanted, size := utf8.DecodeRuneInString(lowerLetters)
		if unicode.ToLower(letter) == wanted {
			lowerLetters = lowerLetters[size:]
		}
	}
	return lowerLetters == ""
}
