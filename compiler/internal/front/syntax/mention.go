package syntax

import (
	"iter"
	"strings"
)

// MayMention tells whether a text may have a name among its tokens. It is much quicker than lexing.
func MayMention(text, name string) bool {
	for range possibleMentions(text, name) {
		return true
	}
	return false
}

// possibleMentions gives, in order, an offset inside each token that stands for a name, and some other offsets.
func possibleMentions(text, name string) iter.Seq[int] {
	// ListC may be written [C], and a quoted name has escapes.
	written := strings.TrimPrefix(name, "List")
	if at := strings.IndexAny(written, `'\`); at >= 0 {
		written = written[:at]
	}
	if written == "" {
		written = name[:min(1, len(name))]
	}

	return func(yield func(int) bool) {
		for from := 0; from < len(text); {
			distance := strings.Index(text[from:], written)
			if distance < 0 {
				return
			}
			at := from + distance
			end := at + len(written)
			from = at + 1

			// A short name is a part of thousands of longer ones.
			goesOn := end < len(text) && isLetterOrUnderscore(text[end])
			goesBack := at > 0 && isLetterOrUnderscore(text[at-1])
			isPart := written == name && (goesOn || goesBack)
			if !isPart && !yield(at) {
				return
			}
		}
	}
}

func isLetterOrUnderscore(c byte) bool {
	return c == '_' || c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z'
}
