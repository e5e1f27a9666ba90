// Package output writes the results of a build so that no reader ever sees half a file.
package output

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/grafter-gf/grafter/compiler"
)

// Write puts outputs in a folder. It replaces no file until all have been written out in full, and
// does not touch one whose bytes are the same.
func Write(folder string, outputs []compiler.Output) error {
	_, err := Update(folder, outputs)
	return err
}

// Update is Write, and gives the paths of the files that it replaced.
func Update(folder string, outputs []compiler.Output) (written []string, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, failure(folder, err)
	}
	type staged struct{ temporary, final string }
	var files []staged
	defer func() {
		for _, f := range files {
			_ = os.Remove(f.temporary) // It is gone already if it was renamed.
		}
	}()
	for _, o := range outputs {
		final := filepath.Join(folder, o.Name)
		if info, err := os.Lstat(final); err == nil && info.IsDir() {
			return nil, failure(final, errors.New("it is a folder"))
		} else if err == nil && info.Mode().IsRegular() && info.Size() == int64(len(o.Data)) {
			if old, err := os.ReadFile(final); err == nil && bytes.Equal(old, o.Data) {
				continue
			}
		}
		files = append(files, staged{filepath.Join(folder, ".grafter-"+rand.Text()+".tmp"), final})
		if err := create(files[len(files)-1].temporary, o.Data); err != nil {
			return nil, failure(final, err)
		}
	}
	for _, f := range files {
		if err := os.Rename(f.temporary, f.final); err != nil {
			return written, failure(f.final, err)
		}
		written = append(written, f.final)
	}
	return written, nil
}

// Replace writes one file that the user named. It follows a link, and keeps the permissions.
func Replace(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	info, statErr := os.Stat(path)
	if statErr == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return os.WriteFile(path, data, 0o666) // A device or a pipe cannot be renamed over.
	}
	err := Write(filepath.Dir(path), []compiler.Output{{Name: filepath.Base(path), Data: data}})
	if err == nil && statErr == nil {
		err = os.Chmod(path, info.Mode().Perm())
	}
	return err
}

func create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

func failure(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Summary says how many rules an output has, and how its language compares with the grammar's.
func Summary(o compiler.Output) string {
	verdict := "equivalent"
	switch {
	case o.Overgenerates && o.Incomplete:
		verdict = "overgenerates, and lacks what the warnings name"
	case o.Overgenerates:
		verdict = "overgenerates"
	case o.Incomplete:
		verdict = "lacks what the warnings name"
	}
	return Size(o) + ", " + verdict
}

// Size says how many rules or arcs an output has.
func Size(o compiler.Output) string {
	unit := "rule"
	if o.Format.IsAutomaton() {
		unit = "arc"
	}
	if o.Rules != 1 {
		unit += "s"
	}
	return fmt.Sprint(o.Rules, " ", unit)
}
