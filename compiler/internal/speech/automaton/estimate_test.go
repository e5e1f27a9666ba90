package automaton

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/speech/speechtest"
	"github.com/grafter-gf/grafter/internal/budget"
)

func TestExtents(t *testing.T) {
	for _, c := range []struct {
		grammar           string
		shortest, longest extent
	}{
		{"S = a b c", extent{3, 3}, extent{3, 3}},
		{"S = A A ; A = a | b | c", extent{2, 6}, extent{2, 6}},
		{"S = A A | x ; A = a b", extent{1, 1}, extent{4, 4}},
		{"S = A A ; A = a b | ε", extent{2, 2}, extent{4, 4}},
		{"S = A A ; A = a A | b c", extent{4, 4}, unknown},
		{"S = a b S | ε", extent{2, 2}, unknown},
		{"S = ε", unknown, unknown},
	} {
		speechtest.Run(t, func(meter *budget.Meter) {
			n := Approximate(meter, speechtest.Parse(meter, c.grammar))
			got := [2]extent{n.extents(shortest)[n.Start], n.extents(longest)[n.Start]}
			if got != [2]extent{c.shortest, c.longest} {
				t.Errorf("%s: got %v, want %v and %v", c.grammar, got, c.shortest, c.longest)
			}
		})
	}
}

// randomGrammar has no left recursion, since a body starts with a word or with a later nonterminal that is not empty.
func randomGrammar(random *rand.Rand) string {
	names := []string{"S", "A", "B", "C", "D"}
	var rules []string
	for head, name := range names {
		bodies := []string{"w" + fmt.Sprint(random.IntN(3))}
		for range random.IntN(3) {
			body := []string{"w" + fmt.Sprint(random.IntN(3))}
			for range random.IntN(3) {
				lowest := head + 1
				if random.IntN(8) == 0 || lowest == len(names) {
					lowest = 0
				}
				body = append(body, names[lowest+random.IntN(len(names)-lowest)])
			}
			bodies = append(bodies, strings.Join(body, " "))
		}
		if random.IntN(3) == 0 {
			bodies = append(bodies, "ε")
		}
		rules = append(rules, name+" = "+strings.Join(bodies, " | "))
	}
	return strings.Join(rules, " ; ")
}

func TestExtentsAreLowerBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		grammar := randomGrammar(random)
		speechtest.Run(t, func(meter *budget.Meter) {
			g := speechtest.Parse(meter, grammar)
			g.Filter()
			n := Approximate(meter, g)
			flat := n.Flat()
			for _, d := range []direction{shortest, longest} {
				e := n.extents(d)[n.Start]
				if e.places > len(flat.States) || e.tokens > flat.Size() {
					t.Errorf("%s: %v is more than %d states and %d arcs", grammar, e, len(flat.States), flat.Size())
				}
			}
		})
	}
}

func TestCountsOfClosuresAreLowerBounds(t *testing.T) {
	const states = 12
	random := rand.New(rand.NewPCG(3, 4))
	counted, charged := 0, 0
	for range 1000 {
		speechtest.Run(t, func(meter *budget.Meter) {
			b := &builder{meter: meter}
			for range states {
				b.addState()
			}
			for range random.IntN(2 * states) {
				label := epsilon
				if random.IntN(3) == 0 {
					label = -1
				}
				b.addArc(random.Int32N(states), label, 0, random.Int32N(states))
			}

			counter := b.newClosureCounter()
			closures := b.newClosures(0)
			for state := range int32(states) {
				count := int(counter.sizeOf(state))
				before := b.size
				closures.of(state)
				if count > b.size-before {
					t.Fatalf("state %d of %v: counted %d, charged %d", state, b.States, count, b.size-before)
				}
				counted += count
				charged += b.size - before
			}
		})
	}
	if 10*counted < 8*charged {
		t.Errorf("only %d of %d were counted", counted, charged)
	}
}

func TestHugeAutomataAreRefusedInFewSteps(t *testing.T) {
	const fewSteps = 100_000
	doubling := func(alternative, leaf string) string {
		var rules strings.Builder
		for level := 60; level > 0; level-- {
			fmt.Fprintf(&rules, "A%d = A%d A%[2]d%s ; ", level, level-1, alternative)
		}
		return rules.String() + "A0 = " + leaf
	}
	for name, grammar := range map[string]string{
		"one long sentence":      doubling("", "a"),
		"short sentences too":    doubling(" | b", "a"),
		"no longest sentence":    doubling("", "a A0 | b"),
		"every word is optional": "S = " + strings.Repeat("A ", 7000) + "; A = a | ε",
	} {
		err := budget.Run(t.Context(), fewSteps, func(meter *budget.Meter) {
			Approximate(meter, speechtest.Parse(meter, grammar)).Flat()
		})
		if !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
