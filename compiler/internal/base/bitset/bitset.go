// Package bitset holds sets of small integers that are not negative. The compiler numbers the
// values of each parameter type, so most sets stand for "these values are possible here".
package bitset

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"strings"
)

// A Set is immutable. The zero value is the empty set.
//
// The member i is bit i&7 of byte i>>3. The last byte is never zero, so equal sets are equal
// strings: they can be compared with == and used as map keys.
type Set string

// wordSize is the number of bytes that the operations on long sets read at a time.
const wordSize = 8

// A Builder collects the members of a set. The zero value is ready to use.
type Builder []byte

// Add puts a member in.
func (b *Builder) Add(i int) {
	missing := i>>3 + 1 - len(*b)
	if missing > 0 {
		*b = append(*b, make([]byte, missing)...)
	}
	(*b)[i>>3] |= 1 << (i & 7)
}

// Has tells whether i has been added.
func (b Builder) Has(i int) bool { return i>>3 < len(b) && b[i>>3]&(1<<(i&7)) != 0 }

// Set gives the members added so far.
func (b Builder) Set() Set { return Set(b) }

// Of gives the set of the listed members.
func Of(members ...int) Set {
	// This has room for the members below 256, and stays on the stack unless it has to grow.
	bytes := make([]byte, 0, 32)
	for _, i := range members {
		for len(bytes) <= i>>3 {
			bytes = append(bytes, 0)
		}
		bytes[i>>3] |= 1 << (i & 7)
	}
	return Set(bytes)
}

// Below gives the set from 0 to size-1.
func Below(size int) Set {
	fullBytes := Set(strings.Repeat("\xFF", size>>3))
	moreBits := size & 7
	if moreBits == 0 {
		return fullBytes
	}
	return fullBytes + Set([]byte{1<<moreBits - 1})
}

// Has tells whether i is a member.
func (s Set) Has(i int) bool {
	return i>>3 < len(s) && s[i>>3]&(1<<(i&7)) != 0
}

// firstWord reads the first wordSize bytes of the set as one number.
func (s Set) firstWord() uint64 {
	return binary.LittleEndian.Uint64([]byte(s[:wordSize]))
}

// Len counts the members.
func (s Set) Len() int {
	count := 0
	for len(s) >= wordSize {
		count += bits.OnesCount64(s.firstWord())
		s = s[wordSize:]
	}
	for i := range len(s) {
		count += bits.OnesCount8(s[i])
	}
	return count
}

// Min gives the least member, or -1 if the set is empty.
func (s Set) Min() int {
	for i := range s.All() {
		return i
	}
	return -1
}

// All gives the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range len(s) {
			// Each round clears the lowest bit that is left in the byte.
			for left := s[i]; left != 0; left &= left - 1 {
				if !yield(i<<3 + bits.TrailingZeros8(left)) {
					return
				}
			}
		}
	}
}

// Covers tells whether every member of t is in s.
func (s Set) Covers(t Set) bool {
	// The last byte of t has a member, which a shorter set cannot have.
	if len(t) > len(s) {
		return false
	}
	for len(t) >= wordSize {
		if t.firstWord()&^s.firstWord() != 0 {
			return false
		}
		s = s[wordSize:]
		t = t[wordSize:]
	}
	for i := range len(t) {
		if t[i]&^s[i] != 0 {
			return false
		}
	}
	return true
}

// Meets tells whether the sets have a member in common.
func (s Set) Meets(t Set) bool {
	for len(s) >= wordSize && len(t) >= wordSize {
		if s.firstWord()&t.firstWord() != 0 {
			return true
		}
		s = s[wordSize:]
		t = t[wordSize:]
	}
	for i := range min(len(s), len(t)) {
		if s[i]&t[i] != 0 {
			return true
		}
	}
	return false
}

// Union gives the members of either set.
func (s Set) Union(t Set) Set {
	// The result is built on the longer set.
	if len(s) < len(t) {
		s, t = t, s
	}

	// If one set covers the other, it is the answer, and nothing need be allocated.
	switch {
	case s.Covers(t):
		return s
	case t.Covers(s):
		return t
	}

	union := []byte(s)
	i := 0
	for ; i+wordSize <= len(t); i += wordSize {
		binary.LittleEndian.PutUint64(union[i:], s[i:].firstWord()|t[i:].firstWord())
	}
	for ; i < len(t); i++ {
		union[i] |= t[i]
	}
	return Set(union)
}

// Intersect gives the members of both sets.
func (s Set) Intersect(t Set) Set {
	// If one set covers the other, that other is the answer, and nothing need be allocated.
	switch {
	case s.Covers(t):
		return t
	case t.Covers(s):
		return s
	}

	common := []byte(s[:min(len(s), len(t))])
	i := 0
	for ; i+wordSize <= len(common); i += wordSize {
		binary.LittleEndian.PutUint64(common[i:], s[i:].firstWord()&t[i:].firstWord())
	}
	for ; i < len(common); i++ {
		common[i] &= t[i]
	}

	// A set must not end in a zero byte.
	for len(common) > 0 && common[len(common)-1] == 0 {
		common = common[:len(common)-1]
	}
	return Set(common)
}

// Minus gives the members of s that are not in t.
func (s Set) Minus(t Set) Set {
	// A set must not end in a zero byte. Dropping such bytes first saves copying them.
	for len(s) >= wordSize && len(s) <= len(t) {
		last := len(s) - wordSize
		if s[last:].firstWord()&^t[last:].firstWord() != 0 {
			break
		}
		s = s[:last]
	}
	for len(s) > 0 && len(s) <= len(t) {
		last := len(s) - 1
		if s[last]&^t[last] != 0 {
			break
		}
		s = s[:last]
	}

	difference := []byte(s)
	shared := min(len(s), len(t))
	i := 0
	for ; i+wordSize <= shared; i += wordSize {
		binary.LittleEndian.PutUint64(difference[i:], s[i:].firstWord()&^t[i:].firstWord())
	}
	for ; i < shared; i++ {
		difference[i] &^= t[i]
	}
	return Set(difference)
}
