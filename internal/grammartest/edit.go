package grammartest

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

var token = regexp.MustCompile(`"[^"\n]*"|\w+|[^\w\s]+`)

// Edit makes a small random change, of the kind that a writer's text goes through. Most changes
// keep the syntax sound, so that they reach the later stages.
func Edit(random *rand.Rand, text string) string {
	tokens, lines := token.FindAllStringIndex(text, -1), strings.SplitAfter(text, "\n")
	if len(tokens) == 0 {
		return text + "{"
	}
	some := func() []int { return tokens[random.IntN(len(tokens))] }
	at, line := some(), random.IntN(len(lines))
	switch random.IntN(10) {
	case 0:
		return text[:at[0]] + text[at[1]:]
	case 1:
		return text[:at[0]] + "\n  " + text[at[0]:]
	case 2:
		return strings.Join(slices.Delete(lines, line, line+1), "")
	case 3:
		return strings.Join(slices.Insert(lines, random.IntN(len(lines)), lines[line]), "")
	case 4:
		return "-- 𝄞 moved\n" + text
	}
	for range 100 {
		if other := some(); text[other[0]] == text[at[0]] || text[other[0]]|31 == text[at[0]]|31 && text[at[0]] >= 'A' && random.IntN(4) == 0 {
			return text[:at[0]] + text[other[0]:other[1]] + text[at[1]:]
		}
	}
	return text
}
