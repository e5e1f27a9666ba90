package hugepages_test

import (
	"slices"
	"testing"

	"github.com/grafter-gf/grafter/internal/hugepages"
)

// Other advice of the same call would discard the memory.
func TestAdviseKeepsTheContent(t *testing.T) {
	for _, length := range []int{0, 1, 1 << 20} {
		list := slices.Repeat([]int64{7}, length)
		hugepages.Advise(list)
		if at := slices.IndexFunc(list, func(n int64) bool { return n != 7 }); at >= 0 {
			t.Errorf("of %d elements, number %d became %d", length, at, list[at])
		}
	}
}
