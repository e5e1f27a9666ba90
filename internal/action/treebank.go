package action

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
	"github.com/grafter-gf/grafter/internal/treebank"
)

// treebank turns files of trees or sentences into one file of dependency trees. It fails if any line does, since a
// treebank with gaps would pass for a whole one.
func (a *action) treebank(ctx context.Context) error {
	labeller, err := a.loadLabeller(ctx)
	if broken, ok := errors.AsType[*compiler.GrammarError](err); ok {
		return a.fail(broken.Diagnostics)
	}
	if err != nil {
		return err
	}
	if err := a.enforce(labeller.Warnings); err != nil {
		return err
	}
	a.conversion.Labeller = labeller

	var out bytes.Buffer
	sink, err := a.newSink(&out)
	if err != nil {
		return err
	}
	if err := a.convertFiles(ctx, sink); err != nil {
		return err
	}
	if err := sink.Close(); err != nil {
		return err
	}
	if err := os.WriteFile(a.outputs[0], out.Bytes(), 0o666); err != nil {
		return err
	}
	return a.listUnused(ctx, a.modules)
}

// newSink gives the writer of the format. Those that are flags of grafter deps are formats here, as each is a file.
func (a *action) newSink(out io.Writer) (treebank.Sink, error) {
	switch a.formats[0] {
	case "json":
		return treebank.NewJSONWriter(out), nil
	case "scores":
		scorer := &treebank.Scorer{Out: out}
		if a.goldFile == "" {
			scorer.WithDetails = a.options.UD2
			return scorer, nil
		}
		gold, err := os.ReadFile(a.goldFile)
		if err != nil {
			return nil, err
		}
		scorer.CompareWith(a.goldFile, bytes.NewReader(gold))
		return scorer, nil
	}
	return treebank.NewWriter(out, string(a.formats[0]))
}

func (a *action) loadLabeller(ctx context.Context) (*compiler.Labeller, error) {
	g, err := a.snapshot.Grammar(ctx, a.options, a.modules[0])
	if err != nil {
		return nil, err
	}
	return g.Labeller(ctx)
}

// convertFiles goes on after a line that fails, so that one run shows them all.
func (a *action) convertFiles(ctx context.Context, sink treebank.Sink) error {
	count := 0
	failed := false
	for _, path := range a.treeFiles {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		err = a.convertLines(ctx, data, func(sentence treebank.Sentence, _ bool) error {
			a.logProblem(path, sentence)
			if sentence.Err != nil {
				failed = true
			}
			// The log has the line in its own file, but the output numbers the sentences as if the files were one.
			count++
			sentence.Line = count
			return sink.Add(sentence)
		})
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	if failed {
		return ErrFailed
	}
	return nil
}

func (a *action) convertLines(ctx context.Context, data []byte, deliver func(treebank.Sentence, bool) error) error {
	scanner := lines.NewScanner(bytes.NewReader(data))
	if err := a.conversion.Convert(ctx, lines.Each(scanner), deliver); err != nil {
		return err
	}
	return scanner.Err()
}

// logProblem says why a line of a file gives no dependency tree, if it gives none.
func (a *action) logProblem(path string, sentence treebank.Sentence) {
	switch {
	case sentence.Err != nil:
		fmt.Fprintf(a.log, "%s:%d: error: %s\n", path, sentence.Line, relativePaths().Replace(sentence.Err.Error()))
	case sentence.IsWordless():
		fmt.Fprintf(a.log, "%s:%d: the tree has no words in this language, and is left out\n", path, sentence.Line)
	}
}
