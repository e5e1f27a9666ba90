package portable

import "github.com/grafter-gf/grafter/internal/spelling"

// A Concrete is one language. Its parts refer to each other by their places in its lists.
type Concrete struct {
	Name       string
	Flags      Flags
	Printnames map[string]string // the text that a user interface shows for a function or a category

	Words        []string // each once
	Alternatives []Alternatives
	Sequences    [][]Symbol
	Functions    []Function

	// These three are in the order of their IDs.
	Lindefs     []Defaults // by the case that they give
	Linrefs     []Defaults // by the case that they take
	Productions []Productions

	Categories []Category // in the order of their names
	TotalIDs   ID
}

// An ID stands for a case, a coercion or a category of literals. A file may leave most of its IDs unused.
type ID int32

// The categories of literals, and that of the names of variables.
const (
	String ID = -1 - iota
	Int
	Float
	Variables
)

// Literals gives the ID of each category of literals.
var Literals = map[string]ID{"String": String, "Int": Int, "Float": Float}

// A Category has the IDs of its cases, and a name for each field. If it has no case, Last is less than First.
type Category struct {
	Name        string
	First, Last ID
	Fields      []string
}

// A Function is a concrete function.
type Function struct {
	Name string
	Body Body
}

// A Body gives the number of a sequence for each field. It is an interface since the compiler's bodies share their
// parts, and would take far more room as tables.
type Body interface {
	Fields() int
	Field(field int) int32
}

// A Table is a body that is written out.
type Table []int32

// Fields counts the fields.
func (t Table) Fields() int { return len(t) }

// Field gives the number of a field's sequence.
func (t Table) Field(field int) int32 { return t[field] }

// Defaults are the concrete functions that serve as the lindefs or the linrefs of a case.
type Defaults struct {
	ID        ID
	Functions []int32
}

// Productions are those of a case, or else the members of a coercion.
type Productions struct {
	ID           ID
	Applications []Production
	Members      []ID
	// variables has, for each application that binds any, and for each of its arguments, a case for each variable.
	variables map[int][][]ID
}

// A Production applies a concrete function.
type Production struct {
	Function int32
	Args     []ID
}

// Add adds an application. Its variables are by argument, and nil if it binds none.
func (p *Productions) Add(application Production, variables [][]ID) {
	if variables != nil {
		if p.variables == nil {
			p.variables = map[int][][]ID{}
		}
		p.variables[len(p.Applications)] = variables
	}
	p.Applications = append(p.Applications, application)
}

// VariablesOf gives a case for each variable that an argument of an application binds.
func (p *Productions) VariablesOf(application, arg int) []ID {
	variables := p.variables[application]
	if variables == nil {
		return nil
	}
	return variables[arg]
}

// A Kind tells what a symbol is.
type Kind uint8

// The kinds of symbol.
const (
	Field    Kind = iota // field Index of argument Arg
	Literal              // the same, where the argument is a literal
	Variable             // the name of variable Index of argument Arg, counted from the innermost
	Word                 // Words[Index]
	Pre                  // the form of Alternatives[Index] that the next token calls for
	Special              // the token spelling.Special(Index)
	Variants             // any form of Alternatives[Index]; the compiler's parser has them, but no file does
)

// A Symbol is an item of a sequence.
type Symbol struct {
	Kind  Kind
	Arg   int32
	Index int32
}

// SymbolOf gives the symbol of a special token.
func SymbolOf(token spelling.Special) Symbol { return Symbol{Kind: Special, Index: int32(token)} }

// Token gives the special token that a symbol of the kind Special is.
func (s Symbol) Token() spelling.Special { return spelling.Special(s.Index) }

// Alternatives are the forms of Variants, or of a Pre: one for each list of prefixes, and then the default.
// Each belongs to one symbol, and its forms refer only to those before it.
type Alternatives struct {
	Prefixes [][]string
	Forms    [][]Symbol
}

// Size counts the applications.
func (c *Concrete) Size() int {
	size := 0
	for _, group := range c.Productions {
		size += len(group.Applications)
	}
	return size
}

// EachSymbol visits the symbols of a sequence, with those in the forms of its pres and variants.
func (c *Concrete) EachSymbol(sequence []Symbol, visit func(Symbol)) {
	for _, s := range sequence {
		visit(s)
		if s.Kind != Pre && s.Kind != Variants {
			continue
		}
		for _, form := range c.Alternatives[s.Index].Forms {
			c.EachSymbol(form, visit)
		}
	}
}

// A WordList numbers words as they are met.
type WordList struct {
	Words   []string
	numbers map[string]int32
}

// NewWordList makes one with room for some words. The zero WordList is ready too.
func NewWordList(room int) WordList {
	return WordList{Words: make([]string, 0, room), numbers: make(map[string]int32, room)}
}

// Symbol gives the symbol of a word, which it adds if it is new.
func (l *WordList) Symbol(word string) Symbol {
	number, ok := l.numbers[word]
	if !ok {
		if l.numbers == nil {
			l.numbers = map[string]int32{}
		}
		number = int32(len(l.Words))
		l.numbers[word] = number
		l.Words = append(l.Words, word)
	}
	return Symbol{Kind: Word, Index: number}
}
