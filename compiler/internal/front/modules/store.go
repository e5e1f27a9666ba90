package modules

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/bnf"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Store is one consistent view of the files: each is read at most once. Any goroutine may use it.
type Store struct {
	files    Files
	programs sync.Map // by their targets and search paths

	// The lock guards only the maps. It is never held while a file is read or a module is linked.
	mu      sync.Mutex
	parsed  map[fileKey]*parsedFile
	folders map[string]func() Folder // each lists its folder when it is first called
	linked  map[fileKey][]*Module    // the versions of each file, newest first
	bases   map[string]*Module       // for patches, by their paths
}

// A fileKey is a file with the way in which it is read.
type fileKey struct {
	path    string
	present bool // the library's notpresent lines are left out
	plain   bool // it is not a module
	// abstract picks the abstract module of a BNF file, which holds two.
	abstract bool
}

// A parsedFile is read, and later perhaps parsed, by the first goroutine that needs that. Stores share it while its
// file is unchanged.
type parsedFile struct {
	// stale is from an earlier store, and is reused if the text turns out to be the same. Parsing lets go of it.
	stale atomic.Pointer[syntax.Module]
	size  atomic.Int64 // what it counts for in Evict

	readOnce sync.Once
	text     *source.File
	doubt    *source.Doubt
	err      error

	parseOnce sync.Once
	module    *syntax.Module
}

// NewStore makes a store that has read nothing.
func NewStore(files Files) *Store {
	return &Store{
		files:   files,
		parsed:  map[fileKey]*parsedFile{},
		folders: map[string]func() Folder{},
		linked:  map[fileKey][]*Module{},
		bases:   map[string]*Module{},
	}
}

// Next makes a store that shares with this one all but the paths that may have changed, which are
// those of files and of folders.
func (s *Store) Next(files Files, changed func(path string) bool) *Store {
	s.mu.Lock()
	defer s.mu.Unlock()

	// All linked modules are kept: one is reused only if its syntax and imports are the very same.
	next := &Store{
		files:   files,
		parsed:  maps.Clone(s.parsed),
		folders: maps.Clone(s.folders),
		linked:  maps.Clone(s.linked),
		bases:   maps.Clone(s.bases),
	}
	for key, file := range next.parsed {
		if !changed(key.path) {
			continue
		}
		// The old syntax is taken from a linked module, since another goroutine may still be
		// writing file.module.
		stale := file.stale.Load()
		if versions := s.linked[key]; versions != nil {
			stale = versions[0].Syntax
		}
		next.parsed[key] = &parsedFile{}
		next.parsed[key].stale.Store(stale)
	}
	maps.DeleteFunc(next.folders, func(path string, _ func() Folder) bool { return changed(path) })
	return next
}

// Parse gives the syntax of one file.
func (s *Store) Parse(path string) (*syntax.Module, error) {
	return s.parse(fileKey{path: path})
}

// Text gives that of one file, which it does not parse.
func (s *Store) Text(path string) (*source.File, error) {
	file := s.read(fileKey{path: path})
	return file.text, file.err
}

// Plain gives a file that is not a module, such as a label file, as one with no judgements.
// Its diagnostics can then be placed like any others.
func (s *Store) Plain(path string) (*syntax.Module, error) {
	return s.parse(fileKey{path: path, plain: true})
}

// Exists tells whether a folder has a file, without reading it.
func (s *Store) Exists(path string) bool {
	return s.folder(filepath.Dir(path)).has(filepath.Base(path))
}

// folder lists a folder, at most once.
func (s *Store) folder(path string) Folder {
	s.mu.Lock()
	list := s.folders[path]
	if list == nil {
		// Later stores share this function, so it must not keep the whole of this store alive.
		files := s.files
		list = sync.OnceValue(func() Folder { return files.List(path) })
		s.folders[path] = list
	}
	s.mu.Unlock()
	return list()
}

// read reads a file, at most once.
func (s *Store) read(key fileKey) *parsedFile {
	s.mu.Lock()
	file := s.parsed[key]
	if file == nil {
		file = &parsedFile{}
		s.parsed[key] = file
	}
	s.mu.Unlock()

	file.readOnce.Do(func() {
		var text string
		text, file.doubt, file.err = s.files.ReadText(key.path)
		if file.err != nil {
			return
		}
		if key.present {
			text = presentOnly(text)
		}
		file.size.Store(int64(len(text) / textShare))
		file.text = &source.File{Path: key.path, Text: text}
		if stale := file.stale.Load(); stale != nil && stale.File.Text == text {
			file.text = stale.File
		}
	})
	return file
}

// parse reads and parses a file, at most once.
func (s *Store) parse(key fileKey) (*syntax.Module, error) {
	file := s.read(key)
	if file.err != nil {
		return nil, file.err
	}
	file.parseOnce.Do(func() {
		file.module = file.parse(key)
		file.stale.Store(nil)
		file.size.Store(int64(len(file.text.Text)))
	})
	return file.module, nil
}

// parse gives the syntax of a file that has been read, which is the stale one if that is still right.
func (f *parsedFile) parse(key fileKey) *syntax.Module {
	// Different bytes can decode to one text, and then only the warning about them comes or goes.
	stale := f.stale.Load()
	hasDoubt := f.doubt != nil
	if stale != nil && stale.File == f.text && hasEncodingWarning(stale) == hasDoubt {
		return stale
	}

	var m *syntax.Module
	switch {
	case key.plain:
		m = &syntax.Module{File: f.text, Header: &source.Anchor{Path: key.path}}
	case bnf.Is(key.path):
		m = bnf.Parse(f.text)
	case stale != nil:
		m = syntax.Reparse(stale, f.text)
	default:
		m = syntax.Parse(f.text)
	}
	if hasDoubt {
		d := diag.New(m.Header.At(f.doubt.Span), diag.Encoding, "%s", f.doubt.Message)
		m.Diagnostics = append(m.Diagnostics, d)
	}
	return m
}

func hasEncodingWarning(m *syntax.Module) bool {
	return slices.ContainsFunc(m.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.Encoding })
}

// presentOnly empties the lines that the library marks as needing more than the present tense.
// The other lines keep their numbers.
func presentOnly(text string) string {
	const mark = "--# notpresent"
	if !strings.Contains(text, mark) {
		return text
	}
	var out strings.Builder
	for line := range strings.Lines(text) {
		if strings.Contains(line, mark) {
			line = "\n"
		}
		out.WriteString(line)
	}
	return out.String()
}
