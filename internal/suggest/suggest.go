// Package suggest finds the name that a writer probably meant.
package suggest

import (
	"iter"
	"strings"
)

// Hint gives "; did you mean X?" for the candidate nearest to a misspelt name, or "".
func Hint(name string, candidates iter.Seq[string]) string {
	if nearest := Nearest(name, candidates); nearest != "" {
		return "; did you mean " + nearest + "?"
	}
	return ""
}

// Nearest gives the candidate that name is most likely a misspelling of, or "".
// The answer does not depend on the order of the candidates.
func Nearest(name string, candidates iter.Seq[string]) string {
	const longestName = 100
	if len(name) > longestName {
		return ""
	}
	best, least := "", min(1+len(name)/5, 3)
	for candidate := range candidates {
		if gap := len(candidate) - len(name); candidate == name || gap > least || -gap > least {
			continue
		}
		d := distance(strings.ToLower(name), strings.ToLower(candidate))
		if d < len(name) && (d < least || d == least && (best == "" || candidate < best)) {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps that turn a into b.
func distance(a, b string) int {
	width := len(b) + 1
	cells := make([]int, 3*width)
	older, above, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := above[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
