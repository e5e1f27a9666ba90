// Package rgl installs the Resource Grammar Library in the user's data folder.
package rgl

import (
	"context"
	"errors"
	"fmt"
	"github.com/grafter-gf/grafter/internal/output"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// The version of the library that Grafter is tested with, and its home.
const (
	Commit = "363219730e66e0995e52cbd88c014bb619913f88"
	URL    = "https://github.com/GrammaticalFramework/gf-rgl.git"
)

// commitFile records which commit a folder holds.
const commitFile = ".grafter-commit"

// Folder gives the place where the library is installed and looked for.
func Folder() (string, error) {
	data, err := dataFolder()
	if err != nil {
		return "", err
	}
	return filepath.Join(data, "grafter", "rgl"), nil
}

// dataFolder gives $XDG_DATA_HOME on every system, or else the folder where the system keeps a user's data.
func dataFolder() (string, error) {
	if folder := os.Getenv("XDG_DATA_HOME"); folder != "" {
		return folder, nil
	}
	if runtime.GOOS == "windows" && os.Getenv("LOCALAPPDATA") != "" {
		return os.Getenv("LOCALAPPDATA"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("there is no data folder; set XDG_DATA_HOME: %w", err)
	}
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Application Support"), nil
	}
	return filepath.Join(home, ".local", "share"), nil
}

var commitName = regexp.MustCompile(`^[0-9a-f]{40}$`)

// IsCommit tells whether text is the full name of a commit.
func IsCommit(text string) bool {
	return commitName.MatchString(text)
}

// Install puts the sources of one commit in a folder, and tells whether they were not there already.
// If it fails, what was in the folder stays.
func Install(ctx context.Context, folder, url, commit string) (installed bool, err error) {
	if holds(folder, commit) {
		return false, nil
	}
	if _, err := exec.LookPath("git"); err != nil {
		return false, errors.New(
			"git is not installed; install it, or get gf-rgl another way and pass its folder to --rgl")
	}

	// The work is done beside the folder, since a rename cannot cross from one file system to another.
	parent := filepath.Dir(folder)
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return false, err
	}
	scratch, err := os.MkdirTemp(parent, ".install-")
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	fresh := filepath.Join(scratch, "new")
	if err := download(ctx, repository(filepath.Join(scratch, "git")), fresh, url, commit); err != nil {
		return false, err
	}

	// The old library is only moved aside, so that it can be put back.
	old := filepath.Join(scratch, "old")
	if err := output.Rename(folder, old); err != nil && !errors.Is(err, os.ErrNotExist) {
		return false, err
	}
	if err := output.Rename(fresh, folder); err != nil {
		restoreErr := output.Rename(old, folder)
		return false, errors.Join(err, restoreErr)
	}
	return true, nil
}

// holds tells whether a commit is the one that is installed in a folder.
func holds(folder, commit string) bool {
	recorded, err := os.ReadFile(filepath.Join(folder, commitFile))
	return err == nil && strings.TrimSpace(string(recorded)) == commit
}
