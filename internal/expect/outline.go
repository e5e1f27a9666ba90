package expect

import "strings"

// An Outline tells an editor where the text of a test file refers to its grammars.
type Outline struct {
	// Grammars are the paths that the file names.
	Grammars []string
	// Trees and Starts are the texts of the lines that give a tree or a start category.
	Trees, Starts []Extent
}

// An Extent is a stretch of a text, in bytes.
type Extent struct{ Start, End int }

// OutlineOf reads the text of a test file. A tree's label may be the name of an abstract module, which isAbstract
// must tell.
func OutlineOf(path, text string, isAbstract func(label string) bool) Outline {
	var outline Outline
	f := &File{Path: path}
	offset := 0
	for raw := range strings.Lines(strings.ReplaceAll(text, "\r", "\n")) {
		l := parseLine(raw)
		f.lines = append(f.lines, l)
		start := offset + strings.LastIndex(raw, l.text)
		extent := Extent{Start: start, End: start + len(l.text)}
		offset += len(raw)

		switch {
		case l.isMalformed || l.label == "" || l.verb != "":
		case l.label == labelStart:
			outline.Starts = append(outline.Starts, extent)
		case l.label == labelTree || isAbstract(l.label):
			outline.Trees = append(outline.Trees, extent)
		}
	}
	outline.Grammars = f.Grammars()
	return outline
}
