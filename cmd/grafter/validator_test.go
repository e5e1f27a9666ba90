package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// TestUDValidator gives the official validator the library's treebanks and random trees. UD_TOOLS names a checkout of
// UniversalDependencies/tools, and UD_PYTHON a Python that has its requirements, if python3 has not.
func TestUDValidator(t *testing.T) {
	tools := os.Getenv("UD_TOOLS")
	if tools == "" {
		t.Skip("UD_TOOLS is not set")
	}
	python := cmp.Or(os.Getenv("UD_PYTHON"), "python3")
	library := grammartest.Corpus(t, "gf-rgl")
	treebanks := grammartest.Read(t, library+"/treebanks/rgl-api-trees.txt") +
		grammartest.Read(t, library+"/treebanks/ud-rgl-trees.txt")

	for code, language := range map[string]string{
		"en": "english/LangEng", "sv": "swedish/LangSwe", "de": "german/LangGer", "fr": "french/LangFre",
		"fi": "finnish/LangFin",
	} {
		t.Run(code, func(t *testing.T) {
			f := newFixture(t)
			grammar := "--rgl '" + library + "' '" + library + "/src/" + language + ".gf'"
			random, err := f.shell("grafter generate --seed 1 -n 500 --depth 6 --start Utt " + grammar)
			if err != nil {
				t.Fatal(random, err)
			}
			f.write("trees.txt", treebanks+random)

			// Two trees of the treebanks are not of Lang, so the command fails.
			out, _ := f.shell("grafter deps --ud2 " + grammar + " < trees.txt > trees.conllu")
			file := f.at("trees.conllu")
			if len(grammartest.Read(t, file)) < len(treebanks) {
				t.Fatalf("there is too little output: %s", out)
			}
			args := []string{filepath.Join(tools, "validate.py"), "--lang", code, "--level", "3", file}
			report, err := exec.CommandContext(t.Context(), python, args...).CombinedOutput()
			if err != nil {
				t.Errorf("%v\n%s", err, report)
			}
		})
	}
}
