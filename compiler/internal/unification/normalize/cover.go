package normalize

// This file tells whether one rule with no word can be used wherever another can.

import (
	"math"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/bitset"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
)

// covers tells whether every instance of specific is one of general. Both have one head, and no word.
// An approximate rule does not cover an exact one, whose tree is the better.
func covers(general, specific *feature.Rule) bool {
	if leftCorner(general) != leftCorner(specific) || general.Approximate && !specific.Approximate {
		return false
	}
	// Most pairs fail here, before anything is copied.
	if !coversValues(general, specific, general.Head, specific.Head) {
		return false
	}
	const usualFeatures = 64 // a buffer of a constant size stays on the stack
	generalVars := append(make([]int32, 0, usualFeatures), general.Head...)
	specificVars := append(make([]int32, 0, usualFeatures), specific.Head...)
	if len(general.Body) > 0 {
		if !coversValues(general, specific, general.Body[0].Vars, specific.Body[0].Vars) {
			return false
		}
		generalVars = append(generalVars, general.Body[0].Vars...)
		specificVars = append(specificVars, specific.Body[0].Vars...)
	}

	// Features that must agree in the general rule must be sure to agree in the specific one.
	for i, v := range generalVars {
		partner := specificVars[slices.Index(generalVars, v)]
		if partner == specificVars[i] {
			continue
		}
		values := specific.Values[specificVars[i]]
		isSameConstant := values == specific.Values[partner] && values.Len() == 1
		if !isSameConstant {
			return false
		}
	}
	return true
}

// coversValues compares what two rules allow for each feature of one nonterminal.
func coversValues(general, specific *feature.Rule, generalVars, specificVars []int32) bool {
	for i, v := range generalVars {
		allowed := general.Values[v]
		values := specific.Values[specificVars[i]]
		if allowed != "" && (values == "" || !allowed.Covers(values)) {
			return false
		}
	}
	return true
}

// A digest has a byte for each of the first features of a rule's head and daughter. Bit i tells that the feature may
// have a value that is i modulo 8. Most pairs of rules are told apart by their digests, without a look at the rules.
type digest [6]uint64

func digestOf(r *feature.Rule) digest {
	const bytesPerWord = 8
	var d digest
	place := 0
	add := func(vars []int32) {
		for _, v := range vars[:min(len(vars), bytesPerWord*len(d)-place)] {
			d[place/bytesPerWord] |= uint64(folded(r.Values[v])) << (8 * (place % bytesPerWord))
			place++
		}
	}
	add(r.Head)
	if len(r.Body) > 0 {
		add(r.Body[0].Vars)
	}
	return d
}

func folded(values bitset.Set) (bits byte) {
	if values == "" {
		return math.MaxUint8
	}
	for value := range values.All() {
		bits |= 1 << (value % 8)
	}
	return bits
}

// mayCover is true if covers is, for the rules of two digests.
func (d *digest) mayCover(specific *digest) bool {
	for i := range d {
		if specific[i]&^d[i] != 0 {
			return false
		}
	}
	return true
}
