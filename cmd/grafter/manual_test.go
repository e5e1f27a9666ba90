package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// A block is a transcript, "console", or the new text of a file, "LANGUAGE file=NAME".
var block = regexp.MustCompile("(?ms)^```(console|\\w+ file=(\\S+))\n(.*?)^```$")

// TestManual does what each page shows, in a folder that has at most the examples.
// In what a command prints, "..." stands for anything.
func TestManual(t *testing.T) {
	for name, page := range map[string]string{
		"README":       grammartest.Data(t, "README.md"),
		"tutorial":     grammartest.Data(t, "docs/tutorial.md"),
		"dependencies": grammartest.Data(t, "docs/dependencies.md"),
		"testing":      grammartest.Data(t, "docs/testing.md"),
	} {
		t.Run(name, func(t *testing.T) {
			examples := grammartest.Data(t, "examples")
			if name == "tutorial" {
				examples = t.TempDir()
			}
			b, commands := newBenchWith(t, examples, "examples"), 0
			for _, found := range block.FindAllStringSubmatch(strings.ReplaceAll(grammartest.Read(t, page), "\r\n", "\n"), -1) {
				if found[2] != "" {
					b.write(found[2], found[3])
					continue
				}
				for _, step := range strings.Split("\n"+found[3], "\n$ ")[1:] {
					command, want, _ := strings.Cut(step, "\n")
					b.expect(command, want)
					commands++
				}
			}
			if commands == 0 {
				t.Error("the page shows no command")
			}
		})
	}
}

// expect runs a command, which may fail only if it is shown to.
func (b bench) expect(command, want string) {
	grammartest.Program(b, strings.Fields(command)[0])
	out, err := b.command("sh", "-c", command).CombinedOutput()
	pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*") + "$"
	if !regexp.MustCompile(pattern).MatchString(strings.TrimSpace(string(out))) || err != nil && want == "" {
		b.Errorf("$ %s\n%s%v", command, out, err)
	}
}
