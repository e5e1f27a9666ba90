//go:build !linux

package main

// addressSpace gives 0, for no limit. Only Linux is asked for one.
func addressSpace() int64 {
	return 0
}
