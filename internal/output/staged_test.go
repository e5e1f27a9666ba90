package output

import (
	"errors"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

var errHeld = errors.New("held")

// holding is a system on which a rename onto a file fails whenever isHeld says so.
func holding(patience time.Duration, isHeld func(path string) bool) fileSystem {
	return fileSystem{
		patience: patience,
		isBusy:   func(err error) bool { return errors.Is(err, errHeld) },
		rename: func(from, to string) error {
			if isHeld(to) {
				return &os.LinkError{Op: "rename", Old: from, New: to, Err: errHeld}
			}
			return os.Rename(from, to)
		},
	}
}

var newFiles = []compiler.Output{file("a", "new"), file("d", "new"), file("b", "new")}

func TestAFileThatIsHeldPutsTheOthersBack(t *testing.T) {
	t.Chdir(grammartest.Folder(t, oldFiles))
	longAgo := time.Date(2020, 1, 2, 3, 4, 6, 0, time.UTC)
	if err := os.Chtimes("a", longAgo, longAgo); err != nil {
		t.Fatal(err)
	}
	written, err := holding(0, func(path string) bool { return path == "b" }).update(".", newFiles)
	const want = "cannot write b: it is open in another program, or is read-only (held)"
	if written != nil || err == nil || err.Error() != want {
		t.Errorf("got %v, %v", written, err)
	}
	expectUntouched(t)
	if info, err := os.Stat("a"); err != nil || !info.ModTime().Equal(longAgo) {
		t.Errorf("a has lost its time: %v, %v", info, err)
	}
}

func TestALinkIsPutBack(t *testing.T) {
	grammartest.Need(t, "symlinks")
	t.Chdir(grammartest.Folder(t, oldFiles))
	if err := os.Symlink("folder/c", "d"); err != nil {
		t.Fatal(err)
	}
	_, updateErr := holding(0, func(path string) bool { return path == "b" }).update(".", newFiles)
	if _, err := os.Readlink("d"); updateErr == nil || err != nil {
		t.Errorf("the update gave %v, and reading the link %v", updateErr, err)
	}
}

func TestAFileThatIsHeldForAMomentIsReplaced(t *testing.T) {
	t.Chdir(grammartest.Folder(t, oldFiles))
	tries := 0
	written, err := holding(time.Hour, func(string) bool { tries++; return tries%3 != 0 }).update(".", newFiles)
	entries, _ := os.ReadDir(".")
	if err != nil || len(written) != 3 || grammartest.Read(t, "b") != "new" || len(entries) != 4 {
		t.Errorf("got %v, %v, and the folder holds %v", written, err, entries)
	}
}

func TestAFileThatCannotBePutBackIsNamed(t *testing.T) {
	t.Chdir(grammartest.Folder(t, oldFiles))
	renames := 0
	written, err := holding(0, func(string) bool { renames++; return renames > 2 }).update(".", newFiles)
	const want = "; a is of the new build, and could not be put back"
	if !slices.Equal(written, []string{"a"}) || err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v, %v", written, err)
	}
}

// Go opens a file on Windows as most programs do, and lets no other rename it meanwhile.
func TestAFileThatIsOpenOnWindows(t *testing.T) {
	if runtime.GOOS != "windows" {
		t.Skip("other systems replace a file that is open")
	}
	t.Chdir(grammartest.Folder(t, oldFiles))
	held, err := os.Open("b")
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()
	err = Write(".", newFiles)
	if err == nil || !strings.HasPrefix(err.Error(), "cannot write b: it is open in another program") {
		t.Errorf("got %v", err)
	}
	expectUntouched(t)
}
