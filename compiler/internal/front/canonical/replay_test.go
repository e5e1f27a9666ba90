package canonical_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

var dictionaries = flag.String("dictionaries", "", "a pattern of the library's files, such as */Dict???.gf, to replay")

// paradigms look into text in each way that evaluation can. All take two strings.
var paradigms = map[string]string{
	"glue":     `forms x (x + "a" ++ y)`,
	"suffix":   `case x of {s + "ab" => forms s y ; s + c@? => forms (s + c + c) x ; _ => forms y "b"}`,
	"pair":     `case <x, y> of {<"a" + r, _> => forms r y ; <_, ("a" | "b")* > => forms y x ; _ => forms x x}`,
	"negated":  `case x ++ y of { -(_ + "b" + _) => forms x "a" ; l + "b" + r => forms l r}`,
	"builtins": `forms (tk 1 x + dp (length y) x) (toUpper (take 1 y))`,
	"question": `case <eqStr x y, occur "ab" x> of {
		<PTrue, _> => forms x "" ; <_, PTrue> => forms y x ; _ => forms x y}`,
	"variants": `{s = table {Sg => x | y + "b" ; Pl => x ++ BIND ++ y} ; g = Fem}`,
	"feature":  `forms x y ** {g = case y of {_ + "a" => Fem ; _ => Masc}}`,
	"failing":  `case x of {"a" + _ => forms x y ; "b" => forms nonExist (error y)}`,
	"before":   `forms (pre {"a" => "an" ; _ => x} ++ y) x`,
	"reading":  `case x of {"a" + _ => forms (show Number (read Number "Sg")) y ; _ => forms x y}`,
}

// randomText is short and has few letters, so that it often is empty, or equals another or a paradigm's constant.
func randomText(random *rand.Rand) string {
	var text strings.Builder
	for range random.IntN(4) {
		text.WriteByte("aaabbb "[random.IntN(7)])
	}
	return text.String()
}

func TestReplayedWordsEqualEvaluatedOnes(t *testing.T) {
	const words = 600
	for name, body := range paradigms {
		random := rand.New(rand.NewPCG(1, 2))
		var funs, lins strings.Builder
		for i := range words {
			fmt.Fprintf(&funs, "w%d : N ;\n", i)
			fmt.Fprintf(&lins, "w%d = paradigm %q %q ;\n", i, randomText(random), randomText(random))
		}
		module := fronttest.Load(t, "abstract A = {cat N ; fun "+funs.String()+"}", `concrete C of A = open Predef in {
			param Number = Sg | Pl ; Gender = Masc | Fem ;
			lincat N = Noun ;
			oper Noun : Type = {s : Number => Str ; g : Gender} ;
			oper forms : Str -> Str -> Noun = \a, b -> {s = table {Sg => a ; Pl => b} ; g = Masc} ;
			oper paradigm : Str -> Str -> Noun = \x, y -> `+body+` ;
			lin `+lins.String()+"}").Main

		replayed := compareWords(t, module)
		if isReplayable := name != "before"; isReplayable != (replayed > words/10) {
			t.Errorf("%s: %d words were replayed", name, replayed)
		}
	}
}

// compareWords fails unless each lin has the term that evaluation gives it. It tells how many were replayed.
func compareWords(t *testing.T, m *modules.Module) int {
	layouts := &canonical.Layouts{}
	for _, s := range m.Own {
		lin, err := check.Symbol(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		if s.Kind != modules.Lin || lin.Broken || lin.Signature == nil || lin.ArgTypes != nil {
			continue
		}
		got, err := canonical.Of(t.Context(), lin, layouts)
		if err != nil {
			t.Fatal(err)
		}
		want, err := canonical.Evaluate(t.Context(), lin, layouts)
		if err != nil {
			t.Fatal(err)
		}
		// A frame is shared by just the words with the same paradigm and rows.
		isSame := got.Frame == want.Frame && slices.Equal(got.AppendForms(nil), want.AppendForms(nil))
		if want.Paradigm == (canonical.Paradigm{}) || want.Mixed != nil {
			isSame = got.Paradigm == want.Paradigm && reflect.DeepEqual(got.Failure, want.Failure)
		}
		if !isSame {
			t.Fatalf("%s: got %q, want %q", s.Value.Anchor.Text, formsOf(got.Strings), formsOf(want.Strings))
		}
	}
	return layouts.Replayed()
}

func formsOf(texts []eval.Value) (forms []string) {
	for _, text := range texts {
		forms = append(append(forms, eval.Spelling(text)), formsOf(canonical.Inside(text))...)
	}
	return forms
}

// disk is the files of the operating system.
type disk struct{}

func (disk) ReadText(path string) (string, *source.Doubt, error) {
	data, err := os.ReadFile(path)
	text, doubt := source.Decode(data)
	return text, doubt, err
}

func (disk) List(path string) modules.Folder {
	entries, _ := os.ReadDir(path)
	folder := modules.Folder{}
	for _, entry := range entries {
		folder[entry.Name()] = entry.IsDir()
	}
	return folder
}

func TestReplayedDictionariesEqualEvaluatedOnes(t *testing.T) {
	if *dictionaries == "" {
		t.Skip("-dictionaries names none")
	}
	library := grammartest.Corpus(t, "gf-rgl")
	paths, err := filepath.Glob(filepath.Join(library, "src", *dictionaries))
	if err != nil || paths == nil {
		t.Fatal("no file matches", err)
	}
	for _, path := range paths {
		program, err := modules.NewStore(disk{}).Load(t.Context(), path, modules.Search{RGL: library})
		if err != nil {
			t.Fatal(err)
		}
		t.Logf("%s: %d of %d replayed", filepath.Base(path), compareWords(t, program.Main), len(program.Main.Own))
	}
}
