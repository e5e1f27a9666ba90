package action

import (
	"context"
	"fmt"
	"os"

	"github.com/grafter-gf/grafter/internal/expect"
)

// runCases runs the files of grafter test. The modules are the languages of a file that names none.
func (a *action) runCases(ctx context.Context) error {
	if a.cases == nil {
		return nil
	}
	var results []expect.Result
	runner := &expect.Runner{Snapshot: a.snapshot, Options: a.options, Grammars: a.modules}
	for _, path := range a.cases {
		file, err := expect.Read(path)
		if err != nil {
			return err
		}
		more, err := runner.Run(ctx, file)
		if results = append(results, more...); err != nil {
			return err
		}
	}
	for i := range results {
		results[i].Message = relativePaths().Replace(results[i].Message)
	}
	fmt.Fprint(a.log, expect.Text(results))
	if a.junit != "" {
		data, err := expect.JUnit(results)
		if err == nil {
			err = os.WriteFile(a.junit, data, 0o666)
		}
		if err != nil {
			return err
		}
	}
	if expect.Failures(results) > 0 {
		return ErrFailed
	}
	return nil
}
