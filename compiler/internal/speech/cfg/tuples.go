package cfg

import "slices"

// A tupleTable numbers lists of numbers from 0 up, in the order in which it meets them. An expansion looks up millions,
// so this is a hash table of its own, which holds no pointers and needs no string for a key.
type tupleTable struct {
	slots     []tupleSlot // probed linearly; the length is a power of two
	locations []int32     // of each tuple's record, counted through the chunks
	// A record is a tuple's number, its length and its members. Chunks spare copying all of them as they grow.
	chunks [][]int32
}

const (
	chunkSize  = 1 << 16 // a longer record has a chunk to itself
	headerSize = 2
)

type tupleSlot struct {
	hash      uint32
	successor int32 // one more than the location of the record, or 0 in a free slot
}

func (t *tupleTable) count() int { return len(t.locations) }

// tuple gives the one with a number. It must not be changed.
func (t *tupleTable) tuple(number int32) []int32 {
	_, tuple := t.recordAt(t.locations[number])
	return tuple
}

func (t *tupleTable) recordAt(location int32) (number int32, tuple []int32) {
	record := t.chunks[location/chunkSize][location%chunkSize:]
	return record[0], record[headerSize : headerSize+record[1]]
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
		if t.slots[at].hash != hash {
			continue
		}
		number, known := t.recordAt(t.slots[at].successor - 1)
		if slices.Equal(known, tuple) {
			return number, false
		}
	}
	t.slots[at] = tupleSlot{hash: hash, successor: t.addRecord(tuple) + 1}
	return int32(t.count() - 1), true
}

// addRecord gives a tuple the next number, and tells where its record is.
func (t *tupleTable) addRecord(tuple []int32) (location int32) {
	switch {
	case t.chunks == nil:
		t.chunks = [][]int32{nil} // Most tables stay small, so the first chunk grows as needed.
	case len(t.chunks[len(t.chunks)-1])+headerSize+len(tuple) > chunkSize:
		t.chunks = append(t.chunks, make([]int32, 0, chunkSize))
	}
	last := len(t.chunks) - 1
	location = int32(last*chunkSize + len(t.chunks[last]))
	t.chunks[last] = append(t.chunks[last], int32(t.count()), int32(len(tuple)))
	t.chunks[last] = append(t.chunks[last], tuple...)
	t.locations = append(t.locations, location)
	return location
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
