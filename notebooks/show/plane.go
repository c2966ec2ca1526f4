package show

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"example.com/branchprice/bnp/lp"
)

// A View is the rectangle of the plane that a chart shows, and its title.
type View struct {
	Title                  string
	MinX, MaxX, MinY, MaxY float64
}

// widened returns the rectangle at which unbounded shapes end. Its margin hides their ends.
// It is narrow because a saved picture loses parts of a shape that runs far off the chart.
func (v View) widened() View {
	w, h := (v.MaxX-v.MinX)/4, (v.MaxY-v.MinY)/4
	return View{MinX: v.MinX - w, MaxX: v.MaxX + w, MinY: v.MinY - h, MaxY: v.MaxY + h}
}

// A Layer is something drawn on the plane. Its points have two coordinates each.
type Layer func(p *plane, colour string)

type plane struct {
	*canvas
	view      View
	steps     []string
	objective *lp.Problem // whose direction is drawn
}

// Plane draws layers over the plane of two variables, x0 and x1. An arrow shows the way in
// which the objective improves: that of [Objective], or else of the first [Region].
func Plane(view View, layers ...Layer) {
	if !(view.MinX < view.MaxX && view.MinY < view.MaxY && finite(view.MaxX-view.MinX+view.MaxY-view.MinY)) {
		nothing(view.Title, "The view needs MinX < MaxX and MinY < MaxY.").show()
		return
	}
	p := &plane{canvas: newCanvas("x0", "x1"), view: view}
	p.x.Min, p.x.Max, p.y.Min, p.y.Max, p.y.NameGap = view.MinX, view.MaxX, view.MinY, view.MaxY, 36
	for k, layer := range layers {
		layer(p, palette[k%len(palette)])
	}
	p.addObjective()
	f := p.figure(view.Title, "", 440)
	f.Slider, f.Steps, f.Start, f.Grows = "Walk the path", p.steps, max(0, len(p.steps)-1), true
	f.show()
}

// spots makes points that show from the first step on.
func spots(name string, points [][]float64) []point {
	var all []point
	for _, x := range points {
		if len(x) == 2 {
			all = append(all, at(x[0], x[1], name+" "+Numbers(x)).during(0, math.MaxInt32))
		}
	}
	return all
}

func (p *plane) polygon(name, colour string, corners [][]float64) {
	area := p.add("line", name, colour, spots(name, append(corners, corners[:min(1, len(corners))]...)))
	area.Symbol, area.SymbolSize, area.AreaStyle = "circle", 3, &opts.AreaStyle{Opacity: opts.Float(0.18)}
}

// Region is the feasible set of the linear relaxation of a program in two variables.
func Region(name string, problem *lp.Problem) Layer {
	return func(p *plane, colour string) {
		if problem.Validate() != nil || len(problem.Variables) != 2 {
			p.polygon(name+" (not a program in two variables)", colour, nil)
			return
		}
		p.objective = cmp.Or(p.objective, problem)
		v := p.view.widened()
		corners := [][]float64{{v.MinX, v.MinY}, {v.MaxX, v.MinY}, {v.MaxX, v.MaxY}, {v.MinX, v.MaxY}}
		constraints := slices.Clone(problem.Constraints)
		for j, variable := range problem.Variables {
			constraints = append(constraints, lp.Vector{{Index: j, Coef: 1}}.Between(variable.Lower, variable.Upper))
		}
		for _, c := range constraints {
			corners = clip(corners, func(x []float64) float64 { return c.Upper - c.Terms.Dot(x) })
			corners = clip(corners, func(x []float64) float64 { return c.Terms.Dot(x) - c.Lower })
		}
		p.polygon(name, colour, corners)
	}
}

// clip keeps the part of a convex polygon where a linear function is not negative.
func clip(corners [][]float64, slack func([]float64) float64) (kept [][]float64) {
	for k, a := range corners {
		b := corners[(k+1)%len(corners)]
		sa, sb := slack(a), slack(b)
		if sa >= -1e-9 {
			kept = append(kept, a)
		}
		if min(sa, sb) < -1e-9 && max(sa, sb) > 1e-9 {
			t := sa / (sa - sb)
			kept = append(kept, []float64{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])})
		}
	}
	return kept
}

// Hull is the convex hull of some points.
func Hull(name string, points ...[]float64) Layer {
	return func(p *plane, colour string) {
		sorted := slices.DeleteFunc(slices.Clone(points), func(x []float64) bool { return len(x) != 2 })
		slices.SortFunc(sorted, slices.Compare)
		var corners [][]float64
		for range 2 { // the lower chain, then the upper
			var chain [][]float64
			for _, c := range sorted {
				for n := len(chain); n > 1 && turn(chain[n-2], chain[n-1], c) <= 1e-12; n-- {
					chain = chain[:n-1]
				}
				chain = append(chain, c)
			}
			corners = append(corners, chain...)
			slices.Reverse(sorted)
		}
		p.polygon(name, colour, corners)
	}
}

func turn(a, b, c []float64) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

// Points marks points. If they are few, each has its coordinates beside it.
func Points(name string, points ...[]float64) Layer {
	return func(p *plane, colour string) {
		marks, size := spots(name, points), 7
		for k, mark := range marks {
			if len(marks) <= 6 {
				text := Numbers([]float64{float64(mark.Value[0]), float64(mark.Value[1])})
				marks[k], size = mark.labelled(text, p.outerSide(mark, marks), black).on(white), 12
			}
		}
		series := p.add("scatter", name, colour, marks)
		series.Symbol, series.SymbolSize = symbols[len(p.series)%len(symbols)], size
		series.ItemStyle = &opts.ItemStyle{Opacity: opts.Float(1)}
	}
}

// outerSide is where a mark's label goes: away from the others, so that it hides nothing
// that lies among them, and clear of the axes.
func (p *plane) outerSide(mark point, marks []point) string {
	v, x, y := p.view, mark.Value[0], mark.Value[1]
	isHighest := !slices.ContainsFunc(marks, func(other point) bool { return other.Value[1] > y })
	isLeftmost := !slices.ContainsFunc(marks, func(other point) bool { return other.Value[0] < x })
	switch {
	case isHighest || float64(y)-v.MinY < (v.MaxY-v.MinY)/12:
		return "top"
	case isLeftmost && float64(x)-v.MinX > (v.MaxX-v.MinX)/4:
		return "left"
	}
	return "bottom"
}

// Path joins points in order, and gives the chart a slider that walks along them.
func Path(name string, points ...[]float64) Layer {
	return func(p *plane, colour string) {
		marks := spots(name, points)
		for k, mark := range marks {
			marks[k] = mark.labelled(fmt.Sprint(k), "right", black).on(white).during(k, math.MaxInt32)
			if k >= len(p.steps) {
				p.steps = append(p.steps, fmt.Sprintf("Step %d: %s.", k, mark.Hover))
			}
		}
		line := p.add("line", name, colour, marks)
		line.Symbol, line.SymbolSize, line.LineStyle = "circle", 10, &opts.LineStyle{Width: 3}
	}
}

// Rays draws dashed half-lines from a point.
func Rays(name string, from []float64, directions ...[]float64) Layer {
	return func(p *plane, colour string) {
		var ends [][]float64
		v := p.view.widened()
		for _, d := range directions {
			if len(d) == 2 && len(from) == 2 {
				far := min(stepsToLeave(from[0], d[0], v.MinX, v.MaxX), stepsToLeave(from[1], d[1], v.MinY, v.MaxY))
				ends = append(ends, from, []float64{from[0] + far*d[0], from[1] + far*d[1]}, []float64{from[0], math.NaN()})
			}
		}
		line := p.add("line", name, colour, spots(name, ends))
		line.Symbol, line.LineStyle = "none", &opts.LineStyle{Width: 3, Type: "dashed"}
	}
}

// stepsToLeave is how many steps take a coordinate to the end of a range that lies ahead of it.
func stepsToLeave(from, step, lowest, highest float64) float64 {
	if step == 0 {
		return math.Inf(1)
	}
	return max(0, (lowest-from)/step, (highest-from)/step)
}

// during limits a point to the steps from one until another.
func (p point) during(from, until int) point {
	p.Value = append(p.Value[:2:2], number(from), number(until))
	return p
}
