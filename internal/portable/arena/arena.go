// Package arena hands out memory that is all taken back at once, and used again. The parser and the linearizer make
// very many small things for each sentence, and would otherwise spend most of their time collecting garbage.
package arena

import "github.com/grafter-gf/grafter/internal/hugepages"

// mostKept is the size past which an arena is unusually large.
const mostKept = 1 << 19

// An Arena is room for values of one type. The zero value is ready for use.
type Arena[T any] struct {
	chunks [][]T
	used   int // counts the chunks that have been started
	free   []T // the rest of the last of them
	size   int // of all the chunks
}

// New gives a zero value.
func (a *Arena[T]) New() *T {
	if len(a.free) == 0 {
		a.startChunk(1)
	}
	value := &a.free[0]
	a.free = a.free[1:]
	return value
}

// Make gives a list of zero values.
func (a *Arena[T]) Make(size int) []T {
	if len(a.free) < size {
		a.startChunk(size)
	}
	list := a.free[:size:size]
	a.free = a.free[size:]
	return list
}

// Append is like the built-in append, but takes any new room from the arena.
func (a *Arena[T]) Append(list []T, value T) []T {
	if len(list) == cap(list) {
		longer := a.Make(max(1, 2*len(list)))
		list = longer[:copy(longer, list)]
	}
	return append(list, value)
}

func (a *Arena[T]) startChunk(least int) {
	for a.used < len(a.chunks) && len(a.chunks[a.used]) < least {
		a.used++
	}
	if a.used == len(a.chunks) {
		chunk := newChunk[T](least, a.size)
		a.chunks = append(a.chunks, chunk)
		a.size += len(chunk)
	}
	a.free = a.chunks[a.used]
	a.used++
}

// newChunk makes the next chunk of an arena that has some size so far.
func newChunk[T any](least, sizeSoFar int) []T {
	const smallest, largest = 64, 4096
	if sizeSoFar <= mostKept {
		return make([]T, max(least, smallest, min(largest, sizeSoFar)))
	}

	// An arena that has come so far would spend much of its time on faulting in small pages.
	chunk := make([]T, max(least, mostKept/2))
	hugepages.Advise(chunk)
	return chunk
}

// Reset takes back all that was given out. The arena keeps its room, unless that has grown unusually large.
func (a *Arena[T]) Reset() {
	if a.size > mostKept {
		*a = Arena[T]{}
	}
	for i, chunk := range a.chunks[:a.used] {
		if i == a.used-1 {
			chunk = chunk[:len(chunk)-len(a.free)]
		}
		clear(chunk)
	}
	a.used, a.free = 0, nil
}

// Used counts the values that have been given out, with any that were passed over at the end of a chunk.
func (a *Arena[T]) Used() int {
	count := -len(a.free)
	for _, chunk := range a.chunks[:a.used] {
		count += len(chunk)
	}
	return count
}
