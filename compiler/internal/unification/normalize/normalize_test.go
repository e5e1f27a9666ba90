package normalize

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/speech/speechtest"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/compiler/internal/unification/regulus"
)

// convert makes a grammar with the start category S, given the judgements of its two modules.
func convert(t *testing.T, abstract, concrete string) *feature.Grammar {
	t.Helper()
	source := fronttest.Grammar(t, "abstract A = {"+abstract+"}", "concrete AEng of A = {"+concrete+"}")
	return speechtest.Features(t, source)
}

func TestRules(t *testing.T) {
	for _, c := range []struct {
		name, funs, lins string
		options          Options
		want             string
	}{{
		name: "an empty phrase becomes a constant",
		funs: `tea : W -> S ; hot, plain : W`,
		lins: `tea w = "tea" ++ w ; hot = "hot" ; plain = []`,
		want: `
			'.MAIN':[gsem=[value=X1]] --> s:[sem=X1].
			s:[sem=[tea, X1]] --> tea, w:[sem=X1].
			s:[sem=[tea, [plain]]] --> tea.
			w:[sem=[hot]] --> hot.`,
	}, {
		name: "the empty sentence stays, with its smallest tree",
		funs: `none : S ; more : S -> S`,
		lins: `none = [] ; more s = s`,
		want: `'.MAIN':[gsem=[value=[none]]] --> [].`,
	}, {
		name: "a function that adds nothing goes",
		funs: `tea : S ; same : S -> S`,
		lins: `tea = "tea" ; same s = s`,
		want: `
			'.MAIN':[gsem=[value=X1]] --> s:[sem=X1].
			s:[sem=[tea]] --> tea.`,
	}, {
		name: "a cycle of two keeps each way in",
		funs: `up : W -> S ; down : S -> W ; a : S ; b : W`,
		lins: `up w = w ; down s = s ; a = "a" ; b = "b"`,
		want: `
			'.MAIN':[gsem=[value=X1]] --> s:[sem=X1].
			s:[sem=X1] --> s_basic:[sem=X1].
			s:[sem=[up, X1]] --> w_basic:[sem=X1].
			s_basic:[sem=[a]] --> a.
			w_basic:[sem=[b]] --> b.`,
	}, {
		name:    "left recursion becomes a context",
		funs:    `tea : S ; more : S -> S`,
		lins:    `tea = "tea" ; more s = s ++ "more"`,
		options: Options{NoLeftRecursion: true},
		want: `
			'.MAIN':[gsem=[value=X1]] --> s:[sem=X1].
			s:[sem=[apply, [lambda, hole1, X1], X2]] --> s_first:[sem=X2], s_rest:[sem=X1].
			s:[sem=X1] --> s_first:[sem=X1].
			s_first:[sem=[tea]] --> tea.
			s_rest:[sem=[apply, [lambda, hole1, X1], [more, [hole1]]]] --> more, s_rest:[sem=X1].
			s_rest:[sem=[more, [hole1]]] --> more.`,
	}} {
		g := convert(t, "cat S ; W ; fun "+c.funs+" ;", "lincat S, W = Str ; lin "+c.lins+" ;")
		if err := Grammar(t.Context(), g, c.options); err != nil {
			t.Fatal(err)
		}
		got := regulus.Rules(g)
		want := strings.Split(strings.TrimSpace(c.want), "\n\t\t\t")
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, strings.Join(got, "\n"), c.want)
		}
	}
}

// row makes a grammar whose sentence has some phrases of category W, each of which is written as the format says.
// The format is given the number of the phrase, and that of the next.
func row(t *testing.T, count int, format, lincatAndWords string) *feature.Grammar {
	t.Helper()
	var binders, parts []string
	for i := range count {
		binders = append(binders, fmt.Sprint("x", i))
		parts = append(parts, fmt.Sprintf(format, i, min(i+1, count-1)))
	}
	return convert(t, "cat S ; W ; fun row : "+strings.Repeat("W -> ", count)+"S ; a, b, c : W ;",
		lincatAndWords+" lin row "+strings.Join(binders, " ")+" = {s = "+strings.Join(parts, " ++ ")+"} ;")
}

func TestOptionalDaughtersCostTheirSum(t *testing.T) {
	const count, mostRulesEach = 40, 5
	for _, format := range []string{`x%[1]d.s`, `"and" ++ x%[1]d.s`} {
		g := row(t, count, format, `lin a = {s = "a"} ; b = {s = "b"} ; c = {s = []} ;`)
		if err := Grammar(t.Context(), g, Options{}); err != nil || g.RuleCount() > count*mostRulesEach {
			t.Errorf("%s: %v, %d rules", format, err, g.RuleCount())
		}
	}
}

func TestChainOfAgreementsCostsItsSum(t *testing.T) {
	g := row(t, 30, `x%d.s ! x%d.p`, `param P = A | B | C ; lincat W = {s : P => Str ; p : P} ;
		oper word : Str -> P -> {s : P => Str ; p : P} = \w, p -> {s = table {A => w ; _ => w + w} ; p = p} ;
		lin a = word "a" A ; b = word "b" B ; c = word "c" C ;`)
	isCostly := func(head *feature.Nonterminal, r *feature.Rule) bool {
		return countInstances(variablesOf(head, r, nil)) > defaultMostInstances
	}
	if !g.HasRule(isCostly) {
		t.Fatal("there is no rule to fold")
	}
	if err := Grammar(t.Context(), g, Options{}); err != nil || g.HasRule(isCostly) {
		t.Errorf("%v, or a costly rule is left in\n%s", err, strings.Join(regulus.Rules(g), "\n"))
	}
}

func TestValuesThatNoSentenceHasAreRuledOut(t *testing.T) {
	g := convert(t, `cat S ; V ; W ; fun one, two : V -> S ; wrap : W -> V ; w : W ;`,
		`param P = A | B | C | D | E ; lincat V, W = {s : P => Str} ;
		lin one v = {s = v.s ! A} ; two v = {s = v.s ! B} ; wrap w = {s = \\p => "v" ++ w.s ! p} ;
		w = {s = table {A => "a" ; _ => "b"}} ;`)
	if err := Grammar(t.Context(), g, Options{MostInstances: 4}); err != nil {
		t.Fatal(err)
	}
	const want = `v_s:[sem=[wrap, X1], s_p=P, s_p=(a\/b)] --> v, w_s:[sem=X1, s_p=P].`
	if got := strings.Join(regulus.Rules(g), "\n"); !strings.Contains(got, want) {
		t.Errorf("want %s in\n%s", want, got)
	}
}

func TestEndOfContextStopsTheWork(t *testing.T) {
	g := row(t, 10, `x%[1]d.s`, `lin a = {s = "a"} ; b, c = {s = []} ;`)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Grammar(ctx, g, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
