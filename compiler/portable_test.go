package compiler

import (
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// A runtimeGrammar linearizes with the JSON form alone. It knows no pre.
type runtimeGrammar struct {
	Productions map[string][]struct {
		Type     string
		Fid, Arg int
		Args     []struct{ Fid int }
	}
	Functions []struct {
		Name string
		Lins []int
	}
	Sequences [][]struct {
		Type string
		Args []any
	}
}

type instance struct {
	id     int
	fields []string
}

func (g runtimeGrammar) isA(p instance, id int) bool {
	for _, production := range g.Productions[strconv.Itoa(id)] {
		if production.Type == "Coerce" && production.Arg == p.id {
			return true
		}
	}
	return p.id == id
}

// linearize reads a tree with no brackets from the front of a list of functions. It gives up on one
// whose variants are too many to list.
func (g runtimeGrammar) linearize(arity map[string]int, tree *[]string) (instances []instance, ok bool) {
	const mostCombinations = 5000
	name, combinations := (*tree)[0], [][]instance{nil}
	*tree = (*tree)[1:]
	for range arity[name] {
		var longer [][]instance
		options, ok := g.linearize(arity, tree)
		if !ok || len(options)*len(combinations) > mostCombinations {
			return nil, false
		}
		for _, arg := range options {
			for _, args := range combinations {
				longer = append(longer, append(slices.Clip(args), arg))
			}
		}
		combinations = longer
	}
	for id, productions := range g.Productions {
		for _, p := range productions {
			for _, args := range combinations {
				fits := p.Type == "Apply" && g.Functions[p.Fid].Name == name
				for i := 0; fits && i < len(args); i++ {
					fits = g.isA(args[i], p.Args[i].Fid)
				}
				if fits {
					instances = append(instances, g.apply(must(strconv.Atoi(id)), g.Functions[p.Fid].Lins, args))
				}
			}
		}
	}
	return instances, true
}

func (g runtimeGrammar) apply(id int, lins []int, args []instance) instance {
	made := instance{id, make([]string, len(lins))}
	for i, sequence := range lins {
		for _, symbol := range g.Sequences[sequence] {
			switch symbol.Type {
			case "SymKS":
				made.fields[i] += " " + symbol.Args[0].(string)
			case "SymCat":
				made.fields[i] += args[int(symbol.Args[0].(float64))].fields[int(symbol.Args[1].(float64))]
			default:
				made.fields[i] += " " + symbol.Type
			}
		}
	}
	return made
}

func TestPortableGrammarLinearizesAsTheSourceDoes(t *testing.T) {
	compared := uint64(0)
	for seed := range *samples {
		sample := grammartest.Random(seed, grammartest.Traits{Reuse: true})
		checked, oracle := openSample(t, sample)
		output := must(checked.Build(t.Context(), Options{}, []Format{JSON}, "/sample/C.gf")).Outputs[0]
		if output.Incomplete || output.Rules > 100 {
			continue
		}
		var file struct {
			Abstract struct {
				Funs map[string]struct{ Args []string }
			}
			Concretes struct{ C runtimeGrammar }
		}
		if err := json.Unmarshal(output.Data, &file); err != nil {
			t.Fatal(err)
		}
		arity, count := map[string]int{}, 0
		for name, fun := range file.Abstract.Funs {
			arity[name] = len(fun.Args)
		}
		for tree := range must(oracle.RandomTrees(t.Context(), 3, seed)) {
			got := map[string]bool{}
			instances, ok := file.Concretes.C.linearize(arity, new(strings.Fields(strings.NewReplacer("(", "", ")", "").Replace(tree))))
			if !ok {
				break
			}
			for _, p := range instances {
				if !strings.Contains(p.fields[0], "SymNE") {
					got[strings.TrimSpace(p.fields[0])] = true
				}
			}
			want := must(oracle.Linearize(t.Context(), tree, AllVariants)).Variants
			if compared++; !slices.Equal(slices.Sorted(maps.Keys(got)), slices.Sorted(slices.Values(want))) {
				t.Fatalf("seed %d: %s gives %v, want %q\n%s", seed, tree, got, want, sample)
			}
			if count++; count == 5 {
				break
			}
		}
	}
	if compared < *samples {
		t.Errorf("only %d trees were compared", compared)
	}
}

// GF 3.12 writes these same bytes for this grammar.
func TestBytesOfPGF(t *testing.T) {
	w := NewWorkspace()
	w.SetText("/p/A.gf", `abstract A = { flags startcat = N ; cat N ; P N ; data Z : N ;
		fun all : (N -> N) -> N ; num : Int -> N ; proof : ({n} : N) -> P n ; same : N -> N ; def same Z = Z ; same x = x ; }`)
	w.SetText("/p/C.gf", `concrete C of A = { flags language = sv_SE ; printname fun Z = "noll" ;
		lin Z = {s = pre {"ö" => "é" ; _ => "e"} ++ Predef.BIND} ; all b = {s = b.$0 ++ b.s} ; num i = i ; proof n = n ; same n = n ; }`)
	build := must(w.Snapshot().Build(t.Context(), Options{}, []Format{PGF}, "/p/C.gf"))
	const want = `
		000200010001410108737461727463617400014e05015a00014e0000003fd000000000000003616c6c0100015f0100015f00014e00014e00014e0000
		01003fd0000000000000036e756d0100015f0003496e7400014e000001003fd00000000000000570726f6f660101016e00014e000150010500000100
		3ff00000000000000473616d650100015f00014e00014e000101020100015a0004015a0101017805003fd00000000000000505466c6f617400000000
		00000000000003496e7400000000000000000000014e00043fd0000000000000015a3fd000000000000003616c6c3fd0000000000000036e756d3fd0
		0000000000000473616d65000000000000000001500100015f00014e00013ff00000000000000570726f6f66000000000000000006537472696e6700
		00000000000000000001014301086c616e6775616765000573765f534501015a046e6f6c6c0401000000010100000202000000000002040103016501
		010301c3a90101c3b60509086c696e646566204e0101086c696e646566204e0100086c696e64656620500101086c696e64656620500100015a010303
		616c6c0102036e756d01010570726f6f6601000473616d650100020001000101020200010101010302000400040000050101000000060100feffffff
		7f0008010000010100070100000505466c6f6174fdffffff7ffdffffff7f01017303496e74feffffff7ffeffffff7f010173014e0000010173015001
		0101017306537472696e67ffffffff7fffffffff7f01017302`
	if got := hex.EncodeToString(build.Outputs[0].Data); got != strings.Join(strings.Fields(want), "") {
		t.Errorf("got %s", got)
	}
}
