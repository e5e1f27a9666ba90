package action

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// The messages of Bazel's worker protocol, in its JSON form.
type (
	workRequest struct {
		Arguments []string `json:"arguments"`
		Inputs    []input  `json:"inputs"`
		RequestID int      `json:"requestId"`
	}
	input struct {
		Path   string `json:"path"`
		Digest string `json:"digest"`
	}
	workResponse struct {
		ExitCode  int    `json:"exitCode"`
		Output    string `json:"output"`
		RequestID int    `json:"requestId"`
	}
)

// A worker keeps what the compiler has worked out for as long as the digests of the files stay the same.
type worker struct {
	workspace *compiler.Workspace
	// digests has every file that may have been read. An empty digest matches none.
	digests map[string]string
}

// Serve answers Bazel's work requests, one at a time, until the input or the context ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	// A read cannot be interrupted, so it is left behind when the context ends.
	done := make(chan error, 1)
	go func() { done <- serve(ctx, json.NewDecoder(in), json.NewEncoder(out)) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func serve(ctx context.Context, in *json.Decoder, out *json.Encoder) error {
	w := &worker{compiler.NewWorkspace(), map[string]string{}}
	for count := 1; ; count++ {
		var work workRequest
		if err := in.Decode(&work); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("work request %d is not in Bazel's JSON protocol: %w", count, err)
		}
		var log strings.Builder
		response := workResponse{RequestID: work.RequestID}
		if err := w.do(ctx, work, &log); err != nil {
			if response.ExitCode = 1; !errors.Is(err, ErrFailed) {
				fmt.Fprintf(&log, "grafter: %v\n", err)
			}
		}
		response.Output = log.String()
		if err := out.Encode(response); err != nil {
			return err
		}
	}
}

func (w *worker) do(ctx context.Context, work workRequest, log io.Writer) error {
	r, err := parse(work.Arguments)
	if err != nil {
		return err
	}
	digests := map[string]string{}
	for _, source := range r.options.Sources {
		digests[source] = ""
	}
	for _, input := range work.Inputs {
		digests[input.Path] = input.Digest
	}
	w.refresh(digests)
	if err = r.run(ctx, w.workspace.Snapshot(), log); err != nil {
		// A file that could not be read may be readable next time, under the same digest.
		for path := range digests {
			w.digests[path] = ""
		}
	}
	return err
}

// refresh makes the compiler read again the files whose digests are not those that it last saw.
func (w *worker) refresh(digests map[string]string) {
	var changed []string
	for path, digest := range digests {
		if old, isKnown := w.digests[path]; isKnown && (old != digest || digest == "") {
			changed = append(changed, path)
		}
		w.digests[path] = digest
	}
	if changed != nil {
		w.workspace.Changed(changed...)
	}
}
