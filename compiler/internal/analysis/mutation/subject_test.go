package mutation

import (
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/stages"
)

const (
	// maxRules is far below the default, so that the PGF files of blowups are quick to write.
	maxRules = 300
	// mostFunctions keeps the subjects small.
	mostFunctions = 40
)

// A subject is a grammar to plant faults in. All its mutants are snapshots of one workspace.
type subject struct {
	t         *testing.T
	workspace *compiler.Workspace
	options   compiler.Options
	main      string
	texts     map[string]string // of the user's own files, by path
	grammar   *concrete.Grammar
	tables    []table
	truth     *expanded

	edited map[string]string // what the workspace has in the place of the files
}

// A table is one in the subject's text, with several rows.
type table struct {
	path      string
	written   *syntax.Table
	checked   *typed.Table
	selection *syntax.Select // nil unless it is a case expression
}

// A version is a subject with some files changed or added.
type version struct {
	main  string
	texts map[string]string
}

// openSubject gives nil unless the file is a small and sound concrete module.
func openSubject(t *testing.T, file, rgl string) *subject {
	s := &subject{
		t:         t,
		workspace: compiler.NewWorkspace(),
		options:   compiler.Options{RGL: rgl, MaxRules: maxRules},
		main:      file,
		texts:     map[string]string{},
	}
	state := (*stages.Snapshot)(s.workspace.Snapshot())
	parsed, err := state.Syntax(file)
	if err != nil || parsed.Kind != syntax.Concrete || parsed.Incomplete {
		return nil
	}
	program, err := state.Program(t.Context(), file, stages.AbsoluteSearch(modules.Search{RGL: rgl}))
	if err != nil || !s.readOwnFiles(program) || hasErrors(s.check(s.original())) {
		return nil
	}

	plan, err := state.Plan(t.Context(), program.Main, "", nil)
	if err != nil || plan == nil || len(plan.Functions) > mostFunctions {
		return nil
	}
	s.grammar = plan.Grammar.Grammar
	s.findTables(program)
	s.truth = s.expand(s.original())
	if s.truth == nil {
		return nil
	}
	return s
}

// readOwnFiles tells whether the program needs no more of the library than its prelude, and is all in UTF-8.
func (s *subject) readOwnFiles(program *modules.Program) bool {
	const mostOfLibrary = 4
	fromLibrary := 0
	for _, m := range program.Modules {
		if m.Library {
			fromLibrary++
			continue
		}
		file := m.Syntax.File
		bytes, err := os.ReadFile(file.Path)
		if err != nil || string(bytes) != file.Text {
			return false
		}
		s.texts[file.Path] = file.Text
	}
	return fromLibrary <= mostOfLibrary
}

func (s *subject) findTables(program *modules.Program) {
	seen := map[*syntax.Judgement]bool{}
	for _, m := range program.Modules {
		for _, symbol := range m.Own {
			j := symbol.Value
			if m.Library || m.Syntax.Incomplete || symbol.Copied || j == nil || j.Value == nil || seen[j] {
				continue
			}
			seen[j] = true
			notes, err := check.Inspect(s.t.Context(), j, append([]*modules.Symbol{symbol}, symbol.Alternatives()...))
			if err != nil {
				s.t.Fatal(err)
			}

			selections := map[syntax.Expr]*syntax.Select{}
			for _, selection := range nodesIn[*syntax.Select](j.Value) {
				selections[selection.Table] = selection
			}
			for _, written := range nodesIn[*syntax.Table](j.Value) {
				if checked := notes.Tables[written.Span]; checked != nil && len(written.Rows) > 1 {
					s.tables = append(s.tables, table{j.Anchor.Path, written, checked, selections[written]})
				}
			}
		}
	}
}

// nodesIn lists the nodes of one type in some syntax, in the order of its text.
func nodesIn[T any](root any) []T {
	var nodes []T
	var visit func(reflect.Value)
	visit = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer:
			if node, ok := v.Interface().(T); ok && !v.IsNil() {
				nodes = append(nodes, node)
			}
			visit(v.Elem())
		case reflect.Interface:
			visit(v.Elem())
		case reflect.Slice:
			for i := range v.Len() {
				visit(v.Index(i))
			}
		case reflect.Struct:
			for i := range v.NumField() {
				if v.Type().Field(i).IsExported() {
					visit(v.Field(i))
				}
			}
		}
	}
	visit(reflect.ValueOf(root))
	return nodes
}

func (s *subject) original() version { return version{main: s.main, texts: s.texts} }

// with gives a version in which one file has another text.
func (v version) with(path, text string) version {
	v.texts = maps.Clone(v.texts)
	v.texts[path] = text
	return v
}

// replacing gives a version in which a span of one file has another text.
func (v version) replacing(path string, span source.Span, text string) version {
	return v.with(path, v.texts[path][:span.Start]+text+v.texts[path][span.End:])
}

func (s *subject) textAt(path string, span source.Span) string {
	return s.texts[path][span.Start:span.End]
}

// snapshot gives the workspace the files of a version.
func (s *subject) snapshot(v version) *compiler.Snapshot {
	for path, text := range v.texts {
		if s.edited[path] != text {
			s.workspace.SetText(path, text)
		}
	}
	s.edited = v.texts
	return s.workspace.Snapshot()
}

func (s *subject) check(v version) []compiler.Diagnostic {
	found, err := s.snapshot(v).Check(s.t.Context(), s.options, v.main)
	if err != nil {
		s.t.Fatal(err)
	}
	return found
}

func hasErrors(found []compiler.Diagnostic) bool {
	return slices.ContainsFunc(found, func(d compiler.Diagnostic) bool { return d.Severity == compiler.Error })
}
