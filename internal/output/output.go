// Package output writes the results of a build so that no reader ever sees half a file.
//
// A file is first staged: written in full under a temporary name in the same folder. It is then renamed to its real
// name, which replaces the old file in one step. If one of several cannot be renamed, as on Windows when another
// program has the old file open, the others are put back.
package output

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/ospath"
)

// Write puts outputs in a folder. It replaces no file until all have been written out in full, and
// does not touch one whose bytes are the same.
func Write(folder string, outputs []compiler.Output) error {
	_, err := Update(folder, outputs)
	return err
}

// Update is Write, and gives the paths of the files that it replaced.
func Update(folder string, outputs []compiler.Output) (written []string, err error) {
	return system.update(folder, outputs)
}

func (s fileSystem) update(folder string, outputs []compiler.Output) (written []string, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, cannotWrite(folder, err)
	}
	var staged []*stagedFile
	defer func() {
		for _, file := range staged {
			file.discard()
		}
	}()

	// Whatever is likely to fail, such as a full disk, fails here, while the old outputs are all in place.
	for _, o := range outputs {
		final := filepath.Join(folder, o.Name)
		isSame, err := holds(final, o.Data)
		if err != nil {
			return nil, cannotWrite(final, err)
		}
		if isSame {
			continue
		}
		temporary := temporaryName(folder)
		staged = append(staged, &stagedFile{temporary: temporary, final: final})
		if err := create(temporary, o.Data); err != nil {
			return nil, cannotWrite(final, err)
		}
	}
	return s.replaceAll(staged)
}

// holds tells whether a path is a plain file with just these bytes. A folder is an error, since no file can replace it.
func holds(path string, data []byte) (bool, error) {
	info, err := os.Lstat(path)
	switch {
	case err != nil:
		return false, nil
	case info.IsDir():
		return false, errors.New("it is a folder")
	case !info.Mode().IsRegular() || info.Size() != int64(len(data)):
		return false, nil
	}
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data), nil
}

// Replace writes one file that the user named. It follows a link, and keeps the permissions.
func Replace(path string, data []byte) error {
	if target, err := ospath.Real(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil

	// A device or a pipe, such as /dev/stdout, cannot be renamed over.
	if exists && !old.Mode().IsRegular() && !old.IsDir() {
		return os.WriteFile(path, data, 0o666)
	}

	file := compiler.Output{Name: filepath.Base(path), Data: data}
	if err := Write(filepath.Dir(path), []compiler.Output{file}); err != nil {
		return err
	}
	if exists {
		return os.Chmod(path, old.Mode().Perm())
	}
	return nil
}

// create writes a new file through to the disk, so that a crash after the rename cannot leave it empty.
func create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	closeErr := file.Close()
	return cmp.Or(err, closeErr)
}

// cannotWrite names the path that the user knows, in the place of the temporary one that the error may hold.
func cannotWrite(path string, err error) error {
	return fmt.Errorf("cannot write %s: %w", path, withoutPaths(err))
}

// withoutPaths gives the cause in an error of package os, and any other error as it is.
func withoutPaths(err error) error {
	if _, isBusy := errors.AsType[busyError](err); isBusy {
		return err
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}
