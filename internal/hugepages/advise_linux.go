package hugepages

import (
	"syscall"
	"unsafe"
)

// Advise asks the kernel for huge pages behind a large list that has just been made.
func Advise[T any](list []T) {
	var element T
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(element)))
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // A kernel that has none is only slower.
}
