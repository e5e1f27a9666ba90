package main

import "syscall"

// addressSpace gives the limit of ulimit -v in bytes, or 0 or less if there is none.
func addressSpace() int64 {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil {
		return 0
	}
	return int64(limit.Cur) // Unlimited has every bit set, which becomes -1.
}
