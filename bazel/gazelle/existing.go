package gazelle

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"
	"github.com/bmatcuk/doublestar/v4"
)

// This file reads the rules that a BUILD file has already.

// A fileList is what an attribute such as srcs says.
type fileList struct {
	// files are those that it is known to have, on the disk or generated.
	files []string
	// entries are its strings, less those of files that are gone.
	entries []string
	// expression is the attribute, if that is anything but a list of strings. Gazelle leaves it as it is.
	expression build.Expr
	// isPartial tells that it may have files that cannot be known here, such as those of a filegroup.
	isPartial bool
	// hasLost tells that a file is gone.
	hasLost bool
}

// isGone tells whether the list had files and has none left.
func (l fileList) isGone() bool { return l.hasLost && l.entries == nil && l.expression == nil }

// targetsOf gives the targets of a folder: those of its BUILD file, and once it is generated, the new ones too.
func (w *workspace) targetsOf(f *folder) []*target {
	if f.isRead || f.file == nil {
		return f.targets
	}
	f.isRead = true
	for _, r := range f.file.Rules {
		kind := kindOf(w.configOf(f.pkg), r)
		if kind == "" || r.Name() == "" {
			continue
		}
		t := &target{
			label:      label.New("", f.pkg, r.Name()),
			kind:       kind,
			old:        r,
			srcs:       w.readFiles(f, r, "srcs"),
			cases:      w.readFiles(f, r, "cases"),
			visibility: visibilityOf(f.file, r),
		}
		w.readDeps(t)
		f.targets = append(f.targets, t)
	}
	return f.targets
}

// kindOf gives the extension's kind that a rule has, or stands for by map_kind or alias_kind. It is "" for others.
func kindOf(c *config.Config, r *rule.Rule) string {
	for _, kind := range []string{libraryKind, grammarKind, testKind} {
		mapped, isMapped := c.KindMap[kind]
		if r.Kind() == kind || c.AliasMap[r.Kind()] == kind || isMapped && mapped.KindName == r.Kind() {
			return kind
		}
	}
	return ""
}

// visibilityOf takes a visibility that is no plain list to be public, since it cannot be worked out here.
func visibilityOf(file *rule.File, r *rule.Rule) []string {
	expression := r.Attr("visibility")
	for _, call := range file.Rules {
		if expression == nil && call.Kind() == "package" {
			expression = call.Attr("default_visibility")
		}
	}
	if expression != nil && !isStringList(expression) {
		return []string{publicVisibility}
	}
	return build.Strings(expression)
}

func isStringList(expression build.Expr) bool {
	list, isList := expression.(*build.ListExpr)
	return isList && len(build.Strings(list)) == len(list.List)
}

// stringsIn finds the strings anywhere in an expression, which may be nil.
func stringsIn(expression build.Expr) []*build.StringExpr {
	var found []*build.StringExpr
	if expression == nil {
		return nil
	}
	build.Walk(expression, func(part build.Expr, _ []build.Expr) {
		if text, ok := part.(*build.StringExpr); ok {
			found = append(found, text)
		}
	})
	return found
}

// isKept tells whether "# keep" holds a whole attribute.
func isKept(r *rule.Rule, attribute string) bool {
	comments := r.AttrComments(attribute)
	if comments == nil {
		return false
	}
	return r.ShouldKeep() || rule.ShouldKeep(&build.Ident{Comments: *comments}) || rule.ShouldKeep(r.Attr(attribute))
}

func (w *workspace) readDeps(t *target) {
	for _, text := range stringsIn(t.old.Attr("deps")) {
		dep, ok := w.parseLabel(t.label.Pkg, text.Value)
		if !ok {
			continue
		}
		t.oldDeps = append(t.oldDeps, dep)
		if rule.ShouldKeep(text) {
			t.keptDeps = append(t.keptDeps, dep)
		}
	}
	t.deps = slices.Clone(t.oldDeps)
}

// parseLabel reads a label that stands in a package.
func (w *workspace) parseLabel(pkg, text string) (label.Label, bool) {
	parsed, err := label.Parse(text)
	return w.normalLabel(parsed.Abs("", pkg)), err == nil
}

// normalLabel drops the repository from a label of the workspace itself.
func (w *workspace) normalLabel(l label.Label) label.Label {
	if l.Repo == "@" || l.Repo == w.configOf("").RepoName {
		return label.New("", l.Pkg, l.Name)
	}
	return l
}

func (w *workspace) readFiles(f *folder, r *rule.Rule, attribute string) fileList {
	var list fileList
	expression := r.Attr(attribute)
	if expression == nil {
		return list
	}
	if !isStringList(expression) {
		list.expression = expression
	}
	w.addExpression(&list, f, expression, list.expression != nil || isKept(r, attribute))
	return list
}

// addExpression reads an attribute or a part of it. A file that is kept counts even if it is not on the disk.
func (w *workspace) addExpression(list *fileList, f *folder, expression build.Expr, keepsAll bool) {
	if glob, ok := rule.ParseGlobExpr(expression); ok {
		list.files = append(list.files, globbed(f, glob)...)
		return
	}
	if sum, ok := expression.(*build.BinaryExpr); ok && sum.Op == "+" {
		w.addExpression(list, f, sum.X, keepsAll)
		w.addExpression(list, f, sum.Y, keepsAll)
		return
	}
	if !isStringList(expression) {
		list.isPartial = true
		return
	}
	for _, text := range stringsIn(expression) {
		w.addEntry(list, f, text.Value, keepsAll || rule.ShouldKeep(text))
	}
}

// addEntry reads one string of a list, which names a file or a rule.
func (w *workspace) addEntry(list *fileList, f *folder, entry string, isKept bool) {
	named, isLabel := w.parseLabel(f.pkg, entry)
	if !isLabel {
		// Bazel allows more characters in the name of a file than Gazelle does.
		named = label.New("", f.pkg, entry)
	}
	file := filepath.Join(w.root, named.Pkg, named.Name)
	isLocal := named.Repo == "" && named.Pkg == f.pkg
	producer := slices.IndexFunc(f.file.Rules, func(r *rule.Rule) bool { return isLocal && r.Name() == named.Name })

	switch {
	case producer >= 0:
		list.isPartial = true
		for _, output := range f.file.Rules[producer].AttrStrings("outs") {
			list.files = append(list.files, filepath.Join(f.path, output))
		}
	case named.Repo == "" && isFile(file):
		list.files = append(list.files, file)
	case !isLocal || !isSource(file):
		// A macro may make a rule of this name.
		list.isPartial = true
	case isKept || slices.Contains(f.generated, named.Name):
		list.files = append(list.files, file)
	default:
		list.hasLost = true
		return
	}
	list.entries = append(list.entries, entry)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// globbed gives the sources that a glob matches. As in Bazel, it does not reach into other packages.
func globbed(top *folder, glob rule.GlobValue) []string {
	var files []string
	var search func(*folder)
	search = func(f *folder) {
		for _, file := range f.sources {
			matches := func(pattern string) bool {
				isMatch, _ := doublestar.Match(pattern, relative(top.path, file)) // Bazel reports a bad pattern.
				return isMatch
			}
			if slices.ContainsFunc(glob.Patterns, matches) && !slices.ContainsFunc(glob.Excludes, matches) {
				files = append(files, file)
			}
		}
		for _, child := range f.children {
			if child.file == nil {
				search(child)
			}
		}
	}
	search(top)
	return files
}
