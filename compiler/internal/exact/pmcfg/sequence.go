package pmcfg

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/spelling"
)

// A Sequence is a list of symbols. It is encoded so that equal sequences are equal strings, and so that those with no
// variants sort as PGF needs them to. Each symbol starts with the byte of its kind:
//
//	symbol    = (Field | Literal | Variable) number number
//	          | Word text
//	          | Pre symbol* end (more symbol* end (more text)* end)* end
//	          | Variants symbol* (nextVariant symbol*)+ endOfVariants
//	          | Bind | NonExist | SoftBind | SoftSpace | Capit | AllCapit
//	number    = three bytes of seven bits, the highest first
//	text      = each byte of it plus one, then end
//
// In a Pre the default comes first, and then each other form with its prefixes.
type Sequence string

// A Kind tells what a symbol is.
type Kind uint8

// The kinds of symbol, in the order in which PGF sorts them.
const (
	end      Kind = iota // of a list or of a text
	Field                // of an argument
	Literal              // the text of an argument that is a literal
	Variable             // the name of one that an argument binds
	Word
	Pre
	Bind
	NonExist
	SoftBind
	SoftSpace
	Capit
	AllCapit
	more // another item of a pre follows
)

// The bytes around variants stand nowhere else in a sequence, so they can be found without decoding.
const (
	Variants Kind = 0xFD + iota
	nextVariant
	endOfVariants
)

var specialKinds = [...]Kind{
	spelling.NonExist:  NonExist,
	spelling.Bind:      Bind,
	spelling.SoftBind:  SoftBind,
	spelling.SoftSpace: SoftSpace,
	spelling.Capit:     Capit,
	spelling.AllCapit:  AllCapit,
}

// KindOf gives the kind of a special token.
func KindOf(token spelling.Special) Kind { return specialKinds[token] }

// Special is the inverse of KindOf.
func (k Kind) Special() spelling.Special { return spelling.Special(slices.Index(specialKinds[:], k)) }

// A Symbol is an item of a sequence.
type Symbol struct {
	Kind Kind
	// Arg is the argument of a Field, a Literal or a Variable.
	Arg int32
	// Field is the number of a Field or of a Variable.
	Field int32
	// Word is the text of a Word.
	Word string
	// Alternatives is nil but in a Pre and in Variants.
	*Alternatives
}

// Alternatives are the forms of Variants, or of a Pre: one for each list of prefixes, and then the default.
type Alternatives struct {
	Prefixes [][]string
	Forms    [][]Symbol
}

const (
	// A number has digits of seven bits, so that none looks like a byte around variants.
	digitBits       = 7
	digitMask       = 1<<digitBits - 1
	digitsPerNumber = 3

	// maxTextByte is the greatest byte that UTF-8 has.
	maxTextByte = 0xF4
)

// appendReference encodes a Field, a Literal or a Variable.
func appendReference(out []byte, kind Kind, arg, field int) []byte {
	return append(out, byte(kind),
		byte(arg>>(2*digitBits)&digitMask), byte(arg>>digitBits&digitMask), byte(arg&digitMask),
		byte(field>>(2*digitBits)&digitMask), byte(field>>digitBits&digitMask), byte(field&digitMask))
}

// appendText encodes a word or a prefix. Each byte is shifted up, to leave 0 for the end.
func appendText(out []byte, kind Kind, text string) []byte {
	out = append(out, byte(kind))
	for i := range len(text) {
		out = append(out, min(text[i], maxTextByte)+1)
	}
	return append(out, byte(end))
}

// AppendSymbols decodes the sequence onto the end of a list.
func (s Sequence) AppendSymbols(symbols []Symbol) []Symbol {
	d := decoder{rest: s}
	return d.appendSymbols(symbols)
}

// Folded gives a key that sorts sequences whatever the case of their words.
func (s Sequence) Folded() string {
	var key []byte
	d := decoder{rest: s}
	for d.rest != "" {
		before := d.rest
		symbol := d.symbol(d.kind())
		if symbol.Kind == Word {
			key = appendText(key, Word, strings.ToLower(symbol.Word))
		} else {
			size := len(before) - len(d.rest)
			key = append(key, before[:size]...)
		}
	}
	return string(key)
}

// StartsWithWord tells whether the first symbol is a Word.
func (s Sequence) StartsWithWord() bool { return s != "" && Kind(s[0]) == Word }
