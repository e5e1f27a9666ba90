package serve

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/serve/browsertest"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
)

var screenshots = flag.String("screenshots", "", "write pictures of each view of the page into this `folder`")

// TestScreenshots is for looking at a change of the page. It also makes the picture of the README.
func TestScreenshots(t *testing.T) {
	if *screenshots == "" {
		t.Skip("give -screenshots a folder")
	}
	browser := browsertest.Start(t)
	shoot := func(v visit, name string, width, height int) {
		v.Resize(width, height)
		v.Await(`document.querySelector("[aria-busy]")`, "null")
		v.Value("scrollTo(0, 0)")
		v.Screenshot(filepath.Join(*screenshots, name+".png"))
	}
	shootAll := func(v visit, view string) {
		for _, scheme := range []string{"light", "dark"} {
			v.Prefer(scheme)
			shoot(v, fmt.Sprintf("%s-%s-wide", view, scheme), 1100, 1100)
			shoot(v, fmt.Sprintf("%s-%s-narrow", view, scheme), 380, 1400)
		}
	}

	sentences := map[string]string{"Eng": "I see the old boats", "Heb": "אני רואה את הסירות הישנות"}
	for language, sentence := range sentences {
		t.Run(language, func(t *testing.T) {
			base, folder := serveHarbour(t, Address{})
			place := "language=Harbour" + language + "&text=" + strings.ReplaceAll(sentence, " ", "+")
			v := visitAt(t, browser, base, folder, place)
			v.Click("#translations tr:last-child .word:last-child", "")
			shootAll(v, language+"-sentences")

			v.Click("#show-speech", "")
			v.save("HarbourSwe.gf", "Ferry = noun", "Ferry = nuon ")
			v.AwaitPart("#banner", "errors")
			shootAll(v, language+"-speech")
		})
	}

	t.Run("README", func(t *testing.T) {
		folder := grammartest.Data(t, "examples/owls")
		base := run(t, listen(t, Address{}), servetest.Sources(folder))
		v := visitAt(t, browser, base, folder, "text=the+tired+owl+sees+every+mouse.")
		v.Prefer("light")
		v.Click("#translations .word", "sees")
		v.AwaitPart("#inflection", "Present")
		shoot(v, "serve", 1100, 762)
	})
}
