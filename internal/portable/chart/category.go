package chart

import (
	"slices"

	"github.com/grafter-gf/grafter/internal/portable/index"
)

// A category is a set of phrases of one class. It is whole, narrowed or fresh, and only a fresh one changes.
type category struct {
	class       *class
	productions []*production
	narrowing   *narrowing // nil but in a narrowed one

	isFresh     bool
	lastLate    *lateProduction // these come after its productions
	goals       []*goal         // those that look for more of its fields
	emptyFields []int32         // those that were found with no word
	literal     string          // the text, if it stands for a literal that was read; it then has no productions
	chain       *chain          // from which its productions are yet to be made
	node        *node           // its trees, once the forest has asked for them
}

// A production is a rule of the grammar, or a copy that knows more of its arguments. It never changes.
type production struct {
	*origin
	args []*category
}

// An origin is what the copies of a production share. A full chart has millions of them.
type origin struct {
	rule    *index.Rule // nil in that of a coercion, which has the fields of its one argument
	choices *choice
	role    role
}

// A lateProduction is the copy of a production with another category for one argument, before it is made.
// An ambiguous sentence has very many that are read only if it is accepted, and this takes half the room.
type lateProduction struct {
	original *production
	category *category // nil if the original is meant
	arg      int32
	earlier  *lateProduction // of the same fresh category
}

// A role tells what a production puts in the tree.
type role uint8

const (
	application  role = iota // its function
	passOn                   // the tree of its one argument, as a coercion and a linref do
	variableName             // a bound variable, as a lindef does
)

// A choice is the variant that a production took, or the name that one of its variables had. It is kept so that a
// second reading of the same thing agrees with the first. The choices of a production are a linked list.
type choice struct {
	key     choiceKey
	variant int
	name    string
	earlier *choice
}

// A choiceKey tells what a choice is about. Variables and variants share the type, and the sign of owner parts them.
type choiceKey struct{ owner, number int32 }

// variableKey is for a variable that an argument binds. Variable 0 is the innermost.
func variableKey(arg, variable int32) choiceKey { return choiceKey{owner: arg, number: variable} }

// variantsKey is for the alternatives of a symbol of variants, in a field.
func variantsKey(alternatives, field int32) choiceKey {
	return choiceKey{owner: -1 - alternatives, number: field}
}

// find gives the choice of a list that has a key, or nil.
func (c *choice) find(key choiceKey) *choice {
	for c != nil && c.key != key {
		c = c.earlier
	}
	return c
}

// withChoice gives a copy of a production that has made one more choice.
func (p *production) withChoice(made choice) *production {
	made.earlier = p.choices
	return &production{origin: &origin{rule: p.rule, choices: &made, role: p.role}, args: p.args}
}

// dropUnproductive takes from some categories each production with an argument that has no phrase.
// Any other category is taken to have one if it has a production, or is of literals.
func dropUnproductive(categories []*category) {
	type pending struct {
		owner   *category
		unknown int // counts the arguments that are not yet known to have a phrase
	}
	// A category leaves the map once it is known to have a phrase.
	users := make(map[*category][]*pending, len(categories))
	for _, c := range categories {
		users[c] = nil
	}
	lacksPhrase := func(c *category) bool {
		_, isUnknown := users[c]
		return isUnknown || len(c.productions) == 0 && !c.class.Category.Literal
	}

	var productive []*category
	for _, c := range categories {
		all := make([]pending, len(c.productions))
		for i, p := range c.productions {
			all[i].owner = c
			for _, arg := range p.args {
				if !lacksPhrase(arg) {
					continue
				}
				all[i].unknown++
				if waiting, isUnknown := users[arg]; isUnknown {
					users[arg] = append(waiting, &all[i])
				}
			}
			if all[i].unknown == 0 {
				productive = append(productive, c)
				break
			}
		}
	}
	for len(productive) > 0 {
		c := productive[len(productive)-1]
		productive = productive[:len(productive)-1]
		for _, p := range users[c] {
			p.unknown--
			if p.unknown == 0 {
				productive = append(productive, p.owner)
			}
		}
		delete(users, c)
	}

	for _, c := range categories {
		c.productions = slices.DeleteFunc(c.productions, func(p *production) bool {
			return slices.ContainsFunc(p.args, lacksPhrase)
		})
	}
}
