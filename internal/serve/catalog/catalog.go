// Package catalog keeps the grammars that a server offers up to date while their files change.
//
// # Vocabulary
//
// A unit is what one target gave when it last compiled: a source file's language, or the languages of a PGF file.
// The units of one name are linked into a Grammar, so a save compiles only the languages that it touches.
//
// A grammar is stale while one of its targets has errors. It then stays as it last was, in all its languages.
package catalog

import (
	"context"
	"sync"

	"github.com/grafter-gf/grafter/compiler"
)

// A State is what is offered at one time. It never changes.
type State struct {
	// Revision grows with each state.
	Revision int
	// IsBuilding tells that a newer state is being made.
	IsBuilding bool
	// IsBroken tells that a target or the settings have errors.
	IsBroken bool
	// Grammars are in the order of their names.
	Grammars    []Entry
	Diagnostics []compiler.Diagnostic
	// Errors are faults that lie in no grammar file.
	Errors []error

	isFirst  bool          // nothing has been built yet
	replaced chan struct{} // is closed when there is a newer state
}

// An Entry is a grammar in a state.
type Entry struct {
	*Grammar
	IsStale bool
}

// Find gives the entry of a name, such as Food.pgf.
func (s *State) Find(name string) (Entry, bool) {
	for _, entry := range s.Grammars {
		if entry.FileName == name {
			return entry, true
		}
	}
	return Entry{}, false
}

// Replaced is closed when the catalog has a newer state.
func (s *State) Replaced() <-chan struct{} { return s.replaced }

// A Catalog is safe for concurrent use.
type Catalog struct {
	mu    sync.Mutex
	state *State
}

// New makes a catalog that has no grammar until Follow has built some.
func New() *Catalog {
	return &Catalog{state: &State{IsBuilding: true, isFirst: true, replaced: make(chan struct{})}}
}

// State gives the present one.
func (c *Catalog) State() *State {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.state
}

// Built is State, but waits for the end of the first build.
func (c *Catalog) Built(ctx context.Context) (*State, error) {
	for {
		state := c.State()
		if !state.isFirst {
			return state, nil
		}
		select {
		case <-state.replaced:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (c *Catalog) publish(next State) {
	c.mu.Lock()
	defer c.mu.Unlock()
	previous := c.state
	next.Revision = previous.Revision + 1
	next.replaced = make(chan struct{})
	c.state = &next
	close(previous.replaced)
}

func (c *Catalog) announceBuild() {
	state := *c.State()
	if !state.IsBuilding {
		state.IsBuilding = true
		c.publish(state)
	}
}
