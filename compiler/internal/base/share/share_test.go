package share

import (
	"slices"
	"testing"
)

func TestOf(t *testing.T) {
	for _, c := range []struct {
		first, second []string
		isShared      bool
	}{
		{[]string{"a", "b"}, []string{"a", "b"}, true},
		{[]string{"a", "b"}, []string{"b", "a"}, false},
		{[]string{"a", "b"}, []string{"a"}, false},
	} {
		var lists Lists[string]
		first, second := lists.Of(c.first), lists.Of(c.second)
		if !slices.Equal(first, c.first) || !slices.Equal(second, c.second) {
			t.Errorf("%q and %q became %q and %q", c.first, c.second, first, second)
		}
		if isShared := &first[0] == &second[0]; isShared != c.isShared {
			t.Errorf("%q and %q: shared is %v, want %v", c.first, c.second, isShared, c.isShared)
		}
	}
}

func TestOfKeepsNothingOfTheCaller(t *testing.T) {
	var lists Lists[int]
	buffer := []int{1, 2}
	shared := lists.Of(buffer)
	buffer[0] = 3
	if shared[0] != 1 {
		t.Errorf("the shared list has changed to %v", shared)
	}
	if empty := lists.Of(buffer[:0]); empty != nil {
		t.Errorf("an empty list gave %#v, want nil", empty)
	}
}
