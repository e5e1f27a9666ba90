package main

import "syscall"

// addressSpace gives the limit of ulimit -v in bytes, or 0 or less if there is none.
func addressSpace() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil {
		return 0
	}
	return int64(limit.Cur)
}
