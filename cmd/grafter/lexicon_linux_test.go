package main

// This file measures large lexica in new processes. It is for Linux, whose unit of peak memory it relies on.

import (
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

var measured = flag.String("measured", "grafter", "the `executable` that the benchmarks of lexica run")

// BenchmarkColdLexicon checks and builds examples/cafe with many nouns added.
func BenchmarkColdLexicon(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		folder := b.TempDir()
		funs, lins := grammartest.Lexicon(size)
		grammartest.Write(b, filepath.Join(folder, "Words.gf"), funs)
		grammartest.Write(b, filepath.Join(folder, "WordsEng.gf"), lins)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			measureCommands(b, "--path", grammartest.Data(b, "examples/cafe"), filepath.Join(folder, "WordsEng.gf"))
		})
	}
}

// BenchmarkColdDictionary does the same for the library's English dictionary, with its nouns as the sentences.
func BenchmarkColdDictionary(b *testing.B) {
	file := grammartest.Corpus(b, "gf-rgl/src/english/DictEng.gf")
	measureCommands(b, "--rgl", grammartest.Corpus(b, "gf-rgl"), "--start", "N", file)
}

// measureCommands runs check, and build for a format of each kind, with some more arguments.
func measureCommands(b *testing.B, args ...string) {
	b.Run("check", func(b *testing.B) { measureProcess(b, append([]string{"check"}, args...)) })
	for _, format := range []string{"regulus", "jsgf", "pgf"} {
		b.Run(format, func(b *testing.B) { measureProcess(b, append([]string{"build", "-f", format}, args...)) })
	}
}

// measureProcess runs a command in an empty folder. It reports the mean processor time and the highest peak of memory.
func measureProcess(b *testing.B, args []string) {
	var processorTime time.Duration
	var peakKilobytes float64
	for b.Loop() {
		command := exec.CommandContext(b.Context(), *measured, args...)
		command.Dir = b.TempDir()
		if output, err := command.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
		state := command.ProcessState
		processorTime += state.UserTime() + state.SystemTime()
		peakKilobytes = max(peakKilobytes, float64(state.SysUsage().(*syscall.Rusage).Maxrss))
	}
	b.ReportMetric(processorTime.Seconds()/float64(b.N), "cpu-s/op")
	b.ReportMetric(peakKilobytes/1024, "peak-MB")
}
