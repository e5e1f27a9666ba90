package lsp

import (
	"context"
	"path/filepath"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/ospath"
	"github.com/grafter-gf/grafter/internal/output"
	"github.com/grafter-gf/grafter/internal/project"
)

// A builder writes the outputs of one save at a time.
type builder struct {
	running sync.WaitGroup // the builds that a shutdown waits for
	mu      sync.Mutex     // held by the build that is at work

	// cancelLatest stops the latest build of each project, by the project's file. Only the main loop uses it.
	cancelLatest map[string]context.CancelFunc
}

// supersede gives the context for a new build of a project, and cancels the one before, whose outputs would be old.
func (b *builder) supersede(ctx context.Context, projectFile string) context.Context {
	if b.cancelLatest == nil {
		b.cancelLatest = map[string]context.CancelFunc{}
	}
	if cancelEarlier, ok := b.cancelLatest[projectFile]; ok {
		cancelEarlier()
	}
	ctx, cancel := context.WithCancel(ctx)
	b.cancelLatest[projectFile] = cancel
	return ctx
}

// buildOnSave starts a build of a saved file's project, if the project asks for that.
func (s *server) buildOnSave(path string) {
	// The project is copied, since ForBuild changes it and others share it.
	p := *s.capture().settings.project(filepath.Dir(path))
	if !p.BuildOnSave {
		return
	}
	p.ForBuild()
	if !isReallyUnder(p.Output, filepath.Dir(p.File)) {
		s.showError(p.File + ": build-on-save does not write to " + p.Output +
			", which is outside the project; run grafter build")
		return
	}

	ctx := s.builder.supersede(s.ctx, p.File)
	s.builder.running.Add(1)
	s.tasks.Go(func() {
		defer s.builder.running.Done()
		s.buildProject(ctx, &p)
	})
}

// buildProject builds from the disk, since the other buffers are not the user's last word.
func (s *server) buildProject(ctx context.Context, p *project.Project) {
	s.builder.mu.Lock()
	defer s.builder.mu.Unlock()
	progress, stop := s.showProgress(ctx, "Building")
	defer stop()
	p.Options.Progress = progress.set

	snapshot := compiler.NewWorkspace().Snapshot()
	for _, files := range p.Groups() {
		err := guarded(func() error { return s.buildGroup(ctx, snapshot, p, files) })
		if err != nil && ctx.Err() == nil {
			s.showError(err.Error())
		}
	}
}

// buildGroup builds some files together, and writes their outputs.
func (s *server) buildGroup(ctx context.Context, from *compiler.Snapshot, p *project.Project, files []string) error {
	build, err := from.Build(ctx, p.Options, p.Formats, files...)
	if err != nil {
		return err
	}
	// A grammar with errors is usual while it is being written, so that is only logged.
	if build.Failed {
		s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{
			Type:    protocol.MessageTypeWarning,
			Message: filepath.Base(files[0]) + " was not built; grafter build shows why",
		})
		return nil
	}
	return output.Write(p.Output, build.Outputs)
}

// isReallyUnder follows links and junctions, so that a stranger's project cannot aim a save at other files.
func isReallyUnder(path, folder string) bool {
	folder, err := ospath.Real(folder)
	if err != nil {
		return false
	}
	// The path may not exist yet. Its nearest ancestor that does tells where it would be made.
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		if existing, err := ospath.Real(path); err == nil {
			return isUnder(existing, folder)
		}
	}
	return false
}
