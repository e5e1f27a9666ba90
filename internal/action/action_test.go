package action_test

import (
	"errors"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/action"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// workspace has a grammar with one warning, two modules called Words, and a module that nothing imports.
const workspace = `
-- app/A.gf --
abstract A = { cat S ; N ; fun Say : N -> S ; Owl : N ; }
-- app/C.gf --
concrete C of A = open Words in {
  lincat N = {s : Str ; n : Number} ;
  lin Say x = {s = case x.n of {Sg => case x.n of {Pl => "never" ; _ => x.s} ; _ => "many"}} ;
  lin Owl = {s = owl ; n = Sg} ;
}
-- words/Words.gf --
resource Words = { param Number = Sg | Pl ; oper owl : Str = "Owl" ; }
-- other/Words.gf --
resource Words = { param Number = Sg | Pl ; oper owl : Str = "eule" ; }
-- other/Idle.gf --
resource Idle = {}
`

const (
	sources  = " --module=app/C.gf --source=app/A.gf --source=words/Words.gf --source=other/Idle.gf"
	build    = "build --format=regulus --output=C.regulus --report=report --unused=unused" + sources
	location = "app/C.gf:3:52: warning[contradiction]"
)

func run(t *testing.T, args string) (string, error) {
	var log strings.Builder
	err := action.Run(t.Context(), strings.Fields(args), &log)
	return log.String(), err
}

func mustRun(t *testing.T, args string) string {
	t.Helper()
	log, err := run(t, args)
	if err != nil {
		t.Fatalf("%s: %v\n%s", args, err, log)
	}
	return log
}

// written gives the files that the action build writes.
func written(t *testing.T) []string {
	return []string{grammartest.Read(t, "C.regulus"), grammartest.Read(t, "report"), grammartest.Read(t, "unused")}
}

func TestSameBytesWhereverItRuns(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace))
	mustRun(t, build)
	first := written(t)

	// The second run has around it all that an action must not see.
	const undeclared = "-- grafter.toml --\nkeep-case = true\n-- app/Words.gf --\nundeclared, and broken"
	t.Chdir(grammartest.Folder(t, workspace+undeclared))
	t.Setenv("GF_LIB_PATH", "other")
	t.Setenv("GF_RGL", ".")
	mustRun(t, build)
	if second := written(t); !slices.Equal(first, second) {
		t.Errorf("got %q, and then %q", first, second)
	}
	if first[2] != "other/Idle.gf\n" {
		t.Errorf("the unused inputs are %q", first[2])
	}
}

func TestWarningsAreLeftToValidation(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace))
	if log := mustRun(t, build); log != "" {
		t.Errorf("build said %q", log)
	}

	log, err := run(t, "validate --findings=report --unused=passed --werror")
	if !errors.Is(err, action.ErrFailed) || !strings.HasPrefix(log, location) {
		t.Errorf("with --werror: %v\n%s", err, log)
	}
	if _, err := os.Stat("passed"); err == nil {
		t.Error("a validation that failed wrote its output")
	}

	log = mustRun(t, "validate --findings=report --unused=passed")
	if !strings.HasPrefix(log, location) || grammartest.Read(t, "passed") != "" {
		t.Errorf("without --werror: %s", log)
	}

	if log := mustRun(t, "check --quiet"+sources); log != "" {
		t.Errorf("a quiet check said %q", log)
	}
}

func TestFailures(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace+"-- folder/Words.gf/x --\n"))
	const check = "check --module=app/C.gf"
	for _, c := range []struct{ args, want string }{
		{check + " --source=app/A.gf", `^app/C.gf:1:24: error.*Add the gf_library that has Words.gf to deps`},
		{check + " --source=folder/Words.gf", `module Words is in folder.Words.gf, but`},
		{"check --module=../Gone.gf", `^\.\./Gone.gf:1:1: error`},
		{"check --werror" + sources, `werror = True`},
		{"check --werror" + sources + " -- --start=X --max-rules=0", `max_rules must be at least 1`},
		{build + " -- --start=X", `^app/C.gf:1:10: error.*start category X`},
		{build + " -- --path=other", `unknown flag: --path; a target may pass .*--keep-case`},
		{build + " -- --source=other/Words.gf", `unknown flag: --source`},
		{build + " -- keep-case", `"keep-case" is not a flag`},
		{build + " --format=braille", `there is no format "braille"`},
		{build + " --output=B.pgf", `gives C.regulus, but the target declares B.pgf, C.regulus`},
		{build + " --later", `same release`},
		{"treebank" + sources, `needs one --format and one --output`},
		{"validate --findings=app/A.gf", `app/A.gf is not a report`},
		{"validate", `needs --findings`},
		{"link --findings=report", `needs a --report`},
		{"check", `needs a --module`},
		{"", `starts with build`},
	} {
		log, err := run(t, c.args)
		if err == nil || !regexp.MustCompile(c.want).MatchString(log+err.Error()) {
			t.Errorf("%s: got %v after %q, want %s", c.args, err, log, c.want)
		}
	}
}

func TestTreebankJoinsItsFiles(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace+"-- one --\nSay Owl\n-- two --\nOwl\n-- bad --\nOwl\nBat\n"))
	const treebank = "treebank --format=conllu --output=out --trees=one" + sources
	mustRun(t, treebank+" --trees=two")
	if out := grammartest.Read(t, "out"); !strings.Contains(out, "sent_id = 2\n") {
		t.Errorf("the second file does not go on from the first:\n%s", out)
	}
	log, err := run(t, treebank+" --trees=bad")
	if !errors.Is(err, action.ErrFailed) || !strings.Contains(log, "bad:2: error: ") {
		t.Errorf("with a wrong tree: %v\n%s", err, log)
	}
}

func TestTreebankFormatsThatAreFlagsOfDeps(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace+"-- trees --\nSay Bat\n"))
	grammartest.Write(t, "app/A.gf", "abstract A = { cat S ; N ; fun Say : N -> S ; Bat : N ; }")
	grammartest.Write(t, "app/C.gf", `concrete C of A = { lincat S, N = Str ; lin Say x = x ; Bat = "bats" ; }`)
	const treebank = "treebank --trees=trees" + sources
	mustRun(t, treebank+" --format=conllu --output=gold")
	for args, want := range map[string]string{
		" --format=json":                 `{"text":"bats",`,
		" --format=scores":               "labelled",
		" --format=scores --gold=gold":   "LAS",
		" --format=conllu -- --abstract": "1\tBat\t",
	} {
		mustRun(t, strings.Replace(treebank, " ", " --output=out ", 1)+args)
		if out := grammartest.Read(t, "out"); !strings.Contains(out, want) {
			t.Errorf("%s lacks %q:\n%s", args, want, out)
		}
	}
}

func TestAPGFFileTakesThePlaceOfTheSourcesInATest(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace+"-- cases --\ngrammar: Gone.gf\nC accepts: Owl\n"))
	mustRun(t, "build --format=pgf --output=A.pgf --report=report"+sources)
	const check = "check --module=A.pgf --case=cases"
	if log := mustRun(t, check); !strings.Contains(log, "1 passed") {
		t.Errorf("it said %q", log)
	}
	if _, err := run(t, check+" -- --lang=Klingon"); err == nil {
		t.Error("a language that leaves out every test passed")
	}
}
