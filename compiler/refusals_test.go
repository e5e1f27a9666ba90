package compiler

import (
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/speech/cfg"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

func runawaySnapshot(g grammartest.Runaway) *Snapshot {
	abstract, concrete := g.Modules()
	w := NewWorkspace()
	w.SetText("/g/A.gf", abstract)
	w.SetText("/g/C.gf", concrete)
	return w.Snapshot()
}

func TestRefusalsSayWhatToDo(t *testing.T) {
	for _, c := range []struct {
		name    string
		grammar grammartest.Runaway
		options Options
		formats []Format
		message string
	}{
		{
			name: "only the first of several formats", grammar: grammartest.LongSentence(), formats: []Format{FST, SLF},
			message: "fst is refused: making the automaton takes more than 20,000,000 states and arcs; use a",
		},
		{
			name: "left recursion in JSGF", grammar: grammartest.Ring(1100, `"x"`), formats: []Format{JSGF},
			message: "removing left recursion gives more than 1,000,000 rules; use fewer functions",
		},
		{
			name: "left recursion in Regulus", grammar: grammartest.Ring(1100, `"x"`), formats: []Format{Regulus},
			options: Options{NoLeftRecursion: true}, message: "it may fit without --no-left-recursion",
		},
		{
			name: "cycles in Regulus", grammar: grammartest.Ring(1100, "[]"), formats: []Format{Regulus},
			message: "use fewer functions that add no word",
		},
		{
			name: "many rules in PGF", grammar: grammartest.ManyRules(), formats: []Format{PGF},
			message: "more than 1024 MiB; the rule-blowup warnings name",
		},
		{
			name: "many cells in PGF", grammar: grammartest.ManyCells(), formats: []Format{PGF},
			message: "expanding F takes more than 400,000,000 steps; grafter explain",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			build := must(runawaySnapshot(c.grammar).Build(t.Context(), c.options, c.formats, "/g/C.gf"))
			errors := slices.DeleteFunc(build.Diagnostics, func(d Diagnostic) bool { return d.Severity != Error })
			if len(errors) != 1 || errors[0].Code != CodeLimit || !strings.Contains(errors[0].Message, c.message) {
				t.Errorf("got %+v", errors)
			}
		})
	}
}

func TestLargeLexiconIsRefusedFromAPart(t *testing.T) {
	mostSteps := 0
	options := Options{Progress: func(stage string, _, total int) {
		if strings.Contains(stage, "making rules") {
			mostSteps = max(mostSteps, total)
		}
	}}
	build := must(runawaySnapshot(grammartest.ManyForms(56_000)).Build(t.Context(), options, []Format{JSGF}, "/g/C.gf"))
	isWanted := func(d Diagnostic) bool {
		return d.Code == CodeLimit && strings.Contains(d.Message, "most of them for the forms of words")
	}
	if !slices.ContainsFunc(build.Diagnostics, isWanted) {
		t.Errorf("got %+v", build.Diagnostics)
	}
	if mostSteps == 0 || mostSteps > 20 {
		t.Errorf("the rules of %d functions were made", mostSteps)
	}
}

// The words differ in all that decides their rules: features, forms that coincide, capitals, and the choice of a pre.
func TestAbridgedGrammarCountsNoMoreThanTheWhole(t *testing.T) {
	const wordsOfKind = 30
	g := grammartest.Runaway{
		Funs: "cat S ; N ; V ; fun One, Many, Own : N -> S ; Do : V -> N -> S ;",
		Lins: `param Num = Sg | Pl ; lincat N = {s : Num => Str ; mass : Num} ; V = {s : Num => Str ; particle : Str} ;
			oper forms : Str -> Str -> Num => Str = \a, b -> table {Sg => a ; Pl => b} ;
			lin One n = {s = pre {"a" | "ho" => "an" ; _ => "a"} ++ n.s ! Sg} ;
				Many n = {s = "some" ++ n.s ! n.mass} ;
				Own n = {s = n.s ! Sg ++ BIND ++ "'s"} ;
				Do v n = {s = v.s ! n.mass ++ n.s ! Pl ++ v.particle} ;`,
	}
	for i := range wordsOfKind {
		stem := strings.Repeat("x", i)
		for kind, lin := range []string{
			`N = {s = forms "owl@" "owls@" ; mass = Pl}`,
			`N = {s = forms "ant@" "ants@" ; mass = Pl}`,
			`N = {s = forms "hour@" "hours@" ; mass = Sg}`,
			`N = {s = forms "fish@" "fish@" ; mass = Pl}`,
			`N = {s = forms "Ink@" "ink@" ; mass = Pl}`,
			`V = {s = forms "wakes@" "wake@" ; particle = "up"}`,
			`V = {s = forms "adds@" "add@" ; particle = "-"}`,
			`V = {s = forms "calls@" "call@" ; particle = "back@"}`,
		} {
			name := "W" + stem + strings.Repeat("y", kind)
			category, record, _ := strings.Cut(lin, " = ")
			g.Funs += name + " : " + category + " ;"
			g.Lins += name + " = " + strings.ReplaceAll(record, "@", stem) + " ;"
		}
	}

	for _, allowance := range []int{asInThePapers, mostAddedByDefault} {
		whole := must(runawaySnapshot(g).open(t.Context(), Options{}, "/g/C.gf"))
		if err := whole.check(); err != nil || whole.plan == nil {
			t.Fatal(err, whole.diagnostics())
		}
		part := whole.abridged(wordsOfKind)
		if part == nil {
			t.Fatal("the grammar is not abridged")
		}
		estimate, count := countProductions(t, part, allowance), countProductions(t, whole, allowance)
		if estimate > count || 2*estimate < count {
			t.Errorf("allowance %d: the estimate is %d, and the count %d", allowance, estimate, count)
		}
	}
}

// countProductions counts those of the expansion, with each word of an abridged grammar counted for its kind.
func countProductions(t *testing.T, of *target, allowance int) (count int) {
	g := must(must(of.convert()).wordGrammar(allowance, false))
	err := budget.Run(t.Context(), unlimited, func(meter *budget.Meter) {
		var options cfg.Options
		if of.abridgement != nil {
			options.Copies = of.abridgement.Copies
		}
		count = cfg.Expand(t.Context(), meter, g.Grammar, options).Made()
	})
	if err != nil {
		t.Fatal(err)
	}
	return count
}
