package graphs

import "github.com/grafter-gf/grafter/pgf"

// A Column is one sentence of an alignment.
type Column struct {
	// Runs are the groups of neighbouring tokens that come from one node.
	Runs []string
	// Links pair the place of a run with that of one in the next column.
	Links [][2]int
}

// Columns gives what Alignment draws, for a picture of another kind.
func Columns(sentences [][]pgf.Bracket) []Column {
	columns := make([]Column, len(sentences))
	for i, sentence := range sentences {
		runs := runsOf(sentence)
		for _, r := range runs {
			columns[i].Runs = append(columns[i].Runs, r.text)
		}
		if i+1 < len(sentences) {
			columns[i].Links = links(runs, runsOf(sentences[i+1]))
		}
	}
	return columns
}
