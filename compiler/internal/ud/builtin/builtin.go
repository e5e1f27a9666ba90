// Package builtin has the label files for Universal Dependencies 2 that come with Grafter. They are for the functions
// of the Resource Grammar Library: Lang.labels for all its languages, and a file such as LangEng.labels for one.
//
// A language's file includes Lang.labels. The first rule wins and the changes are done in order, so what stands above
// the #include overrides the common rules, and the changes below it refine their result.
package builtin

import (
	"context"
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

//go:embed *.labels
var files embed.FS

// commonFile serves a language that has none of its own.
const commonFile = "Lang.labels"

var configs sync.Map // by the name of the file

// For gives the rules for the language of a concrete module.
func For(concrete *modules.Module) (*labels.Config, error) {
	name := "Lang" + languageOf(concrete) + ".labels"
	if _, err := files.ReadFile(name); err != nil {
		name = commonFile
	}
	if config, isKnown := configs.Load(name); isKnown {
		return config.(*labels.Config), nil
	}
	config, err := read(name)
	if err != nil {
		return nil, err
	}
	configs.Store(name, config)
	return config, nil
}

func read(name string) (*labels.Config, error) {
	file, err := open(name)
	if err != nil {
		return nil, err
	}
	config, found, err := labels.ReadWithDirectives(context.Background(), nil, []*syntax.Module{file}, open)
	if len(found) > 0 {
		return nil, fmt.Errorf("the built-in %s has a fault: %s", name, found[0].Message)
	}
	return config, err
}

func open(name string) (*syntax.Module, error) {
	text, err := files.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return &syntax.Module{File: &source.File{Path: name, Text: string(text)}, Header: &source.Anchor{Path: name}}, nil
}

// languageOf gives the library's code for a module's language, such as Eng, or "". The module that has the library's
// lincats tells it, whatever the grammar's own are called. Of several, the nearest counts.
func languageOf(concrete *modules.Module) string {
	const codeLength = 3
	queue := []*modules.Module{concrete}
	for i := 0; i < len(queue); i++ {
		code, isCat := strings.CutPrefix(queue[i].Name, "Cat")
		if isCat && len(code) == codeLength {
			return code
		}
		for _, imported := range queue[i].Imports {
			if imported != nil && !slices.Contains(queue, imported) {
				queue = append(queue, imported)
			}
		}
	}
	return ""
}

// grammarModules are the library's abstract modules whose lins put words together themselves.
var grammarModules = []string{
	"Adjective", "Adverb", "Conjunction", "Extend", "Extra", "Idiom", "Markup", "Names", "Noun", "Numeral", "Phrase",
	"Question", "Relative", "Sentence", "Symbol", "Tense", "Text", "Verb",
}

// otherModules have the library's words, and the functions whose lins mostly call those of the grammarModules.
var otherModules = []string{
	"Construction", "Documentation", "Lexicon", "MarkHTML", "NumeralTransfer", "Structural", "Transfer",
}

// IsLibrary tells whether a function is one of the library's, and not one of an application with the same name.
func IsLibrary(fun *modules.Symbol) bool {
	name := fun.Module.Name
	return isInGrammar(fun) || slices.Contains(otherModules, name) && (name == "MarkHTML" || extendsLibrary(fun.Module))
}

// IsBasic tells whether the rules label a function as it is. Any other is labelled by the functions that its lin calls.
func IsBasic(rules *labels.Config, fun *modules.Symbol) bool {
	return rules.Abstract(fun.Name) != nil && isInGrammar(fun)
}

func isInGrammar(fun *modules.Symbol) bool {
	name := fun.Module.Name
	isForOneLanguage := strings.HasPrefix(name, "Extra") && strings.HasSuffix(name, "Abs")
	return (isForOneLanguage || slices.Contains(grammarModules, name)) && extendsLibrary(fun.Module)
}

// extendsLibrary tells whether a module has categories from the library's Cat or Common.
func extendsLibrary(m *modules.Module) bool {
	for _, name := range []string{"Phr", "Numeral"} {
		cat := m.Find(modules.Cat, name)
		if cat != nil && (cat.Module.Name == "Common" || cat.Module.Name == "Cat") {
			return true
		}
	}
	return false
}
