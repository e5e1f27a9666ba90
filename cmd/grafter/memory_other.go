//go:build !linux

package main

func addressSpace() int64 { return 0 }
