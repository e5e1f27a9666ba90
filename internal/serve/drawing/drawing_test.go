package drawing

import (
	"encoding/xml"
	"testing"

	"github.com/grafter-gf/grafter/internal/shell/graphs"
	"github.com/grafter-gf/grafter/pgf"
)

type picture struct {
	Width  int `xml:"width,attr"`
	Height int `xml:"height,attr"`
	Texts  []struct {
		Class string `xml:"class,attr"`
		X     int    `xml:"x,attr"`
		Y     int    `xml:"y,attr"`
		Text  string `xml:",chardata"`
	} `xml:"text"`
}

// words reads a picture, checks that each text is inside it and clear of the others, and gives the words.
func words(t *testing.T, svg string) (all string) {
	var p picture
	if err := xml.Unmarshal([]byte(svg), &p); err != nil {
		t.Fatalf("%v\n%s", err, svg)
	}
	charWidths := map[string]int{"name": nameCharWidth, "tag": tagCharWidth, "word": wordCharWidth}
	rightEdges := map[int]int{} // by line; each is drawn from the left
	for _, text := range p.Texts {
		half := widthOf(text.Text, charWidths[text.Class]) / 2
		if text.X-half < rightEdges[text.Y] || text.X+half > p.Width || text.Y > p.Height {
			t.Errorf("%+v has no room\n%s", text, svg)
		}
		rightEdges[text.Y] = text.X + half
		if text.Class == "word" {
			all += "[" + text.Text + "]"
		}
	}
	return all
}

func TestParse(t *testing.T) {
	phrase := func(category string, children ...pgf.Bracket) pgf.Bracket {
		return pgf.Bracket{Category: category, Tree: pgf.NewTree("a<Long>FunctionName"), Children: children}
	}
	token := func(text string) pgf.Bracket { return pgf.Bracket{Token: text} }
	style := graphs.Style{Functions: true, Categories: true, Leaves: true}
	for want, brackets := range map[string][]pgf.Bracket{
		"":                  nil,
		"[</text>][\uFFFD]": {token("</text>"), token("&+"), token("\x00")},
		"[a][b][猫猫猫猫猫猫猫][d]": {
			phrase("S", token("a"),
				phrase("NP", phrase("N", token("b")), token("猫猫猫猫猫猫猫")),
				phrase("V", token("d"))),
		},
	} {
		if got := words(t, Parse(brackets, style)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAlignment(t *testing.T) {
	svg := Alignment([]graphs.Column{
		{Runs: []string{"the", "<owl>"}, Links: [][2]int{{1, 0}}},
		{Runs: []string{"ugglan"}},
	})
	if got := words(t, svg); got != "[the][<owl>][ugglan]" {
		t.Errorf("got %s", got)
	}
}
