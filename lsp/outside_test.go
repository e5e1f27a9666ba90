package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

func TestLibraryThatAppearsIsFound(t *testing.T) {
	for _, c := range []struct{ name, library, variable, present string }{
		{name: "installed", library: "grafter/rgl"},
		{name: "named before it exists", library: "named", variable: "named"},
		{name: "empty at first", library: "named", variable: "named", present: "named/README"},
		{name: "with a new folder", library: "named", variable: "named", present: "named/src/api/README"},
	} {
		t.Run(c.name, func(t *testing.T) {
			data := t.TempDir()
			t.Setenv("XDG_DATA_HOME", data)
			t.Setenv("GF_RGL", "")
			if c.variable != "" {
				t.Setenv("GF_RGL", filepath.Join(data, c.variable))
			}
			if c.present != "" {
				grammartest.Write(t, filepath.Join(data, c.present), "")
			}
			e := start(t, grammartest.Folder(t, "-- R.gf --\nresource R = open Late in {}"), modern, Options{})
			e.open("R.gf")
			e.expect("R.gf", compiler.CodeModuleNotFound)

			library := filepath.Join(data, c.library)
			grammartest.Write(t, filepath.Join(library, "src/prelude/Late.gf"), "resource Late = {}")
			e.expect("R.gf")
			if grammartest.IsWine {
				t.Skip("Wine cannot remove a folder that is watched")
			}
			if err := os.RemoveAll(library); err != nil {
				t.Fatal(err)
			}
			e.expect("R.gf", compiler.CodeModuleNotFound)
			grammartest.Write(t, filepath.Join(library, "src/common/Late.gf"), "resource Late = {}")
			e.expect("R.gf")
		})
	}
}

func TestRenameReadsCompanionsAsTheyAreNow(t *testing.T) {
	e := start(t, grammartest.Folder(t, `
-- A.gf --
abstract A = { cat S ; fun Old : S ; }
-- a.gftest --
tree: Old
`), modern, Options{})
	e.open("A.gf")
	expect := func(line string) {
		t.Helper()
		got := askRename(e, e.at("A.gf", "Old", 0), "New")
		if !slices.Contains(got, line) {
			t.Errorf("want %s, got %q", line, got)
		}
	}
	expect("a.gftest:01 tree: New")
	grammartest.Write(t, e.path("a.gftest"), "-- Saved.\r\ntree:  Old\r\n")
	expect("a.gftest:02 tree:  New")
	e.open("a.gftest")
	e.replace("a.gftest", "tree", "-- Not saved.\r\ntree")
	expect("a.gftest:03 tree:  New")
}
