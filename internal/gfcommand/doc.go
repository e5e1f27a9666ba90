// Package gfcommand is GF's own command line, for the Makefiles and scripts that call gf.
//
// Read turns the arguments into a Request, by one table of flags that also gives the help. Request.Run then checks
// files, makes a PGF file with its exports, or starts the shell or the server.
//
// # Vocabulary
//
// An export is what one -f asks for. It is a format of the compiler, with the options that make it say what GF's does.
//
// An idle flag concerns only how GF goes about its work, and is accepted. A flag that would change the result, and is
// not implemented, is refused.
package gfcommand
