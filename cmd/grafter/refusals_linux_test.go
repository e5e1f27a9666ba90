package main

// This file measures what a limit error costs. It is for Linux, whose unit of peak memory it relies on.

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// BenchmarkRefusal runs grammars that are made to be past a limit.
func BenchmarkRefusal(b *testing.B) {
	for _, c := range []struct {
		name    string
		grammar grammartest.Runaway
		command string
	}{
		{"LongSentence", grammartest.LongSentence(), "build -f fst"},
		{"LongMemory", grammartest.LongMemory(), "build -f fst"},
		{"LeftRecursion", grammartest.Ring(1100, `"x"`), "build -f jsgf"},
		{"LeftRecursionInRegulus", grammartest.Ring(1100, `"x"`), "build --no-left-recursion"},
		{"Cycles", grammartest.Ring(1100, "[]"), "build -f jsgf"},
		{"CyclesInRegulus", grammartest.Ring(1100, "[]"), "build"},
		{"ManyRules", grammartest.ManyRules(), "build -f pgf"},
		{"ManyCells", grammartest.ManyCells(), "build -f pgf"},
		{"ManyForms", grammartest.ManyForms(100_000), "build -f jsgf"},
		{"FullChart", grammartest.Ambiguous(), "parse"},
	} {
		b.Run(c.name, func(b *testing.B) {
			folder := b.TempDir()
			abstract, concrete := c.grammar.Modules()
			grammartest.Write(b, filepath.Join(folder, "A.gf"), abstract)
			grammartest.Write(b, filepath.Join(folder, "C.gf"), concrete)
			measureRefusal(b, c.command, strings.Repeat("a ", 600), filepath.Join(folder, "C.gf"))
		})
	}
}

// BenchmarkRefusalInLibrary runs whole languages.
func BenchmarkRefusalInLibrary(b *testing.B) {
	library := grammartest.Corpus(b, "gf-rgl")
	sentence := "John sees the man" + strings.Repeat(" with the old dog in the house and the cat that sleeps", 60)
	for _, c := range []struct{ name, file, command string }{
		{"LangEng/fst", "english/LangEng.gf", "build -f fst"},
		{"LangEng/regular", "english/LangEng.gf", "build -f jsgf --regular"},
		{"LangEng/parse", "english/LangEng.gf", "parse"},
		{"LangGer/fsg", "german/LangGer.gf", "build -f fsg"},
		{"LangFre/jsgf", "french/LangFre.gf", "build -f jsgf"},
		{"AllEng/jsgf", "english/AllEng.gf", "build -f jsgf"},
	} {
		b.Run(c.name, func(b *testing.B) {
			measureRefusal(b, c.command, sentence, "--rgl", library, filepath.Join(library, "src", c.file))
		})
	}

	file := writeLargeEnglish(b, b.TempDir())
	for _, format := range []string{"jsgf", "fst"} {
		b.Run("100000Words/"+format, func(b *testing.B) {
			measureRefusal(b, "build -f "+format, "", "--rgl", library, "--path", library+"/src/english", file)
		})
	}
}

// writeLargeEnglish adds 100,000 words to the library's AllEng, and gives the concrete module.
func writeLargeEnglish(b *testing.B, folder string) string {
	categories := []string{"N", "N", "N", "N", "N", "N", "A", "V", "V2", "PN"}
	var funs, lins strings.Builder
	for i := range 100_000 {
		category := categories[i%len(categories)]
		fmt.Fprintf(&funs, "word%d : %s ;\n", i, category)
		fmt.Fprintf(&lins, "word%d = mk%s \"%c%dot\" ;\n", i, category, 'a'+i%23, i)
	}
	file := filepath.Join(folder, "LargeEng.gf")
	grammartest.Write(b, filepath.Join(folder, "Large.gf"),
		"abstract Large = AllEngAbs ** { flags startcat = Phr ; fun\n"+funs.String()+"}")
	grammartest.Write(b, file, "concrete LargeEng of Large = AllEng ** open ParadigmsEng in { lin\n"+lins.String()+"}")
	return file
}

// measureRefusal reports the mean processor time and peak memory of a command, beyond those of check.
func measureRefusal(b *testing.B, command, input string, args ...string) {
	run := func(command string) (output string, seconds, megabytes float64) {
		process := exec.CommandContext(b.Context(), *measured, slices.Concat(strings.Fields(command), args)...)
		process.Dir = b.TempDir()
		process.Stdin = strings.NewReader(input)
		written, err := process.CombinedOutput()
		if (err == nil) != (command == "check") {
			b.Fatalf("%s: %v\n%.2000s", command, err, written)
		}
		state := process.ProcessState
		kilobytes := state.SysUsage().(*syscall.Rusage).Maxrss
		return string(written), (state.UserTime() + state.SystemTime()).Seconds(), float64(kilobytes) / 1024
	}

	var extraSeconds, extraMegabytes float64
	for b.Loop() {
		_, checkSeconds, checkMegabytes := run("check")
		output, seconds, megabytes := run(command)
		if !strings.Contains(output, "error[limit]") && !strings.Contains(output, "chart items") {
			b.Fatalf("%s fails for another reason:\n%.2000s", command, output)
		}
		extraSeconds += seconds - checkSeconds
		extraMegabytes += megabytes - checkMegabytes
	}
	b.ReportMetric(extraSeconds/float64(b.N), "extra-cpu-s/op")
	b.ReportMetric(extraMegabytes/float64(b.N), "extra-MB")
}
