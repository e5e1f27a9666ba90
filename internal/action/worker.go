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
	// digests has the digest of every file that may have been read, by its path.
	digests map[string]string
}

// noDigest stands for a file whose content is not known. It matches no digest, and not even itself.
const noDigest = ""

// spareSources is how many bytes of source a worker keeps that its last action did not need. They are enough for
// several languages of the library.
const spareSources = 4 << 20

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
	w := &worker{workspace: compiler.NewWorkspace(), digests: map[string]string{}}
	for count := 1; ; count++ {
		var work workRequest
		err := in.Decode(&work)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("work request %d is not in Bazel's JSON protocol: %w", count, err)
		}
		if err := out.Encode(w.respond(ctx, work)); err != nil {
			return err
		}
	}
}

// respond does one action. Its failure goes into the response, and the worker lives on.
func (w *worker) respond(ctx context.Context, work workRequest) workResponse {
	var log strings.Builder
	response := workResponse{RequestID: work.RequestID}
	if err := w.run(ctx, work, &log); err != nil {
		response.ExitCode = 1
		if !errors.Is(err, ErrFailed) {
			fmt.Fprintf(&log, "grafter: %v\n", err)
		}
	}
	response.Output = log.String()
	return response
}

func (w *worker) run(ctx context.Context, work workRequest, log io.Writer) error {
	r, err := parse(work.Arguments)
	if err != nil {
		return err
	}

	// A source for which Bazel sends no digest is read every time.
	digests := map[string]string{}
	for _, source := range r.options.Sources {
		digests[source] = noDigest
	}
	for _, input := range work.Inputs {
		digests[input.Path] = input.Digest
	}
	w.refresh(digests)

	err = r.run(ctx, w.workspace.Snapshot(), log)
	if err != nil {
		// A file that could not be read may be readable next time, under the same digest.
		for path := range digests {
			w.digests[path] = noDigest
		}
	}
	// An action with no modules says nothing of what the next will need.
	if r.modules != nil {
		w.workspace.Evict(spareSources, r.modules...)
	}
	return err
}

// refresh makes the compiler read again the files whose digests are not those that it last saw.
func (w *worker) refresh(digests map[string]string) {
	var changed []string
	for path, digest := range digests {
		old, isKnown := w.digests[path]
		if isKnown && (old != digest || digest == noDigest) {
			changed = append(changed, path)
		}
		w.digests[path] = digest
	}
	if changed != nil {
		w.workspace.Changed(changed...)
	}
}
