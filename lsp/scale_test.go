package lsp

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// tight makes a server check one top for a file that is only open, and forget all that it may, at once.
var tight = limits{idle: time.Millisecond}

// family has a resource with two tops. Each has a warning of its own, and only the larger rules out a row of the
// resource.
const family = `
-- Base.gf --
resource Base = {
  param Number = Sg | Pl ;
  oper be : Number -> Str = \n -> case n of {
    Sg => "is" ;
    Pl => "are"} ;
  oper owl : Str = "owl" ;
}
-- Aside.gf --
resource Aside = { oper aside : Str = case "a" of {_ => "a" ; "b" => "b"} ; }
-- Small.gf --
resource Small = open Base, Aside in { oper small : Str = case owl of {_ => "a" ; "b" => "b"} ; }
-- Zoo.gf --
abstract Zoo = { cat S ; N ; fun Say : N -> S ; One, Many : N ; Unsaid : S ; }
-- ZooEng.gf --
concrete ZooEng of Zoo = open Base in {
  lincat S = {s : Str} ; N = {s : Str ; n : Number} ;
  lin Say x = {s = case x.n of {Sg => x.s ++ be x.n ; Pl => x.s}} ;
  lin One = {s = owl ; n = Sg} ;
  lin Many = {s = "owls" ; n = Pl} ;
}
`

// shown lists the codes of the diagnostics in view, by file.
func (e *editor) shown() map[string][]string {
	codes := map[string][]string{}
	for name, r := range e.reports {
		for _, p := range r.Diagnostics {
			codes[name] = append(codes[name], p.Code)
		}
	}
	return codes
}

func (e *editor) expectShown(want map[string][]string) {
	e.Helper()
	e.await(func() string { return unless(reflect.DeepEqual(e.shown(), want), "got ", e.shown(), ", want ", want) })
}

func TestOpeningSaysOnlyWhatConcernsTheFile(t *testing.T) {
	e := start(t, grammartest.Folder(t, family), modern, Options{})
	e.open("Base.gf")
	e.awaitIdle()
	e.expectShown(map[string][]string{"Base.gf": {compiler.CodeContradiction}})

	// An edit may cause anything in the file's users, but nothing in their other imports.
	e.replace("Base.gf", `"owl"`, `"hen"`)
	e.expectShown(map[string][]string{
		"Base.gf":   {compiler.CodeContradiction},
		"Small.gf":  {compiler.CodeContradiction},
		"ZooEng.gf": {compiler.CodeMissingLin},
	})
	e.notify("textDocument/didClose", e.document("Base.gf"))
	e.expectShown(map[string][]string{})

	// An error in an import concerns an open file, and a warning does not.
	e.rewrite("Base.gf", strings.Replace(e.text("Base.gf"), `"is"`, "is", 1))
	e.open("Small.gf")
	e.expectShown(map[string][]string{"Base.gf": {compiler.CodeUnknownName}, "Small.gf": {compiler.CodeContradiction}})
}

func TestUsersThatAreLeftOutAreToldOfAndCheckedOnSave(t *testing.T) {
	e := startWith(t, grammartest.Folder(t, family), modern, Options{}, tight)
	e.open("Base.gf")
	e.expectNotice("Base.gf is checked with 1 of the 2 top modules")
	e.expect("Base.gf")
	e.notify("textDocument/didSave", e.document("Base.gf"))
	found := e.expect("Base.gf", compiler.CodeContradiction)

	// The first diagnostics of the next version come before its far user is checked, and have the warning already.
	e.mu.Lock()
	e.history = nil
	e.mu.Unlock()
	e.change("Base.gf", "\n"+e.text("Base.gf"))
	e.expect("Base.gf", compiler.CodeContradiction)
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, r := range e.history {
		isMoved := len(r.Diagnostics) == 1 && r.Diagnostics[0].Range.Start.Line == found[0].Range.Start.Line+1
		if r.Version == 2 && !isMoved {
			t.Errorf("got %+v", r)
		}
	}
}

// The files that are not open are compared too.
func TestEditedServerEqualsFreshOneWithEviction(t *testing.T) {
	t.Setenv("GF_RGL", t.TempDir())
	folder := grammartest.Folder(t, family)
	names := []string{"Base.gf", "Zoo.gf"}
	e := startWith(t, folder, modern, Options{}, tight)
	sound := map[string]string{}
	for _, name := range names {
		e.open(name)
		sound[name] = e.text(name)
	}

	random := rand.New(rand.NewPCG(7, 4))
	for round := range burstCount() / 4 {
		for _, name := range names {
			// The comment makes a fresh server take the file for edited, whatever the edit has done.
			e.change(name, grammartest.Edit(random, sound[name])+"-- edited\n")
			e.askEverything(name, random)
		}
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			fresh := start(t, folder, modern, Options{})
			fresh.texts = maps.Clone(e.texts)
			for _, name := range names {
				fresh.open(name)
			}
			fresh.awaitIdle()
			want := fresh.diagnostics()
			e.awaitIdle()
			if got := e.diagnostics(); !reflect.DeepEqual(got, want) {
				t.Fatalf("got %+v\nwant %+v\n%v", got, want, e.texts)
			}
		})
	}
}

// diagnostics gives those in view, by file.
func (e *editor) diagnostics() map[string][]problem {
	e.mu.Lock()
	defer e.mu.Unlock()
	all := map[string][]problem{}
	for name, r := range e.reports {
		if len(r.Diagnostics) > 0 {
			all[name] = r.Diagnostics
		}
	}
	return all
}

// wordList writes a resource of many words.
func wordList(name string, count int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "resource %s = {\n", name)
	for i := range count {
		fmt.Fprintf(&text, "oper w%d : Str = \"%s\" ++ \"%[1]d\" ;\n", i, name)
	}
	return text.String() + "}\n"
}

func TestMemoryIsFlatOverManyFiles(t *testing.T) {
	// With nothing evicted, each file would keep a quarter of a megabyte.
	const (
		wordsInFile = 250
		mostGrowth  = 4 // megabytes
	)
	files := 500
	if testing.Short() {
		files = 60
	}
	folder := grammartest.Folder(t, "")
	for i := range files {
		name := fmt.Sprint("R", i)
		grammartest.Write(t, folder+"/"+name+".gf", wordList(name, wordsInFile))
	}

	e := startWith(t, folder, modern, Options{}, limits{idle: time.Hour})
	var early float64
	for i := range files {
		e.visit(fmt.Sprint("R", i, ".gf"))
		if i == 10 {
			e.awaitIdle()
			early = liveMegabytes()
		}
	}
	e.awaitIdle()
	if late := liveMegabytes(); late-early > mostGrowth {
		t.Errorf("the heap has grown from %.1f to %.1f MB", early, late)
	}
}

// visit opens a file, waits for its first diagnostics, and closes it.
func (e *editor) visit(name string) {
	e.open(name)
	e.await(func() string { return unless(e.reports[name].Version == 1, "no diagnostics") })
	e.notify("textDocument/didClose", e.document(name))
	delete(e.texts, name)

	// What the client keeps must not count as the server's memory.
	e.mu.Lock()
	defer e.mu.Unlock()
	e.history = nil
	clear(e.reports)
}

func TestLensesOfALexiconFollowTheEdits(t *testing.T) {
	const entries = 3 * mostLenses
	var funs, lins strings.Builder
	for i := range entries {
		fmt.Fprintf(&funs, "fun w%d : S ;\n", i)
		fmt.Fprintf(&lins, "lin w%d = {s = \"w%[1]d\"} ;\n", i)
	}
	archive := "-- A.gf --\nabstract A = { cat S ;\n" + funs.String() + "}\n" +
		"-- C.gf --\nconcrete C of A = {\n" + lins.String() + "}\n"
	e := start(t, grammartest.Folder(t, archive), modern, Options{})
	e.open("C.gf")
	expectLensAt := func(line int) {
		t.Helper()
		type lens struct{ Range extent }
		var lenses []lens
		e.call("textDocument/codeLens", e.document("C.gf"), &lenses)
		isThere := slices.ContainsFunc(lenses, func(l lens) bool { return l.Range.Start.Line == line })
		if len(lenses) != mostLenses || !isThere {
			t.Errorf("there are %d lenses, and want one on line %d", len(lenses), line)
		}
	}
	expectLensAt(1)
	e.replace("C.gf", `"w2000"`, `"owl"`)
	expectLensAt(2001)
}

func TestLongRequestShowsProgress(t *testing.T) {
	const slow = "test/slow"
	release := make(chan struct{})
	requests[slow] = func(_ context.Context, st *state, _ []byte) (any, error) {
		st.Options("/R.gf").Progress("counting", 1, 2)
		<-release
		return nil, nil
	}
	t.Cleanup(func() { delete(requests, slow) })
	e := start(t, grammartest.Folder(t, ""), modern, Options{})
	id := e.ask(slow, nil)
	e.expectNotice("counting 1/2")
	close(release)
	if err := e.answer(id, nil); err != nil {
		t.Fatal(err)
	}
	e.expectNotice(`"kind":"end"`)
}
