package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
)

// The test client speaks plain JSON, so that it shares no code with the server's side of the protocol.

// timeout only bounds a test that has failed.
const timeout = 60 * time.Second

type object = map[string]any

// A point is a position of the protocol, an extent is a range, and a place is a location.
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

// A problem is a diagnostic. Like some editors, this client keeps no data field.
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

// A report is the diagnostics of one version of a file.
type report struct {
	URI         string
	Version     int
	Diagnostics []problem
}

// modern has the capabilities of a client that can do all that the server offers.
const modern = `{
	"window": {"workDoneProgress": true},
	"textDocument": {
		"hover": {"contentFormat": ["markdown"]},
		"rename": {"prepareSupport": true},
		"publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
		"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
		"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
	}
}`

// An editor is a client with a server of its own. It names files by their paths from its folder.
type editor struct {
	testing.TB
	server   *server // only for awaitIdle
	folder   string
	raw      io.WriteCloser // the server's input, for what is no message
	stream   jsonrpc2.Stream
	ended    chan error // gets the result of Serve
	texts    map[string]string
	versions map[string]int
	calls    int64

	// mu guards what has come from the server.
	mu      sync.Mutex
	arrived chan struct{}
	answers map[jsonrpc2.ID]*jsonrpc2.Response
	reports map[string]report // the latest for each file
	history []report          // all, in order
	notices []string          // the parameters of every other notification
}

func newEditor(tb testing.TB, folder string, in io.Reader, out io.WriteCloser) *editor {
	return &editor{
		TB:       tb,
		folder:   folder,
		raw:      out,
		stream:   jsonrpc2.NewStream(duplex{Reader: in, Writer: out}),
		ended:    make(chan error, 1),
		texts:    map[string]string{},
		versions: map[string]int{},
		arrived:  make(chan struct{}, 1),
		answers:  map[jsonrpc2.ID]*jsonrpc2.Response{},
		reports:  map[string]report{},
	}
}

// connect starts a server, and sends it nothing.
func connect(tb testing.TB, folder string, options Options) *editor {
	return connectWith(tb, folder, options, defaultLimits)
}

func connectWith(tb testing.TB, folder string, options Options, limits limits) *editor {
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	e := newEditor(tb, folder, clientIn, clientOut)
	e.server = newServer(newConn(serverIn, serverOut), options, limits)
	var running sync.WaitGroup
	running.Go(func() {
		e.ended <- e.server.serve(context.Background())
		_ = serverOut.Close()
		_ = serverIn.Close()
	})
	running.Go(e.receiveAll)
	tb.Cleanup(func() {
		_ = clientOut.Close()
		running.Wait()
	})
	return e
}

// start starts a server, and initializes it.
func start(tb testing.TB, folder, capabilities string, options Options) *editor {
	return startWith(tb, folder, capabilities, options, defaultLimits)
}

func startWith(tb testing.TB, folder, capabilities string, options Options, limits limits) *editor {
	e := connectWith(tb, folder, options, limits)
	e.initialize(capabilities)
	return e
}

func (e *editor) initialize(capabilities string) {
	params := object{"processId": nil, "rootUri": e.uri(""), "capabilities": json.RawMessage(capabilities)}
	e.call("initialize", params, nil)
	e.notify("initialized", object{})
}

func (e *editor) receiveAll() {
	for {
		message, _, err := e.stream.Read(context.Background())
		if err != nil {
			return
		}
		e.receive(message)
	}
}

func (e *editor) receive(message jsonrpc2.Message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch message := message.(type) {
	case *jsonrpc2.Response:
		e.answers[message.ID()] = message
	case *jsonrpc2.Call:
		// A pipe has no buffer, so writing from here could wait for a server that waits for us.
		go e.send(jsonrpc2.NewResponse(message.ID(), jsonrpc2.RawMessage("null"), nil))
	case *jsonrpc2.Notification:
		if message.Method() != "textDocument/publishDiagnostics" {
			e.notices = append(e.notices, string(message.Params()))
			break
		}
		var r report
		if err := json.Unmarshal(message.Params(), &r); err == nil {
			e.reports[e.name(r.URI)] = r
			e.history = append(e.history, r)
		}
	}
	select {
	case e.arrived <- struct{}{}:
	default:
	}
}

// await waits until a condition holds, which is told by giving no complaint. It is tested under the lock.
func (e *editor) await(complain func() string) {
	e.Helper()
	deadline := time.After(timeout)
	for {
		e.mu.Lock()
		complaint := complain()
		notices := e.notices
		e.mu.Unlock()
		if complaint == "" {
			return
		}
		select {
		case <-e.arrived:
		case <-deadline:
			e.Fatal(complaint, notices)
		}
	}
}

// awaitIdle waits until the server has published all that follows from what it has been sent. The protocol has no word
// for that, so this looks inside.
func (e *editor) awaitIdle() {
	e.Helper()
	// The server reads and writes in order, so an answer comes after all that was sent either way before it.
	exchange := func() { _ = e.try("no/such", nil, nil) }
	isBusy := func() bool {
		e.server.mu.Lock()
		defer e.server.mu.Unlock()
		return e.server.isBusy
	}
	exchange()
	for began := time.Now(); isBusy(); time.Sleep(time.Millisecond) {
		if time.Since(began) > timeout {
			e.Fatal("the server is still at work")
		}
	}
	exchange()
}

// unless gives the complaint for await if a condition does not hold.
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

// ask sends a request, and does not wait.
func (e *editor) ask(method string, params any) jsonrpc2.ID {
	e.calls++
	id := jsonrpc2.NewNumberID(e.calls)
	e.send(jsonrpc2.NewCall(id, method, e.marshal(params)))
	return id
}

// answer waits for the response to a request, and decodes it unless the result is nil.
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

// try makes a request that may fail.
func (e *editor) try(method string, params, result any) error {
	e.Helper()
	return e.answer(e.ask(method, params), result)
}

// call makes a request that must not fail.
func (e *editor) call(method string, params, result any) {
	e.Helper()
	if err := e.try(method, params, result); err != nil {
		e.Fatalf("%s: %v", method, err)
	}
}

// expect waits until the diagnostics of a file's present version have some codes.
func (e *editor) expect(name string, codes ...string) (found []problem) {
	e.Helper()
	e.await(func() string {
		r, ok := e.reports[name]
		found = r.Diagnostics
		got := each(found, func(p problem) string { return p.Code })
		return unless(ok && r.Version == e.versions[name] && slices.Equal(got, codes), name, " has ", r)
	})
	return found
}

// expectNotice waits for a notification that has some text.
func (e *editor) expectNotice(text string) {
	e.Helper()
	e.await(func() string {
		return unless(strings.Contains(strings.Join(e.notices, ""), text), "no notice of ", text)
	})
}

// expectCode checks that a request has failed with a code of the protocol.
func (e *editor) expectCode(err error, code jsonrpc2.Code) {
	e.Helper()
	if coded, ok := errors.AsType[*jsonrpc2.Error](err); !ok || coded.Code != code {
		e.Fatalf("want the code %d, got %v", code, err)
	}
}
