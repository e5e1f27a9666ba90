package labels

import (
	"slices"
	"strings"
	"unicode"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// This file checks rules against the abstract syntax, as section 5.7 asks.

// checkPattern requires that each function of a pattern exist, and have a pattern for each argument or for none.
// It gives the type of the one at the top, which is nil for anyFunction.
func (r *reader) checkPattern(p *Pattern) (signature *check.Signature, ok bool) {
	if p.Function == anyFunction {
		return nil, true
	}
	fun := r.module.Find(modules.Fun, p.Function)
	if fun == nil {
		r.reportUnknown(p, modules.Fun, "function")
		return nil, false
	}
	checked, err := check.Symbol(r.ctx, fun)
	if err != nil || checked.Signature == nil { // The abstract module has the diagnostic.
		return nil, false
	}

	signature = checked.Signature
	if p.Args != nil && len(p.Args) != len(signature.Args) {
		d := diag.New(p.nameSite, diag.TypeMismatch, "%s has %s, but the pattern has %d: its type is %s",
			p.Function, diag.Count(len(signature.Args), "argument"), len(p.Args), signature)
		r.report(d.With(fun.Site, "it is declared here"))
		return nil, false
	}
	for _, arg := range p.Args {
		if r.isPlaceholder(arg) {
			arg.Function = anyFunction
		}
		if _, ok := r.checkPattern(arg); !ok {
			return nil, false
		}
	}
	return signature, true
}

// isPlaceholder tells a name that only says what stands there, as in (UseCl tense ? ?) of section 5.4. One that is
// like a function's name is taken for a misspelling.
func (r *reader) isPlaceholder(p *Pattern) bool {
	if p.Function == anyFunction || p.Args != nil || r.module.Find(modules.Fun, p.Function) != nil {
		return false
	}
	isNotLower := func(c rune) bool { return !unicode.IsLower(c) }
	if strings.ContainsFunc(p.Function, isNotLower) {
		return false
	}
	return suggest.Nearest(p.Function, r.module.NamesOf(modules.Fun)) == ""
}

// mostUnknownApart is how many unknown names a file may have before it is taken to be written for a larger grammar,
// and one message covers them all.
const mostUnknownApart = 3

// reportUnknown tells of a name that the abstract syntax lacks.
func (r *reader) reportUnknown(p *Pattern, kind modules.Kind, noun string) {
	// The search for a hint is slow, and a module that was not read whole may well have the name.
	if !r.hasRoomForDiagnostics() || r.module.Partial {
		return
	}
	d := diag.New(p.nameSite, diag.NotInAbstract,
		"%s has no %s %s, so this rule is ignored", r.module.Name, noun, p.Function)
	d = d.Suggesting(p.Function, r.module.NamesOf(kind))
	r.report(d.Because(diag.Cause{
		Subject:   p.Function,
		MostApart: mostUnknownApart,
		Summary:   diag.Summary("%[2]s has no %[1]s, so their rules are ignored", r.module.Name),
		Note:      d.Message,
	}))
}

// checkLabels requires of an abstract rule a label for each argument, and one head.
func (r *reader) checkLabels(rule *Rule, signature *check.Signature) (ok bool) {
	if len(rule.Labels) != len(signature.Args) {
		wanted := diag.Count(len(signature.Args), "argument")
		given := diag.Count(len(rule.Labels), "label")
		d := diag.New(rule.site, diag.TypeMismatch,
			"%s has %s, but the rule has %s: its type is %s", rule.Function, wanted, given, signature)
		// No label is lost with such a rule, and the library has one.
		d.Tentative = onlyMarksEmptyArguments(rule.Labels)
		r.report(d.With(r.module.Find(modules.Fun, rule.Function).Site, "it is declared here"))
		return false
	}
	if rule.Labels == nil {
		return false // gf-ud may list a function that has no arguments. There is nothing to add.
	}

	head := slices.Index(rule.Labels, Head)
	if head < 0 {
		r.report(diag.New(rule.site, diag.TypeMismatch,
			"this rule has no head; give one argument of %s the label head", rule.Function))
		return false
	}
	if slices.Contains(rule.Labels[head+1:], Head) {
		r.report(diag.New(rule.site, diag.TypeMismatch,
			"this rule has two heads; only one argument of %s may have the label head", rule.Function))
		return false
	}
	return true
}

// onlyMarksEmptyArguments tells whether some labels say which arguments have no words, and label no edge.
func onlyMarksEmptyArguments(labels []string) bool {
	for _, label := range labels {
		if label != Empty && label != Head {
			return false
		}
	}
	return slices.Contains(labels, Empty)
}

// checkOperations requires that a concrete rule name arguments only by labels that some abstract rule gives them.
func (r *reader) checkOperations(rule *Rule) {
	abstractRules := r.config.abstract[rule.Function]
	if r.module == nil || rule.Function == anyFunction || len(abstractRules) >= maxCompared {
		return
	}
	for _, o := range rule.Operations {
		for _, label := range []string{o.Source, o.Target} {
			needsNoRule := label == "" || label == Head || label == Unlabelled
			if !needsNoRule && !anyGivesLabel(abstractRules, label) {
				r.report(diag.New(o.site, diag.NotInAbstract,
					"no rule gives an argument of %s the label %s", rule.Function, label))
			}
		}
	}
}

func anyGivesLabel(rules []*Rule, label string) bool {
	return slices.ContainsFunc(rules, func(rule *Rule) bool { return slices.Contains(rule.Labels, label) })
}
