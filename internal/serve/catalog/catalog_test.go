package catalog_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
	"github.com/grafter-gf/grafter/pgf"
)

const twoGrammars = `
-- Bird.gf --
abstract Bird = { cat S ; fun It : S ; }
-- BirdEng.gf --
concrete BirdEng of Bird = { lincat S = Str ; lin It = "owl" ; }
-- BirdGer.gf --
concrete BirdGer of Bird = { lincat S = Str ; lin It = "Eule" ; }
-- Fish.gf --
abstract Fish = { cat S ; fun It : S ; }
-- FishEng.gf --
concrete FishEng of Fish = { lincat S = Str ; lin It = "cod" ; }
-- copy/BirdEng.gf --
--# -path=..
concrete BirdEng of Bird = { lincat S = Str ; lin It = "wren" ; }
-- grafter.toml --
targets = ["BirdEng.gf", "BirdGer.gf", "FishEng.gf"]
`

// describe gives the words of each grammar, with a star if it is stale, and then the errors.
func describe(t *testing.T, state *catalog.State) string {
	var parts []string
	for _, entry := range state.Grammars {
		part := entry.FileName
		if entry.IsStale {
			part += "*"
		}
		for _, language := range entry.Languages() {
			text, err := language.Linearize(t.Context(), pgf.NewTree("It"))
			if err != nil {
				t.Fatal(err)
			}
			part += " " + text
		}
		parts = append(parts, part)
	}
	if state.IsBroken {
		const form = "broken: %d diagnostics, %d errors"
		parts = append(parts, fmt.Sprintf(form, len(state.Diagnostics), len(state.Errors)))
	}
	return strings.Join(parts, "; ")
}

func await(t *testing.T, c *catalog.Catalog, want string) *catalog.State {
	t.Helper()
	return servetest.Await(t, c, func(state *catalog.State) bool {
		got := describe(t, state)
		t.Logf("want %q, have %q", want, got)
		return got == want
	})
}

func TestSaves(t *testing.T) {
	folder := grammartest.Folder(t, twoGrammars)
	c := servetest.Follow(t, servetest.Sources(folder))
	first := await(t, c, "Bird.pgf owl Eule; Fish.pgf cod")

	servetest.Replace(t, filepath.Join(folder, "BirdEng.gf"), `"owl"`, `"heron"`)
	second := await(t, c, "Bird.pgf heron Eule; Fish.pgf cod")
	if second.Grammars[0].Revision == first.Grammars[0].Revision || second.Grammars[1] != first.Grammars[1] {
		t.Error("a save must renew its own grammar, and no other")
	}

	for _, step := range []struct{ file, old, replacement, want string }{
		{"BirdGer.gf", `"Eule"`, `Reiher`, "Bird.pgf* heron Eule; Fish.pgf cod; broken: 1 diagnostics, 0 errors"},
		// A broken grammar stays whole as it was, while the others go on.
		{"BirdEng.gf", `"heron"`, `"egret hen"`, "Bird.pgf* heron Eule; Fish.pgf cod; broken: 1 diagnostics, 0 errors"},
		{"FishEng.gf", `"cod"`, `"pike"`, "Bird.pgf* heron Eule; Fish.pgf pike; broken: 1 diagnostics, 0 errors"},
		{"BirdGer.gf", `Reiher`, `"Reiher"`, "Bird.pgf egret hen Reiher; Fish.pgf pike"},
		{"grafter.toml", `]`, `]]`, "Bird.pgf* egret hen Reiher; Fish.pgf* pike; broken: 0 diagnostics, 1 errors"},
		{"grafter.toml", `, "BirdGer.gf", "FishEng.gf"]]`, `]`, "Bird.pgf egret hen"},
	} {
		servetest.Replace(t, filepath.Join(folder, step.file), step.old, step.replacement)
		await(t, c, step.want)
	}
}

func TestTargets(t *testing.T) {
	for files, want := range map[string]string{
		"Bird.gf BirdEng.gf BirdEng.gf": "Bird.pgf owl",
		"Bird.gf":                       "broken: 0 diagnostics, 1 errors",
		"BirdEng.gf copy/BirdEng.gf":    "broken: 0 diagnostics, 1 errors",
		"BirdEng.gf BirdFin.gf":         "Bird.pgf owl; broken: 1 diagnostics, 0 errors",
	} {
		t.Run(files, func(t *testing.T) {
			sources := servetest.Sources(grammartest.Folder(t, twoGrammars), strings.Fields(files)...)
			await(t, servetest.Follow(t, sources), want)
		})
	}
}

func TestAPGFFileGoesByItsOwnNameAndOutlivesItsDamage(t *testing.T) {
	folder := grammartest.Folder(t, twoGrammars)
	built := await(t, servetest.Follow(t, servetest.Sources(folder)), "Bird.pgf owl Eule; Fish.pgf cod")
	path := filepath.Join(folder, "Zoo.pgf")
	grammartest.Write(t, path, string(built.Grammars[0].File()))
	c := servetest.Follow(t, servetest.Sources(folder, "Zoo.pgf"))
	await(t, c, "Zoo.pgf owl Eule")

	grammartest.Write(t, path, string(built.Grammars[0].File()[:20]))
	await(t, c, "Zoo.pgf* owl Eule; broken: 1 diagnostics, 0 errors")
	grammartest.Write(t, path, string(built.Grammars[1].File()))
	await(t, c, "Zoo.pgf cod")
}

func TestTheSpeechGrammarIsOfTheLastGoodText(t *testing.T) {
	folder := grammartest.Folder(t, twoGrammars)
	c := servetest.Follow(t, servetest.Sources(folder, "FishEng.gf"))
	await(t, c, "Fish.pgf cod")
	if err := os.Remove(filepath.Join(folder, "FishEng.gf")); err != nil {
		t.Fatal(err)
	}
	g := await(t, c, "Fish.pgf* cod; broken: 1 diagnostics, 0 errors").Grammars[0]

	origin := g.Origin(g.Languages()[0])
	build, err := origin.Speech(t.Context(), "S")
	if err != nil || build.Failed || !strings.Contains(string(build.Outputs[0].Data), "cod") {
		t.Errorf("got %+v, %v", build, err)
	}
	if _, err := origin.Labeller(t.Context()); err != nil {
		t.Error(err)
	}
}
