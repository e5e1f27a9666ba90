package modules

import (
	"maps"
	"slices"
)

// textShare is how many times more memory a file takes once it is parsed and checked than as text alone, roughly.
const textShare = 64

// mostPrograms is how many programs a store keeps before Evict gives one that has none.
const mostPrograms = 64

// Evict gives a store that has only some files, and the modules that those import. It gives nil if the other files
// are together no larger than spare bytes.
func (s *Store) Evict(needed []string, spare int) *Store {
	s.mu.Lock()
	defer s.mu.Unlock()

	isNeeded := map[string]bool{}
	for _, path := range needed {
		isNeeded[path] = true
	}
	reached := map[*Module]bool{}
	for key, versions := range s.linked {
		if isNeeded[key.path] {
			reach(versions, reached)
		}
	}

	next := NewStore(s.files)
	unneeded := 0
	for key, file := range s.parsed {
		var kept []*Module
		for _, m := range s.linked[key] {
			if reached[m] {
				kept = append(kept, m)
			} else {
				unneeded += len(m.Syntax.File.Text)
			}
		}
		if kept != nil {
			next.linked[key] = kept
		}
		switch {
		case kept != nil || isNeeded[key.path]:
			next.parsed[key] = file
		case s.linked[key] == nil:
			unneeded += int(file.size.Load())
		}
	}

	// A program is small, but each list of sources or search path makes another.
	programs := 0
	for range s.programs.Range {
		programs++
	}
	if unneeded <= spare && programs <= mostPrograms {
		return nil
	}

	maps.Copy(next.bases, s.bases)
	maps.DeleteFunc(next.bases, func(path string, _ *Module) bool { return !isNeeded[path] })
	return next
}

// reach adds some modules to a set, with all that they import.
func reach(modules []*Module, reached map[*Module]bool) {
	for _, m := range modules {
		if m != nil && !reached[m] {
			reached[m] = true
			reach(m.Imports, reached)
		}
	}
}

// Has tells whether a module is among the versions that the store remembers of its file.
func (s *Store) Has(m *Module) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Contains(s.linked[fileKey{path: m.Syntax.File.Path}], m)
}
