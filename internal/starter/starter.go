// Package starter makes a small project that works.
package starter

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/output"
)

// DefaultName is the name of the abstract module in the files.
const DefaultName = "Home"

//go:embed files/Home.gf files/HomeEng.gf files/Home.gftest files/grafter.toml
var files embed.FS

var moduleName = regexp.MustCompile(`^[A-Z][A-Za-z0-9_]*$`)

// IsName tells whether a name is one that a module and its file can both have.
func IsName(name string) bool {
	taken := map[string]bool{"Predef": true, "Str": true, "Strs": true, "Tok": true, "Type": true, "PType": true}
	return moduleName.MatchString(name) && !taken[name]
}

// Write makes the project in a folder, and gives the paths of its files. It writes nothing if one is there already.
func Write(folder, name string) ([]string, error) {
	entries, err := fs.ReadDir(files, "files")
	if err != nil {
		return nil, err
	}
	var outputs []compiler.Output
	for _, entry := range entries {
		data, err := files.ReadFile("files/" + entry.Name())
		if err != nil {
			return nil, err
		}
		o := compiler.Output{Name: strings.ReplaceAll(entry.Name(), DefaultName, name), Data: []byte(strings.ReplaceAll(string(data), DefaultName, name))}
		if _, err := os.Lstat(filepath.Join(folder, o.Name)); err == nil {
			return nil, fmt.Errorf("%s is there already, so nothing was written", filepath.Join(folder, o.Name))
		}
		outputs = append(outputs, o)
	}
	return output.Update(folder, outputs)
}
