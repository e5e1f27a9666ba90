package terminal

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// Progress shows one line that tells what a long job is doing. A quick job never shows it.
type Progress struct {
	mu      sync.Mutex
	stage   string
	done    int
	total   int
	stop    chan struct{}
	stopped sync.WaitGroup
}

// StartProgress draws on a terminal at each tick, until Stop.
func StartProgress(w io.Writer, ticks <-chan time.Time) *Progress {
	const clearLine = "\r\x1b[K"
	p, started := &Progress{stop: make(chan struct{})}, time.Now()
	p.stopped.Go(func() {
		for ending := ""; ; ending = clearLine {
			select {
			case now := <-ticks:
				_, _ = fmt.Fprintf(w, "%s%s (%.0f s)", clearLine, p.line(), now.Sub(started).Seconds())
			case <-p.stop:
				_, _ = io.WriteString(w, ending)
				return
			}
		}
	})
	return p
}

func (p *Progress) line() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.stage == "":
		return "reading"
	case p.total < 2:
		return Printable(p.stage)
	}
	return fmt.Sprintf("%s %d/%d", Printable(p.stage), p.done, p.total)
}

// Report suits compiler.Options.Progress.
func (p *Progress) Report(stage string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage, p.done, p.total = stage, done, total
}

// Stop removes the line.
func (p *Progress) Stop() {
	close(p.stop)
	p.stopped.Wait()
}
