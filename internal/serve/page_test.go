package serve

import (
	"context"
	"fmt"
	"net"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/serve/browsertest"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
)

// A visit is the page at work on the sources in a folder.
type visit struct {
	*browsertest.Tab
	t      *testing.T
	folder string
}

// The parts of the page.
const (
	nextWords    = "#next-words li"
	translations = "#translations td"
	typedText    = `document.querySelector("#sentence").value`
	focused      = `document.activeElement`
)

// visitAt opens the page. At the end it checks that no script failed, and that nothing was fetched from elsewhere.
func visitAt(t *testing.T, browser *browsertest.Browser, base, folder, place string) visit {
	tab := browser.Open(t, base+"/#"+place)
	t.Cleanup(func() {
		if found := tab.Errors(); found != nil {
			t.Errorf("the page has errors: %s", found)
		}
		requests := tab.Requests()
		if len(requests) == 0 {
			t.Error("no request was seen")
		}
		for _, address := range requests {
			if !strings.HasPrefix(address, base+"/") {
				t.Errorf("the page asked for %s", address)
			}
		}
	})
	return visit{Tab: tab, t: t, folder: folder}
}

func (v visit) save(file, old, replacement string) {
	servetest.Replace(v.t, filepath.Join(v.folder, file), old, replacement)
}

// isLeftOf is the expression that compares the places of two texts in a picture.
func isLeftOf(picture, first, second string) string {
	const left = `[...document.querySelectorAll(%q)].find(e => e.textContent === %q).getBoundingClientRect().x`
	return fmt.Sprintf(left+" < "+left, picture+" text", first, picture+" text", second)
}

func TestPage(t *testing.T) {
	if testing.Short() {
		t.Skip("a browser takes some seconds")
	}
	browser := browsertest.Start(t)
	for _, test := range []struct {
		name, place string
		steps       func(visit)
	}{
		{"clicks", "", completeByClicking},
		{"keyboard", "", completeByKeyboard},
		{"faults", "text=I see a ferry", mendASentence},
		{"readings", "text=I see the boats", chooseAReading},
		{"random", "", askForRandom},
		{"saves", "", saveChanges},
		{"markup", "text=I see the ", useMarkup},
		{"speech", "view=speech", followRules},
		{"right to left", "language=HarbourHeb", writeFromTheRight},
		{"narrow and dark", "text=I see the old red old red old red old red boat", beNarrowAndDark},
	} {
		t.Run(test.name, func(t *testing.T) {
			base, folder := serveHarbour(t, Address{})
			test.steps(visitAt(t, browser, base, folder, strings.ReplaceAll(test.place, " ", "+")))
		})
	}
	t.Run("restart", func(t *testing.T) { outliveTheServer(t, browser) })
	t.Run("large", func(t *testing.T) { showALargeGrammar(t, browser) })
}

func completeByClicking(v visit) {
	v.AwaitTexts(nextWords, "I", "berth")
	for _, word := range []string{"I", "see", "the", "old", "ferries"} {
		v.Click(nextWords, word)
	}
	v.AwaitTexts(translations, "I see the old ferries", "אני רואה את המעבורות הישנות", "jag ser gammelfärjorna")
	v.AwaitTexts("#trees code", "See (Many (Such Old Ferry))")
	v.AwaitTexts("#abstract-tree .name", "See", "Many", "Such", "Old", "Ferry")
	v.AwaitTexts("#parse-tree .word", "I", "see", "the", "old", "ferries")
	v.AwaitPart("#arcs .label", "amod")
	v.Await(isLeftOf("#arcs", "old", "ferries"), "true")

	// Each piece of a bound word has its own table, in which the form that was used is marked.
	v.Click("#translations .word", "färjorna")
	v.AwaitTexts("#inflection tr", "IndefDef", "s Sgfärjafärjan", "s Plfärjorfärjorna")
	v.AwaitTexts("#inflection mark", "färjorna")

	// The sentence goes along into another language.
	v.Click("#translations button", "Swe")
	v.Await(typedText, "jag ser gammelfärjorna")
	v.AwaitTexts("#arcs .word", "jag", "ser", "gammelfärjorna")
	v.Await(focused+".id", "sentence")
}

func completeByKeyboard(v visit) {
	v.AwaitTexts(nextWords, "I", "berth")
	v.Press("Enter")
	v.AwaitTexts(nextWords, "see", "spot")
	v.Press("ArrowDown", "ArrowDown", "Enter")
	v.Await(typedText, "I spot ")
	v.Type("the fe")
	v.Press("Enter") // It need not wait for the words to be shown.
	v.Await(typedText, "I spot the ferries ")
	v.AwaitPart(translations, "jag ser färjorna")
	v.AwaitPart("#translations .note", "another variant")

	// Past Random, Clear and the name of the language lies its sentence.
	v.Press("Tab", "Tab", "Tab", "Tab", "ArrowRight", "ArrowRight", "ArrowRight")
	v.Await(focused+".textContent", "ferries")
	v.Press("Enter")
	v.AwaitTexts("#inflection td span, #inflection mark", "ferry", "ferries")
}

func mendASentence(v visit) {
	v.AwaitPart("#verdict", "“\u2068a\u2069” cannot come here")
	v.Click(nextWords, "the")
	v.Await(typedText, "I see the ferry")
	v.AwaitTexts("#verdict", "Accepted, with 1 tree.")

	v.Click("#clear", "")
	v.AwaitTexts(nextWords, "I", "berth")
	v.AwaitTexts(translations)
	v.Type("berth")
	v.AwaitPart("#verdict", "a whole number")
	v.Type(" 12")
	v.AwaitPart(translations, "kajplats 12")
}

func chooseAReading(v visit) {
	v.AwaitPart(translations, "jag ser båtarna")
	v.Click("#trees code", "See (Many Dinghy)")
	v.AwaitPart(translations, "jag ser jollarna")
	v.AwaitTexts("#abstract-tree .name", "See", "Many", "Dinghy")

	v.Click("#lookup", "")
	v.Type("boat")
	v.AwaitTexts("#inflection code", "Boat : Vessel", "Dinghy : Vessel")
	v.AwaitTexts("#inflection mark", "boat", "boat")
}

func askForRandom(v visit) {
	v.Click("#random", "")
	v.AwaitPart("#verdict", "Accepted")
	v.Await(`document.querySelectorAll("#translations td").length`, "3")
}

func saveChanges(v visit) {
	v.AwaitTexts(nextWords, "I", "berth")
	v.Type("I see the ferry")
	v.AwaitPart(translations, "jag ser färjan")
	v.Value("window.isSamePage = true")

	v.save("HarbourSwe.gf", `"färjan"`, `"ångbåten"`)
	v.AwaitPart(translations, "jag ser ångbåten")

	v.save("HarbourSwe.gf", `Ferry = noun "färja" "ångbåten"`, `Ferry = nuon "färja" "skutan"`)
	v.AwaitTexts("#diagnostics mark", "nuon")
	v.AwaitPart("#diagnostics pre", `Ferry = nuon "färja" "skutan"`)
	v.AwaitPart("#diagnostics .place", "HarbourSwe.gf:14:13")
	v.AwaitPart("#banner", "the last good one")
	v.Await(typedText, "I see the ferry")

	// The last good grammar still answers.
	v.Press("Backspace")
	v.Type("ies")
	v.AwaitPart(translations, "jag ser färjorna")
	v.Press("Backspace", "Backspace", "Backspace")
	v.Type("y")
	v.AwaitPart(translations, "jag ser ångbåten")

	v.save("HarbourSwe.gf", `nuon`, `noun `)
	v.AwaitPart(translations, "jag ser skutan")
	v.AwaitTexts("#status", "Up to date")
	v.AwaitTexts("#banner, #diagnostics pre")
	v.Await("[window.isSamePage, "+typedText+"]", "true,I see the ferry")
}

func useMarkup(v visit) {
	const script = "<script>window.wasRun=1</script>"
	const image = "<img/src=x/onerror=window.wasRun=1>"
	isOnlyText := func() {
		v.Await(`[window.wasRun, document.querySelectorAll("body script, main img, details img").length]`, ",0")
	}

	v.Click(nextWords, "<script>")
	v.AwaitPart(translations, "I see the <script>")
	v.AwaitTexts("#arcs .word", "I", "see", "the", "<script>")
	v.AwaitTexts("#parse-tree .word", "I", "see", "the", "<script>")
	v.Click("#translations .word", "<script>")
	v.AwaitPart("#inflection", script)
	isOnlyText()

	v.Click("#show-speech", "")
	v.AwaitPart("#rules .words", "<script>")
	v.save("HarbourEng.gf", `Red = {s = "red"}`, `Red = {s = '`+image+`'}`)
	v.AwaitPart("#diagnostics .message", image)
	v.AwaitPart("#diagnostics pre", image)
	isOnlyText()
}

func followRules(v visit) {
	v.AwaitPart("#counts tbody tr:first-child", "See22")
	v.AwaitPart("#speech-verdict", " rules in ")
	v.Click("#rules svg a", "Group")
	v.Await(focused+".ariaLabel", "Group")
	v.Click(`#rules [aria-label="Group"] .rule-heading a`, "Call")
	v.Await(focused+".ariaLabel", "Call")
	v.Value("history.back()")
	v.Await(focused+".ariaLabel", "Group")

	// A word is added, and the literal, which no speech grammar can hold, is taken away.
	v.AwaitTexts("#speech-verdict .badge", "Incomplete")
	v.save("HarbourEng.gf", `"berth" ++ number.s`, `"all" ++ "aboard"`)
	v.AwaitPart("#rules .words", "all aboard")
	v.AwaitTexts("#speech-verdict .badge", "Equivalent")

	// A copied phrase is more than a context-free grammar can say.
	v.save("HarbourEng.gf", `++ group.s`, `++ group.s ++ "yes" ++ group.s`)
	v.AwaitTexts("#speech-verdict .badge", "Overgenerates")
}

func writeFromTheRight(v visit) {
	v.AwaitTexts(nextWords, "אני", "רציף")
	v.Await(`getComputedStyle(document.querySelector("#sentence")).direction`, "rtl")
	v.Type("אני רואה את הסירה")
	v.AwaitPart(translations, "jag ser jollen")
	v.Await(`[...document.querySelectorAll("#translations td")].map(e => e.dir)`, "ltr,rtl,ltr")
	v.Await(isLeftOf("#arcs", "הסירה", "אני"), "true")
	v.Await(isLeftOf("#parse-tree", "הסירה", "אני"), "true")
	v.Click("#show-speech", "")
	v.Await(isLeftOf("#rules", "Group", "אני רואה את"), "true")
}

func beNarrowAndDark(v visit) {
	const fits = "document.documentElement.scrollWidth <= document.documentElement.clientWidth"
	v.Resize(320, 600)
	v.AwaitPart("#arcs", "boat")
	v.AwaitPart("#parse-tree", "boat")
	v.AwaitPart(translations, "båten")
	v.Await(fits, "true")

	const isLighter = `parseInt(getComputedStyle(document.querySelector("#arcs .word")).fill.slice(4)) >
		parseInt(getComputedStyle(document.querySelector("#composer")).backgroundColor.slice(4))`
	v.Prefer("light")
	v.Await(isLighter, "false")
	v.Prefer("dark")
	v.Await(isLighter, "true")

	v.Click("#show-speech", "")
	v.AwaitPart("#rules", "ferries")
	v.Await(fits, "true")
}

// outliveTheServer starts with a broken grammar, and then has another server take the place of the first.
func outliveTheServer(t *testing.T, browser *browsertest.Browser) {
	folder := grammartest.Folder(t, servetest.Harbour)
	servetest.Replace(t, filepath.Join(folder, "Harbour.gf"), "Red, Old : Look", "Red, Old : Lok")
	first := listen(t, Address{})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ended := make(chan error, 1)
	go func() { ended <- first.Run(ctx, servetest.Sources(folder)) }()

	v := visitAt(t, browser, strings.TrimSuffix(first.URL(), "/"), folder, "text="+url.QueryEscape("berth 3"))
	v.AwaitPart("#banner", "no grammar to try")
	v.save("Harbour.gf", "Lok", "Look")
	v.AwaitPart(translations, "kajplats 3")

	stop()
	if err := <-ended; err != nil {
		t.Fatal(err)
	}
	v.AwaitTexts("#status", "No server")
	v.save("HarbourSwe.gf", "kajplats", "brygga")
	run(t, listen(t, Address{Port: first.listener.Addr().(*net.TCPAddr).Port}), servetest.Sources(folder))
	v.AwaitPart(translations, "brygga 3")
}

// showALargeGrammar has more words and more rules than are shown at once, beside a second grammar.
func showALargeGrammar(t *testing.T, browser *browsertest.Browser) {
	var judgements, lins strings.Builder
	for i := range 250 {
		fmt.Fprintf(&judgements, "cat C%[1]d ; fun Use%[1]d : C%[1]d -> S ; Word%[1]d : C%[1]d ;\n", i)
		fmt.Fprintf(&lins, `lincat C%[1]d = Str ; lin Use%[1]d c = "w%[1]d" ++ c ; Word%[1]d = "a%[1]d" | "b" ;`, i)
	}
	folder := grammartest.Folder(t, servetest.Harbour)
	grammartest.Write(t, filepath.Join(folder, "Wide.gf"), "abstract Wide = { cat S ;\n"+judgements.String()+"}")
	grammartest.Write(t, filepath.Join(folder, "WideEng.gf"),
		"concrete WideEng of Wide = { lincat S = Str ;\n"+lins.String()+"}")
	base := run(t, listen(t, Address{}), servetest.Sources(folder, "HarbourEng.gf", "WideEng.gf"))

	v := visitAt(t, browser, base, folder, "")
	v.AwaitTexts(nextWords, "I", "berth")
	v.Value(`document.querySelector("#grammar").focus()`)
	v.Press("ArrowDown")
	v.AwaitPart("#more-words", "more words")
	v.Click("#sentence", "")
	v.Type("w249")
	v.AwaitTexts(nextWords, "a249", "b")

	v.Click("#show-speech", "")
	v.Click("#rules svg a", "238 more…")
	v.Click("#rules svg a", "C200")
	v.Await(focused+".ariaLabel", "C200")
	v.Click("#find-rule", "")
	v.Type("a249")
	v.AwaitTexts("#rules h3", "C249")
}
