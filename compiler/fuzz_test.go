package compiler

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// briefly ends work that is within the limits but too slow to fuzz. Work that does not heed it is a finding.
func briefly(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	t.Cleanup(cancel)
	return ctx
}

func expectNoCrash(t *testing.T, err error) {
	if err != nil && strings.Contains(err.Error(), "internal error") {
		t.Fatal(err)
	}
}

func expectLocated(t *testing.T, b *Build, err error) {
	if errors.Is(err, context.DeadlineExceeded) {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	for _, d := range b.Diagnostics {
		if d.Line < 1 || d.Column < 1 || d.EndLine < d.Line || d.EndLine == d.Line && d.EndColumn < d.Column {
			t.Fatalf("badly placed: %+v", d)
		}
	}
}

// FuzzGrammar takes archives of modules through every stage.
func FuzzGrammar(f *testing.F) {
	for _, path := range must(filepath.Glob(filepath.Join(grammartest.Data(f, "compiler/testdata/diagnostics"), "*.txtar"))) {
		if name := filepath.Base(path); name != "expansion.txtar" && name != "blowup.txtar" {
			f.Add(grammartest.Read(f, path))
		}
	}
	f.Add("-- A.gf --\n" + parseAbstract + "\n-- C.gf --\n" + parseConcrete)
	f.Add("-- A.gf --\nabstract A = ! param P ; }")
	for seed, traits := range allTraits {
		sample := grammartest.Random(uint64(seed), traits)
		f.Add("-- A.gf --\n" + sample.Abstract + "-- C.gf --\n" + sample.Concrete)
	}
	f.Fuzz(func(t *testing.T, archive string) {
		w, ctx, options := NewWorkspace(), briefly(t), Options{Sources: []string{}, SISR: len(archive)%2 == 0}
		for _, file := range strings.Split("\n"+archive, "\n-- ")[1:] { // The txtar package panics on some headers.
			name, text, _ := strings.Cut(file, " --\n")
			options.Sources = append(options.Sources, "/fuzz/"+filepath.Base(name))
			w.SetText(options.Sources[len(options.Sources)-1], strings.ToValidUTF8(text, "?"))
		}
		for _, file := range options.Sources {
			b, err := w.Snapshot().Build(ctx, options, []Format{Regulus, JSGF, GBNF, SLFSub, PGF, JSON}, file)
			expectLocated(t, b, err)
			g, err := w.Snapshot().Grammar(ctx, options, file)
			if err != nil {
				continue
			}
			trees, err := g.RandomTrees(ctx, 3, 1)
			if expectNoCrash(t, err); err != nil {
				continue
			}
			for tree := range trees {
				l, err := g.Linearize(ctx, tree, WholeTable)
				if expectNoCrash(t, err); err == nil {
					_, err = g.Parse(ctx, l.Text)
					expectNoCrash(t, err)
				}
				_, err = w.Snapshot().Explain(ctx, options, file, strings.Fields(tree)[0])
				expectNoCrash(t, err)
				break
			}
		}
	})
}

// FuzzTreesAndSentences reads a line as both. A tree that either gives must be read back as itself.
func FuzzTreesAndSentences(f *testing.F) {
	for _, line := range []string{`All (\x -> Sees x ?)`, `Name "a\"b"`, `Sum 1 2.5e3`, "&| bee &+ 's", "every u u sees u", "dear a! a", "1 + 2.0", "an ant"} {
		f.Add(line)
	}
	g := must(parseWorkspace().Snapshot().Grammar(f.Context(), Options{}, "/p/C.gf"))
	f.Fuzz(func(t *testing.T, line string) {
		ctx := briefly(t)
		if l, err := g.Linearize(ctx, line, FirstVariant); err == nil {
			if again, err := g.Linearize(t.Context(), l.Tree, FirstVariant); err != nil || again.Tree != l.Tree {
				t.Fatalf("%s is read back as %v: %v", l.Tree, again, err)
			}
		}
		trees, err := g.Parse(ctx, line)
		if expectNoCrash(t, err); err != nil {
			return
		}
		for tree := range trees {
			if _, err := g.Linearize(t.Context(), tree, FirstVariant); err != nil {
				t.Fatalf("%s cannot be read back: %v", tree, err)
			}
			break
		}
	})
}

// FuzzTables reads a text as probabilities and as a dictionary.
func FuzzTables(f *testing.F) {
	f.Add("X 0.5\n'Y' 1e-3\nS 1\n-- comment\n")
	f.Add("'a\\0 0\n'a\\' 0")
	f.Add(";;; comment\nx EH K S\ny(2) W AY\n")
	w := NewWorkspace()
	w.SetText("/p/A.gf", `abstract A = { cat S ; fun X : S ; Y : S -> S ; }`)
	w.SetText("/p/C.gf", `concrete C of A = { lin X = {s = "x" | []} ; Y x = {s = x.s ++ "y"} ; }`)
	f.Fuzz(func(t *testing.T, text string) {
		w.SetText("/p/table", strings.ToValidUTF8(text, "?"))
		for _, options := range []Options{{Probabilities: "/p/table"}, {Dictionary: "/p/table"}} {
			b, err := w.Snapshot().Build(briefly(t), options, []Format{JSGF, FST, PGF}, "/p/C.gf")
			if expectLocated(t, b, err); err == nil && !b.Failed && strings.Contains(string(b.Outputs[0].Data)+string(b.Outputs[1].Data), "NaN") {
				t.Fatalf("a weight is no number: %s %s", b.Outputs[0].Data, b.Outputs[1].Data)
			}
		}
	})
}
