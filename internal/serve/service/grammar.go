package service

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/grafter-gf/grafter/internal/abstract"
	"github.com/grafter-gf/grafter/pgf"
)

type description struct {
	Name         string `json:"name"`
	LastModified string `json:"lastmodified"`
	// HasDependencies tells a client that it may ask for deptree, which has defaults for what label files leave out.
	HasDependencies bool           `json:"hasDependencyLabels"`
	UserLanguage    string         `json:"userLanguage"`
	Start           string         `json:"startcat"`
	Categories      []string       `json:"categories"`
	Functions       []string       `json:"functions"`
	Languages       []languageInfo `json:"languages"`
}

type languageInfo struct {
	Name string `json:"name"`
	Code string `json:"languageCode"`
}

func (r *request) describe() (any, error) {
	g := r.Grammar
	d := description{
		Name:            g.Name(),
		LastModified:    g.Built.UTC().Format(time.DateTime + " MST"),
		HasDependencies: true,
		UserLanguage:    r.userLanguage(),
		Start:           abstract.QuoteName(g.Start()),
		Categories:      quoteNames(g.Categories()),
		Functions:       quoteNames(g.Functions()),
		Languages:       []languageInfo{},
	}
	for _, l := range g.Languages() {
		d.Languages = append(d.Languages, languageInfo{Name: l.Name(), Code: codeOf(l)})
	}
	return d, nil
}

func quoteNames(names []string) []string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = abstract.QuoteName(name)
	}
	return quoted
}

// plainName undoes abstract.QuoteName. It leaves alone what is no quoted name.
func plainName(written string) string {
	if !strings.HasPrefix(written, "'") {
		return written
	}
	tree, err := pgf.ReadTree(written)
	if err != nil || tree.Kind() != pgf.KindFunction || len(tree.Args()) > 0 {
		return written
	}
	return tree.Name()
}

// codeOf gives the flag language as the web writes it: en-US for en_US.
func codeOf(l *pgf.Language) string { return strings.ReplaceAll(l.Flag("language"), "_", "-") }

// userLanguage names the language that suits the browser best, or else English, or else the first.
func (r *request) userLanguage() string {
	languages := r.Grammar.Languages()
	withoutRegion := func(code string) string { return strings.SplitN(code, "-", 2)[0] }
	for _, tag := range wantedLanguages(r.AcceptLanguage) {
		for _, part := range []func(string) string{strings.Clone, withoutRegion} {
			for _, l := range languages {
				if strings.EqualFold(part(codeOf(l)), part(tag)) {
					return l.Name()
				}
			}
		}
	}
	if english, err := r.Grammar.Language(r.Grammar.Name() + "Eng"); err == nil {
		return english.Name()
	}
	if len(languages) == 0 {
		return ""
	}
	return languages[0].Name()
}

// wantedLanguages reads a header such as "sv-SE, en;q=0.5", and gives its tags with the heaviest first.
func wantedLanguages(header string) []string {
	var tags []string
	weights := map[string]float64{}
	for item := range strings.SplitSeq(header, ",") {
		tag, weight, _ := strings.Cut(strings.ReplaceAll(item, " ", ""), ";q=")
		weights[tag], _ = strconv.ParseFloat(cmp.Or(weight, "1"), 64) // A faulty weight states no wish.
		if tag != "" && weights[tag] > 0 {
			tags = append(tags, tag)
		}
	}
	slices.SortStableFunc(tags, func(a, b string) int { return cmp.Compare(weights[b], weights[a]) })
	return tags
}

func (r *request) download() (any, error) {
	return Answer{ContentType: "application/octet-stream", Body: r.Grammar.File()}, nil
}
