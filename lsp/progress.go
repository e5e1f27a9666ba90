package lsp

import (
	"context"
	"fmt"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// showProgress tells the client of work that takes long, until stop is called.
func (s *server) showProgress(ctx context.Context) (report func(stage string, done, total int), stop func()) {
	if !s.client.progress {
		return nil, func() {}
	}
	var mu sync.Mutex
	var stage string
	var done, total int
	message := func() *string {
		mu.Lock()
		defer mu.Unlock()
		return new(fmt.Sprintf("%s %d/%d", stage, done, total))
	}
	ctx, stop = context.WithCancel(ctx)
	s.tasks.Go(func() {
		ticker, token := time.NewTicker(500*time.Millisecond), protocol.String(fmt.Sprint("grafter-", time.Now().UnixNano()))
		defer ticker.Stop()
		send := func(value any) {
			s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: protocol.LSPAny(encode(value))})
		}
		for hasBegun := false; ; hasBegun = true {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if hasBegun {
				send(&protocol.WorkDoneProgressReport{Kind: "report", Message: message()})
				continue
			}
			if s.call(ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}) != nil {
				return
			}
			send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Checking", Message: message()})
			defer send(&protocol.WorkDoneProgressEnd{Kind: "end"})
		}
	})
	return func(newStage string, newDone, newTotal int) {
		mu.Lock()
		defer mu.Unlock()
		stage, done, total = newStage, newDone, newTotal
	}, stop
}
