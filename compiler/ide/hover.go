package ide

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// A Hover describes a name or an expression. All of it is plain text.
type Hover struct {
	compiler.Location
	// Signature is GF source.
	Signature string
	Comment   string
	// Details are lines in columns: the cells of a value, or an example of a function and its cost.
	Details string
}

// Hover describes the name at a position, or else the expression there.
func (v *View) Hover(ctx context.Context, at Position) (*Hover, error) {
	if IsLabelFile(at.File) {
		return v.hoverInLabels(ctx, at)
	}
	d, offset, err := v.openAt(ctx, at)
	if d == nil {
		return nil, err
	}
	if u := d.useAt(offset); u != nil {
		h, err := d.describeName(u)
		if h != nil || err != nil {
			return h, err
		}
	}
	return d.describeExpression(offset)
}

// describeName gives nil if nothing is known of the name.
func (d *document) describeName(u *use) (*Hover, error) {
	h := &Hover{Location: locate(d.file, u.Span)}
	if u.kind == Module && u.module != nil {
		h.Signature = fmt.Sprint(u.module.Syntax.Kind, " ", u.module.Name)
		h.Comment = d.commentAt(u.module.Site())
		return h, nil
	}
	if u.symbol != nil {
		err := d.describeSymbol(u, h)
		return h, err
	}

	// Only the type checker knows anything of a variable or a field.
	notes, err := d.notes(u.judgement)
	if err != nil || notes.Types[u.Span] == nil {
		return nil, err
	}
	h.Signature = fmt.Sprint(u.Name, " : ", notes.Types[u.Span])
	h.Details, err = d.valueOfUse(u)
	return h, err
}

// describeSymbol fills in the hover of a global name.
func (d *document) describeSymbol(u *use, h *Hover) error {
	const mostAlternatives = 12
	s, err := d.chosenAlternative(u)
	if err != nil {
		return err
	}

	// There are several only for an overload of which none was chosen.
	alternatives, types, err := check.Alternatives(d.ctx, s)
	if err != nil {
		return err
	}
	var lines []string
	for i, alternative := range alternatives[:min(len(alternatives), mostAlternatives)] {
		lines = append(lines, summary(alternative, types[i].String()))
	}
	if len(alternatives) > mostAlternatives {
		lines = append(lines, fmt.Sprintf("-- and %d more", len(alternatives)-mostAlternatives))
	}
	h.Signature = cmp.Or(strings.Join(lines, "\n"), "oper "+s.Qualified())
	h.Comment = d.commentOn(s)
	h.Details, err = d.detailsOf(u, s)
	return err
}

// detailsOf shows the value that a global name gives where it stands, or else what can be shown of its definition.
func (d *document) detailsOf(u *use, s *modules.Symbol) (string, error) {
	if s.Kind != modules.Lin && s.Kind != modules.Oper {
		return "", nil
	}
	details, err := d.valueOfUse(u)
	switch {
	case details != "" || err != nil:
		return details, err
	case s.Kind == modules.Lin:
		return d.illustrate(s)
	}
	return d.valueOfOper(s)
}
