// Package project gathers the settings of a run from grafter.toml and the environment.
package project

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/lines"
	"github.com/grafter-gf/grafter/internal/rgl"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// FileName is the name of a project's settings.
const FileName = "grafter.toml"

// A Project holds settings whose paths no longer depend on where the file is.
type Project struct {
	File    string // "" if there is none
	Targets []string
	Formats []compiler.Format
	Output  string
	// BuildOnSave asks the language server to build the targets.
	BuildOnSave bool
	Options     compiler.Options
}

// settings is the file's schema.
type settings struct {
	Targets         []string                     `toml:"targets"`
	Paths           []string                     `toml:"paths"`
	RGL             string                       `toml:"rgl"`
	Start           string                       `toml:"start"`
	Formats         []compiler.Format            `toml:"formats"`
	Output          string                       `toml:"output"`
	MaxRules        *int                         `toml:"max-rules"`
	Werror          bool                         `toml:"werror"`
	KeepCase        bool                         `toml:"keep-case"`
	KeepPunctuation bool                         `toml:"keep-punctuation"`
	SISR            bool                         `toml:"sisr"`
	Regular         bool                         `toml:"regular"`
	Probs           string                       `toml:"probs"`
	Dict            string                       `toml:"dict"`
	Labels          []string                     `toml:"labels"`
	BuildOnSave     bool                         `toml:"build-on-save"`
	Severity        map[string]compiler.Severity `toml:"severity"`
}

// Find reads the nearest project file in a folder or above it, and fills in what it leaves open from
// the environment. With no such file, the project has only the environment's settings.
func Find(folder string) (*Project, error) {
	p := &Project{}
	for _, path := range Places(folder) {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			if p, err = read(path); err != nil {
				return nil, err
			}
			break
		}
	}
	return p.withEnvironment(), nil
}

// Default has only the environment's settings.
func Default() *Project { return (&Project{}).withEnvironment() }

func (p *Project) withEnvironment() *Project {
	p.Options.LibPaths, p.Options.GrammarPaths = pathList("GF_LIB_PATH"), pathList("GF_GRAMMAR_PATH")
	p.Options.RGL = cmp.Or(p.Options.RGL, os.Getenv("GF_RGL"))
	if installed, err := rgl.Folder(); p.Options.RGL == "" && err == nil && IsFolder(installed) {
		p.Options.RGL = installed
	}
	return p
}

// Places lists the paths at which Find looks, up to the first that exists.
func Places(folder string) []string {
	var paths []string
	folder, _ = filepath.Abs(folder) // It fails only if the working folder is gone.
	for parent := ""; parent != folder; parent, folder = folder, filepath.Dir(folder) {
		paths = append(paths, filepath.Join(folder, FileName))
		if info, err := os.Stat(paths[len(paths)-1]); err == nil && info.Mode().IsRegular() {
			break
		}
	}
	return paths
}

// ForBuild fills in the formats and the folder that the project leaves open.
func (p *Project) ForBuild() {
	if len(p.Formats) == 0 {
		p.Formats = []compiler.Format{compiler.Regulus}
	}
	p.Output = cmp.Or(p.Output, filepath.Dir(p.File))
}

// IsFolder tells whether a path leads to a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func pathList(variable string) []string {
	return slices.DeleteFunc(filepath.SplitList(os.Getenv(variable)), func(path string) bool { return path == "" })
}

func read(path string) (*Project, error) {
	const maxSize = 1 << 20
	if info, err := os.Stat(path); err == nil && info.Size() > maxSize {
		return nil, fmt.Errorf("%s is past the limit of %d MiB", path, maxSize>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(path, data)
}

func parse(path string, data []byte) (*Project, error) {
	data, _ = lines.Unicode(data)
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	var s settings
	if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&s); err != nil {
		return nil, located(path, data, err)
	}
	resolve := func(relative string) string {
		if relative = filepath.FromSlash(relative); relative == "" || filepath.IsAbs(relative) {
			return relative
		}
		return filepath.Join(filepath.Dir(path), relative)
	}
	p := &Project{File: path, Formats: s.Formats, Output: resolve(s.Output), BuildOnSave: s.BuildOnSave, Options: compiler.Options{
		RGL: resolve(s.RGL), Start: s.Start, Severities: s.Severity, WarningsAreErrors: s.Werror, KeepCase: s.KeepCase, KeepPunctuation: s.KeepPunctuation,
		SISR: s.SISR, Regular: s.Regular, Probabilities: resolve(s.Probs), Dictionary: resolve(s.Dict)}}
	for _, target := range s.Targets {
		p.Targets = append(p.Targets, resolve(target))
	}
	for _, folder := range s.Paths {
		p.Options.Paths = append(p.Options.Paths, resolve(folder))
	}
	for _, file := range s.Labels {
		p.Options.Labels = append(p.Options.Labels, resolve(file))
	}
	refuse := func(key string, err error) (*Project, error) {
		return nil, fmt.Errorf("%s:%d: %w", path, lineOf(data, key), err)
	}
	if s.MaxRules != nil {
		if p.Options.MaxRules = *s.MaxRules; *s.MaxRules < 1 {
			return refuse("max-rules", errors.New("max-rules must be at least 1"))
		}
	}
	if err := p.Options.CheckFormats(p.Formats); err != nil {
		return refuse("formats", err)
	}
	for _, code := range slices.Sorted(maps.Keys(s.Severity)) {
		if err := (compiler.Options{Severities: map[string]compiler.Severity{code: s.Severity[code]}}).Validate(); err != nil {
			return refuse(code, err)
		}
	}
	return p, nil
}

// lineOf finds the line that sets a key.
func lineOf(data []byte, key string) int {
	return 1 + max(0, slices.IndexFunc(strings.Split(string(data), "\n"), func(line string) bool {
		before, _, isSetting := strings.Cut(line, "=")
		return isSetting && !strings.Contains(before, "#") && strings.Contains(before, key)
	}))
}

func located(path string, data []byte, err error) error {
	var keys []string
	for field := range reflect.TypeFor[settings]().Fields() {
		keys = append(keys, field.Tag.Get("toml"))
	}
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, column := unknown.Errors[0].Position()
		key := strings.Join(unknown.Errors[0].Key(), ".")
		return fmt.Errorf("%s:%d:%d: unknown key %q%s", path, line, column, key,
			cmp.Or(suggest.Hint(key, slices.Values(keys)), "; the keys are "+strings.Join(keys, ", ")))
	}
	if malformed, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, column := malformed.Position()
		return fmt.Errorf("%s:%d:%d: %s", path, line, column, cmp.Or(oddCharacter(data, line, column), strings.TrimPrefix(malformed.Error(), "toml: ")))
	}
	return fmt.Errorf("%s: %w", path, err)
}

// oddCharacter explains what a word processor or an old editor has left at a place, or gives "".
func oddCharacter(data []byte, line, column int) string {
	all := bytes.Split(data, []byte("\n"))
	if line < 1 || line > len(all) || column < 1 || column > len(all[line-1]) {
		return ""
	}
	switch r, size := utf8.DecodeRune(all[line-1][column-1:]); {
	case r == utf8.RuneError && size == 1 && !utf8.Valid(data):
		return "this is not UTF-8, and may be Latin-1; save the file as UTF-8"
	case r == '\u00A0':
		return "this is a no-break space; replace it with an ordinary space"
	case strings.ContainsRune("“”‘’„", r):
		return `this is a curly quote; replace it with a straight one (")`
	}
	return ""
}
