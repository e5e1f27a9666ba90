package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// The test client speaks plain JSON, so that it shares no code with the server's side of the protocol.

// patience only bounds a test that has failed.
const patience = 60 * time.Second

type object = map[string]any

type point struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type extent struct {
	Start point `json:"start"`
	End   point `json:"end"`
}

type place struct {
	URI   string `json:"uri"`
	Range extent `json:"range"`
}

type problem struct {
	Range    extent `json:"range"`
	Severity int    `json:"severity"`
	Code     string `json:"code"`
	Message  string `json:"message"`
	Tags     []int  `json:"tags,omitempty"`
	Related  []struct {
		Location place  `json:"location"`
		Message  string `json:"message"`
	} `json:"relatedInformation,omitempty"`
}

type report struct {
	URI         string
	Version     int
	Diagnostics []problem
}

const modern = `{"window": {"workDoneProgress": true}, "textDocument": {"hover": {"contentFormat": ["markdown"]}, "rename": {"prepareSupport": true},
	"publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
	"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
	"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}}`

type editor struct {
	testing.TB
	folder   string
	raw      io.WriteCloser
	stream   jsonrpc2.Stream
	ended    chan error
	texts    map[string]string
	versions map[string]int
	calls    int64

	mu      sync.Mutex
	arrived chan struct{}
	answers map[jsonrpc2.ID]*jsonrpc2.Response
	reports map[string]report
	notices []string
}

func connect(tb testing.TB, folder string, options Options) *editor {
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	e := &editor{TB: tb, folder: folder, raw: clientOut, stream: jsonrpc2.NewStream(duplex{clientIn, clientOut}), ended: make(chan error, 1), texts: map[string]string{},
		versions: map[string]int{}, arrived: make(chan struct{}, 1), answers: map[jsonrpc2.ID]*jsonrpc2.Response{}, reports: map[string]report{}}
	var running sync.WaitGroup
	running.Go(func() {
		e.ended <- Serve(context.Background(), serverIn, serverOut, options)
		_, _ = serverOut.Close(), serverIn.Close()
	})
	running.Go(func() {
		for message, _, err := e.stream.Read(context.Background()); err == nil; message, _, err = e.stream.Read(context.Background()) {
			e.receive(message)
		}
	})
	tb.Cleanup(func() { _ = clientOut.Close(); running.Wait() })
	return e
}

func start(tb testing.TB, folder, capabilities string, options Options) *editor {
	e := connect(tb, folder, options)
	e.call("initialize", object{"processId": nil, "rootUri": e.uri(""), "capabilities": json.RawMessage(capabilities)}, nil)
	e.notify("initialized", object{})
	return e
}

func (e *editor) receive(message jsonrpc2.Message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch message := message.(type) {
	case *jsonrpc2.Response:
		e.answers[message.ID()] = message
	case *jsonrpc2.Call:
		go e.send(jsonrpc2.NewResponse(message.ID(), jsonrpc2.RawMessage("null"), nil))
	case *jsonrpc2.Notification:
		var r report
		if message.Method() != "textDocument/publishDiagnostics" {
			e.notices = append(e.notices, string(message.Params()))
		} else if json.Unmarshal(message.Params(), &r) == nil {
			e.reports[e.name(r.URI)] = r
		}
	}
	select {
	case e.arrived <- struct{}{}:
	default:
	}
}

// await waits until a condition holds, which is told by giving no complaint.
func (e *editor) await(complaint func() string) {
	e.Helper()
	for deadline := time.After(patience); ; {
		e.mu.Lock()
		text, notices := complaint(), e.notices
		if e.mu.Unlock(); text == "" {
			return
		}
		select {
		case <-e.arrived:
		case <-deadline:
			e.Fatal(text, notices)
		}
	}
}

func unless(holds bool, complaint ...any) string {
	if holds {
		return ""
	}
	return fmt.Sprint(complaint...)
}

func (e *editor) send(message jsonrpc2.Message) { _, _ = e.stream.Write(context.Background(), message) }

func (e *editor) marshal(value any) jsonrpc2.RawMessage {
	data, err := json.Marshal(value)
	if err != nil {
		e.Fatal(err)
	}
	return data
}

func (e *editor) notify(method string, params any) {
	e.send(jsonrpc2.NewNotification(method, e.marshal(params)))
}

func (e *editor) ask(method string, params any) jsonrpc2.ID {
	e.calls++
	e.send(jsonrpc2.NewCall(jsonrpc2.NewNumberID(e.calls), method, e.marshal(params)))
	return jsonrpc2.NewNumberID(e.calls)
}

func (e *editor) answer(id jsonrpc2.ID, result any) error {
	e.Helper()
	var response *jsonrpc2.Response
	e.await(func() string {
		response = e.answers[id]
		delete(e.answers, id)
		return unless(response != nil, "no answer")
	})
	if response.Err() != nil || result == nil {
		return response.Err()
	}
	return json.Unmarshal(response.Result(), result)
}

func (e *editor) call(method string, params, result any) {
	e.Helper()
	if err := e.answer(e.ask(method, params), result); err != nil {
		e.Fatalf("%s: %v", method, err)
	}
}

func (e *editor) path(name string) string { return filepath.Join(e.folder, name) }
func (e *editor) uri(name string) string  { return string(uri.File(e.path(name))) }

func (e *editor) name(u string) string {
	relative, _ := filepath.Rel(e.folder, uri.URI(u).FsPath())
	return filepath.ToSlash(relative)
}

func (e *editor) text(name string) string {
	if text, ok := e.texts[name]; ok {
		return text
	}
	return grammartest.Read(e, e.path(name))
}

func (e *editor) document(name string) object {
	return object{"textDocument": object{"uri": e.uri(name)}}
}

func (e *editor) open(name string) {
	e.texts[name], e.versions[name] = e.text(name), 1
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": e.uri(name), "languageId": "gf", "version": 1, "text": e.texts[name]}})
}

func pointAt(text string, offset int) point {
	return point{strings.Count(text[:offset], "\n"), len(utf16.Encode([]rune(text[strings.LastIndexByte(text[:offset], '\n')+1 : offset])))}
}

func offsetOf(text string, p point) int {
	lines := strings.SplitAfter(text, "\n")
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])))
}

// change sends only the part that differs.
func (e *editor) change(name, text string) {
	before, after, same, tail := []rune(e.texts[name]), []rune(text), 0, 0
	for same < min(len(before), len(after)) && before[same] == after[same] {
		same++
	}
	for same+tail < min(len(before), len(after)) && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	at := func(count int) point { return pointAt(e.texts[name], len(string(before[:count]))) }
	change := object{"range": extent{at(same), at(len(before) - tail)}, "text": string(after[same : len(after)-tail])}
	e.texts[name], e.versions[name] = text, e.versions[name]+1
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": e.uri(name), "version": e.versions[name]}, "contentChanges": []any{change}})
}

func (e *editor) replace(name, old, new string) {
	e.change(name, strings.Replace(e.texts[name], old, new, 1))
}

// at gives the position of the ‸ in a piece of a file, or else of the piece's start.
func (e *editor) at(name, piece string, from int) object {
	e.Helper()
	found := strings.Index(e.text(name)[from:], strings.Replace(piece, "‸", "", 1))
	if found < 0 {
		e.Fatalf("%s has no %s", name, piece)
	}
	params := e.document(name)
	params["position"] = pointAt(e.text(name), from+found+max(0, strings.Index(piece, "‸")))
	return params
}

// expect waits until the diagnostics of a file's present version have some codes.
func (e *editor) expect(name string, codes ...string) (found []problem) {
	e.Helper()
	e.await(func() string {
		r, ok := e.reports[name]
		found = r.Diagnostics
		got := each(found, func(p problem) string { return p.Code })
		return unless(ok && r.Version == e.versions[name] && fmt.Sprint(got) == fmt.Sprint(codes), name, " has ", r)
	})
	return found
}
