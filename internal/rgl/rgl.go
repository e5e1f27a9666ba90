// Package rgl installs the Resource Grammar Library in the user's data folder.
package rgl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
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
	data := os.Getenv("XDG_DATA_HOME")
	if data == "" && runtime.GOOS == "windows" {
		data = os.Getenv("LOCALAPPDATA")
	}
	if data == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", fmt.Errorf("there is no data folder; set XDG_DATA_HOME: %w", err)
		}
		if data = filepath.Join(home, ".local", "share"); runtime.GOOS == "darwin" {
			data = filepath.Join(home, "Library", "Application Support")
		}
	}
	return filepath.Join(data, "grafter", "rgl"), nil
}

// IsCommit tells whether text is the full name of a commit.
var IsCommit = regexp.MustCompile(`^[0-9a-f]{40}$`).MatchString

// Install puts the sources of one commit in a folder, and tells whether they were not there already.
// If it fails, what was in the folder stays.
func Install(ctx context.Context, folder, url, commit string) (installed bool, err error) {
	if have, err := os.ReadFile(filepath.Join(folder, commitFile)); err == nil && strings.TrimSpace(string(have)) == commit {
		return false, nil
	}
	if _, err := exec.LookPath("git"); err != nil {
		return false, errors.New("git is not installed; install it, or get gf-rgl another way and pass its folder to --rgl")
	}
	if err := os.MkdirAll(filepath.Dir(folder), 0o777); err != nil {
		return false, err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(folder), ".install-")
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	fresh, old := filepath.Join(scratch, "new"), filepath.Join(scratch, "old")
	if err := checkOut(ctx, filepath.Join(scratch, "git"), fresh, url, commit); err != nil {
		return false, err
	}
	if err := os.Rename(folder, old); err != nil && !errors.Is(err, os.ErrNotExist) {
		return false, err
	}
	if err := os.Rename(fresh, folder); err != nil {
		return false, errors.Join(err, os.Rename(old, folder))
	}
	return true, nil
}

func checkOut(ctx context.Context, repository, folder, url, commit string) error {
	git := func(args ...string) error {
		command := exec.CommandContext(ctx, "git", append([]string{"--git-dir", repository, "-c", "core.autocrlf=false"}, args...)...)
		if out, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, bytes.TrimSpace(out))
		}
		return nil
	}
	if err := errors.Join(os.Mkdir(folder, 0o777), git("init", "--quiet", "--bare")); err != nil {
		return err
	}
	// Some servers hand out only the commits that a branch or a tag names.
	if git("fetch", "--quiet", "--depth=1", "--", url, commit) != nil {
		if err := git("fetch", "--quiet", "--", url, "+refs/*:refs/mirror/*"); err != nil {
			return fmt.Errorf("cannot fetch from %s: %w", url, err)
		}
	}
	if git("cat-file", "-e", commit+"^{commit}") != nil {
		return fmt.Errorf("%s does not have the commit %s", url, commit)
	}
	if err := git("--work-tree", folder, "checkout", "--quiet", commit, "--", ":/"); err != nil {
		return fmt.Errorf("cannot check out %s: %w", commit, err)
	}
	if _, err := os.Stat(filepath.Join(folder, "src", "prelude")); err != nil {
		return fmt.Errorf("%s is not the Resource Grammar Library: it has no src/prelude", url)
	}
	return os.WriteFile(filepath.Join(folder, commitFile), []byte(commit+"\n"), 0o666)
}
