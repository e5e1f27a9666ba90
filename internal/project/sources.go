package project

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// Sources replaces each folder among some paths by the grammar files under it, hidden ones aside.
func Sources(paths []string) ([]string, error) { return FilesIn(paths, ".gf") }

// FilesIn is Sources for the files with another extension.
func FilesIn(paths []string, extension string) ([]string, error) {
	var files []string
	for _, root := range paths {
		if !IsFolder(root) {
			files = append(files, root)
			continue
		}
		before := len(files)
		root += string(filepath.Separator) // So that a link to a folder is followed.
		err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch isHidden := err == nil && path != root && strings.HasPrefix(entry.Name(), "."); {
			case isHidden && entry.IsDir():
				return filepath.SkipDir
			case err == nil && !isHidden && !entry.IsDir() && filepath.Ext(path) == extension:
				files = append(files, path)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("there is no %s file in %s", extension, root)
		}
	}
	return files, nil
}

// Groups lists the sets of targets that can be built without the others.
func (p *Project) Groups() [][]string {
	var groups [][]string
	seen := map[string]bool{}
	for _, target := range p.Targets {
		if full, _ := filepath.Abs(target); !seen[full] {
			seen[full], groups = true, append(groups, []string{target})
		}
	}
	if len(groups) > 1 && slices.ContainsFunc(p.Formats, compiler.Format.IsMultilingual) {
		return [][]string{slices.Concat(groups...)}
	}
	return groups
}
