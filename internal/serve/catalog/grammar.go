package catalog

import (
	"fmt"
	"sync"
	"time"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/pgf"
)

// A unit is what one target gave. It keeps its snapshot, so that what is made from it later, such as a speech grammar,
// comes from the same text, even if the files have been broken since.
type unit struct {
	name     string // of the grammar that it belongs to
	compiled *pgf.Grammar

	snapshot *compiler.Snapshot
	options  compiler.Options
	file     string
}

// A Grammar is one that is offered. It is safe for concurrent use.
type Grammar struct {
	*pgf.Grammar
	// FileName is the end of its address, such as Food.pgf.
	FileName string
	// Revision differs between the versions of a grammar.
	Revision int
	Built    time.Time
	// File gives the grammar as a PGF file, which must not be changed.
	File func() []byte

	units   []*unit
	origins map[string]*Origin // by the name of the language
}

// Origin gives that of one of the grammar's languages.
func (g *Grammar) Origin(language *pgf.Language) *Origin { return g.origins[language.Name()] }

func link(name string, units []*unit, revision int) (*Grammar, error) {
	g := &Grammar{FileName: name, Revision: revision, Built: time.Now(), units: units, origins: map[string]*Origin{}}
	var parts []*pgf.Grammar
	for _, u := range units {
		parts = append(parts, u.compiled)
		for _, language := range u.compiled.Languages() {
			// Linking would drop one of the two without a word.
			other := g.origins[language.Name()]
			if other != nil {
				return nil, fmt.Errorf("%s and %s both give %s the language %s",
					other.file, u.file, name, language.Name())
			}
			g.origins[language.Name()] = newOrigin(u, language.Name())
		}
	}

	linked, err := pgf.Link(parts...)
	if err != nil {
		return nil, fmt.Errorf("the languages of %s cannot be linked: %w", name, err)
	}
	g.Grammar = linked
	g.File = sync.OnceValue(linked.Bytes)
	return g, nil
}
