package modules

import (
	"hash/maphash"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A file has several linked versions at once when targets with different search paths find different
// files for its imports. Each of those ways of linking is a lineage. An edit makes a new version in
// the same lineage, which takes the place of the old one.

// versionsKept bounds the lineages that a store remembers for one file.
const versionsKept = 4

// link gives the module of a file with these imports, which is an earlier one if nothing differs.
func (s *Store) link(key fileKey, parsed *syntax.Module, imports []*Module, library bool) *Module {
	s.mu.Lock()
	versions := s.linked[key]
	s.mu.Unlock()
	for _, version := range versions {
		if version.isLinkedFrom(parsed, imports, library) {
			return version
		}
	}

	name := moduleName(key.path)
	if key.abstract {
		name = parsed.Name.Name
	}
	m := link(parsed, name, imports, library)
	m.lineage = lineageOf(key, imports, library)

	// A library is not checked as the user's own files are, so hints do not pass between the two.
	// A hint is judged by the text of its judgement, which one that stands for a rule lacks.
	earlier := closestVersion(versions, m.lineage)
	if earlier != nil && earlier.Library == library && !parsed.FromRules {
		m.takeHints(earlier)
	}
	return s.remember(key, m)
}

func (m *Module) isLinkedFrom(parsed *syntax.Module, imports []*Module, library bool) bool {
	return m.Syntax == parsed && m.Library == library && slices.Equal(m.Imports, imports)
}

// closestVersion gives the version with the best hints: that of the lineage, else the newest, else nil.
func closestVersion(versions []*Module, lineage uint64) *Module {
	for _, version := range versions {
		if version.lineage == lineage {
			return version
		}
	}
	if len(versions) == 0 {
		return nil
	}
	return versions[0]
}

// remember makes m the newest version of its file, and gives it. If another goroutine has linked
// the same meanwhile, it gives that one instead, so that both go on with the same symbols.
func (s *Store) remember(key fileKey, m *Module) *Module {
	s.mu.Lock()
	defer s.mu.Unlock()

	// Other stores share the old list, so a new one is made.
	kept := []*Module{m}
	for _, other := range s.linked[key] {
		if other.isLinkedFrom(m.Syntax, m.Imports, m.Library) {
			return other
		}
		if other.lineage != m.lineage && len(kept) < versionsKept {
			kept = append(kept, other)
		}
	}
	s.linked[key] = kept
	return m
}

var lineageSeed = maphash.MakeSeed()

// lineageOf hashes which files a module is made from, and not what they hold. A collision would only
// cost some reuse.
func lineageOf(key fileKey, imports []*Module, library bool) uint64 {
	var hash maphash.Hash
	hash.SetSeed(lineageSeed)
	maphash.WriteComparable(&hash, key)
	maphash.WriteComparable(&hash, library)
	for _, imported := range imports {
		if imported != nil {
			maphash.WriteComparable(&hash, imported.lineage)
		}
	}
	return hash.Sum64()
}

// takeHints lets each symbol find what was known about its namesake in an earlier version of the
// module. It is for the type checker to decide whether that still holds.
func (m *Module) takeHints(earlier *Module) {
	for _, s := range m.Own {
		namesake := earlier.Names[s.key()]
		if namesake == nil || namesake.Module != earlier || namesake.Kind != s.Kind {
			continue
		}
		s.takeHint(namesake)

		// The alternatives of an overload all have one name, so they are paired by their order.
		for i := range min(len(s.Alternatives()), len(namesake.Alternatives())) {
			s.Alternatives()[i].takeHint(namesake.Alternatives()[i])
		}
	}
}

func (s *Symbol) takeHint(namesake *Symbol) {
	if memo := namesake.Memo.Load(); memo != nil {
		s.Hint.Store(&memo)
		return
	}
	// A namesake that was never checked passes on its own hint, so a result outlives a run of edits.
	s.Hint.Store(namesake.Hint.Load())
}
