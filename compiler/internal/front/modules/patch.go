package modules

import (
	"context"
	"maps"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// This file lets a lexicon be checked after an edit without being parsed and linked anew.
//
// The base is the last version of the module whose definitions were all checked. A patch is a module that has the
// base's very symbols for all but some names, and is parsed and linked only for those. They are the names of the
// edited judgements, those of the judgements that use one of these, and those about which there was something to say.

const (
	// fewestToPatch is the number of judgements below which a module is linked anew quickly enough.
	fewestToPatch = 200
	// mostEditedNames bounds the names that are edited or use one that is, since each costs a search of the text.
	mostEditedNames = 64
)

// NoteChecked tells the store that the definitions of a program have been checked, so that it can serve as a base.
func (s *Store) NoteChecked(p *Program) {
	main := p.Main
	if p.isPatched {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.bases, main.Syntax.File.Path)
	if main.canBePatched() {
		s.bases[main.Syntax.File.Path] = main
	}
}

// canBePatched tells whether a module is large, and has only symbols of its own text or of its parents.
func (m *Module) canBePatched() bool {
	if len(m.Syntax.Judgements) < fewestToPatch || m.Library {
		return false
	}
	isIncomplete := func(imported *Module) bool { return imported == nil || imported.Syntax.Incomplete }
	return m.Syntax.Kind != syntax.Instance && m.Syntax.Functor == nil && !slices.ContainsFunc(m.Imports, isIncomplete)
}

// LoadPatched is Load for a caller that will only check the program. The main module may be a patch, whose syntax is
// an excerpt, and whose other symbols belong to the base. Its places are right only by syntax.Module.Shift.
func (s *Store) LoadPatched(ctx context.Context, path string, search Search) (*Program, error) {
	s.mu.Lock()
	base := s.bases[path]
	s.mu.Unlock()
	if base == nil {
		return s.Load(ctx, path, search)
	}
	file := s.read(fileKey{path: path})
	if file.err != nil || file.doubt != nil || file.text == base.Syntax.File {
		return s.Load(ctx, path, search)
	}

	return s.loadOnce("patch "+programKey(path, search), func() (*Program, error) {
		patch := newPatch(base, file.text)
		if patch == nil {
			return s.Load(ctx, path, search)
		}
		main := &unit{name: base.Name, key: fileKey{path: path}, found: true, parsed: patch.Syntax, patch: patch}
		program, err := s.loadFrom(ctx, main, search)
		if err == nil && program.Main != patch {
			return s.Load(ctx, path, search)
		}
		return program, err
	})
}

// IsFarFromBase tells that the main module is a patch, and that not many more edits would fit in one.
func (p *Program) IsFarFromBase() bool { return p.Main.editedNames > mostEditedNames/4 }

// A patcher finds the names that a patch defines anew.
type patcher struct {
	base     *Module
	revision *syntax.Revision
	renewed  map[string]bool
}

// newPatch gives the patch of a base for a text, with the same imports. It is nil if the edit is not one of entries.
func newPatch(base *Module, file *source.File) *Module {
	p := patcher{base: base, revision: syntax.Revise(base.Syntax, file), renewed: map[string]bool{}}
	if p.revision == nil {
		return nil
	}
	excerpt := p.revision.Excerpt()
	if excerpt == nil || !p.renewEdited(p.revision.Changes(excerpt)) {
		return nil
	}
	editedNames := len(p.renewed)
	if !p.renewConflicting() || !p.renewReported() {
		return nil
	}

	// More judgements are kept by now.
	excerpt = p.revision.Excerpt()
	if excerpt == nil || slices.ContainsFunc(excerpt.Judgements, isEquation) {
		return nil
	}
	m := link(excerpt, base.Name, base.Imports, base.Library)
	for _, d := range m.Diagnostics {
		// A conflict between two parents may be one that a definition outside the excerpt settles.
		if d.Site.Anchor == excerpt.Header {
			return nil
		}
	}
	m.editedNames = editedNames
	m.takeHints(base)
	p.shareSymbols(m)
	return m
}

func isEquation(j *syntax.Judgement) bool { return j.Form == syntax.Def || j.Form == syntax.DataOfCat }

// mayRenew tells whether a judgement is used only where one of its names is written.
func (p patcher) mayRenew(j *syntax.Judgement) bool {
	// A lin uses lincats without writing their names, so no entry may take the name of one.
	isCategory := func(name syntax.Ident) bool {
		return p.base.Abstract != nil && p.base.Abstract.Find(Cat, name.Name) != nil
	}
	return j.IsEntry() && !slices.ContainsFunc(j.Names, isCategory)
}

// renewEdited renews the names of some judgements, and of all that use those, directly or not.
func (p patcher) renewEdited(queue []*syntax.Judgement) bool {
	for ; len(queue) > 0; queue = queue[1:] {
		if !p.mayRenew(queue[0]) {
			return false
		}
		for _, name := range queue[0].Names {
			if p.renewed[name.Name] {
				continue
			}
			p.renewed[name.Name] = true
			if len(p.renewed) > mostEditedNames {
				return false
			}
			for _, user := range p.revision.Mentioning(name.Name) {
				queue = append(queue, p.revision.Keep(user.Anchor))
			}
		}
	}
	return true
}

// renewConflicting renews the names of which linking has reported something. That may be about any judgement of
// the name, also one that made no symbol, so they count as edited.
func (p patcher) renewConflicting() bool {
	var judgements []*syntax.Judgement
	for _, d := range p.base.Diagnostics {
		if d.Site.Anchor.Path != p.base.Syntax.File.Path || d.Site.Anchor.Text == "" {
			return false
		}
		judgements = append(judgements, p.revision.Keep(d.Site.Anchor))
	}
	return p.renewEdited(judgements)
}

// renewReported renews the symbols that have diagnostics, since those may suggest any name of the module.
func (p patcher) renewReported() bool {
	for _, s := range p.base.Own {
		if s.isWhollyClean() {
			continue
		}
		p.renewed[s.Name] = true
		for _, j := range []*syntax.Judgement{s.Type, s.Value} {
			if j != nil && !p.mayRenew(p.revision.Keep(j.Anchor)) {
				return false
			}
		}
	}
	return true
}

// isWhollyClean tells whether a symbol is clean, with its alternatives.
func (s *Symbol) isWhollyClean() bool {
	for _, alternative := range s.Alternatives() {
		if !alternative.Clean.Load() {
			return false
		}
	}
	return s.Clean.Load()
}

// shareSymbols gives a module that was linked from the excerpt the base's symbols for the names that are not renewed.
func (p patcher) shareSymbols(m *Module) {
	names := maps.Clone(p.base.Names)
	for name := range p.renewed {
		delete(names, name)
		if s := m.Names[name]; s != nil {
			names[name] = s
		}
	}
	m.Names = names

	// The shared symbols are all clean, so their place in the order changes no report.
	own := make([]*Symbol, 0, len(p.base.Own)+len(p.renewed))
	for _, s := range p.base.Own {
		if !p.renewed[s.key()] {
			own = append(own, s)
		}
	}
	for _, s := range m.Own {
		if p.renewed[s.key()] {
			own = append(own, s)
		}
	}
	m.Own = own
}
