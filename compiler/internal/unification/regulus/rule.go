package regulus

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/compiler/internal/unification/feature"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// lineWidth is the length past which a rule gets a line for each item of its body.
const lineWidth = 110

// The Prolog variables for trees and for the parameters of a macro are these letters with a number.
const (
	treePrefix      = "X"
	parameterPrefix = "W"
)

// A ruleWriter writes one rule at a time.
type ruleWriter struct {
	*writer
	// spell writes a word or the name of a function: as an atom, or as a macro's parameter.
	spell func(text string) string

	// The rest is for the current rule. The slices keep their memory from one rule to the next.

	rule       *feature.Rule
	out        []byte   // its text
	itemStarts []int    // where each item of its body starts in out
	uses       []int    // how often each variable occurs
	varNames   []string // of each variable, or "" while it has none
	bodyTrees  []int32  // the Trees of all the items
}

// write gives the text of a rule (section 2.3) without its full stop, and the number of its Prolog variables.
// The text is good until the next call.
func (w *ruleWriter) write(head *feature.Nonterminal, r *feature.Rule) ([]byte, int) {
	w.begin(r)

	w.openCategory(head)
	w.writeHeadMeaning(head)
	w.closeCategory(head, r.Head)
	w.out = append(w.out, " -->"...)

	for i, item := range r.Body {
		if i > 0 {
			w.out = append(w.out, ',')
		}
		w.itemStarts = append(w.itemStarts, len(w.out))
		w.out = append(w.out, ' ')
		if item.To == nil {
			w.writeToken(item)
			continue
		}
		w.openCategory(item.To)
		w.out = append(w.out, daughterMeaning(item)...)
		w.closeCategory(item.To, item.Vars)
	}
	w.layOut()
	return w.out, w.countVariables()
}

// begin makes a rule the current one.
func (w *ruleWriter) begin(r *feature.Rule) {
	w.rule = r
	w.out = w.out[:0]
	w.itemStarts = w.itemStarts[:0]
	w.uses = r.Uses(w.uses)
	w.varNames = append(w.varNames[:0], make([]string, len(r.Values))...)
	w.bodyTrees = w.bodyTrees[:0]
	for _, item := range r.Body {
		w.bodyTrees = append(w.bodyTrees, item.Trees...)
	}
}

// countVariables counts one variable for each meaning of a daughter, and those of features that have been named.
func (w *ruleWriter) countVariables() int {
	count := len(w.bodyTrees)
	for _, name := range w.varNames {
		if name != "" {
			count++
		}
	}
	return count
}

// layOut marks an empty body, and gives each item of a long rule a line of its own.
func (w *ruleWriter) layOut() {
	if len(w.itemStarts) == 0 {
		w.out = append(w.out, " []"...)
		return
	}
	// The arrow counts as much as a comma.
	length := len(w.out) - len(" -->") + len(",")
	if length <= lineWidth || len(w.itemStarts) == 1 {
		return
	}
	for _, start := range slices.Backward(w.itemStarts) {
		w.out = slices.Insert(w.out, start, []byte("\n   ")...)
	}
}

// writeToken writes a word. The other tokens have no form in Regulus, and are met only in a fragment,
// which is for people to read.
func (w *ruleWriter) writeToken(item feature.Item) {
	switch token := item.Token.(type) {
	case typed.Word:
		// Regulus refuses a word with a space in it.
		separator := ""
		for word := range strings.SplitSeq(string(token), " ") {
			w.out = append(w.out, separator...)
			w.out = append(w.out, w.spell(word)...)
			separator = ", "
		}
	case spelling.Special:
		w.out = append(w.out, "<"+spelling.Names[token]+">"...)
	case *feature.Next:
		if token.Option == len(token.Prefixes) {
			w.out = append(w.out, "<before anything else>"...)
		} else {
			w.out = append(w.out, "<before "+strings.Join(token.Prefixes[token.Option], "|")+">"...)
		}
	}
}

// openCategory writes a nonterminal up to the first row of its term, which is that for the meaning, if any.
func (w *ruleWriter) openCategory(n *feature.Nonterminal) {
	w.out = append(w.out, w.names.categories[n.Index].name...)
	w.out = append(w.out, ":["...)
}

// closeCategory writes the rest of the term.
//
// The paper's row r = x@π is two rows in Regulus, r=X and r=π (its footnote 2). The first is left out where the
// variable is not shared, and the second where it rules nothing out or has been written earlier in the rule.
func (w *ruleWriter) closeCategory(n *feature.Nonterminal, vars []int32) {
	c := w.names.categories[n.Index]
	for i, v := range vars {
		f := c.features[i]
		isFirstUse := w.varNames[v] == ""
		if w.uses[v] > 1 {
			if isFirstUse {
				w.varNames[v] = w.freshVariable(f.variable)
			}
			w.writeRow(f, w.varNames[v])
		}
		values := w.rule.Values[v]
		if isFirstUse && values != "" && values.Len() < len(f.space.values) {
			w.writeRow(f, w.setText(valueSet{space: f.space, values: values}))
		}
	}
	w.out = append(w.out, ']')
}

// writeRow adds feature=value to the term that is being written.
func (w *ruleWriter) writeRow(f *namedFeature, value string) {
	isFirstRow := w.out[len(w.out)-1] == '['
	if !isFirstRow {
		w.out = append(w.out, ", "...)
	}
	w.out = append(w.out, f.name...)
	w.out = append(w.out, '=')
	// Without a space before the call of a macro, Prolog would read =@ as one operator.
	if value[0] == '@' {
		w.out = append(w.out, ' ')
	}
	w.out = append(w.out, value...)
}

// freshVariable gives a name for a Prolog variable that the rule does not have yet.
func (w *ruleWriter) freshVariable(base string) string {
	// A variable must start with a capital, and must not come to look like that of a tree or of a parameter.
	base = withoutNumber(base)
	if base == "" || base[0] <= '9' || base == treePrefix || base == parameterPrefix {
		base = "V" + base
	}
	name := base
	for number := 2; slices.Contains(w.varNames, name); number++ {
		name = base + strconv.Itoa(number)
	}
	return name
}
