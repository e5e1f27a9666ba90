package output

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
	"time"
)

// busyPatience is how long a file may stay open in another program. A virus scanner holds each new file for a moment.
const busyPatience = 2 * time.Second

// A fileSystem has what differs between systems, and what a test replaces.
type fileSystem struct {
	rename   func(from, to string) error
	isBusy   func(error) bool
	patience time.Duration
}

var system = fileSystem{rename: os.Rename, isBusy: isBusy, patience: busyPatience}

// isBusy tells whether an error is one that Windows gives for a file that is open in another program. That includes
// its refusal of access, which is also what a read-only file gives.
func isBusy(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	code, ok := errors.AsType[syscall.Errno](err)
	return ok && runtime.GOOS == "windows" &&
		(code == accessDenied || code == sharingViolation || code == lockViolation)
}

// Rename is os.Rename, but waits a little for another program to let go of a file or a folder, as Windows requires.
func Rename(from, to string) error {
	return system.patiently(func() error { return system.rename(from, to) })
}

// patiently tries something until it no longer finds a file busy, or the patience ends.
func (s fileSystem) patiently(attempt func() error) error {
	deadline := time.Now().Add(s.patience)
	for pause := time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		err := attempt()
		if err == nil || !s.isBusy(err) {
			return err
		}
		if time.Now().After(deadline) {
			return busyError{err}
		}
		time.Sleep(pause)
	}
}

// A busyError says what to do about a file that stays busy, since the system's words do not.
type busyError struct{ cause error }

func (e busyError) Error() string {
	return fmt.Sprintf("it is open in another program, or is read-only (%v)", withoutPaths(e.cause))
}

func (e busyError) Unwrap() error { return e.cause }
