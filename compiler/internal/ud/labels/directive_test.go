package labels

import (
	"fmt"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

func readDirectives(t *testing.T, text string) (Directives, []diag.Diagnostic) {
	t.Helper()
	file := &syntax.Module{File: &source.File{Text: text}, Header: &source.Anchor{}}
	config, found, err := ReadWithDirectives(t.Context(), nil, []*syntax.Module{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return config.Directives, found
}

func showAll[T any](items []*T) string {
	var text strings.Builder
	for _, item := range items {
		fmt.Fprint(&text, *item)
	}
	return text.String()
}

func showDirectives(d Directives) string {
	text := showAll(d.Splits) + showAll(d.Features) + showAll(d.Multiwords) + showAll(d.Changes)
	for _, form := range []string{"is", "'", ","} {
		text += showAll(d.Readings[form])
	}
	if len(d.Fixed)+len(d.Citations) > 0 {
		text += fmt.Sprint(d.Fixed, d.Citations)
	}
	return text
}

func TestSoundDirectives(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		// As gf-ud writes them.
		{"#word is  be Number=Sing|Person=3 -- a comment", "{be  [{Number Sing} {Person 3}] []}"},
		{"#word ' ' _\n#word , , _", "{'  [] []}{,  [] []}"},
		{"#morpho V,V2 2 Tense=Past", "{[V V2] 2 [] [{Tense Past}]}"},
		{"#multiword Prep head-last fixed", "{[Prep] true fixed}"},
		{"#change obj > obl above case", "{[obj] [{false [dependent] label [case] []}] obl   [] [] []}"},

		{"#word am,is _ AUX from VP,\n  Cl", "{ AUX [] [VP Cl]}"},
		{"#split *n't * n't from V", "{*n't [* n't] [V]}"},
		{"#feature * Sg,Du P1 A[psor]=B; g.Fem C=D ;\n  E=_", "{[] -1 [[Sg Du] [P1]] [{A[psor] B}]}" +
			"{[] -1 [[g.Fem]] [{C D}]}{[] -1 [] [{E _}]}"},
		{"#fixed of course ; as well\n#citation V Inf Act", "map[as well:true of course:true] map[V:[Inf Act]]"},
		{`#change * > aux AUX "be" A=B under xcomp ,` + "\n  not head tag X",
			"{[] [{true [head] tag [X] []}] aux AUX be [{A B}] [] [xcomp]}"},
	} {
		got, found := readDirectives(t, c.text)
		if showDirectives(got) != c.want || found != nil {
			t.Errorf("%q: got %s and %v, want %s", c.text, showDirectives(got), found, c.want)
		}
	}
}

func TestFaultyDirectivesAreLeftOutWithAWarning(t *testing.T) {
	for _, c := range []struct{ text, at, want string }{
		{"#word is", "is", "expected its lemma after this"},
		{"#word is be Sing", "Sing", "expected features such as"},
		{"#morpho N one A=B", "one", "expected the number of a cell"},
		{"#morpho N 1 A=B C=D", "C=D", "expected the end of the directive"},
		{"#feature N Sg", "Sg", "expected features such as"},
		{"#split du de", "de", "expected its second part"},
		{"#split du * le", "le", "a part may have a * only if"},
		{"#multiword N middle flat", "middle", "expected head-first or head-last"},
		{"#change obj obl", "obl", "expected >"},
		{"#change obj > above case", ">", "expected a label, a tag or features"},
		{"#change obj > obl beside case", "beside", "expected a condition"},
		{"#change obj > AUX under case", "case", "needs a new label"},
		{"#change obj > obl placed left", "left", "expected before or after"},
	} {
		got, found := readDirectives(t, c.text)
		if len(found) != 1 || diag.HasErrors(found) || showDirectives(got) != "" {
			t.Fatalf("%q: got %s and %v", c.text, showDirectives(got), found)
		}
		at := c.text[found[0].Site.Start:found[0].Site.End]
		if at != c.at || !strings.Contains(found[0].Message, c.want) {
			t.Errorf("%q: got %q at %q", c.text, found[0].Message, at)
		}
		if _, found := read(t, c.text); found != nil {
			t.Errorf("%q: without directives, got %v", c.text, found)
		}
	}
}

func TestNamesAfter(t *testing.T) {
	const none, functions, categories, both = "false false", "true false", "false true", "true true"
	for text, want := range map[string]string{
		"": both, "Pred a head\n": both, "Pred,\n  ": both, "(Pred ? Pass), ": both,
		"#feature NP,":            both,
		"#change a > b not from ": both, "#word is be from Pred,": both,
		"(": functions, "(Pred ? (Pass ": functions, "#fun ": functions, "#cat ": categories,
		"Pred ": none, "-- ": none, `Pred {"`: none, "Pred head (": none, "#": none,
		"#word from ": none, "#include ": none,
	} {
		if got := fmt.Sprint(NamesAfter(text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
