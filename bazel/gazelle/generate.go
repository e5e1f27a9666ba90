package gazelle

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"
)

// The names of targets are those of their files, with these in the place of the extension.
const (
	testSuffix = "_test"
	// librarySuffix is for the library that stands beside a grammar, so that importing it does not compile it.
	librarySuffix = "_lib"
)

// concernsGF tells whether a folder has a file or a rule of the extension's.
func concernsGF(args language.GenerateArgs) bool {
	isOurs := func(r *rule.Rule) bool { return kindOf(args.Config, r) != "" }
	hasRule := args.File != nil && slices.ContainsFunc(args.File.Rules, isOurs)
	return hasRule || sourcesAmong(args.Dir, args.RegularFiles) != nil
}

// A generator makes the rules of one folder.
type generator struct {
	*workspace
	folder  *folder
	old     []*target // those that the BUILD file had
	result  language.GenerateResult
	isTaken map[string]bool // the names in the package
}

func (w *workspace) generate(args language.GenerateArgs) language.GenerateResult {
	f := w.folders[args.Rel]
	if f == nil {
		return language.GenerateResult{}
	}
	files := sourcesAmong(f.path, args.RegularFiles)
	if w.belongsToParent(f, files) {
		return language.GenerateResult{}
	}

	// For the root, the survey was given a copy of the file that Gazelle will write.
	f.file, f.targets, f.isRead = args.File, nil, false
	g := &generator{workspace: w, folder: f, old: w.targetsOf(f), isTaken: map[string]bool{}}
	g.noteNames(args)
	f.targets = nil
	for _, t := range g.old {
		g.update(t)
	}
	for _, file := range files {
		switch {
		case strings.ContainsAny(relative(f.path, file), `:\`):
			w.report("%s has no target, since Bazel allows no colon or backslash in a name", w.shown(file))
		case isTestFile(file):
			g.addTest(file)
		default:
			g.addModule(file)
		}
	}
	return g.result
}

// belongsToParent tells whether a rule in a folder above has files of this one, which a BUILD file here would cut off.
func (w *workspace) belongsToParent(f *folder, files []string) bool {
	parent := f
	for parent.file == nil && parent.pkg != "" {
		parent = w.folders[parentPackage(parent.pkg)]
	}
	if parent == f {
		return false
	}
	var taken []string
	for _, t := range w.targetsOf(parent) {
		taken = slices.Concat(taken, t.srcs.files, t.cases.files)
	}
	if !slices.ContainsFunc(taken, func(file string) bool { return isUnder(file, f.path) }) {
		return false
	}
	for _, file := range files {
		if !slices.Contains(taken, file) {
			w.report("%s has no target, since its folder is part of the package //%s; add it to a rule there",
				w.shown(file), parent.pkg)
		}
	}
	return true
}

func (g *generator) noteNames(args language.GenerateArgs) {
	rules := args.OtherGen
	if args.File != nil {
		rules = slices.Concat(rules, args.File.Rules)
	}
	for _, r := range rules {
		g.isTaken[r.Name()] = true
	}
	for _, name := range slices.Concat(args.RegularFiles, args.GenFiles) {
		g.isTaken[name] = true
	}
}

// update keeps the name and the settings of an old rule, and takes from it the files that are gone.
func (g *generator) update(t *target) {
	if t.old.ShouldKeep() {
		g.folder.targets = append(g.folder.targets, t)
		return
	}
	if isNamedAfter(t, t.cases, testSuffix) && t.srcs.expression == nil && !isKept(t.old, "srcs") {
		g.takeSrcsFromCases(t)
	}
	if t.srcs.isGone() || t.cases.isGone() {
		g.result.Empty = append(g.result.Empty, rule.NewRule(t.kind, t.label.Name))
		delete(g.isTaken, t.label.Name)
		return
	}

	hasNewKind := g.reviseKind(t)
	deps := t.old.Attr("deps")
	t.isManaged = !isKept(t.old, "deps") && (deps == nil || isStringList(deps))
	r := g.emit(t)
	if !t.isManaged {
		r.SetAttr("deps", unchanged{deps})
	}
	if hasNewKind && t.kind == grammarKind {
		g.addSettings(r, t.srcs.files[0])
	}
}

// reviseKind follows a module that has become a grammar, or can no longer be one. A name of the user's fixes the kind.
func (g *generator) reviseKind(t *target) (hasChanged bool) {
	isAlias := g.configOf(g.folder.pkg).AliasMap[t.old.Kind()] != ""
	if isAlias || !isNamedAfter(t, t.srcs, "") {
		return false
	}
	file := t.srcs.files[0]
	header := g.program(file).main
	switch {
	case header.Broken:
		return false
	case t.kind == libraryKind && g.isGrammar(file) && targetWith(g.old, grammarKind, file) == nil:
		t.kind = grammarKind
	case t.kind == grammarKind && !header.Concrete && !g.isGrammar(file):
		t.kind = libraryKind
		for _, attribute := range grammarAttributes {
			t.old.DelAttr(attribute)
		}
	default:
		return false
	}
	t.old.SetKind(t.kind)
	return true
}

// addModule gives a module the targets that it lacks.
func (g *generator) addModule(file string) {
	library := targetWith(g.folder.targets, libraryKind, file)
	grammar := targetWith(g.folder.targets, grammarKind, file)
	if library != nil {
		return
	}
	if grammar == nil && !g.isGrammar(file) {
		g.emit(g.newModuleTarget(libraryKind, file, ""))
		return
	}
	if grammar == nil {
		grammar = g.newModuleTarget(grammarKind, file, "")
		g.addSettings(g.emit(grammar), file)
	}
	isShared := g.isTestedAfar[file] || g.isImported[file] && isNamedAfter(grammar, grammar.srcs, "")
	if isShared && isModule(file) {
		g.emit(g.newModuleTarget(libraryKind, file, librarySuffix))
	}
}

func targetWith(targets []*target, kind, file string) *target {
	for _, t := range targets {
		if t.kind == kind && t.has(file) {
			return t
		}
	}
	return nil
}

func (g *generator) newModuleTarget(kind, file, suffix string) *target {
	t := &target{label: g.newLabel(stem(file) + suffix), kind: kind, srcs: g.listOf(file), isManaged: true}
	t.visibility = []string{publicVisibility}
	if g.hasDefaultVisibility() {
		t.visibility = visibilityOf(g.folder.file, rule.NewRule(kind, t.label.Name))
	}
	return t
}

func (g *generator) hasDefaultVisibility() bool {
	return g.folder.file != nil && g.folder.file.HasDefaultVisibility()
}

// addTest gives a test file a target, unless it has one.
func (g *generator) addTest(file string) {
	if slices.ContainsFunc(g.folder.targets, func(t *target) bool { return slices.Contains(t.cases.files, file) }) {
		return
	}
	t := &target{kind: testKind, cases: g.listOf(file), isManaged: true}
	g.takeSrcsFromCases(t)
	if !t.ownsSrcs {
		g.report("%s has no target, since it must be readable, and its grammar lines or the targets of grafter.toml "+
			"must name modules of the workspace", g.shown(file))
		return
	}
	t.label = g.newLabel(stem(file) + testSuffix)
	g.addSettings(g.emit(t), file)
}

// takeSrcsFromCases gives a test the languages of its one file, if those can all be in srcs. Resolution adds the
// labels of those in other packages.
func (g *generator) takeSrcsFromCases(t *target) {
	languages := g.languagesOf(t.cases.files[0])
	isElsewhere := func(file string) bool { return filepath.Dir(file) != filepath.Dir(t.cases.files[0]) }
	isUnusable := func(file string) bool {
		canBeInSrcs := isModule(file) && isUnder(file, g.root) || isBNF(file) && !isElsewhere(file)
		return !canBeInSrcs || !g.exists(file)
	}
	if len(languages) == 0 || slices.ContainsFunc(languages, isUnusable) {
		return
	}
	local := slices.DeleteFunc(slices.Clone(languages), isElsewhere)
	slices.Sort(local)
	t.srcs = g.listOf(slices.Compact(local)...)
	t.ownsSrcs = true
}

// exists tells whether a file is on the disk, or is generated.
func (w *workspace) exists(file string) bool {
	_, isRead := w.program(file).headers[file]
	return isRead
}

func (g *generator) listOf(files ...string) fileList {
	list := fileList{files: files}
	for _, file := range files {
		list.entries = append(list.entries, relative(g.folder.path, file))
	}
	return list
}

// newLabel takes a name, with a number after it if the package has that name already.
func (g *generator) newLabel(wanted string) label.Label {
	name := wanted
	for number := 2; g.isTaken[name]; number++ {
		name = fmt.Sprintf("%s_%d", wanted, number)
	}
	g.isTaken[name] = true
	return label.New("", g.folder.pkg, name)
}

// emit adds a target to the folder, and its rule to the result.
func (g *generator) emit(t *target) *rule.Rule {
	r := rule.NewRule(t.kind, t.label.Name)
	setList(r, "srcs", t.srcs)
	setList(r, "cases", t.cases)
	if t.old == nil && t.kind != testKind && !g.hasDefaultVisibility() {
		r.SetAttr("visibility", t.visibility)
	}
	g.folder.targets = append(g.folder.targets, t)
	g.result.Gen = append(g.result.Gen, r)
	g.result.Imports = append(g.result.Imports, t)
	return r
}

func setList(r *rule.Rule, attribute string, list fileList) {
	switch {
	case list.expression != nil:
		r.SetAttr(attribute, unchanged{list.expression})
	case list.entries != nil:
		r.SetAttr(attribute, list.entries)
	}
}

// unchanged is the value of an attribute that merging is to leave as the BUILD file has it.
type unchanged struct{ expression build.Expr }

func (u unchanged) BzlExpr() build.Expr           { return u.expression }
func (unchanged) Merge(old build.Expr) build.Expr { return old }
