package modules

import (
	"maps"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A restriction tells which names are taken from a module: all of M, those listed in M [a, b], or
// the others in M - [a, b].
type restriction struct {
	listed     map[string]bool
	onlyListed bool
}

func restrictionOf(include *syntax.Include) restriction {
	listed := make(map[string]bool, len(include.Names))
	for _, name := range include.Names {
		listed[name.Name] = true
	}
	return restriction{listed: listed, onlyListed: include.Only}
}

// admits goes by the name and not by the key, so the lindef of a category goes with its lincat.
func (r restriction) admits(s *Symbol) bool { return r.listed[s.Name] == r.onlyListed }

// inherit enters the symbols of a parent among the module's names (section "Inheritance").
func (l linker) inherit(include syntax.Include) {
	parent := l.imported[include.Module.Name]
	if l.Syntax.Kind == syntax.Abstract {
		parent = l.importOfKind(include.Module, syntax.Abstract)
	}
	if parent == nil {
		return
	}

	// Of a parent that has been copied, there remains only what it inherits itself. A concrete one
	// does not pass even that on.
	isCopied := l.copiesFrom(parent)
	if isCopied && parent.Syntax.Kind == syntax.Concrete {
		return
	}
	if !isCopied {
		l.parents = append(l.parents, parent)
	}

	restriction := restrictionOf(&include)
	conflicts := map[string]*Symbol{}
	for key, s := range parent.Names {
		if !restriction.admits(s) || isCopied && s.Module == parent {
			continue
		}
		// One symbol that comes by two ways is no conflict, and a default lincat gives way to any other.
		old := l.Names[key]
		switch {
		case old == nil || old.isDefaultLincat():
			l.Names[key] = s
		case old != s && !s.isDefaultLincat():
			conflicts[key] = s
		}
	}

	// Sorting keeps the order of a map out of the diagnostics.
	for _, key := range slices.Sorted(maps.Keys(conflicts)) {
		l.resolveConflict(l.Names[key], conflicts[key], include.Module)
	}
}

// resolveConflict deals with a symbol of a parent whose name the module already has for old.
// The reference manual makes every such conflict an error, but GF lets some pass.
func (l linker) resolveConflict(old, inherited *Symbol, parent syntax.Ident) {
	if l.Syntax.Incomplete || old.IsBroken() || old.extendsOverloadOf(parent.Name) {
		return
	}
	isOwn := old.Module == l.Module

	// A definition may be repeated. An abstract may repeat only what the parent itself declares.
	mayRepeat := l.Syntax.Kind != syntax.Abstract || inherited.Module.Name == parent.Name
	if mayRepeat && old.agreesWith(inherited) {
		// A bare declaration gives way to the inherited symbol, which may have a value.
		if isOwn && old.Value == nil {
			l.disown(old)
			l.Names[inherited.key()] = inherited
		}
		return
	}

	name := inherited.Name
	if isOwn {
		d := diag.New(old.Site, diag.Duplicate,
			"%s is also inherited from %s; write %s - [%s] to replace it", name, parent.Name, parent.Name, name)
		l.report(d.With(inherited.Site, "the inherited definition"))
		return
	}
	d := diag.New(l.Syntax.Header.At(parent.Span), diag.Duplicate,
		"%s is inherited twice, as %s and as %s; leave one out with - [%s]",
		name, old.Qualified(), inherited.Qualified(), name)
	l.report(d.With(old.Site, "one definition").With(inherited.Site, "the other"))
}

// extendsOverloadOf tells whether the symbol is "overload M {...}" for the module of that name.
func (s *Symbol) extendsOverloadOf(module string) bool {
	return slices.ContainsFunc(s.Overloads(), func(extended *syntax.Ident) bool { return extended.Name == module })
}
