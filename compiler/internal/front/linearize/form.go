package linearize

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Form tells which string of its phrase a piece is in.
type Form struct {
	// Number is the position of the string among those of the phrase, in GF's order, from 0.
	Number int
	// Params has the constructors in the indices that lead to the string, such as Pl. For a lexical entry it also has
	// those of the inherent parameters, each after its field, such as g.Fem.
	Params []string
	// Citation has the words of the dictionary form, if the phrase is a lexical entry.
	Citation []string
}

// maxCitationIndex bounds the search of one table for the dictionary form.
const maxCitationIndex = 1000

// formAt describes a place in the value of a node, or gives nil if that is not known.
func (o *observer) formAt(node *tree.Tree, at *place, isEntry bool) *Form {
	phrase, isKnown := o.values[node]
	isOfLinref := at == nil && isKnown && phrase.shape.Kind != canonical.String
	if !isKnown || isOfLinref {
		return nil
	}
	form := &Form{}
	for _, step := range at.steps() {
		form.Number += step.cellsBefore()
		if step.within.Kind == canonical.Table {
			form.Params = appendConstructors(form.Params, "", step.within.Index, step.number)
		}
	}
	if isEntry {
		form.Params = o.appendInherent(form.Params, "", phrase)
		form.Citation = o.citation(phrase.value, at, o.inquiry.Citation(node.Cat))
	}
	return form
}

// steps lists the path to a place, from the outside in.
func (p *place) steps() []*place {
	var steps []*place
	for step := p; step != nil; step = step.outer {
		steps = append(steps, step)
	}
	slices.Reverse(steps)
	return steps
}

// field gives the outermost label on the path to a place, or "".
func (p *place) field() string {
	field := ""
	for step := p; step != nil; step = step.outer {
		if step.within.Kind == canonical.Record {
			field = step.within.Labels[step.number].Value()
		}
	}
	return field
}

// cellsBefore counts the strings of a record or a table that come before those of a step into it.
func (p *place) cellsBefore() int {
	if p.within.Kind == canonical.Table {
		return p.number * p.within.Cell.Cells()
	}
	count := 0
	for _, field := range p.within.Fields[:p.number] {
		count += field.Cells()
	}
	return count
}

// appendConstructors appends those of a numbered parameter value, each after a prefix.
func appendConstructors(names []string, prefix string, t typed.Type, number int) []string {
	var parts []typed.Type
	switch t := t.(type) {
	case *typed.ParamType:
		c := t.ConstructorOf(number)
		names = append(names, prefix+c.Name)
		parts = c.Args
		number -= c.Offset
	case *typed.RecordType:
		parts = t.Fields
	}
	for i, digit := range typed.Digits(parts, number) {
		names = appendConstructors(names, prefix, parts[i], digit)
	}
	return names
}

// appendInherent appends the constructors of the parameters that lie in no table. One that varies is left out.
func (r *run) appendInherent(names []string, prefix string, part shapedValue) []string {
	switch part.shape.Kind {
	case canonical.Param:
		// The variants of an entry mostly agree in their parameters.
		var numbers []int
		r.OnNumber(part.value, part.shape.Type, func(number int) eval.Value {
			numbers = append(numbers, number)
			return eval.Empty
		})
		if len(slices.Compact(numbers)) == 1 {
			names = appendConstructors(names, prefix, part.shape.Type, numbers[0])
		}
	case canonical.Record:
		for i, label := range part.shape.Labels {
			shape := part.shape.Fields[i]
			if shape.Kind != canonical.Param && shape.Kind != canonical.Record {
				continue
			}
			inner := prefix
			if inner == "" {
				inner = label.Value() + "."
			}
			names = r.appendInherent(names, inner, shapedValue{value: r.Project(part.value, label), shape: shape})
		}
	}
	return names
}

// citation gives the words of the string that has the same fields as a place, and in each table the first index that
// has the most of some constructors.
func (r *run) citation(v eval.Value, at *place, wanted []string) []string {
	for _, step := range at.steps() {
		if step.within.Kind == canonical.Record {
			v = r.Project(v, step.within.Labels[step.number])
			continue
		}
		index := step.within.Index
		v = r.Select(v, r.numbered(index, bestIndex(index, wanted)))
	}

	// A fault in a form that the sentence does not use costs only the lemma.
	if _, isFault := v.(*eval.Failure); isFault {
		return nil
	}
	variants := r.firstVariant(r.decideText(v))
	if variants == nil {
		return nil
	}
	return strings.Fields(variants[0].Text())
}

func bestIndex(t typed.Type, wanted []string) int {
	if wanted == nil {
		return 0
	}
	isUnwanted := func(name string) bool { return !slices.Contains(wanted, name) }
	best, most := 0, 0
	for number := range min(typed.Size(t), maxCitationIndex) {
		found := slices.DeleteFunc(appendConstructors(nil, "", t, number), isUnwanted)
		if len(found) > most {
			best, most = number, len(found)
		}
	}
	return best
}
