package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dop251/goja"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// A bench is a folder with the café, for real consumers of the outputs.
type bench struct {
	*testing.T
	folder string
}

func newBench(t *testing.T) bench { return newBenchWith(t, grammartest.Data(t, "examples/cafe"), ".") }

// newBenchWith copies a folder to a place on a new bench.
func newBenchWith(t *testing.T, folder, place string) bench {
	t.Parallel()
	b := bench{t, grammartest.Folder(t, "")}
	if err := os.CopyFS(filepath.Join(b.folder, place), os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	return b
}

func (b bench) command(program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(b.Context(), grammartest.Program(b, program), args...)
	command.Dir = b.folder
	return command
}

// run gives a program's output, and fails if its messages tell of an error.
func (b bench) run(program string, args ...string) string {
	b.Helper()
	var messages strings.Builder
	command := b.command(program, args...)
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil || strings.Contains(messages.String(), "ERROR") {
		b.Fatalf("%s %v: %v\n%s", program, args, err, messages.String())
	}
	return strings.TrimSpace(string(out))
}

func (b bench) read(name string) string { return grammartest.Read(b, filepath.Join(b.folder, name)) }
func (b bench) write(name, text string) { grammartest.Write(b, filepath.Join(b.folder, name), text) }

// sentences gives the tree of each of some random sentences.
func (b bench) sentences(file string, count int) map[string]string {
	trees := map[string]string{}
	for line := range strings.Lines(b.run("grafter", "generate", "--seed=3", "--depth=6", "-n", fmt.Sprint(count), file)) {
		tree, text, _ := strings.Cut(strings.TrimSpace(line), "\t")
		trees[text] = tree
	}
	return trees
}

// require skips without a file that a package installs, or under CI fails.
func (b bench) require(path string) string {
	if _, err := os.Stat(path); err != nil && os.Getenv("CI") == "true" {
		b.Fatal(err)
	} else if err != nil {
		b.Skip(err)
	}
	return path
}

func TestPocketSphinxRecognisesSpeech(t *testing.T) {
	b := newBench(t)
	dictionary := b.require("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict")
	b.write("odds.probs", "Want 0.8\nAnd 0.2\nSuch 0.3\n")
	for _, flags := range [][]string{{"--sisr"}, {"--regular", "--probs=odds.probs"}, {}} {
		b.run("grafter", append([]string{"build", "-o.", "-fjsgf", "--werror", "--dict", dictionary, "CafeEng.gf"}, flags...)...)
		for _, sentence := range []string{"i would like two large coffees with milk", "an iced soda and three small rolls please"} {
			b.run("flite", "-voice", "slt", "-t", sentence, "-o", "speech.wav")
			if heard := b.run("pocketsphinx_continuous", "-infile", "speech.wav", "-jsgf", "CafeEng.jsgf"); heard != sentence {
				t.Errorf("with %v, %q was heard as %q", flags, sentence, heard)
			}
		}
	}
}

func TestAutomatonIsThatOfRegularJSGF(t *testing.T) {
	b := newBench(t)
	b.write("A.gf", "abstract A = { cat S ; fun Both : S -> S -> S ; Nest, Again : S -> S ; Word : S ; }")
	b.write("C.gf", `concrete C of A = { lin Both x y = {s = x.s ++ "and" ++ y.s} ; Nest x = {s = "open" ++ x.s ++ "close"} ;
		Again x = {s = x.s ++ ("again" | [])} ; Word = {s = "word"} ; }`)
	for _, name := range []string{"CafeEng", "CafeGer", "C"} {
		b.run("grafter", "build", "-o.", "-fjsgf,fst", "--regular", name+".gf")
		b.run("sphinx_jsgf2fsg", "-jsgf", name+".jsgf", "-fsm", "theirs.txt")
		b.write("theirs.txt", regexp.MustCompile(`(?m)^(\d+ \d+ \S+) .*|^(\d+) \S+$`).ReplaceAllString(b.read("theirs.txt"), "$1$2"))
		b.run("fstcompile", "--acceptor", "--isymbols="+name+".syms", "theirs.txt", "theirs.fst")
		b.run("fstrmepsilon", "theirs.fst", "theirs.fst")
		b.run("fstdeterminize", "theirs.fst", "theirs.fst")
		b.run("fstcompile", "--isymbols="+name+".syms", "--osymbols="+name+".syms", name+".fst.txt", "ours.fst")
		b.run("fstequivalent", "ours.fst", "theirs.fst")
		b.run("fstminimize", "ours.fst", "minimal.fst")
		states := regexp.MustCompile(`# of states +\d+`).FindString
		if ours, least := states(b.run("fstinfo", "ours.fst")), states(b.run("fstinfo", "minimal.fst")); ours != least || ours == "" {
			t.Errorf("%s has %s, and OpenFst makes that %s", name, ours, least)
		}
	}
}

func TestXMLAndGraphvizReadOddWords(t *testing.T) {
	b := newBench(t)
	b.write("CafeEng.gf", strings.Replace(b.read("CafeEng.gf"), `"milk"`, `"a\"b </item> ]]> &amp; \\"`, 1))
	b.run("grafter", "build", "-o.", "-fsrgs_xml,dot", "--sisr", "--keep-punctuation", "CafeEng.gf")
	if got := b.run("xmllint", "--xpath", `string(//*[local-name()="token"]/..)`, "CafeEng.grxml"); !strings.HasPrefix(got, `a"b </item> ]]> &amp; \`) {
		t.Errorf("the words are %s", got)
	}
	if got := b.run("dot", "-Tsvg", "CafeEng.dot"); !strings.Contains(got, ">&lt;/item&gt;<") || !strings.Contains(got, ">&amp;amp;<") {
		t.Errorf("the picture is %s", got)
	}
}

func TestXGrammarAcceptsWrittenSentences(t *testing.T) {
	b := newBench(t)
	script := filepath.Join(filepath.Dir(b.require(filepath.Join(grammartest.Data(t, ".ci/gbnf"), "node_modules"))), "accepts.mjs")
	b.write("CafeGer.gf", strings.NewReplacer(`items.s ++ "bitte"`, `Predef.CAPIT ++ items.s ++ Predef.SOFT_BIND ++ ", \"bitte\""`,
		`"mit" ++`, `"mit" ++ "Extra" ++ Predef.BIND ++`).Replace(b.read("CafeGer.gf")))
	b.run("grafter", "build", "-o.", "-fgbnf", "CafeGer.gf")
	args, want := []string{script, "CafeGer.gbnf"}, ""
	for sentence := range b.sentences("CafeGer.gf", 20) {
		args, want = append(args, sentence, strings.ToLower(sentence), strings.Replace(sentence, " ", "", 1)), want+"true false false "
	}
	if got := strings.Fields(b.run("node", args...)); strings.Join(got, " ") != strings.TrimSpace(want) {
		t.Errorf("got %v for %q", got, args[2:])
	}
}

// An element is a node of an SRGS grammar: a word if it has no name.
type element struct {
	name, text string
	attributes map[string]string
	children   []*element
}

func readElements(decoder *xml.Decoder) (all []*element) {
	for {
		token, _ := decoder.Token()
		switch token := token.(type) {
		case nil, xml.EndElement:
			return all
		case xml.CharData:
			for word := range strings.FieldsSeq(string(token)) {
				all = append(all, &element{text: word})
			}
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: map[string]string{}, children: readElements(decoder)}
			for _, attribute := range token.Attr {
				e.attributes[attribute.Name.Local] = attribute.Value
			}
			all = append(all, e)
		}
	}
}

// match finds a parse by backtracking, as the script that runs its tags in order, each rule in a scope of its own.
func match(rules map[string]*element, items []*element, words []string, script string, then func([]string, string) bool) bool {
	if len(items) == 0 {
		return then(words, script)
	}
	e, rest := items[0], func(words []string, script string) bool { return match(rules, items[1:], words, script, then) }
	switch {
	case e.name == "":
		return len(words) > 0 && words[0] == e.text && rest(words[1:], script)
	case e.name == "tag":
		for _, piece := range e.children {
			script += piece.text + " "
		}
		return rest(words, script)
	case e.name == "one-of":
		for _, option := range e.children {
			if match(rules, option.children, words, script, rest) {
				return true
			}
		}
		return false
	case e.attributes["uri"] != "":
		return match(rules, rules[e.attributes["uri"]].children, words, script+"latest = (function() { var out; ", func(words []string, script string) bool {
			return rest(words, script+"return out; })(); ")
		})
	}
	return match(rules, e.children, words, script, rest) || e.attributes["repeat"] == "0-1" && rest(words, script)
}

func TestTagsBuildTheTree(t *testing.T) {
	b := newBench(t)
	// Left recursion, also hidden by an empty phrase; two choices in one rule; and an odd name.
	b.write("A.gf", `abstract A = { cat S ; VP ; Adv ; N ; fun Say : VP -> S ; Empty, 'It\'s "}!}' : VP ; Mod : VP -> Adv -> VP ;
		Now : Adv ; Swap : N -> N -> N -> N -> Adv ; Owl, Bats : N ; }`)
	b.write("C.gf", `concrete C of A = { param Number = Sg | Pl ; lincat N = {s : Str ; n : Number} ;
		oper both : {s : Str ; n : Number} -> Str -> Str = \x, y -> case x.n of {Sg => "one" ++ x.s ++ y ; Pl => "many" ++ y ++ x.s} ++ ("a" | "b" | "c") ;
		lin Say vp = {s = "you" ++ vp.s} ; Empty = {s = []} ; 'It\'s "}!}' = {s = "play"} ; Mod vp adv = {s = vp.s ++ adv.s} ; Now = {s = "now"} ;
		Swap a b c d = {s = both c a.s ++ both b d.s} ; Owl = {s = "owl" ; n = Sg} ; Bats = {s = "bats" ; n = Pl} ; }`)
	for _, name := range []string{"C", "CafeGer"} {
		b.run("grafter", "build", "-o.", "-fsrgs_xml", "--sisr", "--keep-case", name+".gf")
		rules := map[string]*element{}
		for _, rule := range readElements(xml.NewDecoder(strings.NewReader(b.read(name + ".grxml"))))[0].children {
			rules["#"+rule.attributes["id"]] = rule
		}
		for sentence, tree := range b.sentences(name+".gf", 200) {
			script := ""
			match(rules, rules["#MAIN"].children, strings.Fields(sentence), "", func(words []string, found string) bool { script = found; return len(words) == 0 })
			got, err := goja.New().RunString(`var out, latest, rules = {latest: function() { return latest; }};
				function show(t) { return [/^\w+$/.test(t.name) ? t.name : "'" + t.name.replace("'", "\\'") + "'"].concat(
					t.args.map(function(a) { return a.args.length ? "(" + show(a) + ")" : show(a); })).join(" "); }` + script + "show(out)")
			if err != nil || got.String() != tree {
				t.Fatalf("%q: got %v, want %s: %v", sentence, got, tree, err)
			}
		}
	}
}
