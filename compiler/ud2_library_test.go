package compiler

// These tests convert the trees of the real library to Universal Dependencies 2, and so need the corpus. The analyses
// that they expect are model-labelled, by the guidelines.

import (
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// ud2Languages are those whose built-in rules are complete.
var ud2Languages = []string{"english/LangEng", "swedish/LangSwe", "german/LangGer", "french/LangFre", "finnish/LangFin"}

func libraryUD2Labeller(t testing.TB, language string) *Labeller {
	options := Options{RGL: grammartest.Corpus(t, "gf-rgl")}
	file := grammartest.Corpus(t, "gf-rgl/src/"+language+".gf")
	return must(must(NewWorkspace().Snapshot().Grammar(t.Context(), options, file)).UD2Labeller(t.Context()))
}

func TestUD2InFiveLanguages(t *testing.T) {
	const (
		passive = "UseCl (TTAnt TPres AAnter) PNeg (PredVP (UsePN john_PN) (AdvVP (PassV2 see_V2) " +
			"(PrepNP in_Prep (DetCN (DetQuant DefArt NumSg) (UseN garden_N)))))"
		possession = "UseQCl (TTAnt TPres ASimul) PPos (QuestCl (PredVP (UsePron she_Pron) " +
			"(ComplSlash (SlashV2a have_V2) (DetCN (DetQuant (PossPron i_Pron) NumSg) (UseN book_N)))))"
		number = "DetCN (DetQuant IndefArt (NumCard (NumNumeral (num (pot3plus (pot1as2 (pot0as1 (pot0 n3))) " +
			"(pot2 (pot0 n2))))))) (UseN dog_N)"
	)
	want := map[string][3]string{
		"english/LangEng": {
			"John:nsubj:pass>seen has:aux>seen n't:advmod>seen been:aux:pass>seen seen:root in:case>garden " +
				"the:det>garden garden:obl>seen",
			"does:aux>have she:nsubj>have have:root my:nmod:poss>book book:obj>have",
			"three:compound>hundred thousand:compound>hundred two:compound>hundred hundred:nummod>dogs dogs:root",
		},
		"swedish/LangSwe": {
			"Johan:nsubj:pass>sedd har:aux>sedd inte:advmod>sedd blivit:aux:pass>sedd sedd:root i:case>trädgården " +
				"trädgården:obl>sedd",
			"har:root hon:nsubj>har min:nmod:poss>bok bok:obj>har",
			"tretusen:nummod>hundar tvåhundra:flat>tretusen hundar:root",
		},
		"german/LangGer": {
			"Johann:nsubj:pass>gesehen ist:aux>gesehen nicht:advmod>gesehen gesehen:root in:case>Garten " +
				"dem:det>Garten Garten:obl>gesehen worden:aux:pass>gesehen",
			"hat:root sie:nsubj>hat mein:det:poss>Buch Buch:obj>hat",
			"dreitausend:nummod>Hunde zweihundert:flat>dreitausend Hunde:root",
		},
		"french/LangFre": {
			"Jean:nsubj:pass>vu n':advmod>vu a:aux>vu pas:advmod>vu été:aux:pass>vu vu:root dans:case>jardin " +
				"le:det>jardin jardin:obl>vu",
			"elle:nsubj>a a:root mon:det>livre livre:obj>a",
			"trois:nummod>chiens mille:flat>trois deux:flat>trois cents:flat>trois chiens:root",
		},
		"finnish/LangFin": {
			"Jussia:obj>nähty ei:aux>nähty ole:aux:pass>nähty nähty:root puutarhassa:obl>nähty",
			"onko:cop:own>hänellä hänellä:root minun:nmod:poss>kirjani kirjani:nsubj:cop>hänellä",
			"kolmetuhatta:compound>kaksisataa kaksisataa:nummod>koiraa koiraa:root",
		},
	}
	for _, language := range ud2Languages {
		labeller := libraryUD2Labeller(t, language)
		for i, tree := range []string{passive, possession, number} {
			if got := arcs(must(labeller.FromTree(t.Context(), tree))); got != want[language][i] {
				t.Errorf("%s:\n got %s\nwant %s", language, got, want[language][i])
			}
		}
	}
}

func TestUD2FeaturesOfTheLibrary(t *testing.T) {
	const myBooks = "DetCN (DetQuant (PossPron i_Pron) NumPl) (UseN book_N)"
	for language, want := range map[string]string{
		"swedish/LangSwe": "bok/NOUN/Case=Nom|Definite=Ind|Gender=Com|Number=Plur",
		"german/LangGer":  "Buch/NOUN/Case=Nom|Gender=Neut|Number=Plur",
		"french/LangFre":  "livre/NOUN/Gender=Masc|Number=Plur",
		"finnish/LangFin": "kirja/NOUN/Case=Nom|Number=Plur|Number[psor]=Sing|Person[psor]=1",
	} {
		got := morphology(must(libraryUD2Labeller(t, language).FromTree(t.Context(), myBooks)))
		if !strings.HasSuffix(got, " "+want) {
			t.Errorf("%s: got %s, want it to end in %s", language, got, want)
		}
	}
}

// The first form in these words' tables is another word.
func TestUD2Lemmas(t *testing.T) {
	labeller := libraryUD2Labeller(t, "german/LangGer")
	for tree, want := range map[string]string{
		"PrepNP in_Prep (UsePN paris_PN)":                         "in",
		"num (pot2as3 (pot1as2 (pot1 n2)))":                       "zwanzig",
		"DetCN (DetQuant (PossPron we_Pron) NumPl) (UseN book_N)": "unser",
	} {
		if got := must(labeller.FromTree(t.Context(), tree)).Words[0].Lemma; got != want {
			t.Errorf("%s: got %s, want %s", tree, got, want)
		}
	}
}

// libraryTrees gives those of a treebank that are trees of Lang.
func libraryTrees(t testing.TB, name string) []string {
	var trees []string
	for line := range strings.Lines(grammartest.Read(t, grammartest.Corpus(t, "gf-rgl/treebanks/"+name))) {
		if !strings.Contains(line, "ChunkPhr") && !strings.Contains(line, "EmbedSSlash") {
			trees = append(trees, strings.TrimSpace(line))
		}
	}
	return trees
}

func TestUD2LabelsTheTreebanks(t *testing.T) {
	trees := append(libraryTrees(t, "ud-rgl-trees.txt"), libraryTrees(t, "rgl-api-trees.txt")...)
	for _, language := range ud2Languages {
		labeller := libraryUD2Labeller(t, language)
		for _, tree := range trees {
			d := must(labeller.FromTree(t.Context(), tree))
			if fault := faultInTree(d); fault != "" || strings.Contains(arcs(d), ":dep>") {
				t.Errorf("%s: %s: %s %s", language, tree, arcs(d), fault)
			}
		}
	}
}

func BenchmarkUD2(b *testing.B) {
	labeller := libraryUD2Labeller(b, ud2Languages[0])
	trees := libraryTrees(b, "ud-rgl-trees.txt")
	for i := 0; b.Loop(); i++ {
		must(labeller.FromTree(b.Context(), trees[i%len(trees)]))
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "trees/s")
}
