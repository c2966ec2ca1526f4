package show

import (
	"math"

	"github.com/go-echarts/go-echarts/v2/opts"

	"example.com/branchprice/bnp/lp"
)

// This file has the layers of the plane that go by a program's costs and its integrality.

// Objective gives the plane the arrow of a program's objective, or none if it is nil.
func Objective(problem *lp.Problem) Layer {
	return func(p *plane, _ string) {
		if p.objective = problem; problem == nil {
			p.objective = &lp.Problem{}
		}
	}
}

// addObjective draws a short line of equal value near the top right corner, and an arrow
// from it to better values.
func (p *plane) addObjective() {
	if p.objective == nil || p.objective.Validate() != nil || len(p.objective.Variables) != 2 {
		return
	}
	// The gain is measured in widths and heights of the view. The plot is about twice as wide as it is high.
	const aspect = 2
	v, sign := p.view, -p.objective.Sign()
	w, h := (v.MaxX-v.MinX)/aspect, v.MaxY-v.MinY
	dx, dy := sign*p.objective.Variables[0].Cost*w, sign*p.objective.Variables[1].Cost*h
	length := math.Hypot(dx, dy)
	if length == 0 {
		return
	}
	along := func(ahead, aside float64) []float64 {
		return []float64{v.MaxX - 0.2*w + w*(ahead*dx-aside*dy)/length, v.MaxY - 0.17*h + h*(ahead*dy+aside*dx)/length}
	}
	name := map[bool]string{true: "towards more profit", false: "towards less cost"}[p.objective.Maximise]
	gap := []float64{v.MaxX, math.NaN()}
	strokes := [][]float64{along(-0.04, -0.11), along(-0.04, 0.11), gap, along(-0.04, 0), along(0.1, 0), gap, along(0.07, -0.018), along(0.1, 0), along(0.07, 0.018)}
	arrow := p.add("line", name, black, spots("", strokes))
	arrow.Symbol, arrow.LineStyle = "none", &opts.LineStyle{Width: 2}
}

// IntegerPoints marks the integer points of a program in two variables that are in view.
func IntegerPoints(name string, problem *lp.Problem) Layer {
	return func(p *plane, _ string) {
		var points [][]float64
		v := p.view
		if problem.Validate() == nil && len(problem.Variables) == 2 && (v.MaxX-v.MinX+1)*(v.MaxY-v.MinY+1) <= maxPoints {
			for x := math.Ceil(v.MinX); x <= v.MaxX; x++ {
				for y := math.Ceil(v.MinY); y <= v.MaxY; y++ {
					if point := []float64{x, y}; problem.Violation(point) <= 1e-9 {
						points = append(points, point)
					}
				}
			}
		}
		series := p.add("scatter", name, black, spots(name, points))
		series.SymbolSize, series.ItemStyle = 5, &opts.ItemStyle{Opacity: opts.Float(1)}
	}
}

// Removed is a [Region] in grey, for what a branch or a cut takes away.
func Removed(name string, problem *lp.Problem) Layer {
	return func(p *plane, _ string) { Region(name, problem)(p, grey) }
}
