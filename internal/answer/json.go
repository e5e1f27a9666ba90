package answer

import (
	"fmt"
	"strings"
)

// The JSON is written by hand to keep the cells of a table in the grammar's order.

func comma(out []byte) []byte {
	if last := out[len(out)-1]; last == '{' || last == '[' {
		return out
	}
	return append(out, ',')
}

func appendStrings(out []byte, texts []string) []byte {
	out = append(out, '[')
	for _, text := range texts {
		out = appendString(comma(out), text)
	}
	return append(out, ']')
}

func appendString(out []byte, text string) []byte {
	out = append(out, '"')
	for _, c := range []byte(strings.ToValidUTF8(text, "\uFFFD")) {
		switch {
		case c == '"' || c == '\\':
			out = append(out, '\\', c)
		case c < ' ':
			out = fmt.Appendf(out, `\u%04x`, c)
		default:
			out = append(out, c)
		}
	}
	return append(out, '"')
}
