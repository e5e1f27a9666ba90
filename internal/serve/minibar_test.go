package serve

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/grafter-gf/grafter/internal/serve/browsertest"
)

// TestMinibar runs GF's own client, unedited, from a checkout of gf-core that the variable GF_CORE names. Its pages
// come from another port, and so also try --allow-origin.
func TestMinibar(t *testing.T) {
	checkout := os.Getenv("GF_CORE")
	if checkout == "" {
		t.Skip("GF_CORE names no checkout of gf-core")
	}
	browser := browsertest.Start(t)

	// The minibar leaves config.js for a site to supply.
	site := http.NewServeMux()
	site.Handle("/", http.FileServer(http.Dir(filepath.Join(checkout, "src", "www"))))
	site.HandleFunc("/minibar/config.js", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `var grammar_list = ["Harbour.pgf"]`)
	})
	pages := httptest.NewServer(site)
	defer pages.Close()
	base, _ := serveHarbour(t, Address{AllowedOrigins: []string{pages.URL}})

	query := url.PathEscape(" " + base + "/grammars/Harbour.pgf")
	tab := browser.Open(t, pages.URL+"/minibar/minibar.html?/grammars/"+query)
	const offered = `[...document.querySelectorAll("#words input")].map(e => e.value)`

	// It draws the words again when an answer comes, so a click goes to the element and not to a place.
	click := func(selector, label string) {
		t.Helper()
		const form = `[...document.querySelectorAll(%q)].find(e => (e.value || e.textContent) === %q).click()`
		tab.Await(fmt.Sprintf(form, selector, label), "undefined")
	}

	t.Log("completion and translation")
	for _, step := range []struct{ offer, word string }{
		{"I,berth", "I"},
		{"see,spot", "see"},
		{"the", "the"},
		{"<script>,<script>window.wasRun=1</script>,boat,boats,ferries,ferry,old,red", "ferries"},
	} {
		tab.Await(offered, step.offer)
		click("#words input", step.word)
	}
	tab.AwaitPart("#minibar td", "jag ser färjorna")
	tab.AwaitPart("#minibar td", "See (Many Ferry)")

	t.Log("a table, and each kind of picture")
	click("#minibar td span span span", "▸ jag ser färjorna")
	tab.AwaitPart(".lintable", "jag ser färjorna")
	for _, picture := range []struct{ title, command string }{
		{"abstract syntax", "abstrtree"}, {"alignment", "alignment"},
		{"dependency", "deptree"}, {"dependency", "parsetree"},
	} {
		image := fmt.Sprintf(`document.querySelector('img[title*=%q]')`, picture.title)
		tab.Await(image+".click()", "undefined")
		const isLoaded = "%[1]s.src.includes(%[2]q) && %[1]s.complete && %[1]s.naturalWidth > 50"
		tab.Await(fmt.Sprintf(isLoaded, image, picture.command), "true")
	}

	t.Log("replacing a word in the tree")
	click("#surface .editable", "ferries")
	click("#words input", "boat")
	tab.AwaitPart("#minibar td", "jag ser båtarna")

	t.Log("a random sentence")
	click("#minibar input", "Clear")
	tab.Await(offered, "I,berth")
	tab.AwaitTexts("#minibar td")
	click("#minibar input", "Random")
	tab.AwaitPart("#minibar td", "▸")

	if found := tab.Errors(); found != nil {
		t.Errorf("the minibar has errors: %s", found)
	}
}
