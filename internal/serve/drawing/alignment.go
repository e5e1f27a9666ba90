package drawing

import "github.com/grafter-gf/grafter/internal/shell/graphs"

// Alignment draws sentences side by side, each from the top down and linked to the next.
func Alignment(columns []graphs.Column) string {
	const rowHeight, columnGap, linkGap, wordLift = 28, 72, 6, 5
	baseline := func(row int) int { return margin + nameBaseline + row*rowHeight }

	var c canvas
	left, right, rows := margin, margin, 1
	for _, column := range columns {
		width := 0
		for _, run := range column.Runs {
			width = max(width, widthOf(run, wordCharWidth))
		}
		for row, run := range column.Runs {
			c.text("word", left+width/2, baseline(row), run)
		}
		right = left + width
		left = right + columnGap
		for _, link := range column.Links {
			c.line("branch", right+linkGap, baseline(link[0])-wordLift, left-linkGap, baseline(link[1])-wordLift)
		}
		rows = max(rows, len(column.Runs))
	}
	return c.document(right+margin, baseline(rows-1)+margin, graphs.Style{})
}
