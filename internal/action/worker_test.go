package action_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/action"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

type response struct {
	ExitCode  int
	Output    string
	RequestID int
}

// startWorker gives a function that sends a request, with the digests of some files, as Bazel does.
func startWorker(t *testing.T) func(args string, digests map[string]string) response {
	in, requests := io.Pipe()
	responses, out := io.Pipe()
	go func() { out.CloseWithError(action.Serve(context.Background(), in, out)) }()
	t.Cleanup(func() { requests.Close() })
	decoder, id := json.NewDecoder(responses), 0
	return func(args string, digests map[string]string) (r response) {
		t.Helper()
		var inputs []map[string]string
		for path, digest := range digests {
			inputs = append(inputs, map[string]string{"path": path, "digest": digest})
		}
		id++
		request := map[string]any{"arguments": strings.Fields(args), "inputs": inputs, "requestId": id, "verbosity": 0}
		if err := errors.Join(json.NewEncoder(requests).Encode(request), decoder.Decode(&r)); err != nil || r.RequestID != id {
			t.Fatalf("request %d: %+v, %v", id, r, err)
		}
		return r
	}
}

func TestWorkerAgreesWithFreshRuns(t *testing.T) {
	t.Chdir(grammartest.Folder(t, workspace))
	send, digests := startWorker(t), map[string]string{"app/A.gf": "a", "app/C.gf": "c", "words/Words.gf": "1", "other/Words.gf": "o"}
	expect := func(args, word string) {
		t.Helper()
		r := send(args, digests)
		got := written(t)
		mustRun(t, args)
		if want := written(t); r.ExitCode != 0 || !slices.Equal(got, want) || !strings.Contains(got[0], word) {
			t.Fatalf("for %s the worker gave %+v and %q, and a fresh run %q", word, r, got, want)
		}
	}
	edit := func(word, digest string) {
		grammartest.Write(t, "words/Words.gf", `resource Words = { param Number = Sg | Pl ; oper owl : Str = "`+word+`" ; }`)
		digests["words/Words.gf"] = digest
	}
	expect(build, "owl")
	expect(build+" -- --keep-case", "Owl")
	expect(strings.Replace(build, "words/", "other/", 1), "eule")
	edit("hibou", "2")
	expect(build, "hibou")

	edit("unseen", "2")
	if send(build, digests); !strings.Contains(grammartest.Read(t, "C.regulus"), "hibou") {
		t.Error("a file was read again although its digest is the same")
	}
	for _, word := range []string{"uggla", "ugle"} {
		edit(word, "") // A file with no digest is always read.
		expect(build, word)
	}

	if r := send(strings.Replace(build, "--source=words/Words.gf", "", 1), digests); r.ExitCode != 1 || !strings.Contains(r.Output, "to deps") {
		t.Errorf("a module of an earlier request was imported: %+v", r)
	}
	edit("gufo", "3")
	if err := os.Remove("words/Words.gf"); err != nil {
		t.Fatal(err)
	}
	if r := send(build, digests); r.ExitCode != 1 || !strings.Contains(r.Output, "cannot be read") {
		t.Errorf("with a file gone: %+v", r)
	}
	if r := send("nonsense", nil); r.ExitCode != 1 || !strings.Contains(r.Output, "starts with build") {
		t.Errorf("with wrong arguments: %+v", r)
	}
	edit("gufo", "3")
	expect(build, "gufo")
}

func TestWorkerEnds(t *testing.T) {
	if err := action.Serve(t.Context(), strings.NewReader("\n"), io.Discard); err != nil {
		t.Errorf("at the end of the input: %v", err)
	}
	for _, input := range []string{"{}\n{", "{}\x0a\x05proto"} {
		if err := action.Serve(t.Context(), strings.NewReader(input), io.Discard); err == nil || !strings.Contains(err.Error(), "work request 2") {
			t.Errorf("on %q: %v", input, err)
		}
	}
	silent, w := io.Pipe()
	defer w.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := action.Serve(ctx, silent, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("when interrupted: %v", err)
	}
}
