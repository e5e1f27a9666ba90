package compiler

import (
	"context"
	"fmt"
	"path"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/analysis"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/speech/wordform"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/compiler/internal/unification/reduce"
	"github.com/grafter-gf/grafter/compiler/internal/unification/regulus"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// must gives the value of a call that a test does not expect to fail, and panics if it does.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// libraryEnglish is the path in the corpus of the library's whole English grammar.
const libraryEnglish = "gf-rgl/src/english/LangEng.gf"

func loadLibraryEnglish(b *testing.B) *Grammar {
	file := grammartest.Corpus(b, libraryEnglish)
	return must(NewWorkspace().Snapshot().Grammar(b.Context(), Options{}, file))
}

// BenchmarkStage times each stage on LangEng, after all those before it have run on a fresh workspace.
func BenchmarkStage(b *testing.B) {
	build := &stagedBuild{ctx: b.Context(), file: grammartest.Corpus(b, libraryEnglish)}
	stages := []struct {
		name string
		run  func()
	}{
		{name: "load", run: build.load},
		{name: "parse", run: build.parse},
		{name: "types", run: build.checkTypes},
		{name: "evaluate", run: build.evaluate},
		{name: "reduce", run: build.reduce},
		{name: "analyse", run: build.analyse},
		{name: "convert", run: build.convert},
		{name: "words", run: build.prepareWords},
		{name: "regulus", run: build.writeRegulus},
	}
	for i, stage := range stages {
		b.Run(stage.name, func(b *testing.B) {
			for b.Loop() {
				// Stages remember their results, so a second run on the same input would time nothing.
				b.StopTimer()
				for _, earlier := range stages[:i] {
					earlier.run()
				}
				b.StartTimer()
				stage.run()
			}
		})
	}
}

// A stagedBuild compiles a file to Regulus with one method for each stage. Its fields pass the results on.
type stagedBuild struct {
	ctx       context.Context
	file      string
	target    *target
	assembled *concrete.Grammar
	converted *feature.Grammar
}

func ignoreProgress(int) {}

func (s *stagedBuild) load() {
	s.target = must(NewWorkspace().Snapshot().open(s.ctx, Options{}, s.file))
}

// parse repeats the part of loading that is parsing.
func (s *stagedBuild) parse() {
	for _, module := range s.target.program.Modules {
		syntax.Parse(module.Syntax.File)
	}
}

// checkTypes checks every definition, and not only those that a build would ask for.
func (s *stagedBuild) checkTypes() {
	for _, module := range s.target.program.Modules {
		for _, symbol := range module.Own {
			must(check.Symbol(s.ctx, symbol))
		}
	}
}

func (s *stagedBuild) evaluate() {
	s.assembled = must(concrete.Assemble(s.ctx, s.target.main, s.target.layouts, ignoreProgress))
}

func (s *stagedBuild) reduce() {
	reducer := must(reduce.New(s.ctx, s.assembled))
	start := s.assembled.Category(s.target.start().Value)
	s.target.plan = must(feature.NewPlan(s.ctx, reducer, start))
}

func (s *stagedBuild) analyse() {
	must(analysis.Run(s.ctx, s.target.plan, DefaultMaxRules, ignoreProgress))
}

func (s *stagedBuild) convert() {
	s.converted = must(s.target.plan.Convert(s.ctx, ignoreProgress))
}

func (s *stagedBuild) prepareWords() {
	must(wordform.Prepare(s.ctx, s.converted, wordform.Options{}))
}

func (s *stagedBuild) writeRegulus() {
	regulus.Write(s.converted, "", s.target.main.Site())
}

// BenchmarkColdBuild compiles grammars of several sizes to Regulus, each time in a fresh workspace.
func BenchmarkColdBuild(b *testing.B) {
	for _, file := range []string{
		"gf-contrib/foods/FoodsGer.gf",
		"gf-contrib/phrasebook/PhrasebookEng.gf",
		"gf-contrib/phrasebook/PhrasebookGer.gf",
		"gf-contrib/phrasebook/PhrasebookFin.gf",
		libraryEnglish,
		"gf-rgl/src/german/LangGer.gf",
		"gf-rgl/src/french/LangFre.gf",
	} {
		b.Run(path.Base(file), func(b *testing.B) {
			for b.Loop() {
				options := Options{RGL: grammartest.Corpus(b, "gf-rgl")}
				buildOne(b, NewWorkspace().Snapshot(), options, Regulus, grammartest.Corpus(b, file))
			}
		})
	}
}

// BenchmarkLinearize gives the text of one tree in a LangEng that is loaded.
func BenchmarkLinearize(b *testing.B) {
	const tree = "UseCl (TTAnt TPast AAnter) PNeg " +
		"(PredVP (UsePron she_Pron) (ComplSlash (SlashV2a see_V2) (MassNP (UseN water_N))))"
	g := loadLibraryEnglish(b)
	for b.Loop() {
		must(g.Linearize(b.Context(), tree, FirstVariant))
	}
}

// BenchmarkLexicon adds many nouns to a small grammar, to show how the cost of a build grows with their number.
func BenchmarkLexicon(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		funs, lins := grammartest.Lexicon(size)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				w := NewWorkspace()
				w.SetText("/g/Words.gf", funs)
				w.SetText("/g/WordsEng.gf", lins)
				options := Options{Paths: []string{grammartest.Data(b, "examples/cafe")}}
				buildOne(b, w.Snapshot(), options, Regulus, "/g/WordsEng.gf")
			}
		})
	}
}

// BenchmarkParse finds the first tree of a sentence in a LangEng that is loaded.
func BenchmarkParse(b *testing.B) {
	const sentence = "the old man with a black dog wouldn't have seen these three houses in the city"
	g := loadLibraryEnglish(b)

	// The first parse builds the parser, which is not to be timed.
	_ = must(g.Parse(b.Context(), sentence))
	for b.Loop() {
		_ = must(g.Parse(b.Context(), sentence))
	}
}
