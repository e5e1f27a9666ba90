package lsp

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// progressInterval is the time between reports. Work that ends sooner is never shown.
const progressInterval = 500 * time.Millisecond

// A progress is how far some work has come. It is safe for concurrent use.
type progress struct {
	mu          sync.Mutex
	part        string // of the work, if it has several
	stage       string
	done, total int
}

// set is called after every step of the compiler, so it only takes note.
func (p *progress) set(stage string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage = stage
	p.done = done
	p.total = total
}

func (p *progress) setPart(part string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.part = part
	p.stage = ""
}

// message gives nil if there is nothing to say yet.
func (p *progress) message() *string {
	p.mu.Lock()
	defer p.mu.Unlock()
	var parts []string
	if p.part != "" {
		parts = append(parts, p.part)
	}
	if p.stage != "" {
		parts = append(parts, fmt.Sprintf("%s %d/%d", p.stage, p.done, p.total))
	}
	if parts == nil {
		return nil
	}
	return new(strings.Join(parts, ", "))
}

// showProgress tells the client of work that takes long, if it can show that, until stop is called.
func (s *server) showProgress(ctx context.Context, title string) (p *progress, stop func()) {
	p = &progress{}
	ctx, stop = context.WithCancel(ctx)
	if s.client.progress {
		s.tasks.Go(func() { s.sendProgress(ctx, title, p) })
	}
	return p, stop
}

// sendProgress reports at each interval, until the context ends.
func (s *server) sendProgress(ctx context.Context, title string, p *progress) {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	if !awaitTick(ctx, ticker) {
		return
	}

	// The client must accept a token before anything is sent under it.
	token := protocol.String(fmt.Sprint("grafter-", s.lastToken.Add(1)))
	params := &protocol.WorkDoneProgressCreateParams{Token: token}
	if err := s.call(ctx, protocol.MethodWindowWorkDoneProgressCreate, params); err != nil {
		return
	}
	send := func(value any) {
		s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: protocol.LSPAny(encode(value))})
	}
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Message: p.message()})
	for awaitTick(ctx, ticker) {
		send(&protocol.WorkDoneProgressReport{Kind: "report", Message: p.message()})
	}
	send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

// awaitTick waits for the next tick, and gives false if the context ends first.
func awaitTick(ctx context.Context, ticker *time.Ticker) bool {
	select {
	case <-ctx.Done():
		return false
	case <-ticker.C:
		return true
	}
}
