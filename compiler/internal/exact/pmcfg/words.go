package pmcfg

import (
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/internal/budget"
)

// spareExpansions lets the maps and buffers of one expansion serve many words.
var spareExpansions sync.Pool

// expandWord is expandFunction for a function with no arguments.
func (e *expander) expandWord(meter *budget.Meter, f *concrete.Function) fragment {
	x, isSpare := spareExpansions.Get().(*expansion)
	if isSpare {
		x.expander, x.function, x.term, x.meter = e, f, f.Term, meter
		x.assigned = append(x.assigned[:0], make([]int32, f.Term.FirstChoice())...)
	} else {
		x = e.newExpansion(meter, f)
	}
	x.addProductions(nil)
	made := x.fragment

	// To clear large maps would cost each later word more than new ones do.
	const mostKept = 256
	if len(made.sequences)+len(made.rows)+len(made.bodies) <= mostKept {
		x.expander, x.function, x.term, x.fragment = nil, nil, nil, fragment{}
		clear(x.sequenceIndex)
		clear(x.rowIndex)
		clear(x.bodyIndex)
		spareExpansions.Put(x)
	}
	return made
}
