// Package browsertest drives headless Chromium for the tests of the page.
//
// It speaks the DevTools protocol over a pair of pipes, which needs no port and no library. A test waits for
// conditions, and never for a time.
package browsertest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
)

// A Browser belongs to one goroutine.
type Browser struct {
	commands *os.File
	replies  *os.File
	reader   *bufio.Reader
	lastID   int
	// events has those that have come so far, by the session of their tab.
	events map[string][]message
}

// A message is a reply if it has an ID, and else an event.
type message struct {
	ID        int
	SessionID string
	Method    string
	Params    json.RawMessage
	Result    json.RawMessage
	Error     *struct{ Message string }
}

type object = map[string]any

// Start runs a browser until the test ends.
func Start(tb testing.TB) *Browser {
	tb.Helper()
	if runtime.GOOS == "windows" {
		tb.Skip("a program cannot be given more pipes on Windows")
	}
	grammartest.Need(tb, "chromium")
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}

	// The browser's helpers may write here for a moment after it has ended, which would fail a test's own folder.
	profile, err := os.MkdirTemp("", "grafter-chromium-")
	must(err)
	theirInput, commands, err := os.Pipe()
	must(err)
	replies, theirOutput, err := os.Pipe()
	must(err)

	flags := append(grammartest.ChromiumFlags(profile), "--remote-debugging-pipe", "--hide-scrollbars")
	process := exec.Command("chromium", flags...)
	process.Env = grammartest.Environment(profile)
	process.ExtraFiles = []*os.File{theirInput, theirOutput}
	must(process.Start())
	theirInput.Close()
	theirOutput.Close()

	tb.Cleanup(func() {
		// It ends by itself when its pipes close.
		commands.Close()
		replies.Close()
		overdue := time.AfterFunc(servetest.Patience, func() { _ = process.Process.Kill() })
		_ = process.Wait() // How it ends says nothing of the page.
		overdue.Stop()
		os.RemoveAll(profile)
	})
	reader := bufio.NewReader(replies)
	return &Browser{commands: commands, replies: replies, reader: reader, events: map[string][]message{}}
}

// call sends a command, and reads up to its reply. Each message ends with a zero byte.
func (b *Browser) call(session, method string, parameters object, result any) error {
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": parameters}
	if session != "" {
		command["sessionId"] = session
	}
	data, err := json.Marshal(command)
	if err != nil {
		return err
	}
	if _, err := b.commands.Write(append(data, 0)); err != nil {
		return err
	}

	for {
		m, err := b.read()
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", method, err)
		case m.ID != b.lastID:
			b.events[m.SessionID] = append(b.events[m.SessionID], m)
		case m.Error != nil:
			return fmt.Errorf("%s: %s", method, m.Error.Message)
		case result == nil:
			return nil
		default:
			return json.Unmarshal(m.Result, result)
		}
	}
}

func (b *Browser) read() (message, error) {
	if err := b.replies.SetReadDeadline(time.Now().Add(servetest.Patience)); err != nil {
		return message{}, err
	}
	data, err := b.reader.ReadBytes(0)
	if err != nil {
		return message{}, err
	}
	var m message
	err = json.Unmarshal(data[:len(data)-1], &m)
	return m, err
}
