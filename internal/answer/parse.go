package answer

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// Parse answers one sentence with at most a number of trees. A blank line is no error.
func Parse(ctx context.Context, g *compiler.Grammar, sentence string, limit int, style Style) Line {
	var trees []string
	all, err := g.Parse(ctx, sentence)
	stopped, isStopped := errors.AsType[*compiler.ParseError](err)
	if err == nil {
		for tree := range all {
			if trees = append(trees, tree); len(trees) == limit {
				break
			}
		}
	} else if isStopped && strings.TrimSpace(sentence) == "" {
		err, isStopped = nil, false
	}
	switch style {
	case Text:
		return Line{[]byte(strings.Join(trees, "\t") + "\n"), err}
	case Lines:
		return Line{[]byte(strings.Join(trees, "\n") + "\n"), err}
	}
	out := appendStrings(append(appendString([]byte(`{"sentence":`), sentence), `,"trees":`...), trees)
	if err != nil {
		out = appendString(append(out, `,"error":`...), err.Error())
	}
	if isStopped {
		out = appendStrings(append(fmt.Appendf(out, `,"position":%d`, stopped.Position), `,"expected":`...), stopped.Expected)
	}
	return Line{append(out, "}\n"...), err}
}
