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

// A client stands in for Bazel, with a worker that runs in the workspace.
type client struct {
	t         *testing.T
	requests  *json.Encoder
	responses *json.Decoder
	lastID    int
	digests   map[string]string // sent with each request
}

func startWorker(t *testing.T) *client {
	t.Chdir(grammartest.Folder(t, workspace))
	in, requests := io.Pipe()
	responses, out := io.Pipe()
	go func() { out.CloseWithError(action.Serve(context.Background(), in, out)) }()
	t.Cleanup(func() { requests.Close() })
	return &client{
		t:         t,
		requests:  json.NewEncoder(requests),
		responses: json.NewDecoder(responses),
		digests:   map[string]string{"app/A.gf": "a", "app/C.gf": "c", "words/Words.gf": "1", "other/Words.gf": "o"},
	}
}

func (c *client) send(args string) response {
	c.t.Helper()
	var inputs []map[string]string
	for path, digest := range c.digests {
		inputs = append(inputs, map[string]string{"path": path, "digest": digest})
	}
	c.lastID++
	request := map[string]any{
		"arguments": strings.Fields(args),
		"inputs":    inputs,
		"requestId": c.lastID,
		"verbosity": 0, // Bazel sends fields that the worker does not know.
	}
	if err := c.requests.Encode(request); err != nil {
		c.t.Fatal(err)
	}
	var r response
	if err := c.responses.Decode(&r); err != nil || r.RequestID != c.lastID {
		c.t.Fatalf("request %d: %+v, %v", c.lastID, r, err)
	}
	return r
}

// expectWord checks that the worker writes what a fresh run does, and that the grammar has a word.
func (c *client) expectWord(args, word string) {
	c.t.Helper()
	r := c.send(args)
	got := written(c.t)
	mustRun(c.t, args)
	want := written(c.t)
	if r.ExitCode != 0 || !slices.Equal(got, want) || !strings.Contains(got[0], word) {
		c.t.Fatalf("for %s the worker gave %+v and %q, and a fresh run %q", word, r, got, want)
	}
}

func (c *client) expectFailure(args, message string) {
	c.t.Helper()
	r := c.send(args)
	if r.ExitCode != 1 || !strings.Contains(r.Output, message) {
		c.t.Errorf("got %+v, want a failure with %q", r, message)
	}
}

// setWord changes the one word of the grammar, and the digest of its file.
func (c *client) setWord(word, digest string) {
	text := `resource Words = { param Number = Sg | Pl ; oper owl : Str = "` + word + `" ; }`
	grammartest.Write(c.t, "words/Words.gf", text)
	c.digests["words/Words.gf"] = digest
}

func TestWorkerAgreesWithFreshRuns(t *testing.T) {
	c := startWorker(t)
	c.expectWord(build, "owl")
	c.expectWord(build+" -- --keep-case", "Owl")
	c.expectWord(strings.Replace(build, "words/", "other/", 1), "eule")
	c.setWord("hibou", "2")
	c.expectWord(build, "hibou")

	c.setWord("unseen", "2")
	c.send(build)
	if !strings.Contains(grammartest.Read(t, "C.regulus"), "hibou") {
		t.Error("a file was read again although its digest is the same")
	}

	// A file with no digest is always read.
	for _, word := range []string{"uggla", "ugle"} {
		c.setWord(word, "")
		c.expectWord(build, word)
	}

	// A module of an earlier request cannot be imported by one that does not declare it.
	c.expectFailure(strings.Replace(build, "--source=words/Words.gf", "", 1), "to deps")

	// The worker outlives failures, and reads again a file that was missing, although its digest is the same.
	c.setWord("gufo", "3")
	if err := os.Remove("words/Words.gf"); err != nil {
		t.Fatal(err)
	}
	c.expectFailure(build, "cannot be read")
	c.expectFailure("nonsense", "starts with build")
	c.setWord("gufo", "3")
	c.expectWord(build, "gufo")
}

func TestWorkerForgetsLargeModulesOfEarlierActions(t *testing.T) {
	c := startWorker(t)
	comment := "\n-- " + strings.Repeat("x", 5<<20)
	grammartest.Write(t, "words/Words.gf", grammartest.Read(t, "words/Words.gf")+comment)
	c.expectWord(build, "owl")
	grammartest.Write(t, "other/C.gf", grammartest.Read(t, "app/C.gf"))
	c.expectWord(strings.NewReplacer("app/C", "other/C", "words/", "other/").Replace(build), "eule")

	// The digest is the same, so only a worker that has forgotten the file sees this.
	c.setWord("hibou", "1")
	c.expectWord(build, "hibou")
}

func TestWorkerEnds(t *testing.T) {
	if err := action.Serve(t.Context(), strings.NewReader("\n"), io.Discard); err != nil {
		t.Errorf("at the end of the input: %v", err)
	}
	for _, input := range []string{"{}\n{", "{}\x0a\x05proto"} {
		err := action.Serve(t.Context(), strings.NewReader(input), io.Discard)
		if err == nil || !strings.Contains(err.Error(), "work request 2") {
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
