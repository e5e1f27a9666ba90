package builtin

import (
	"io/fs"
	"path/filepath"
	"slices"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/fronttest"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

func fileNames(t *testing.T) []string {
	names, err := fs.Glob(files, "*.labels")
	if err != nil || len(names) < 2 {
		t.Fatal(names, err)
	}
	return names
}

func TestEachFileIsSoundAndHasTheCommonRules(t *testing.T) {
	for _, name := range fileNames(t) {
		config, err := read(name)
		if err != nil {
			t.Error(err)
		} else if config.Abstract("PredVP") == nil {
			t.Errorf("%s does not include %s", name, commonFile)
		}
	}
}

func TestLanguageIsThatOfTheLincats(t *testing.T) {
	for want, texts := range map[string][]string{
		"Swe": {"abstract A = {}", "resource CatSwe = {}", "resource R = CatSwe", "concrete AEng of A = open R in {}"},
		"":    {"abstract A = {}", "resource Catalogue = {}", "concrete AEng of A = open Catalogue in {}"},
	} {
		if got := languageOf(fronttest.Load(t, texts...).Main); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// loadLibrary gives some of the library's abstract modules.
func loadLibrary(t *testing.T, paths ...string) []*modules.Module {
	root := grammartest.Corpus(t, "gf-rgl")
	files, _ := filepath.Glob(root + "/src/abstract/*.gf")
	var texts []string
	for _, file := range append(files, root+"/src/prelude/PredefAbs.gf", root+"/src/romance/ExtraRomanceAbs.gf") {
		texts = append(texts, grammartest.Read(t, file))
	}

	var loaded []*modules.Module
	for _, path := range paths {
		main := grammartest.Read(t, root+"/src/"+path)
		loaded = append(loaded, fronttest.Load(t, append(slices.Clip(texts), main)...).Main)
	}
	return loaded
}

// The files are read on trust, so this checks them against the library.
func TestRulesFitTheLibrary(t *testing.T) {
	library := loadLibrary(t, "abstract/Lang.gf", "abstract/Extend.gf", "abstract/Symbol.gf", "french/ExtraFreAbs.gf")
	for _, name := range fileNames(t) {
		file, _ := open(name)
		names, _ := labels.Names(file)
		for _, n := range names {
			has := func(m *modules.Module) bool { return m.Names[n.Name] != nil }
			isTag := slices.Contains([]string{"NOUN", "PROPN", "ADJ", "DET", "PRON", "NUM", "VERB"}, n.Name)
			if !isTag && !modules.IsLiteral(n.Name) && !slices.ContainsFunc(library, has) {
				t.Errorf("%s: the library has no %s", name, n.Name)
			}
		}

		config, _ := read(name)
		for i, m := range library {
			for _, function := range slices.Collect(m.NamesOf(modules.Fun)) {
				const lang = 0
				checkArity(t, config, m.Find(modules.Fun, function), i == lang)
			}
		}
	}
}

func checkArity(t *testing.T, config *labels.Config, fun *modules.Symbol, needsRule bool) {
	checked, err := check.Symbol(t.Context(), fun)
	if err != nil || checked.Signature == nil {
		t.Fatal(fun.Name, err, checked)
	}
	arity := len(checked.Signature.Args)
	rules := config.Abstract(fun.Name)
	if needsRule && (arity > 0 && rules == nil || !IsLibrary(fun)) {
		t.Errorf("%s has no rule", fun.Name)
	}
	for _, rule := range rules {
		if len(rule.Labels) != arity {
			t.Errorf("%s has %d arguments, and a rule with %v", fun.Name, arity, rule.Labels)
		}
	}
}
