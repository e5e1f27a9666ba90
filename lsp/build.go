package lsp

import (
	"context"
	"path/filepath"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
)

// A builder writes the outputs of one save at a time.
type builder struct {
	running sync.WaitGroup
	mu      sync.Mutex
	cancel  map[string]context.CancelFunc // by the project's file
}

// buildOnSave builds from the disk, since the other buffers are not the user's last word.
func (s *server) buildOnSave(path string) {
	p, b := *s.capture().settings.project(filepath.Dir(path)), &s.builder
	if !p.BuildOnSave {
		return
	}
	if p.ForBuild(); !isReallyUnder(p.Output, filepath.Dir(p.File)) {
		s.tell(protocol.MessageTypeError, p.File+": build-on-save does not write to "+p.Output+", which is outside the project; run grafter build")
		return
	}
	if b.cancel == nil {
		b.cancel = map[string]context.CancelFunc{}
	} else if earlier := b.cancel[p.File]; earlier != nil {
		earlier()
	}
	ctx, cancel := context.WithCancel(s.ctx)
	b.cancel[p.File] = cancel
	b.running.Add(1)
	s.tasks.Go(func() {
		defer b.running.Done()
		b.mu.Lock()
		defer b.mu.Unlock()
		snapshot := compiler.NewWorkspace().Snapshot()
		for _, files := range p.Groups() {
			err := guarded(func() error {
				build, err := snapshot.Build(ctx, p.Options, p.Formats, files...)
				if err == nil && build.Failed {
					s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeWarning,
						Message: filepath.Base(files[0]) + " was not built; grafter build shows why"})
				} else if err == nil {
					err = output.Write(p.Output, build.Outputs)
				}
				return err
			})
			if err != nil && ctx.Err() == nil {
				s.tell(protocol.MessageTypeError, err.Error())
			}
		}
	})
}

// isReallyUnder follows symbolic links, so that a stranger's project cannot aim a save at other files.
func isReallyUnder(path, folder string) bool {
	folder, err := filepath.EvalSymlinks(folder)
	for ; err == nil && path != filepath.Dir(path); path = filepath.Dir(path) {
		if existing, err := filepath.EvalSymlinks(path); err == nil {
			return isUnder(existing, folder)
		}
	}
	return false
}
