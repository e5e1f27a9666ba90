package lsp

import (
	"cmp"
	"path/filepath"
	"slices"
)

// costOfTop is what checking a top costs besides its text, as bytes of source. The library's share is part of it.
const costOfTop = 64 << 10

// A candidate is a top that may be checked for the sake of a file that it uses.
type candidate struct {
	path    string
	cost    int64
	between int // how many of the file's users it takes in
}

// nearTops picks the tops of a file that are likely to tell most about it, and whose sources are together no larger
// than a limit. It picks at least one if there is any, since the file may find its imports only through a top.
func (g *importGraph) nearTops(file string, limit int64) []string {
	if known, ok := g.near.Load(file); ok {
		return known.([]string)
	}
	users := g.users(file)
	candidates := each(g.tops(file), func(top string) candidate { return g.candidate(top, users) })
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.between, a.between), cmp.Compare(a.cost, b.cost))
	})

	var near []string
	for _, c := range candidates {
		if c.cost <= limit {
			limit -= c.cost
			near = append(near, c.path)
		}
	}
	if near == nil && len(candidates) > 0 {
		cheapest := slices.MinFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
		near = []string{cheapest.path}
	}
	g.near.Store(file, near)
	return near
}

// candidate weighs a top with all that it imports.
func (g *importGraph) candidate(top string, users map[string]bool) candidate {
	c := candidate{path: top, cost: costOfTop}
	folder := filepath.Dir(top)
	seen := map[string]bool{}
	for queue := []string{top}; len(queue) > 0; queue = queue[1:] {
		path := queue[0]
		c.cost += g.index.sizeOf(path)
		if users[path] {
			c.between++
		}
		for _, module := range g.edges().imports[path] {
			if seen[module] {
				continue
			}
			seen[module] = true
			if imported := g.likelyFile(module, folder); imported != "" {
				queue = append(queue, imported)
			}
		}
	}
	return c
}

// likelyFile guesses which of the user's files a top in a folder gets for a module. It gives "" if there is none.
func (g *importGraph) likelyFile(module, folder string) string {
	files := g.edges().files[module]
	if len(files) == 0 {
		return ""
	}
	beside := slices.IndexFunc(files, func(path string) bool { return filepath.Dir(path) == folder })
	return files[max(0, beside)]
}
