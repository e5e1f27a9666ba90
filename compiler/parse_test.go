package compiler

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// fitsTree tells whether a parse is a tree, but for its erased arguments.
func fitsTree(parse, tree string) bool {
	parts := strings.Fields(brackets.Replace(parse))
	rest := strings.Fields(brackets.Replace(tree))
	for _, part := range parts {
		if len(rest) == 0 || part != "?" && part != rest[0] {
			return false
		}
		size, depth := 0, 0
		for ; size == 0 || part == "?" && depth > 0; size++ {
			depth += strings.Count(rest[size], "(") - strings.Count(rest[size], ")")
		}
		rest = rest[size:]
	}
	return len(rest) == 0
}

func TestParsingALinearizationFindsItsTree(t *testing.T) {
	for _, traits := range slices.Concat(allTraits, []grammartest.Traits{{Recursion: true}, {Recursion: true, Reuse: true, Context: true}}) {
		t.Run(fmt.Sprintf("%+v", traits), func(t *testing.T) {
			t.Parallel()
			tried := uint64(0)
			for seed := range *samples {
				sample := grammartest.Random(seed, traits)
				_, g := openSample(t, sample)
				count := 0
				for tree := range must(g.RandomTrees(t.Context(), 4, seed)) {
					l := must(g.Linearize(t.Context(), tree, AllVariants))
					for _, sentence := range l.Variants[:min(3, len(l.Variants))] {
						if strings.Count(sentence, " ") > 6 { // Copying and recursion make long sentences very ambiguous.
							continue
						}
						for _, spelling := range []string{sentence, bindMark.ReplaceAllString(sentence, "")} {
							if tried++; !findsTree(t, g, spelling, tree, traits.Recursion) {
								t.Fatalf("seed %d: %q is not parsed as %s\n%s", seed, spelling, tree, sample)
							}
						}
					}
					if count++; count == 8 {
						break
					}
				}
			}
			if tried < *samples {
				t.Errorf("only %d sentences were tried", tried)
			}
		})
	}
}

// findsTree also checks that no tree comes twice, and that each gives the sentence back.
// Where there may be no end to the trees, it stops at one that is larger than that looked for.
func findsTree(t *testing.T, g *Grammar, sentence, want string, isEndless bool) bool {
	trees, err := g.Parse(t.Context(), sentence)
	if err != nil {
		t.Log(err)
		return false
	}
	seen, plain := map[string]bool{}, bindMark.ReplaceAllString(sentence, "")
	for tree := range trees {
		if seen[tree] {
			t.Errorf("%s comes twice", tree)
		}
		if seen[tree] = true; len(seen) < 5 && !strings.Contains(tree, "?") && !slices.ContainsFunc(must(g.Linearize(t.Context(), tree, AllVariants)).Variants,
			func(text string) bool { return bindMark.ReplaceAllString(text, "") == plain }) {
			t.Logf("%s does not give the sentence", tree)
			return false
		}
		if fitsTree(tree, want) {
			return true
		}
		if isEndless && strings.Count(tree, "f") > strings.Count(want, "f") {
			break
		}
	}
	return false
}

func TestParserRefusesWhatTheGrammarLacks(t *testing.T) {
	for _, traits := range allTraits {
		refused := 0
		for seed := range *samples / 3 {
			sample := grammartest.Random(seed, traits)
			_, g := openSample(t, sample)
			sentences := linearizations(t, g, 10, -1)
			for i, sentence := range slices.Sorted(maps.Keys(sentences)) {
				words := strings.Fields(sentence)
				slices.Reverse(words)
				for _, miss := range []string{strings.Join(words, " "), strings.Replace(sentence, "ab", "ba", 1), strings.Replace(sentence, " ", "", 1)} {
					if i < 20 && sentences[miss] == nil {
						_, err := g.Parse(t.Context(), miss)
						if _, ok := errors.AsType[*ParseError](err); !ok {
							t.Fatalf("seed %d: %q gives %v\n%s", seed, miss, err, sample)
						}
						refused++
					}
				}
			}
		}
		if refused == 0 {
			t.Errorf("%+v: nothing was tried", traits)
		}
	}
}

const parseAbstract = `abstract A = {
  cat S ; W ; E ;
  fun Twice, Loud, Title, Soft, Article, Old : W -> S ; Ant, Bee : W ;
    Name : String -> S ; Sum : Int -> Float -> S ; Hide : W -> W -> S ; All : (E -> S) -> S ; Sees : E -> E -> S ;
    Many : S ; Void : E ; Grow : E -> E ; Quiet : E -> S ;
}`

const parseConcrete = `concrete C of A = open Predef in {
  lincat W = Str ; E = {s, t : Str} ;
  oper say : Str -> {s : Str} = \s -> {s = s} ;
  lin Twice w = say (w ++ "and" ++ w) ; Loud w = say (ALL_CAPIT ++ w ++ "!") ; Title w = say (CAPIT ++ w ++ BIND ++ "'s") ;
    Soft w = say (w ++ SOFT_BIND ++ ",") ; Article w = say (pre {"a" => "an" ; _ => "a"} ++ w) ; Old w = say (w ++ "&+" ++ "hill") ;
    Ant = "ant" | "emmet" ; Bee = "bee" ;
    Name n = say ("dear" ++ n.s ++ BIND ++ "!" ++ n.s) ; Sum i f = say (i.s ++ "+" ++ f.s) ; Hide w _ = say ("just" ++ w) ;
    All b = say ("every" ++ b.$0 ++ b.s) ; Sees x y = say (x.s ++ "sees" ++ y.s) ;
    Many = let v : Str = "x" | "y" ; w : Str = v ++ v ++ v ++ v ++ v ++ v in {s = w ++ w ++ w ++ w ++ w ++ w} ;
    Void = {s = "none" ; t = []} ; Grow e = {s = "more" ++ e.s ; t = e.t ++ e.t} ; Quiet e = say ("hush" ++ e.t) ;
}`

func parseWorkspace() *Workspace {
	w := NewWorkspace()
	w.SetText("/p/A.gf", parseAbstract)
	w.SetText("/p/C.gf", parseConcrete)
	return w
}

func firstTrees(ctx context.Context, g *Grammar, sentence string) string {
	trees, err := g.Parse(ctx, sentence)
	if err != nil {
		return err.Error()
	}
	var first []string
	for tree := range trees {
		if first = append(first, tree); len(first) == 3 {
			break
		}
	}
	return strings.Join(first, ", ")
}

func TestParse(t *testing.T) {
	g := must(parseWorkspace().Snapshot().Grammar(t.Context(), Options{}, "/p/C.gf"))
	for sentence, want := range map[string]string{
		"emmet and emmet":            `^Twice Ant$`,
		"ant and emmet":              `^parsing stopped at word 3, "emmet"; what could come there is "ant"$`,
		"BEE !":                      `^Loud Bee$`,
		"&| bee !":                   `^Loud Bee$`,
		"bee !":                      `word 2`,
		"Bee's":                      `^Title Bee$`,
		" &|  bee\t&+ 's ":           `^Title Bee$`,
		"Bee 's":                     `word 1, "Bee"`,
		"bee,":                       `^Soft Bee$`,
		"bee ,":                      `^Soft Bee$`,
		"an ant":                     `^Article Ant$`,
		"an bee":                     `word 2, "bee"; what could come there is "ant"$`,
		"anthill":                    `^Old Ant$`,
		`dear Ö"s! Ö"s`:              `^Name "Ö\\"s"$`,
		"dear Ann! Bo":               `word 3`,
		"12 + 0.5":                   `^Sum 12 0.5$`,
		"12 +":                       `^the sentence ends too soon; what could come there is "<Float>"$`,
		"just bee":                   `^Hide Bee \?$`,
		"just bee bee":               `is the end$`,
		"every u every v v sees u":   `^All \(\\u -> All \(\\v -> Sees v u\)\)$`,
		"every u v sees v":           `nothing binds`,
		"hush":                       `^Quiet Void, Quiet \(Grow Void\), Quiet \(Grow \(Grow Void\)\)$`,
		strings.Repeat("x y y ", 12): `^Many$`,
		"\xff":                       `not UTF-8`,
	} {
		if got := firstTrees(t.Context(), g, sentence); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%q gives %s, want %s", sentence, got, want)
		}
	}
}

func TestLikeliestTreeComesFirst(t *testing.T) {
	w := NewWorkspace()
	w.SetText("/p/A.gf", `abstract A = { cat S ; fun Bank, Shore : S ; Same : S -> S ; }`)
	w.SetText("/p/C.gf", `concrete C of A = { lin Bank, Shore = {s = "bank"} ; Same x = x ; }`)
	w.SetText("/p/A.probs", "Bank 0.1\nShore 0.5\n")
	for file, want := range map[string]string{"": "Bank, Shore, Same Bank", "/p/A.probs": "Shore, Same Shore, Bank", "/p/Gone.probs": "/p/Gone.probs:1:1"} {
		g := must(w.Snapshot().Grammar(t.Context(), Options{Probabilities: file}, "/p/C.gf"))
		if got := firstTrees(t.Context(), g, "bank"); !strings.Contains(filepath.ToSlash(got), want) {
			t.Errorf("with %q: got %s, want %s", file, got, want)
		}
	}
}

func TestCancelledParseLeavesTheGrammarUsable(t *testing.T) {
	g := must(parseWorkspace().Snapshot().Grammar(t.Context(), Options{}, "/p/C.gf"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for range 2 {
		if _, err := g.Parse(ctx, "bee ,"); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		if got := firstTrees(t.Context(), g, "bee ,"); got != "Soft Bee" {
			t.Errorf("got %s", got)
		}
	}
}
