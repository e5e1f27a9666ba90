package check

import (
	"slices"
	"strings"
)

// A Signature is the context-free backbone of an abstract type: its categories, without their indices.
// That of "(k : Kind) -> Item k -> Phrase" is Kind -> Item -> Phrase.
//
// An argument that has arguments of its own binds variables, as in (Ind -> Prop) -> Prop.
type Signature struct {
	Args      []*Signature
	Cat       string
	Implicit  bool // as an argument, it is written in braces
	Dependent bool // some category in it has indices
}

func (s *Signature) String() string {
	if s.Args == nil {
		return s.Cat
	}
	var parts []string
	for _, arg := range s.Args {
		if arg.Args != nil {
			parts = append(parts, "("+arg.String()+")")
		} else {
			parts = append(parts, arg.Cat)
		}
	}
	parts = append(parts, s.Cat)
	return strings.Join(parts, " -> ")
}

// Equal tells whether two signatures have the same categories in the same places.
func (s *Signature) Equal(t *Signature) bool {
	return s.Cat == t.Cat && slices.EqualFunc(s.Args, t.Args, (*Signature).Equal)
}

// BindsVariables tells whether the function is of higher order.
func (s *Signature) BindsVariables() bool {
	return slices.ContainsFunc(s.Args, func(arg *Signature) bool { return arg.Args != nil })
}

// After gives the type that is left when some arguments have been given.
func (s *Signature) After(count int) *Signature {
	// A type with no arguments has nil Args, and not an empty list.
	if count == len(s.Args) {
		return &Signature{Cat: s.Cat}
	}
	return &Signature{Args: s.Args[count:], Cat: s.Cat}
}
