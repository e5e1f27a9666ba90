package coverage_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/coverage"
	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/budget"
)

// operWith gives an oper in whose body the variables n, m, r and w are in scope.
func operWith(t *testing.T, body string) *modules.Symbol {
	t.Helper()
	program := fronttest.Load(t, `resource R = {
		param Num = Sg | Pl ; Form = Inf | Fin Num ;
		oper f : Num -> Num -> {n : Num ; f : Form ; i : Predef.Ints 40} -> Str -> Str = \n, m, r, w -> `+body+` ;
	}`)
	if found := program.Main.Syntax.Diagnostics; found != nil {
		t.Fatalf("%s: %s", body, found[0].Message)
	}
	return program.Main.Names["f"]
}

// The type checker calls Check on each definition, and these have no other faults.
func TestCheck(t *testing.T) {
	const both = `{Sg => "a" ; Pl => "b"}`
	const hiddenPre = "this alternative of pre is never chosen: every word that starts with "
	for _, test := range []struct{ body, want string }{
		{`case n of ` + both, ""},
		{`case r.f of {Inf => "a" ; Fin Sg => "b"}`, "the table has no row for (Fin Pl)"},
		{`case <n, m> of {<Sg, _> => "a" ; <_, Sg> => "b"}`, "the table has no row for <Pl, Pl>"},
		{`case w of {"a" => "b"}`, ""},

		{`case n of {Sg => "a" ; Pl => "b" ; _ => "c"}`, "all that _ matches is taken above, by Sg, Pl"},
		{`case r.f of {Inf => "a" ; Fin _ => "b" ; Fin Sg => "c"}`, "all that Fin Sg matches is taken above, by Fin _"},
		{`case w of {"a" => "b" ; "a" => "c" ; _ => w}`, `all that "a" matches is taken above, by "a"`},
		{
			`case w of {_ + "o" => "a" ; _ + "oo" => "b" ; _ => w}`,
			`all that _ + "oo" matches is taken above, by _ + "o"`,
		},
		{`case w of {_ + "oo" => "a" ; _ + "o" => "b" ; _ => w}`, ""},
		{`case w of {_ + "x" => "a" ; "ox" => "b" ; _ => w}`, `all that "ox" matches is taken above, by _ + "x"`},
		{
			`case w of {_ + "a" => "a" ; _ + "e" => "b" ; ? + ["ae"] => "c" ; _ => w}`,
			`all that ? + ["ae"] matches is taken above, by _ + "a", _ + "e"`,
		},
		{`case w of {_ + "a" => "a" ; _ + ("a" | "e") => "b" ; _ => w}`, ""},
		{`case w of {"ab"* => "a" ; "abab" => "b" ; _ => w}`, `all that "abab" matches is taken above, by "ab"*`},
		{`case w of {"ab"* => "a" ; "aba" => "b" ; _ => w}`, ""},
		{`case w of { -"a" => "a" ; "b" + _ => "b" ; _ => w}`, `all that "b" + _ matches is taken above, by -"a"`},
		{`case w of {"" => "a" ; ? + _ => "b" ; _ => w}`, ""},
		{
			`case <w, n> of {<_ + "o", _> => "a" ; <"to", Sg> => "b" ; _ => w}`,
			`all that <"to", Sg> matches is taken above, by <_ + "o", _>`,
		},
		{`case <w, n> of {<_ + "o", Pl> => "a" ; <"to", _> => "b" ; _ => w}`, ""},
		{
			`case w of {"un" + _ => case w of {"re" + _ => "a" ; _ => w} ; _ => w}`,
			`w cannot be both "un" + _ and "re" + _`,
		},
		{`case w of {"un" + _ => case w of {_ + "re" => "a" ; _ => w} ; _ => w}`, ""},
		{`case w of {x + "e" => case x of {_ + "r" => "a" ; _ => w} ; _ => w}`, ""},
		// Only as the whole index does a text of several tokens match.
		{`case <w, n> of {<_ + "o", _> => "a" ; _ => case w of {_ + "o" => "b" ; _ => w}}`, ""},

		{`pre {"h" => "a" ; "ho" | "he" => "b" ; _ => "c"}`, hiddenPre + `"ho" | "he" is taken above, by "h"`},
		{`pre {"ho" | "he" => "b" ; "h" => "a" ; _ => "c"}`, ""},
		{`pre {"h" => "a" ; "ho" | "o" => "b" ; _ => "c"}`, ""},
		{
			`let h : Strs = strs {"h"} in pre {"c" ; "a" / h ; "b" / strs {"ho"}}`,
			hiddenPre + `strs {"ho"} is taken above, by "h"`,
		},
		{`pre {"c" ; "a" / strs {w} ; "b" / strs {"ho"}}`, ""},

		{`case n of {"a" => "a" ; _ => "b"}`, `"a" matches no value of Num`},
		{`case n of {Sg => "a" ; Pl => "b" ; _ => Predef.error "c"}`, ""},

		{`case r.n of {Sg => case r.n of ` + both + ` ; Pl => "c"}`, "r.n cannot be both Sg and Pl"},
		{`case n of {Sg => "c" ; _ => case n of ` + both + `}`, "n cannot be both other than Sg and Sg"},
		{`let k = n in case n of {Sg => case k of ` + both + ` ; Pl => "c"}`, "k cannot be Pl where n is Sg"},
		{`case <n, m> of {<x@Sg, _> => case x of ` + both + ` ; _ => "c"}`, "x cannot be Pl where <n, m> is <x@Sg, _>"},
		{`case n of {Sg => case m of ` + both + ` ; Pl => "c"}`, ""},
		{`case n of {Sg => case n of {Sg => "a" ; _ => "b"} ; Pl => "c"}`, ""},
		{`case n of {Sg => case n of {Sg => "a" ; Pl => Predef.nonExist} ; Pl => "c"}`, ""},
	} {
		result, err := check.Symbol(t.Context(), operWith(t, test.body))
		if err != nil {
			t.Fatal(err)
		}
		var messages []string
		for _, d := range result.Diagnostics {
			messages = append(messages, strings.TrimPrefix(d.Message, "this row is never chosen: "))
		}
		if got := strings.Join(messages, "\n"); got != test.want {
			t.Errorf("%s\n got: %s\nwant: %s", test.body, got, test.want)
		}
	}
}

func TestMissing(t *testing.T) {
	for _, test := range []struct{ body, want string }{
		{`case n of {_ => "a"}`, ""},
		{`case r.f of {Fin Sg => "a"}`, "Inf | Fin Pl"},
		{`case <n, m> of {<Sg, _> => "a"}`, "<Pl, Sg> | <Pl, Pl>"},
		{`case r.i of {0 => "a"}`, "_"},
	} {
		// A definition with a missing row is broken and keeps no body, so the table comes from the notes.
		oper := operWith(t, test.body)
		notes, err := check.Inspect(t.Context(), oper.Value, []*modules.Symbol{oper})
		if err != nil || len(notes.Tables) != 1 {
			t.Fatalf("%s: got %v and %v, want one table", test.body, notes, err)
		}
		var patterns []string
		for _, table := range notes.Tables {
			err = budget.Run(t.Context(), check.MaxSteps, func(meter *budget.Meter) {
				patterns = coverage.Missing(table, meter)
			})
		}
		if got := strings.Join(patterns, " | "); err != nil || got != test.want {
			t.Errorf("%s: got %q and %v, want %q", test.body, got, err, test.want)
		}
	}
}

// The exact conditions of so many rows over two strings would not fit in the budget.
func TestLongTableOverPairs(t *testing.T) {
	const letters = "abcdefghijklmnopqrst"
	var rows []string
	for shift := range 10 {
		for i := range letters {
			rows = append(rows, fmt.Sprintf(`<_ + "%c", _ + "%c"> => w`, letters[i], letters[(i+shift*7)%len(letters)]))
		}
	}
	rows = append(rows, `<_ + "z", _ + "a"> => w`, `<_ + "xa", _ + "ya"> => w`, `_ => w`)
	result, err := check.Symbol(t.Context(), operWith(t, `case <w, w + "s"> of {`+strings.Join(rows, " ; ")+`}`))
	if err != nil {
		t.Fatal(err)
	}
	const want = `all that <_ + "xa", _ + "ya"> matches is taken above, by <_ + "a", _ + "a">`
	if len(result.Diagnostics) != 1 || !strings.HasSuffix(result.Diagnostics[0].Message, want) {
		t.Errorf("got %v", result.Diagnostics)
	}
}
