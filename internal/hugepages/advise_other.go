//go:build !linux

package hugepages

// Advise does nothing. Only Linux takes such advice.
func Advise[T any]([]T) {}
