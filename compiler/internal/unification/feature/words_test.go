package feature

import (
	"fmt"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/unification/reduce"
)

// A word that comes after another must get the rules that the paper's steps would give it, whether they are copied or
// not.
func TestSecondWord(t *testing.T) {
	for _, c := range []struct {
		first, second string
		inflectAlike  bool
	}{
		{`n "owl" "owls"`, `n "cat" "cats"`, true},
		{`n "owl" "owls"`, `n "owls" "owl"`, true},
		{`n "owl" "owls"`, `n "sheep" "sheep"`, false},
		{`n "owl" "owls"`, `n "cat" []`, false},
		{`n "owl" "owls"`, `n "cat" "cats" ** {g = Fem}`, false},
		{`n "owl" "owls" ** {t = "owl"}`, `n "cat" "cats" ** {t = "cats"}`, false},
		{`n "owl" nonExist`, `n "cat" nonExist`, true},
		{`n "owl" nonExist`, `n nonExist "cats"`, false},
		{`n "owl" ("owl" ++ BIND ++ "s")`, `n "fox" ("fox" ++ BIND ++ "es")`, true},
		{`n "a" "b" ** {t = "c" | "a"}`, `n "x" "y" ** {t = "z" | "x"}`, true},
		{`n "a" "b" | n "c" "d"`, `n "w" "x" | n "y" "z"`, false},
		{`n (pre {"e" => "an" ; _ => "a"}) "b"`, `n (pre {"e" => "xn" ; _ => "x"}) "y"`, false},
	} {
		source := fronttest.Grammar(t,
			`abstract A = {cat S ; N ; fun F : N -> S ; First, Second : N ;}`,
			`concrete AEng of A = open Predef in {
				param Number = Sg | Pl ; Gender = Masc | Fem ;
				lincat N = {s : Number => Str ; t : Str ; g : Gender} ;
				oper n : Str -> Str -> {s : Number => Str ; t : Str ; g : Gender} =
					\sg, pl -> {s = table {Sg => sg ; Pl => pl} ; t = "it" ; g = Masc} ;
				lin F x = {s = case x.g of {Masc => x.s ! Sg ; Fem => x.s ! Pl} | x.t} ;
				lin First = `+c.first+` ; Second = `+c.second+` ;
			}`)
		reduced, err := reduce.New(t.Context(), source)
		if err != nil {
			t.Fatal(err)
		}
		plan, err := NewPlan(t.Context(), reduced, source.Category("S"))
		if err != nil {
			t.Fatal(err)
		}
		words := source.Category("N").Functions
		if inflectAlike := len(concrete.WithoutRepeats(words, isAnyWord)) == 1; inflectAlike != c.inflectAlike {
			t.Errorf("%s and %s: inflecting alike is %v, want %v", c.first, c.second, inflectAlike, c.inflectAlike)
		}

		l := &lexicon{plan: plan, models: map[concrete.Inflection]model{}}
		for _, word := range words {
			got, err := l.convert(t.Context(), word)
			if err != nil {
				t.Fatal(err)
			}
			want, err := plan.convertFunction(t.Context(), word, neededConstituents)
			if err != nil {
				t.Fatal(err)
			}
			if showConversion(&got) != showConversion(want) {
				t.Errorf("%s and %s:\n got %s\nwant %s", c.first, c.second, showConversion(&got), showConversion(want))
			}
		}
	}
}

func isAnyWord(*concrete.Function) bool { return true }

func showConversion(converted *conversion) string {
	text := ""
	for constituent, rules := range converted.rules {
		for _, r := range rules {
			text += fmt.Sprintf("%d %s %v %q; ", constituent, r.Origin.Name, r.Builds, r.Key())
		}
	}
	return text
}
