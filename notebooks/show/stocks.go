package show

import (
	"fmt"
	"slices"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/branching"
)

// StockPlan draws a solution with several stocks, whole or fractional: a bar for each
// pattern, as long as its stock. A column's rows are the instance's sizes, and its one
// variable is its stock.
func StockPlan(in binpack.Instance, stocks []binpack.Stock, solution []branching.Share) {
	stockPlanFigure(in, stocks, solution).show()
}

func stockPlanFigure(in binpack.Instance, stocks []binpack.Stock, solution []branching.Share) figure {
	unknown := func(s branching.Share) bool {
		return len(s.Variables) != 1 || s.Variables[0] < 0 || s.Variables[0] >= len(stocks) || s.Copies != nil && len(s.Copies) != len(s.Rows) ||
			slices.ContainsFunc(s.Rows, func(i int) bool { return i < 0 || i >= len(in.Sizes) })
	}
	if len(solution) == 0 || slices.ContainsFunc(solution, unknown) {
		return nothing("A cutting plan", "There are no patterns, or one names a size or a stock that does not exist.")
	}
	count, cost := 0.0, 0.0
	for _, s := range solution {
		count, cost = count+s.Weight, cost+s.Weight*float64(stocks[s.Variables[0]].Cost)
	}
	shown := slices.SortedStableFunc(slices.Values(solution), func(a, b branching.Share) int { return a.Variables[0] - b.Variables[0] })
	shown = shown[:min(len(shown), maxBars)]
	bars := make([][]segment, len(shown))
	for y, s := range shown {
		bars[y] = segmentsOf(in, s.List(), plainUnits{in})
	}
	longest := 0
	var labels []string
	var offcuts []point
	for y, s := range shown {
		length, load := stocks[s.Variables[0]].Length, in.Load(s.List())
		offcuts = append(offcuts, at(float64(max(0, length-load)), float64(y), fmt.Sprintf("stock %d\noffcut: %d", s.Variables[0], length-load)))
		labels, longest = append(labels, fmt.Sprintf("%s × %d", Number(s.Weight), length)), max(longest, length, load)
	}
	c := newCanvas("length", "bars × their length")
	c.categories(labels)
	c.x.Min, c.x.Max = 0, longest
	c.addBars(bars, "offcut", offcuts, func(s segment, _ bool) (float64, string) {
		return float64(s.length), "piece: " + s.label
	})
	title := fmt.Sprintf("A cutting plan of %s bars that costs %s", Number(count), Number(cost))
	return c.figure(title, firstOf(maxBars, len(solution), "patterns"), 96+max(130, min(30*len(shown), 1080)))
}
