// Package servetest gives the tests of the server a grammar, and its sources.
package servetest

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/rebuild"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/watcher"
)

// Patience is how long a test waits for what must happen. It is only reached by a test that fails.
const Patience = 2 * time.Minute

// Harbour is an archive of a grammar in three languages, of which one is written from the right. It has variants, an
// ambiguity, BIND, a literal, a form that does not exist, and a word that looks like markup.
const Harbour = `
-- Harbour.gf --
abstract Harbour = {
  flags startcat = Call ;
  cat Call ; Group ; Vessel ; Look ;
  fun
    See : Group -> Call ;
    Berth : Int -> Call ;
    One, Many : Vessel -> Group ;
    Such : Look -> Vessel -> Vessel ;
    Boat, Dinghy, Ferry, Markup : Vessel ;
    Red, Old : Look ;
}
-- HarbourEng.gf --
concrete HarbourEng of Harbour = open Predef in {
  flags language = en_GB ;
  param Number = Sg | Pl ;
  lincat Call, Group, Look = {s : Str} ; Vessel = {s : Number => Str} ;
  printname fun Boat = "a small vessel" ;
  lin
    See group = {s = "I" ++ ("see" | "spot") ++ group.s} ;
    Berth number = {s = "berth" ++ number.s} ;
    One vessel = {s = "the" ++ vessel.s ! Sg} ;
    Many vessel = {s = "the" ++ vessel.s ! Pl} ;
    Such look vessel = {s = \\n => look.s ++ vessel.s ! n} ;
    Boat, Dinghy = noun "boat" "boats" ;
    Ferry = noun "ferry" "ferries" ;
    Markup = noun "<script>" "<script>window.wasRun=1</script>" ;
    Red = {s = "red"} ;
    Old = {s = "old"} ;
  oper noun : Str -> Str -> {s : Number => Str} = \one, many -> {s = table {Sg => one ; Pl => many}} ;
}
-- HarbourSwe.gf --
concrete HarbourSwe of Harbour = open Predef in {
  flags language = sv_SE ;
  param Number = Sg | Pl ;
    Species = Indef | Def ;
  lincat Call, Group, Look = {s : Str} ; Vessel = {s : Number => Species => Str} ;
  lin
    See group = {s = "jag" ++ "ser" ++ group.s} ;
    Berth number = {s = "kajplats" ++ number.s} ;
    One vessel = {s = vessel.s ! Sg ! Def} ;
    Many vessel = {s = vessel.s ! Pl ! Def} ;
    Such look vessel = {s = \\n, d => look.s ++ BIND ++ vessel.s ! n ! d} ;
    Boat = noun "båt" "båten" "båtar" "båtarna" ;
    Dinghy = noun "jolle" "jollen" "jollar" "jollarna" ;
    Ferry = noun "färja" "färjan" "färjor" "färjorna" ;
    Markup = noun "skript" "skriptet" nonExist nonExist ;
    Red = {s = "röd"} ;
    Old = {s = "gammel"} ;
  oper noun : (a, b, c, d : Str) -> {s : Number => Species => Str} = \a, b, c, d ->
    {s = table {Sg => table {Indef => a ; Def => b} ; Pl => table {Indef => c ; Def => d}}} ;
}
-- HarbourHeb.gf --
concrete HarbourHeb of Harbour = {
  param Number = Sg | Pl ;
  lincat Call, Group = {s : Str} ; Vessel, Look = {s : Number => Str} ;
  lin
    See group = {s = "אני" ++ "רואה" ++ "את" ++ group.s} ;
    Berth number = {s = "רציף" ++ number.s} ;
    One vessel = {s = vessel.s ! Sg} ;
    Many vessel = {s = vessel.s ! Pl} ;
    Such look vessel = {s = \\n => vessel.s ! n ++ look.s ! n} ;
    Boat = forms "הספינה" "הספינות" ;
    Dinghy = forms "הסירה" "הסירות" ;
    Ferry = forms "המעבורת" "המעבורות" ;
    Markup = forms "התגית" "התגיות" ;
    Red = forms "האדומה" "האדומות" ;
    Old = forms "הישנה" "הישנות" ;
  oper forms : Str -> Str -> {s : Number => Str} = \one, many -> {s = table {Sg => one ; Pl => many}} ;
}
-- Harbour.labels --
See       head
One, Many head
Such      amod head
Vessel    NOUN
Look      ADJ
-- grafter.toml --
targets = ["HarbourEng.gf", "HarbourSwe.gf", "HarbourHeb.gf"]
`

// Sources follows some files of a folder, or else the targets of its grafter.toml. It polls, so it needs no events.
func Sources(folder string, files ...string) catalog.Sources {
	return catalog.Sources{
		Settings: func() (*project.Project, error) {
			p, err := project.Find(folder)
			if err != nil || files == nil {
				return p, err
			}
			p.Targets = nil
			for _, file := range files {
				p.Targets = append(p.Targets, filepath.Join(folder, file))
			}
			return p, nil
		},
		Home:     folder,
		Watching: watcher.Options{Poll: 20 * time.Millisecond},
		Report:   func(rebuild.Round, *catalog.State) {},
	}
}

// InBackground runs some work until the test ends.
func InBackground(tb testing.TB, work func(context.Context)) {
	var running sync.WaitGroup
	running.Go(func() { work(tb.Context()) })
	tb.Cleanup(running.Wait)
}

// Follow gives a catalog that lasts as long as the test.
func Follow(tb testing.TB, sources catalog.Sources) *catalog.Catalog {
	c := catalog.New()
	InBackground(tb, func(ctx context.Context) { c.Follow(ctx, sources) })
	return c
}

// Await gives the first state that is built and meets a condition.
func Await(tb testing.TB, c *catalog.Catalog, condition func(*catalog.State) bool) *catalog.State {
	tb.Helper()
	deadline := time.After(Patience)
	for {
		state := c.State()
		if !state.IsBuilding && condition(state) {
			return state
		}
		select {
		case <-state.Replaced():
		case <-deadline:
			tb.Fatalf("the catalog stays at %+v", state)
		}
	}
}

// Replace edits a file. It saves by renaming, so that no build sees half of the text.
func Replace(tb testing.TB, path, old, replacement string) {
	tb.Helper()
	text := grammartest.Read(tb, path)
	if !strings.Contains(text, old) {
		tb.Fatalf("%s does not have %q", path, old)
	}
	grammartest.Write(tb, path+".new", strings.Replace(text, old, replacement, 1))
	if err := os.Rename(path+".new", path); err != nil {
		tb.Fatal(err)
	}
}
