// Package syntax reads GF source into a syntax tree.
//
// A file holds one module. Its header says what it is and what it imports, and its body is a list
// of judgements. A judgement is one declaration or definition, up to its semicolon, and its form is
// the keyword that it stands under:
//
//	concrete FoodEng of Food = open Prelude in {   -- the header
//	  lin Wine = ss "wine" ;                       -- a judgement of the form lin
//	      Fish = ss "fish" ;                       -- and another
//	}
//
// The lexer splits text into tokens, comments and white space. The parser reads only the tokens, by
// recursive descent. Scan gives editors the same tokens and comments as lexemes, and
// Module.Comments gives the comments that belong with a tree.
//
// Parse always returns a module. After an error it marks the judgement as broken, and recovers at
// the next one. A draft is a judgement that is still being typed, completed so that it parses.
//
// After an edit of a large module, a revision tells which judgements are as they were, and an excerpt is a
// module with only the others and their neighbours.
//
// The tree has some sugar removed: a case expression is a selection from a table, a tuple is a
// record with the labels p1, p2 and so on, and [C] is the name ListC.
//
// Sections named in this package are those of the GF Language Reference Manual.
package syntax
