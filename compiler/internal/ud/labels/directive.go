package labels

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// Directives are what label files say of single words: their forms, their features and the changes to their labels.
// Each list is in the order of the files.
type Directives struct {
	Readings   map[string][]*Reading // by form
	Splits     []*Split
	Features   []*FeatureRule
	Multiwords []*Multiword
	Fixed      map[string]bool // the expressions, with a space between their words
	Changes    []*Change
	Citations  map[string][]string // by category, the constructors of the dictionary form
}

// Sources are names of functions and categories. In a FeatureRule they may be tags too. With none, any will do.
type Sources []string

// Admits tells whether one of some names is among the sources.
func (s Sources) Admits(names ...string) bool {
	return s == nil || slices.ContainsFunc(names, func(name string) bool { return slices.Contains(s, name) })
}

// A Feature is such as Number=Sing. In a Change, the value NoValue takes the feature away.
type Feature struct{ Name, Value string }

// NoValue stands where a directive gives nothing.
const NoValue = "_"

// A Reading is a #word: #word is be AUX Number=Sing|Person=3.
type Reading struct {
	Lemma    string // "" for the form itself
	Tag      string // may be ""
	Features []Feature
	From     Sources
}

// A Split is a #split: #split du de le. A * at the start of the form and of a part stands for the same letters.
type Split struct {
	Form  string
	Parts []string
	From  Sources
}

// Apply gives the parts of a word, or nil if the rule is not for it.
func (s *Split) Apply(word string) []string {
	ending, isOpen := strings.CutPrefix(s.Form, "*")
	stem, hasEnding := strings.CutSuffix(word, ending)
	if !hasEnding || isOpen == (stem == "") {
		return nil
	}
	parts := make([]string, len(s.Parts))
	for i, part := range s.Parts {
		parts[i] = strings.Replace(part, "*", stem, 1)
	}
	return parts
}

// A FeatureRule is a #morpho, which names a cell by its number, or a part of a #feature, which names parameters.
type FeatureRule struct {
	From     Sources
	Cell     int        // -1 for any
	Params   [][]string // a form must have one of each list
	Features []Feature
}

// A Multiword is a #multiword: #multiword Prep head-first fixed.
type Multiword struct {
	From       Sources
	IsHeadLast bool
	Label      string
}

// A field is a part of a directive between spaces.
type field struct {
	text string
	source.Span
}

// A directiveParser reads one directive. Words such as ' and ; may stand bare in it, so it goes by spaces and not by
// tokens. After a fault it has no more fields.
type directiveParser struct {
	fields []field
	last   source.Span
	fault  string // the first
}

func newDirectiveParser(file *syntax.Module, tokens []token) *directiveParser {
	p := &directiveParser{last: tokens[0].Span}
	offset := int(tokens[0].End)
	for line := range strings.Lines(file.File.Text[offset:tokens[len(tokens)-1].End]) {
		code, _, _ := strings.Cut(line, commentStart)
		end := 0
		for text := range strings.FieldsSeq(code) {
			start := end + strings.Index(code[end:], text)
			end = start + len(text)
			p.addField(field{text: text, Span: source.Span{Start: int32(offset + start), End: int32(offset + end)}})
		}
		offset += len(line)
	}
	return p
}

// addField joins a field to a list that ends in a comma.
func (p *directiveParser) addField(f field) {
	if len(p.fields) > 0 {
		before := &p.fields[len(p.fields)-1]
		if len(before.text) > 1 && strings.HasSuffix(before.text, ",") {
			before.text += f.text
			before.End = f.End
			return
		}
	}
	p.fields = append(p.fields, f)
}

// peek gives the next field, or "" at the end.
func (p *directiveParser) peek() string {
	if len(p.fields) == 0 {
		return ""
	}
	return p.fields[0].text
}

func (p *directiveParser) accept(text string) bool {
	if p.peek() != text {
		return false
	}
	p.take(text)
	return true
}

func (p *directiveParser) take(wanted string) string {
	if len(p.fields) == 0 {
		p.fail("expected " + wanted + " after this")
		return ""
	}
	f := p.fields[0]
	p.fields = p.fields[1:]
	p.last = f.Span
	return f.text
}

func (p *directiveParser) fail(message string) {
	if p.fault == "" {
		p.fault = message
	}
	p.fields = nil
}

// reject fails for the field that was last taken.
func (p *directiveParser) reject(wanted, found string) {
	p.fail("expected " + wanted + ", but found " + strconv.Quote(source.Shorten(found, maxQuoted)))
}

// list reads names or words with commas between them. A comma by itself is a word.
func (p *directiveParser) list(wanted string) []string {
	text := p.take(wanted)
	items := strings.FieldsFunc(text, func(r rune) bool { return r == ',' })
	if len(items) == 0 {
		return []string{text}
	}
	return items
}

func (p *directiveParser) sources() Sources {
	if p.accept("*") {
		return nil
	}
	return p.list("a category or a function")
}

// fromClause reads the sources at the end of a directive, if it has any.
func (p *directiveParser) fromClause() Sources {
	if !p.accept("from") {
		return nil
	}
	return p.sources()
}

var featurePattern = regexp.MustCompile(`^([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=([A-Za-z0-9,]+|_)$`)

const wantedFeatures = "features such as Case=Nom|Number=Sing, or _"

func (p *directiveParser) features() []Feature { return p.featuresIn(p.take(wantedFeatures)) }

func (p *directiveParser) featuresIn(text string) []Feature {
	if text == NoValue {
		return nil
	}
	var features []Feature
	for item := range strings.SplitSeq(text, "|") {
		match := featurePattern.FindStringSubmatch(item)
		if match == nil {
			p.reject(wantedFeatures, text)
			return nil
		}
		features = append(features, Feature{Name: match[1], Value: match[2]})
	}
	return features
}

func (p *directiveParser) label() string {
	text := p.take("a label")
	if strings.ContainsFunc(text, isNotNamePart) {
		p.reject("a label", text)
	}
	return text
}

func isFeatures(text string) bool { return text == NoValue || strings.Contains(text, "=") }

func isTag(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsUpper(r) })
}

// readDirective adds a statement to the directives if it is one, and tells whether it is. One with a fault is left
// out with a warning, since gf-ud has forms of its own that a file may well use.
func (r *reader) readDirective(file *syntax.Module, tokens []token) bool {
	read := directiveReaders[tokens[0].text]
	if read == nil || tokens[0].kind != nameToken {
		return false
	}
	p := newDirectiveParser(file, tokens)
	add := read(p)
	if p.peek() != "" {
		p.reject("the end of the directive", p.take(""))
	}
	if p.fault == "" {
		add(&r.config.Directives)
		return true
	}
	d := diag.New(file.Header.At(p.last), diag.Syntax, "%s; this %s is ignored", p.fault, tokens[0].text)
	d.Tentative = true
	r.report(d)
	return true
}

// Each reader gives what is to be done if the directive has no fault.
var directiveReaders = map[string]func(*directiveParser) func(*Directives){
	"#word":      (*directiveParser).word,
	"#split":     (*directiveParser).split,
	"#morpho":    (*directiveParser).morpho,
	"#feature":   (*directiveParser).feature,
	"#multiword": (*directiveParser).multiword,
	"#fixed":     (*directiveParser).fixed,
	"#citation":  (*directiveParser).citation,
	"#change":    (*directiveParser).change,
}

func (p *directiveParser) word() func(*Directives) {
	forms := p.list("a word")
	reading := &Reading{Lemma: p.take("its lemma")}
	if reading.Lemma == NoValue {
		reading.Lemma = ""
	}
	if isTag(p.peek()) {
		reading.Tag = p.take("a tag")
	}
	if p.peek() != "" && p.peek() != "from" {
		reading.Features = p.features()
	}
	reading.From = p.fromClause()

	return func(d *Directives) {
		for _, form := range forms {
			d.Readings[form] = append(d.Readings[form], reading)
		}
	}
}

func (p *directiveParser) split() func(*Directives) {
	split := &Split{Form: p.take("a word")}
	split.Parts = []string{p.take("its first part"), p.take("its second part")}
	for p.peek() != "" && p.peek() != "from" {
		split.Parts = append(split.Parts, p.take("a part"))
	}
	split.From = p.fromClause()

	hasStar := func(part string) bool { return strings.Contains(part, "*") }
	if !strings.HasPrefix(split.Form, "*") && slices.ContainsFunc(split.Parts, hasStar) {
		p.fail("a part may have a * only if the word starts with one")
	}
	return func(d *Directives) { d.Splits = append(d.Splits, split) }
}

func (p *directiveParser) morpho() func(*Directives) {
	const wanted = "the number of a cell"
	rule := &FeatureRule{From: p.sources()}
	text := p.take(wanted)
	number, err := strconv.Atoi(text)
	if err != nil || number < 0 {
		p.reject(wanted, text)
	}
	rule.Cell = number
	rule.Features = p.features()
	return func(d *Directives) { d.Features = append(d.Features, rule) }
}

func (p *directiveParser) feature() func(*Directives) {
	from := p.sources()
	var rules []*FeatureRule
	for {
		rule := &FeatureRule{From: from, Cell: -1}
		for p.peek() != "" && !isFeatures(p.peek()) {
			rule.Params = append(rule.Params, p.list("a parameter value"))
		}
		text, hasSemicolon := strings.CutSuffix(p.take(wantedFeatures), ";")
		rule.Features = p.featuresIn(text)
		rules = append(rules, rule)

		goesOn := hasSemicolon || p.accept(";")
		if !goesOn || p.peek() == "" {
			return func(d *Directives) { d.Features = append(d.Features, rules...) }
		}
	}
}

func (p *directiveParser) multiword() func(*Directives) {
	const wanted = "head-first or head-last"
	rule := &Multiword{From: p.sources()}
	position := p.take(wanted)
	rule.IsHeadLast = position == "head-last"
	if !rule.IsHeadLast && position != "head-first" {
		p.reject(wanted, position)
	}
	rule.Label = p.label()
	return func(d *Directives) { d.Multiwords = append(d.Multiwords, rule) }
}

// fixed reads expressions with semicolons between them.
func (p *directiveParser) fixed() func(*Directives) {
	words := []string{p.take("an expression")}
	for p.peek() != "" {
		words = append(words, p.take("a word"))
	}
	return func(d *Directives) {
		for expression := range strings.SplitSeq(strings.Join(words, " "), ";") {
			d.Fixed[strings.TrimSpace(expression)] = true
		}
	}
}

func (p *directiveParser) citation() func(*Directives) {
	categories := p.list("a category")
	params := []string{p.take("a parameter value")}
	for p.peek() != "" {
		params = append(params, p.take("a parameter value"))
	}
	return func(d *Directives) {
		for _, category := range categories {
			if d.Citations[category] == nil {
				d.Citations[category] = params
			}
		}
	}
}
