package unfold

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/front/concrete"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// A pattern is a sequence of items that has been given a nonterminal. It has a feature for each variable of the
// items, and a meaning for each phrase. The phrase to unfold is the first.
type pattern struct {
	*feature.Nonterminal
	items []feature.Item
	// lexicon, if not nil, has the only functions that the phrase may be made with.
	lexicon []*feature.Outline
	// origin is the function in whose rules the pattern was first met.
	origin *concrete.Function

	// size counts its items and those of the patterns in its gaps.
	size int
	// inside is the cost of its shortest phrase, and outside that of the rest of the shortest sentence with it.
	inside, outside int

	demand []demand // by feature; nil until it has a user
	state  state
	// isStale tells that the demand has grown since its rules were made.
	isStale bool
}

// A demand is what the users of a pattern ask of one feature.
type demand struct {
	values bitset.Set // the empty set stands for anything
	// isRead tells that some user constrains it, or ties it to something else.
	isRead bool
}

type state uint8

const (
	waiting  state = iota // it has no rules yet
	unfolded              // its rules are exact
	fellBack              // its rule is a fallback
)

// isPlain tells whether the pattern is a nonterminal of the papers' conversion: one field, or one choice.
func (p *pattern) isPlain() bool { return len(p.items) == 1 }

// patternOf gives the pattern of a closed nonterminal.
func (u *unfolder) patternOf(n *feature.Nonterminal) *pattern {
	return u.patterns[n.Index-len(u.Nonterminals)]
}

// fold gives the closed item that stands for some items, in which only the tied ones, or a single one, are open.
func (u *unfolder) fold(items []feature.Item, origin *concrete.Function) feature.Item {
	u.meter.Spend(len(items))

	// The variables and the phrases are numbered in the order of their use, so that equal patterns look alike.
	var use feature.Item
	if phrase, ok := u.phraseToUnfold(items); ok {
		use.Trees = append(use.Trees, phrase)
	}
	numbers := u.numbers[:0]
	key := u.key[:0]
	for _, item := range items {
		key = appendSymbol(key, item)
		for _, v := range item.Vars {
			numbers = append(numbers, numberOf(&use.Vars, v))
		}
		for _, phrase := range item.Trees {
			numbers = append(numbers, numberOf(&use.Trees, phrase))
		}
	}
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	u.numbers, u.key = numbers, key

	p := u.byKey[string(key)]
	if p == nil {
		p = u.addPattern(renumbered(items, slices.Clone(numbers)), len(use.Vars), len(use.Trees))
		p.origin = origin
		u.byKey[string(key)] = p
	}
	use.To = p.Nonterminal
	return use
}

// phraseToUnfold picks the phrase of the lowest rank among the fields. It picks none while a choice is open.
func (s *Source) phraseToUnfold(items []feature.Item) (phrase int32, ok bool) {
	lowest := 0
	for _, item := range items {
		if s.isChoice(item.To) {
			return 0, false
		}
		if !s.isField(item.To) {
			continue
		}
		rank := s.ranks[s.Fields[item.To.Index].Category.Index]
		if !ok || rank < lowest {
			phrase, lowest, ok = item.Trees[0], rank, true
		}
	}
	return phrase, ok
}

// numberOf gives the place of a number in a list, to which it is added if it is new.
func numberOf(list *[]int32, n int32) int32 {
	at := slices.Index(*list, n)
	if at < 0 {
		at = len(*list)
		*list = append(*list, n)
	}
	return int32(at)
}

// appendSymbol writes the nonterminal or the token of an item, so that it cannot run into the next.
func appendSymbol(key []byte, item feature.Item) []byte {
	switch token := item.Token.(type) {
	case nil:
		return binary.AppendUvarint(append(key, 'N'), uint64(item.To.Index))
	case typed.Word:
		key = binary.AppendUvarint(append(key, 'W'), uint64(len(token)))
		return append(key, token...)
	case *feature.Next:
		return fmt.Appendf(key, "P%q%d%d.", token.Prefixes, token.Option, token.Alike)
	}
	return fmt.Appendf(key, "S%d.", item.Token)
}

// renumbered copies items, and takes the variables and then the phrases of each from a list.
func renumbered(items []feature.Item, numbers []int32) []feature.Item {
	take := func(count int) []int32 {
		taken := numbers[:count:count]
		numbers = numbers[count:]
		return taken
	}
	items = slices.Clone(items)
	for i := range items {
		items[i].Vars = take(len(items[i].Vars))
		items[i].Trees = take(len(items[i].Trees))
	}
	return items
}

func (u *unfolder) addPattern(items []feature.Item, features, meanings int) *pattern {
	p := &pattern{items: items, Nonterminal: &feature.Nonterminal{
		Name:     u.nameOf(items),
		Features: make([]feature.Feature, features),
		Meanings: meanings,
		Index:    len(u.Nonterminals) + len(u.patterns),
	}}
	for _, item := range slices.Backward(items) {
		for i, v := range item.Vars {
			p.Features[v] = item.To.Features[i]
		}
		p.Helper = p.Helper || u.isChoice(item.To)
		p.inside += u.costOf(item)
		p.size++
		if item.To != nil && !u.isOpen(item.To) {
			p.size += u.patternOf(item.To).size - 1
		}
	}
	p.Pattern = !p.isPlain()
	p.Literal = p.isPlain() && items[0].To.Literal
	u.patterns = append(u.patterns, p)
	return p
}

// nameOf names a pattern after its fields and the categories in its gaps, such as VP_aux_NP_inf.
func (u *unfolder) nameOf(items []feature.Item) string {
	const longest = 60
	if len(items) == 1 {
		return items[0].To.Name
	}
	var parts []string
	var named []int32 // the phrases whose category is in the name
	for _, item := range items {
		switch {
		case u.isChoice(item.To):
			return item.To.Name
		case u.isField(item.To) && slices.Contains(named, item.Trees[0]):
			parts = append(parts, u.lastLabel(item.To))
		case u.isField(item.To):
			named = append(named, item.Trees[0])
			parts = append(parts, u.Fields[item.To.Index].Category.Name, u.lastLabel(item.To))
		case item.To != nil && !item.To.Helper:
			category, _, _ := strings.Cut(item.To.Name, "_")
			parts = append(parts, category)
		}
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	for len(parts) > 2 && len(strings.Join(parts, "_")) > longest {
		parts = parts[:len(parts)-1]
	}
	return strings.Join(parts, "_")
}

// lastLabel gives the innermost label on the way to a field, or "" if the category is a plain string.
func (s *Source) lastLabel(field *feature.Nonterminal) string {
	described := s.Fields[field.Index]
	path := described.Category.Layout.Constituents[described.Constituent].Path
	if len(path) == 0 {
		return ""
	}
	return path[len(path)-1]
}
