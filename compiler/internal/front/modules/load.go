package modules

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/parallel"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
)

// A Program is a module with all that it imports.
type Program struct {
	Main *Module
	// Modules lists every module after those that it imports. The built-in Predef is not among them.
	Modules []*Module
	// Diagnostics tell of imports that could not be loaded, and of files that are misnamed.
	Diagnostics []diag.Diagnostic

	isPatched bool // Main is a patch
	loader    *loader
	others    sync.Map // the programs that have been loaded for advice, by otherKey
}

// Inputs lists the files that were read, the paths at which a new file would change the program,
// and the folders in which a new folder would. These are what a watcher must watch.
func (p *Program) Inputs() (read, absent, scanned []string) {
	finder := p.loader.finder
	lacksModule := false
	for _, u := range p.loader.units {
		// The modules of a BNF file are never looked for.
		if u.found && u.parsed != nil && u.parsed.FromRules {
			return []string{u.key.path}, nil, nil
		}
		foundAt := ""
		if u.found {
			foundAt = u.key.path
			read = append(read, foundAt)
		}
		lacksModule = lacksModule || !u.found
		absent = append(absent, finder.pathsBefore(u.name, foundAt)...)
	}

	// A missing module may come with a new folder of the library, or with the whole library.
	if lacksModule && finder.rgl.root != "" {
		return read, absent, append([]string{finder.rgl.root, finder.rgl.source()}, finder.scanned...)
	}
	return read, absent, finder.scanned
}

// Find gives the file that an import of a module would read, or "".
func (p *Program) Find(name string) string {
	if key, ok := p.loader.finder.find(name); ok {
		return key.path
	}
	return ""
}

// Load reads the module in a file, and all that it imports. It fails only if that file cannot be
// read, with a *ReadError, or if the context ends.
func (s *Store) Load(ctx context.Context, path string, search Search) (*Program, error) {
	return s.loadOnce(programKey(path, search), func() (*Program, error) { return s.load(ctx, path, search) })
}

func programKey(path string, search Search) string {
	// A nil list of sources prints like an empty one, but means the opposite.
	return fmt.Sprintf("%q %#v", path, search)
}

// loadOnce remembers a program under a key.
func (s *Store) loadOnce(key string, load func() (*Program, error)) (*Program, error) {
	if program, ok := s.programs.Load(key); ok {
		return program.(*Program), nil
	}
	program, err := load()
	if err == nil {
		s.programs.Store(key, program)
	}
	return program, err
}

// A loader is the state of loading one target.
type loader struct {
	store  *Store
	finder *finder

	mu    sync.Mutex       // guards units while files are being read
	units map[string]*unit // by the name of the module

	// These are the state of order, which runs on one goroutine.
	chain       []string // the modules that are being visited, each imported by the one before it
	ordered     []*unit
	diagnostics []diag.Diagnostic
}

// A unit is a name that some header imports, with what has been learnt about it.
type unit struct {
	name string

	// These are set by reading.
	key    fileKey
	found  bool
	parsed *syntax.Module
	err    error   // why the file that was found cannot be read
	patch  *Module // stands for the linked module if the imports turn out to be its own; nil but for a target

	// These are set by ordering.
	state visitState
	link  func() *Module // links the imports and then the unit, when it is first called
}

// A visitState tells how far order has come with a unit.
type visitState uint8

const (
	unvisited visitState = iota
	visiting
	visited
)

// predefUnit is what every import of Predef gets.
var predefUnit = &unit{link: func() *Module { return Predef }}

func (s *Store) load(ctx context.Context, path string, search Search) (*Program, error) {
	// The target comes first, since its pragma says where to look for the others.
	main := &unit{name: moduleName(path), key: fileKey{path: path}, found: true}
	main.parsed, main.err = s.parse(main.key)
	if main.err != nil {
		return nil, &ReadError{Err: main.err}
	}
	return s.loadFrom(ctx, main, search)
}

// loadFrom loads the imports of a target that has been parsed.
func (s *Store) loadFrom(ctx context.Context, main *unit, search Search) (*Program, error) {
	l := &loader{store: s, finder: newFinder(s, search, main.parsed.File)}
	l.readAll(ctx, main)

	// GF finds a language that has no present-tense build in alltenses, whatever the path asks for.
	if l.finder.present && l.hasReadFrom(l.finder.rgl.foldersWithoutPresent()) {
		l.finder.present = false
		l.readAll(ctx, main)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	// A BNF file holds its abstract module too.
	if abstract := main.parsed.Abstract; abstract != nil {
		name := abstract.Name.Name
		key := fileKey{path: main.key.path, abstract: true}
		l.units[name] = &unit{name: name, key: key, found: true, parsed: abstract}
	}

	// One goroutine orders them, so that the order and the diagnostics do not depend on scheduling.
	l.order(main)

	// Linking is parallel again. A module waits for its imports, among which no cycle is left.
	linked := make([]*Module, len(l.ordered))
	err := parallel.Each(ctx, len(linked), func(i int) error {
		linked[i] = l.ordered[i].link()
		return nil
	})
	program := &Program{Main: linked[len(linked)-1], Modules: linked, Diagnostics: l.diagnostics, loader: l}
	program.isPatched = main.patch != nil
	return program, err
}

// readAll reads all that the target imports. Files are read in parallel, each as soon as a header names it.
func (l *loader) readAll(ctx context.Context, main *unit) {
	l.units = map[string]*unit{main.name: main}
	var readers sync.WaitGroup
	l.readImports(ctx, main, &readers)
	readers.Wait()
}

// hasReadFrom tells whether some module was read for the present tense from one of the library's folders.
func (l *loader) hasReadFrom(folders []string) bool {
	for _, u := range l.units {
		isInFolder := func(folder string) bool { return IsUnder(u.key.path, folder) }
		if u.found && u.key.present && slices.ContainsFunc(folders, isInFolder) {
			return true
		}
	}
	return false
}

// readImports starts a goroutine for each import of a unit that has none yet.
func (l *loader) readImports(ctx context.Context, importer *unit, readers *sync.WaitGroup) {
	if importer.parsed.FromRules {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, name := range importer.parsed.Imports() {
		if l.units[name.Name] != nil || name.Name == predefName {
			continue
		}
		u := &unit{name: name.Name}
		l.units[u.name] = u
		readers.Go(func() { l.read(ctx, u, readers) })
	}
}

// read finds and parses the file of a unit, and starts on its imports.
func (l *loader) read(ctx context.Context, u *unit, readers *sync.WaitGroup) {
	u.key, u.found = l.finder.find(u.name)
	if !u.found || ctx.Err() != nil {
		return
	}
	u.parsed, u.err = l.store.parse(u.key)
	if u.err == nil {
		l.readImports(ctx, u, readers)
	}
}

// order adds a unit to l.ordered after all that it imports, and makes it ready to be linked.
func (l *loader) order(u *unit) {
	// A header that breaks before the name has been reported already.
	declared := u.parsed.Name
	if declared.Name != u.name && declared.Name != "" {
		l.report(diag.New(u.parsed.Header.At(declared.Span), diag.ModuleNotFound,
			"the module is named %s but its file is %s.gf; rename one of them to match the other",
			declared.Name, u.name))
	}

	u.state = visiting
	l.chain = append(l.chain, u.name)
	var imports []*unit
	for _, name := range u.parsed.Imports() {
		imports = append(imports, l.orderImport(name.Name, u.parsed.Header.At(name.Span)))
	}
	l.chain = l.chain[:len(l.chain)-1]
	u.state = visited

	u.link = sync.OnceValue(func() *Module { return l.link(u, imports) })
	l.ordered = append(l.ordered, u)
}

// orderImport orders the module that a header names at a site, and gives its unit. If the import
// cannot be used, it reports why and gives nil.
func (l *loader) orderImport(name string, site source.Site) *unit {
	if name == predefName {
		return predefUnit
	}
	u := l.units[name]
	switch {
	case !u.found:
		advice, nearest := l.finder.adviceOnMissing(name)
		d := diag.New(site, diag.ModuleNotFound, "module %s was not found%s", name, advice)
		d.Replacement = nearest
		l.report(d)
		return nil
	case u.err != nil:
		unreadable := &ReadError{Err: u.err}
		l.report(diag.New(site, unreadable.Code(), "module %s is in %s, but %v", name, u.key.path, unreadable))
		return nil
	case u.state == visiting:
		cycle := l.chain[slices.Index(l.chain, name):]
		l.report(diag.New(site, diag.Cycle, "modules import each other: %s -> %s", strings.Join(cycle, " -> "), name))
		return nil
	case u.state == unvisited:
		l.order(u)
	}
	return u
}

func (l *loader) report(d diag.Diagnostic) { l.diagnostics = append(l.diagnostics, d) }

// link links a unit to its imports, of which those that cannot be used are nil.
func (l *loader) link(u *unit, imports []*unit) *Module {
	linked := make([]*Module, len(imports))
	for i, imported := range imports {
		if imported != nil {
			linked[i] = imported.link()
		}
	}
	// A Predef.gf holds only stand-ins for what is built in, so its definitions are never checked.
	isLibrary := l.finder.isLibrary(u.key.path) || u.name == predefName
	if u.patch == nil {
		return l.store.link(u.key, u.parsed, linked, isLibrary)
	}
	if u.patch.isLinkedFrom(u.parsed, linked, isLibrary) {
		return u.patch
	}
	return nil
}
