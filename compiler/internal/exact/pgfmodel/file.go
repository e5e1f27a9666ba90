package pgfmodel

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/exact/pmcfg"
	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/budget"
	"github.com/grafter-gf/grafter/internal/portable"
)

// MaxVariants bounds the combinations of variants that are written for one body. PGF has no variants
// inside a string, so each combination is a function of its own.
const MaxVariants = 4096

// A fileLayout is the work on one language of a file.
type fileLayout struct {
	*layout
	bytes int // an estimate of what the functions take
}

// plainSequences are those without variants that one sequence of the grammar stands for.
type plainSequences struct {
	numbers    []int32 // among those of the file
	isComplete bool    // no combination of variants was left out
}

// ForFile lays out a grammar that was expanded with all its lindefs. It also lists the functions that it has thinned.
// The flags win over the module's own. Past a limit, the error is a *pmcfg.TooLargeError.
func ForFile(
	ctx context.Context, g *pmcfg.Grammar, flags map[string]string,
) (*portable.Concrete, []*concrete.Function, error) {
	c := &fileLayout{layout: newLayout(g, flags)}
	plain := c.addSequences(c.out.Flags.Text("case_sensitive") == "off")

	var thinned []*concrete.Function
	names := bodyNames(g)
	c.out.Functions = slices.Grow(c.out.Functions, len(g.Bodies))
	for _, body := range g.Bodies {
		isComplete := c.addFunctions(names[body.Index], body, plain)
		c.endBody()
		if !isComplete && !slices.Contains(thinned, body.Function) {
			thinned = append(thinned, body.Function)
		}
		if c.bytes > pmcfg.MaxBytes {
			break
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	if c.bytes > pmcfg.MaxBytes || c.bytesOfProductions() > pmcfg.MaxBytes {
		reason := fmt.Sprintf("its tables take more than %d MiB", pmcfg.MaxBytes>>20)
		return nil, nil, &pmcfg.TooLargeError{Reason: reason}
	}

	c.addTables(func(category *pmcfg.Category) []string { return category.Layout.CellNames() })
	err := c.addPrintnames(ctx, g.Source.Module)
	return c.out, thinned, err
}

// bytesOfProductions estimates what they will take, with one for each concrete function.
func (c *fileLayout) bytesOfProductions() int {
	const bytesPerProduction = 32
	count := 0
	for _, productions := range c.Productions {
		for _, p := range productions {
			count += int(c.firstFunction[p.Body.Index+1] - c.firstFunction[p.Body.Index])
		}
	}
	return count * bytesPerProduction
}

// A sortEntry is a sequence with no variants, on its way to its place in a file.
type sortEntry struct {
	// start has the first bytes of key. Most entries of a lexicon differ there, and are sorted without reading more.
	start    uint64
	key      string // the sequence, in lower case if case does not count
	sequence pmcfg.Sequence
	number   *int32 // where its number goes, once the order is known
}

func newSortEntry(sequence pmcfg.Sequence, caseless bool, number *int32) sortEntry {
	key := string(sequence)
	if caseless {
		key = sequence.Folded()
	}
	var start [8]byte
	copy(start[:], key)
	return sortEntry{start: binary.BigEndian.Uint64(start[:]), key: key, sequence: sequence, number: number}
}

func compareEntries(a, b sortEntry) int {
	if a.start != b.start {
		return cmp.Compare(a.start, b.start)
	}
	if order := strings.Compare(a.key, b.key); order != 0 {
		return order
	}
	return strings.Compare(string(a.sequence), string(b.sequence))
}

// addSequences takes the variants out of the grammar's sequences, and gives what each has become. It sorts the
// results, since the C runtime finds a word by binary search.
func (c *fileLayout) addSequences(caseless bool) []plainSequences {
	entries := make([]sortEntry, 0, len(c.Sequences))
	plain := make([]plainSequences, len(c.Sequences))
	likelyWords := 0
	ownNumbers := make([]int32, len(c.Sequences)) // for those with no variants, which are nearly all
	for i, source := range c.Sequences {
		variants := c.Sequences[i : i+1]
		plain[i] = plainSequences{numbers: ownNumbers[i : i+1], isComplete: true}
		if source.HasVariants() {
			// The longer a sequence, the fewer copies of it can be afforded.
			limit := max(1, min(MaxVariants, eval.MaxText/(len(source)+1)))
			variants, plain[i].isComplete = source.Variants(limit)
			plain[i].numbers = make([]int32, len(variants))
		}
		for j, variant := range variants {
			entries = append(entries, newSortEntry(variant, caseless, &plain[i].numbers[j]))
			if variant.StartsWithWord() {
				likelyWords++
			}
		}
	}

	slices.SortFunc(entries, compareEntries)
	c.out.Sequences = slices.Grow(c.out.Sequences, len(entries))
	c.words = portable.NewWordList(likelyWords)
	for i, e := range entries {
		isNew := i == 0 || e.sequence != entries[i-1].sequence
		if isNew {
			c.addSequence(e.sequence)
		}
		*e.number = int32(len(c.out.Sequences) - 1)
	}
	return plain
}

// addFunctions adds a concrete function for every combination of the variants of a body's fields, and tells whether
// it could. If there are too many, it adds the first variant of each field, then the second of each, and so on.
func (c *fileLayout) addFunctions(name string, body *pmcfg.Body, plain []plainSequences) (isComplete bool) {
	const bytesPerFunction, bytesPerField = 64, 4

	isComplete = true
	combinations := 1
	widest := 1
	for field := range body.Fields() {
		variants := &plain[body.Field(field)]
		combinations = typed.Times(combinations, len(variants.numbers))
		widest = max(widest, len(variants.numbers))
		if !variants.isComplete {
			isComplete = false
		}
	}
	count, choose := combinations, nthCombination
	if combinations > MaxVariants {
		count, choose = widest, nthVariantEverywhere
		isComplete = false
	}

	for n := range count {
		if c.bytes > pmcfg.MaxBytes {
			break // The caller refuses the grammar.
		}
		c.out.Functions = append(c.out.Functions, portable.Function{Name: name, Body: choose(body, plain, n)})
		c.bytes += bytesPerFunction + bytesPerField*body.Fields()
	}
	return isComplete
}

// nthCombination gives a sequence for each field. It reads n as a number with a digit for each, the last the lowest.
func nthCombination(body *pmcfg.Body, plain []plainSequences, n int) portable.Table {
	sequences := make(portable.Table, body.Fields())
	for field := range slices.Backward(sequences) {
		variants := plain[body.Field(field)].numbers
		if len(variants) == 1 { // Nearly every field is so, and needs no division.
			sequences[field] = variants[0]
			continue
		}
		sequences[field] = variants[n%len(variants)]
		n /= len(variants)
	}
	return sequences
}

// nthVariantEverywhere gives each field its nth variant, or else its last.
func nthVariantEverywhere(body *pmcfg.Body, plain []plainSequences, n int) portable.Table {
	sequences := make(portable.Table, body.Fields())
	for field := range sequences {
		variants := plain[body.Field(field)].numbers
		sequences[field] = variants[min(n, len(variants)-1)]
	}
	return sequences
}

// addPrintnames evaluates those of a module. One that is broken, or is no plain text, is left out.
func (c *fileLayout) addPrintnames(ctx context.Context, m *modules.Module) error {
	c.out.Printnames = map[string]string{}
	for _, name := range slices.Sorted(m.NamesOf(modules.Printname)) {
		checked, err := check.Symbol(ctx, m.Find(modules.Printname, name))
		if err != nil {
			return err
		}
		if checked.Broken {
			continue
		}
		// So is one that takes too many steps. The end of the context is reported below.
		_ = budget.Run(ctx, eval.MaxSteps, func(meter *budget.Meter) {
			value := eval.New(meter).Call(&checked.Def)
			if text, ok := value.(typed.Word); ok {
				c.out.Printnames[name] = string(text)
			}
		})
	}
	return ctx.Err()
}
