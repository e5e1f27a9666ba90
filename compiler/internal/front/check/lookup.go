package check

import (
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// A ref names a symbol in a way that holds from one snapshot to the next, as a pointer would not.
type ref struct {
	qualifier, name string
	namespace       namespace
	alternative     int16 // of an overload, counted from 1; 0 for the symbol itself
}

// A namespace is where an unqualified name is looked for.
type namespace uint8

const (
	inScope    namespace = iota // the current module and those that it opens
	inModule                    // the current module alone, with what it inherits
	inAbstract                  // the abstract of the current module
	ownFun                      // the function there that the current lin is for; the ref has no name
)

// A lookup records what a ref stood for, so that a later snapshot can tell whether it still does.
type lookup struct {
	ref       ref
	kind      modules.Kind
	found     bool
	ambiguity string  // see describeAmbiguity
	result    *Result // nil if the check did not need it
}

// A target is what a look-up found. Its Symbol is nil if that was nothing.
type target struct {
	*modules.Symbol
	lookup int // the index of its record in the checker's lookups
}

// lookUp finds a symbol, and records the look-up.
func (c *checker) lookUp(r ref) target { return c.recordLookup(r, c.resolve(r)) }

// recordLookup records that a ref stands for the first of the symbols that were found.
func (c *checker) recordLookup(r ref, found []*modules.Symbol) target {
	const recent = 6

	var t target
	if found != nil {
		t.Symbol = found[0]
	}

	// A name is often looked up several times running. A repeat does no harm but for its memory, so
	// only the last few records are searched for one to share.
	for i := max(0, len(c.lookups)-recent); i < len(c.lookups); i++ {
		if c.lookups[i].ref == r {
			t.lookup = i
			return t
		}
	}

	record := lookup{ref: r, found: found != nil, ambiguity: c.describeAmbiguity(found)}
	if found != nil {
		record.kind = found[0].Kind
	}
	t.lookup = len(c.lookups)
	c.lookups = append(c.lookups, record)
	return t
}

// resolve gives the symbols that a ref may stand for, in order of priority, or nil. It records nothing.
func (c *checker) resolve(r ref) []*modules.Symbol {
	var found []*modules.Symbol
	switch {
	case r.namespace == ownFun:
		found = c.funOfLin()
	case r.namespace == inAbstract:
		found = symbolIn(c.module.Abstract, r.name)
	case r.qualifier != "":
		found = symbolIn(c.module.Qualifier(r.qualifier), r.name)
	case r.namespace == inModule:
		found = symbolIn(c.module, r.name)
	default:
		found = c.module.Lookup(r.name)
	}
	if found == nil || r.alternative == 0 {
		return found
	}

	// After an edit, the overload may have fewer alternatives than when the ref was made.
	all := alternatives(found[0])
	if int(r.alternative) > len(all) {
		return nil
	}
	return all[r.alternative-1 : r.alternative]
}

// funOfLin gives a list of just the function that the current lin is for, or nil.
func (c *checker) funOfLin() []*modules.Symbol {
	if c.module.Abstract == nil {
		return nil
	}
	// In a BNF file, a function may have the name of a category.
	fun := c.module.Abstract.Find(modules.Fun, c.symbol.Name)
	if fun == nil {
		return nil
	}
	return []*modules.Symbol{fun}
}

// symbolIn gives a list of just the symbol of a name in a module, or nil. The module may be nil.
func symbolIn(m *modules.Module, name string) []*modules.Symbol {
	if m == nil || m.Names[name] == nil {
		return nil
	}
	return []*modules.Symbol{m.Names[name]}
}
