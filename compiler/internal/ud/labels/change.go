package labels

import (
	"cmp"
	"slices"
	"strings"
)

// A Change is a #change, which works on a finished dependency tree: #change obj > obl above case.
type Change struct {
	// Old lists the labels of the words that it is for. It is nil for any.
	Old        []string
	Conditions []Condition

	// Label, Tag and Lemma are "" where they are to stay. The lemma NoValue is the word's own form.
	Label    string
	Tag      string
	Lemma    string
	Features []Feature

	// Onto lists labels of arguments. The word moves to such an argument of the function that gave it.
	Onto []string
	// Under lists labels of dependents. The last such dependent takes the word's place, and the word hangs from it.
	Under []string
}

// These stand in Onto for the word before, and for the argument that comes next.
const (
	Previous = "previous"
	Next     = "next"
)

// A Condition holds of a word if a word at the end of its path has one of some values.
type Condition struct {
	IsNegated bool
	Path      []Step
	Property  Property
	Values    []string
	Features  [][]Feature // in the place of Values, for HasFeatures
}

// A Step leads from a word to others.
type Step string

// The steps.
const (
	ToHead      Step = "head"
	ToDependent Step = "dependent"
)

// A Property is what a condition asks about.
type Property string

// The properties. A label with no subtype stands for its subtypes too.
const (
	HasLabel    Property = "label"
	HasTag      Property = "tag"
	HasLemma    Property = "lemma"
	HasForm     Property = "form"
	HasFeatures Property = "features"
	HasParam    Property = "param"
	IsInField   Property = "field"
	IsFrom      Property = "from"    // the function or the category that gave the word
	IsBy        Property = "by"      // the function that gave it its head
	IsHeading   Property = "heading" // a function or a category of whose phrase it is the head word
	IsPlaced    Property = "placed"  // before or after its head
)

// above is gf-ud's way to say "dependent label".
const above = "above"

var properties = []Property{
	HasLabel, HasTag, HasLemma, HasForm, HasFeatures, HasParam, IsInField, IsFrom, IsBy, IsHeading, IsPlaced,
}

func startsCondition(text string) bool {
	isStep := Step(text) == ToHead || Step(text) == ToDependent
	return isStep || text == "not" || text == above || slices.Contains(properties, Property(text))
}

func (p *directiveParser) change() func(*Directives) {
	change := &Change{}
	if !p.accept("*") {
		change.Old = p.list("a label")
	}
	if arrow := p.take(">"); arrow != ">" {
		p.reject(">", arrow)
	}
	if p.peek() == "" || startsCondition(p.peek()) {
		p.fail("expected a label, a tag or features after this")
	}
	for p.peek() != "" && !startsCondition(p.peek()) {
		p.result(change)
	}
	for p.peek() != "" {
		// A comma or a semicolon lets the directive go on over the next line.
		if !p.accept(",") && !p.accept(";") {
			change.Conditions = append(change.Conditions, p.condition())
		}
	}
	if change.Under != nil && change.Label == "" {
		p.fail("a word that goes under another needs a new label")
	}
	return func(d *Directives) { d.Changes = append(d.Changes, change) }
}

// result reads one thing that a change does.
func (p *directiveParser) result(change *Change) {
	text := p.peek()
	switch {
	case p.accept(",") || p.accept(";"):
	case p.accept("onto"):
		change.Onto = p.list("a label")
	case p.accept("under"):
		change.Under = p.list("a label")
	case strings.HasPrefix(text, `"`):
		change.Lemma = cmp.Or(strings.Trim(p.take("a lemma"), `"`), NoValue)
	case isFeatures(text):
		change.Features = append(change.Features, p.features()...)
	case isTag(text):
		change.Tag = p.take("a tag")
	case change.Label == "":
		change.Label = p.label()
	default:
		p.reject(wantedCondition, p.take(""))
	}
}

const wantedCondition = "a condition, such as above case or tag NOUN"

func (p *directiveParser) condition() Condition {
	c := Condition{IsNegated: p.accept("not")}
	for Step(p.peek()) == ToHead || Step(p.peek()) == ToDependent {
		c.Path = append(c.Path, Step(p.take("")))
	}
	name := p.take(wantedCondition)
	c.Property = Property(name)
	if name == above {
		c.Path = append(c.Path, ToDependent)
		c.Property = HasLabel
	}
	if !slices.Contains(properties, c.Property) {
		p.reject(wantedCondition, name)
	}

	c.Values = p.list("a value")
	for _, value := range c.Values {
		if c.Property == HasFeatures {
			c.Features = append(c.Features, p.featuresIn(value))
		}
		if c.Property == IsPlaced && value != "before" && value != "after" {
			p.reject("before or after", value)
		}
	}
	return c
}
