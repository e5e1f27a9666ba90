package syntax

import (
	"slices"
	"strconv"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// listName gives the name that [C] stands for, placed at a span.
func listName(element Ident, span source.Span) Ident {
	return Ident{Span: span, Name: "List" + element.Name}
}

// listCategory reads "[C]{n}" after cat, and expands it as the section "List categories" says.
// For [C]{2}, j becomes the first of these judgements, and the others are returned:
//
//	cat ListC ;
//	data BaseC : C -> C -> ListC ;
//	data ConsC : C -> ListC -> ListC ;
func (p *parser) listCategory(j *Judgement) []*Judgement {
	start := p.next().Start
	element := p.ident()
	j.Names = []Ident{listName(element, element.Span)}
	own := p.context()
	j.lists = &lists{context: own}
	p.expect(tCloseBracket)
	span := p.since(start)
	shortest := p.shortestLength(start)

	// In [C A], both C and ListC depend on an argument, which the functions must be able to name.
	// The space keeps an invented name apart from every unquoted one.
	var arguments []Expr
	for i := range own {
		if own[i].Name == "_" {
			own[i].Name = "x " + strconv.Itoa(i)
		}
		arguments = append(arguments, &own[i].Ident)
	}
	elementType := applied(&element, arguments)
	listType := applied(&j.Names[0], arguments)

	function := func(prefix string, argTypes ...Expr) *Judgement {
		context := slices.Clone(own)
		for _, argType := range argTypes {
			context = append(context, anonymous(argType))
		}
		return &Judgement{
			Anchor: j.Anchor,
			Form:   Data,
			Names:  []Ident{{Span: span, Name: prefix + element.Name}},
			Type:   curried(span, context, listType),
		}
	}
	base := function("Base", slices.Repeat([]Expr{elementType}, shortest)...)
	cons := function("Cons", elementType, listType)
	return []*Judgement{base, cons}
}

// shortestLength reads the "{n}" of the list category that begins at start. Without one, it is 0.
func (p *parser) shortestLength(start int32) int {
	// Each element becomes one level of the type of Base, so the number is bounded.
	const mostElements = 1000
	if !p.accept(tOpenBrace) {
		return 0
	}
	count, ok := p.atom().(*Int)
	if !ok || count.Value < 0 || count.Value > mostElements {
		p.fail(p.since(start), "expected the length of the shortest list, from 0 to %d", mostElements)
	}
	p.expect(tCloseBrace)
	return count.Value
}

// applied gives a category with its arguments, if it has any. The span is that of the head.
func applied(head Expr, args []Expr) Expr {
	if len(args) == 0 {
		return head
	}
	return &Apply{Span: head.Range(), Func: head, Args: args}
}
