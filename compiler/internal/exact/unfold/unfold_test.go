package unfold

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/compiler/internal/unification/reduce"
)

// sourceOf outlines a grammar with the start category S. Its verbs have particles, and a Pair is two strings.
func sourceOf(t *testing.T, funs, lins string) *Source {
	t.Helper()
	g := fronttest.Grammar(t,
		`abstract A = {cat S ; V ; N ; Pair ; fun Wake, Call : V ; Owl : N ; `+funs+`}`,
		`concrete AEng of A = {
			param Number = Sg | Pl ;
			lincat V = {s, part : Str} ; N = {s : Number => Str} ; Pair = {l, r : Str} ;
			lin Wake = {s = "wake" ; part = "up"} ; Call = {s = "call" ; part = "back"} ;
			lin Owl = {s = table {Sg => "owl" ; Pl => "owls"}} ;
			lin `+strings.TrimSuffix(lins, ";")+` ;
		}`)
	reduced, err := reduce.New(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := feature.NewPlan(t.Context(), reduced, g.Category("S"))
	if err != nil {
		t.Fatal(err)
	}
	outlines, err := plan.Outline(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return NewSource(outlines)
}

func unfoldWith(t *testing.T, s *Source, allowance int) *Result {
	t.Helper()
	begun, err := s.Begin(t.Context(), allowance)
	if err != nil {
		t.Fatal(err)
	}
	isCutShort := begun.IsCutShort()
	result, err := begun.Finish(t.Context())
	if err == nil && result.CutShort != isCutShort {
		t.Errorf("at its beginning the unfolding was cut short: %v, and at its end: %v", isCutShort, result.CutShort)
	}
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// sentences lists what a grammar derives with at most so many words. It ignores features, so these grammars need none.
func sentences(g *feature.Grammar, mostWords int) []string {
	derived := make([][]string, len(g.Nonterminals))
	for grew := true; grew; {
		grew = false
		for _, n := range g.Nonterminals {
			for _, r := range n.Rules {
				for _, text := range textsOf(r.Body, derived, mostWords) {
					if !slices.Contains(derived[n.Index], text) {
						derived[n.Index] = append(derived[n.Index], text)
						grew = true
					}
				}
			}
		}
	}
	return slices.Sorted(slices.Values(derived[g.Start.Index]))
}

func textsOf(body []feature.Item, derived [][]string, mostWords int) []string {
	texts := []string{""}
	for _, item := range body {
		var ends, longer []string
		if item.To != nil {
			ends = derived[item.To.Index]
		} else {
			ends = []string{string(item.Token.(typed.Word))}
		}
		for _, text := range texts {
			for _, end := range ends {
				words := strings.Fields(text + " " + end)
				if len(words) <= mostWords {
					longer = append(longer, strings.Join(words, " "))
				}
			}
		}
		texts = longer
	}
	return texts
}

const (
	pairs  = `Stop : Pair ; A, B : Pair -> Pair ; Top : Pair -> S ;`
	stop   = `Stop = {l, r = []} ; Top p = {s = p.l ++ "|" ++ p.r} ;`
	mirror = stop + `A p = {l = "a" ++ p.l ; r = p.r ++ "a"} ; B p = {l = "b" ++ p.l ; r = p.r ++ "b"} ;`
	copies = stop + `A p = {l = "a" ++ p.l ; r = "a" ++ p.r} ; B p = {l = "b" ++ p.l ; r = "b" ++ p.r} ;`
)

func TestExactGrammars(t *testing.T) {
	for _, c := range []struct{ name, funs, lins, want string }{
		{"adjacent fields", `F : V -> S ;`, `F v = {s = v.s ++ v.part}`, "call back; wake up"},
		{"a word in the gap", `F : V -> S ;`, `F v = {s = v.s ++ "it" ++ v.part}`, "call it back; wake it up"},
		{"a copy", `F : V -> S ;`, `F v = {s = v.s ++ v.s}`, "call call; wake wake"},
		{
			"nested phrases", `F : V -> V -> S ;`, `F a b = {s = a.s ++ b.s ++ b.part ++ a.part}`,
			"call call back back; call wake up back; wake call back up; wake wake up up",
		},
		{
			"crossing phrases", `F : V -> V -> S ;`, `F a b = {s = a.s ++ b.s ++ a.part ++ b.part}`,
			"call call back back; call wake back up; wake call up back; wake wake up up",
		},
		{
			"a copy chooses its variant once", `Two : Pair ; F : Pair -> S ;`,
			`Two = {l = "x" | "y" ; r = []} ; F p = {s = p.l ++ p.l}`, "x x; y y",
		},
		{"recursion around the gap", pairs, mirror, "a a | a a; a b | b a; a | a; b a | a b; b b | b b; b | b; |"},
	} {
		g := unfoldWith(t, sourceOf(t, c.funs, c.lins), 1000)
		if got := strings.Join(sentences(g.Grammar, 5), "; "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
		if g.CutShort || g.Approximated() != nil {
			t.Errorf("%s has a fallback", c.name)
		}
	}
}

// The copy language is not context-free, so some fallback remains. A larger allowance keeps it to longer sentences.
func TestShortSentencesAreExactFirst(t *testing.T) {
	source := sourceOf(t, pairs, copies)
	shortestWrong := func(allowance int) int {
		g := unfoldWith(t, source, allowance)
		if !g.CutShort || g.Approximated() == nil {
			t.Fatalf("with %d rules, the copy language is called exact", allowance)
		}
		const mostWords = 9
		right, shortest := 0, mostWords+1
		for _, sentence := range sentences(g.Grammar, mostWords) {
			left, rest, _ := strings.Cut(sentence, "|")
			if strings.TrimSpace(left) == strings.TrimSpace(rest) {
				right++
			} else {
				shortest = min(shortest, len(strings.Fields(sentence)))
			}
		}
		if want := 1 + 2 + 4 + 8 + 16; right != want {
			t.Errorf("with %d rules, it has %d of the %d copies", allowance, right, want)
		}
		return shortest
	}
	none, some := shortestWrong(0), shortestWrong(20)
	if none != 2 || some < 6 {
		t.Errorf("the shortest wrong sentences have %d and %d words", none, some)
	}
}

func TestPatternsAreNamedAfterTheirFields(t *testing.T) {
	g := unfoldWith(t, sourceOf(t, `F : V -> N -> S ;`, `F v n = {s = v.s ++ n.s ! Pl ++ v.part}`), 100)
	if !slices.ContainsFunc(g.Nonterminals, func(n *feature.Nonterminal) bool { return n.Name == "V_s_N_part" }) {
		t.Error("no nonterminal is named V_s_N_part")
	}
}

func TestRulesThatFallBackGiveNoTreeOfWhatTheyTearApart(t *testing.T) {
	g := unfoldWith(t, sourceOf(t, `F : V -> S ;`, `F v = {s = v.s ++ v.part}`), 0)
	torn := 0
	for _, n := range g.Nonterminals {
		for _, r := range n.Rules {
			for _, item := range r.Body {
				if r.Approximate && slices.Equal(item.Trees, []int32{feature.IgnoredTree}) {
					torn++
				}
			}
		}
	}
	if torn != 2 {
		t.Errorf("%d strings give no tree, want both of the verb's", torn)
	}
}

func TestUnfoldStopsWithItsContext(t *testing.T) {
	source := sourceOf(t, pairs, copies)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := source.Begin(ctx, 100_000); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFindPieces(t *testing.T) {
	// Each letter is a field of one phrase, and a dot is a word.
	for body, want := range map[string][]piece{
		"a.b":    nil,
		"a.a":    {{0, 2}},
		"aabb":   {{0, 1}, {2, 3}},
		"abba":   {{1, 2}, {0, 3}},
		"abab":   {{0, 1, 2, 3}},
		"abccab": {{2, 3}, {0, 1, 4, 5}},
	} {
		d := &draft{phrases: 3}
		for _, letter := range body {
			var item feature.Item
			if letter != '.' {
				item.Trees = []int32{letter - 'a'}
			}
			d.body = append(d.body, item)
		}
		if got := findPieces(d); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: got %v, want %v", body, got, want)
		}
	}
}
