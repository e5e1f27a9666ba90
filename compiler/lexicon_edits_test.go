package compiler_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// lexiconSize is enough entries for an edit to be checked by itself.
const lexiconSize = 240

const lexiconParadigms = `resource Words = {
  param Number = Sg | Pl ;
  oper Noun : Type = {s : Number => Str} ;
  oper noun = overload {
    noun : Str -> Noun = \x -> {s = table {Sg => x ; Pl => x + "s"}} ;
    noun : Str -> Str -> Noun = \x, y -> {s = table {Sg => x ; Pl => y}} ;
  } ;
  oper be : Number -> Str = \n -> case n of {Sg => "is" ; Pl => "are"} ;
  oper stem : Str -> Noun = \x -> case x of {y + "a" => noun x (y + "ae")} ;
}`

// lexicon writes an abstract and a concrete module. Some entries use others, and some have warnings. Each has its own
// keyword, or they share a few.
func lexicon(sharesKeywords bool) (abstract, concrete string) {
	var funs, lins strings.Builder
	funs.WriteString("abstract Lex = {\ncat S ; N ; [N] ; Det ;\nfun Say : N -> S ;\n")
	funs.WriteString("One, Two : Det ; Count : Det -> S ;\n")
	lins.WriteString("concrete LexEng of Lex = open Words in {\nlincat N = Noun ; Det = {n : Number} ;\n")
	lins.WriteString("lin Say n = {s = n.s ! Sg} ;\nOne = {n = Sg} ;\nTwo = {n = Pl} ;\n")
	for i := range lexiconSize {
		fun, lin := "fun ", "lin "
		if sharesKeywords && i%50 > 1 {
			fun, lin = "    ", "    "
		}
		fmt.Fprintf(&funs, "%sw%d : N ;\n", fun, i)

		value := fmt.Sprintf(`noun "w%d"`, i)
		switch i % 50 {
		case 0:
			fmt.Fprintf(&lins, "oper o%d : Str ; -- its value follows\noper o%[1]d = \"o\" ;\n", i)
		case 10:
			value = fmt.Sprintf("noun o%d", i-10)
		case 20:
			value = fmt.Sprintf(`stem "w%da"`, i)
		case 30:
			value = fmt.Sprintf("w%d", i-20)
		case 40:
			value = "{s = table {Sg => \"a\" ;\n  Pl => \"b\" ; _ => \"c\"}}"
		}
		fmt.Fprintf(&lins, "%sw%d = %s ;\n", lin, i, value)
		if i == lexiconSize/2 {
			// Only the analyses find the dead row of this.
			lins.WriteString(lin + "Count d = {s = case d.n of {Sg => be d.n ; Pl => \"are\"}} ;\n")
		}
	}
	if !sharesKeywords {
		// An error would keep some analyses from running, so only one of the lexica has any.
		lins.WriteString("lin w7 = noun \"twice\" ;\nlin stray = nuon \"x\" ;\n")
	}
	return funs.String() + "}\n", lins.String() + "}\n"
}

// mistype puts a piece that is hard on recovery at a random place.
func mistype(random *rand.Rand, text string) string {
	pieces := []string{
		"{", "}", "(", ")", `"`, "'", ";", "--", "{-", "-}", "\n", " lin ", "\nlin\n", " oper ", " data ", " let ", "x",
		" Type ", "\nlin w5 = w6 ;\n", "\nlin w6 = w5 ;\n", "\noper N = 1 ;\n", "\noper noun = 1 ;\n",
		"\nfun Sya : N ;\n",
	}
	at := random.IntN(len(text))
	if random.IntN(2) == 0 {
		at = strings.LastIndexByte(text[:at], '\n') + 1
	}
	return strings.ToValidUTF8(text[:at]+pieces[random.IntN(len(pieces))]+text[at:], "")
}

// checkCounting checks the definitions of a file, and tells how many it had to look at.
func checkCounting(t *testing.T, w *compiler.Workspace, path string) ([]compiler.Diagnostic, int) {
	var count atomic.Int64
	options := compiler.Options{Progress: func(string, int, int) { count.Add(1) }}
	found, err := w.Snapshot().CheckDefinitions(t.Context(), options, path)
	if err != nil {
		t.Fatal(err)
	}
	return found, int(count.Load())
}

func checkWhole(t *testing.T, w *compiler.Workspace, path string) []compiler.Diagnostic {
	found, err := w.Snapshot().Check(t.Context(), compiler.Options{}, path)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// After an edit of a lexicon only an excerpt is parsed and checked, which never shows in the diagnostics.
func TestEditedLexiconEqualsFreshOne(t *testing.T) {
	const editsInARow = 4
	for seed := range 4 {
		abstract, concrete := lexicon(seed%2 == 0)
		path, sound := "/g/LexEng.gf", concrete
		if seed >= 2 {
			path, sound = "/g/Lex.gf", abstract
		}
		open := func(text string) *compiler.Workspace {
			w := compiler.NewWorkspace()
			w.SetText("/g/Words.gf", lexiconParadigms)
			w.SetText("/g/Lex.gf", abstract)
			w.SetText(path, text)
			return w
		}

		random := rand.New(rand.NewPCG(uint64(seed), 1))
		longLived := open(sound)
		text := sound
		quick := 0
		steps := editCount() / 2
		for step := range steps {
			if step%editsInARow == 0 {
				text = sound
			}
			edit := []func(*rand.Rand, string) string{grammartest.Edit, mistype}[random.IntN(2)]
			text = edit(random, text)
			longLived.SetText(path, text)

			got, count := checkCounting(t, longLived, path)
			want, _ := checkCounting(t, open(text), path)
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, step %d:\n%s\nedited: %+v\nfresh: %+v", seed, step, text, got, want)
			}
			if count < lexiconSize/4 {
				quick++
			}

			if random.IntN(2) == 0 {
				got, want := checkWhole(t, longLived, path), checkWhole(t, open(text), path)
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, step %d:\n%s\nedited: %+v\nfresh: %+v", seed, step, text, got, want)
				}
			}
			// A build makes the text the one that later edits are compared with.
			if random.IntN(4) == 0 {
				if _, err := longLived.Snapshot().Build(t.Context(), compiler.Options{}, nil, path); err != nil {
					t.Fatal(err)
				}
			}
			if random.IntN(10) == 0 {
				longLived.Evict(0, path)
			}
		}
		if quick < steps/4 {
			t.Errorf("seed %d: only %d of %d edits were checked by themselves", seed, quick, steps)
		}
	}
}

func TestEditOfAnEntryChecksItAndItsUsers(t *testing.T) {
	const path = "/g/LexEng.gf"
	abstract, concrete := lexicon(false)
	w := compiler.NewWorkspace()
	w.SetText("/g/Words.gf", lexiconParadigms)
	w.SetText("/g/Lex.gf", abstract)
	w.SetText(path, concrete)
	checkCounting(t, w, path)

	// What has a diagnostic is always looked at again.
	w.SetText(path, concrete+"\n")
	_, always := checkCounting(t, w, path)
	for _, c := range []struct {
		old, edited string
		want        int
	}{
		{`"w101"`, `"x"`, 1},
		{`w110 = noun o100`, `w110 = noun "x"`, 2},
		{`o100 = "o"`, `o100 = "x"`, 3},
	} {
		w.SetText(path, strings.Replace(concrete, c.old, c.edited, 1))
		if _, count := checkCounting(t, w, path); count-always != c.want {
			t.Errorf("%s: %d definitions were checked, and not %d", c.edited, count-always, c.want)
		}
	}
}
