//go:build !windows

package ospath

import "path/filepath"

// Real gives the path of an existing file with no link in it.
func Real(path string) (string, error) { return filepath.EvalSymlinks(path) }
