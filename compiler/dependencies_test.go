package compiler

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// arcs writes each word as FORM:LABEL>HEAD.
func arcs(d *DependencyTree) string {
	var all []string
	for _, w := range d.Words {
		if w.Head == 0 {
			all = append(all, w.Form+":"+w.Label)
		} else {
			all = append(all, w.Form+":"+w.Label+">"+d.Words[w.Head-1].Form)
		}
	}
	return strings.Join(all, " ")
}

// paperLabeller takes the rules of the archive, or else the given ones and the archive's abstract ones.
func paperLabeller(t testing.TB, language, rules string) *Labeller {
	folder := grammartest.Folder(t, grammartest.Read(t, grammartest.Data(t, "compiler/testdata/dependencies.txtar")))
	var options Options
	if rules != "" {
		options.Labels = []string{filepath.Join(folder, "Own.labels"), filepath.Join(folder, "Paper.labels")}
		grammartest.Write(t, options.Labels[0], rules)
	}
	l := must(must(NewWorkspace().Snapshot().Grammar(t.Context(), options, filepath.Join(folder, "Paper"+language+".gf"))).Labeller(t.Context()))
	if len(l.Warnings) > 0 {
		t.Fatalf("%+v", l.Warnings)
	}
	return l
}

const (
	figure2    = "PredVP (DetCN the_Det (AdjCN black_AP cat_CN)) (ComplSlash (SlashV2a see_V2) (UsePron we_Pron))"
	catIsBlack = "PredVP (DetCN the_Det cat_CN) (UseComp black_AP)"
	johnCan    = "UseCl TPres PNeg (PredVP (UsePN john_PN) (ComplVV can_VV (UseV sleep_V)))"
)

func TestWorkedExamples(t *testing.T) {
	english, french := paperLabeller(t, "Eng", ""), paperLabeller(t, "Fre", "")
	for _, c := range []struct {
		name string
		*Labeller
		tree, want string
	}{
		{"Figure 2d", english, figure2, "the:det>cat black:amod>cat cat:nsubj>sees sees:root us:dobj>sees"},
		{"Figure 2e", french, figure2, "le:det>chat chat:nsubj>voit noir:amod>chat nous:dobj>voit voit:root"},
		{"Figure 4a", paperLabeller(t, "Eng", "\n"), catIsBlack, "the:det>cat cat:nsubj>black is:dep>black black:root"},
		{"Figure 4b", english, catIsBlack, "the:det>cat cat:nsubj>black is:cop>black black:root"},
		{"Figure 14", english, "UseCl TPres PPos (PredVP (UsePN john_PN) (UseComp clever_AP))", "John:nsubj>clever is:cop>clever clever:root"},
		{"Figure 13, active", english, "UseCl TPast PPos (PredVP (UsePN john_PN) (ComplSlash (SlashV2a kill_V2) (UsePron he_Pron)))",
			"John:nsubj>killed killed:root him:dobj>killed"},
		{"Figure 13, passive", english, "UseCl TPast PPos (PredVP (UsePron he_Pron) (PassV2 kill_V2))", "he:nsubjpass>killed was:auxpass>killed killed:root"},
		{"passive down the spine", english, "PredVP (UsePron he_Pron) (AdvVP (PassV2 see_V2) here_Adv)", "he:nsubjpass>seen is:auxpass>seen seen:root here:advmod>seen"},
		{"passive off the spine", english, "PredVP (UsePron he_Pron) (ComplVV like_VV (PassV2 see_V2))",
			"he:nsubj>likes likes:root to:mark>seen be:auxpass>seen seen:xcomp>likes"},
		{"Figure 15", english, "PredVP (UsePron i_Pron) (ComplVV like_VV (ComplSlash (SlashV2a listen_V2) (MassNP music_CN)))",
			"I:nsubj>like like:root to:mark>listen listen:xcomp>like to:case>music music:dobj>listen"},
		{"Figure 16", english, "UseCl TPastAnter PNeg (PredVP (UsePN john_PN) (UseV sleep_V))", "John:nsubj>slept had:aux>slept not:neg>slept slept:root"},
		{"5.5, particle", english, "PredVP (UsePron he_Pron) (ComplSlash (SlashV2a shut_off_V2) (DetCN the_Det tv_CN))",
			"he:nsubj>shuts shuts:root off:compound>shuts the:det>TV TV:dobj>shuts"},
		{"5.5, in front of", english, "PrepNP in_front_of_Prep (UsePN john_PN)", "in:case>John front:mwe>in of:mwe>in John:root"},
		{"5.5, according to", english, "PrepNP according_to_Prep (UsePN john_PN)", "according:case>John to:mwe>according John:root"},
		{"5.6", english, "ExistNP (DetCN a_Det cat_CN)", "there:expl>cat is:cop>cat a:det>cat cat:root"},
		{"5.6, negated", english, "UseCl TPres PNeg (ExistNP (DetCN a_Det cat_CN))", "there:expl>cat is:cop>cat not:neg>cat a:det>cat cat:root"},
		{"Figure 11", english, "ConjAdv and_Conj (ConsAdv here_Adv (BaseAdv there_Adv everywhere_Adv))",
			"here:root ,:punct>here there:conj>here and:cc>here everywhere:conj>here"},
		{"6.2, modal by a concrete rule", english, johnCan, "John:nsubj>sleep can:aux>sleep not:neg>sleep sleep:root"},
		{"6.2, modal by an abstract rule", paperLabeller(t, "Eng", "(ComplVV can_VV ?) aux head"), johnCan, "John:nsubj>sleep can:aux>sleep not:dep>sleep sleep:root"},
		{"6.2, modal as a head", paperLabeller(t, "Eng", "\n"), johnCan, "John:nsubj>can can:root not:dep>can sleep:xcomp>can"},
	} {
		if got := arcs(must(c.FromTree(t.Context(), c.tree))); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
	if got := arcs(must(english.FromTree(t.Context(), catIsBlack)).Collapsed()); got != "the:det>cat cat:nsubj>black black:root" {
		t.Errorf("Figure 4c: %s", got)
	}
}

func TestRules(t *testing.T) {
	for _, c := range [][3]string{
		// The three operations of section 5.7: a new label, a reversed edge, and a new edge.
		{`PredVP nsubj {*} agent head`, catIsBlack, "the:det>cat cat:agent>black is:dep>black black:root"},
		{`ComplVV head {"can"} aux xcomp`, johnCan, "John:nsubj>sleep can:aux>sleep not:dep>can sleep:root"},
		{`PredVP head ("is") cop nsubj`, catIsBlack, "the:det>cat cat:nsubj>black is:cop>cat black:root"},
		{`UseComp {"is"} head head ; head {*} pred head`, catIsBlack, "the:det>cat cat:nsubj>is is:root black:pred>is"},
		{`in_front_of_Prep head {"front"} head head; head {*} mwe head`, "in_front_of_Prep", "in:mwe>front front:root of:mwe>front"},
		{"UseComp head {*} first head\n(PredVP ? UseComp) head {*} second head", catIsBlack, "the:det>cat cat:nsubj>black is:first>black black:root"},
		{"(PredVP (DetCN a_Det ?) ?) one head\n((PredVP ((DetCN the_Det ?)) ?)) two head\n(PredVP DetCN UseComp) three head", catIsBlack,
			"the:det>cat cat:two>black is:dep>black black:root"},
		// GF's shell, and gf-ud.
		{"UseV,UseComp {\"are\"\"is\"} VERB cop head\n@CN Sg Pl\n@\"is\" Pres", catIsBlack, "the:det>cat cat:nsubj>black is:cop>black black:root"},
		{`* {"not", "can"} PART neg head`, johnCan, "John:nsubj>can can:root not:neg>can sleep:xcomp>can"},
		{"#fun DetCN a head -- Det -> CN -> NP\n#fun DetCN the_Det _ > b head\n#cat V VERB primary\n#word is be _\n#auxfun X_ y : A = y ; head", catIsBlack,
			"the:b>cat cat:nsubj>black is:dep>black black:root"},
		// A head with no words, and an argument that is left open.
		{`UseCl head aux cl`, johnCan, "John:nsubj>can can:root not:dep>can sleep:xcomp>can"},
		{"\n", "DetCN ? cat_CN", "?1:det>cat cat:root"},
	} {
		if got := arcs(must(paperLabeller(t, "Eng", c[0]).FromTree(t.Context(), c[1]))); got != c[2] {
			t.Errorf("%s:\n got %s\nwant %s", c[0], got, c[2])
		}
	}
}

func TestWordsOfDependencyTrees(t *testing.T) {
	w := NewWorkspace()
	w.SetText("/g/A.gf", `abstract A = { cat S ; N ; Card ; Digit ; fun Has : Card -> N -> N -> String -> S ; Count : Digit -> Card ; two : Digit ; owl, nest : N ; }`)
	w.SetText("/g/C.gf", `concrete C of A = open Predef in { param P = Sg | Pl ; lincat N = {p : Str ; s : P => Str} ;
		lin Has c a b s = {s = CAPIT ++ c.s ++ a.s ! Pl ++ BIND ++ "'" ++ b.p ++ b.s ! Sg ++ SOFT_BIND ++ ("," | ":") ++ s.s} ; Count d = d ;
		two = {s = "two"} ; owl = {p = [] ; s = table P ["owl" ; "owls"]} ; nest = {p = "old" ; s = table P ["nest" ; "nests"]} ; }`)
	w.SetText("/g/A.labels", "Has nummod nmod head appos\nN NOUN\nCard NUM")
	l := must(must(w.Snapshot().Grammar(t.Context(), Options{}, "/g/C.gf")).Labeller(t.Context()))
	d := must(l.FromSentence(t.Context(), "Two owls' old nest: x"))
	want := []Word{
		{"Two", "two", "NUM", "Digit", "two", "s", 4, "nummod", true, false},
		{"owls'", "owl", "NOUN", "N", "owl", "s", 4, "nmod", true, false},
		{"old", "old", "NOUN", "N", "nest", "p", 4, "dep", true, true},
		{"nest", "nest", "NOUN", "N", "nest", "s", 0, "root", false, false},
		{":", ":", "PUNCT", "S", "Has", "s", 4, "dep", true, true},
		{"x", "x", "X", "String", "x", "", 4, "appos", true, false},
	}
	if !slices.Equal(d.Words, want) || d.Text() != "Two owls' old nest: x" {
		t.Errorf("%s\n got %v\nwant %v", d.Text(), d.Words, want)
	}
}

func expectTree(t *testing.T, d *DependencyTree, context any) {
	roots := 0
	for _, w := range d.Words {
		if (w.Head == 0) != (w.Label == "root") || w.Label == "" || w.Label == "head" {
			t.Fatalf("%+v\n%v", d, context)
		} else if w.Head == 0 {
			roots++
		}
		for steps := 0; w.Head != 0; w = d.Words[w.Head-1] {
			if steps++; steps > len(d.Words) {
				t.Fatalf("a cycle: %+v\n%v", d, context)
			}
		}
	}
	if roots != min(1, len(d.Words)) {
		t.Fatalf("%d roots: %+v\n%v", roots, d, context)
	}
}

// randomRules gives each function of a sample an abstract rule and some operations of every kind.
func randomRules(random *rand.Rand, abstract string) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	var rules strings.Builder
	for _, fun := range regexp.MustCompile(`(\w+) : ([^;]*);`).FindAllStringSubmatch(abstract, -1) {
		labels := []string{"a", "b", "c", "d"}[:strings.Count(fun[2], "->")]
		if len(labels) > 0 {
			labels[random.IntN(len(labels))] = "head"
			fmt.Fprintln(&rules, fun[1], strings.Join(labels, " "))
		}
		for range random.IntN(4) {
			fmt.Fprintln(&rules, fun[1], pick("", "head", "a", "b"), pick("{*}", ".s", `{"ab", "ba", "ca"}`, `{"ac", "bc"}`), pick("x", "y", "head"), pick("head", "a", "b"))
		}
	}
	return rules.String()
}

func TestEveryOutputIsATree(t *testing.T) {
	converted := 0
	for seed := range 3 * *samples {
		traits := allTraits[seed%4]
		traits.Recursion = true
		sample, w := grammartest.Random(seed, traits), NewWorkspace()
		rules := randomRules(rand.New(rand.NewPCG(seed, 1)), sample.Abstract)
		w.SetText("/sample/A.gf", sample.Abstract)
		w.SetText("/sample/C.gf", sample.Concrete)
		w.SetText("/sample/A.labels", rules)
		g := must(w.Snapshot().Grammar(t.Context(), Options{}, "/sample/C.gf"))
		l, left := must(g.Labeller(t.Context())), 20
		for tree := range must(g.RandomTrees(t.Context(), 5, seed)) {
			text := must(g.Linearize(t.Context(), tree, FirstVariant)).Text
			if d, err := l.FromTree(t.Context(), tree); err == nil && d.Text() == text {
				converted += min(1, len(d.Words))
				expectTree(t, d, sample.String()+rules)
				expectTree(t, d.Collapsed(), sample.String()+rules)
			} else {
				t.Fatalf("%s is %q, but gives %+v, %v\n%s", tree, text, d, err, sample)
			}
			if left--; left == 0 {
				break
			}
		}
	}
	if converted < 1000 {
		t.Errorf("only %d trees had words", converted)
	}
}

// The library's label files are read unchanged, and its treebanks convert in language after language.
func TestLibraryTreebanks(t *testing.T) {
	const wanted = 30
	if testing.Short() {
		t.Skip("it reads many languages")
	}
	library, complete := grammartest.Corpus(t, "gf-rgl"), 0
	trees := grammartest.Read(t, library+"/treebanks/ud-rgl-trees.txt") + grammartest.Read(t, library+"/treebanks/rgl-api-trees.txt")
	for _, file := range must(filepath.Glob(library + "/src/*/Lang[A-Z][a-z][a-z].gf")) {
		g, err := NewWorkspace().Snapshot().Grammar(t.Context(), Options{RGL: library}, file)
		if err != nil {
			continue
		}
		l, failed, whole := must(g.Labeller(t.Context())), 0, 0
		for tree := range strings.Lines(trees) {
			if d, err := l.FromTree(t.Context(), tree); err == nil {
				if expectTree(t, d, file); len(d.Words) > 0 && !strings.Contains(d.Text(), "[") {
					whole++
				}
			} else if !strings.Contains(err.Error(), "has no function") { // Two trees are not of Lang.
				failed++
			}
		}
		if failed == 0 && whole >= 900 { // The rest lack a lin, or are empty.
			complete++
		}
		if complete == wanted {
			return
		}
	}
	t.Errorf("only %d languages convert", complete)
}

// FuzzLabels converts some trees with any text for rules.
func FuzzLabels(f *testing.F) {
	archive := grammartest.Read(f, grammartest.Data(f, "compiler/testdata/dependencies.txtar"))
	folder, w := grammartest.Folder(f, archive), NewWorkspace()
	_, rules, _ := strings.Cut(archive, "-- Paper.labels --")
	f.Add(rules)
	f.Add("#fun PredVP _ UseComp > b head\n#cat V VERB\n* {\"is\"} AUX cop head\n'UseV',UseComp .s x head ;\n head (\"a\\\"\") head dep\n@N Sg")
	f.Fuzz(func(t *testing.T, text string) {
		w.SetText(filepath.Join(folder, "PaperEng.labels"), strings.ToValidUTF8(strings.ReplaceAll(text, "root", ""), "?"))
		found, err := w.Snapshot().CheckDefinitions(t.Context(), Options{}, filepath.Join(folder, "PaperEng.gf"))
		expectLocated(t, &Build{Diagnostics: found}, err)
		l, err := must(w.Snapshot().Grammar(t.Context(), Options{}, filepath.Join(folder, "PaperEng.gf"))).Labeller(t.Context())
		for _, tree := range []string{figure2, catIsBlack, johnCan} {
			if err == nil {
				expectTree(t, must(l.FromTree(t.Context(), tree)), text)
			}
		}
	})
}

func BenchmarkDependencies(b *testing.B) {
	library := grammartest.Corpus(b, "gf-rgl")
	l := must(must(NewWorkspace().Snapshot().Grammar(b.Context(), Options{RGL: library}, library+"/src/english/LangEng.gf")).Labeller(b.Context()))
	trees := strings.Split(strings.TrimSpace(grammartest.Read(b, library+"/treebanks/ud-rgl-trees.txt")), "\n")
	trees = slices.DeleteFunc(trees, func(tree string) bool { _, err := l.FromTree(b.Context(), tree); return err != nil })
	for i := 0; b.Loop(); i++ {
		must(l.FromTree(b.Context(), trees[i%len(trees)]))
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "trees/s")
}
