package main

import (
	"slices"
	"testing"
)

func TestAnExecutableCalledGFTakesItsCommandLine(t *testing.T) {
	tests := map[string][]string{
		"gf":          {"gf", "-make"},
		"bin/gf":      {"gf", "-make"},
		"GF.EXE":      {"gf", "-make"},
		"gf/grafter":  {"-make"},
		"grafter.exe": {"-make"},

		"a.gf-test":     {"action", "--test", "a.gf-test", "-make"},
		"a.gf-test.exe": {"action", "--test", "a.gf-test.exe", "-make"},
	}
	for program, want := range tests {
		if got := commandLine(program, []string{"-make"}); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", program, got, want)
		}
	}
}
