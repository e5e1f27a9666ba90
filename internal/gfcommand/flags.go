package gfcommand

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/grafter-gf/grafter/internal/project"
)

// A flag is one row of the table.
type flag struct {
	names []string
	// value stands for its value in the help, or is "" if it takes none.
	value string
	// isOptional tells that it has a value only after an equals sign.
	isOptional bool
	// help is "" if it is idle or refused.
	help      string
	isRefused bool
	apply     func(r *Request, value string) error
}

var flagTable = []flag{
	plain("make", "write a PGF file and the exports of -f", func(r *Request) { r.mode, r.links = compiling, true }),
	plain("batch", "check the files", func(r *Request) { r.mode = compiling }),
	plain("c", "after --make, check and write nothing", func(r *Request) { r.links = false }),
	plain("interactive", "start the shell, which is the default", func(r *Request) { r.mode = interactive }),
	plain("run", "start the shell, and print only results", func(r *Request) { r.mode, r.quiet = scripted, true }),
	checked("server", "PORT", "serve the files, as grafter serve does", setServer).optional(),
	valued("document-root", "DIR", "with --server and no file, serve the PGF files of DIR/grammars",
		func(r *Request, folder string) { r.documentRoot = folder }),
	plain("retain", "let the shell compile only when a command needs it", func(r *Request) { r.retain = true }),
	plain("help h ?", "print this", func(r *Request) { r.mode = showingHelp }),
	plain("version V", "print the version", func(r *Request) { r.mode = showingVersion }),
	plain("quiet q s", "print no warnings and no progress", func(r *Request) { r.quiet = true }),
	checked("verbose v", "N", "with 0, be quiet", setVerbosity).optional(),
	plain("no-pmcfg", "with --batch, check each definition by itself", func(r *Request) { r.definitionsOnly = true }),
	plain("pmcfg", "check the grammar as a whole too, as by default", func(r *Request) { r.definitionsOnly = false }),

	valued("path", "DIR:DIR", "look for modules in these folders first", setPath),
	valued("i", "DIR", "put one folder before those", addFolder),
	valued("gf-lib-path", "DIR:DIR", "take the place of GF_LIB_PATH", setLibraryPath),
	checked("coding", "utf8", "read the sources as UTF-8, as by default", checkCoding),

	checked("output-format f", "FORMAT", "write this export too; repeatable", addExport),
	valued("name n", "NAME", "name the PGF file and the exports of all languages", func(r *Request, name string) {
		r.name, r.options.Haskell.Module = name, name
	}),
	valued("output-dir D", "DIR", "write into this folder", func(r *Request, folder string) { r.folder = folder }),
	valued("startcat", "CAT", "set the start category", func(r *Request, name string) { r.options.Start = name }),
	valued("probs", "FILE", "take probabilities from a file", func(r *Request, file string) {
		r.options.Probabilities = file
	}),
	valued("language", "TAG", "set the flag language of each language", func(r *Request, tag string) {
		r.setModuleFlag("language", tag)
	}),
	checked("case_sensitive", "on|off", "with off, let the parser ignore case", setCaseSensitive).optional(),
	checked("heuristic_search_factor", "NUMBER", "store this for GF's C runtime", setSearchFactor),
	checked("sisr", "1.0", "add tags that build the tree to JSGF and SRGS", setSISR),
	checked("cfg", "STEP", "with regular, approximate the context-free exports", setTransformation),
	checked("haskell", "OPTION", "gadt, lexical, noprefix, data or pgf2; repeatable", setHaskellOption),
	valued("lexical", "CAT,CAT", "the categories of --haskell=lexical", func(r *Request, names string) {
		r.options.Haskell.Lexical = append(r.options.Haskell.Lexical, strings.Split(names, ",")...)
	}),

	idle("src force-recomp recomp-if-newer gfo no-recomp cpu no-cpu optimize-pgf", ""),
	idle("gfo-dir", "DIR"),
	idle("lexer unlexer literal", "NAME"),
	checked("jobs j", "N", "", checkJobs).optional(),
	checked("optimize", "KIND", "", checkOptimization),

	refused("cshell crun", "", "; --run and --interactive start the one shell that there is"),
	refused("tags", "", "; the language server, grafter lsp, finds definitions"),
	refused("preproc", "PROGRAM", "; to leave out the library's other tenses, put present on the path"),
	refused("plus-as-bind", "", "; write a ++ BIND ++ b"),
	refused("split-pgf E C", "", ""),
	refused("dump-source dump-rebuild dump-extend dump-rename dump-tc dump-refresh dump-opt dump-canon", "",
		"; grafter explain shows the stages of a function"),
}

// checked makes the row of a flag whose value may be wrong. Its names are separated by spaces.
func checked(names, value, help string, apply func(*Request, string) error) flag {
	return flag{names: strings.Fields(names), value: value, help: help, apply: apply}
}

func valued(names, value, help string, apply func(*Request, string)) flag {
	return checked(names, value, help, func(r *Request, given string) error {
		apply(r, given)
		return nil
	})
}

func plain(names, help string, apply func(*Request)) flag {
	return valued(names, "", help, func(r *Request, _ string) { apply(r) })
}

func idle(names, value string) flag { return valued(names, value, "", func(*Request, string) {}) }

func refused(names, value, advice string) flag {
	f := checked(names, value, "", func(*Request, string) error { return notImplemented("this flag", advice) })
	f.isRefused = true
	return f
}

func (f flag) optional() flag {
	f.isOptional = true
	return f
}

func notImplemented(what, advice string) error {
	return fmt.Errorf("%s is not implemented in Grafter%s", what, advice)
}

func flagNames() []string {
	var names []string
	for _, f := range flagTable {
		names = append(names, f.names...)
	}
	return names
}

func (r *Request) setModuleFlag(name, value string) {
	if r.options.Flags == nil {
		r.options.Flags = map[string]string{}
	}
	r.options.Flags[name] = value
}

func setVerbosity(r *Request, level string) error {
	if !slices.Contains([]string{"", "0", "1", "2", "3"}, level) {
		return errors.New("the level is from 0 to 3")
	}
	r.quiet = level == "0"
	return nil
}

func setPath(r *Request, folders string) {
	r.options.Paths, r.ownPath = splitPath(folders), true
}

func addFolder(r *Request, folder string) {
	r.options.Paths = slices.Insert(r.options.Paths, 0, folder)
}

func setLibraryPath(r *Request, folders string) { r.options.LibPaths = splitPath(folders) }

// splitPath takes a semicolon for a separator on every system, as GF does.
func splitPath(folders string) []string { return project.SplitPaths("", strings.Split(folders, ";")) }

func checkCoding(_ *Request, name string) error {
	if strings.EqualFold(name, "utf8") || strings.EqualFold(name, "utf-8") {
		return nil
	}
	return notImplemented("another default than UTF-8", "; put --# -coding="+name+" at the top of each such file")
}

func setCaseSensitive(r *Request, value string) error {
	value = cmp.Or(value, "on")
	if value != "on" && value != "off" {
		return errors.New("the value is on or off")
	}
	r.setModuleFlag("case_sensitive", value)
	return nil
}

func setSearchFactor(r *Request, value string) error {
	factor, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(factor) || math.IsInf(factor, 0) {
		return fmt.Errorf("%q is not a number", value)
	}
	r.setModuleFlag("heuristic_search_factor", value)
	return nil
}

func setSISR(r *Request, version string) error {
	switch version {
	case "1.0":
		r.options.SISR = true
		return nil
	case "old":
		return notImplemented("the draft of SISR", "; use --sisr=1.0")
	}
	return fmt.Errorf("there is no version %q of SISR; use 1.0", version)
}

func setTransformation(r *Request, value string) error {
	name, isOff := strings.CutPrefix(value, "no-")
	switch name {
	case "regular":
		r.options.Regular = !isOff
	case "nolr", "topdown", "bottomup", "startcatonly", "merge", "removecycles":
		// These keep the sentences, and each format gets those that its readers need.
	default:
		return fmt.Errorf("there is no transformation %q", name)
	}
	return nil
}

func setHaskellOption(r *Request, name string) error {
	switch name {
	case "concrete", "variants":
		return notImplemented("the export of concrete syntaxes", "")
	case "lexical":
		r.usesLexical = true
	}
	return r.options.Haskell.Set(name)
}

func checkJobs(_ *Request, count string) error {
	if _, err := strconv.Atoi(cmp.Or(count, "1")); err != nil {
		return fmt.Errorf("%q is not a number", count)
	}
	return nil
}

func checkOptimization(_ *Request, name string) error {
	if !slices.Contains([]string{"all", "all_subs", "values", "parametrize", "noexpand", "none"}, name) {
		return fmt.Errorf("there is no optimization %q", name)
	}
	return nil
}

// Help describes the command line.
func Help() string {
	var out strings.Builder
	out.WriteString("Usage: gf [FLAG...] [FILE...]\n\n" +
		"Grafter takes the command line of GF 3.12 as grafter gf, and whenever it is called gf.\n" +
		"A FILE is a .gf, .cf, .ebnf or .pgf file. A .gfo file stands for its source.\n" +
		"A flag has one dash or two, and its value follows an equals sign or a space.\n\n")

	var idleNames, refusedNames []string
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, f := range flagTable {
		switch {
		case f.isRefused:
			refusedNames = append(refusedNames, f.spellings()...)
		case f.help == "":
			idleNames = append(idleNames, f.spellings()...)
		default:
			fmt.Fprintf(table, "  %s\t%s\n", f.usage(), f.help)
		}
	}
	_ = table.Flush() // A strings.Builder never fails.

	writeList(&out, "Formats", exportNames())
	writeList(&out, "Accepted, with no effect", append(idleNames, "+RTS ... -RTS"))
	writeList(&out, "Not implemented", refusedNames)
	return out.String()
}

func (f flag) spellings() []string {
	var all []string
	for _, name := range f.names {
		dashes := "--"
		if len(name) == 1 {
			dashes = "-"
		}
		all = append(all, dashes+name)
	}
	return all
}

func (f flag) usage() string {
	names := strings.Join(f.spellings(), ", ")
	switch {
	case f.value == "":
		return names
	case f.isOptional:
		return names + "[=" + f.value + "]"
	}
	return names + " " + f.value
}

func writeList(out *strings.Builder, heading string, items []string) {
	const itemsPerLine = 7
	fmt.Fprintf(out, "\n%s:\n", heading)
	for line := range slices.Chunk(items, itemsPerLine) {
		fmt.Fprintf(out, "  %s\n", strings.Join(line, "  "))
	}
}
