// Package lsp serves the Language Server Protocol. It knows the protocol, and asks package ide and
// package compiler about grammars.
//
// # Vocabulary
//
// The main loop reads the client's messages in order. A notification changes the server. A request
// captures a state, which is all that it may see and never changes, and is then answered in a task of its own.
//
// A document is one version of a file that is open in the editor. It is edited once it has been changed or saved, or
// if it was opened with another text than its file's. The index lists the user's grammar files on disk, and their
// label, test and probability files. The users of a file are those that import it, directly or not, and its tops are
// the users that no other imports. A few of those are near, and the rest are far.
//
// The diagnoser works in rounds. A round checks the roots, which are the files that `grafter check`
// would be given, and publishes the diagnostics that have changed. An edit cancels the round, and starts the next.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/watcher"
)

// Options are laid over the settings of every project.
type Options struct {
	// Paths are searched before the project's.
	Paths []string
	// RGL, if set, takes the place of the project's library.
	RGL string
}

// A phase is how far a connection has come in the protocol's life cycle.
type phase int

const (
	starting phase = iota // until the request "initialize"
	serving
	shutDown // after the request "shutdown"
)

// A server answers one client.
type server struct {
	*conn
	ctx       context.Context // ends when Serve returns
	options   Options
	phase     phase
	client    client
	watcher   *watcher.Watcher
	wake      chan struct{} // tells the diagnoser that a round is due
	published *publications
	builder   builder
	limits    limits
	answered  chan struct{} // tells the diagnoser that a request has ended, and may have read many files
	lastToken atomic.Int64  // the number of the newest report of progress
	hasTold   atomic.Bool   // see tellOnceThenLog

	// mu guards the rest. A state shares the documents, the folders and the index, so they are replaced and
	// never changed. Only the main loop replaces those three, and it may read them without the lock.
	mu        sync.Mutex
	workspace *compiler.Workspace
	documents map[string]*document // by their paths
	folders   []string             // that the editor was opened in
	index     *index
	imports   *importGraph
	settings  *settings

	changed     []string           // the paths that have changed since the last round began
	lastEdited  string             // the document that the next round checks first
	lastSerial  int                // that of the newest document
	isBusy      bool               // a round is due or running
	cancelRound context.CancelFunc // stops the round that is running
}

// Serve answers one client until it says to exit, the input ends or the context does.
// The error is nil if the client asked for a shutdown first.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	return newServer(newConn(in, out), options, defaultLimits).serve(ctx)
}

func (s *server) serve(ctx context.Context) error {
	var stop context.CancelFunc
	s.ctx, stop = context.WithCancel(ctx)
	// The tasks use the watcher, so they are stopped and awaited before it is closed.
	defer s.watcher.Close()
	defer s.tasks.Wait()
	defer stop()

	err := s.mainLoop()
	if s.phase == shutDown {
		return nil
	}
	return err
}

func newServer(c *conn, options Options, limits limits) *server {
	return &server{
		conn:        c,
		options:     options,
		watcher:     watcher.New(watcher.Options{Notice: c.showWarning}),
		wake:        make(chan struct{}, 1),
		published:   newPublications(),
		workspace:   compiler.NewWorkspace(),
		documents:   map[string]*document{},
		index:       &index{},
		imports:     newImportGraph(&index{}, nil),
		limits:      limits,
		answered:    make(chan struct{}, 1),
		settings:    newSettings(options, c.showError),
		cancelRound: func() {},
	}
}

// mainLoop takes in messages and changes on disk one at a time. It gives the reason why it stopped.
func (s *server) mainLoop() error {
	messages := make(chan jsonrpc2.RequestMessage)
	failure := make(chan error, 1)
	// A read cannot be interrupted, so nothing waits for this goroutine.
	go func() { failure <- s.readInto(s.ctx, messages) }()

	for {
		select {
		case paths := <-s.watcher.Changes():
			s.changedOnDisk(paths...)
		case message := <-messages:
			if message.Method() == protocol.MethodExit {
				return errors.New("the client exited with no shutdown")
			}
			s.handle(message)
		case err := <-failure:
			return fmt.Errorf("cannot read from the client: %w", err)
		case <-s.ctx.Done():
			return s.ctx.Err()
		}
	}
}

// handle takes in one message. Whatever goes wrong, the client is told and the server lives on.
func (s *server) handle(message jsonrpc2.RequestMessage) {
	if call, ok := message.(*jsonrpc2.Call); ok {
		if err := guarded(func() error { return s.request(call) }); err != nil {
			s.reply(call.ID(), nil, err)
		}
		return
	}

	// The protocol lets a server drop a notification that is unknown, or that comes too early or too late.
	handler := notifications[message.Method()]
	if handler == nil || s.phase != serving {
		return
	}
	if err := guarded(func() error { return handler(s, message.Params()) }); err != nil {
		s.showError(fmt.Sprintf("%s: %v", message.Method(), err))
	}
}

// request answers a call of the life cycle at once, and starts the work on any other. If it gives an
// error, it has sent no reply.
func (s *server) request(call *jsonrpc2.Call) error {
	method := call.Method()
	switch {
	case s.phase == starting && method == protocol.MethodInitialize:
		params, err := decode[protocol.InitializeParams](call.Params())
		if err != nil {
			return err
		}
		s.reply(call.ID(), encode(s.initialize(params)), nil)
		return nil
	case s.phase == starting:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case s.phase == shutDown || method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the request comes too late")
	case method == protocol.MethodShutdown:
		// The editor may end the process once it has the reply, so the last save is built first.
		s.phase = shutDown
		s.builder.running.Wait()
		s.reply(call.ID(), encode(nil), nil)
		return nil
	}

	handler := requests[method]
	if handler == nil {
		return jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %s", method)
	}
	if slices.Contains(projectWide, method) {
		s.changedOnDisk()
	}
	// The state is captured before the next message is read, so the answer is about the text that was asked about.
	st := s.capture()
	s.answer(s.ctx, call.ID(), func(ctx context.Context) (any, error) {
		defer signal(s.answered)
		progress, stop := s.showProgress(ctx, titleOf(method))
		defer stop()
		st.reportTo(progress)
		return handler(ctx, st, call.Params())
	})
	return nil
}

// signal wakes the reader of a channel that has room for one signal. One that is pending already serves for both.
func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}

// tellOnceThenLog shows the first of a kind of message to the user, who would tire of the others.
func (s *server) tellOnceThenLog(text string) {
	if s.hasTold.CompareAndSwap(false, true) {
		s.show(protocol.MessageTypeInfo, text)
		return
	}
	s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeInfo, Message: text})
}
