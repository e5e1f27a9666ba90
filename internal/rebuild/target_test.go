package rebuild

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/grafter-gf/grafter/compiler"
)

// Whole rounds are tested through the command, in cmd/grafter/watch_test.go.

func TestCancelledRoundIsMergedIntoTheNext(t *testing.T) {
	l := &Loop{rules: map[string]int{"a": 10}}
	l.record(Outcome{Path: "a", Output: compiler.Output{Rules: 11}, Written: true})
	l.record(Outcome{Path: "b", Output: compiler.Output{Rules: 5}, Written: true})
	l.record(Outcome{Path: "a", Output: compiler.Output{Rules: 11}, Written: false})
	if len(l.outcomes) != 2 {
		t.Fatalf("got %+v", l.outcomes)
	}
	if b := l.outcomes[0]; b.Path != "b" || b.RulesBefore != nil {
		t.Errorf("the new output is %+v", b)
	}
	if a := l.outcomes[1]; !a.Written || a.Rules != 11 || *a.RulesBefore != 10 {
		t.Errorf("the output that was built twice is %+v", a)
	}
}

func TestFilesThatNoTargetImportsAreEvicted(t *testing.T) {
	comment := "\n-- " + strings.Repeat("x", 2<<20)
	files := fstest.MapFS{
		"Kept.gf":    {Data: []byte("resource Kept = {}" + comment)},
		"Dropped.gf": {Data: []byte("resource Dropped = {}" + comment)},
	}
	l := &Loop{workspace: compiler.NewWorkspaceFS(files, "."), targets: []*target{{files: []string{"Kept.gf"}}}}
	check := func() []compiler.Diagnostic {
		found, err := l.workspace.Snapshot().Check(t.Context(), compiler.Options{}, "Kept.gf", "Dropped.gf")
		if err != nil {
			t.Fatal(err)
		}
		return found
	}
	check()
	l.evict()

	// The workspace is not told of this, so it shows which files are read again.
	for _, file := range files {
		file.Data = []byte("broken")
	}
	if found := check(); len(found) != 1 || filepath.Base(found[0].File) != "Dropped.gf" {
		t.Errorf("got %v", found)
	}
}

func TestOneNameBelongsToOneTarget(t *testing.T) {
	left := &target{files: []string{"left/C.gf"}}
	right := &target{files: []string{"right/C.gf"}}
	l := &Loop{targets: []*target{left, right}}
	for _, step := range []struct {
		target     *target
		name, want string
	}{
		{left, "C.jsgf", "<nil>"},
		{left, "C.jsgf", "<nil>"},
		{right, "C.jsgf", "left/C.gf and right/C.gf would both write C.jsgf"},
		{left, "D.jsgf", "<nil>"},
		{right, "C.jsgf", "<nil>"},
	} {
		if got := fmt.Sprint(l.claimNames(step.target, []compiler.Output{{Name: step.name}})); got != step.want {
			t.Errorf("%v claims %s: got %s, want %s", step.target.files, step.name, got, step.want)
		}
	}
}
