package lsp

import (
	"cmp"
	"path/filepath"
	"slices"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/project"
)

// settings remembers the project of each folder, until some grafter.toml changes.
type settings struct {
	overrides Options
	report    func(problem string)
	projects  sync.Map
}

func (s *server) newSettings() *settings {
	var told sync.Map
	return &settings{overrides: s.options, report: func(problem string) {
		if _, isKnown := told.LoadOrStore(problem, true); !isKnown {
			s.tell(protocol.MessageTypeError, problem)
		}
	}}
}

func (c *settings) renewed() *settings { return &settings{overrides: c.overrides, report: c.report} }

func (c *settings) project(folder string) *project.Project {
	if p, ok := c.projects.Load(folder); ok {
		return p.(*project.Project)
	}
	p, err := project.Find(folder)
	if err != nil {
		c.report(err.Error())
		p = project.Default()
	}
	p.Options.Paths, p.Options.RGL = slices.Concat(c.overrides.Paths, p.Options.Paths), cmp.Or(c.overrides.RGL, p.Options.RGL)
	c.projects.Store(folder, p)
	return p
}

func (c *settings) options(file string) compiler.Options {
	return c.project(filepath.Dir(file)).Options
}

func isUnder(path, folder string) bool {
	folder, _ = filepath.Abs(folder) // It fails only if the working folder is gone.
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}

// libraries lists the folders that hold none of the user's files. A library that the editor was
// opened in is being worked on, and is no such folder.
func (c *settings) libraries(folders []string) []string {
	var roots []string
	each(append(slices.Clip(folders), "/"), c.project)
	for _, p := range c.projects.Range {
		options := p.(*project.Project).Options
		roots = append(append(roots, options.RGL), options.LibPaths...)
	}
	return slices.DeleteFunc(roots, func(root string) bool {
		return root == "" || slices.ContainsFunc(folders, func(folder string) bool { return isUnder(folder, root) })
	})
}

func (c *settings) isLibrary(file string, folders []string) bool {
	return slices.ContainsFunc(c.libraries(folders), func(root string) bool { return isUnder(file, root) })
}
