package gazelle

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/project"
)

// These tests give the compiler just what the BUILD files declare, as an action does, and compare the files that it
// finds with those that the command line does.

var corpusFolder = flag.String("corpus", "", "a folder of the corpus, such as gf-contrib, to write BUILD files for")

// An actions is the targets of a workspace, as Bazel would run them.
type actions struct {
	t             *testing.T
	root, library string
	rules         map[string]*rule.Rule
	snapshot      *compiler.Snapshot
}

// declared adds the files of a target and of its deps to a list, and the targets of the workspace to a set.
func (a actions) declared(target label.Label, files []string, chain []label.Label, seen map[label.Label]bool) []string {
	if slices.Contains(chain, target) {
		a.t.Fatalf("the targets have a cycle: %v", append(chain, target))
	}
	if seen[target] {
		return files
	}
	seen[target] = true
	if target.Repo == "rgl" {
		folders := []string{target.Name, target.Name + "/*", "abstract", "api", "common", "prelude"}
		families := []string{"bantu", "hindustani", "nordic", "romance", "scandinavian"}
		for _, folder := range append(folders, families...) {
			found, _ := filepath.Glob(filepath.Join(a.library, "src", folder, "*.gf"))
			files = append(files, found...)
		}
		return append(files, filepath.Join(a.library, "languages.csv"))
	}

	r := a.rules["//"+target.Pkg+":"+target.Name]
	if r == nil {
		a.t.Fatalf("%v is among the deps of %v, and does not exist", target, chain)
	}
	for _, src := range r.AttrStrings("srcs") {
		files = append(files, filepath.Join(a.root, target.Pkg, src))
	}
	for _, text := range r.AttrStrings("deps") {
		dep, err := label.Parse(text)
		if err != nil {
			a.t.Fatal(err)
		}
		files = a.declared(dep.Abs("", target.Pkg), files, append(chain, target), seen)
	}
	return files
}

// found gives the files of a module's program, and tells whether it lacks none.
func (a actions) found(file string, options compiler.Options) (files []string, isWhole bool) {
	options.RGL = a.library
	headers, err := a.snapshot.Headers(a.t.Context(), options, file)
	if err != nil {
		a.t.Fatal(err)
	}
	isWhole = true
	for _, header := range headers {
		files = append(files, header.File)
		isMissing := func(imported compiler.Import) bool { return imported.File == "" }
		isWhole = isWhole && !header.Broken && !slices.ContainsFunc(header.Imports, isMissing)
	}
	return files, isWhole
}

// expectActionsFindTheSame checks each grammar whose imports the command line finds, unless a message names it. The
// libraries that it depends on must find all their imports too. It gives the number of grammars that it checked.
func expectActionsFindTheSame(t *testing.T, root, library, messages string) (checked int) {
	a := actions{t, root, library, rulesIn(t, root), compiler.NewWorkspace().Snapshot()}
	needed := map[label.Label]bool{}
	for _, name := range slices.Sorted(maps.Keys(a.rules)) {
		pkg, _, _ := strings.Cut(name[len("//"):], ":")
		r := a.rules[name]
		target := label.New("", pkg, r.Name())
		if r.Kind() != grammarKind || strings.Contains(messages, "ambiguous in "+target.String()+":") {
			continue
		}
		file := filepath.Join(root, pkg, r.AttrStrings("srcs")[0])
		settings, err := project.Find(filepath.Dir(file))
		if err != nil {
			t.Fatal(err)
		}
		want, isWhole := a.found(file, compiler.Options{Paths: settings.Options.Paths})
		if !isWhole {
			continue
		}
		seen := map[label.Label]bool{}
		got, _ := a.found(file, compiler.Options{Sources: a.declared(target, nil, nil, seen)})
		if !slices.Equal(got, want) {
			t.Errorf("%s has the files %v, and on the command line %v", name, got, want)
		}
		maps.Copy(needed, seen)
		checked++
	}

	for target := range needed {
		if target.Repo != "" {
			continue
		}
		sources := a.declared(target, nil, nil, map[label.Label]bool{})
		if _, isWhole := a.found(sources[0], compiler.Options{Sources: sources}); !isWhole {
			t.Errorf("%v lacks an import", target)
		}
	}
	return checked
}

// randomWorkspace puts modules in folders that import each other. Some names are in several folders, or the library's.
func randomWorkspace(random *rand.Rand) string {
	folders := []string{"a", "b", "c", "a/d"}
	pragma := func(from string) string {
		text := "--# -path=."
		for _, i := range random.Perm(len(folders))[:random.IntN(len(folders)+1)] {
			text += ":" + relative(from, folders[i])
		}
		return text + "\n"
	}
	opens := func(names []string) string {
		chosen := []string{"Predef"}
		for range random.IntN(4) {
			chosen = append(chosen, names[random.IntN(len(names))])
		}
		return strings.Join(chosen, ", ")
	}

	var archive strings.Builder
	names := []string{"Prelude", "LangSco", "LangSwe"}
	for _, name := range []string{"ResEng", "R1", "R2", "R3", "R4", "R5"} {
		// The library imports ResEng, so that one must not import the library's languages.
		imports := opens(names)
		if name == "ResEng" {
			imports = "Prelude"
		}
		for _, i := range random.Perm(len(folders))[:1+random.IntN(2)] {
			fmt.Fprintf(&archive, "-- %s/%s.gf --\n", folders[i], name)
			if random.IntN(3) == 0 {
				archive.WriteString(pragma(folders[i]))
			}
			fmt.Fprintf(&archive, "resource %s = open %s in {}\n", name, imports)
		}
		names = append(names, name)
	}
	for i := range 6 {
		folder := folders[random.IntN(len(folders))]
		fmt.Fprintf(&archive, "-- %s/G%d.gf --\n%sconcrete G%d of Cat = open %s in {}\n",
			folder, i, pragma(folder), i, opens(names))
	}
	return archive.String()
}

func TestRandomWorkspaces(t *testing.T) {
	const workspaces = 50
	checked := 0
	for seed := range uint64(workspaces) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			archive := randomWorkspace(rand.New(rand.NewPCG(seed, 0)))
			root, library := newWorkspace(t, archive)
			messages := runGazelle(t, root)
			checked += expectActionsFindTheSame(t, root, library, messages)
			expectSettled(t, root, messages)
			if t.Failed() {
				t.Logf("%s\n%s\n%s", archive, summary(t, root), messages)
			}
		})
	}
	// Of the six grammars in each, most are whole and draw no message.
	if checked < 3*workspaces {
		t.Errorf("only %d grammars were checked", checked)
	}
}

func TestCorpus(t *testing.T) {
	if *corpusFolder == "" {
		t.Skip("this needs -corpus")
	}
	root, _ := newWorkspace(t, "")
	if err := os.CopyFS(filepath.Join(root, "corpus"), os.DirFS(grammartest.Corpus(t, *corpusFolder))); err != nil {
		t.Fatal(err)
	}
	library := filepath.Dir(sourceFolder(grammartest.Corpus(t, "gf-rgl")))
	t.Setenv("GF_RGL", library)
	messages := runGazelle(t, root)
	t.Logf("%d grammars were checked", expectActionsFindTheSame(t, root, library, messages))
	expectSettled(t, root, messages)
}
