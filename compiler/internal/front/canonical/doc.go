// Package canonical evaluates each lin, on unknown arguments, to its canonical term (section 1.1.3 of
// Ljunglöf 2007): tables and records with every oper, function and pattern computed away.
//
// # Vocabulary
//
// The examples speak of lincat N = {s : Number => Str; g : Gender}.
//
// A constituent is a string of a category, with the tables around it left open. N has one, s.
//
// An index is an atom (see package eval) that one of those tables is selected with. The constituent s has
// one, its Number.
//
// A cell is a constituent at one value of each of its indices, and is what GF calls a field of the
// compiled grammar. N has two, s Sg and s Pl.
//
// A feature is an atom that a phrase has of its own. N has one, g. A parameter inside a table is one
// feature for each value of the table's index.
//
// A word is a function with no arguments, and its forms are the texts in its cells. Words that differ only in those
// share a [Paradigm].
//
// A [Layout] lists the constituents, indices and features of a linearization type, and its [Shape] is the
// type as a tree.
//
// A [Term] gives each constituent and feature of a lin's result, as a function of the result's indices and
// the arguments' features. Where the paper has tables and selections, a term has decision diagrams, so
// the strings of a table are not enumerated for a function with arguments.
package canonical
