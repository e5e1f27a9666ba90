package eval

import "github.com/grafter-gf/grafter/compiler/internal/front/typed"

// cells holds the cells of a table that have been read. Most tables are read at one or two indices, and most of the
// others at each constant in turn.
type cells struct {
	first []cell
	later *laterCells // nil until first is full
}

type laterCells struct {
	byNumber []Value // of the constants with small numbers
	others   map[cellKey]Value
}

const (
	// maxFirstCells is how many cells a table keeps in a list.
	maxFirstCells = 4
	// maxByNumber bounds the length of byNumber, which may be mostly empty.
	maxByNumber = 512
)

// A cell is the value of a table at one index.
type cell struct {
	key   cellKey
	value Value
}

// A cellKey identifies an index. Equal indices may have different keys, which only costs time.
type cellKey struct {
	identity any // the diagram of a Param, nil for a constant that has a number, and else the index itself
	number   int
}

func keyOf(index Value) cellKey {
	switch index := index.(type) {
	case *typed.Con:
		if index.Number >= 0 {
			return cellKey{number: index.Number}
		}
	case *Param:
		// Equal diagrams are equal pointers, which equal Params need not be.
		return cellKey{identity: index.Number}
	}
	return cellKey{identity: index}
}

func (k cellKey) isSmallConstant() bool { return k.identity == nil && k.number < maxByNumber }

// get gives nil if the cell has not been read.
func (c *cells) get(key cellKey) Value {
	for i := range c.first {
		if c.first[i].key.number == key.number && c.first[i].key.identity == key.identity {
			return c.first[i].value
		}
	}
	switch {
	case c.later == nil:
		return nil
	case !key.isSmallConstant():
		return c.later.others[key]
	case key.number < len(c.later.byNumber):
		return c.later.byNumber[key.number]
	}
	return nil
}

func (c *cells) put(key cellKey, value Value) {
	if len(c.first) < maxFirstCells {
		c.first = append(c.first, cell{key: key, value: value})
		return
	}
	if c.later == nil {
		c.later = &laterCells{}
	}
	c.later.put(key, value)
}

func (c *laterCells) put(key cellKey, value Value) {
	if !key.isSmallConstant() {
		if c.others == nil {
			c.others = map[cellKey]Value{}
		}
		c.others[key] = value
		return
	}
	if key.number >= len(c.byNumber) {
		longer := make([]Value, 2*(key.number+2))
		copy(longer, c.byNumber)
		c.byNumber = longer
	}
	c.byNumber[key.number] = value
}
