package expect

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler"
)

// A language is a concrete module, in its source or in a PGF file.
type language struct {
	name string
	path string
}

// languagesOf gives those to test a file in, and the names of those that the options leave out.
func (r *Runner) languagesOf(f *File) (chosen []language, leftOut []string, err error) {
	paths := f.Grammars()
	if paths == nil {
		paths = r.Grammars
	}
	if r.Replacements != nil {
		// The grammars that are replaced need not exist, so a fault in one only makes its languages unknown.
		for _, path := range paths {
			_, others, _ := r.languagesIn(path)
			leftOut = append(leftOut, others...)
		}
		paths = r.Replacements
	}

	for _, path := range paths {
		names, others, err := r.languagesIn(path)
		if err != nil {
			return nil, nil, err
		}
		leftOut = append(leftOut, others...)
		for _, name := range names {
			chosen = append(chosen, language{name: name, path: path})
		}
	}
	return chosen, leftOut, nil
}

// languagesIn divides the languages of a grammar into those that the options choose and the others.
func (r *Runner) languagesIn(path string) (chosen, others []string, err error) {
	all, err := r.Snapshot.Languages(compiler.Options{}, path)
	if err != nil || len(r.Options.Languages) == 0 {
		return all, nil, err
	}
	endsModuleName := func(name string) bool { return strings.HasSuffix(all[0], name) }
	if compiler.IsPGF(path) {
		chosen, err = r.Snapshot.Languages(r.Options, path)
	} else if slices.ContainsFunc(r.Options.Languages, endsModuleName) {
		return all, nil, nil
	}
	others = slices.DeleteFunc(all, func(name string) bool { return slices.Contains(chosen, name) })
	return chosen, others, err
}
