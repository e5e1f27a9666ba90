package stages

import (
	"io/fs"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/portable"
	"github.com/grafter-gf/grafter/internal/portable/codec"
)

// Files is where a snapshot reads from.
type Files interface {
	modules.Files
	// Open is for a file that is not text.
	Open(path string) (fs.File, error)
	// Unsaved gives the content that takes the place of such a file, if there is any.
	Unsaved(path string) (string, bool)
}

// PGF reads a compiled grammar.
func (s *Snapshot) PGF(file string) (*portable.File, error) {
	path := Absolute(file)
	// A later snapshot may share the function, so it must not keep this one alive.
	files := s.files
	read, _ := s.compiled.LoadOrStore(path, sync.OnceValues(func() (*portable.File, error) {
		if data, ok := files.Unsaved(path); ok {
			return codec.Read(data)
		}
		opened, err := files.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = opened.Close() }() // It was only read.
		return codec.ReadFile(opened)
	}))
	return read.(func() (*portable.File, error))()
}
