package ide

import (
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// symbolKeywords has the word that starts the summary of each kind of symbol.
var symbolKeywords = [...]string{
	modules.Cat:         "cat",
	modules.Fun:         "fun",
	modules.Param:       "param",
	modules.Constructor: "constructor",
	modules.Oper:        "oper",
	modules.Overload:    "oper",
	modules.Lincat:      "lincat",
	modules.Lin:         "lin",
	modules.Lindef:      "lindef",
	modules.Linref:      "linref",
	modules.Printname:   "printname",
}

// unknownType is how a type that could not be inferred is written.
const unknownType = "?"

// summary describes a symbol in one line of GF, such as "oper ResEng.mkN : Str -> Noun". The author's own
// spelling of a type is preferred to the inferred one, in which names such as Noun have been expanded.
func summary(s *modules.Symbol, inferred string) string {
	head := symbolKeywords[s.Kind] + " " + s.Qualified()
	definition := s.Value
	isSound := definition != nil && !definition.Broken

	// Of a type, the definition is what matters.
	switch {
	case s.Kind == modules.Param && isSound:
		constructors := source.Span{Start: definition.Constructors()[0].Name.Start, End: spanOf(definition).End - 1}
		return head + " = " + asWritten(definition, constructors)
	case isSound && (s.Kind == modules.Lincat || s.Kind == modules.Oper && inferred == "Type"):
		return head + " = " + asWritten(definition, definition.Value.Range())
	case s.Kind == modules.Lincat && definition == nil:
		return head + " = {s : Str}"
	case s.Kind == modules.Constructor:
		return head + " : " + inferred
	}

	if written := writtenType(s); written != "" {
		return head + " : " + written
	}
	if inferred == unknownType {
		return head
	}
	return head + " : " + inferred
}

// writtenType gives the type of a symbol as its author spelt it, or "". It checks nothing.
func writtenType(s *modules.Symbol) string {
	if s.Kind == modules.Lin {
		s = declaration(s)
	}
	switch {
	case s.Kind == modules.Overload:
		return diag.Count(len(s.Alternatives()), "overload")
	case s.Kind == modules.Constructor:
		return s.Parent().Name
	case s.Type == nil || s.Type.Type == nil || s.Type.Broken || isFromList(s):
		return ""
	}
	return asWritten(s.Type, s.Type.Type.Range())
}

// asWritten gives the text of a span in a judgement on one line, without its comments.
func asWritten(j *syntax.Judgement, span source.Span) string {
	const longest = 400
	var text strings.Builder
	unopened, unclosed := 0, 0
	inAnchor := source.Span{Start: span.Start - j.Anchor.Offset, End: span.End - j.Anchor.Offset}
	previousEnd := inAnchor.Start
	for _, l := range scanAll(j.Anchor.Text, withoutComments) {
		if l.Start < inAnchor.Start || l.Start >= inAnchor.End {
			continue
		}
		switch {
		case l.Text == "(":
			unclosed++
		case l.Text == ")" && unclosed > 0:
			unclosed--
		case l.Text == ")":
			unopened++
		}

		// Any gap becomes one space.
		if l.Start > previousEnd {
			text.WriteByte(' ')
		}
		text.WriteString(l.Text)
		previousEnd = l.End
	}

	// A span leaves out the brackets at its ends, so those are put back.
	return source.Shorten(strings.Repeat("(", unopened)+text.String()+strings.Repeat(")", unclosed), longest)
}
