package service_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
	"github.com/grafter-gf/grafter/internal/serve/service"
)

func load(t testing.TB, folder string, files ...string) *catalog.Grammar {
	c := servetest.Follow(t, servetest.Sources(folder, files...))
	state := servetest.Await(t, c, func(*catalog.State) bool { return true })
	if state.IsBroken {
		t.Fatalf("%+v %v", state.Diagnostics, state.Errors)
	}
	return state.Grammars[0].Grammar
}

// question reads a query that is not escaped.
func question(g *catalog.Grammar, query string) service.Question {
	parameters := url.Values{}
	for pair := range strings.SplitSeq("command="+query, "&") {
		name, value, _ := strings.Cut(pair, "=")
		parameters.Add(name, value)
	}
	return service.Question{Grammar: g, Parameters: parameters}
}

// ask gives the body of the answer, or the error after "error: ".
func ask(t *testing.T, g *catalog.Grammar, query string) string {
	answer, err := service.Ask(t.Context(), question(g, query))
	if err != nil {
		return "error: " + err.Error()
	}
	return string(answer.Body)
}

// An exchange has "..." for any text in its answer.
type exchange struct{ query, answer string }

func expect(t *testing.T, g *catalog.Grammar, exchanges []exchange) {
	t.Helper()
	for _, e := range exchanges {
		pattern := strings.ReplaceAll(regexp.QuoteMeta(e.answer), `\.\.\.`, ".*")
		got := ask(t, g, e.query)
		if !regexp.MustCompile("(?s)^" + pattern + "$").MatchString(got) {
			t.Errorf("%.200s\n got %.2000s\nwant %s", e.query, got, e.answer)
		}
	}
}

const (
	ferry = `{"cat":"Call","fid":2,"index":0,"fun":"See","children":[{"token":"I"},{"token":"see"},` +
		`{"cat":"Group","fid":1,"index":0,"fun":"Many","children":[{"token":"the"},` +
		`{"cat":"Vessel","fid":0,"index":1,"fun":"Ferry","children":[{"token":"ferries"}]}]}]}`
	flat = `{"cat":"_","fid":0,"index":0,"fun":"_","children":`
)

// common has the same answers from source and from a PGF file.
var common = []exchange{
	{"", `{"name":"Harbour","lastmodified":"... UTC",...,"userLanguage":"HarbourEng","startcat":"Call",` +
		`"categories":["Call","Float","Group","Int","Look","String","Vessel"],` +
		`"functions":["Berth","Boat",...,"Such"],` +
		`"languages":[{"name":"HarbourEng","languageCode":"en-GB"},{"name":"HarbourHeb","languageCode":""},` +
		`{"name":"HarbourSwe","languageCode":"sv-SE"}]}`},

	{"parse&from=HarbourEng&input=I see the ferries",
		`[{"from":"HarbourEng","brackets":` + ferry + `,"trees":["See (Many Ferry)"]}]`},
	{"parse&from=Eng&input=I spot the ferry",
		`[{...` + flat + `[...{"token":"spot"}...]},"trees":["See (One Ferry)"]}]`},
	{"parse&from=Eng&input=I see the boat", `..."trees":["See (One Boat)","See (One Dinghy)"]}]`},
	{"parse&from=Eng&input=I see the boat&limit=1", `..."trees":["See (One Boat)"]}]`},
	{"parse&from=Eng&input=I see the boat&limit=0", `..."trees":[]}]`},
	{"parse&from=Eng&input=old ferry&cat=Vessel", `..."trees":["Such Old Ferry"]}]`},
	{"parse&from=Eng&input=berth 7&jsontree=true&trie=false",
		`..."trees":["Berth 7"],"jsontrees":[{"fun":"Berth","fid":1,"children":[{"other":"7"}]}]}]`},
	{"parse&from=Eng&input=I see", `[{"from":"HarbourEng","brackets":` + flat + `[...]},"incomplete":true}]`},
	{"parse&from=Eng&input=I see a ferry", `...]},"parseFailed":3}]`},
	{"parse&from=Eng&input=berth", `...]},"incomplete":true,"literals":["Int"]}]`},
	{"parse&input=kajplats 2", `[{"from":"HarbourEng",..."parseFailed":1},{"from":"HarbourHeb",..."parseFailed":1},` +
		`{"from":"HarbourSwe",..."trees":["Berth 2"]}]`},
	{"parse&from=Eng&lexer=text&input=I see the ferry", `..."trees":["See (One Ferry)"]}]`},
	{"parse&from=Swe&lexer=text&input=Jag ser båten", `..."trees":["See (One Boat)"]}]`},

	{"complete&from=Eng&input=I ",
		`[{"from":"HarbourEng","brackets":` + flat + `[{"token":"I"}]},"completions":["see","spot"],"text":""}]`},
	{"complete&from=Eng&input=I see the f", `..."completions":["ferries","ferry"],"text":"f"}]`},
	{"complete&from=Eng&input=I see the f&limit=1", `..."completions":["ferries"],"text":"f"}]`},
	{"complete&from=Eng&input=you ", `..."completions":[],"text":""}]`},
	{"complete&from=Swe&lexer=text&input=Jag ", `..."completions":["ser"],"text":""}]`},

	{"linearize&to=Eng&tree=See (Many Ferry)",
		`[{"to":"HarbourEng","text":"I see the ferries","brackets":[` + ferry + `]}]`},
	{"linearize&to=Swe Eng&tree=Such Red Boat&cat=Vessel",
		`[{"to":"HarbourSwe","text":"rödbåt",...},{"to":"HarbourEng","text":"red boat",...}]`},
	{"linearize&to=Swe&tree=Many Markup", `[{"to":"HarbourSwe","text":"","missing":true,"brackets":[]}]`},
	{"linearize&to=Swe&tree=Berth 1&unlexer=text", `[{"to":"HarbourSwe","text":"Kajplats 1",...`},
	{"linearize&to=Eng&tree=One Markup", `[{"to":"HarbourEng","text":"the \u003cscript\u003e",...`},
	{"linearizeAll&to=Eng&tree=See (One Boat)", `[{"to":"HarbourEng","texts":["I see the boat","I spot the boat"]}]`},
	{"linearizeAll&to=Swe&tree=Many Markup", `[{"to":"HarbourSwe","texts":[]}]`},
	{"linearizeTable&to=Eng&tree=Ferry",
		`[{"to":"HarbourEng","table":[{"params":"s Sg","texts":["ferry"]},{"params":"s Pl","texts":["ferries"]}]}]`},
	{"linearizeTable&to=Eng&tree=See (One (Such Old Boat))&fid=2", `...["old boats"]}],"tree":"Such Old Boat"}]`},

	{"translate&from=Eng&to=Swe&input=I see the boats", `[{"from":"HarbourEng","brackets":{...},"translations":[` +
		`{"tree":"See (Many Boat)","linearizations":[{"to":"HarbourSwe","text":"jag ser båtarna","brackets":[...]}]},` +
		`{"tree":"See (Many Dinghy)","linearizations":[{"to":"HarbourSwe","text":"jag ser jollarna",...}]}]}]`},
	{"translate&from=Eng&input=I", `...]},"incomplete":true}]`},
	{"translategroup&from=Eng&to=Eng Swe&input=I see the boat",
		`[{"from":"Eng","to":"Eng","linearizations":[{"text":"I see the boat"}]},{"from":"Eng","to":"Swe",` +
			`"linearizations":[{"text":"jag ser båten","tree":"-- See (One Boat)"},` +
			`{"text":"jag ser jollen","tree":"-- See (One Dinghy)"}]}]`},

	{"generate&cat=Look&to=Swe&limit=9", `[{"tree":"Red","linearizations":[{"to":"HarbourSwe","text":"röd"}]},` +
		`{"tree":"Old","linearizations":[{"to":"HarbourSwe","text":"gammel"}]}]`},
	{"random&cat=Look&to=Eng&random=0.5", `[{"tree":"...","linearizations":[{"to":"HarbourEng","texts":["..."]}]}]`},
	{"random&limit=0", `[]`},
	{"lookupmorpho&from=Eng&input=boats", `[{"lemma":"Boat","analysis":"s Pl"},{"lemma":"Dinghy","analysis":"s Pl"}]`},
	{"lookupmorpho&from=Eng&input=raft", `[]`},

	{"browse&format=json&id=Vessel", `{"def":"cat Vessel","producers":["Boat","Dinghy","Ferry","Markup","Such"],` +
		`"consumers":["Many","One","Such"]}`},
	{"browse&format=json&id=Boat&printnames", `{"def":"fun Boat : Vessel","producers":[],"consumers":[],` +
		`"printnames":{"HarbourEng":"a small vessel","HarbourHeb":"Boat","HarbourSwe":"Boat"}}`},
	{"browse&format=json", `{"cats":{"Call":{"def":"cat Call",...}},"funs":{"Berth":{"def":"fun Berth : Int -...}}}`},
	{"browse&id=One", "<pre>fun One : Vessel -&gt; Group</pre>\n"},
	{"abstrjson&tree=One (Such Red Boat)", `{"fun":"One","fid":3,"children":[{"fun":"Such","fid":2,` +
		`"children":[{"fun":"Red","fid":0},{"fun":"Boat","fid":1}]}]}`},

	{"abstrtree&format=svg&tree=One Boat", `<svg ...>One</text>...>Group</text>...>Boat</text>...</svg>` + "\n"},
	{"abstrtree&format=gv&nocat=true&tree=One Boat", `graph {...label = "Boat"...`},
	{"parsetree&format=svg&nodep=true&nodefont=arial&from=Eng&tree=One Markup",
		`<svg ...arial...>&lt;script&gt;</text>...`},
	{"alignment&format=svg&to=Eng Swe&tree=One Boat", `<svg ...>boat</text>...<path ...>båten</text>...`},
	{"deptree&format=svg&to=Eng&tree=One Markup", `<svg ...>&lt;script&gt;</text>...`},
	{"deptree&format=conllu&to=Eng&tree=Such Red Boat", "...1\tred\tred\tADJ\t...\t2\tamod\t..."},

	{"speech&from=Swe&cat=Look", `{"failed":false,"diagnostics":[],"summary":"3 rules, equivalent","size":3,...` +
		`"rules":[{"name":"MAIN","body":{"kind":"reference","text":"Look"}},` +
		`{"name":"Look","body":{"kind":"choice",...`},
	{"speech&from=Eng&cat=Nothing", `{"failed":true,"diagnostics":[{...Nothing...`},
	{"rulecounts&from=Eng", `[{"fun":"See",..."rules":2,"expanded":"2","estimate":false},...`},
}

func TestCommands(t *testing.T) {
	folder := grammartest.Folder(t, servetest.Harbour)
	g := load(t, folder)
	t.Run("source", func(t *testing.T) { expect(t, g, common) })

	// What is downloaded is what grafter build writes, and can itself be served.
	var files []string
	for _, language := range []string{"Eng", "Swe", "Heb"} {
		files = append(files, filepath.Join(folder, "Harbour"+language+".gf"))
	}
	snapshot := compiler.NewWorkspace().Snapshot()
	build, err := snapshot.Build(t.Context(), compiler.Options{}, []compiler.Format{compiler.PGF}, files...)
	downloaded := ask(t, g, "download")
	if err != nil || downloaded != string(build.Outputs[0].Data) {
		t.Fatalf("the download differs from the build: %v", err)
	}
	grammartest.Write(t, filepath.Join(folder, "Harbour.pgf"), downloaded)
	t.Run("PGF", func(t *testing.T) { expect(t, load(t, folder, "Harbour.pgf"), common) })
}

func TestWrongQuestions(t *testing.T) {
	expect(t, load(t, grammartest.Folder(t, servetest.Harbour)), []exchange{
		{"external&external=ls", `error: the command "external" is not implemented; the commands are abstrjson, ...`},
		{"c-parse", `error: the command "c-parse" is not implemented...`},
		{"parse&inptu=I", `error: the parameter "inptu" is not implemented for parse...input...`},
		{"parse&trie=true", `error: the parameter "trie" is not implemented for parse...`},
		{"complete&full", `error: the parameter "full" is not implemented for complete...`},
		{"grammar&jsonp=f", `error: the parameter "jsonp" is not implemented for grammar...`},
		{"parse&input=a&input=b", `error: the parameter "input" is given more than once`},
		{"parse&input=\xff", `error: the parameter "input" is not UTF-8`},
		{"parse&from=Fin", `error: from: ...Fin...`},
		{"parse&cat=Vesel", `error: Harbour has no category Vesel...Vessel...`},
		{"parse&limit=-1", `error: the parameter limit must be a whole number, and not "-1"`},
		{"parse&jsontree=1", `error: the parameter jsontree must be true or false, and not "1"`},
		{"parse&lexer=greek", `error: the lexer "greek" is not implemented...`},
		{"linearize", `error: the parameter tree is missing`},
		{"linearize&tree=One (", `error: tree: ...`},
		{"linearize&tree=One Red", `error: tree: ...Look...`},
		{"linearizeTable&tree=Boat&fid=3", `error: no bracket of the tree in HarbourEng has the fid 3`},
		{"random&limit=1001", `error: the parameter limit may be at most 1000`},
		{"generate&depth=51", `error: the parameter depth may be at most 50`},
		{"generate&depth=0&cat=Group",
			`error: with depth=0, which is 1 if a leaf counts: Group has no tree of depth 1...`},
		{"lookupmorpho&input=boat", `error: the parameter from must name one language`},
		{"browse&id=Bot", `error: Harbour has no function or category Bot...Boat...`},
		{"abstrtree&tree=Boat", `error: the format "png" is not implemented; give format=svg or format=gv`},
		{"parsetree&format=svg&from=Eng&tree=Boat&nodefont=a}</style>",
			`error: nodefont and nodecolor may have only...`},
		{"parsetree&format=svg&from=Swe&tree=Many Markup", `error: in HarbourSwe, the tree has no linearization...`},
	})
}

func TestRandomTreesVaryUnlessSeeded(t *testing.T) {
	g := load(t, grammartest.Folder(t, servetest.Harbour))
	for query, isSame := range map[string]bool{"random&limit=40": false, "random&limit=40&seed=3": true} {
		first, second := ask(t, g, query), ask(t, g, query)
		if strings.Count(first, `"tree"`) != 40 || (first == second) != isSame {
			t.Errorf("%s gives\n%s\n%s", query, first, second)
		}
	}
}

func TestUserLanguage(t *testing.T) {
	g := load(t, grammartest.Folder(t, servetest.Harbour))
	for header, want := range map[string]string{
		"sv-SE": "Swe", "fi, sv;q=0.8, en;q=0.5": "Swe", "sv;q=0.1, en-US": "Eng", "fi": "Eng", ";;;": "Eng",
	} {
		answer, err := service.Ask(t.Context(), service.Question{Grammar: g, AcceptLanguage: header})
		if err != nil || !strings.Contains(string(answer.Body), `"userLanguage":"Harbour`+want) {
			t.Errorf("%s: got %s, %v; want %s", header, answer.Body, err, want)
		}
	}
}

// odd has endless ambiguity, copying, dependent types, a bound variable, a quoted name, and only deep trees of Deep.
const odd = `
-- Odd.gf --
abstract Odd = {
  cat S ; Act ; Kind ; Thing Kind ; Deep ; A ; B ; C ; D ; E ; 'odd cat' ;
  fun X : S ; Same, Twice : S -> S ; All : (S -> S) -> S ;
    Hard, Soft : Kind ; Rock : Thing Hard ; Squeeze : Thing Soft -> Act ; Hold : ({k} : Kind) -> Thing k -> S -> S ;
    Top : A -> Deep ; FA : B -> A ; FB : C -> B ; FC : D -> C ; FD : E -> D ; FE : E ;
    'odd <fun>' : 'odd cat' ;
}
-- OddC.gf --
concrete OddC of Odd = {
  lincat S, Act, Kind, Thing, Deep, A, B, C, D, E, 'odd cat' = {s : Str} ;
  lin X = {s = "x"} ; Same x = x ; Twice x = {s = "2" ++ x.s ++ x.s} ; All f = {s = "all" ++ f.$0 ++ f.s} ;
    Hard, Soft = {s = []} ; Rock = {s = "rock"} ; Squeeze t = {s = "squeeze" ++ t.s} ;
    Hold _ t x = {s = "hold" ++ t.s ++ x.s} ;
    Top, FA, FB, FC, FD = \x -> x ; FE = {s = "deep"} ; 'odd <fun>' = {s = "odd"} ;
}
`

func TestOddGrammar(t *testing.T) {
	g := load(t, grammartest.Folder(t, odd), "OddC.gf")
	doubled := func(times int) string { return strings.Repeat("Twice (", times) + "X" + strings.Repeat(")", times) }
	expect(t, g, []exchange{
		{"parse&input=x", `..."truncated":true,"trees":["X","Same X",...`},
		{"parse&cat=Act&input=squeeze rock",
			`...]},"typeErrors":[{"fid":0,"msg":"the sentence has no well-typed tree...}]}]`},
		{"random&cat=Deep", `[{"tree":"Top (FA (FB (FC (FD FE))))",...`},
		{"random&cat='odd cat'", `[{"tree":"'odd \u003cfun\u003e'",...`},
		{"lookupmorpho&input=odd", `[{"lemma":"'odd \u003cfun\u003e'","analysis":"s"}]`},
		{"browse&id='odd <fun>'", "<pre>fun &#39;odd &lt;fun&gt;&#39; : &#39;odd cat&#39;</pre>\n"},
		{"abstrtree&format=svg&tree='odd <fun>'", `...>odd &lt;fun&gt;</text>...`},
		{`abstrjson&tree=All (\v -> Same v)`, `{"fun":"All","fid":2,"children":[{"other":"\\v -\u003e Same v"}]}`},
		{`linearize&tree=All (\v -> Same v)`, `..."brackets":[{"cat":"S","fid":2,"index":0,"fun":"All",...`},
		{"abstrjson&tree=Hold Rock X", `{"fun":"Hold","fid":3,...{"fun":"Rock","fid":1},{"fun":"X","fid":2}]}`},
		{"linearize&tree=Hold Rock X", `..."fid":3,..."fid":1,"index":0,"fun":"Rock"..."fid":2,"index":0,"fun":"X"...`},
		{"linearize&tree=" + doubled(15), `error: the text of the tree in OddC is more than 64 KiB`},
		{"parsetree&format=svg&tree=" + doubled(9), `error: a sentence of more than 500 tokens is too large to draw`},
	})

	var results []struct{ Trees []string }
	if err := json.Unmarshal([]byte(ask(t, g, "parse&input=x&limit=5000")), &results); err != nil {
		t.Fatal(err)
	}
	if trees := results[0].Trees; len(slices.Compact(trees)) != 1000 {
		t.Errorf("got %d trees", len(trees))
	}
}

func TestAnAnswerHasALimit(t *testing.T) {
	word := strings.Repeat("long", 10_000)
	archive := "-- A.gf --\nabstract A = { cat S ; fun X : S ; }\n" +
		fmt.Sprintf("-- C.gf --\nconcrete C of A = { lincat S = Str ; lin X = %q ; }\n", word)
	expect(t, load(t, grammartest.Folder(t, archive), "C.gf"), []exchange{
		{"random&limit=2", `[{"tree":"X",...`},
		{"random&limit=1000", "error: the answer would be more than 32 MiB..."},
	})
}

func TestWorkEndsWithItsContext(t *testing.T) {
	g := load(t, grammartest.Folder(t, servetest.Harbour))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, query := range []string{
		"parse&input=I see the boat", "complete", "random", "linearize&tree=Boat",
		"speech&from=Eng", "rulecounts&from=Eng",
	} {
		if _, err := service.Ask(ctx, question(g, query)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", query, err)
		}
	}
	// What was cut short has left nothing behind.
	expect(t, g, common)
}

func FuzzAsk(f *testing.F) {
	g := load(f, grammartest.Folder(f, servetest.Harbour))
	for _, e := range common {
		f.Add(e.query)
	}
	f.Fuzz(func(t *testing.T, query string) {
		answer, err := service.Ask(t.Context(), question(g, query))
		if err != nil {
			return
		}
		if strings.Contains(answer.ContentType, "json") && !json.Valid(answer.Body) {
			t.Errorf("this is no JSON: %s", answer.Body)
		}
		isDocument := strings.Contains(answer.ContentType, "svg") || strings.Contains(answer.ContentType, "html")
		if isDocument && strings.Contains(string(answer.Body), "<script") {
			t.Errorf("this has markup: %s", answer.Body)
		}
	})
}

// tinyLibrary has the names of the library's modules and functions, for which there are built-in labels.
const tinyLibrary = `
-- Cat.gf --
abstract Cat = { cat Phr ; Cl ; NP ; VP ; PN ; V ; }
-- Sentence.gf --
abstract Sentence = Cat ** { fun PredVP : NP -> VP -> Cl ; }
-- Tiny.gf --
abstract Tiny = Sentence ** { fun UsePN : PN -> NP ; UseV : V -> VP ; ann_PN : PN ; row_V : V ; }
-- TinyEng.gf --
concrete TinyEng of Tiny = {
  lincat Phr, Cl, NP, VP, PN, V = {s : Str} ;
  lin PredVP np vp = {s = np.s ++ vp.s} ; UsePN, UseV = \x -> x ; ann_PN = {s = "Ann"} ; row_V = {s = "rows"} ;
}
`

func TestALibraryGrammarHasBuiltInLabelsUnlessItHasItsOwn(t *testing.T) {
	const query = "deptree&format=conllu&tree=PredVP (UsePN ann_PN) (UseV row_V)"
	for labels, want := range map[string]string{
		"":                                       "...1\tAnn\t...\tPROPN\t...\t2\tnsubj\t...",
		"-- Tiny.labels --\nPredVP actor head\n": "...1\tAnn\t...\tX\t...\t2\tactor\t...",
	} {
		expect(t, load(t, grammartest.Folder(t, tinyLibrary+labels), "TinyEng.gf"), []exchange{{query, want}})
	}
}
