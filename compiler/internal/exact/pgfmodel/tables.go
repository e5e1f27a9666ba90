package pgfmodel

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/exact/pmcfg"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/portable"
)

// A layout is the work on one language.
type layout struct {
	*pmcfg.Grammar
	out   *portable.Concrete
	words portable.WordList
	// firstFunction has the number of each body's first concrete function, and then the count of them all.
	firstFunction []int32
	decoded       []pmcfg.Symbol // space for one sequence
}

func newLayout(g *pmcfg.Grammar, flags map[string]string) *layout {
	module := g.Source.Module
	out := &portable.Concrete{Name: module.Name, Flags: flagsOf(module, flags)}
	return &layout{Grammar: g, out: out, firstFunction: []int32{0}}
}

// ForParser gives a language with its variants in its sequences. Its fields have no names.
func ForParser(g *pmcfg.Grammar) *portable.Concrete {
	l := newLayout(g, nil)
	for _, sequence := range g.Sequences {
		l.addSequence(sequence)
	}
	for i, name := range bodyNames(g) {
		l.out.Functions = append(l.out.Functions, portable.Function{Name: name, Body: g.Bodies[i]})
		l.endBody()
	}
	l.addTables(func(c *pmcfg.Category) []string { return make([]string, c.Fields()) })
	return l.out
}

// flagsOf gives the flags of a concrete module that runtimes read, with some others in their place.
func flagsOf(m *modules.Module, given map[string]string) portable.Flags {
	flags := portable.Flags{}
	for _, name := range []string{"case_sensitive", "heuristic_search_factor", "language", "startcat"} {
		text := cmp.Or(given[name], m.Flags[name].Value)
		if text == "" || name == "case_sensitive" && text != "off" {
			continue
		}
		flags[name] = text
		if name == "heuristic_search_factor" {
			if number, err := strconv.ParseFloat(text, 64); err == nil {
				flags[name] = number
			}
		}
	}
	return flags
}

// bodyNames gives the name of each body's concrete functions.
func bodyNames(g *pmcfg.Grammar) []string {
	names := make([]string, len(g.Bodies))
	for _, category := range g.Categories {
		// A linref goes by the same name as a lindef.
		for _, p := range slices.Concat(category.Lindefs, category.Linrefs) {
			names[p.Body.Index] = "lindef " + category.Name
		}
	}
	for _, body := range g.Bodies {
		if names[body.Index] == "" {
			names[body.Index] = body.Function.Name
		}
	}
	return names
}

func (l *layout) addSequence(sequence pmcfg.Sequence) {
	l.decoded = sequence.AppendSymbols(l.decoded[:0])
	l.out.Sequences = append(l.out.Sequences, l.symbolsOf(l.decoded))
}

// symbolKinds has the kinds that are neither words nor special tokens.
var symbolKinds = [...]portable.Kind{
	pmcfg.Field:    portable.Field,
	pmcfg.Literal:  portable.Literal,
	pmcfg.Variable: portable.Variable,
	pmcfg.Pre:      portable.Pre,
	pmcfg.Variants: portable.Variants,
}

func (l *layout) symbolsOf(source []pmcfg.Symbol) []portable.Symbol {
	symbols := make([]portable.Symbol, len(source))
	for i, s := range source {
		switch s.Kind {
		case pmcfg.Field, pmcfg.Literal, pmcfg.Variable:
			symbols[i] = portable.Symbol{Kind: symbolKinds[s.Kind], Arg: s.Arg, Index: s.Field}
		case pmcfg.Pre, pmcfg.Variants:
			symbols[i] = portable.Symbol{Kind: symbolKinds[s.Kind], Index: l.addAlternatives(s.Alternatives)}
		case pmcfg.Word:
			symbols[i] = l.words.Symbol(s.Word)
		default:
			symbols[i] = portable.SymbolOf(s.Kind.Special())
		}
	}
	return symbols
}

func (l *layout) addAlternatives(source *pmcfg.Alternatives) int32 {
	alternatives := portable.Alternatives{Prefixes: source.Prefixes}
	for _, form := range source.Forms {
		alternatives.Forms = append(alternatives.Forms, l.symbolsOf(form))
	}
	l.out.Alternatives = append(l.out.Alternatives, alternatives)
	return int32(len(l.out.Alternatives) - 1)
}

// endBody comes after the concrete functions of each body have been added.
func (l *layout) endBody() { l.firstFunction = append(l.firstFunction, int32(len(l.out.Functions))) }

// functionsOf lists the concrete functions that stand for a body.
func (l *layout) functionsOf(body *pmcfg.Body) []int32 {
	var functions []int32
	for function := l.firstFunction[body.Index]; function < l.firstFunction[body.Index+1]; function++ {
		functions = append(functions, function)
	}
	return functions
}

// addTables finishes a language that has its sequences and its concrete functions.
func (l *layout) addTables(fieldNames func(*pmcfg.Category) []string) {
	l.out.Words = l.words.Words
	l.addDefaults()
	l.addCategories(fieldNames)

	// A case that only a lindef gives has no productions.
	for id, productions := range l.Productions {
		if productions != nil {
			l.out.Productions = append(l.out.Productions, l.productionsOf(pmcfg.ID(id)))
		}
	}
	for i, members := range l.Coercions {
		id := pmcfg.ID(len(l.Productions) + i)
		l.out.Productions = append(l.out.Productions, portable.Productions{ID: id, Members: members})
	}
	l.out.TotalIDs = pmcfg.ID(len(l.Productions) + len(l.Coercions))
}

// productionsOf gives those of a case, once for each concrete function of their bodies. The order is that of the
// Haskell runtime's sets: by function, and then by arguments.
func (l *layout) productionsOf(id pmcfg.ID) portable.Productions {
	group := portable.Productions{ID: id, Applications: make([]portable.Production, 0, len(l.Productions[id]))}
	rest := slices.Clone(l.Productions[id])
	slices.SortFunc(rest, func(a, b pmcfg.Production) int {
		return cmp.Or(a.Body.Index-b.Body.Index, slices.Compare(a.Args, b.Args))
	})
	for len(rest) > 0 {
		body := rest[0].Body
		withBody := 1
		for withBody < len(rest) && rest[withBody].Body == body {
			withBody++
		}
		variables := l.casesOfVariables(body)
		for _, function := range l.functionsOf(body) {
			for _, p := range rest[:withBody] {
				group.Add(portable.Production{Function: function, Args: p.Args}, variables)
			}
		}
		rest = rest[withBody:]
	}
	return group
}

// casesOfVariables gives, for each argument, a case for each variable that it binds: the one that its category's lindef
// gives. It gives nil if there are no variables.
func (l *layout) casesOfVariables(body *pmcfg.Body) [][]pmcfg.ID {
	var cases [][]pmcfg.ID
	args := body.Function.Checked.Signature.Args
	for i, arg := range args {
		for _, variable := range arg.Args {
			id := portable.Literals[variable.Cat] // These have no lindef.
			source := l.Source.Category(variable.Cat)
			if source != nil && len(l.Categories[source.Index].Lindefs) > 0 {
				id = l.Categories[source.Index].Lindefs[0].Result
			}
			if cases == nil {
				cases = make([][]pmcfg.ID, len(args))
			}
			cases[i] = append(cases[i], id)
		}
	}
	return cases
}

// addDefaults lists the lindefs by the case that they give, and the linrefs by the case that they take.
func (l *layout) addDefaults() {
	lindefs, linrefs := map[pmcfg.ID][]int32{}, map[pmcfg.ID][]int32{}
	for _, category := range l.Categories {
		for _, p := range category.Lindefs {
			lindefs[p.Result] = append(lindefs[p.Result], l.functionsOf(p.Body)...)
		}
		for _, p := range category.Linrefs {
			// The table knows neither coercions nor literals.
			cases := l.Members(p.Args[0])
			if cases == nil && p.Args[0] >= 0 {
				cases = p.Args
			}
			for _, id := range cases {
				linrefs[id] = append(linrefs[id], l.functionsOf(p.Body)...)
			}
		}
	}
	l.out.Lindefs, l.out.Linrefs = inOrder(lindefs), inOrder(linrefs)
}

func inOrder(functions map[pmcfg.ID][]int32) []portable.Defaults {
	var all []portable.Defaults
	for _, id := range slices.Sorted(maps.Keys(functions)) {
		all = append(all, portable.Defaults{ID: id, Functions: functions[id]})
	}
	return all
}

// addCategories lists them by name, with all those of literals.
func (l *layout) addCategories(fieldNames func(*pmcfg.Category) []string) {
	var all []portable.Category
	for name, id := range portable.Literals {
		all = append(all, portable.Category{Name: name, First: id, Last: id, Fields: []string{"s"}})
	}
	for _, c := range l.Categories {
		if !c.Literal {
			last := c.First + c.Cases - 1
			all = append(all, portable.Category{Name: c.Name, First: c.First, Last: last, Fields: fieldNames(c)})
		}
	}
	slices.SortFunc(all, func(a, b portable.Category) int { return strings.Compare(a.Name, b.Name) })
	l.out.Categories = all
}
