package labels

import (
	"context"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

const (
	// maxDiagnostics is for one file. One with more faults is of another kind, or for another grammar.
	maxDiagnostics = 200
	// maxCompared bounds the rules or words that one is compared with, to keep the search for hidden rules linear.
	maxCompared = 500
)

// A reader gathers rules into a configuration, and checks each as it comes.
type reader struct {
	config *Config
	ctx    context.Context
	module *modules.Module // the abstract syntax, or nil if the rules are not to be checked
	open   Opener

	withDirectives bool

	reading []*syntax.Module        // the files that are being read, each included by the one before it
	isRead  map[*syntax.Module]bool // a file counts only where it first comes

	ruleCount     int
	concreteRules []*Rule // all that were added, in order

	diagnostics     []diag.Diagnostic
	diagnosticLimit int // the length of diagnostics at which the file at hand has had its share
}

// Read gathers the sound rules of some files for an abstract module, and reports the others. Of each file it needs
// only the text and the anchor of the header. The error is the context's.
func Read(
	ctx context.Context, abstract *modules.Module, files []*syntax.Module, open Opener,
) (*Config, []diag.Diagnostic, error) {
	r := &reader{ctx: ctx, module: abstract, open: open}
	return r.read(files)
}

// ReadWithDirectives is Read, and reads the Directives too. With no abstract module it takes the names on trust, and
// lets an abstract rule have no head, which makes a word of the function's own the head.
func ReadWithDirectives(
	ctx context.Context, abstract *modules.Module, files []*syntax.Module, open Opener,
) (*Config, []diag.Diagnostic, error) {
	r := &reader{ctx: ctx, module: abstract, open: open, withDirectives: true}
	return r.read(files)
}

func (r *reader) read(files []*syntax.Module) (*Config, []diag.Diagnostic, error) {
	r.config = newConfig()
	r.isRead = map[*syntax.Module]bool{}
	for _, file := range files {
		if err := r.readFile(file); err != nil {
			return nil, nil, err
		}
	}

	// A concrete rule may speak of a label that a later file gives, so this check comes last.
	r.allowMoreDiagnostics()
	for _, rule := range r.concreteRules {
		r.checkOperations(rule)
	}
	return r.config, r.diagnostics, r.ctx.Err()
}

func (r *reader) readFile(file *syntax.Module) error {
	if r.isRead[file] {
		return nil
	}
	r.isRead[file] = true
	r.reading = append(r.reading, file)
	defer func() { r.reading = r.reading[:len(r.reading)-1] }()

	r.allowMoreDiagnostics()
	for tokens := range statements(file.File.Text) {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		if isInclude(tokens) {
			if err := r.include(file, tokens); err != nil {
				return err
			}
			continue
		}
		if r.withDirectives && r.readDirective(file, tokens) {
			continue
		}
		p := &parser{anchor: file.Header, tokens: tokens}
		rules := p.statement()
		if p.fault != nil {
			r.report(*p.fault)
			continue
		}
		for _, rule := range rules {
			r.add(rule)
		}
	}
	return nil
}

func (r *reader) allowMoreDiagnostics() { r.diagnosticLimit = len(r.diagnostics) + maxDiagnostics }

func (r *reader) hasRoomForDiagnostics() bool { return len(r.diagnostics) < r.diagnosticLimit }

// report keeps a diagnostic if the file has room. Past that it keeps one error after warnings, so that a flood of
// those cannot make a broken file pass.
func (r *reader) report(d diag.Diagnostic) {
	if !r.hasRoomForDiagnostics() {
		last := r.diagnostics[len(r.diagnostics)-1]
		if isError(last) || !isError(d) {
			return
		}
	}
	r.diagnostics = append(r.diagnostics, d)
}

func isError(d diag.Diagnostic) bool { return diag.HasErrors([]diag.Diagnostic{d}) }

// add puts a rule in the configuration, or else reports what is wrong with it.
func (r *reader) add(rule *Rule) {
	r.ruleCount++
	rule.order = r.ruleCount

	if r.module == nil {
		r.addUnchecked(rule)
		return
	}
	if r.module.Find(modules.Cat, rule.Function) != nil || modules.IsLiteral(rule.Function) {
		r.addTag(rule)
		return
	}
	if r.isMeantForCategory(rule) {
		r.reportUnknown(rule.Pattern, modules.Cat, "category")
		return
	}

	signature, ok := r.checkPattern(rule.Pattern)
	if !ok {
		return
	}
	if rule.isConcrete() {
		r.addConcrete(rule)
	} else if r.checkLabels(rule, signature) {
		r.addAbstract(rule)
	}
}

func (r *reader) addUnchecked(rule *Rule) {
	switch {
	case rule.isConcrete():
		r.addConcrete(rule)
	case len(rule.Labels) == 1 && isTag(rule.Labels[0]):
		r.addTag(rule)
	default:
		r.addAbstract(rule)
	}
}

// isMeantForCategory tells whether a rule whose name is no category looks like one that gives a tag, as Noun NOUN does.
func (r *reader) isMeantForCategory(rule *Rule) bool {
	if rule.form == catForm {
		return true
	}
	isUnknown := r.module.Names[rule.Function] == nil
	return isUnknown && len(rule.Labels) == 1 && strings.ToUpper(rule.Labels[0]) == rule.Labels[0]
}

// addTag adds a rule that maps a category to a part of speech (section 2.2).
func (r *reader) addTag(rule *Rule) {
	mayBeTag := rule.form == plainForm || rule.form == catForm
	if !mayBeTag || len(rule.Labels) != 1 || rule.Args != nil {
		r.report(diag.New(rule.site, diag.TypeMismatch,
			"%s is a category, and takes one part-of-speech tag, as in N NOUN", rule.Function))
		return
	}
	if earlier, ok := r.config.tags[rule.Function]; ok {
		r.reportHidden(rule, earlier, "remove one of them")
		return
	}
	r.config.tags[rule.Function] = rule
}

// addAbstract adds an abstract rule after the others of its function, since rules have the precedence of their order
// (section 5.7). One that is hidden is left out.
func (r *reader) addAbstract(rule *Rule) {
	rules := r.config.abstract[rule.Function]
	at := len(rules)
	if rule.form == nonLocalFunForm && at > 0 {
		// In gf-ud a non-local rule wins over the local one of its file, wherever it stands.
		last := rules[at-1]
		if last.isLocal() && inSameFile(last, rule) {
			at--
		}
	}

	for _, earlier := range rules[:min(at, maxCompared)] {
		if !earlier.covers(rule.Pattern) {
			continue
		}
		advice := "put it before the more general one"
		if rule.covers(earlier.Pattern) {
			advice = "remove one of them"
		}
		r.reportHidden(rule, earlier, advice)
		return
	}
	r.config.abstract[rule.Function] = slices.Insert(rules, at, rule)
}

// addConcrete adds a concrete rule after the others of its function. Here the first match wins each word, and not the
// whole phrase, so a rule is hidden only if an earlier one takes all its words. It is reported, and kept.
func (r *reader) addConcrete(rule *Rule) {
	rules := r.config.concrete[rule.Function]
	for _, earlier := range rules[:min(len(rules), maxCompared)] {
		if earlier.covers(rule.Pattern) && earlier.takesWordsOf(rule) {
			r.reportHidden(rule, earlier, "its words have their labels already")
			break
		}
	}
	r.config.concrete[rule.Function] = append(rules, rule)
	r.concreteRules = append(r.concreteRules, rule)
}
