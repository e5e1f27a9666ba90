package cfg

import "slices"

// A side is one of the two ends of a body.
type side bool

const (
	front side = false
	back  side = true
)

func (s side) opposite() side { return !s }

// cut takes the atom at one side off a body, which must not be empty.
func (s side) cut(body []*Expr) (atom *Expr, rest []*Expr) {
	if s == back {
		return body[len(body)-1], body[:len(body)-1]
	}
	return body[0], body[1:]
}

// attach undoes a cut.
func (t *exprTable) attach(s side, cutOff, rest *Expr) *Expr {
	if s == back {
		return t.combine(Sequence, rest, cutOff)
	}
	return t.combine(Sequence, cutOff, rest)
}

// smallestUnion gives a short expression for the union of some bodies, which are sequences of atoms.
func (t *exprTable) smallestUnion(bodies [][]*Expr) *Expr {
	fromFront := t.factor(bodies, front)
	// A list of single words is the same from either side.
	if !slices.ContainsFunc(bodies, func(body []*Expr) bool { return len(body) > 1 }) {
		return fromFront
	}
	fromBack := t.factor(bodies, back)
	if fromBack.size < fromFront.size {
		return fromBack
	}
	return fromFront
}

// factor gives the union of some bodies, with what they share written once. It works inwards from one side.
func (t *exprTable) factor(bodies [][]*Expr, from side) *Expr {
	if len(bodies) == 1 {
		return t.combine(Sequence, bodies[0]...)
	}

	// An empty body makes the others optional.
	isEmpty := func(body []*Expr) bool { return len(body) == 0 }
	if slices.ContainsFunc(bodies, isEmpty) {
		nonEmpty := slices.DeleteFunc(slices.Clone(bodies), isEmpty)
		if len(nonEmpty) == 0 {
			return t.combine(Sequence)
		}
		return t.intern(Expr{Kind: Optional, Parts: []*Expr{t.factor(nonEmpty, from)}})
	}

	// What all have at the far side goes first, since the groups below would each repeat it.
	far := from.opposite()
	if shared := sharedAtom(bodies, far); shared != nil {
		rests := make([][]*Expr, len(bodies))
		for i, body := range bodies {
			_, rests[i] = far.cut(body)
		}
		return t.attach(far, shared, t.factor(rests, from))
	}
	return t.factorGroups(bodies, from)
}

// sharedAtom gives the atom that all the bodies have at one side, or nil.
func sharedAtom(bodies [][]*Expr, s side) *Expr {
	shared, _ := s.cut(bodies[0])
	for _, body := range bodies[1:] {
		atom, _ := s.cut(body)
		if atom != shared {
			return nil
		}
	}
	return shared
}

// factorGroups groups bodies by their atom at one side, and joins the groups whose rests are the same.
// From the front, a x | a y | b x | b y becomes (a | b) (x | y).
func (t *exprTable) factorGroups(bodies [][]*Expr, from side) *Expr {
	// The lists keep the order of first appearance, which the map would lose.
	var rests []*Expr
	atomsOf := map[*Expr][]*Expr{}
	var restBodies [][]*Expr
	groups, next := t.groupBodies(bodies, from)
	for _, group := range groups {
		restBodies = restBodies[:0]
		for at := group.first; at >= 0; at = next[at] {
			_, rest := from.cut(bodies[at])
			restBodies = append(restBodies, rest)
		}
		atom, _ := from.cut(bodies[group.first])
		rest := t.factor(restBodies, from)
		if atomsOf[rest] == nil {
			rests = append(rests, rest)
		}
		if rest.IsEmpty() && atomsOf[rest] == nil {
			atomsOf[rest] = make([]*Expr, 0, len(groups)) // In a lexicon, nearly all the atoms are such words.
		}
		atomsOf[rest] = append(atomsOf[rest], atom)
	}

	var alternatives []*Expr
	for _, rest := range rests {
		anyAtom := t.combine(Choice, atomsOf[rest]...)
		alternatives = append(alternatives, t.attach(from, anyAtom, rest))
	}
	return t.combine(Choice, alternatives...)
}

// A bodyGroup is the bodies that have one atom at some side, as the places of the first and the last of them.
type bodyGroup struct{ first, last int32 }

// groupBodies gives the groups in the order of first appearance. It also gives, for each body, the place of the next in
// its group, or -1.
func (t *exprTable) groupBodies(bodies [][]*Expr, from side) (groups []bodyGroup, next []int32) {
	groups = make([]bodyGroup, 0, len(bodies))
	next = slices.Repeat([]int32{-1}, len(bodies))

	// The buffer has one more than the number of each atom's group, and is all 0 between calls.
	t.groupOfAtom = append(t.groupOfAtom, make([]int32, t.count-len(t.groupOfAtom))...)
	for at, body := range bodies {
		atom, _ := from.cut(body)
		number := t.groupOfAtom[atom.id]
		if number == 0 {
			groups = append(groups, bodyGroup{first: int32(at), last: int32(at)})
			t.groupOfAtom[atom.id] = int32(len(groups))
			continue
		}
		group := &groups[number-1]
		next[group.last] = int32(at)
		group.last = int32(at)
	}

	for _, group := range groups {
		atom, _ := from.cut(bodies[group.first])
		t.groupOfAtom[atom.id] = 0
	}
	return groups, next
}
