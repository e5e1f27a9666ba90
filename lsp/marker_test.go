package lsp

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

var update = flag.Bool("update", false, "rewrite the answers in the archives")

// A marker, "@FEATURE(`TEXT`, ARGUMENT)" in a comment, asks a question at TEXT on its line, or at the
// ‸ in it. The answers must be the archive's last file. Its lib folder is the library.
var marker = regexp.MustCompile("@(\\w+)\\(`([^`]*)`(?:, ([^)]*))?\\)")

var markers = regexp.MustCompile("-- @.*")

func TestMarkers(t *testing.T) {
	archives, _ := filepath.Glob(grammartest.Data(t, "lsp/testdata") + "/*.txtar")
	if len(archives) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range archives {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := grammartest.Read(t, path)
			archive, folder := txtar.Parse([]byte(text)), grammartest.Folder(t, markers.ReplaceAllString(text, ""))
			e, want := start(t, folder, modern, Options{RGL: filepath.Join(folder, "lib")}), &archive.Files[len(archive.Files)-1]
			var got strings.Builder
			for _, file := range archive.Files[:len(archive.Files)-1] {
				if marker.Match(file.Data) {
					e.open(file.Name)
				}
			}
			for _, file := range archive.Files[:len(archive.Files)-1] {
				offset := 0
				for line := range strings.Lines(string(file.Data)) {
					for _, m := range marker.FindAllStringSubmatch(line, -1) {
						answer := strings.Join(features[m[1]](e, e.at(file.Name, m[2], offset), m[3]), "\n")
						fmt.Fprintf(&got, "%s %s\n  %s\n", file.Name, m[0], strings.ReplaceAll(strings.ReplaceAll(cmp.Or(answer, "nothing"), "\n\n", "\n"), "\n", "\n  "))
					}
					offset += len(markers.ReplaceAllString(line, ""))
				}
			}
			if changes := diff.Diff("want", want.Data, "got", []byte(got.String())); changes != nil && *update {
				want.Data = []byte(got.String())
				if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if changes != nil {
				t.Errorf("%s", changes)
			}
		})
	}
}

func (e *editor) show(p place) string {
	text := e.text(e.name(p.URI))
	return fmt.Sprintf("%s:%d %s", e.name(p.URI), p.Range.Start.Line+1, text[offsetOf(text, p.Range.Start):offsetOf(text, p.Range.End)])
}

func uriOf(params object) string { return params["textDocument"].(object)["uri"].(string) }

func places(method string) func(*editor, object, string) []string {
	return func(e *editor, params object, _ string) []string {
		var found []place
		params["context"] = object{"includeDeclaration": true}
		e.call("textDocument/"+method, params, &found)
		return each(found, e.show)
	}
}

type textEdit struct {
	Range   extent
	NewText string
}

type workspaceEdit struct{ Changes map[string][]textEdit }

// preview shows the lines that an edit makes, and how it moves the count of diagnostics.
func (e *editor) preview(edit workspaceEdit) []string {
	var lines []string
	w := compiler.NewWorkspace()
	errorCount := func() int {
		files, _ := filepath.Glob(e.path("*.gf"))
		found, err := w.Snapshot().Check(e.Context(), compiler.Options{RGL: e.path("lib")}, files...)
		if err != nil {
			e.Fatal(err)
		}
		return len(slices.DeleteFunc(found, func(d compiler.Diagnostic) bool { return d.Severity == compiler.Info }))
	}
	before := errorCount()
	for u, edits := range edit.Changes {
		old := e.text(e.name(u))
		text := old
		slices.SortFunc(edits, func(a, b textEdit) int { return offsetOf(old, b.Range.Start) - offsetOf(old, a.Range.Start) })
		for _, change := range edits {
			text = text[:offsetOf(old, change.Range.Start)] + change.NewText + text[offsetOf(old, change.Range.End):]
		}
		w.SetText(e.path(e.name(u)), text)
		for i, line := range strings.Split(text, "\n") {
			if code, _, _ := strings.Cut(line, "-- @"); !slices.Contains(strings.Split(old, "\n"), line) {
				lines = append(lines, fmt.Sprintf("%s:%02d %s", e.name(u), i+1, strings.TrimSpace(code)))
			}
		}
	}
	slices.Sort(lines)
	return append(lines, fmt.Sprintf("errors and warnings: %+d", errorCount()-before))
}

func (e *editor) problemsAt(params object) (found []problem) {
	e.await(func() string {
		found = slices.DeleteFunc(slices.Clone(e.reports[e.name(uriOf(params))].Diagnostics), func(p problem) bool { return p.Range.Start != params["position"] })
		return unless(len(found) > 0, "no diagnostic at ", params)
	})
	return found
}

type symbol struct {
	Name, Detail string
	Kind         int
	Location     place
	Children     []symbol
}

var features = map[string]func(e *editor, params object, argument string) []string{
	"definition": places("definition"), "references": places("references"), "implementation": places("implementation"),
	"diagnostic": func(e *editor, params object, _ string) (lines []string) {
		for _, p := range e.problemsAt(params) {
			lines = append(lines, fmt.Sprint(e.show(place{uriOf(params), p.Range}), ": ", p.Code, " ", p.Severity, p.Tags, " ", p.Message))
			for _, related := range p.Related {
				lines = append(lines, e.show(related.Location)+": "+related.Message)
			}
		}
		return lines
	},
	"fix": func(e *editor, params object, _ string) (lines []string) {
		var actions []struct {
			Title string
			Edit  workspaceEdit
		}
		problems := e.problemsAt(params)
		e.call("textDocument/codeAction", object{"textDocument": params["textDocument"], "range": problems[0].Range, "context": object{"diagnostics": problems}}, &actions)
		for _, action := range actions {
			lines = append(append(lines, action.Title), e.preview(action.Edit)...)
		}
		return lines
	},
	"rename": func(e *editor, params object, name string) []string {
		var edit workspaceEdit
		err := e.answer(e.ask("textDocument/prepareRename", params), nil)
		if params["newName"] = name; err == nil {
			err = e.answer(e.ask("textDocument/rename", params), &edit)
		}
		if err != nil {
			return []string{"refused: " + err.Error()}
		}
		return e.preview(edit)
	},
	"hover": func(e *editor, params object, _ string) []string {
		var hover struct{ Contents struct{ Value string } }
		e.call("textDocument/hover", params, &hover)
		return []string{hover.Contents.Value}
	},
	"complete": func(e *editor, params object, _ string) (lines []string) {
		var list struct {
			Items []struct{ Label, Detail string }
		}
		e.call("textDocument/completion", params, &list)
		for _, item := range list.Items[:min(len(list.Items), 5)] {
			lines = append(lines, strings.TrimSuffix(item.Label+" : "+item.Detail, " : "))
		}
		return lines
	},
	"signature": func(e *editor, params object, _ string) (lines []string) {
		var help struct {
			ActiveSignature, ActiveParameter int
			Signatures                       []struct {
				Label      string
				Parameters []struct{ Label [2]int }
			}
		}
		e.call("textDocument/signatureHelp", params, &help)
		for i, s := range help.Signatures {
			if i == help.ActiveSignature {
				at := s.Parameters[help.ActiveParameter].Label
				s.Label = s.Label[:at[0]] + "«" + s.Label[at[0]:at[1]] + "»" + s.Label[at[1]:]
			}
			lines = append(lines, s.Label)
		}
		return lines
	},
	"lenses": func(e *editor, params object, _ string) (lines []string) {
		var lenses []struct {
			Range   extent
			Command struct{ Title string }
		}
		e.call("textDocument/codeLens", params, &lenses)
		for _, lens := range lenses {
			lines = append(lines, e.show(place{uriOf(params), lens.Range})+": "+lens.Command.Title)
		}
		return lines
	},
	"symbols": func(e *editor, params object, _ string) []string {
		var symbols []symbol
		e.call("textDocument/documentSymbol", params, &symbols)
		return each(symbols, func(s symbol) string {
			return fmt.Sprint(s.Name, " ", s.Kind, " ", s.Detail, " ", each(s.Children, func(c symbol) string { return c.Name }))
		})
	},
	"search": func(e *editor, _ object, query string) []string {
		var symbols []symbol
		e.call("workspace/symbol", object{"query": query}, &symbols)
		return each(symbols, func(s symbol) string { return e.show(s.Location) })
	},
	"folds": func(e *editor, params object, _ string) []string {
		var folds []struct {
			StartLine, EndLine int
			Kind               string
		}
		e.call("textDocument/foldingRange", params, &folds)
		return []string{fmt.Sprint(folds)}
	},
	"tokens": func(e *editor, params object, _ string) (lines []string) {
		var tokens struct{ Data []int }
		var at point
		e.call("textDocument/semanticTokens/full", params, &tokens)
		for token := range slices.Chunk(tokens.Data, 5) {
			if token[0] > 0 {
				at.Character = 0
			}
			if at = (point{at.Line + token[0], at.Character + token[1]}); at.Line == params["position"].(point).Line && token[2] < 20 {
				lines = append(lines, fmt.Sprint(e.show(place{uriOf(params), extent{at, point{at.Line, at.Character + token[2]}}}), " ", legend.TokenTypes[token[3]], " ", token[4]))
			}
		}
		return lines
	},
}
