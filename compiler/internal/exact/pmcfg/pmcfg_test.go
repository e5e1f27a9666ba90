package pmcfg

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/internal/spelling"
)

func expand(t *testing.T, options Options, abstract, concrete string) *Grammar {
	t.Helper()
	source := fronttest.Grammar(t, "abstract A = {"+abstract+"}", "concrete C of A = {"+concrete+"}")
	g, err := Expand(t.Context(), source, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// show writes symbols with <0.1> for field 1 of argument 0, {0} for a literal and $0.1 for a variable.
func show(symbols []Symbol) string {
	var parts []string
	for _, s := range symbols {
		parts = append(parts, showSymbol(s))
	}
	return strings.Join(parts, " ")
}

func showSymbol(s Symbol) string {
	switch s.Kind {
	case Word:
		return s.Word
	case Field:
		return fmt.Sprintf("<%d.%d>", s.Arg, s.Field)
	case Literal:
		return fmt.Sprintf("{%d}", s.Arg)
	case Variable:
		return fmt.Sprintf("$%d.%d", s.Arg, s.Field)
	case Pre, Variants:
		var forms []string
		for i, form := range s.Forms {
			text := show(form)
			if i < len(s.Prefixes) {
				text += "/" + strings.Join(s.Prefixes[i], ",")
			}
			forms = append(forms, text)
		}
		return "(" + strings.Join(forms, "|") + ")"
	}
	return spelling.Names[s.Kind.Special()]
}

// showProduction writes the number of cases that each argument takes, and then the fields.
func showProduction(g *Grammar, p Production) string {
	var widths []int
	for _, arg := range p.Args {
		widths = append(widths, max(1, len(g.Members(arg))))
	}
	var fields []string
	for field := range p.Body.Fields() {
		fields = append(fields, show(g.Sequences[p.Body.Field(field)].AppendSymbols(nil)))
	}
	return fmt.Sprint(widths, " ", strings.Join(fields, ", "))
}

func productionsOf(g *Grammar, function string) []Production {
	all := slices.Concat(g.Productions...)
	return slices.DeleteFunc(all, func(p Production) bool { return p.Body.Function.Name != function })
}

// sequenceOf expands a string of GF.
func sequenceOf(t *testing.T, text string) Sequence {
	t.Helper()
	g := expand(t, Options{}, "cat S ; fun F : S ;", "lincat S = Str ; lin F = "+text+" ;")
	return g.Sequences[productionsOf(g, "F")[0].Body.Field(0)]
}

func TestSequences(t *testing.T) {
	for _, c := range []struct {
		text, want string
	}{
		{`"thé" ++ "au lait"`, "thé au lait"},
		{`[]`, ""},
		{`"cup" ++ Predef.BIND ++ "s"`, "cup BIND s"},
		{`"cup" ++ "&+" ++ "s"`, "cup &+ s"},
		{`"l'" ++ Predef.SOFT_SPACE`, "l' SOFT_SPACE"},
		{`Predef.CAPIT ++ "&|" ++ "tea"`, "CAPIT &| tea"},
		{`"a" ++ Predef.nonExist`, "nonExist"},
		{`"a" ++ ("b" | "c" | "b")`, "a (b|c)"},
		{`"a" ++ ("b" | Predef.nonExist)`, "a b"},
		{`"a" ++ ("b" | Predef.SOFT_BIND)`, "a (b|SOFT_BIND)"},
		{`pre {"a" | "e" => "an" ; _ => "a"}`, "(an/a,e|a)"},
	} {
		s := sequenceOf(t, c.text)
		if got := show(s.AppendSymbols(nil)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestLargeReference(t *testing.T) {
	s := Sequence(appendReference(nil, Field, 253, MaxFields))
	if got := show(s.AppendSymbols(nil)); got != "<253.1000000>" {
		t.Errorf("got %s", got)
	}
}

func TestFolded(t *testing.T) {
	upper, lower := sequenceOf(t, `"Zebra"`), sequenceOf(t, `"apple"`)
	if upper >= lower || upper.Folded() <= lower.Folded() {
		t.Error("Zebra should sort before apple, but after it when they are folded")
	}
}

func TestVariants(t *testing.T) {
	for _, c := range []struct {
		text       string
		limit      int
		want       string
		isComplete bool
	}{
		{`"a"`, 1, "a", true},
		{`("a" | "b") ++ ("x" | "y")`, 4, "a x, a y, b x, b y", true},
		{`("a" | "b" ++ ("x" | "y")) ++ "z"`, 3, "a z, b x z, b y z", true},
		{`("a" | "b" | "c") ++ ("x" | "y")`, 5, "a x, b y, c y", false},
	} {
		plain, isComplete := sequenceOf(t, c.text).Variants(c.limit)
		var shown []string
		for _, s := range plain {
			shown = append(shown, show(s.AppendSymbols(nil)))
		}
		if got := strings.Join(shown, ", "); got != c.want || isComplete != c.isComplete {
			t.Errorf("%s: got %q and %v, want %q and %v", c.text, got, isComplete, c.want, c.isComplete)
		}
	}
}

// The nouns have three of the four classes.
const (
	nounFuns = "cat S ; N ; fun N1, N2, N3 : N ; "
	nounLins = `param Class = A | B | C | D ; Number = Sg | Pl ;
		lincat N = {s : Number => Str ; c : Class} ;
		oper noun : Class -> {s : Number => Str ; c : Class} = \c -> {s = \\_ => "n" ; c = c} ;
		lin N1 = noun A ; N2 = noun B ; N3 = noun C ; `
)

func TestProductions(t *testing.T) {
	for _, c := range []struct{ typ, lincat, lin, want string }{
		{"N -> S", "Str", `n = n.s ! Pl`, "[3] <0.1>"},
		{"N -> S", "Str", `n = case n.c of {A => "a" ; _ => "b"}`, "[1] a; [2] b"},
		{"N -> S", "Str", `n = case n.c of {D => "never" ; _ => "b"}`, "[3] b"},
		{"N -> S", "Str", `n = n.s ! case n.c of {B => Pl ; _ => Sg}`, "[1] <0.1>; [2] <0.0>"},
		{"N -> N -> S", "Str", `m n = case <m.c, n.c> of {<A, A> => "a" ; _ => "b"}`, "[1 1] a; [1 2] b; [2 3] b"},
		{"N -> S", "Number => {a, b : Str}", `n = \\k => {a = n.s ! k ; b = "b"}`, "[3] <0.0>, b, <0.1>, b"},
		{"N -> S", "{s : Str ; k : Number}", `n = {s = "a" ; k = Sg | Pl}`, "[3] a; [3] a"},
		{"N -> S", "{s : Str ; k : Number}", `n = {s = "a" ; k = case n.c of {A => Sg ; _ => variants {}}}`, "[1] a"},
		{"Int -> S", "Str", `i = "no" ++ i.s`, "[1] no {0}"},
	} {
		g := expand(t, Options{}, nounFuns+"F : "+c.typ+" ;", nounLins+"lincat S = "+c.lincat+" ; lin F "+c.lin+" ;")
		var shown []string
		for _, p := range productionsOf(g, "F") {
			shown = append(shown, showProduction(g, p))
		}
		slices.Sort(shown)
		if got := strings.Join(shown, "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.lin, got, c.want)
		}
	}
}

func TestLindefsAndLinrefs(t *testing.T) {
	const ownLindef = `lindef N = \x -> {s = table {Sg => x ; Pl => x ++ "s"} ; c = D} ;`
	for _, c := range []struct {
		source         string
		allLindefs     bool
		cases          ID
		lindef, linref string
	}{
		{"", false, 3, "", "[3] <0.0>"},
		{"", true, 3, "[1] {0}, {0}", "[3] <0.0>"},
		{ownLindef, false, 3, "", "[3] <0.0>"},
		{ownLindef, true, 4, "[1] {0}, {0} s", "[4] <0.0>"},
		{`linref N = \n -> "two" ++ n.s ! Pl ;`, false, 3, "", "[3] two <0.1>"},
	} {
		g := expand(t, Options{AllLindefs: c.allLindefs}, nounFuns, nounLins+c.source)
		noun := g.Categories[g.Source.Category("N").Index]
		lindef := ""
		for _, p := range noun.Lindefs {
			lindef += showProduction(g, p)
		}
		linref := showProduction(g, noun.Linrefs[0])
		if noun.Cases != c.cases || lindef != c.lindef || linref != c.linref {
			t.Errorf("%+v: got %d cases, the lindef %q and the linref %q", c, noun.Cases, lindef, linref)
		}
	}
}

func TestTooManyFields(t *testing.T) {
	lincat := strings.Repeat("P => ", 11) + "Str"
	source := fronttest.Grammar(t, "abstract A = {cat S ;}",
		"concrete C of A = {param P = P1 | P2 | P3 | P4 ; lincat S = "+lincat+" ;}")
	_, err := Expand(t.Context(), source, Options{})
	if _, ok := errors.AsType[*TooLargeError](err); !ok {
		t.Errorf("got %v, want a *TooLargeError", err)
	}
}
