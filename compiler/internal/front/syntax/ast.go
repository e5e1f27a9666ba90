package syntax

import "github.com/grafter-gf/grafter/compiler/internal/base/source"

// A Form is the keyword of a judgement.
type Form uint8

// The forms of judgement.
const (
	Cat Form = iota
	Fun
	Data      // data f : T
	DataOfCat // data C = f | g
	Def
	Param
	Oper
	Lincat
	Lin
	Lindef
	Linref
	Printname
	Flag
)

// A Judgement is one definition or declaration, up to its semicolon. The parts that it does not
// have are nil.
type Judgement struct {
	Anchor *source.Anchor // its text, without the keyword
	Form   Form
	Broken bool    // it has a syntax error, so only Names can be trusted
	Names  []Ident // one or more, as in fun Wine, Fish : Kind

	Type  Expr // what follows ":"
	Value Expr // what follows "="; in lin f x = t it is \x -> t

	lists *lists // nil in most judgements, and in every entry of a lexicon
}

// lists are the parts that few judgements have.
type lists struct {
	context      []Hypothesis
	patterns     []Pattern
	constructors []Constructor
}

// NewParam makes a param judgement that lacks only its anchor and its name.
func NewParam(constructors []Constructor) Judgement {
	return Judgement{Form: Param, lists: &lists{constructors: constructors}}
}

// Context gives the arguments of a cat.
func (j *Judgement) Context() []Hypothesis {
	if j.lists == nil {
		return nil
	}
	return j.lists.context
}

// Patterns gives the arguments of a def.
func (j *Judgement) Patterns() []Pattern {
	if j.lists == nil {
		return nil
	}
	return j.lists.patterns
}

// Constructors gives those of a param, or of a category's data.
func (j *Judgement) Constructors() []Constructor {
	if j.lists == nil {
		return nil
	}
	return j.lists.constructors
}

// A Constructor is one alternative of a parameter type. In Ag Number Person, the context is the
// two types.
type Constructor struct {
	Name    Ident
	Context []Hypothesis
}

// A Hypothesis is (x : T), or T alone with the name "_".
type Hypothesis struct {
	Binder
	Type Expr
}

// A Binder introduces a variable, or "_".
type Binder struct {
	Ident
	Implicit bool // it is written in braces
}

// An Expr is a term or a type, which GF writes alike. It is a pointer to one of the types below.
// Its span leaves out any parentheses around it.
type Expr interface{ Range() source.Span }

// The expressions.
type (
	// Ident is a name. One that is written in quotes, as 'a b', is held without them.
	Ident struct {
		source.Span
		Name string
	}
	// Sort is Type, PType, Str, Strs or Tok.
	Sort struct {
		source.Span
		Name string
	}
	// String is "a b", ["a b"] or [].
	String struct {
		source.Span
		Value string
	}
	// Int is an integer literal.
	Int struct {
		source.Span
		Value int
	}
	// Float is a floating-point literal.
	Float struct {
		source.Span
		Value float64
	}
	// Meta is "?", a metavariable.
	Meta struct{ source.Span }
	// Record is {a = x} or a tuple.
	Record struct {
		source.Span
		Fields []Field
	}
	// RecordType is {a : T}, A * B, or {}.
	RecordType struct {
		source.Span
		Fields []Field
	}
	// Project is r.label, or a qualified name M.f. Only the scope can tell which.
	Project struct {
		source.Span
		Record Expr
		Label  Ident
	}
	// Apply is a function with all its arguments: (f a) b is read as f a b.
	Apply struct {
		source.Span
		Func Expr
		Args []Expr
	}
	// Implicit is an argument in braces.
	Implicit struct {
		source.Span
		Value Expr
	}
	// Lambda is \x, y -> body.
	Lambda struct {
		source.Span
		Binders []Binder
		Body    Expr
	}
	// FuncType is (x : A) -> B.
	FuncType struct {
		source.Span
		Arg    Hypothesis
		Result Expr
	}
	// TableType is P => T.
	TableType struct {
		source.Span
		Index, Cell Expr
	}
	// Table is table {rows} or \\x => body. Index is nil unless the type is written.
	Table struct {
		source.Span
		Index Expr
		Rows  []Row
	}
	// Cells is table P [a ; b], which has a cell for each value of P in order.
	Cells struct {
		source.Span
		Index Expr
		Cells []Expr
	}
	// Select is t ! i. The expression case i of {rows} is table {rows} ! i.
	Select struct {
		source.Span
		Table, Index Expr
	}
	// Extend is r ** s.
	Extend struct {
		source.Span
		Left, Right Expr
	}
	// Concat is a ++ b ++ c.
	Concat struct {
		source.Span
		Parts []Expr
	}
	// Glue is a + b + c.
	Glue struct {
		source.Span
		Parts []Expr
	}
	// Variants is a | b or variants {a ; b}.
	Variants struct {
		source.Span
		Options []Expr
	}
	// Pre is a prefix-dependent choice, in either of its spellings.
	Pre struct {
		source.Span
		Default Expr
		Options []PreOption
	}
	// Strs is strs {a ; b}.
	Strs struct {
		source.Span
		Items []Expr
	}
	// Let is let bindings in body, or body where {bindings}.
	Let struct {
		source.Span
		Bindings []Field
		Body     Expr
	}
	// Typed is <value : type>.
	Typed struct {
		source.Span
		Value, Type Expr
	}
	// Lock is lin C value, or lincat C type. It adds the lock field of the category to a record.
	Lock struct {
		source.Span
		Category Ident
		Value    Expr
		OfType   bool // the keyword is lincat
	}
	// Quote is #pattern, a pattern as a value.
	Quote struct {
		source.Span
		Pattern Pattern
	}
	// PatternType is pattern T.
	PatternType struct {
		source.Span
		Type Expr
	}
)

// A Field is label : Type = Value in a record, a record type or a let. Its type or its value may
// be nil.
type Field struct {
	Label       Ident
	Type, Value Expr
}

// A Row is one branch of a table: Pattern => Body.
type Row struct {
	Pattern Pattern
	Body    Expr
}

// A PreOption is the form to use before the words that start with one of the prefixes.
type PreOption struct {
	Prefixes, Value Expr
}

// A Pattern is a pointer to one of the types below, or a *String, *Int or *Float.
type Pattern interface{ Range() source.Span }

// The patterns.
type (
	// Wildcard is "_", or an inaccessible pattern ~t.
	Wildcard struct {
		source.Span
		Term Expr // nil for "_"
	}
	// ImplicitPattern is {p}, an implicit argument of a def.
	ImplicitPattern struct {
		source.Span
		Pattern Pattern
	}
	// NamePattern is a constructor with its arguments, or a variable. Only the scope can tell which.
	NamePattern struct {
		source.Span
		Qualifier, Name Ident
		Args            []Pattern
	}
	// MacroPattern is #name.
	MacroPattern struct {
		source.Span
		Qualifier, Name Ident
	}
	// RecordPattern is {a = p} or a tuple. It has one label for each field.
	RecordPattern struct {
		source.Span
		Labels []Ident
		Fields []Pattern
	}
	// CharPattern is "?", or ["abc"] for one of the characters.
	CharPattern struct {
		source.Span
		Any   bool
		Chars string
	}
	// AltPattern is p | q.
	AltPattern struct {
		source.Span
		Options []Pattern
	}
	// SeqPattern is p + q, which splits a string in two.
	SeqPattern struct {
		source.Span
		Left, Right Pattern
	}
	// RepeatPattern is p*.
	RepeatPattern struct {
		source.Span
		Pattern Pattern
	}
	// NotPattern is -p.
	NotPattern struct {
		source.Span
		Pattern Pattern
	}
	// AsPattern is x@p.
	AsPattern struct {
		source.Span
		Name    Ident
		Pattern Pattern
	}
)
