package ospath

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

func TestNormalVolume(t *testing.T) {
	for volume, want := range map[string]string{
		"":                 "",
		"c:":               "C:",
		"C:":               "C:",
		`\\?\c:`:           `\\?\C:`,
		`\\Server\Share`:   `\\server\share`,
		`\\?\Volume{0a1b}`: `\\?\Volume{0a1b}`,
	} {
		if got := normalVolume(volume); got != want {
			t.Errorf("%s gave %s", volume, got)
		}
	}
}

func TestAbsoluteChangesOnlyTheVolume(t *testing.T) {
	given, want := "/c:/Birds/../Owls", "/c:/Owls"
	if runtime.GOOS == "windows" {
		given, want = given[1:], `C:\Owls`
	}
	if got := Absolute(given); got != want {
		t.Errorf("got %s", got)
	}
}

func TestReal(t *testing.T) {
	folder := grammartest.Folder(t, "-- Birds/Owl --\n")
	want := filepath.Join(folder, "Birds", "Owl")
	given := want
	if runtime.GOOS == "windows" {
		given = strings.ToLower(filepath.VolumeName(want)) + want[len(filepath.VolumeName(want)):]
	}
	if got, err := Real(given); got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	if got, err := Real(filepath.Join(folder, "Bats")); err == nil {
		t.Errorf("a file that is not there gave %s", got)
	}

	grammartest.Need(t, "symlinks")
	if err := os.Symlink("Birds", filepath.Join(folder, "link")); err != nil {
		t.Fatal(err)
	}
	if got, err := Real(filepath.Join(folder, "link", "Owl")); got != want || err != nil {
		t.Errorf("through a link, got %s, %v", got, err)
	}
}
