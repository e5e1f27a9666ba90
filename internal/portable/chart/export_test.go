package chart

import "testing"

// TreatAllGoalsAsDeep makes short sentences take the paths of long ones. The test must not be parallel.
func TreatAllGoalsAsDeep(t *testing.T) {
	usualDepth, usualCount := deepGoal, manyProductions
	deepGoal, manyProductions = 0, 1
	t.Cleanup(func() { deepGoal, manyProductions = usualDepth, usualCount })
}

// Size counts the goals and the results in the chart of a sentence of S.
func (p *Parser) Size(t *testing.T, sentence string) int {
	c := p.newChart(t.Context(), newInput(sentence, p.caseless))
	defer c.release()
	if err := c.fill("S"); err != nil || !c.accepts() {
		t.Fatalf("%.40q is not parsed: %v", sentence, err)
	}
	return c.goals.Used() + c.categories.Used() + len(c.follows)
}
