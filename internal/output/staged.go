package output

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// A stagedFile waits under a temporary name to be renamed.
type stagedFile struct {
	temporary string
	final     string
	isNew     bool   // nothing has the final name yet
	backup    string // a copy of what has, or ""
}

func temporaryName(folder string) string {
	return filepath.Join(folder, ".grafter-"+rand.Text()+".tmp")
}

// discard removes what is left under temporary names. A file that was renamed is gone already.
func (f *stagedFile) discard() {
	_ = os.Remove(f.temporary)
	if f.backup != "" {
		_ = os.Remove(f.backup)
	}
}

// backUp copies the file that is to be replaced. A hard link would be cheaper, but Windows would not let go of one to
// a file that is open.
func (f *stagedFile) backUp() error {
	old, err := os.Lstat(f.final)
	if err != nil {
		f.isNew = true
		return nil
	}
	backup := temporaryName(filepath.Dir(f.final))
	switch {
	case old.Mode().IsRegular():
		err = copyFile(f.final, backup, old)
	case old.Mode()&fs.ModeSymlink != 0:
		err = copyLink(f.final, backup)
	default:
		return nil
	}
	if err != nil {
		_ = os.Remove(backup) // It may not have been made.
		return err
	}
	f.backup = backup
	return nil
}

// copyFile keeps the time too, since a Makefile goes by it.
func copyFile(from, to string, info fs.FileInfo) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	copied, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(copied, source)
	if err := cmp.Or(err, copied.Close()); err != nil {
		return err
	}
	_ = os.Chtimes(to, time.Time{}, info.ModTime()) // Some file systems refuse, and the bytes matter more.
	return nil
}

func copyLink(from, to string) error {
	target, err := os.Readlink(from)
	if err != nil {
		return err
	}
	return os.Symlink(target, to)
}

// replaceAll gives staged files their final names. If one cannot have its name, those before it are put back, so that
// the folder never stays a mix of two builds. It gives the paths that are left replaced.
func (s fileSystem) replaceAll(staged []*stagedFile) (written []string, err error) {
	// The last file needs no backup, since nothing can fail after it.
	for _, file := range staged[:max(len(staged)-1, 0)] {
		err := s.patiently(file.backUp)
		// A file that may not be read may still be replaced.
		if err != nil && (s.isBusy(err) || !errors.Is(err, fs.ErrPermission)) {
			return nil, cannotWrite(file.final, err)
		}
	}

	for i, file := range staged {
		err := s.patiently(func() error { return s.rename(file.temporary, file.final) })
		if err != nil {
			return s.putBack(staged[:i], cannotWrite(file.final, err))
		}
		written = append(written, file.final)
	}
	return written, nil
}

// putBack undoes replacements after a failure. It gives the paths at which it could not, and adds them to the error.
func (s fileSystem) putBack(replaced []*stagedFile, failure error) (left []string, err error) {
	for _, file := range slices.Backward(replaced) {
		undo := func() error { return s.rename(file.backup, file.final) }
		if file.isNew {
			undo = func() error { return os.Remove(file.final) }
		}
		if s.patiently(undo) != nil {
			left = append(left, file.final)
			failure = fmt.Errorf("%w; %s is of the new build, and could not be put back", failure, file.final)
		}
	}
	return left, failure
}
