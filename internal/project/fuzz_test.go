package project

import (
	"regexp"
	"testing"
)

// FuzzSettings checks that every refusal names its line.
func FuzzSettings(f *testing.F) {
	f.Add([]byte("targets = [\"A.gf\"]\nformats = ['jsgf']\nmax-rules = 5\nsisr = true\n[severity]\nmissing-lin = \"off\"\n"))
	f.Add([]byte("\xEF\xBB\xBFstart = \"S\"\rseverity.cycle = 'info'"))
	located := regexp.MustCompile(`^grafter.toml:\d+`)
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := parse(FileName, data); err != nil && !located.MatchString(err.Error()) {
			t.Fatal(err)
		}
	})
}
