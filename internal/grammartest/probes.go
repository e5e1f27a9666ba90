package grammartest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/fsnotify/fsnotify"
)

// PronouncingDictionary is the English dictionary that PocketSphinx installs. The need "cmudict" stands for it.
const PronouncingDictionary = "/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict"

// probes has the probe of each need.
//
// To find a program on the PATH proves little: it may lack a package, a model or a voice, be too old, or be another
// program of the same name. So a probe uses the features that the tests use, and looks at the result. Its input never
// comes from Grafter, or else a fault of Grafter's would pass for a reason to skip.
var probes = map[string]func(*trial){
	// Programs, by their names.
	"cat":                     probeCat,
	"chromium":                probeChromium,
	"cp":                      probeCp,
	"dot":                     probeGraphviz,
	"emacs":                   probeEmacs,
	"flite":                   probeFlite,
	"fstcompile":              probeOpenFst,
	"fstdeterminize":          probeOpenFst,
	"fstequivalent":           probeOpenFst,
	"fstinfo":                 probeOpenFst,
	"fstminimize":             probeOpenFst,
	"fstrmepsilon":            probeOpenFst,
	"gf":                      probeGF,
	"git":                     probeGit,
	"node":                    probeXGrammar,
	"nvim":                    probeNeovim,
	"pocketsphinx_continuous": probePocketSphinx,
	"runghc":                  probeHaskell,
	"sed":                     probeSed,
	"sh":                      probeShell,
	"sphinx_jsgf2fsg":         probeJSGFConverter,
	"ulimit":                  probeFileSizeLimit,
	"xmllint":                 probeXMLLint,

	// Files, and abilities of the system.
	"/dev/full":    probeFullDevice,
	"cmudict":      probeDictionary,
	"file-events":  probeFileEvents,
	"latin1-paths": probeLatin1Paths,
	"symlinks":     probeSymlinks,
}

// oneWordJSGF is the input of the programs that read JSGF.
const oneWordJSGF = "#JSGF V1.0;\ngrammar probe;\npublic <MAIN> = coffee ;\n"

// oneWordFSG is the same grammar in Sphinx's finite-state format.
const oneWordFSG = "FSG_BEGIN probe\nNUM_STATES 2\nSTART_STATE 0\nFINAL_STATE 1\nTRANSITION 0 1 1.0 coffee\nFSG_END\n"

func probeShell(t *trial) {
	t.expect(t.run("sh", "-c", `echo "$((6 * 7))" > n && read -r n < n && echo "n=$n"`), `^n=42\s*$`)
}

// probeFileSizeLimit tries the shell's ulimit -f, which the shells for Windows refuse.
func probeFileSizeLimit(t *trial) {
	t.expect(t.run("sh", "-c", "ulimit -f 2 && ulimit -f"), `^2\s*$`)
}

func probeCat(t *trial) {
	t.write("text", "owl")
	t.expect(t.run("cat", "text"), `^owl$`)
}

func probeCp(t *trial) {
	t.write("text", "owl")
	t.run("cp", "text", "copy")
	t.expect(t.read("copy"), `^owl$`)
}

// probeSed edits in place, which POSIX does not require of sed.
func probeSed(t *trial) {
	t.write("text", "owl\n")
	t.run("sed", "-i.old", "s/owl/bat/", "text")
	t.expect(t.read("text"), `^bat\s*$`)
}

// probeGit commits, and fetches over file://, which takes helper programs that a minimal installation may lack.
func probeGit(t *trial) {
	t.write("text", "owl")
	t.run("git", "init", "-q")
	t.run("git", "add", "text")
	t.run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "probe")
	t.run("git", "fetch", "-q", "--depth=1", "--", "file://"+filepath.ToSlash(t.folder), "HEAD")
	t.expect(t.run("git", "rev-parse", "FETCH_HEAD"), `^[0-9a-f]{40}\s*$`)
}

// probeEmacs looks for eglot, which is a separate package before Emacs 29, and for the functions that the test calls.
func probeEmacs(t *trial) {
	const program = `(progn
		(package-initialize)
		(require 'eglot)
		(dolist (name '(eglot--guess-contact eglot-shutdown-all flymake-diagnostics xref-find-definitions))
			(unless (fboundp name) (error "%s is missing" name)))
		(princ (format "eglot %d" (* 6 7))))`
	t.expect(t.run("emacs", "--batch", "--eval", program), `eglot 42`)
}

// probeNeovim requires 0.7, which brought the nvim_create_autocmd of our plugin, and the runtime's files for LSP.
func probeNeovim(t *trial) {
	const program = `lua io.stdout:write(type(vim.api.nvim_create_autocmd), " ", type(vim.lsp.buf.definition), " ", ` +
		`type(vim.diagnostic.get))`
	out := t.run("nvim", "--headless", "-u", "NONE", "-i", "NONE", "-c", program, "-c", "qall!")
	t.expect(out, `function function function`)
}

// probeFlite asks for the list of voices, since Flite speaks with its default one when the voice asked for is missing.
func probeFlite(t *trial) {
	t.expect(t.run("flite", "-lv"), `Voices available:.*\bslt\b`)
	t.run("flite", "-voice", "slt", "-t", "coffee", "-o", "speech.wav")
	t.expect(t.read("speech.wav"), `^RIFF`)
}

// probePocketSphinx listens to silence, for which it must load its default acoustic model and an English dictionary.
func probePocketSphinx(t *trial) {
	t.write("probe.jsgf", oneWordJSGF)
	t.write("probe.fsg", oneWordFSG)
	t.write("silence.raw", strings.Repeat("\x00", 3200))
	for _, format := range []string{"jsgf", "fsg"} {
		log := t.run("pocketsphinx_continuous", "-infile", "silence.raw", "-"+format, "probe."+format)
		t.expect(log, `Reading main dictionary`)

		// It goes on after many errors, and still ends with status 0.
		if _, message, found := strings.Cut(log, "ERROR"); found {
			t.check(fmt.Errorf("with %s it reports an error%.200s", format, message))
		}
	}
}

func probeDictionary(t *trial) {
	data, err := os.ReadFile(PronouncingDictionary)
	t.check(err)
	t.expect(string(data), `\ncoffee `)
}

func probeJSGFConverter(t *trial) {
	t.write("probe.jsgf", oneWordJSGF)
	t.run("sphinx_jsgf2fsg", "-jsgf", "probe.jsgf", "-fsm", "arcs.txt")
	t.expect(t.read("arcs.txt"), `(?m)^\d+ \d+ coffee`)
}

// probeOpenFst takes an automaton through all the tools, since the tests use them together.
func probeOpenFst(t *trial) {
	t.write("words.syms", "<eps> 0\nowl 1\n")
	t.write("arcs.txt", "0 1 <eps>\n1 2 owl\n2\n")
	t.run("fstcompile", "--acceptor", "--isymbols=words.syms", "arcs.txt", "1.fst")
	t.run("fstrmepsilon", "1.fst", "2.fst")
	t.run("fstdeterminize", "2.fst", "3.fst")
	t.run("fstminimize", "3.fst", "4.fst")
	t.expect(t.run("fstinfo", "4.fst"), `# of states +2\b`)

	// The only answer of fstequivalent is its status, so it must be seen to give both.
	t.run("fstequivalent", "3.fst", "4.fst")
	t.write("other.txt", "0\n")
	t.run("fstcompile", "--acceptor", "other.txt", "other.fst")
	different := &trial{folder: t.folder}
	different.run("fstequivalent", "4.fst", "other.fst")
	if different.err == nil {
		t.check(errors.New("fstequivalent does not tell two automata apart"))
	}
}

// probeXMLLint uses --xpath, which old versions lack.
func probeXMLLint(t *trial) {
	t.write("probe.xml", "<a><b>owl</b></a>")
	t.expect(t.run("xmllint", "--xpath", "string(//b)", "probe.xml"), `^owl\s*$`)
}

// probeGraphviz draws, since the layout and the SVG writer are plugins.
func probeGraphviz(t *trial) {
	t.expect(t.runWithInput("digraph { owl -> bat }", "dot", "-Tsvg"), `(?s)<svg.*>owl</text>`)
}

// probeXGrammar runs the one script that the tests give to Node. It needs the modules that npm ci puts in .ci/gbnf, and
// a Node that is new enough for them.
func probeXGrammar(t *trial) {
	folder, err := locate(".ci/gbnf")
	t.check(err)
	t.write("probe.gbnf", `root ::= "owl"`+"\n")
	t.expect(t.run("node", filepath.Join(folder, "accepts.mjs"), "probe.gbnf", "owl", "bat"), `(?m)^true\s+false\s*$`)
}

// probeGF gives a command to GF's shell, since several unrelated tools are also called gf.
func probeGF(t *trial) {
	t.expect(t.runWithInput("ps \"owl\"\n", "gf", "--run"), `(?m)^owl\s*$`)
	if strings.Contains(t.run("gf", "--version"), "Grafter") {
		t.check(errors.New("it is a link to Grafter, and not GF itself"))
	}
}

func probeHaskell(t *trial) {
	t.write("Probe.hs", "import Data.Kind ()\nmain = print (6 * 7)\n")
	t.expect(t.run("runghc", "Probe.hs"), `^42\s*$`)
}

// probeFullDevice checks that /dev/full acts as a full disk. Some systems lack it, and some have a plain file there.
func probeFullDevice(t *trial) {
	device, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.check(err)
		return
	}
	defer device.Close()
	if _, err := device.WriteString("owl"); !errors.Is(err, syscall.ENOSPC) {
		t.check(errors.New("a write to it does not fail for lack of space"))
	}
}

// probeFileEvents checks that a folder can be watched, which fails once the user's share of inotify is used up.
func probeFileEvents(t *trial) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		t.check(err)
		return
	}
	t.check(events.Add(t.folder))
	t.check(events.Close())
}

// probeLatin1Paths makes a folder whose name is not UTF-8, which some file systems refuse.
func probeLatin1Paths(t *trial) {
	t.check(os.Mkdir(t.path("k\xe4se"), 0o777))
}

// probeSymlinks makes a link, which takes a privilege on Windows and is impossible on some file systems.
func probeSymlinks(t *trial) {
	t.write("text", "owl")
	t.check(os.Symlink("text", t.path("link")))
	t.expect(t.read("link"), `^owl$`)
}
