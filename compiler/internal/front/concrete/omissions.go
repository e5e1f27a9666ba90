package concrete

import (
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/canonical"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// This file warns of what a concrete module leaves undone: lincats, lins, and lins that are variants {}.

// reportOmissions gives one warning for each kind of omission.
func (a *assembler) reportOmissions() {
	// If an import is broken, the definitions may well be in it.
	if a.Module.Partial {
		return
	}
	a.reportMissingLincats()
	a.reportMissingLins()
	for _, f := range a.Functions {
		if !f.Term.IsPlain && f.IsOwn() && !isLibraryText(f.Lin) {
			a.reportIfFormless(f)
		}
	}
}

// reportMissingLincats warns of the categories that have the default lincat because the user gave none.
func (a *assembler) reportMissingLincats() {
	// Beside errors, the warning is given only if it may explain one of them.
	isTypeError := func(d diag.Diagnostic) bool { return d.Code.IsTypeError() }
	if a.Broken && !slices.ContainsFunc(a.Diagnostics, isTypeError) {
		return
	}

	var missing []*modules.Symbol
	for _, cat := range a.Module.Abstract.Declared(modules.Cat) {
		lincat := a.Module.Find(modules.Lincat, cat.Name)
		if lincat != nil && lincat.Value == nil && !lincat.Module.Library && !modules.IsLiteral(cat.Name) {
			missing = append(missing, cat)
		}
	}
	a.reportUndefined(missing, diag.MissingLincat, "%s has no lincat for %s, so {s : Str} is assumed")
}

func (a *assembler) reportMissingLins() {
	// A function with a def is computed away, and needs no lin.
	hasDef := func(fun *modules.Symbol) bool { return fun.Equations() != nil && fun.Equations()[0].Value != nil }
	missing := slices.DeleteFunc(slices.Clone(a.Missing), hasDef)
	a.reportUndefined(missing, diag.MissingLin, "%s has no lin for %s")
}

// reportUndefined warns of some symbols of the abstract, if there are any. The format takes the module's name and a
// list of theirs.
func (a *assembler) reportUndefined(symbols []*modules.Symbol, code diag.Code, format string) {
	// A lexicon that has just been started lacks tens of thousands, and an editor is sent them after each edit.
	const (
		maxNamed   = 10
		maxRelated = 1000
	)
	if len(symbols) == 0 {
		return
	}
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = s.Name
	}
	d := diag.New(a.Module.Site(), code, format, a.Module.Name, diag.List(names, maxNamed))
	for _, s := range symbols[:min(len(symbols), maxRelated)] {
		d.Related = append(d.Related, diag.Note{Site: s.Site, Message: s.Name + " is declared here"})
	}
	a.Diagnostics = append(a.Diagnostics, d)
}

// isLibraryText tells whether a lin has been copied into the user's module from a functor of the library.
func isLibraryText(lin *modules.Symbol) bool {
	return lin.Copied && slices.ContainsFunc(lin.Module.Imports, func(m *modules.Module) bool {
		return m != nil && m.Library && m.Syntax.File.Path == lin.Site.Anchor.Path
	})
}

// reportIfFormless warns of a lin that computes to variants {}, in whole or in some fields. GF takes such a lin
// for a missing one.
func (a *assembler) reportIfFormless(f *Function) {
	const maxFields = 4
	var fields []string
	hasForm := false
	known := map[eval.Value]bool{}
	for i, text := range f.Term.Strings {
		if isFormless(text, known) {
			fields = append(fields, strings.Join(f.Term.Result.Constituents[i].Path, "."))
		} else if text != eval.Empty {
			hasForm = true
		}
	}

	var d diag.Diagnostic
	switch {
	case f.Term.Defined == decision.False || fields != nil && !hasForm:
		d = diag.New(f.Site(), diag.MissingLin, "%s has no form: its lin computes to variants {}", f.Name)
	case fields != nil:
		d = diag.New(f.Site(), diag.MissingLin,
			"%s has no form for %s, which computes to variants {}", f.Name, diag.List(fields, maxFields))
	default:
		return
	}
	a.Diagnostics = append(a.Diagnostics, d.Because(diag.Cause{
		Subject: f.Name,
		Summary: diag.Summary("%[1]s lack forms: their lins compute to variants {}"),
		Note:    d.Message,
	}))
}

// isFormless tells whether a string needs a variants {}, whatever the arguments and the indices are. Strings share
// their parts, so the answers that took a whole search are kept in known.
func isFormless(text eval.Value, known map[eval.Value]bool) bool {
	switch text := text.(type) {
	case *eval.Concat:
		answer, isKnown := known[text]
		if !isKnown {
			answer = isFormless(text.Left, known) || isFormless(text.Right, known)
			known[text] = answer
		}
		return answer
	case *eval.Variants, *eval.Switch, *eval.Pre:
		hasForm := func(option eval.Value) bool { return !isFormless(option, known) }
		if !known[text] && slices.ContainsFunc(canonical.Inside(text), hasForm) {
			return false
		}
		known[text] = true
		return true
	}
	return false
}
