// Package serve is the web server of grafter serve: a page on which to try a grammar, and GF's web service.
//
// This package has what concerns HTTP: the guard, the routes, and the limits on a request's size and time. Package
// catalog keeps the grammars up to date, and package service answers the commands. The page is a client of that
// service. Its source is in the folder page, with the compiled script that is embedded here.
//
// No path of a request is ever looked for on the disk, and no program is run.
package serve
