package compiler_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// A marker, "--! SEVERITY CODE `TEXT` REGEXP", expects a diagnostic that starts at TEXT on its line.
// The regular expression sees the message, and then the related places as " | LINE: MESSAGE".
var marker = regexp.MustCompile("--! (\\w+) ([\\w-]+) `([^`]*)` ?(.*)")

// Each archive's last file is built, if the archive's comment says so, or else checked.
// Its lib folder is the library. Diagnostics and markers must match one to one.
func TestDiagnostics(t *testing.T) {
	archives, _ := filepath.Glob(grammartest.Data(t, "compiler/testdata/diagnostics") + "/*.txtar")
	if len(archives) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range archives {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := grammartest.Read(t, path)
			archive, folder := txtar.Parse([]byte(text)), grammartest.Folder(t, text)
			var formats []compiler.Format
			snapshot, options := compiler.NewWorkspace().Snapshot(), compiler.Options{RGL: filepath.Join(folder, "lib")}
			main := filepath.Join(folder, archive.Files[len(archive.Files)-1].Name)
			if _, list, ok := strings.Cut(string(archive.Comment), "build: "); ok {
				formats = append(formats, compiler.Format(strings.TrimSpace(list)))
			}
			found, err := snapshot.Check(t.Context(), options, main)
			if err == nil && formats != nil {
				var build *compiler.Build
				if build, err = snapshot.Build(t.Context(), options, formats, main); err == nil {
					found = build.Diagnostics
				}
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, file := range archive.Files {
				for i, line := range strings.Split(string(file.Data), "\n") {
					want := marker.FindStringSubmatch(line)
					if want == nil {
						continue
					}
					at := slices.IndexFunc(found, func(d compiler.Diagnostic) bool {
						return d.File == filepath.Join(folder, file.Name) && d.Line == i+1 && string(d.Severity) == want[1] && d.Code == want[2] &&
							strings.HasPrefix(string([]rune(line)[d.Column-1:]), want[3]) && regexp.MustCompile(want[4]).MatchString(describe(d))
					})
					if at < 0 {
						t.Errorf("%s:%d: nothing matches %s", file.Name, i+1, want[0])
					} else {
						found = slices.Delete(found, at, at+1)
					}
				}
			}
			for _, d := range found {
				t.Errorf("%s:%d:%d: unexpected %s %s: %s", filepath.Base(d.File), d.Line, d.Column, d.Severity, d.Code, describe(d))
			}
		})
	}
}

func describe(d compiler.Diagnostic) string {
	for _, related := range d.Related {
		d.Message += fmt.Sprintf(" | %d: %s", related.Line, related.Message)
	}
	return d.Message
}
