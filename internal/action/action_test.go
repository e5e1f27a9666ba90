package action_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/action"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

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

func written(t *testing.T) []string {
	return []string{grammartest.Read(t, "C.regulus"), grammartest.Read(t, "report"), grammartest.Read(t, "unused")}
}

func TestSameBytesWhereverItRuns(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace))
	mustRun(t, build)
	first := written(t)
	t.Chdir(grammartest.Folder(t, workspace+"-- grafter.toml --\nkeep-case = true\n-- app/Words.gf --\nundeclared, and broken"))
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
	log, err := run(t, "validate --report=report --output=passed --werror")
	if _, missing := os.Stat("passed"); !errors.Is(err, action.ErrFailed) || !strings.HasPrefix(log, location) || missing == nil {
		t.Errorf("with --werror: %v, %v\n%s", err, missing, log)
	}
	if log := mustRun(t, "validate --report=report --output=passed"); !strings.HasPrefix(log, location) || grammartest.Read(t, "passed") != "" {
		t.Errorf("without --werror: %s", log)
	}
	if log := mustRun(t, "check --quiet"+sources); log != "" {
		t.Errorf("a quiet check said %q", log)
	}
}

func TestFailures(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace+"-- folder/Words.gf/x --\n"))
	for args, want := range map[string]string{
		"check --module=app/C.gf --source=app/A.gf":                `^app/C.gf:1:24: error.*Add the gf_library that has Words.gf to deps`,
		"check --module=app/C.gf --source=folder/Words.gf":         `module Words is in folder.Words.gf, but`,
		"check --module=../Gone.gf":                                `^\.\./Gone.gf:1:1: error`,
		"check --werror" + sources:                                 `werror = True`,
		"check --werror" + sources + " -- --start=X --max-rules=0": `max_rules must be at least 1`,
		build + " -- --start=X":                                    `^app/C.gf:1:10: error.*start category X`,
		build + " -- --path=other":                                 `unknown flag: --path; a target may pass .*--keep-case`,
		build + " -- --source=other/Words.gf":                      `unknown flag: --source`,
		build + " -- keep-case":                                    `"keep-case" is not a flag`,
		build + " --format=braille":                                `there is no format "braille"`,
		build + " --output=B.pgf":                                  `gives C.regulus, but the target declares B.pgf, C.regulus`,
		build + " --later":                                         `same release`,
		"validate --report=app/A.gf":                               `app/A.gf is not a report`,
		"validate":                                                 `needs a --report`,
		"check":                                                    `needs a --module`,
		"":                                                         `starts with build`,
	} {
		if log, err := run(t, args); err == nil || !regexp.MustCompile(want).MatchString(log+err.Error()) {
			t.Errorf("%s: got %v after %q, want %s", args, err, log, want)
		}
	}
}

func TestRulesKnowTheFilesOfEveryFormat(t *testing.T) {
	table := grammartest.Read(t, grammartest.Data(t, "bazel/private/formats.bzl"))
	folder := grammartest.Data(t, "examples/cafe")
	cafe := func(name string) string { return grammartest.Read(t, filepath.Join(folder, name)) }
	t.Chdir(grammartest.Folder(t, "-- Cafe.gf --\n"+cafe("Cafe.gf")+"-- CafeEng.gf --\n"+cafe("CafeEng.gf")))
	asOutputs := strings.NewReplacer(`"{concrete}`, "--output=CafeEng", `"{abstract}`, "--output=Cafe", `"`, "", ",", "")
	for _, format := range compiler.Formats() {
		row := regexp.MustCompile(`"` + string(format) + `": \[(.*)\]`).FindStringSubmatch(table)
		if row == nil {
			t.Fatalf("formats.bzl lacks %s", format)
		}
		mustRun(t, "build --module=CafeEng.gf --source=Cafe.gf --report=report --format="+string(format)+" "+asOutputs.Replace(row[1]))
	}
}
