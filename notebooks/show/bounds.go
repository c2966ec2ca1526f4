package show

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"example.com/branchprice/bnp/event"
)

const (
	maxPoints   = 1500 // in one series; a longer one is thinned
	maxMarked   = 120  // points that each get a mark
	maxDividers = 12
)

// Bounds draws, for each iteration of column generation, the restricted master's
// value, the best bound that pricing has proven in that node, and the search's own bound
// and incumbent. Hover for the entering column and its reduced cost.
func Bounds(log event.Log) { boundsByIteration(log).show() }

func boundsByIteration(log event.Log) figure {
	const title = "Bounds by iteration"
	var values, bounds, starts []point
	search, node, count, inRoot := newCourse(), -1, 0, 0
	for _, e := range log {
		search.follow(e)
		switch e := e.(type) {
		case event.Finished:
			search.mark(float64(count)+0.5, "at the end")
		case event.Iteration:
			count++
			x := float64(count)
			if search.mark(x, fmt.Sprint("iteration ", count)); e.Phase1 {
				continue
			}
			if e.Node != node && len(values) > 0 { // each node has lines of its own
				values, bounds = append(values, at(x, math.NaN(), "")), append(bounds, at(x, math.NaN(), ""))
				starts = append(starts, at(x-0.5, 1, "").labelled(fmt.Sprintf(" node %d ", e.Node), "top", black))
			}
			hover := iterationText(count, e, search.incumbent)
			node, values, bounds = e.Node, append(values, at(x, e.Value, hover)), append(bounds, at(x, e.Bound, hover))
			if len(starts) == 0 {
				inRoot = len(values)
			}
		}
	}
	if len(values) == 0 {
		return nothing(title, "This run needed no column generation, or never had a feasible master.")
	}
	c := newCanvas("iteration", "objective")
	c.countTo(count + 1)
	inView := []float64{float64(values[inRoot-1].Value[1])}
	if len(starts) <= maxDividers { // the root's descent is much of the story, but for its start
		inView = append(inView, float64(values[inRoot/5].Value[1]), float64(bounds[inRoot/3].Value[1]))
	}
	master := "restricted master"
	if len(starts) > maxDividers { // so many short descents would be a cloud
		master, values, bounds, starts = "restricted master, as each node ends", append(values[:inRoot], nodeEnds(values[inRoot:])...), bounds[:inRoot], nil
	}
	c.addBound(master, blue, "circle", thinned(values), false)
	c.addBound("bound from pricing", purple, "rect", thinned(bounds), false)
	if len(search.bounds) > 1 || len(search.incumbents) > 1 { // a linear program has neither until it ends
		inView = append(inView, search.draw(c)...)
	}
	if len(starts) > 0 {
		c.addDividers(starts)
	}
	f := c.figure(title, "", 380)
	f.scaleToTheGap(inView, search, values, bounds)
	f.Hint = "Hover over a point for the column that enters."
	return f
}

// countTo makes the x axis a count that zooms. It runs a little past the last, where the
// bounds meet, so that the meeting is not on the chart's edge.
func (c *canvas) countTo(last int) {
	c.x.MinInterval, c.x.Min, c.x.Max = 1, 0, 1.03*float64(last)
	c.x.AxisLabel = &opts.AxisLabel{ShowMaxLabel: opts.Bool(false)}
	c.zoomable()
}

// nodeEnds returns the last point before each gap, and the last of all.
func nodeEnds(values []point) (ends []point) {
	for k, p := range values {
		if p.Hover != "" && (k+1 == len(values) || values[k+1].Hover == "") {
			ends = append(ends, p)
		}
	}
	return ends
}

// addDividers draws a line down from each point, and its label above the plot, clear
// of the series. The points are on an axis of their own, whose top is 1.
func (c *canvas) addDividers(tops []point) {
	c.moreY = []*opts.YAxis{{Type: "value", Show: opts.Bool(false), Min: 0, Max: 1}}
	c.grid.Top = "52"
	c.x.SplitLine = &opts.SplitLine{Show: opts.Bool(false)}
	var lines []point
	for _, top := range tops {
		x := float64(top.Value[0])
		lines = append(lines, at(x, 0, ""), at(x, 1, ""), at(x, math.NaN(), ""))
	}
	dividers := c.add("line", "", grey, lines)
	dividers.YAxisIndex, dividers.Symbol, dividers.LineStyle = 1, "none", &opts.LineStyle{Width: 1, Type: "dotted"}
	c.addLabels(tops).YAxisIndex = 1
}

// addBound draws a series, unless none of it is known.
func (c *canvas) addBound(name, colour, symbol string, points []point, steps bool) {
	if !slices.ContainsFunc(points, func(p point) bool { return finite(float64(p.Value[1])) }) {
		return
	}
	line := c.add("line", name, colour, points)
	if line.Symbol, line.SymbolSize = symbol, markerSize(len(points)); len(points) > maxMarked {
		line.SymbolSize, line.LineStyle = 1, &opts.LineStyle{Width: 1}
	}
	if steps {
		line.Step, line.SymbolSize, line.LineStyle = "end", 7, &opts.LineStyle{Type: "dashed", Width: 2.5}
	}
}

func iterationText(count int, e event.Iteration, incumbent float64) string {
	text := fmt.Sprintf("iteration %d, in node %d\nrestricted master: %s", count, e.Node, rounded(e.Value))
	if finite(e.Bound) {
		text += "\nbound from pricing: " + rounded(e.Bound)
	}
	if finite(incumbent) {
		text += "\nincumbent: " + rounded(incumbent)
	}
	if len(e.Entering) == 0 {
		return text + "\nno column enters"
	}
	text += "\nenters: " + columnName(e.Entering[0])
	if len(e.Entering) > 1 {
		text += fmt.Sprintf(" and %d more", len(e.Entering)-1)
	}
	return text + "\nreduced cost: " + Number(e.ReducedCost)
}

// BoundsByNode draws the search's bound and its incumbent as the nodes are processed,
// with the value of each node's own linear program.
func BoundsByNode(log event.Log) { boundsByNode(log).show() }

func boundsByNode(log event.Log) figure {
	const title = "Bounds by node"
	var values []point
	search, count := newCourse(), 0
	for _, e := range log {
		search.follow(e)
		switch e := e.(type) {
		case event.Selected:
			search.mark(float64(count), fmt.Sprint("before node ", e.Node))
			count++
		case event.Closed:
			if finite(e.Value) {
				values = append(values, at(float64(count), e.Value, fmt.Sprintf("node %d: %s\nLP value: %s", e.Node, e.Fate, rounded(e.Value))))
			}
		case event.Finished:
			search.mark(float64(count), "at the end")
		}
	}
	if count == 0 {
		return nothing(title, "The log holds no tree search.")
	}
	c := newCanvas("nodes processed", "objective")
	c.countTo(count)
	var inView []float64
	if len(values) > 0 {
		c.add("scatter", "the node's LP", blue, thinned(values)).SymbolSize = markerSize(len(values))
		inView = append(inView, float64(values[0].Value[1]))
	}
	inView = append(inView, search.draw(c)...)
	f := c.figure(title, "", 360)
	f.scaleToTheGap(inView, search, values)
	return f
}
