package gazelle

import (
	"bytes"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bazel-contrib/bazel-gazelle/v2/cmd/gazelle/update"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// smallLibrary is laid out as the Resource Grammar Library is. The family nordic has no language of its own.
const smallLibrary = `
-- src/prelude/Prelude.gf --
resource Prelude = {}
-- src/abstract/Cat.gf --
abstract Cat = { cat S ; }
-- src/api/Syntax.gf --
interface Syntax = open Prelude in {}
-- src/api/SyntaxEng.gf --
instance SyntaxEng of Syntax = open CatEng in {}
-- src/english/CatEng.gf --
concrete CatEng of Cat = open ResEng in {}
-- src/english/LangEng.gf --
concrete LangEng of Cat = CatEng ;
-- src/english/ResEng.gf --
resource ResEng = open Prelude in {}
-- src/scots/CatSco.gf --
concrete CatSco of Cat = CatEng ;
-- src/scots/LangSco.gf --
concrete LangSco of Cat = CatSco ;
-- src/nordic/CatNordic.gf --
incomplete concrete CatNordic of Cat = {}
-- src/swedish/LangSwe.gf --
concrete LangSwe of Cat = open CatNordic in {}
`

// newWorkspace writes an archive into a folder, and gives that with the library that GF_RGL now names.
func newWorkspace(t *testing.T, archive string) (root, library string) {
	t.Helper()
	library = grammartest.Folder(t, smallLibrary)
	t.Setenv("GF_RGL", library)
	return grammartest.Folder(t, "-- WORKSPACE --\n"+archive), library
}

// runGazelle gives what a run said.
func runGazelle(t *testing.T, root string, args ...string) string {
	t.Helper()
	var messages bytes.Buffer
	log.SetFlags(0)
	log.SetOutput(&messages)
	defer log.SetOutput(os.Stderr)
	args = append([]string{"-repo_root=" + root}, args...)
	if err := update.Run(t.Context(), []language.Language{NewLanguage()}, root, args); err != nil {
		t.Fatalf("gazelle failed: %v\n%s", err, &messages)
	}
	return messages.String()
}

// buildFiles gives the texts of a workspace's BUILD files, by package.
func buildFiles(t *testing.T, root string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (entry.Name() == "BUILD" || entry.Name() == "BUILD.bazel") {
			pkg := strings.TrimPrefix(relative(root, filepath.Dir(path)), ".")
			texts[pkg] = grammartest.Read(t, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

// rulesIn gives the rules of a workspace, by labels of the form //package:name.
func rulesIn(t *testing.T, root string) map[string]*rule.Rule {
	t.Helper()
	rules := map[string]*rule.Rule{}
	for pkg, text := range buildFiles(t, root) {
		file, err := rule.LoadData("BUILD.bazel", pkg, []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range file.Rules {
			name := "//" + pkg + ":" + r.Name()
			if rules[name] != nil {
				t.Errorf("two rules are %s", name)
			}
			if r.Name() != "" {
				rules[name] = r
			}
		}
	}
	return rules
}

// summary puts each rule on a line, with no quotes, commas or comments.
func summary(t *testing.T, root string) string {
	t.Helper()
	noise := regexp.MustCompile(`#.*|[",]`)
	tight := strings.NewReplacer("[ ", "[", " ]", "]", "visibility=[//visibility:public]", "public")
	var lines strings.Builder
	rules := rulesIn(t, root)
	for _, name := range slices.Sorted(maps.Keys(rules)) {
		line := name + " " + rules[name].Kind()
		for _, key := range rules[name].AttrKeys()[1:] {
			value := build.FormatString(rules[name].Attr(key))
			if list := rules[name].AttrStrings(key); list != nil {
				value = fmt.Sprint(list)
			}
			line += " " + key + "=" + noise.ReplaceAllString(value, "")
		}
		fmt.Fprintln(&lines, tight.Replace(strings.Join(strings.Fields(line), " ")))
	}
	return lines.String()
}

// expectSettled checks that one more run changes nothing, and says nothing new.
func expectSettled(t *testing.T, root, messages string, args ...string) {
	t.Helper()
	before := buildFiles(t, root)
	if again := runGazelle(t, root, args...); !strings.Contains(messages, again) {
		t.Errorf("the second run said:\n%s", again)
	}
	after := buildFiles(t, root)
	for pkg := range after {
		if after[pkg] != before[pkg] {
			t.Errorf("the second run changed //%s from:\n%s\nto:\n%s", pkg, before[pkg], after[pkg])
		}
	}
}

// TestArchives runs Gazelle on each archive of testdata, with the arguments in its file "args". The file "want" has the
// summary of the rules, and "messages" has what is said.
func TestArchives(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("testdata", "*.txtar"))
	if err != nil || paths == nil {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(stem(path), func(t *testing.T) {
			archive := txtar.Parse([]byte(grammartest.Read(t, path)))
			archive.Comment = nil
			sections := map[string]string{}
			for _, file := range archive.Files {
				sections[file.Name] = string(file.Data)
			}
			root, _ := newWorkspace(t, string(txtar.Format(archive)))
			args := strings.Fields(sections["args"])

			messages := runGazelle(t, root, args...)
			if got := summary(t, root); got != sections["want"] {
				t.Errorf("the rules are:\n%s\nand should be:\n%s", got, sections["want"])
			}
			if messages != sections["messages"] {
				t.Errorf("it said:\n%s\nand should say:\n%s", messages, sections["messages"])
			}
			expectSettled(t, root, messages, args...)
		})
	}
}

func expectSummary(t *testing.T, root string, lines ...string) {
	t.Helper()
	want := strings.Join(lines, "\n") + "\n"
	if got := summary(t, root); got != want {
		t.Errorf("the rules are:\n%s\nand should be:\n%s", got, want)
	}
}

func TestFilesInOtherEncodings(t *testing.T) {
	root, _ := newWorkspace(t, "-- Café.gf --\nabstract Café = { cat S ; }\n-- lib/Å.gf --\nresource Å = {}\n")
	utf16 := func(text string) string {
		data := []byte{0xff, 0xfe}
		for _, letter := range text {
			data = append(data, byte(letter), 0)
		}
		return string(data)
	}
	for name, text := range map[string]string{
		"Latin.gf":    "--# -coding=latin1\nconcrete Latin of Caf\xe9 = {}\n",
		"Marked.gf":   "\uFEFF--# -path=lib\r\nconcrete Marked of Café = open Å in {}\r\n",
		"Wide.gf":     utf16("--# -path=lib\r\nconcrete Wide of Café = open Å in {}\r\n"),
		"wide.gftest": utf16("grammar: Wide.gf\r\nWide accepts: x\r\n"),
		"other/Å.gf":  "resource Å = {}",
	} {
		grammartest.Write(t, filepath.Join(root, name), text)
	}
	messages := runGazelle(t, root)
	expectSummary(t, root,
		"//:Café gf_library srcs=[Café.gf] public",
		"//:Latin gf_grammar srcs=[Latin.gf] public deps=[:Café]",
		"//:Marked gf_grammar srcs=[Marked.gf] public deps=[:Café //lib:Å]",
		"//:Wide gf_grammar srcs=[Wide.gf] public deps=[:Café //lib:Å]",
		"//:wide_test gf_test srcs=[Wide.gf] cases=[wide.gftest] deps=[:Café //lib:Å]",
		"//lib:Å gf_library srcs=[Å.gf] public",
		"//other:Å gf_library srcs=[Å.gf] public")
	if messages != "" {
		t.Errorf("it said: %s", messages)
	}
	expectSettled(t, root, "")
}

const libraryUser = "-- AEng.gf --\nconcrete AEng of Cat = open SyntaxEng in {}\n"

func TestWithoutACheckoutOfTheLibrary(t *testing.T) {
	root, library := newWorkspace(t, libraryUser+"-- MODULE.bazel --\ngf_rgl(name = 'grammars', urls = [])\n")
	t.Setenv("GF_RGL", filepath.Join(root, "nowhere"))
	if messages := runGazelle(t, root); !strings.HasPrefix(messages, "there is no checkout of the library") {
		t.Errorf("it said: %s", messages)
	}
	expectSummary(t, root, "//:AEng gf_grammar srcs=[AEng.gf] public deps=[@grammars//:rgl]")

	// What was written with a checkout stays on a machine that has none.
	const narrow = "//:AEng gf_grammar srcs=[AEng.gf] public deps=[@grammars//:english]"
	runGazelle(t, root, "-gf_rgl", filepath.Join(library, "src"))
	expectSummary(t, root, narrow)
	runGazelle(t, root)
	expectSummary(t, root, narrow)
}

func TestAWrongLibraryIsRefused(t *testing.T) {
	root, _ := newWorkspace(t, libraryUser)
	err := update.Run(t.Context(), []language.Language{NewLanguage()}, root, []string{"-repo_root=.", "-gf_rgl=no"})
	if err == nil || !strings.Contains(err.Error(), "is no checkout of gf-rgl") {
		t.Errorf("got %v", err)
	}
}

func TestAModuleOutsideTheWorkspace(t *testing.T) {
	outside := grammartest.Folder(t, "-- Far.gf --\nresource Far = {}\n")
	root, _ := newWorkspace(t, "")
	grammartest.Write(t, filepath.Join(root, "Near.gf"),
		"--# -path="+relative(root, outside)+"\nresource Near = open Far in {}\n")
	want := "Near.gf:2:22: module Far is " + filepath.Join(outside, "Far.gf") +
		", outside the workspace; name its target with # gazelle:resolve gf Far LABEL\n"
	if messages := runGazelle(t, root); messages != want {
		t.Errorf("it said: %s", messages)
	}
}

func TestTheLoadNamesTheRulesAsTheModuleDoes(t *testing.T) {
	root, _ := newWorkspace(t, libraryUser+"-- MODULE.bazel --\nbazel_dep(name = 'grafter', repo_name = 'gf')\n")
	runGazelle(t, root)
	if text := buildFiles(t, root)[""]; !strings.HasPrefix(text, `load("@gf//bazel:defs.bzl", "gf_grammar")`) {
		t.Errorf("the file is:\n%s", text)
	}
}
