package show

import (
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/event"
)

// This file has what the bounds charts share: the search's two bounds, and the scale.

// A course is how the search's two bounds go, step by step along a chart's x axis.
type course struct {
	bound, incumbent   float64
	bounds, incumbents []point
	improvements       []float64
	opening            float64   // the bound before the root is solved
	proven             []float64 // the bounds after that
}

func newCourse() *course {
	return &course{bound: math.NaN(), incumbent: math.NaN(), opening: math.NaN()}
}

// follow takes in what an event says of the bounds.
func (c *course) follow(e event.Event) {
	switch e := e.(type) {
	case event.Improved:
		c.incumbent, c.improvements = e.Value, append(c.improvements, e.Value)
	case event.Selected:
		if c.bound = e.Bound; e.Node == 0 {
			c.opening = e.Bound
		} else {
			c.proven = append(c.proven, e.Bound)
		}
	case event.Finished:
		c.bound, c.proven = e.Bound, append(c.proven, e.Bound)
	}
}

// mark records the bounds at x. A step of a line needs only its ends.
func (c *course) mark(x float64, when string) {
	hover := fmt.Sprintf("%s\nbound: %s\nincumbent: %s", when, rounded(c.bound), rounded(c.incumbent))
	for series, y := range map[*[]point]float64{&c.bounds: c.bound, &c.incumbents: c.incumbent} {
		if n := len(*series); n > 1 && float64((*series)[n-1].Value[1]) == y && float64((*series)[n-2].Value[1]) == y {
			*series = (*series)[:n-1]
		}
		if finite(y) {
			*series = append(*series, at(x, y, hover))
		}
	}
}

// draw adds the two lines, and returns the values that the scale must show: the bounds,
// and the incumbents that are near the last. The first of each may be far off.
func (c *course) draw(chart *canvas) (inView []float64) {
	chart.addBound("the search's bound", green, "triangle", thinned(c.bounds), true)
	chart.addBound("incumbent", vermilion, "diamond", thinned(c.incumbents), true)
	near := func(value, to float64) bool { return math.Abs(value-to) <= max(1, math.Abs(to)/8) }
	if inView = slices.Clone(c.proven); len(inView) == 0 || near(c.opening, inView[0]) {
		inView = append(inView, c.opening)
	}
	for _, value := range c.improvements {
		if near(value, c.incumbent) {
			inView = append(inView, value)
		}
	}
	return inView
}

// scaleToTheGap narrows a figure's y axis to some values, if others lie far outside them.
func (f *figure) scaleToTheGap(inView []float64, search *course, series ...[]point) {
	inView = slices.DeleteFunc(inView, func(y float64) bool { return !finite(y) })
	if len(inView) == 0 {
		return
	}
	low, high := slices.Min(inView), slices.Max(inView)
	margin := (high - low) / 4
	if high == math.Round(high) || low == math.Round(low) { // where bounds are whole, a gap is at least 1
		margin = max(margin, 0.5)
	}
	if margin < 1e-9*max(1, math.Abs(high)) {
		margin = max(0.5, math.Abs(high)/100)
	}
	step := math.Pow(10, math.Floor(math.Log10(2*margin)))
	if 2*margin/step < 2.5 {
		step /= 2
	}
	low, high = step*math.Floor((low-margin)/step), step*math.Ceil((high+margin)/step)
	f.Gap = []number{number(low), number(high)}
	if slices.ContainsFunc(slices.Concat(append(series, search.bounds)...), func(p point) bool { y := float64(p.Value[1]); return finite(y) && (y < low || y > high) }) {
		f.Note = "The scale fits the gap, so some values are off it."
	}
	if off := slices.DeleteFunc(slices.Clone(search.improvements), func(y float64) bool { return low <= y && y <= high }); len(off) > 0 && finite(off[0]) {
		f.Note = fmt.Sprintf("The scale fits the gap, so the incumbent of %s is off it.", rounded(off[len(off)-1]))
	}
}

// thinned keeps the lowest and the highest point of each stretch of a long series.
func thinned(points []point) (kept []point) {
	if len(points) <= maxPoints {
		return points
	}
	points = slices.DeleteFunc(slices.Clone(points), func(p point) bool { return !finite(float64(p.Value[1])) })
	byHeight := func(a, b point) int { return slices.Compare(a.Value[1:], b.Value[1:]) }
	for stretch := range slices.Chunk(points, 2*len(points)/maxPoints+1) {
		ends := []point{slices.MinFunc(stretch, byHeight), slices.MaxFunc(stretch, byHeight)}
		slices.SortFunc(ends, func(a, b point) int { return slices.Compare(a.Value, b.Value) })
		kept = append(kept, ends...)
	}
	return append(kept, points[max(0, len(points)-1):]...)
}
