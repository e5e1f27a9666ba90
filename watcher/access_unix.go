//go:build unix

package watcher

import "syscall"

// mayOpen tells whether an entry could be opened for reading. To try it might wait for a pipe, or fetch a cloud's file.
func mayOpen(entry string) bool {
	const read = 4
	return syscall.Access(entry, read) == nil
}
