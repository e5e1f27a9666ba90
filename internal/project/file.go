package project

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
	"github.com/grafter-gf/grafter/internal/ospath"
)

// settings is the schema of grafter.toml. Users keep such files, so a key may be added but never changed or removed.
type settings struct {
	Targets         []string                     `toml:"targets"`
	Paths           []string                     `toml:"paths"`
	RGL             string                       `toml:"rgl"`
	Start           string                       `toml:"start"`
	Formats         []compiler.Format            `toml:"formats"`
	Output          string                       `toml:"output"`
	MaxRules        *int                         `toml:"max-rules"` // nil if it is not set, which 0 must not pass for
	Werror          bool                         `toml:"werror"`
	KeepCase        bool                         `toml:"keep-case"`
	KeepPunctuation bool                         `toml:"keep-punctuation"`
	Unfold          *float64                     `toml:"unfold"`
	NoLeftRecursion bool                         `toml:"no-left-recursion"`
	SISR            bool                         `toml:"sisr"`
	Regular         bool                         `toml:"regular"`
	Probs           string                       `toml:"probs"`
	Dict            string                       `toml:"dict"`
	Labels          []string                     `toml:"labels"`
	BuildOnSave     bool                         `toml:"build-on-save"`
	Severity        map[string]compiler.Severity `toml:"severity"`
}

func read(path string) (*Project, error) {
	const maxSize = 1 << 20
	info, err := os.Stat(path)
	if err == nil && info.Size() > maxSize {
		return nil, fmt.Errorf("%s is past the limit of %d MiB", path, maxSize>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(path, data)
}

// parse reads the text of a project file. Every error names the line at fault.
func parse(path string, data []byte) (*Project, error) {
	// TOML allows only UTF-8, and no line that ends in a bare \r, but editors save other things.
	data, _ = lines.Unicode(data)
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}

	var s settings
	decoder := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields()
	if err := decoder.Decode(&s); err != nil {
		return nil, explainDecodeError(path, data, err)
	}
	p := s.project(path)
	if key, err := s.validate(p.Options); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", path, lineOf(data, key), err)
	}
	return p, nil
}

// project converts the settings of the file at a path.
func (s *settings) project(path string) *Project {
	folder := filepath.Dir(path)
	p := &Project{
		File:        path,
		Targets:     resolveAll(folder, s.Targets),
		Formats:     s.Formats,
		Output:      resolve(folder, s.Output),
		BuildOnSave: s.BuildOnSave,
		Options: compiler.Options{
			Paths:             SplitPaths(folder, s.Paths),
			RGL:               resolve(folder, s.RGL),
			Start:             s.Start,
			Severities:        s.Severity,
			WarningsAreErrors: s.Werror,
			KeepCase:          s.KeepCase,
			KeepPunctuation:   s.KeepPunctuation,
			Unfold:            s.Unfold,
			NoLeftRecursion:   s.NoLeftRecursion,
			SISR:              s.SISR,
			Regular:           s.Regular,
			Probabilities:     resolve(folder, s.Probs),
			Dictionary:        resolve(folder, s.Dict),
			Labels:            resolveAll(folder, s.Labels),
		},
	}
	if s.MaxRules != nil {
		p.Options.MaxRules = *s.MaxRules
	}
	return p
}

// validate finds the first value that is not allowed, and gives its key.
func (s *settings) validate(options compiler.Options) (key string, err error) {
	if s.MaxRules != nil && *s.MaxRules < 1 {
		return "max-rules", errors.New("max-rules must be at least 1")
	}
	if err := options.CheckFormats(s.Formats); err != nil {
		return "formats", err
	}
	if err := (compiler.Options{Unfold: s.Unfold}).Validate(); err != nil {
		return "unfold", err
	}
	// The severities are tried one at a time, to learn which is at fault.
	for _, code := range slices.Sorted(maps.Keys(s.Severity)) {
		one := compiler.Options{Severities: map[string]compiler.Severity{code: s.Severity[code]}}
		if err := one.Validate(); err != nil {
			return code, err
		}
	}
	return "", nil
}

// resolve makes a path of the file start from the file's folder. A path that is not set stays so.
func resolve(folder, path string) string {
	path = filepath.FromSlash(path)
	if path == "" || filepath.IsAbs(path) {
		return ospath.Normal(path)
	}
	return filepath.Join(folder, path)
}

func resolveAll(folder string, paths []string) []string {
	var resolved []string
	for _, path := range paths {
		resolved = append(resolved, resolve(folder, path))
	}
	return resolved
}

// SplitPaths gives the folders of a search path, taken from a folder. An entry may list several, as a:b does (a;b on
// Windows), unless a folder has that very name.
func SplitPaths(folder string, entries []string) []string {
	var paths []string
	for _, entry := range entries {
		listed := filepath.SplitList(entry)
		if len(listed) < 2 || IsFolder(resolve(folder, entry)) {
			listed = []string{entry}
		}
		paths = append(paths, resolveAll(folder, listed)...)
	}
	return paths
}
