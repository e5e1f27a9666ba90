package stages

import (
	"path/filepath"

	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/ospath"
)

// Absolute gives the path by which a snapshot knows a file: clean, and resolved against the working folder.
func Absolute(path string) string { return ospath.Absolute(path) }

// AbsoluteSearch copies a search, with every path made absolute.
func AbsoluteSearch(given modules.Search) modules.Search {
	search := modules.Search{
		Paths:        make([]string, 0, len(given.Paths)),
		PathsFirst:   given.PathsFirst,
		LibPaths:     absolutes(given.LibPaths),
		GrammarPaths: absolutes(given.GrammarPaths),
	}
	// As in GF, a relative folder is looked for under GF_LIB_PATH too.
	for _, path := range given.Paths {
		search.Paths = append(search.Paths, Absolute(path))
		if filepath.IsAbs(path) {
			continue
		}
		for _, lib := range search.LibPaths {
			search.Paths = append(search.Paths, filepath.Join(lib, path))
		}
	}
	if given.RGL != "" {
		search.RGL = Absolute(given.RGL)
	}
	// Nil allows every file, while an empty list allows none.
	if given.Sources != nil {
		search.Sources = absolutes(given.Sources)
	}
	return search
}

// absolutes never gives nil.
func absolutes(paths []string) []string {
	full := make([]string, len(paths))
	for i, path := range paths {
		full[i] = Absolute(path)
	}
	return full
}
