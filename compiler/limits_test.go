package compiler

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// chain writes a definition for each number from 1 to 60, in terms of the one before.
func chain(format string) string {
	var all strings.Builder
	for i := range 60 {
		fmt.Fprintf(&all, format, i+1, i)
	}
	return all.String()
}

func nested(function, inner string) string {
	return strings.Repeat(function+" (", 60) + inner + strings.Repeat(")", 60)
}

// Each of these would take all the memory or all the time there is.
func TestRunawayGrammarsMeetALimit(t *testing.T) {
	const million = 1_000_000
	for _, c := range []struct{ concrete, message string }{
		{"lin F = " + strings.Repeat("(", million) + strings.Repeat(")", million), "nested more than"},
		{"oper x : " + strings.Repeat("Str -> ", 10_000) + "Str", "nested more than"},
		{"oper x = " + strings.Repeat("a ", 5*million), "more than 5,000,000 tokens"},
		{`oper d : Str -> Str = \x -> x + x ; lin F = {s = ` + nested("d", `"a"`) + "}", "a string grows past"},
		{`oper d : Str -> Str = \x -> x ++ x ; lin F = {s = "a"} ; G y = {s = ` + nested("d", "y.s") + "}", "steps"},
		{`oper d : Str -> Str = \x -> x ++ "a" | x ++ "b" ; lin F = {s = ` + nested("d", `"a"`) + "}", "steps"},
		{"oper T0 = Str ;" + chain("T%d : Type = {a, b : T%d} ;") + "lincat S = T60", "steps"},
		{`oper D : Type -> Type = \T -> {a, b : T} ; lincat S = ` + nested("D", "Str"), "steps"},
		{"oper r0 = {a = 1} ;" + chain("r%d = {a, b = r%d} ;") + "x = r60", "steps"},
		{"param P0 = X | Y ;" + chain("P%d = C%[1]d P%[2]d P%[2]d ;") + `lincat S = {s : P60 => Str} ; lin F = {s = \\_ => "a"}`, "more than 20,000 fields"},
	} {
		w := NewWorkspace()
		w.SetText("/g/A.gf", "abstract A = { cat S ; fun F : S ; G : S -> S ; }")
		w.SetText("/g/C.gf", "concrete C of A = {\n"+c.concrete+" ; }")
		b := must(w.Snapshot().Build(t.Context(), Options{}, []Format{Regulus}, "/g/C.gf"))
		if !b.Failed || !slices.ContainsFunc(b.Diagnostics, func(d Diagnostic) bool {
			return d.Code == "limit" && d.Line == 2 && strings.Contains(d.Message, c.message)
		}) {
			t.Errorf("%.60s: no limit error says %q, of %d diagnostics", c.concrete, c.message, len(b.Diagnostics))
		}
	}
}

func TestLimitOfArguments(t *testing.T) {
	w := NewWorkspace()
	for count, want := range map[int]int{250: 0, 251: 1} {
		w.SetText("/g/A.gf", "abstract A = { cat S ; fun F : "+strings.Repeat("S -> ", count)+"S ; }")
		if found := must(w.Snapshot().Check(t.Context(), Options{}, "/g/A.gf")); len(found) != want || want > 0 && found[0].Code != "limit" {
			t.Errorf("%d arguments: %+v", count, found)
		}
	}
}

func TestColumnsInAVeryLongLine(t *testing.T) {
	w := NewWorkspace()
	w.SetText("/g/R.gf", "resource R = { -- é\noper "+chain(`a%d : Str = "`+strings.Repeat("é𝄞", 20)+`" ++ wrong%d ;`)+"}")
	found := must(w.Snapshot().Check(t.Context(), Options{}, "/g/R.gf"))
	for i, d := range found {
		if got := string([]rune(d.SourceLine)[d.Column-1 : d.EndColumn-1]); got != fmt.Sprint("wrong", i) {
			t.Fatalf("diagnostic %d is at %q", i, got)
		}
	}
	if len(found) != 60 {
		t.Errorf("%d diagnostics", len(found))
	}
}
