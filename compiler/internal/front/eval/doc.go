// Package eval evaluates the terms of package typed, on constants and on unknown arguments alike. The
// type checker uses it to compute types, package canonical to compute a lin for all arguments at once,
// and package linearize to compute the text of one tree.
//
// Evaluation is lazy in lets, in the fields of records and in the cells of tables. An application
// reads a few cells of the library's large tables, and the others are never computed. Since records
// and tables fill themselves in as they are read, they belong to the [Evaluator] that made them.
//
// # Vocabulary
//
// The number of a parameter value is its position among the values of its type. With
// param Number = Sg | Pl, the number of Sg is 0 and that of Pl is 1.
//
// An atom is a parameter that is not taken apart: one whose type is neither a record nor a param with
// a single constructor. With param Agr = Ag Number Person, a value of Agr has two atoms.
//
// An unknown is an atom whose value has not been given, such as the gender of a lin's argument. It is a
// variable of package decision. A diagram is a decision diagram that gives an integer for each
// assignment of the unknowns, and a condition is a diagram that gives true or false.
//
// A [Param] is a parameter whose number is a diagram. Selecting from a table with one evaluates each
// row that can be reached, and gives a [Switch] between the results. The guard of a row is the
// condition under which its pattern matches.
//
// A value branches if it stands for several values or for none: [Variants], a [Switch], or a [Failure].
// An operation on such a value is distributed, that is, applied to each branch.
//
// Run-time text is a string of a lin's argument. GF lets a lin concatenate it and nothing more.
//
// A [Failure] is the value of a computation that went wrong. Being a value, it counts only if it
// reaches the result. Its [Path] tells through which calls and rows evaluation came to it.
//
// A [Transcript] lists what an evaluation did with text. A [Script] is made of those of some words, and replays them
// for others.
//
// A table is watched if the user wrote it. Every evaluation lists the watched rows that it takes. A traced
// one also finds where each value is used, and so which of those rows the result depends on: see [Trace].
package eval
