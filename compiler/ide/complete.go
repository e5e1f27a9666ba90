package ide

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
)

// A Completion is a name that may be written.
type Completion struct {
	Name   string
	Kind   Kind
	Detail string
}

// mostCompletions keeps an answer small, since a library has thousands of names.
const mostCompletions = 200

// A candidate is a completion that has not yet been chosen.
type candidate struct {
	Completion
	// symbol, if set, gives the kind and the detail. They take time, so only the chosen candidates get them.
	symbol *modules.Symbol
	rank   int // the least comes first
	order  int // in which it was found; of two with one name and rank, the earlier is kept
}

// The ranks of candidates.
const (
	rankNearest = 0 // a variable, a field, or a name that the module has yet to define
	rankOwn     = 1 // a name from the user's modules
	rankLibrary = 2 // a name from the library, or a keyword that starts a judgement
	rankOther   = 3 // a module, a sort or another keyword
	// rankScattered is added where the typed letters are in a name but do not start it. It exceeds every other rank.
	rankScattered = 10
)

// Complete lists the names that may stand at a position, best first, and tells whether more were left out.
func (v *View) Complete(ctx context.Context, at Position) (found []Completion, isCut bool, err error) {
	if IsLabelFile(at.File) {
		return v.completeInLabels(ctx, at)
	}
	d, offset, err := v.openAt(ctx, at)
	if d == nil || d.isInStringOrComment(offset) {
		return nil, false, err
	}
	candidates, err := d.candidates(d.useBeingWritten(offset))
	if err != nil {
		return nil, false, err
	}
	prefix := nameAtEnd(d.file.Text[d.file.Offset(at.Line, 1):offset])
	found, isCut = choose(bestFirst(candidates, prefix))
	return found, isCut, nil
}

// nameAtEnd gives the characters at the end of a text that may be part of a name.
func nameAtEnd(text string) string {
	continuesName := func(r rune) bool { return syntax.IsName("a" + string(r)) }
	return text[len(strings.TrimRightFunc(text, continuesName)):]
}

// bestFirst keeps the candidates that have the typed letters in order, and sorts them. It works in place.
func bestFirst(candidates []candidate, prefix string) []candidate {
	lower := strings.ToLower(prefix)
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return !holdsInOrder(c.Name, lower) })
	for i := range candidates {
		c := &candidates[i]
		c.order = i
		if !strings.HasPrefix(c.Name, prefix) {
			c.rank += rankScattered
		}
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		if a.rank != b.rank {
			return a.rank - b.rank
		}
		return cmp.Or(strings.Compare(a.Name, b.Name), a.order-b.order)
	})
	return candidates
}

// choose makes completions of the first candidates, with each name once, and tells whether it stopped early.
func choose(candidates []candidate) (chosen []Completion, isCut bool) {
	chosen = slices.Grow(chosen, min(len(candidates), mostCompletions))
	seen := map[string]bool{}
	for _, c := range candidates {
		if len(chosen) == mostCompletions {
			return chosen, true
		}
		if seen[c.Name] {
			continue
		}
		seen[c.Name] = true
		if c.Kind != Keyword && c.Kind != Sort {
			c.Name = syntax.QuoteName(c.Name)
		}
		if c.symbol != nil {
			c.Kind = symbolKinds[c.symbol.Kind]
			c.Detail = writtenType(c.symbol)
		}
		chosen = append(chosen, c.Completion)
	}
	return chosen, false
}

// candidates lists, in no order, the names that may stand where one is being written. The use is nil
// outside any judgement.
func (d *document) candidates(u *use) ([]candidate, error) {
	if u == nil || u.defines && u.kind != Variable {
		return d.judgementCandidates(), nil
	}
	notes, err := d.notes(u.judgement)
	if err != nil {
		return nil, err
	}
	matched, _ := notes.Types[u.Span].(*typed.ParamType)
	switch {
	case u.module != nil:
		return appendSymbols(nil, u.module, u.admits), nil
	case u.kind == Field:
		return fieldCandidates(notes.Records[u.Span]), nil
	case u.inPattern && matched != nil:
		return constructorCandidates(matched), nil
	case u.defines && !u.inPattern:
		// The name of a new variable is the writer's to invent.
		return nil, nil
	}
	return d.scopeCandidates(u, notes), nil
}

// admits tells whether a symbol may stand in the place of a use.
func (u *use) admits(s *modules.Symbol) bool { return !u.inPattern || s.Kind == modules.Constructor }

// judgementCandidates lists what may start a judgement.
func (d *document) judgementCandidates() []candidate {
	keywords := strings.Fields("cat fun data def param oper lincat lin lindef linref flags")
	all := appendNames(nil, rankLibrary, Keyword, keywords...)
	for _, s := range d.undefined() {
		all = append(all, candidate{Completion: Completion{Name: s.Name}, symbol: s, rank: rankNearest})
	}
	return all
}

// fieldCandidates lists the fields of a record, but for its lock fields. The type is nil if it is unknown.
func fieldCandidates(record *typed.RecordType) []candidate {
	if record == nil {
		return nil
	}
	var all []candidate
	for i, label := range record.Labels {
		if !typed.IsLock(label) {
			field := Completion{Name: label.Value(), Kind: Field, Detail: record.Fields[i].String()}
			all = append(all, candidate{Completion: field, rank: rankNearest})
		}
	}
	return all
}

// constructorCandidates ranks the constructors of a type as they were declared, as far as the ranks reach.
func constructorCandidates(t *typed.ParamType) []candidate {
	var all []candidate
	for i, c := range t.Constructors {
		constructor := Completion{Name: c.Name, Kind: Constructor, Detail: t.Name}
		all = append(all, candidate{Completion: constructor, rank: min(i, rankScattered-1)})
	}
	return all
}

// scopeCandidates lists all that is in scope at a use in an expression, or in a pattern of an unknown type.
func (d *document) scopeCandidates(u *use, notes *check.Notes) []candidate {
	// Room is made for as many names as a grammar that opens the library sees.
	const usualCount = 4096
	all := make([]candidate, 0, usualCount)

	// Several of the visible modules may have inherited one symbol.
	seen := make(map[*modules.Symbol]bool, usualCount)
	keep := func(s *modules.Symbol) bool {
		isNew := !seen[s]
		seen[s] = true
		return isNew && u.admits(s)
	}
	for _, m := range d.Visible() {
		all = appendSymbols(all, m, keep)
	}
	all = appendNames(all, rankOther, Module, slices.Collect(maps.Keys(d.Qualifiers()))...)
	if u.inPattern {
		return all
	}

	for v := u.scope; v != nil; v = v.outer {
		local := Completion{Name: v.Name, Kind: Variable}
		if t := notes.Types[v.Span]; t != nil {
			local.Detail = t.String()
		}
		all = append(all, candidate{Completion: local, rank: rankNearest})
	}
	all = appendNames(all, rankOther, Keyword, "case", "table", "let", "variants", "pre", "overload")
	return appendNames(all, rankOther, Sort, "Str", "Type", "PType")
}

func appendNames(all []candidate, rank int, kind Kind, names ...string) []candidate {
	for _, name := range names {
		all = append(all, candidate{Completion: Completion{Name: name, Kind: kind}, rank: rank})
	}
	return all
}

// appendSymbols adds those of a module's names that pass a test.
func appendSymbols(all []candidate, m *modules.Module, keep func(*modules.Symbol) bool) []candidate {
	for key, s := range m.Names {
		// A symbol under another key, such as a lindef, cannot be referred to.
		if key != s.Name || !keep(s) {
			continue
		}
		rank := rankOwn
		if s.Module.Library {
			rank = rankLibrary
		}
		all = append(all, candidate{Completion: Completion{Name: s.Name}, symbol: s, rank: rank})
	}
	return all
}
