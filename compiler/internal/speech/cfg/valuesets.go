package cfg

import "github.com/grafter-gf/grafter/compiler/internal/base/bitset"

// A valueSet is the number of a set of values in a setTable. An expansion meets few sets, and each of them very often.
type valueSet = int32

const (
	anyValue valueSet = 0 // what a feature grammar gives to a variable with no constraint
	noValue  valueSet = -1
)

// A setTable numbers sets of values, and remembers their intersections.
type setTable struct {
	sets          []bitset.Set
	sizes         []int
	numbers       map[bitset.Set]valueSet
	singletons    []valueSet // by value; anyValue for one that has no number yet
	intersections map[[2]valueSet]valueSet
}

func newSetTable() setTable {
	return setTable{
		sets:          []bitset.Set{anyValue: ""},
		sizes:         []int{anyValue: 0},
		numbers:       map[bitset.Set]valueSet{"": anyValue},
		intersections: map[[2]valueSet]valueSet{},
	}
}

// appendNumbers appends the number of each of some sets.
func (t *setTable) appendNumbers(numbers []valueSet, sets []bitset.Set) []valueSet {
	for _, set := range sets {
		numbers = append(numbers, t.numberOf(set))
	}
	return numbers
}

func (t *setTable) numberOf(set bitset.Set) valueSet {
	number, ok := t.numbers[set]
	if !ok {
		number = valueSet(len(t.sets))
		t.numbers[set] = number
		t.sets = append(t.sets, set)
		t.sizes = append(t.sizes, set.Len())
	}
	return number
}

// only gives the set of one value.
func (t *setTable) only(value int) valueSet {
	for len(t.singletons) <= value {
		t.singletons = append(t.singletons, anyValue)
	}
	if t.singletons[value] == anyValue {
		t.singletons[value] = t.numberOf(bitset.Of(value))
	}
	return t.singletons[value]
}

// narrow limits the values of each of some variables to a set, and tells whether all have some left.
func (t *setTable) narrow(values []valueSet, vars []int32, sets []valueSet) bool {
	for i, v := range vars {
		switch {
		case values[v] == sets[i] || sets[i] == anyValue:
		case values[v] == anyValue:
			values[v] = sets[i]
		default:
			values[v] = t.intersect(values[v], sets[i])
			if values[v] == noValue {
				return false
			}
		}
	}
	return true
}

func (t *setTable) intersect(a, b valueSet) valueSet {
	pair := [2]valueSet{a, b}
	if known, ok := t.intersections[pair]; ok {
		return known
	}
	number := noValue
	common := t.sets[a].Intersect(t.sets[b])
	if common != "" {
		number = t.numberOf(common)
	}
	t.intersections[pair] = number
	return number
}
