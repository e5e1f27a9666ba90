// Package modules finds, reads and links GF modules, and resolves names in them.
//
// A store is one consistent view of the files. Loading a target, which is the file that the user
// named, gives a program: that module with all that it imports. A module imports each module that
// its header names, in one of these ways:
//
//		concrete FoodEng of Food = PhrasesEng ** FoodI with (Syntax = SyntaxEng) ** open Prelude in {...}
//
//	  - Food is its abstract.
//	  - PhrasesEng is a parent, whose names it inherits and passes on to its own children.
//	  - FoodI is a functor, which is written against the interface Syntax. This module instantiates
//	    it with the instance SyntaxEng.
//	  - Prelude is opened: its names may be used here, but are not passed on.
//
// Linking makes a symbol of each name that a module defines, and sets up the module's scope, which
// is where the names in its judgements are looked up. A module's own symbols are those that are
// resolved in its scope. An inherited symbol is the parent's very symbol, and is checked only once.
//
// A functor or an interface is different. As in GF, it is a piece of source: its symbols are copied
// into each module that instantiates it, and are resolved and checked there.
//
// After an edit, the next store reuses each module whose text and imports are the same. The other
// modules are linked anew, and their symbols get hints: what was known about their namesakes. A patch
// (patch.go) spares even that for a check of a lexicon.
//
// Sections named in this package are those of the GF Language Reference Manual.
package modules
