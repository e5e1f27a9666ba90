package grammartest

// This file has grammars that are past the limit of some output, each in a different way.

import (
	"fmt"
	"strings"
)

// A Runaway is the bodies of an abstract module A and its concrete module C, whose start category is S.
type Runaway struct{ Funs, Lins string }

// Modules gives the texts of A.gf and C.gf.
func (r Runaway) Modules() (abstract, concrete string) {
	return "abstract A = {\n" + r.Funs + "\n}", "concrete C of A = {\n" + r.Lins + "\n}"
}

// each writes a pattern for each number below a count, which it puts for # and the next number for ^.
func each(count int, pattern string) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "^", fmt.Sprint(i+1)).Replace(pattern))
	}
	return all.String()
}

// digits declares a parameter type of ten values, with a word for each, and a category W that has them all.
var digits = Runaway{
	Funs: "cat S ; W ; fun Any : W ;",
	Lins: "param D = Last" + each(9, " | D#") + " ;" +
		`oper name : D => Str = table {` + each(9, `D# => "d#" ; `) + `Last => "last"} ;` +
		`lincat W = {s : Str ; d : D} ; lin Any = {s = "any" ; d = Last` + each(9, " | D#") + "} ;",
}

// LongSentence has one sentence, of 2^60 words.
func LongSentence() Runaway {
	return Runaway{
		Funs: "cat S ; A0 ; fun Top : A60 -> S ; Word : A0 ;" + each(60, "cat A^ ; fun Twice# : A# -> A^ ;"),
		Lins: `lin Top x = x ; Word = {s = "a"} ;` + each(60, "Twice# x = {s = x.s ++ x.s} ;"),
	}
}

// LongMemory has the sentences whose 31st word from the end is "a". A deterministic automaton must remember them all.
func LongMemory() Runaway {
	return Runaway{
		Funs: "cat S ; X ; fun Either : X ; More : X -> S -> S ; End : " + each(30, "X -> ") + "S ;",
		Lins: `lin Either = {s = "a" | "b"} ; More x s = {s = x.s ++ s.s} ;` +
			"End" + each(30, " x#") + ` = {s = "a"` + each(30, " ++ x#.s") + "} ;",
	}
}

// Ambiguous gives a sentence of "a"s every binary tree.
func Ambiguous() Runaway {
	return Runaway{
		Funs: "cat S ; fun Word : S ; Both : S -> S -> S ;",
		Lins: `lin Word = {s = "a"} ; Both x y = {s = x.s ++ y.s} ;`,
	}
}

// Ring has some categories in a circle, in which each is the next with an ending. That may be [].
func Ring(size int, ending string) Runaway {
	return Runaway{
		Funs: fmt.Sprintf("cat S ; A0 ; fun Close : A0 -> A%d ;", size) +
			each(size, "cat A^ ; fun Word# : A# ; Step# : A^ -> A# ; Top# : A# -> S ;"),
		Lins: "lin Close x = x ;" +
			each(size, `Word# = {s = "w#"} ; Step# x = {s = x.s ++ `+ending+`} ; Top# x = {s = "top#" ++ x.s} ;`),
	}
}

// ManyRules has 30 functions, each with a million rules in PGF.
func ManyRules() Runaway {
	return Runaway{
		Funs: digits.Funs + each(30, "F# : W -> W -> W -> W -> W -> W -> S ;"),
		Lins: digits.Lins + each(30, `F# a b c d e f = {s = "f#" ++ name ! a.d ++ name ! b.d ++ name ! c.d `+
			"++ name ! d.d ++ name ! e.d ++ name ! f.d} ;"),
	}
}

// ManyCells has a function with 100,000 rules in PGF, each of 1,000 strings.
func ManyCells() Runaway {
	return Runaway{
		Funs: digits.Funs + "F : " + each(5, "W -> ") + "S ;",
		Lins: digits.Lins + "lincat S = {s : D => D => D => Str} ;" +
			"lin F" + each(5, " w#") + ` = {s = \\x, y, z => name ! x ++ name ! y ++ name ! z` +
			each(5, " ++ name ! w#.d") + "} ;",
	}
}

// ManyForms has some words of ten forms each. A speech grammar needs a rule for each form twice: once where a sentence
// takes any form, and once where it asks for that one.
func ManyForms(words int) Runaway {
	return Runaway{
		Funs: digits.Funs + "cat N ; fun Alone : N -> S ; Agreeing : N -> M -> S ; cat M ; fun Mark : M ;" +
			each(words, "Word# : N ;"),
		Lins: digits.Lins + `lincat N, M, S = {s : D => Str} ;` +
			`oper noun : Str -> {s : D => Str} = \stem -> {s = \\d => stem + name ! d} ;` +
			`lin Alone n = n ; Agreeing n m = {s = \\d => n.s ! d ++ m.s ! d} ; Mark = {s = name} ;` +
			each(words, `Word# = noun "w#" ;`),
	}
}
