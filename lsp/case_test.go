package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// The editor, the settings and a pragma may each spell one folder in a case of their own. A URI has c: for C:.
func TestRenameWhereCaseDiffers(t *testing.T) {
	for _, way := range []string{"drive letter", "pragma"} {
		t.Run(way, func(t *testing.T) {
			folder := grammartest.Folder(t, "-- lib/Words.gf --\nresource Words = { oper old = \"x\" ; }\n")
			if _, err := os.Stat(filepath.Join(folder, "LIB")); err != nil {
				t.Skip("this file system heeds case")
			}
			pragma, paths := "", filepath.Join(folder, "lib")
			if way == "pragma" {
				pragma, paths = "--# -path=../LIB", "."
			}
			grammartest.Write(t, filepath.Join(folder, "grafter.toml"), "paths = ['"+paths+"']\n")
			grammartest.Write(t, filepath.Join(folder, "app", "App.gf"),
				pragma+"\nresource App = open Words in { oper word = old ; }\n")

			e := start(t, folder, modern, Options{})
			e.open("lib/Words.gf")
			got := askRename(e, e.at("lib/Words.gf", "old", 0), "new")
			for _, want := range []string{
				"app/App.gf:02 resource App = open Words in { oper word = new ; }",
				`lib/Words.gf:01 resource Words = { oper new = "x" ; }`,
			} {
				if !slices.Contains(got, want) {
					t.Errorf("want %s, got %q", want, got)
				}
			}
		})
	}
}
