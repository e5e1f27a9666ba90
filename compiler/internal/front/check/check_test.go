package check_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// resource is the start of a module that each case ends with its own opers.
const resource = `resource R = {
	param Num = Sg | Pl ; Form = Inf | Fin Num ;
	oper
		Noun : Type = lincat N {s : Num => Str} ;
		noun : Str -> Noun = \w -> lin N {s = table {Sg => w ; Pl => w + "s"}} ;
		pick : (T : Type) -> T -> T -> T = \_, x, _ -> x ;
		mk = overload {
			mk : Str -> Noun = noun ;
			mk : Noun -> Str = \n -> n.s ! Sg ;
			mk : Str -> Num -> Num = \_, n -> n ;
		} ;
`

// outcome checks a symbol of the last module. It gives the diagnostics if there are any, and else the
// signature or the type.
func outcome(t *testing.T, name string, texts ...string) string {
	t.Helper()
	main := fronttest.Load(t, texts...).Main
	if found := main.Syntax.Diagnostics; found != nil {
		return "syntax: " + found[0].Message
	}
	symbol := main.Names[name]
	result, err := check.Symbol(t.Context(), symbol)
	if err != nil {
		t.Fatal(err)
	}
	found := result.Causes(map[*check.Result]bool{})
	if symbol.Equations() != nil {
		inEquations, err := check.Equations(t.Context(), symbol)
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, inEquations...)
	}

	var lines []string
	for _, d := range found {
		lines = append(lines, string(d.Code)+": "+d.Message)
	}
	switch {
	case lines != nil:
		return strings.Join(lines, "\n")
	case symbol.Kind == modules.Fun:
		return result.Signature.String()
	}
	return result.Type.String()
}

type testCase struct{ source, want string }

// runCases puts each source in the place of the word CASE in the last module, and checks the symbol x.
// A "..." at the end of what is wanted stands for the rest of one message.
func runCases(t *testing.T, cases []testCase, texts ...string) {
	t.Helper()
	last := len(texts) - 1
	for _, test := range cases {
		filled := slices.Clone(texts)
		filled[last] = strings.Replace(texts[last], "CASE", test.source, 1)
		got := outcome(t, "x", filled...)

		start, isCut := strings.CutSuffix(test.want, "...")
		startsRight := isCut && strings.HasPrefix(got, start) && !strings.Contains(got, "\n")
		if got != test.want && !startsRight {
			t.Errorf("%s\n got: %s\nwant: %s", test.source, got, test.want)
		}
	}
}

func runOpers(t *testing.T, cases []testCase) {
	t.Helper()
	runCases(t, cases, resource+"CASE ; }")
}

func TestInference(t *testing.T) {
	runOpers(t, []testCase{
		{`x = "a" ++ "b" + "c"`, "Str"},
		{`x = Fin`, "Num -> Form"},
		{`x = <Sg, "a">`, "{p1 : Num ; p2 : Str}"},
		{`x = {a = Sg ; a = "b"}`, "{a : Num}"},
		{`x = {a = Sg ; b = Sg} ** {b = "c"}`, "{a : Num ; b : Str}"},
		{`x = noun "a" ** {s = \\_ => "b"}`, "N"},
		{`x = table {Inf => "a" ; _ => "b"}`, "Form => Str"},
		{`x = table Num [Inf ; Fin Sg]`, "Num => Form"},
		{`x = case Sg of {Sg => Predef.error "a" ; Pl => Inf}`, "Form"},
		{`x = let T = Num => Str in <\\_ => "a" : T>`, "Num => Str"},
		{`x = pick Num Sg`, "Num -> Num"},
		{`x = #("a" | "b")`, "pattern Str"},
		{`x = \y -> y`, "type-mismatch: the type of this cannot be inferred..."},
	})
}

func TestSubtyping(t *testing.T) {
	runOpers(t, []testCase{
		{`x : {s : Num => Str} = noun "a"`, "{s : Num => Str}"},
		{`x : {a : Str} = {a = "a" ; b = Sg ++ Pl}`, "{a : Str}"},
		{`x : (U : Type) -> U -> U -> U = pick`, "Type -> U -> U -> U"},
		{`x : Noun = y ; y = {s = (noun "a").s}`, "missing-lock: y is used as N but is not marked as one..."},
		{`x : Noun = {s = \\_ => "a"}`, "type-mismatch: this record is not marked as N; write lin N {...}"},
		{`x : {a : Str} = {b = "a"}`, "type-mismatch: this record lacks the field a of {a : Str}..."},
		{`x : Str = y ; y = {s = "a"}`, "type-mismatch: expected Str, but y has type {s : Str}; take its field..."},
		{`x : Str = y ; y = (noun "a").s`, "type-mismatch: expected Str, but y has type Num => Str; select a form..."},
		{`x = pick Num Inf`, "type-mismatch: expected Num, but Inf has type Form"},
		{`x = noun "a" "b"`, `type-mismatch: noun takes 1 argument, and "b" is one too many; its type is Str -> N`},
		{`x = table Num ["a"]`, "type-mismatch: Num has 2 values, but the table has 1 cell"},
	})
}

func TestOverloads(t *testing.T) {
	runOpers(t, []testCase{
		{`x = mk "a"`, "N"},
		{`x = mk (mk "a")`, "Str"},
		{`x = mk "a" Sg`, "Num"},
		{`x : Num -> Num = mk "a"`, "Num -> Num"},
		{`x = mk Sg`, "no-overload: no mk has the type Num -> ?; the nearest is..."},
		{`x = mk`, "ambiguous-name: mk could be Str -> N or N -> Str here..."},
	})
}

func TestPatterns(t *testing.T) {
	runOpers(t, []testCase{
		{`x = case Inf of {Fin n => n ; Inf => Sg}`, "Num"},
		{`x = case "ab" of {stem + #b => stem ; w => w} ; b = #("b")`, "Str"},
		{`x = case Inf of {Fin => "a"}`, "type-mismatch: Fin takes 1 argument, but the pattern gives it 0"},
		{`x = case Inf of {Sg => "a"}`, "type-mismatch: the pattern must have type Form, but Sg is a..."},
		{`x = case <Sg, Sg> of {<n, n> => n}`, "duplicate: the pattern binds n twice"},
		{`x = case Inf of {Inf | f => "a"}`, "type-mismatch: f is a variable here, and the alternatives..."},
		{`x = case Inf of {Fin _ => "a" ; Imf => "b"}`, "suspicious-pattern: Imf is a variable here..."},
		{`x = case Inf of {Fin _ => "a" ; other => "b"}`, "Str"},
	})
}

func TestNames(t *testing.T) {
	runOpers(t, []testCase{
		{`x = let noun = Sg in noun`, "Num"},
		{`x = pikc "a" ++ "b"`, "unknown-name: pikc is not in scope; did you mean pick?"},
		{`x = BIND`, "unknown-name: BIND is not in scope; write Predef.BIND, or open Predef"},
		{`x = y ; y : Str`, "unknown-name: y is declared but never defined"},
		{`x : Str = y ; y : Str = x`, "cycle: x is defined in terms of itself: x -> y -> x..."},
		{`x : Str = y ; y : Str = y`, "cycle: y is defined in terms of itself: y -> y..."},
		{`x = "a" ; unused : Str = Sg`, "Str"},
	})
}

func TestAbstract(t *testing.T) {
	runCases(t, []testCase{
		{`fun x : (Nat -> S) -> String -> S`, "(Nat -> S) -> String -> S"},
		{`fun x : (n : Nat) -> Vec n -> Vec (Succ n)`, "Nat -> Vec -> Vec"},
		{`oper Conn = S -> S -> S ; fun x : Conn`, "S -> S -> S"},
		{`fun x : Vec`, "type-mismatch: the category Vec takes 1 argument"},
		{`fun x : Vec "a"`, `type-mismatch: expected Nat, but "a" has type String`},
		{`fun x : Zero`, "type-mismatch: expected a category, found Zero"},
		{`fun x : Nat -> Nat ; def x Zero = Zero ; x (Succ n) = x n`, "Nat -> Nat"},
		{`fun x : Nat -> Nat ; def x n = Succ`, "type-mismatch: expected Nat, but Succ has type Nat -> Nat"},
		{`fun x : Nat -> Nat ; def x (x n) = n`, "type-mismatch: x is not declared with data..."},
	}, `abstract A = {cat S ; Nat ; Vec Nat ; data Zero : Nat ; Succ : Nat -> Nat ; CASE ; }`)
}

func TestLins(t *testing.T) {
	runCases(t, []testCase{
		{`lin x p = {s = p.$0 ++ p.s}`, "{$0 : Str ; s : Str} -> S"},
		{`lincat S = Str ; lin x p = p`, "Str -> Str"},
		{`lin x p = {s = p.$1}`, "type-mismatch: p has no field $1, only {$0, s}..."},
		{`lincat S = Str -> Str ; lin x p = p`, "type-mismatch: a lincat is built from Str..."},
	}, `abstract A = {cat S ; I ; fun x : (I -> S) -> S ; }`, `concrete C of A = {CASE ; }`)
}

// A result is reused by offering its memo to the symbol of the same name, as linking does after an edit.
func TestReuse(t *testing.T) {
	const original = `x = y ; y = "a" ; z = "b"`
	for _, test := range []struct {
		edited   string
		isReused bool
	}{
		{`x = y ; y = "a" ; z = "changed"`, true},
		{`z = "b" ; y = "a" ; x = y`, true},
		{`x = z ; y = "a" ; z = "b"`, false},
		{`x = y ; y = "changed" ; z = "b"`, false},
		{`x = y ; z = "b"`, false},
	} {
		load := func(body string) *modules.Module {
			lines := strings.ReplaceAll(body, " ; ", " ;\n")
			return fronttest.Load(t, "resource R = {\noper\nfirst = [] ;\n"+lines+" ;\n}").Main
		}
		before := load(original)
		earlier, err := check.Symbol(t.Context(), before.Names["x"])
		if err != nil {
			t.Fatal(err)
		}

		after := load(test.edited)
		for name, symbol := range after.Names {
			memo := before.Names[name].Memo.Load()
			if memo != nil {
				symbol.Hint.Store(&memo)
			}
		}
		later, err := check.Symbol(t.Context(), after.Names["x"])
		if err != nil {
			t.Fatal(err)
		}
		if isReused := later == earlier; isReused != test.isReused {
			t.Errorf("%s: reused is %v, want %v", test.edited, isReused, test.isReused)
		}
	}
}
