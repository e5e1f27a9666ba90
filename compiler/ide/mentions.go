package ide

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/stages"
)

// declaration gives the symbol that another implements: the fun of a lin, the cat of a lincat, or
// the interface's oper for that of an instance. Any other symbol is its own.
func declaration(s *modules.Symbol) *modules.Symbol {
	m := s.Module
	// The kinds from Lincat on are those that speak of a name of the abstract.
	if s.Kind >= modules.Lincat {
		if m.Abstract != nil && m.Abstract.Names[s.Name] != nil {
			return m.Abstract.Names[s.Name]
		}
		return s
	}

	// An oper is declared by the interface of its instance, or by an incomplete module that its own extends.
	for i, name := range m.Syntax.Imports() {
		from := m.Imports[i]
		if from == nil || from.Names[s.Name] == nil {
			continue
		}
		isInterface := m.Syntax.Kind == syntax.Instance && i == 0
		isParent := slices.ContainsFunc(m.Syntax.Extends, func(e syntax.Include) bool { return e.Module == name })
		if isInterface || isParent && from.Syntax.Incomplete {
			return declaration(from.Names[s.Name])
		}
	}
	return s
}

// An identity is the same for a declaration and all that implement it. Symbols cannot be compared for
// that, since two programs may each have their own for one definition.
type identity struct {
	file string // of the declaration
	name string
}

func identify(s *modules.Symbol) identity {
	return identity{file: declaration(s).Site.Anchor.Path, name: s.Name}
}

// A mention is a use in some document.
type mention struct {
	*document
	use
}

// mentions lists all the uses of what one stands for. A field or an unknown name has none.
func (d *document) mentions(u *use) ([]mention, error) {
	switch {
	case u.kind == Variable:
		return d.variableMentions(u), nil
	case u.kind == Module && u.module != nil:
		file := u.module.Syntax.File.Path
		return d.globalMentions(u.module.Name, func(other use) bool {
			return other.kind == Module && other.module != nil && other.module.Syntax.File.Path == file
		})
	case u.symbol != nil:
		wanted := identify(u.symbol)
		return d.globalMentions(u.Name, func(other use) bool {
			return other.symbol != nil && identify(other.symbol) == wanted
		})
	}
	return nil, nil
}

// variableMentions lists the uses of a variable, which all lie in its judgement.
func (d *document) variableMentions(u *use) []mention {
	var all []mention
	for _, other := range d.usesIn(u.judgement) {
		if other.binder == u.binder {
			all = append(all, mention{document: d, use: other})
		}
	}
	return all
}

// globalMentions lists the uses of a name, in every document, that pass a test.
func (d *document) globalMentions(name string, isSame func(use) bool) ([]mention, error) {
	documents, err := d.documentsContaining(name)
	if err != nil {
		return nil, err
	}
	var all []mention
	for _, other := range documents {
		for _, u := range other.usesNamed(name) {
			if isSame(u) {
				all = append(all, mention{document: other, use: u})
			}
		}
	}
	return all, d.ctx.Err()
}

// documentsContaining lists the documents that have a name in their text: this one, the user's files, and
// the modules that those import. Each file is listed once.
func (d *document) documentsContaining(name string) ([]*document, error) {
	// A file is loaded with its imports only if it has the name itself.
	opened := []*document{d}
	progress := d.view.Options(d.mainFile()).Progress
	for i, file := range d.view.Files {
		if progress != nil {
			progress("files", i+1, len(d.view.Files))
		}
		text, err := d.view.state().Store().Text(stages.Absolute(file))
		if err != nil || !strings.Contains(text.Text, name) {
			continue
		}
		other, err := d.view.open(d.ctx, file)
		if err != nil {
			return nil, err
		}
		if other != nil {
			opened = append(opened, other)
		}
	}

	var found []*document
	seen := map[string]bool{}
	consider := func(other *document) {
		if !seen[other.file.Path] && strings.Contains(other.file.Text, name) {
			seen[other.file.Path] = true
			found = append(found, other)
		}
	}
	// The opened files come first, so that each is seen in the program that was chosen for it.
	for _, other := range opened {
		consider(other)
	}
	for _, other := range opened {
		for _, m := range other.program.Modules {
			consider(other.documentOf(m))
		}
	}
	return found, d.ctx.Err()
}
