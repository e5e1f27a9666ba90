package gazelle

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/resolve"

	"github.com/grafter-gf/grafter/compiler"
)

// A resolver works out the deps of all the targets that Gazelle manages.
type resolver struct {
	*workspace
	targets   map[label.Label]*target
	providers map[string][]*target // the libraries and grammars that have a file
	named     map[string][]string  // the files with providers, by the names of their modules
}

func resolveAll(w *workspace) {
	r := &resolver{
		workspace: w,
		targets:   map[label.Label]*target{},
		providers: map[string][]*target{},
		named:     map[string][]string{},
	}
	var managed []*target
	for _, pkg := range slices.Sorted(maps.Keys(w.folders)) {
		for _, t := range w.targetsOf(w.folders[pkg]) {
			r.index(t)
			if t.isManaged {
				managed = append(managed, t)
			}
		}
	}
	// The result must not depend on the order of the rules in a file, which the first run decides.
	slices.SortFunc(managed, func(a, b *target) int { return cmp.Compare(a.label.String(), b.label.String()) })

	for _, t := range managed {
		if r.areImportsKnown(t) {
			t.deps = slices.Clone(t.keptDeps)
		}
	}
	for _, t := range managed {
		r.addDirectDeps(t)
	}
	for _, t := range managed {
		for _, file := range r.grammarsOf(t) {
			r.completeDeps(t, r.program(file))
		}
	}
	for _, t := range managed {
		for _, file := range r.grammarsOf(t) {
			r.checkShadowing(t, r.program(file))
		}
	}
}

func (r *resolver) index(t *target) {
	r.targets[t.label] = t
	if t.kind == testKind {
		return
	}
	for _, file := range t.srcs.files {
		if r.providers[file] == nil && isModule(file) {
			r.named[stem(file)] = append(r.named[stem(file)], file)
		}
		r.providers[file] = append(r.providers[file], t)
	}
}

// areImportsKnown tells whether all that a target needs can be seen. If not, none of its old deps is dropped.
func (r *resolver) areImportsKnown(t *target) bool {
	onlyGathersDeps := t.srcs.files == nil && !t.ownsSrcs
	if onlyGathersDeps || t.srcs.isPartial || t.cases.isPartial {
		return false
	}
	isBroken := func(file string) bool { return r.program(file).main.Broken }
	return !slices.ContainsFunc(t.srcs.files, isBroken)
}

// languagesBeyondSrcs gives the modules that the cases of a test are run on, and that are not among its own files.
func (r *resolver) languagesBeyondSrcs(t *target) []string {
	var files []string
	for _, testFile := range t.cases.files {
		if t.ownsSrcs {
			files = append(files, r.languagesOf(testFile)...)
			continue
		}
		// A file that names no grammar is run on the srcs that the user chose.
		named, _ := grammarsNamedIn(testFile)
		files = append(files, named...)
	}
	slices.Sort(files)
	return slices.DeleteFunc(slices.Compact(files), func(file string) bool { return t.has(file) || !isModule(file) })
}

// grammarsOf gives the modules that a target compiles or tests, each of which brings its own search path.
func (r *resolver) grammarsOf(t *target) []string {
	if t.kind == libraryKind {
		return nil
	}
	return slices.Concat(t.srcs.files, r.languagesBeyondSrcs(t))
}

// addDirectDeps adds a target for each module that the headers of a target's own files name.
func (r *resolver) addDirectDeps(t *target) {
	for _, file := range t.srcs.files {
		p := r.program(file)
		isGenerated := !isFile(file)
		if p.main.Broken && isModule(file) && !isGenerated {
			r.report("%s: the header has a syntax error, so the deps of %s may lack something", r.shown(file), t.label)
		}
		var ofLibrary []string
		for _, imported := range p.main.Imports {
			if dep, ok := r.override(t, imported.Name); ok {
				r.addDep(t, dep, imported)
				continue
			}
			found := r.fileOf(t, p, imported)
			if r.library.has(found) {
				ofLibrary = append(ofLibrary, found)
			} else if found != "" {
				r.addFile(t, found, imported)
			}
		}
		for _, dep := range r.library.targetsOf(r.withLibraryImports(p, ofLibrary)) {
			r.addDep(t, dep, compiler.Import{})
		}
	}

	for _, file := range r.languagesBeyondSrcs(t) {
		wanted := compiler.Import{Name: stem(file), At: compiler.Location{File: t.cases.files[0], Line: 1, Column: 1}}
		r.addFile(t, file, wanted)
		if t.ownsSrcs {
			t.srcs.entries = append(t.srcs.entries, t.spell(r.sourceLabel(t, file)))
		}
	}
}

// sourceLabel gives the label by which the srcs of a test can have a module of another package.
func (r *resolver) sourceLabel(t *target, file string) label.Label {
	// The files of a gf_library are its sources, while those of a gf_grammar are its outputs.
	provider := r.providerOf(t, file)
	if provider != nil && provider.kind == libraryKind {
		return provider.label
	}
	// The test will not build, but with no srcs at all, nor would the rest of its package.
	r.report("%s needs a gf_library of %s; run Gazelle on that folder too", t.label, r.shown(file))
	return label.New("", parentPackage(relative(r.root, file)), filepath.Base(file))
}

// override gives the target that "# gazelle:resolve" names for a module.
func (r *resolver) override(t *target, name string) (label.Label, bool) {
	spec := resolve.ImportSpec{Lang: languageName, Imp: name}
	dep, ok := resolve.FindRuleWithOverride(r.configOf(t.label.Pkg), spec, languageName)
	return r.normalLabel(dep), ok
}

// fileOf chooses the file for an import in the main module of a program. If there is none, it deals with that.
func (r *resolver) fileOf(t *target, p *program, imported compiler.Import) string {
	if imported.File != "" && !r.library.has(imported.File) {
		return imported.File
	}
	// A part of a grammar needs no pragma, since the grammar's own finds its imports.
	if t.kind == libraryKind {
		if found := r.foundByUsers(p.main.File, imported.Name); found != "" {
			return found
		}
	}
	if imported.File != "" {
		return imported.File
	}

	// On the command line, it would take --path to find one of these.
	candidates := r.named[imported.Name]
	switch {
	case len(candidates) == 1:
		return candidates[0]
	case len(candidates) > 1:
		r.reportAmbiguous(t, imported, candidates)
	case r.library.isDeclared && r.library.root == "":
		r.assumeLibrary(t)
	default:
		r.reportAt(imported, "module %s was not found; if another repository has it, write "+
			"# gazelle:resolve gf %s LABEL", imported.Name, imported.Name)
	}
	return ""
}

// foundByUsers gives the file of the workspace that a module's import stands for in the programs of others, or "".
// If they differ, any will do to check the module by itself, and completeDeps gives each grammar its own.
func (r *resolver) foundByUsers(file, name string) string {
	var found []string
	for _, user := range r.users[file] {
		for _, imported := range user.headers[file].Imports {
			if imported.Name != name || imported.File == "" {
				continue
			}
			if !r.library.has(imported.File) {
				found = append(found, imported.File)
				continue
			}
			// A file of the workspace among the deps would hide the library's from this grammar.
			if r.isGrammar(user.main.File) && !r.isImported[user.main.File] {
				return ""
			}
		}
	}
	if found == nil {
		return ""
	}
	return slices.Min(found)
}

func (r *resolver) reportAmbiguous(t *target, imported compiler.Import, candidates []string) {
	var labels []string
	for _, file := range candidates {
		labels = append(labels, r.providerOf(t, file).label.String())
	}
	r.reportAt(imported, "the import of %s is ambiguous: it may be %s; choose with a --# -path= line, or with "+
		"# gazelle:resolve gf %s LABEL", imported.Name, strings.Join(labels, " or "), imported.Name)
}

// assumeLibrary takes a missing module to be the library's, when there is no checkout to look in.
func (r *resolver) assumeLibrary(t *target) {
	r.report("there is no checkout of the library, so a module that was not found is taken to be in it; " +
		"give one with -gf_rgl, or run `grafter rgl install`")
	// Someone with a checkout may have written narrower deps.
	deps := slices.DeleteFunc(slices.Clone(t.oldDeps), func(dep label.Label) bool {
		return dep.Repo != r.library.repository
	})
	if len(deps) == 0 {
		deps = []label.Label{r.library.target(wholeLibrary)}
	}
	for _, dep := range deps {
		r.addDep(t, dep, compiler.Import{})
	}
}

// withLibraryImports adds to some files of the library those of it that they import, directly or not.
func (r *resolver) withLibraryImports(p *program, files []string) []string {
	for i := 0; i < len(files); i++ {
		for _, imported := range p.headers[files[i]].Imports {
			if r.library.has(imported.File) && !slices.Contains(files, imported.File) {
				files = append(files, imported.File)
			}
		}
	}
	return files
}

// completeDeps adds what a grammar's search path finds for the imports of its parts, where their own deps lack that.
func (r *resolver) completeDeps(t *target, p *program) {
	offered := r.closure(t)
	var ofLibrary []string
	for _, imported := range r.importsIn(t, p) {
		dep, isOverridden := r.override(t, imported.Name)
		isOffered := func(provider *target) bool { return offered[provider.label] }
		switch {
		case isOverridden && !offered[dep]:
			r.addDep(t, dep, imported)
			offered = r.closure(t)
		case isOverridden, imported.File == "", t.has(imported.File):
		case r.library.has(imported.File):
			ofLibrary = append(ofLibrary, imported.File)
		case !slices.ContainsFunc(r.providers[imported.File], isOffered):
			r.addFile(t, imported.File, imported)
			offered = r.closure(t)
		}
	}

	isOffered := func(file string) bool { return r.library.isOffered(file, offered) }
	if lacking := slices.DeleteFunc(ofLibrary, isOffered); len(lacking) > 0 {
		for _, dep := range r.library.targetsOf(lacking) {
			r.addDep(t, dep, compiler.Import{})
		}
	}
}

// importsIn lists one import of each module of a program, the nearest first. It does not look into a module that
// "# gazelle:resolve" puts another in the place of.
func (r *resolver) importsIn(t *target, p *program) []compiler.Import {
	var imports []compiler.Import
	isSeen := map[string]bool{}
	for queue := slices.Clone(p.main.Imports); len(queue) > 0; queue = queue[1:] {
		imported := queue[0]
		if isSeen[imported.Name] {
			continue
		}
		isSeen[imported.Name] = true
		imports = append(imports, imported)
		if _, isOverridden := r.override(t, imported.Name); !isOverridden {
			queue = append(queue, p.headers[imported.File].Imports...)
		}
	}
	return imports
}
