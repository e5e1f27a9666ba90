package pmcfg

import "strings"

// A decoder reads the encoding that Sequence describes. Each method takes what it reads off the front.
type decoder struct{ rest Sequence }

// symbols reads up to the end of the sequence, of a form of a pre, or of a variant. It takes the end of a form, but
// leaves the byte after a variant, which tells the caller whether another follows.
func (d *decoder) symbols() []Symbol { return d.appendSymbols(nil) }

func (d *decoder) appendSymbols(symbols []Symbol) []Symbol {
	for d.rest != "" && Kind(d.rest[0]) < nextVariant {
		kind := d.kind()
		if kind == end {
			break
		}
		symbols = append(symbols, d.symbol(kind))
	}
	return symbols
}

// symbol reads the rest of a symbol whose kind has been read.
func (d *decoder) symbol(kind Kind) Symbol {
	s := Symbol{Kind: kind}
	switch kind {
	case Field, Literal, Variable:
		s.Arg = d.number()
		s.Field = d.number()
	case Word:
		s.Word = d.text()
	case Variants:
		s.Alternatives = d.variants()
	case Pre:
		s.Alternatives = d.pre()
	}
	return s
}

func (d *decoder) variants() *Alternatives {
	variants := &Alternatives{}
	for {
		variants.Forms = append(variants.Forms, d.symbols())
		if d.kind() == endOfVariants {
			return variants
		}
	}
}

func (d *decoder) pre() *Alternatives {
	pre := &Alternatives{}
	defaultForm := d.symbols()
	for d.kind() == more {
		pre.Forms = append(pre.Forms, d.symbols())
		var prefixes []string
		for d.kind() == more {
			prefixes = append(prefixes, d.text())
		}
		pre.Prefixes = append(pre.Prefixes, prefixes)
	}
	pre.Forms = append(pre.Forms, defaultForm)
	return pre
}

func (d *decoder) kind() Kind {
	if d.rest == "" {
		return end
	}
	kind := Kind(d.rest[0])
	d.rest = d.rest[1:]
	return kind
}

func (d *decoder) number() int32 {
	n := int32(0)
	for i := range digitsPerNumber {
		n = n<<digitBits | int32(d.rest[i])
	}
	d.rest = d.rest[digitsPerNumber:]
	return n
}

func (d *decoder) text() string {
	size := strings.IndexByte(string(d.rest), byte(end))
	text := []byte(d.rest[:size])
	for i := range text {
		text[i]--
	}
	d.rest = d.rest[size+1:]
	return string(text)
}
