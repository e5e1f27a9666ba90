package action

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
	"github.com/grafter-gf/grafter/internal/treebank"
)

// treebank fails if any line does, since a treebank with gaps would pass for a whole one.
func (a *action) treebank(ctx context.Context) error {
	g, err := a.snapshot.Grammar(ctx, a.options, a.modules[0])
	if err == nil {
		a.source.Labeller, err = g.Labeller(ctx)
	}
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		return cmp.Or(a.judge(a.reportOf(broken.Diagnostics)), ErrFailed)
	} else if err != nil {
		return err
	}
	if err := a.judge(a.reportOf(a.source.Labeller.Warnings)); err != nil {
		return err
	}
	var out bytes.Buffer
	sink, err := treebank.NewWriter(&out, string(a.formats[0]))
	if err != nil {
		return err
	}
	if err := a.convertFiles(ctx, sink); err != nil {
		return err
	}
	if err := cmp.Or(sink.Close(), os.WriteFile(a.outputs[0], out.Bytes(), 0o666)); err != nil {
		return err
	}
	return a.listUnused(ctx)
}

// convertFiles numbers the sentences as if the files were one.
func (a *action) convertFiles(ctx context.Context, sink treebank.Sink) (failure error) {
	count := 0
	for _, path := range a.trees {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		scanner := lines.NewScanner(bytes.NewReader(data))
		err = a.source.Convert(ctx, lines.Each(scanner), func(s treebank.Sentence, _ bool) error {
			if count++; s.Err != nil {
				failure = ErrFailed
				fmt.Fprintf(a.log, "%s:%d: error: %s\n", path, s.Line, relativePaths().Replace(s.Err.Error()))
			} else if s.IsWordless() {
				fmt.Fprintf(a.log, "%s:%d: the tree has no words in this language, and is left out\n", path, s.Line)
			}
			s.Line = count
			return sink.Add(s)
		})
		if err == nil {
			err = scanner.Err()
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	return failure
}
