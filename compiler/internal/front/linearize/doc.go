// Package linearize turns a tree into text by evaluating its lins on each other's values. It expands
// no parameter and checks only the definitions that the tree needs, so it is quick on any grammar,
// and it is the oracle that the back ends are tested against. It also spells the value of any other definition, for
// an editor.
//
// # Vocabulary
//
// A phrase is the value of a subtree: a record of strings, tables and parameters, as its lincat says.
//
// A phrase is sealed before it becomes an argument. Its strings become run-time text, which the lin above
// can only concatenate, just as in a compiled grammar.
//
// A choice is a variable that stands for one occurrence of variants. A phrase that is used twice has the
// same choices both times. A variant of the text is what one assignment of the choices gives.
//
// The reference string of a phrase is the one that stands for it as a whole: that of its category's
// linref, or else its first.
//
// The origin of a token is the subtree, and the field of its phrase, that it came from. Its place is the whole path to
// its string in that phrase, and its route is the list of all the phrases that it passed through.
//
// A lin may call other lins, as those of an application call the library's. A derivation is a tree that has such calls
// in the place of the functions that made them, down to the functions that its caller takes for basic.
//
// How tokens are spaced and capitalised, and which form a pre takes, is decided by package spelling.
package linearize
