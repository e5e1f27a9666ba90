package compiler

// These tests convert trees to Universal Dependencies 2. The analyses that they expect are model-labelled, by the
// guidelines.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// standInLabeller gives a labeller for a module of testdata/ud2.txtar, with some rules before the built-in ones.
func standInLabeller(t testing.TB, module, rules string) (*Labeller, error) {
	folder := grammartest.Folder(t, grammartest.Read(t, grammartest.Data(t, "compiler/testdata/ud2.txtar")))
	own := filepath.Join(folder, "own.labels")
	grammartest.Write(t, own, rules)
	options := Options{UD2: true, Labels: []string{own}}
	g := must(NewWorkspace().Snapshot().Grammar(t.Context(), options, filepath.Join(folder, module)))
	return g.Labeller(t.Context())
}

const (
	standInLang  = "lib/LangEng.gf"
	standInNight = "NightEng.gf"

	theOwl   = "(DetCN (DetQuant DefArt NumSg) (UseN owl_N))"
	theOwls  = "(DetCN (DetQuant DefArt NumPl) (UseN owl_N))"
	theBarn  = "(DetCN (DetQuant DefArt NumSg) (UseN barn_N))"
	inBarn   = "(PrepNP in_Prep " + theBarn + ")"
	lookAtIt = "ComplSlash (SlashV2a look_V2) " + theBarn
)

func TestUD2Edges(t *testing.T) {
	for _, c := range []struct{ module, rules, tree, want string }{
		{standInLang, "", "PredVP " + theOwl + " (UseComp (CompAP (PositA wise_A)))",
			"the:det>owl owl:nsubj>wise is:cop>wise n't:advmod>wise wise:root"},
		{standInLang, "", "PredVP " + theOwls + " (PassV2 see_V2)",
			"the:det>owls owls:nsubj:pass>seen are:aux:pass>seen seen:root"},
		{standInLang, "", "DetCN (DetQuant DefArt three_Num) (UseN will_power_N)",
			"the:det>powers three:dep>powers will:compound>powers powers:root"},

		// An adverbial is labelled by what it is and by what it modifies.
		{standInLang, "", "AdvVP (AdvVP (UseV hoot_V) here_Adv) " + inBarn,
			"hoots:root here:advmod>hoots in:case>barn the:det>barn barn:obl>hoots"},
		{standInLang, "", "AdvNP (AdvNP " + theOwl + " here_Adv) (PrepNP because_of_Prep " + theBarn + ")",
			"the:det>owl owl:root here:advmod>owl because:case>barn of:fixed>because the:det>barn barn:nmod>owl"},

		// An object belongs to the verb that lacked it, with that verb's preposition.
		{standInLang, "", lookAtIt, "looks:root at:case>barn the:det>barn barn:obl>looks"},
		{standInLang, "", "ComplSlash (SlashVV want_VV (SlashV2a see_V2)) " + theBarn,
			"wants:root to:mark>see see:xcomp>wants the:det>barn barn:obj>see"},
		{standInLang, "", "PredVP " + theOwl + " (ComplSlash (SlashVV can_VV (SlashV2a see_V2)) " + theBarn + ")",
			"the:det>owl owl:nsubj>see can:aux>see see:root the:det>barn barn:obj>see"},

		// A comma and a conjunction hang from the conjunct after them.
		{standInLang, "", "ConjNP and_Conj (ConsNP " + theOwl + " (BaseNP " + theBarn + " " + theOwls + "))",
			"the:det>owl owl:root ,:punct>barn the:det>barn barn:conj>owl and:cc>owls the:det>owls owls:conj>owl"},

		// The user's rules win, and no built-in step changes their labels.
		{standInLang, "ComplSlash head dobj", lookAtIt, "looks:root at:case>barn the:det>barn barn:dobj>looks"},
		{standInLang, "AdvVP head advmod", "AdvVP (UseV hoot_V) " + inBarn,
			"hoots:root in:case>barn the:det>barn barn:advmod>hoots"},
		{standInLang, "#change obl > obl:at dependent lemma at", lookAtIt,
			"looks:root at:case>barn the:det>barn barn:obl:at>looks"},
		{standInLang, "#change obl > pobj under case", lookAtIt, "looks:root at:obl>looks the:det>barn barn:pobj>at"},

		// An application is labelled by the functions that it calls, also where it uses one phrase twice.
		{standInNight, "", "Watch Owl Crow",
			"the:det>owls owls:nsubj>look look:root at:case>crows the:det>crows crows:obl>look"},
		{standInNight, "", "Alone Crow",
			"the:det>crows crows:nsubj>sit sit:root in:case>crows the:det>crows crows:obl>sit"},
		{standInNight, "Watch subj head", "Watch Owl Crow",
			"the:dep>crows owls:subj>crows look:dep>crows at:dep>crows the:dep>crows crows:root"},

		// Nothing is guessed of the words that it puts together itself, even under a name of the library's.
		{standInNight, "", "Canned Owl", "owl:root is:dep>owl here:dep>owl"},
		{standInNight, "", "UseComp Owl", "owl:root is:dep>owl"},
		{standInNight, "", "Greet", "it:root is:dep>it late:dep>it"},
		{standInNight, "", "Glued Owl", "owl:root the:dep>owl barns!:dep>owl"},
	} {
		d := must(must(standInLabeller(t, c.module, c.rules)).FromTree(t.Context(), c.tree))
		if got := arcs(d); got != c.want {
			t.Errorf("%s with %q:\n got %s\nwant %s", c.tree, c.rules, got, c.want)
		}
	}
}

// morphology writes each word as LEMMA/TAG/FEATURES.
func morphology(d *DependencyTree) string {
	var all []string
	for _, w := range d.Words {
		all = append(all, strings.TrimSuffix(w.Lemma+"/"+w.Tag+"/"+w.Features, "/"))
	}
	return strings.Join(all, " ")
}

func TestUD2Morphology(t *testing.T) {
	const article = "the/DET/Definite=Def|PronType=Art "
	for _, c := range []struct{ module, rules, tree, want string }{
		{standInLang, "", "PredVP " + theOwl + " (UseV hoot_V)",
			article + "owl/NOUN/Number=Sing hoot/VERB/Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"},
		{standInLang, "", "PredVP " + theOwls + " (UseV hoot_V)",
			article + "owl/NOUN/Number=Plur hoot/VERB/Mood=Ind|Tense=Pres|VerbForm=Fin"},
		{standInLang, "", "PrepNP because_of_Prep " + theOwl,
			"because/ADP/ExtPos=ADP of/ADP " + article + "owl/NOUN/Number=Sing"},
		{standInLang, "#morpho N 1 Number=Dual|Case=Nom", theOwls, article + "owl/NOUN/Case=Nom|Number=Dual"},
		{standInLang, "#morpho N 1 Number=Dual", theOwl, article + "owl/NOUN/Number=Sing"},
		{standInLang, "#feature owl_N Sg Animacy=Anim ; Pl Animacy=Inan", theOwl,
			article + "owl/NOUN/Animacy=Anim|Number=Sing"},
		{standInLang, "Num NUM\n#feature Num n.Pl Number=Plur", "three_Num", "three/NUM/Number=Plur|NumType=Card"},
		{standInLang, "#citation N Pl", theOwl, article + "owls/NOUN/Number=Sing"},
		{standInNight, "#word is be AUX Person=3", "Canned Crow", "crow/X be/AUX/Person=3 here/X"},
		{standInNight, "", "Alone Crow", article + "crow/NOUN/Number=Plur " +
			"sit/VERB/Mood=Ind|Tense=Pres|VerbForm=Fin in/ADP " + article + "crow/NOUN/Number=Plur"},
	} {
		d := must(must(standInLabeller(t, c.module, c.rules)).FromTree(t.Context(), c.tree))
		if got := morphology(d); got != c.want {
			t.Errorf("%s with %q:\n got %s\nwant %s", c.tree, c.rules, got, c.want)
		}
	}
}

func TestUD2TakesSentences(t *testing.T) {
	const sentence = "the owl isn't seen"
	d := must(must(standInLabeller(t, standInLang, "")).FromSentence(t.Context(), sentence))
	want := []MultiwordToken{{First: 3, Last: 4, Form: "isn't"}}
	if !slices.Equal(d.Tokens, want) || d.Text() != sentence {
		t.Errorf("got %q with the tokens %v", d.Text(), d.Tokens)
	}
	if got := d.Collapsed().Text(); got != "the owl seen" {
		t.Errorf("collapsed, got %q", got)
	}
}

// faultInTree tells why some words are no tree with one root, or gives "".
func faultInTree(d *DependencyTree) string {
	roots := 0
	for i, w := range d.Words {
		if w.Head == 0 {
			roots++
		}
		steps := 0
		for head := w.Head; head != 0; head = d.Words[head-1].Head {
			steps++
			if steps > len(d.Words) {
				return fmt.Sprintf("word %d is on a cycle", i+1)
			}
		}
	}
	if len(d.Words) > 0 && roots != 1 {
		return fmt.Sprintf("there are %d roots", roots)
	}
	return ""
}

// FuzzUD2 asks that any directives leave a tree, and its text as it was.
func FuzzUD2(f *testing.F) {
	f.Add("#change * > x under det,obl,conj\n#change * > fixed onto previous,next")
	f.Add("#change * > punct PUNCT\n#change punct > X tag PUNCT placed before")
	f.Add("#split *s * s\n#split the t h e\n#change * > suffix\n#multiword * head-last flat")
	f.Add("DetCN head flat\nConsNP conj head\n* {*} head head\n#word , , AUX _\n#fixed will power ; because of")
	f.Add("#morpho N 1 A=B\n#feature * Sg A=C ;\n  Pl _\n#citation V VPres")
	const (
		tree = "PredVP (ConjNP and_Conj (ConsNP " + theOwl + " (BaseNP " + theBarn + " " + theOwls + "))) " +
			"(AdvVP (ComplSlash (SlashVV can_VV (SlashV2a look_V2)) " + theBarn + ") " +
			"(PrepNP because_of_Prep " + theOwls + "))"
		text = "the owl, the barn and the owls can look at the barn because of the owls"
	)
	f.Fuzz(func(t *testing.T, rules string) {
		labeller, err := standInLabeller(t, standInLang, rules)
		if err != nil {
			return
		}
		d := must(labeller.FromTree(t.Context(), tree))
		if fault := faultInTree(d); fault != "" || d.Text() != text {
			t.Fatalf("%s: %q: %s", fault, d.Text(), arcs(d))
		}
	})
}
