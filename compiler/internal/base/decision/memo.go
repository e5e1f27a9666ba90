package decision

// A triple is the arguments of If.
type triple [3]*Node

// A memo remembers the results of If. It is a hash table with linear probing, which uses the hashes that the nodes
// have already, where a map would compute its own.
type memo struct {
	entries []memoEntry // its length is a power of two
	count   int
}

// A memoEntry is empty if it has no result.
type memoEntry struct {
	arguments triple
	result    *Node
}

// get gives nil if the result is not known.
func (m *memo) get(arguments triple) *Node {
	if m.entries == nil {
		return nil
	}
	return m.entryFor(arguments).result
}

// put adds a result that is not known yet.
func (m *memo) put(arguments triple, result *Node) {
	// A quarter of the table is kept empty, so that a search soon ends.
	if 4*m.count >= 3*len(m.entries) {
		m.grow()
	}
	*m.entryFor(arguments) = memoEntry{arguments: arguments, result: result}
	m.count++
}

// entryFor gives the entry that has some arguments, or else the empty one where they belong.
func (m *memo) entryFor(arguments triple) *memoEntry {
	mask := uint64(len(m.entries) - 1)
	slot := mix(mix(arguments[0].hash*3, arguments[1].hash), arguments[2].hash) & mask
	for m.entries[slot].result != nil && m.entries[slot].arguments != arguments {
		slot = (slot + 1) & mask
	}
	return &m.entries[slot]
}

func (m *memo) grow() {
	const leastSize = 16
	old := m.entries
	m.entries = make([]memoEntry, max(leastSize, 2*len(old)))
	for _, entry := range old {
		if entry.result != nil {
			*m.entryFor(entry.arguments) = entry
		}
	}
}
