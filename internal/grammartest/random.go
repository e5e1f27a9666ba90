package grammartest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Traits say what a random grammar may have.
type Traits struct {
	Recursion bool
	// Reuse lets one string use an argument twice, against section 4.1 of Ljunglöf 2007.
	Reuse bool
	// Context allows pre and BIND.
	Context bool
}

// A Sample is the abstract module A and its concrete module C, with the start category S.
type Sample struct{ Abstract, Concrete string }

func (s Sample) String() string { return s.Abstract + s.Concrete }

type param struct {
	name   string
	values []string
}

var params = []*param{{"P", []string{"P0", "P1"}}, {"Q", []string{"Q0", "Q1", "Q2"}}, {"R", []string{"R0", "(RP P0)", "(RP P1)"}}}

var words = []string{"ab", "ac", "ba", "bc", "ca", "cb"}

type category struct {
	name     string
	strings  [][]*param // the indices of each
	features []*param
	trees    int
}

type variable struct {
	text string
	*param
}

type sampler struct {
	*rand.Rand
	Traits
	args []*category
	vars []variable
}

// Random makes a small grammar. Without recursion it has at most about a thousand trees.
func Random(seed uint64, traits Traits) Sample {
	const mostTrees = 400
	s := &sampler{Rand: rand.New(rand.NewPCG(seed, 1)), Traits: traits}
	cats := []*category{{name: "S", strings: [][]*param{nil}}}
	for i := range 2 + s.IntN(2) {
		c := &category{name: fmt.Sprint("K", i), features: s.someParams()}
		for range 1 + s.IntN(2) {
			c.strings = append(c.strings, s.someParams())
		}
		cats = append(cats, c)
	}
	var abstract, concrete strings.Builder
	abstract.WriteString("abstract A = {\n")
	concrete.WriteString("concrete C of A = open Predef in {\nparam P = P0 | P1 ; Q = Q0 | Q1 | Q2 ; R = R0 | RP P ;\n")
	for i, c := range slices.Backward(cats) {
		fmt.Fprintf(&abstract, "cat %s ;\n", c.name)
		fmt.Fprintf(&concrete, "lincat %s = %s ;\n", c.name, c.lincat())
		for n := range 2 + s.IntN(2) {
			below, trees := cats[i+1:], 1
			if traits.Recursion && n > 0 {
				below = cats
			}
			s.args = nil
			for j := s.IntN(3); (j > 0 || i == 0 && s.args == nil) && len(below) > 0; j-- {
				if arg := pick(s, below); s.args == nil || trees*arg.trees <= mostTrees {
					s.args, trees = append(s.args, arg), trees*arg.trees
				}
			}
			c.trees += trees
			s.function(fmt.Sprintf("f%s_%d", c.name, n), c, &abstract, &concrete)
		}
	}
	return Sample{abstract.String() + "}\n", concrete.String() + "}\n"}
}

func pick[T any](s *sampler, items []T) T { return items[s.IntN(len(items))] }

func (s *sampler) someParams() []*param {
	var some []*param
	for range s.IntN(3) {
		some = append(some, pick(s, params))
	}
	return some
}

func (c *category) lincat() string {
	var fields []string
	for i, indices := range c.strings {
		field := fmt.Sprintf("s%d : ", i)
		for _, p := range indices {
			field += p.name + " => "
		}
		fields = append(fields, field+"Str")
	}
	for i, p := range c.features {
		fields = append(fields, fmt.Sprintf("f%d : %s", i, p.name))
	}
	return "{" + strings.Join(fields, " ; ") + "}"
}

func (s *sampler) function(name string, c *category, abstract, concrete *strings.Builder) {
	var signature, binders string
	var all []int
	s.vars = nil
	for i, arg := range s.args {
		signature, binders, all = signature+arg.name+" -> ", fmt.Sprintf("%s x%d", binders, i), append(all, i)
		for j, p := range arg.features {
			s.vars = append(s.vars, variable{fmt.Sprintf("x%d.f%d", i, j), p})
		}
	}
	var fields []string
	inherent := len(s.vars)
	for i, indices := range c.strings {
		field := fmt.Sprintf("s%d = ", i)
		for j, p := range indices {
			field, s.vars = fmt.Sprintf(`%s\\i%d => `, field, j), append(s.vars, variable{fmt.Sprint("i", j), p})
		}
		fields, s.vars = append(fields, field+s.text(3, all)), s.vars[:inherent]
	}
	for i, p := range c.features {
		fields = append(fields, fmt.Sprintf("f%d = %s", i, s.value(p, 1)))
	}
	fmt.Fprintf(abstract, "fun %s : %s%s ;\n", name, signature, c.name)
	fmt.Fprintf(concrete, "lin %s%s = {%s} ;\n", name, binders, strings.Join(fields, " ; "))
}

func (s *sampler) value(p *param, depth int) string {
	alike := slices.DeleteFunc(slices.Clone(s.vars), func(v variable) bool { return v.param != p })
	switch choice := s.IntN(4); {
	case choice < 2 && len(alike) > 0:
		return pick(s, alike).text
	case choice == 2 && depth > 0 && len(s.vars) > 0:
		return s.cases(func() string { return s.value(p, depth-1) })
	}
	return pick(s, p.values)
}

func (s *sampler) cases(body func() string) string {
	v := pick(s, s.vars)
	var rows []string
	for _, i := range s.Perm(len(v.values))[1:] {
		rows = append(rows, v.values[i]+" => "+body())
	}
	return fmt.Sprintf("(case %s of {%s ; _ => %s})", v.text, strings.Join(rows, " ; "), body())
}

// text makes a string out of some of the arguments.
func (s *sampler) text(depth int, args []int) string {
	word := func() string { return `"` + pick(s, words) + `"` }
	switch choice := s.IntN(12); {
	case depth > 0 && (choice < 5 || len(args) > 1 && choice < 8):
		left, right := args, args
		if !s.Reuse {
			at := s.IntN(len(args) + 1)
			if left, right = args[:at], args[at:]; s.IntN(2) == 0 {
				left, right = right, left
			}
		}
		return s.text(depth-1, left) + " ++ " + s.text(depth-1, right)
	case depth > 0 && choice < 8 && len(s.vars) > 0:
		return s.cases(func() string { return s.text(depth-1, args) })
	case depth > 0 && choice == 8:
		return "(" + s.text(depth-1, args) + " | " + s.text(0, args) + ")"
	}
	switch choice := s.IntN(24); {
	case choice < 18 && len(args) > 0:
		arg := pick(s, args)
		field := s.IntN(len(s.args[arg].strings))
		text := fmt.Sprintf("x%d.s%d", arg, field)
		for _, p := range s.args[arg].strings[field] {
			text += " ! " + s.value(p, 1)
		}
		return text
	case choice == 18 && depth < 2:
		return "nonExist"
	case choice%12 < 2 || choice == 19:
		return "[]"
	case s.Context && choice%12 == 2 || s.Context && choice == 20:
		return fmt.Sprintf(`pre {"a" => %s ; _ => %s}`, word(), word())
	case s.Context && choice%12 == 3 || s.Context && choice == 21:
		return pick(s, []string{"BIND ++ " + word(), word() + " ++ BIND"})
	}
	return word()
}
