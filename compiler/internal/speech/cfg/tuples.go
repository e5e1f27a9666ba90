package cfg

import "slices"

// A tupleTable numbers lists of numbers from 0 up, in the order in which it meets them. An expansion looks up millions,
// so this is a hash table of its own, which holds no pointers and needs no string for a key.
type tupleTable struct {
	slots   []tupleSlot // probed linearly; the length is a power of two
	ends    []int32     // of each tuple in members
	members []int32
}

type tupleSlot struct {
	hash      uint32
	successor int32 // one more than the number of the tuple, or 0 in a free slot
}

func (t *tupleTable) count() int { return len(t.ends) }

// tuple gives the one with a number. It must not be changed.
func (t *tupleTable) tuple(number int32) []int32 {
	if number == 0 {
		return t.members[:t.ends[0]]
	}
	return t.members[t.ends[number-1]:t.ends[number]]
}

// number gives that of a tuple, which it copies if it is new.
func (t *tupleTable) number(tuple []int32) (number int32, isNew bool) {
	// The table is kept at most half full, so a search soon meets the tuple or a free slot.
	if 2*t.count() >= len(t.slots) {
		t.grow()
	}
	hash := hashOf(tuple)
	mask := uint32(len(t.slots) - 1)
	at := hash & mask
	for ; t.slots[at].successor != 0; at = (at + 1) & mask {
		known := t.slots[at].successor - 1
		if t.slots[at].hash == hash && slices.Equal(t.tuple(known), tuple) {
			return known, false
		}
	}
	t.members = append(t.members, tuple...)
	t.ends = append(t.ends, int32(len(t.members)))
	t.slots[at] = tupleSlot{hash: hash, successor: int32(t.count())}
	return int32(t.count() - 1), true
}

func (t *tupleTable) grow() {
	const leastSize = 64
	old := t.slots
	t.slots = make([]tupleSlot, max(leastSize, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot.successor == 0 {
			continue
		}
		at := slot.hash & mask
		for t.slots[at].successor != 0 {
			at = (at + 1) & mask
		}
		t.slots[at] = slot
	}
}

func hashOf(tuple []int32) uint32 {
	const multiplier = 0x9E3779B97F4A7C15
	hash := uint64(len(tuple))
	for _, member := range tuple {
		hash = (hash ^ uint64(member)) * multiplier
		hash ^= hash >> 29
	}
	return uint32(hash * multiplier >> 32)
}
