package cfg

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTuplesAreNumberedAsTheyAreMet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var table tupleTable
	numbers := map[string]int32{}
	for range 50_000 {
		tuple := make([]int32, random.IntN(8))
		for i := range tuple {
			tuple[i] = random.Int32N(7)
		}
		want, isKnown := numbers[fmt.Sprint(tuple)]
		if !isKnown {
			want = int32(len(numbers))
			numbers[fmt.Sprint(tuple)] = want
		}
		got, isNew := table.number(tuple)
		if got != want || isNew == isKnown || !slices.Equal(table.tuple(got), tuple) {
			t.Fatalf("%v: got %d, new: %v; want %d", tuple, got, isNew, want)
		}
	}
}
