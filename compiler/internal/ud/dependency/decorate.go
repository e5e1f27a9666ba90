package dependency

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/tree"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

// decorate is the function of that name in Algorithm 1 (section 5.7): the first abstract rule that matches a phrase
// labels its arguments. The paper's also looks up the concrete rules, which relabelEdges does here.
func (c *conversion) decorate(p *phrase) {
	if p.mayHaveUserRules() {
		p.labels = c.labelsBy(c.config, p)
	}
	p.hasUserLabels = p.labels != nil
	if p.isLibrary {
		p.builtInLabels = c.labelsBy(c.builtIn, p)
	}
	if p.labels == nil {
		p.labels = p.builtInLabels
	}
	if p.labels != nil {
		p.headArg = slices.Index(p.labels, labels.Head)
	}
}

// labelsBy gives the labels of the first rule that matches, or nil.
func (c *conversion) labelsBy(config *labels.Config, p *phrase) []string {
	for _, rule := range config.Abstract(p.node.Head) {
		if p.hasArguments(len(rule.Labels)) && c.match(rule.Pattern, p) {
			return rule.Labels
		}
	}
	return nil
}

// labelOf gives the label of an argument. With no rule the first is the head, as in the default configuration of
// section 2.2, and the others have the dummy label of section 2.4.
func (p *phrase) labelOf(arg int) string {
	switch {
	case p.labels == nil && arg == 0:
		return labels.Head
	case p.labels == nil || p.labels[arg] == labels.Empty:
		return labels.Unlabelled
	}
	return p.labels[arg]
}

// match is Algorithm 2 (section 5.1): it tells whether a phrase has the function and the context that a pattern asks.
func (c *conversion) match(pattern *labels.Pattern, p *phrase) bool {
	c.meter.Spend(1)
	matchesAnything := pattern.Function == ""
	if !matchesAnything && (p.node.Kind != tree.Function || p.node.Head != pattern.Function) {
		return false
	}
	if pattern.Args != nil && !p.hasArguments(len(pattern.Args)) {
		return false
	}
	for i, arg := range pattern.Args {
		if !c.argMatch(arg, p.args[i]) {
			return false
		}
	}
	return true
}

// argMatch is argmatch of Algorithm 2. Section 5.1 lets the function appear lower in the argument's subtree, so the
// pattern may match anywhere on its spine: (PredVP ? PassV2) finds a passive under an adverb.
func (c *conversion) argMatch(pattern *labels.Pattern, p *phrase) bool {
	const stepsToRemember = 16
	if found, ok := p.matched[pattern]; ok {
		return found
	}
	found := c.match(pattern, p)
	if !found && p.headPhrase() != nil {
		found = c.argMatch(pattern, p.headPhrase())
	}

	// Nested patterns would try each phrase many times over.
	if pattern.Args != nil {
		c.meter.Spend(stepsToRemember)
		if p.matched == nil {
			p.matched = map[*labels.Pattern]bool{}
		}
		p.matched[pattern] = found
	}
	return found
}
