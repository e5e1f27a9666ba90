package main

import "testing"

func TestGrowthFor(t *testing.T) {
	const megabyte = 1 << 20
	for _, c := range []struct {
		name          string
		live, garbage uint64
		want          int
	}{
		{"a small grammar", 20, 50, usualGrowth},
		{"a heap that is nearly large", 152, 100, 44},
		{"a large lexicon", 952, 800, 31},
		{"a large heap with much garbage", 952, 20_000, usualGrowth},
	} {
		if got := growthFor(c.live*megabyte, c.garbage*megabyte, 48*megabyte); got != c.want {
			t.Errorf("%s: got %d%%, want %d%%", c.name, got, c.want)
		}
	}
}
