package cfg

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/grafter-gf/grafter/internal/budget"
)

// An ExprKind tells what an expression is.
type ExprKind uint8

// The kinds of expression.
const (
	Atom     ExprKind = iota // the Symbol
	Sequence                 // the Parts in order; with none, the empty string
	Choice                   // any of the Parts; with none, nothing
	Optional                 // Parts[0], or the empty string
	Action                   // Parts[0], with a Meaning whose children are the Variables in it
)

// An Expr is a regular expression over symbols.
type Expr struct {
	Kind     ExprKind
	Symbol   Symbol
	Variable int // that an atom's meaning is given to, counted from 1; or 0
	Parts    []*Expr
	Weights  []float64 // of the parts of a choice, in a weighted grammar
	Meaning  *Meaning

	id   int // its number in an exprTable
	size int // the atoms that it takes to write it
}

// IsEmpty tells whether the expression is the empty string.
func (e *Expr) IsEmpty() bool { return e.Kind == Sequence && len(e.Parts) == 0 }

// isNonterminal tells whether the expression is just a nonterminal.
func (e *Expr) isNonterminal() bool { return e.Kind == Atom && !e.Symbol.IsToken() }

// isOptionalAtom tells whether the expression is one symbol that may be left out.
func (e *Expr) isOptionalAtom() bool { return e.Kind == Optional && e.Parts[0].Kind == Atom }

// An exprTable makes equal expressions equal pointers.
type exprTable struct {
	meter *budget.Meter
	known map[string]*Expr
	// tokens has the atom of each token that has been met. It spares a lexicon the keys of known.
	tokens []*Expr
	count  int // of all the expressions

	// These are buffers.
	key         []byte
	groupOfAtom []int32 // by id; see groupBodies
}

// tokenAtom is intern for the atom of a token.
func (t *exprTable) tokenAtom(token Symbol) *Expr {
	t.meter.Spend(1)
	if t.tokens[^token] == nil {
		t.tokens[^token] = &Expr{Kind: Atom, Symbol: token, id: t.count, size: 1}
		t.count++
	}
	return t.tokens[^token]
}

// intern gives the table's copy of an expression, whose parts must be from the table. A sequence or a
// choice of one part is just that part.
func (t *exprTable) intern(e Expr) *Expr {
	t.meter.Spend(1 + len(e.Parts))
	if len(e.Parts) == 1 && (e.Kind == Sequence || e.Kind == Choice) {
		return e.Parts[0]
	}

	key := append(t.key[:0], byte(e.Kind))
	key = binary.AppendVarint(key, int64(e.Symbol))
	key = binary.AppendUvarint(key, uint64(e.Variable))
	for _, part := range e.Parts {
		key = binary.AppendUvarint(key, uint64(part.id))
	}
	for _, weight := range e.Weights {
		key = binary.AppendUvarint(key, math.Float64bits(weight))
	}
	t.key = e.Meaning.appendKey(key)
	if known := t.known[string(t.key)]; known != nil {
		return known
	}

	made := new(e)
	made.id = t.count
	t.count++
	if e.Kind == Atom {
		made.size = 1
	}
	for _, part := range e.Parts {
		made.size += part.size
	}
	t.known[string(t.key)] = made
	return made
}

// combine gives the sequence or the choice of some parts. A part of the same kind is opened up.
func (t *exprTable) combine(kind ExprKind, parts ...*Expr) *Expr {
	// One part would come out of the table as it is.
	if len(parts) == 1 {
		t.meter.Spend(1)
		return parts[0]
	}
	flat := slices.Grow([]*Expr(nil), len(parts))
	for _, part := range parts {
		if part.Kind == kind {
			flat = append(flat, part.Parts...)
		} else {
			flat = append(flat, part)
		}
	}
	return t.intern(Expr{Kind: kind, Parts: flat})
}
