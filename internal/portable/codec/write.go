package codec

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/internal/portable"
)

// Write encodes a file, which must have no symbol of the kind Variants.
func Write(f *portable.File) []byte {
	e := &encoder{out: make([]byte, 0, likelySize(f))}
	e.out = binary.BigEndian.AppendUint16(e.out, majorVersion)
	e.out = binary.BigEndian.AppendUint16(e.out, minorVersion)
	e.flags(f.Flags)
	e.abstract(f.Abstract)
	encodeList(e, f.Concretes, e.concrete)
	return e.out
}

// likelySize guesses the bytes of a file, which saves most of the copying that the growth of a lexicon's would take.
func likelySize(f *portable.File) int {
	const (
		bytesPerFunction = 40
		bytesPerSequence = 16
		bytesPerField    = 3
	)
	size := bytesPerFunction * len(f.Abstract.Functions)
	for _, c := range f.Concretes {
		size += bytesPerFunction*len(c.Functions) + bytesPerSequence*len(c.Sequences)
		for _, function := range c.Functions {
			size += bytesPerField * function.Body.Fields()
		}
	}
	return size
}

// An encoder gathers the bytes of a file. Each method is named for the part of the format that it writes.
type encoder struct {
	out   []byte
	scope portable.Scope
}

// tag tells which of several kinds of thing follows.
func (e *encoder) tag(tag byte) { e.out = append(e.out, tag) }

// number writes 32 bits, seven at a time, the lowest first. Five bytes hold 35, and GF sets the spare three of a
// negative number.
func (e *encoder) number(n int) {
	const fiveBytes = 1<<35 - 1
	e.out = binary.AppendUvarint(e.out, uint64(n)&fiveBytes)
}

func (e *encoder) float(x float64) {
	e.out = binary.BigEndian.AppendUint64(e.out, math.Float64bits(x))
}

// name writes an identifier, after its length in bytes.
func (e *encoder) name(name string) {
	e.number(len(name))
	e.out = append(e.out, name...)
}

// text writes a string, after its length in characters.
func (e *encoder) text(text string) {
	e.number(utf8.RuneCountInString(text))
	// Going by characters turns a stray byte into one that a reader can count.
	for _, r := range text {
		e.out = utf8.AppendRune(e.out, r)
	}
}

// encodeList writes the number of some items, and then each.
func encodeList[T any](e *encoder, items []T, write func(T)) {
	e.number(len(items))
	for _, item := range items {
		write(item)
	}
}

// encodeMap writes each name with its value, in the order of the names.
func encodeMap[T any](e *encoder, items map[string]T, write func(T)) {
	names := slices.AppendSeq(make([]string, 0, len(items)), maps.Keys(items))
	slices.Sort(names)
	encodeList(e, names, func(name string) {
		e.name(name)
		write(items[name])
	})
}

func (e *encoder) literal(value any) {
	switch value := value.(type) {
	case string:
		e.tag(tagString)
		e.text(value)
	case int:
		e.tag(tagInt)
		e.number(value)
	case float64:
		e.tag(tagFloat)
		e.float(value)
	}
}

func (e *encoder) flags(flags portable.Flags) { encodeMap(e, flags, e.literal) }
