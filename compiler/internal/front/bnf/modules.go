package bnf

import (
	"slices"
	"strconv"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/internal/abstract"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// The fields of the lincats. Only a list that may be empty and has a separator has the second.
const (
	textField   = "s"
	lengthField = "length"
)

// A builder makes the two modules of some rules.
type builder struct {
	*scanner
	abstract, concrete *syntax.Module

	// The names of the parameter type of lengthField, and of its two values.
	length, empty, nonEmpty string
	hasLength               map[string]bool // by category
}

func modulesOf(s *scanner, name string, rules []rule) *syntax.Module {
	newModule := func(kind syntax.ModuleKind, name string) *syntax.Module {
		atStart := syntax.Ident{Name: name}
		return &syntax.Module{File: s.file, Header: s.anchor, Kind: kind, Name: atStart, FromRules: true}
	}
	b := builder{scanner: s, hasLength: map[string]bool{}}
	b.abstract, b.concrete = newModule(syntax.Abstract, name+"Abs"), newModule(syntax.Concrete, name)
	b.concrete.Of = &syntax.Include{Module: b.abstract.Name}
	b.concrete.Abstract = b.abstract

	// After a syntax error some rules are missing, and what is said of the others would mislead.
	b.concrete.BrokenHeader = s.diagnostics != nil
	b.abstract.BrokenHeader = b.concrete.BrokenHeader
	if s.diagnostics == nil {
		start := rules[0].category
		b.add(b.abstract, *ident(start.Span, "startcat"), syntax.Judgement{Form: syntax.Flag, Value: &start})
		b.declareCategories(rules)
		b.declareFunctions(rules)
	}
	b.concrete.Diagnostics = s.diagnostics
	return b.concrete
}

func (b *builder) add(m *syntax.Module, name syntax.Ident, j syntax.Judgement) {
	j.Anchor, j.Names = b.anchor, []syntax.Ident{name}
	m.Judgements = append(m.Judgements, &j)
}

func (b *builder) declareCategories(rules []rule) {
	isDeclared := map[string]bool{}
	var defined []string
	declare := func(category syntax.Ident) {
		_, isLiteral := abstract.LiteralKind(category.Name)
		if isDeclared[category.Name] || isLiteral {
			return
		}
		isDeclared[category.Name] = true
		at := category.Span
		fields := []syntax.Field{{Label: *ident(at, textField), Type: &syntax.Sort{Span: at, Name: "Str"}}}
		if b.hasLength[category.Name] {
			fields = append(fields, syntax.Field{Label: *ident(at, lengthField), Type: ident(at, b.length)})
		}
		b.add(b.abstract, category, syntax.Judgement{Form: syntax.Cat})
		lincat := &syntax.RecordType{Span: at, Fields: fields}
		b.add(b.concrete, category, syntax.Judgement{Form: syntax.Lincat, Value: lincat})
	}

	for _, r := range rules {
		if r.isSeparated {
			b.declareLength(r.category.Span, rules)
			b.hasLength[r.category.Name] = true
		}
	}
	for _, r := range rules {
		if _, isLiteral := abstract.LiteralKind(r.category.Name); isLiteral {
			b.report(r.category.Span, diag.TypeMismatch,
				"%s is the category of literals, and takes no rules", r.category.Name)
		}
		declare(r.category)
		defined = append(defined, r.category.Name)
	}

	// As in GF, a category need not have a rule.
	const mostReported = 20
	reported := 0
	for _, r := range rules {
		for _, it := range r.items {
			_, isLiteral := abstract.LiteralKind(it.Name)
			if it.isTerminal || isLiteral || isDeclared[it.Name] {
				continue
			}
			declare(it.Ident)
			reported++
			if reported <= mostReported {
				b.report(it.Span, diag.DeadFunction, "no rule defines %s, so the rules that use it give no sentence%s",
					it.Name, suggest.Hint(it.Name, slices.Values(defined)))
			}
		}
	}
}

// declareLength declares, once, the parameter that tells whether a list is empty.
func (b *builder) declareLength(at source.Span, rules []rule) {
	if b.length != "" {
		return
	}
	isTaken := map[string]bool{}
	for _, r := range rules {
		isTaken[r.label.Name], isTaken[r.category.Name] = true, true
		for _, it := range r.items {
			isTaken[it.Name] = true
		}
	}
	fresh := func(name string) string {
		for isTaken[name] {
			name += "'"
		}
		return name
	}
	b.length, b.empty, b.nonEmpty = fresh("Length"), fresh("Empty"), fresh("NonEmpty")
	constructors := []syntax.Constructor{{Name: *ident(at, b.empty)}, {Name: *ident(at, b.nonEmpty)}}
	b.add(b.concrete, *ident(at, b.length), syntax.NewParam(constructors))
}

// declareFunctions gives each label a fun and a lin. Rules with one label are variants of each other.
func (b *builder) declareFunctions(rules []rule) {
	var labels []string
	rulesOf := map[string][]rule{}
	for _, r := range rules {
		others := rulesOf[r.label.Name]
		if others == nil {
			labels = append(labels, r.label.Name)
		} else if !others[0].hasTypeOf(r) {
			d := diag.New(b.anchor.At(r.label.Span), diag.Duplicate,
				"two rules with different categories are named %s; give one of them another label", r.label.Name)
			b.diagnostics = append(b.diagnostics, d.With(b.anchor.At(others[0].label.Span), "the other is here"))
			continue
		}
		rulesOf[r.label.Name] = append(others, r)
	}

	for _, label := range labels {
		first := rulesOf[label][0]
		b.add(b.abstract, first.label, syntax.Judgement{Form: syntax.Fun, Type: first.typ()})
		b.add(b.concrete, first.label, syntax.Judgement{Form: syntax.Lin, Value: b.lin(rulesOf[label])})
	}
}

// arguments lists the categories among the items.
func (r rule) arguments() []item {
	return slices.DeleteFunc(slices.Clone(r.items), func(it item) bool { return it.isTerminal })
}

func (r rule) hasTypeOf(other rule) bool {
	sameName := func(a, b item) bool { return a.Name == b.Name }
	return r.category.Name == other.category.Name && slices.EqualFunc(r.arguments(), other.arguments(), sameName)
}

func (r rule) typ() syntax.Expr {
	var t syntax.Expr = &r.category
	for _, arg := range slices.Backward(r.arguments()) {
		hypothesis := syntax.Hypothesis{Binder: syntax.Binder{Ident: *ident(arg.Span, "_")}, Type: &arg.Ident}
		t = &syntax.FuncType{Span: r.label.Span, Arg: hypothesis, Result: t}
	}
	return t
}

// lin gives \x1, x2 -> {s = ...} for the rules of one function.
func (b *builder) lin(rules []rule) syntax.Expr {
	first := rules[0]
	at := first.label.Span
	text := b.text(first)
	if len(rules) > 1 {
		variants := &syntax.Variants{Span: at}
		for _, r := range rules {
			variants.Options = append(variants.Options, b.text(r))
		}
		text = variants
	}

	record := &syntax.Record{Span: at, Fields: []syntax.Field{{Label: *ident(at, textField), Value: text}}}
	if b.hasLength[first.category.Name] {
		length := b.nonEmpty
		if len(first.items) == 0 {
			length = b.empty
		}
		record.Fields = append(record.Fields, syntax.Field{Label: *ident(at, lengthField), Value: ident(at, length)})
	}

	lambda := &syntax.Lambda{Span: at, Body: record}
	for i, arg := range first.arguments() {
		lambda.Binders = append(lambda.Binders, syntax.Binder{Ident: *variable(arg.Span, i)})
	}
	if lambda.Binders == nil {
		return record
	}
	return lambda
}

// text gives the string of a rule.
func (b *builder) text(r rule) syntax.Expr {
	at := r.label.Span
	nothing := &syntax.String{Span: at}
	var parts []syntax.Expr
	arguments := 0
	for _, it := range r.items {
		if it.isTerminal {
			parts = append(parts, &syntax.String{Span: it.Span, Value: it.Name})
			continue
		}
		parts = append(parts, field(variable(it.Span, arguments), textField))
		arguments++
	}

	// In the rule element "," rest, the separator is left out before an empty rest.
	if r.isSeparated && len(parts) > 0 {
		rows := []syntax.Row{
			{Pattern: &syntax.NamePattern{Span: at, Name: *ident(at, b.empty)}, Body: nothing},
			{Pattern: &syntax.Wildcard{Span: at}, Body: parts[1]},
		}
		length := field(variable(at, 1), lengthField)
		parts[1] = &syntax.Select{Span: at, Table: &syntax.Table{Span: at, Rows: rows}, Index: length}
	}

	switch len(parts) {
	case 0:
		return nothing
	case 1:
		return parts[0]
	}
	return &syntax.Concat{Span: at, Parts: parts}
}

func ident(at source.Span, name string) *syntax.Ident { return &syntax.Ident{Span: at, Name: name} }

// variable names an argument of a lin.
func variable(at source.Span, position int) *syntax.Ident {
	return ident(at, "x"+strconv.Itoa(position+1))
}

func field(record *syntax.Ident, label string) syntax.Expr {
	return &syntax.Project{Span: record.Span, Record: record, Label: *ident(record.Span, label)}
}
