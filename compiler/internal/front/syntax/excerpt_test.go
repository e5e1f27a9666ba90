package syntax_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

var excerpts = flag.Int("excerpts", 500, "random edits of which to parse an excerpt")

// randomModule writes entries in several layouts and sections, with a few other judgements among them.
func randomModule(random *rand.Rand) string {
	var text strings.Builder
	text.WriteString([]string{"abstract A = {\nfun ", "concrete C of A = {\nlin "}[random.IntN(2)])
	entries := []string{"w%d = mk \"w\" ;\n", "  w%d = {s = \"a\" ;\n  t = \"b\"} ; -- note\n", "w%d = x ; "}
	sections := []string{"lin ", "\n  lin\n", "oper ", "{- lin -} ", "lincat N = T ; lin "}
	if strings.HasPrefix(text.String(), "abstract") {
		entries = []string{"w%d : N ;\n", "  w%d, v : N ->\n  N ; -- note\n"}
		sections = []string{"fun ", "\n  fun\n", "cat [N] ; fun ", "data d : N ; fun "}
	}
	usual := entries[random.IntN(len(entries))]
	for i := range 120 {
		if i > 0 && random.IntN(25) == 0 {
			text.WriteString(sections[random.IntN(len(sections))])
			usual = entries[random.IntN(len(entries))]
		}
		fmt.Fprintf(&text, usual, i)
	}
	return text.String() + "}\n"
}

func randomSlip(random *rand.Rand, text string) string {
	pieces := []string{
		"", "", "{", "}", "(", ")", "<", `"`, "'", ";", "=", ":", ",", "--", "{-", "-}", "--}", "\n", " ", "x",
		" lin ", "\nlin\n", " oper ", " data ", " fun ", "\ncat\n", " let ", " in ", " Type ", " table ",
		"\nw7 = x ;\n",
	}
	at := random.IntN(len(text))
	end := min(len(text), at+[]int{0, 0, 1, 30}[random.IntN(4)])
	return text[:at] + pieces[random.IntN(len(pieces))] + text[end:]
}

// outline describes a judgement that has moved by some bytes.
func outline(j *syntax.Judgement, shift int32) string {
	return fmt.Sprint(j.Anchor.Offset+shift, j.Form, j.Broken, j.Names[0].Name, " ", j.Anchor.Text)
}

func problemsOf(m *syntax.Module) (problems []string) {
	for _, d := range m.Diagnostics {
		problems = append(problems, fmt.Sprint(d.Site.Span, d.Message))
	}
	return problems
}

func without(all, others []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(s string) bool { return slices.Contains(others, s) })
}

// An excerpt and the earlier judgements that it leaves out are together what parsing the whole text gives.
func TestExcerptAgreesWithWholeText(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 5))
	made := 0
	for range *excerpts {
		before := randomModule(random)
		for range random.IntN(3) {
			before = randomSlip(random, before)
		}
		after := before
		for range 1 + random.IntN(2) {
			after = randomSlip(random, after)
		}

		earlier := syntax.Parse(&source.File{Text: before})
		file := &source.File{Text: after}
		whole := syntax.Parse(file)
		if !reflect.DeepEqual(syntax.Reparse(earlier, file).Judgements, whole.Judgements) {
			t.Fatalf("Reparse differs on\n%s", after)
		}
		revision := syntax.Revise(earlier, file)
		if revision == nil {
			continue
		}
		excerpt := revision.Excerpt()
		if excerpt == nil {
			continue
		}
		made++

		changes := revision.Changes(excerpt)
		var got, want []string
		for _, j := range slices.Concat(earlier.Judgements, excerpt.Judgements) {
			isEarlier := slices.Contains(earlier.Judgements, j)
			switch isChanged := slices.Contains(changes, j); {
			case isEarlier && !isChanged:
				got = append(got, outline(j, excerpt.Shift(j.Anchor)))
			case !isEarlier && isChanged:
				got = append(got, outline(j, 0))
			}
		}
		got = append(got, problemsOf(excerpt)...)
		for _, j := range whole.Judgements {
			want = append(want, outline(j, 0))
		}
		want = append(want, problemsOf(whole)...)
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("%s\n%s\nextra: %q\nmissing: %q", before, after, without(got, want), without(want, got))
		}
	}
	if made < *excerpts/3 {
		t.Errorf("only %d excerpts were made", made)
	}
}

func TestMayMention(t *testing.T) {
	for _, c := range []struct {
		text, name string
		want       bool
	}{
		{"f = g x", "g", true},
		{"f = M.g", "g", true},
		{"f = 'g'", "g", true},
		{"f = big g_N", "g", false},
		{"f : [C]", "ListC", true},
		{`f = 'it\'s'`, "it's", true},
	} {
		if got := syntax.MayMention(c.text, c.name); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
