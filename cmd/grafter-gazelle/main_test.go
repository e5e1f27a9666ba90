package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"grafter-gazelle": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", RequireExplicitExec: true})
}

// Go builds and downloads only the packages that a command imports, so Gazelle costs the users of grafter nothing.
func TestGrafterDoesNotLinkGazelle(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || os.Getenv("TEST_WORKSPACE") != "" {
		t.Skip("this needs the go command and the whole module, as under go test")
	}
	bazelPackages := func(command string) (found []string) {
		list, err := exec.CommandContext(t.Context(), "go", "list", "-deps", command).Output()
		if err != nil {
			t.Fatal(err)
		}
		for path := range strings.FieldsSeq(string(list)) {
			if strings.Contains(path, "bazel") {
				found = append(found, path)
			}
		}
		return found
	}
	if found := bazelPackages("../grafter"); found != nil {
		t.Errorf("grafter links %v", found)
	}
	if bazelPackages(".") == nil {
		t.Error("the test cannot see Gazelle even in grafter-gazelle")
	}
}
