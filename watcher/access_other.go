//go:build !unix

package watcher

import "os"

// mayOpen tells whether an entry leads to a file.
func mayOpen(entry string) bool {
	_, err := os.Stat(entry)
	return err == nil
}
