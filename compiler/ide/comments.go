package ide

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// commentOn gives the comment that documents a symbol, or "". It is the first that is found at the
// definition, at the declaration, at the type signature, or at the overload or the param that the symbol is in.
func (d *document) commentOn(s *modules.Symbol) string {
	sites := []source.Site{s.Site, declaration(s).Site}
	if s.Parent() != nil {
		sites = append(sites, siteInOverloadType(s), s.Parent().Site)
	} else if s.Type != nil && len(s.Type.Names) > 0 {
		sites = append(sites, siteOf(s.Type, s.Type.Names[0]))
	}
	for _, site := range sites {
		if comment := d.commentAt(site); comment != "" {
			return comment
		}
	}
	return ""
}

// siteInOverloadType finds an alternative of an overload in the list of types where the library documents it:
//
//	mkN : overload { mkN : Str -> N ; -- a regular noun
//
// If it is in no such list, the site is the symbol's own.
func siteInOverloadType(s *modules.Symbol) source.Site {
	if s.Type == nil {
		return s.Site
	}
	for _, j := range s.Module.Syntax.Judgements {
		overload, ok := j.Type.(*syntax.Apply)
		if !ok || j.Names[0].Name != s.Name {
			continue
		}
		list, ok := overload.Args[len(overload.Args)-1].(*syntax.RecordType)
		if !ok {
			continue
		}
		for _, field := range list.Fields {
			if syntax.Equal(field.Type, s.Type.Type) {
				return siteOf(j, field.Label)
			}
		}
	}
	return s.Site
}

// commentAt gives the comment at the end of a site's line, or else those alone on the lines just above it.
func (d *document) commentAt(site source.Site) string {
	const mostLines = 12
	home := d.documentAt(site.Anchor.Path)
	if home == nil {
		return ""
	}
	line, _ := home.file.Position(site.Start)
	if text, _ := lineComment(home.file.Line(line)); text != "" {
		return text
	}

	var lines []string
	for above := line - 1; len(lines) < mostLines; above-- {
		text, isAlone := lineComment(home.file.Line(above))
		if !isAlone {
			break
		}
		lines = append(lines, text)
	}
	slices.Reverse(lines)
	return strings.Join(lines, "\n")
}

// lineComment gives the text of the comment that ends a line, and tells whether the line has nothing else.
// A pragma is no comment.
func lineComment(line string) (text string, isAlone bool) {
	lexemes := scanAll(line, withComments)
	if len(lexemes) == 0 {
		return "", false
	}
	last := lexemes[len(lexemes)-1].Text
	if !strings.HasPrefix(last, "--") || strings.HasPrefix(last, "--#") {
		return "", false
	}
	// The library marks lines for its own documentation with % and :.
	return strings.Trim(last, "-%: \t"), len(lexemes) == 1
}
