package ide

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
	"github.com/grafter-gf/grafter/internal/expect"
)

// renameInCompanions gives the edits that rename a function or a category in the companions of its grammars.
func (d *document) renameInCompanions(declared *modules.Symbol, name string) ([]Edit, error) {
	if declared.Kind != modules.Fun && declared.Kind != modules.Cat {
		return nil, nil
	}
	var edits []Edit
	for _, c := range d.view.companions() {
		more, err := d.renameIn(c, declared, name)
		if err != nil {
			return nil, err
		}
		edits = append(edits, more...)
	}
	return edits, nil
}

// renameIn gives the edits for one companion. It has none if the name there is another grammar's.
func (d *document) renameIn(c *companion, declared *modules.Symbol, name string) ([]Edit, error) {
	old := declared.Name
	names := d.view.namesIn(c)
	places := spansOf(names.sure, old)
	doubtful := spansOf(names.doubtful, old)
	if len(places)+len(doubtful) == 0 {
		return nil, nil
	}
	isOurs, isShared, err := d.isMeantIn(c, declared)
	if err != nil || !isOurs {
		return nil, err
	}

	// A test may well use the new name already, but a second rule or probability for it would clash.
	rivals := slices.Concat(spansOf(names.bound, old), spansOf(names.bound, name))
	taken := spansOf(names.sure, name)
	library := d.view.Options(d.mainFile()).RGL
	switch {
	case len(doubtful) > 0:
		return nil, refusalAt(c.File, doubtful[0], "this has a syntax error; mend it first")
	case isShared:
		return nil, refusalAt(c.File, places[0], "this may also be the "+old+" of another grammar")
	case len(rivals) > 0:
		return nil, refusalAt(c.File, rivals[0], "this variable could be taken for the function; rename it first")
	case len(taken) > 0 && c.kind != testFile:
		return nil, refusalAt(c.File, taken[0], name+" already means something here")
	case library != "" && modules.IsUnder(c.File.Path, library) && !slices.Contains(d.view.Companions, c.File.Path):
		return nil, refusalAt(c.File, places[0], old+" is used in the library")
	}

	var edits []Edit
	for _, span := range places {
		edits = append(edits, Edit{Location: locate(c.File, span), Text: name})
	}
	return edits, nil
}

// isMeantIn tells whether a symbol's name stands for it in some grammar of a companion, and whether it stands for
// another symbol in some.
func (d *document) isMeantIn(c *companion, declared *modules.Symbol) (isOurs, isShared bool, err error) {
	for _, file := range d.view.grammarsOf(c) {
		grammar, err := d.view.open(d.ctx, file)
		if err != nil {
			return false, false, err
		}
		if grammar == nil {
			continue
		}
		abstract := grammar.abstract()
		if abstract == nil || abstract.Names[declared.Name] == nil {
			continue
		}
		isSame := identify(abstract.Names[declared.Name]) == identify(declared)
		isOurs = isOurs || isSame
		isShared = isShared || !isSame
	}
	return isOurs, isShared, nil
}

// spansOf gives the places of one name among some.
func spansOf(names []syntax.Ident, name string) []source.Span {
	var spans []source.Span
	for _, n := range names {
		if n.Name == name {
			spans = append(spans, n.Span)
		}
	}
	return spans
}

// companionNames are the names in a companion.
type companionNames struct {
	sure     []syntax.Ident // where a function or a category can stand
	doubtful []syntax.Ident // in a line that cannot be read
	bound    []syntax.Ident // the variables that trees bind
}

func (v *View) namesIn(c *companion) companionNames {
	var names companionNames
	switch c.kind {
	case labelFile:
		names.sure, names.doubtful = labels.Names(c.Module)
	case probabilityFile:
		names.sure = weightedNames(c.File.Text)
	case testFile:
		outline := v.outline(c)
		for _, extent := range slices.Concat(outline.Trees, outline.Starts) {
			names.addTree(c.File.Text, extent)
		}
	}
	return names
}

// addTree adds the names in the text of a tree.
func (names *companionNames) addTree(text string, extent expect.Extent) {
	within := source.Span{Start: int32(extent.Start), End: int32(extent.End)}
	inBinders := false
	for _, l := range syntax.Scan(text, within, withoutComments) {
		// A tree has no keywords, so any lexeme may be a name. A string keeps its quotes, and equals none.
		name := syntax.Ident{Span: l.Span, Name: unquoted(l.Text)}
		switch {
		case l.Text == `\` || l.Text == "->":
			inBinders = l.Text == `\`
		case inBinders:
			names.bound = append(names.bound, name)
		default:
			names.sure = append(names.sure, name)
		}
	}
}

// weightedNames gives what stands before the number on each line of a probability file.
func weightedNames(text string) []syntax.Ident {
	var names []syntax.Ident
	offset := 0
	for line := range strings.Lines(text) {
		if fields := strings.Fields(line); len(fields) > 0 {
			// A quoted name may hold spaces.
			written := fields[0]
			start := strings.Index(line, written)
			if end := strings.LastIndexByte(line, '\''); written[0] == '\'' && end > start {
				written = line[start : end+1]
			}
			name := identAt(int32(offset+start), written)
			name.Name = unquoted(written)
			names = append(names, name)
		}
		offset += len(line)
	}
	return names
}

// unquoted gives the name that a text in single quotes stands for, and any other text as it is.
func unquoted(text string) string {
	if len(text) > 2 && text[0] == '\'' && text[len(text)-1] == '\'' {
		return syntax.Unquote(text)
	}
	return text
}
