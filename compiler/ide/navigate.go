package ide

import (
	"cmp"
	"context"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// Definition gives where the name at a position is defined: for a call of an overload, the
// alternative that it takes. On a definition itself, it gives what that implements.
func (v *View) Definition(ctx context.Context, at Position) ([]compiler.Location, error) {
	d, u, err := v.openName(ctx, at)
	switch {
	case u == nil:
		return nil, err
	case u.kind == Variable:
		return []compiler.Location{locate(d.file, u.binder)}, nil
	case u.kind == Module && u.module != nil:
		return d.locations(u.module.Site()), nil
	case u.symbol == nil:
		return nil, nil
	case u.defines:
		return d.locations(declaration(u.symbol).Site), nil
	}
	s, err := d.chosenAlternative(u)
	if err != nil {
		return nil, err
	}
	return d.locations(s.Site), nil
}

// chosenAlternative gives the alternative of an overload that a use stands for. Where there is no
// overload, or no alternative fits, it gives the use's own symbol.
func (d *document) chosenAlternative(u *use) (*modules.Symbol, error) {
	if u.symbol.Kind != modules.Overload {
		return u.symbol, nil
	}
	// A label inside the overload stands for the alternative that it starts.
	for _, alternative := range u.symbol.Alternatives() {
		if u.defines && alternative.Site.Span == u.Span {
			return alternative, nil
		}
	}
	notes, err := d.notes(u.judgement)
	if err != nil {
		return nil, err
	}
	return cmp.Or(notes.Chosen[u.Span], u.symbol), nil
}

// References lists the uses of the name at a position, in the user's files and in all that they import.
// A fun and its lins count as one name, as do a cat and its lincats, and an interface's oper and its instances'.
// Those in label files come last.
func (v *View) References(ctx context.Context, at Position, withDefinitions bool) ([]compiler.Location, error) {
	found, err := v.locateMentions(ctx, at, func(_ *use, m mention) bool { return withDefinitions || !m.defines })
	if err != nil {
		return nil, err
	}
	inLabels, err := v.referencesInLabels(ctx, at)
	return append(found, inLabels...), err
}

// Implementations lists the lins of a fun, the lincats of a cat, the definitions of an interface's
// oper, or the concretes and instances of a module.
func (v *View) Implementations(ctx context.Context, at Position) ([]compiler.Location, error) {
	return v.locateMentions(ctx, at, isImplementation)
}

// isImplementation tells whether a mention implements the name that was asked about.
func isImplementation(asked *use, m mention) bool {
	// A module is implemented where a header has it after "of".
	if asked.kind == Module {
		return m.Syntax.Of != nil && m.Syntax.Of.Module.Span == m.Span
	}
	if !m.defines || m.symbol == nil {
		return false
	}
	switch m.symbol.Kind {
	case modules.Lindef, modules.Linref, modules.Printname:
		// These only share their name with the lincat or the lin.
		return false
	}
	return m.file.Path != identify(m.symbol).file
}

// locateMentions gives, in order, the locations of those mentions of the name at a position that pass a test.
func (v *View) locateMentions(
	ctx context.Context, at Position, keep func(asked *use, m mention) bool,
) ([]compiler.Location, error) {
	d, u, err := v.openName(ctx, at)
	if u == nil {
		return nil, err
	}
	mentions, err := d.mentions(u)
	var found []compiler.Location
	for _, m := range mentions {
		if keep(u, m) {
			found = append(found, locate(m.file, m.Span))
		}
	}
	slices.SortFunc(found, func(a, b compiler.Location) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
	})
	// One piece of text may lie in several judgements, as a list category does.
	return slices.Compact(found), err
}
