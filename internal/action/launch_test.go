package action_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/action"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// builtTests is what Bazel leaves for two tests. The grammar finds the right Words only by its path pragma.
const builtTests = `
-- bin/cases.gf-params --
check
--workspace=main
--module=app/C.gf
--source=app/A.gf
--source=wrong/Words.gf
--source=../other/Words.gf
--case=my cases/c.gftest
-- bin/layout.gf-params --
format
--workspace=main
--module=app/A.gf
--module=app/C.gf
-- tree/main/app/A.gf --
abstract A = {
cat S ; fun Owl : S ;
}
-- tree/main/app/C.gf --
--# -path=../../other
concrete C of A = open Words in {lincat S = Str ; lin Owl = owl ;}
-- tree/main/my cases/c.gftest --
C accepts: owl
-- tree/main/wrong/Words.gf --
resource Words = {oper owl : Str = "bat" ;}
-- tree/other/Words.gf --
resource Words = {oper owl : Str = "owl" ;}
`

// enterBuiltTests gives the folder, in an environment that has nothing of a Bazel that may be running this test.
func enterBuiltTests(t *testing.T) string {
	root := grammartest.Folder(t, builtTests)
	t.Chdir(root)
	for _, name := range []string{
		"TEST_SRCDIR", "TEST_TMPDIR", "RUNFILES_MANIFEST_FILE", "RUNFILES_MANIFEST_ONLY", "BUILD_WORKSPACE_DIRECTORY",
	} {
		t.Setenv(name, "")
	}
	t.Setenv("RUNFILES_DIR", filepath.Join(root, "tree"))
	t.Setenv("XML_OUTPUT_FILE", "test.xml")
	return root
}

func runTest(t *testing.T, program string, args ...string) (string, error) {
	var log strings.Builder
	err := action.RunTest(t.Context(), program, args, &log)
	return log.String(), err
}

func TestATestRunsInItsRunfiles(t *testing.T) {
	enterBuiltTests(t)
	if log, err := runTest(t, "bin/cases.gf-test", "--for-another-test"); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	if xml := grammartest.Read(t, "test.xml"); !strings.Contains(xml, `<testcase name="C accepts: owl"`) {
		t.Errorf("the JUnit file is\n%s", xml)
	}
	grammartest.Write(t, "tree/main/my cases/c.gftest", "C accepts: bat\n")
	log, err := runTest(t, "bin/cases.gf-test")
	const want = "my cases/c.gftest:1: C accepts: bat"
	if !errors.Is(err, action.ErrFailed) || !strings.Contains(filepath.ToSlash(log), want) {
		t.Errorf("with a wrong case: %v\n%s", err, log)
	}
}

func TestATestNeedsOnlyAManifest(t *testing.T) {
	root := filepath.ToSlash(enterBuiltTests(t))
	manifest := "main/cases.gf-test.exe " + root + "/gone\n" +
		"main/app " + root + "/tree/main/app\n" +
		"main/wrong/Words.gf " + root + "/tree/main/wrong/Words.gf\n" +
		"other/Words.gf " + root + "/tree/other/Words.gf\n" +
		` main/my\scases/c.gftest ` + root + "/tree/main/my cases/c.gftest\n"
	grammartest.Write(t, "empty/MANIFEST", manifest)
	temporary := t.TempDir()
	t.Setenv("RUNFILES_DIR", "empty")
	t.Setenv("TEST_TMPDIR", temporary)
	if log, err := runTest(t, "bin/cases.gf-test.exe"); err != nil || !strings.Contains(log, "1 passed") {
		t.Fatalf("%v\n%s", err, log)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("the copy was left: %v", left)
	}

	grammartest.Write(t, "empty/MANIFEST", "../outside "+root+"/tree/main/app/A.gf\n")
	_, err := runTest(t, "bin/cases.gf-test.exe")
	if err == nil || !strings.Contains(err.Error(), "outside the runfiles") {
		t.Errorf("with a name that leaves the tree: %v", err)
	}
}

func TestAFormatTestFailsUntilItHasRewrittenItsFiles(t *testing.T) {
	root := enterBuiltTests(t)
	const layout = "bin/layout.gf-test"
	log, err := runTest(t, layout)
	if !errors.Is(err, action.ErrFailed) || !strings.HasPrefix(log, "app/A.gf:2: error: the layout") {
		t.Errorf("at first: %v\n%s", err, log)
	}
	if _, err := runTest(t, layout, "--write"); err == nil || !strings.Contains(err.Error(), "needs bazel run") {
		t.Errorf("with no workspace: %v", err)
	}

	t.Setenv("BUILD_WORKSPACE_DIRECTORY", filepath.Join(root, "bin"))
	if log, err := runTest(t, layout, "--write"); err == nil || !strings.Contains(log, "not a source file") {
		t.Errorf("with a generated module: %v\n%s", err, log)
	}

	t.Setenv("BUILD_WORKSPACE_DIRECTORY", filepath.Join(root, "tree", "main"))
	if log, err := runTest(t, layout, "--write"); err != nil || !strings.Contains(log, "app/A.gf: rewritten") {
		t.Errorf("in rewriting: %v\n%s", err, log)
	}
	if log, err := runTest(t, layout); err != nil || log != "" {
		t.Errorf("after rewriting: %v\n%s", err, log)
	}
}
