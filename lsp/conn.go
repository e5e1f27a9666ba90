package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A conn reads messages one by one, so that edits keep their order. jsonrpc2.Conn would close at the
// first malformed one.
type conn struct {
	stream jsonrpc2.Stream
	tasks  sync.WaitGroup

	mu      sync.Mutex
	running map[jsonrpc2.ID]context.CancelFunc
	waiting map[jsonrpc2.ID]chan error
	calls   int64
}

type duplex struct {
	io.Reader
	io.Writer
}

func (duplex) Close() error { return nil }

func newConn(in io.Reader, out io.Writer) *conn {
	return &conn{stream: jsonrpc2.NewStream(duplex{in, out}), running: map[jsonrpc2.ID]context.CancelFunc{}, waiting: map[jsonrpc2.ID]chan error{}}
}

// next gives the next call or notification. It fails only if the stream does.
func (c *conn) next(ctx context.Context) (jsonrpc2.RequestMessage, error) {
	frames := c.stream.(interface {
		ReadFrame(context.Context) ([]byte, int64, error)
	})
	for {
		frame, _, err := frames.ReadFrame(ctx)
		if err != nil {
			return nil, err
		}
		switch message, err := jsonrpc2.DecodeMessage(append([]byte(nil), frame...)); message := message.(type) {
		case jsonrpc2.RequestMessage:
			return message, nil
		case *jsonrpc2.Response:
			c.mu.Lock()
			if answered := c.waiting[message.ID()]; answered != nil {
				delete(c.waiting, message.ID())
				answered <- message.Err()
			}
			c.mu.Unlock()
		default:
			c.reply(jsonrpc2.ID{}, nil, jsonrpc2.Errorf(jsonrpc2.ParseError, "the message is malformed: %v", err))
		}
	}
}

// send drops what cannot be written, since the end of the input then ends the server.
func (c *conn) send(message jsonrpc2.Message) { _, _ = c.stream.Write(context.Background(), message) }

func encode(value any) jsonrpc2.RawMessage {
	data, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}

func (c *conn) notify(method string, params any) {
	c.send(jsonrpc2.NewNotification(method, encode(params)))
}

func (c *conn) tell(severity protocol.MessageType, text string) {
	c.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: severity, Message: text})
}

// call waits for the client's answer, so it must not be used while a message is being read.
func (c *conn) call(ctx context.Context, method string, params any) error {
	c.mu.Lock()
	c.calls++
	id, answered := jsonrpc2.NewNumberID(c.calls), make(chan error, 1)
	c.waiting[id] = answered
	c.mu.Unlock()
	c.send(jsonrpc2.NewCall(id, method, encode(params)))
	select {
	case err := <-answered:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (c *conn) reply(id jsonrpc2.ID, result jsonrpc2.RawMessage, err error) {
	if _, isCoded := errors.AsType[*jsonrpc2.Error](err); errors.Is(err, context.Canceled) {
		err = protocol.ErrRequestCancelled
	} else if err != nil && !isCoded {
		err = jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
	c.send(jsonrpc2.NewResponse(id, result, err))
}

// answer does the work of a call while later messages are read.
func (c *conn) answer(ctx context.Context, id jsonrpc2.ID, work func(context.Context) (any, error)) {
	ctx, cancel := context.WithCancel(ctx)
	c.mu.Lock()
	c.running[id] = cancel
	c.mu.Unlock()
	c.tasks.Go(func() {
		var result jsonrpc2.RawMessage
		err := guarded(func() error {
			value, err := work(ctx)
			if err == nil {
				result = encode(value)
			}
			return err
		})
		c.cancel(id)
		c.reply(id, result, err)
	})
}

func (c *conn) cancel(id jsonrpc2.ID) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if cancel := c.running[id]; cancel != nil {
		delete(c.running, id)
		cancel()
	}
}

// guarded turns a panic into an error, so that the server lives on.
func guarded(work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = jsonrpc2.NewError(jsonrpc2.InternalError, fmt.Sprintf("internal error: %v\n%s", r, debug.Stack()))
		}
	}()
	return work()
}

func decode[T any](params []byte) (*T, error) {
	value := new(T)
	if err := protocol.Unmarshal(params, value); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	return value, nil
}
