package action_test

import (
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// languages has two that share a table. One takes a row that the other rules out, and both rule out another.
const languages = `
-- Base.gf --
abstract Base = { cat N ; fun Owl, Bat : N ; }
-- BaseEng.gf --
concrete BaseEng of Base = { lincat N = Str ; lin Owl = "owl" ; lin Bat = "bat" ; }
-- Zoo.gf --
abstract Zoo = Base ** { cat S ; Size ; fun Say : Size -> N -> S ; Big : Size ; }
-- Shared.gf --
resource Shared = {
  param Number = Sg | Pl ;
  oper count : Number -> Number -> Str = \a,b -> case a of {
    Sg => case b of {Sg => "one" ;
                     Pl => "some"} ;
    Pl => "many"} ;
}
-- ZooEng.gf --
concrete ZooEng of Zoo = BaseEng ** open Shared in {
  lincat S = Str ; Size = {s : Str ; n : Number} ;
  lin Say size x = count size.n size.n ++ size.s ++ x ; Big = {s = "big" ; n = Sg} ;
}
-- ZooSco.gf --
concrete ZooSco of Zoo = BaseEng ** open Shared in {
  lincat S = Str ; Size = {s : Str ; n : Number} ;
  lin Say size x = count size.n size.n ++ size.s ++ x ; Big = {s = "muckle" ; n = Sg} ;
}
-- ZooGer.gf --
concrete ZooGer of Zoo = open Shared in {
  lincat S, N = Str ; Size = {s : Str ; n : Number} ;
  lin Say size x = count size.n Pl ++ size.s ++ x ; Big = {s = "gross" ; n = Sg} ; Owl = "Eule" ; Bat = "Maus" ;
}
-- copy/ZooGer.gf --
concrete ZooGer of Zoo = { lincat S, N, Size = Str ; lin Say a b = a ++ b ; Big, Owl, Bat = "x" ; }
-- Broken.gf --
resource Broken = { oper x : Str = y ; }
-- zoo.probs --
Owl 0.9
`

const languageSources = " --source=Base.gf --source=BaseEng.gf --source=Zoo.gf --source=Shared.gf"

// compileApart runs the build of each module as the rules do for a target that has only a PGF file. It gives the
// arguments that name their reports.
func compileApart(t *testing.T, settings string, modules ...string) (findings string) {
	t.Helper()
	for _, module := range modules {
		unit := path.Join("units", module)
		grammartest.Write(t, unit+"/report", "")
		mustRun(t, "build --abstract=Zoo --module="+module+" --piece="+unit+"/Zoo.pgf --report="+unit+"/report"+
			languageSources+" -- "+settings)
		findings += " --findings=" + unit + "/report"
	}
	return findings
}

// everyLinkedFormat gives the arguments for the formats that hold all languages, written to a folder.
func everyLinkedFormat(t *testing.T, folder string) string {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	args := " --format=pgf --format=json --format=go --format=haskell --report=" + folder + "/report"
	for _, name := range linkedFiles {
		args += " --output=" + folder + "/" + name
	}
	return args
}

var linkedFiles = []string{"Zoo.pgf", "Zoo.json", "zoo.go", "Zoo.hs"}

func TestLinkingGivesTheBytesOfOneBuild(t *testing.T) {
	t.Chdir(grammartest.Folder(t, languages))
	for _, c := range []struct{ modules, settings string }{
		{"ZooGer.gf ZooEng.gf", ""},
		{"ZooEng.gf ZooGer.gf", "--start=N --probs=zoo.probs --go-package=animals --haskell=gadt"},
		{"Base.gf BaseEng.gf Shared.gf Zoo.gf ZooEng.gf ZooGer.gf", ""},
	} {
		modules := strings.Fields(c.modules)
		findings := compileApart(t, c.settings, modules...)
		mustRun(t, "link --abstract=Zoo"+findings+everyLinkedFormat(t, "linked")+" -- "+c.settings)
		mustRun(t, "build --module="+strings.Join(modules, " --module=")+languageSources+
			everyLinkedFormat(t, "whole")+" -- "+c.settings)
		for _, name := range linkedFiles {
			if grammartest.Read(t, "linked/"+name) != grammartest.Read(t, "whole/"+name) {
				t.Errorf("%s %s: the linked %s differs", c.modules, c.settings, name)
			}
		}
	}
}

func TestLinkingLeavesNoLanguageOutInSilence(t *testing.T) {
	t.Chdir(grammartest.Folder(t, languages))
	for modules, want := range map[string]string{
		"BaseEng.gf ZooGer.gf":     "BaseEng.gf is a language of Base, but the target's abstract is Zoo",
		"ZooGer.gf copy/ZooGer.gf": "ZooGer.gf and copy/ZooGer.gf have the same name",
		"Zoo.gf Shared.gf":         "no complete concrete module of Zoo",
	} {
		findings := compileApart(t, "", strings.Fields(modules)...)
		_, err := run(t, "link --abstract=Zoo"+findings+everyLinkedFormat(t, "linked"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", modules, err, want)
		}
	}

	log, err := run(t, "build --abstract=Zoo --module=Broken.gf --piece=Zoo.pgf --report=report")
	if err == nil || !strings.HasPrefix(log, "Broken.gf:1:36: error[unknown-name]") {
		t.Errorf("a part with an error: %v\n%s", err, log)
	}
}

func TestLanguagesThatAreCompiledApartGetTheWarningsOfOneBuild(t *testing.T) {
	t.Chdir(grammartest.Folder(t, languages))
	const all = languageSources + " --source=ZooEng.gf --source=ZooSco.gf --source=ZooGer.gf"
	deadRow := regexp.MustCompile(`(?m)^Shared.gf:5:\d+: warning\[contradiction\]`)
	for _, c := range []struct {
		modules  string
		deadRows int
		isOpened bool
	}{
		{"ZooEng.gf ZooSco.gf", 1, true},
		{"ZooEng.gf ZooGer.gf", 0, true},
		{"ZooEng.gf Shared.gf", 1, false},
	} {
		modules := strings.Fields(c.modules)
		apart := mustRun(t, "validate --unused=unused"+compileApart(t, "", modules...)+all)
		if got := len(deadRow.FindAllString(apart, -1)); got != c.deadRows {
			t.Errorf("%s: the row is reported %d times:\n%s", c.modules, got, apart)
		}
		if isUnused := strings.Contains(grammartest.Read(t, "unused"), "ZooEng.gf"); isUnused == c.isOpened {
			t.Errorf("%s: the unused sources are %q", c.modules, grammartest.Read(t, "unused"))
		}

		const build = "build --format=pgf --output=Zoo.pgf --report=report --module="
		mustRun(t, build+strings.Join(modules, " --module=")+all)
		if whole := mustRun(t, "validate --findings=report"); apart != whole {
			t.Errorf("%s: apart they give\n%s\nand together\n%s", c.modules, apart, whole)
		}
	}
}
