package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// codeBlock matches a transcript, "console", or the new text of a file, "LANGUAGE file=NAME".
// Its groups are the name of the file, if it is one, and the text.
var codeBlock = regexp.MustCompile("(?ms)^```(?:console|\\w+ file=(\\S+))\n(.*?)^```$")

// TestManual does what each page shows, in a folder that has at most the examples.
func TestManual(t *testing.T) {
	for name, page := range map[string]string{
		"README":       grammartest.Data(t, "README.md"),
		"tutorial":     grammartest.Data(t, "docs/tutorial.md"),
		"dependencies": grammartest.Data(t, "docs/dependencies.md"),
		"ud2":          grammartest.Data(t, "docs/universal-dependencies.md"),
		"testing":      grammartest.Data(t, "docs/testing.md"),
		"trees":        grammartest.Data(t, "docs/trees.md"),
		"shell":        grammartest.Data(t, "docs/shell.md"),
		"bnf":          grammartest.Data(t, "docs/bnf.md"),
		"commands":     grammartest.Data(t, "docs/commands.md"),
		"diagnostics":  grammartest.Data(t, "docs/diagnostics.md"),
		"formats":      grammartest.Data(t, "docs/formats.md"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			// The tutorial starts from nothing.
			if name != "tutorial" {
				f.copyIn(grammartest.Data(t, "examples"), "examples")
			}
			commands := f.followPage(grammartest.Read(t, page))
			if commands == 0 {
				t.Error("the page shows no command")
			}
		})
	}
}

// followPage writes the files and runs the commands of a page, in order, and counts the commands.
func (f fixture) followPage(page string) (commands int) {
	page = strings.ReplaceAll(page, "\r\n", "\n")
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		file, text := block[1], block[2]
		if file != "" {
			f.write(file, text)
			continue
		}
		for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
			line, want, _ := strings.Cut(step, "\n")
			f.expectOutput(line, want)
			commands++
		}
	}
	return commands
}

// expectOutput runs a line of sh. In what it should print, "..." stands for anything. It may fail only if it is shown
// to print something, since that is then the message.
func (f fixture) expectOutput(line, want string) {
	for _, words := range pipeline(line) {
		if words[0] != "grafter" {
			grammartest.Need(f, words[0])
		}
	}
	out, err := f.shell(line)
	pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*")
	isAsShown := regexp.MustCompile("(?s)^" + pattern + "$").MatchString(strings.TrimSpace(out))
	if !isAsShown || err != nil && want == "" {
		f.Errorf("$ %s\n%s%v", line, out, err)
	}
}
