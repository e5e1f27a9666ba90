package modules

import (
	"cmp"
	"sync/atomic"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Kind tells what a symbol stands for.
type Kind uint8

// The kinds of symbol. Most are named for the judgement that defines them.
const (
	Cat Kind = iota
	Fun      // declared by fun or by data
	Param
	Constructor // of a parameter type
	Oper
	Overload // an oper whose value is "overload {...}"
	Lincat
	Lin
	Lindef
	Linref
	Printname
)

// A Symbol is a name with the judgements that define it.
type Symbol struct {
	Name   string
	Module *Module     // where its names are resolved
	Site   source.Site // of the name
	// Type and Value are the judgements that give its type and its value. Either may be nil. They are
	// one judgement in "oper f : T = t", and two in "oper f : T ; f = t".
	Type, Value *syntax.Judgement
	Kind        Kind
	// Copied tells that the text belongs to a functor or an interface.
	Copied    bool
	isHomonym bool // see homonymKey
	// Clean is set once the symbol has been checked in full, and there was nothing to report.
	Clean atomic.Bool

	links *links // nil in most symbols, and in every entry of a lexicon

	// Memo is the type checker's. Hint is what the symbol of this name had in an earlier snapshot.
	Memo atomic.Value
	Hint atomic.Pointer[any]
}

// links tie a symbol to other definitions. Few symbols have any.
type links struct {
	parent       *Symbol
	alternatives []*Symbol
	overloads    []*syntax.Ident
	equations    []*syntax.Judgement
}

// noLinks stands in for the links of a symbol that has none. It is never changed.
var noLinks links

func (s *Symbol) linked() *links { return cmp.Or(s.links, &noLinks) }

// ownLinks gives links that the linker may change.
func (s *Symbol) ownLinks() *links {
	if s.links == nil {
		s.links = &links{}
	}
	return s.links
}

// Parent gives the type of a constructor, or the overload of an alternative.
func (s *Symbol) Parent() *Symbol { return s.linked().parent }

// Alternatives gives those of an overload.
func (s *Symbol) Alternatives() []*Symbol { return s.linked().alternatives }

// Overloads gives the modules whose overload of the same name this one extends.
func (s *Symbol) Overloads() []*syntax.Ident { return s.linked().overloads }

// Equations gives those of a fun: its defs, and any "data C = ..." that names it.
func (s *Symbol) Equations() []*syntax.Judgement { return s.linked().equations }

// Key gives the name under which a symbol stands in Names. A lindef, a linref and a printname share
// their names with other symbols, so their keys start with their keywords.
func Key(kind Kind, name string) string {
	switch kind {
	case Lindef:
		return "lindef " + name
	case Linref:
		return "linref " + name
	case Printname:
		return "printname " + name
	}
	return name
}

// homonymKey gives the key of a fun or a lin that has the name of a category, as only the label of a BNF rule can.
func homonymKey(name string) string { return "fun " + name }

func (s *Symbol) key() string {
	if s.isHomonym {
		return homonymKey(s.Name)
	}
	return Key(s.Kind, s.Name)
}

// Qualified gives the symbol's name with that of its module: "Prelude.ss".
func (s *Symbol) Qualified() string { return s.Module.Name + "." + s.Name }

// IsBroken tells whether one of the symbol's judgements has a syntax error.
func (s *Symbol) IsBroken() bool {
	return s.Type != nil && s.Type.Broken || s.Value != nil && s.Value.Broken
}

// isDefaultLincat tells whether a symbol is the lincat {s : Str} of a category that was given none.
func (s *Symbol) isDefaultLincat() bool { return s.Kind == Lincat && s.Value == nil }

// agreesWith tells whether two symbols of one name can be the same thing: they are of one kind, and
// wherever both have a type or both have a value, it is written alike.
func (s *Symbol) agreesWith(other *Symbol) bool {
	return s.Kind == other.Kind && agree(s.Type, other.Type, typePart) && agree(s.Value, other.Value, valuePart)
}

// agree compares one part of two judgements. A missing judgement agrees with any.
func agree(a, b *syntax.Judgement, part func(*syntax.Judgement) any) bool {
	return a == nil || b == nil || a == b || syntax.Equal(part(a), part(b))
}

func typePart(j *syntax.Judgement) any  { return []any{j.Type, j.Context()} }
func valuePart(j *syntax.Judgement) any { return []any{j.Value, j.Constructors()} }

// merge takes from a symbol that agrees with s the type or the value that s lacks.
func (s *Symbol) merge(other *Symbol) {
	if s.Type == nil {
		s.Type = other.Type
	}
	// A symbol is placed where its value is, if it has one.
	if s.Value == nil && other.Value != nil {
		s.Value = other.Value
		s.Site = other.Site
		s.Copied = other.Copied
	}
}
