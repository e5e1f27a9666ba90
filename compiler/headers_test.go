package compiler_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

const headerFiles = `
-- Birds.gf --
abstract Birds = { flags startcat = Bird ; cat Bird ; }
-- BirdsEng.gf --
--# -path=res
concrete BirdsEng of Birds = open Predef, Forms, Absent in { lin = ; }
-- res/Forms.gf --
resource Forms = open Plain in {}
-- Plain.gf --
resource Plain = {}
-- Nests.gf --
abstract Nests = { cat Nest ; }
-- NestsEng.gf --
concrete NestsEng of Nests = {}
-- NestsI.gf --
incomplete concrete NestsI of Nests = {}
-- Loop.gf --
resource Loop = open Loop in {}
-- Torn.gf --
resource Torn = open in {}
-- Calls.cf --
Hoot. S ::= "hoot" ;
`

func TestHeaders(t *testing.T) {
	folder := grammartest.Folder(t, headerFiles)
	t.Chdir(folder)
	short := strings.NewReplacer(folder+string(filepath.Separator), "", `\`, "/")
	describe := func(header compiler.Header) string {
		text := header.File
		if header.Broken {
			text += " broken"
		}
		if header.Concrete {
			text += fmt.Sprintf(" of %s chosen=%t lacks=%t", header.Abstract, header.StartChosen, header.LacksStart)
		}
		for _, imported := range header.Imports {
			text += fmt.Sprintf(" %d:%d:%s=%s", imported.At.Line, imported.At.Column, imported.Name, imported.File)
		}
		return short.Replace(text)
	}

	for _, c := range []struct{ file, start, want string }{
		{"BirdsEng.gf", "", "Birds.gf; Plain.gf; res/Forms.gf 1:23:Plain=Plain.gf; BirdsEng.gf of Birds chosen=true " +
			"lacks=false 2:22:Birds=Birds.gf 2:43:Forms=res/Forms.gf 2:50:Absent="},
		{"res/Forms.gf", "", "res/Forms.gf 1:23:Plain="},
		{"NestsEng.gf", "", "Nests.gf; NestsEng.gf of Nests chosen=false lacks=true 1:22:Nests=Nests.gf"},
		{"NestsEng.gf", "Nest", "Nests.gf; NestsEng.gf of Nests chosen=true lacks=false 1:22:Nests=Nests.gf"},
		{"NestsI.gf", "", "Nests.gf; NestsI.gf 1:31:Nests=Nests.gf"},
		{"Loop.gf", "", "Loop.gf 1:22:Loop=Loop.gf"},
		{"Torn.gf", "", "Torn.gf broken"},
		{"Calls.cf", "", "Calls.cf of CallsAbs chosen=true lacks=false"},
	} {
		snapshot := compiler.NewWorkspace().Snapshot()
		headers, err := snapshot.Headers(t.Context(), compiler.Options{Start: c.start}, c.file)
		var got []string
		for _, header := range headers {
			got = append(got, describe(header))
		}
		if text := strings.Join(got, "; "); err != nil || text != c.want {
			t.Errorf("%s gave %q and %v, and should give %q", c.file, text, err, c.want)
		}
	}

	_, err := compiler.NewWorkspace().Snapshot().Headers(t.Context(), compiler.Options{}, "Absent.gf")
	if _, ok := errors.AsType[*compiler.GrammarError](err); !ok {
		t.Errorf("a file that is not there gave %v", err)
	}
}
