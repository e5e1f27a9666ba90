package dependency

import "context"

// A citationKey names a field of a lexical entry.
type citationKey struct{ function, field string }

// lemmaOf gives the word in the citation form of a lexical entry that a piece is a form of, or "".
func (c *Converter) lemmaOf(ctx context.Context, p *piece) string {
	return lemmaAmong(c.citationOf(ctx, p), p)
}

// lemmaAmong gives the word of a citation form that a piece is a form of, or "".
func lemmaAmong(words []string, p *piece) string {
	if len(words) == 1 && p.isContent {
		return words[0]
	}

	// Among several words, as in "ice cream", it is the one that starts most like the piece. One byte is too little.
	best := ""
	longest := 1
	for _, word := range words {
		shared := commonPrefixLength(word, p.Plain)
		if shared > longest {
			best = word
			longest = shared
		}
	}
	return best
}

// citationOf gives the words of the first form in the entry and the field that a piece comes from.
func (c *Converter) citationOf(ctx context.Context, p *piece) []string {
	key := citationKey{function: p.Node.Head, field: p.Field}
	if known, ok := c.citations.Load(key); ok {
		return known.([]string)
	}
	// A fault in a form that the sentence does not use costs only the lemma.
	words, _ := c.Linearizer.Citation(ctx, p.Node, p.Field)
	if ctx.Err() == nil {
		c.citations.Store(key, words)
	}
	return words
}

func commonPrefixLength(a, b string) int {
	size := 0
	for size < len(a) && size < len(b) && a[size] == b[size] {
		size++
	}
	return size
}
