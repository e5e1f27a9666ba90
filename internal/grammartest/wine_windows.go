//go:build wine

package grammartest

import _ "unsafe" // for go:linkname

// Wine 8 lacks the call with which os.RemoveAll deletes a file, so no test could remove its folder. This switch, which
// Go has for its own tests, chooses the older call. To reach it takes -ldflags=-checklinkname=0.
//
//go:linkname deletesInTheOlderWay internal/syscall/windows.TestDeleteatFallback
var deletesInTheOlderWay bool

func init() {
	deletesInTheOlderWay = true
	IsWine = true
}
