package ide

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// This file answers about the functions and categories that a label file names.

// IsLabelFile tells by its extension whether a path is that of a label file. In one, Complete, Definition, Hover,
// Implementations and References know the names of functions and categories.
func IsLabelFile(path string) bool { return companionKind(filepath.Ext(path)) == labelFile }

// A labelCursor is a position in a label file.
type labelCursor struct {
	*companion
	offset   int32
	grammars []*document // those that the file is for
}

// openLabels gives nil if the file cannot be read.
func (v *View) openLabels(ctx context.Context, at Position) (*labelCursor, error) {
	// The file may be new, or outside the workspace.
	withFile := *v
	withFile.Companions = append(slices.Clip(v.Companions), at.File)
	all := withFile.companions()
	i := slices.IndexFunc(all, func(c *companion) bool { return c.File.Path == at.File })
	if i < 0 {
		return nil, nil
	}

	cursor := &labelCursor{companion: all[i], offset: all[i].File.Offset(at.Line, at.Column)}
	seen := map[string]bool{}
	for _, file := range v.grammarsOf(all[i]) {
		grammar, err := v.open(ctx, file)
		if err != nil {
			return nil, err
		}
		if grammar != nil && grammar.abstract() != nil && !seen[grammar.abstract().Syntax.File.Path] {
			seen[grammar.abstract().Syntax.File.Path] = true
			cursor.grammars = append(cursor.grammars, grammar)
		}
	}
	return cursor, nil
}

// abstract gives the module if it is abstract, or else the one that it implements, or nil.
func (d *document) abstract() *modules.Module {
	if d.Syntax.Kind == syntax.Abstract {
		return d.Module
	}
	return d.Abstract
}

// namesInLabels lists those that may be functions or categories, also in a rule that is still being written.
func namesInLabels(c *companion) []syntax.Ident {
	sure, doubtful := labels.Names(c.Module)
	return append(sure, doubtful...)
}

// name gives the name at the cursor, as a use in the first grammar that has it. The use is nil if there is none.
func (c *labelCursor) name() (*document, *use) {
	names := namesInLabels(c.companion)
	i := slices.IndexFunc(names, func(n syntax.Ident) bool { return n.Start <= c.offset && c.offset <= n.End })
	if i < 0 {
		return nil, nil
	}
	for _, grammar := range c.grammars {
		if s := grammar.abstract().Names[names[i].Name]; s != nil {
			return grammar, &use{Ident: names[i], kind: symbolKinds[s.Kind], symbol: s}
		}
	}
	return nil, nil
}

// openName is openUse for a position that may be in a label file.
func (v *View) openName(ctx context.Context, at Position) (*document, *use, error) {
	if !IsLabelFile(at.File) {
		return v.openUse(ctx, at)
	}
	cursor, err := v.openLabels(ctx, at)
	if cursor == nil {
		return nil, nil, err
	}
	d, u := cursor.name()
	return d, u, nil
}

func (v *View) hoverInLabels(ctx context.Context, at Position) (*Hover, error) {
	cursor, err := v.openLabels(ctx, at)
	if cursor == nil {
		return nil, err
	}
	d, u := cursor.name()
	if u == nil {
		return nil, nil
	}
	h := &Hover{Location: locate(cursor.File, u.Span)}
	return h, d.describeSymbol(u, h)
}

func (v *View) completeInLabels(ctx context.Context, at Position) (found []Completion, isCut bool, err error) {
	cursor, err := v.openLabels(ctx, at)
	if cursor == nil {
		return nil, false, err
	}
	before := cursor.File.Text[:cursor.offset]
	prefix := nameAtEnd(before)
	takesFunction, takesCategory := labels.NamesAfter(before[:len(before)-len(prefix)])
	fits := func(s *modules.Symbol) bool {
		return s.Kind == modules.Fun && takesFunction || s.Kind == modules.Cat && takesCategory
	}

	var candidates []candidate
	for _, grammar := range cursor.grammars {
		candidates = appendSymbols(candidates, grammar.abstract(), fits)
	}
	found, isCut = choose(bestFirst(candidates, prefix))
	return found, isCut, nil
}

// referencesInLabels lists where label files name the function or the category at a position.
func (v *View) referencesInLabels(ctx context.Context, at Position) ([]compiler.Location, error) {
	d, u, err := v.openName(ctx, at)
	if u == nil || u.symbol == nil {
		return nil, err
	}
	declared := declaration(u.symbol)
	if declared.Kind != modules.Fun && declared.Kind != modules.Cat {
		return nil, nil
	}

	var found []compiler.Location
	for _, c := range v.companions() {
		if c.kind != labelFile {
			continue
		}
		names, _ := labels.Names(c.Module)
		spans := spansOf(names, declared.Name)
		if spans == nil {
			continue
		}
		isOurs, _, err := d.isMeantIn(c, declared)
		if err != nil {
			return nil, err
		}
		for _, span := range spans {
			if isOurs {
				found = append(found, locate(c.File, span))
			}
		}
	}
	return found, nil
}
