package show

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
)

const maxArcs = 300

// An Arc joins two positions along a bar. Arcs of one Kind share a colour.
type Arc struct {
	From, To int
	Kind     string
}

// ArcFlow draws a network whose nodes lie on a line, with the forward arcs above the line
// and the backward ones below it. Given a flow for each arc, it writes those that are
// positive on their arcs, and greys the other arcs out. Flows may be nil.
func ArcFlow(arcs []Arc, flows []float64) { arcFlowFigure(arcs, flows).show() }

func arcFlowFigure(arcs []Arc, flows []float64) figure {
	title := "A flow through the network"
	if flows == nil {
		title = "The network"
	}
	if len(arcs) == 0 || flows != nil && len(flows) != len(arcs) {
		return nothing(title, "There are no arcs, or not one flow for each.")
	}
	var kinds []string
	var nodes []int
	var idle []point
	curves, heads, amounts := map[string][]point{}, map[string][]point{}, []point{}
	for k, a := range arcs[:min(len(arcs), maxArcs)] {
		if nodes = append(nodes, a.From, a.To); !slices.Contains(kinds, a.Kind) {
			kinds = append(kinds, a.Kind)
		}
		curve, apex := a.curve()
		if flows != nil && !(flows[k] > 1e-9) {
			idle = append(idle, curve...)
			continue
		}
		if apex.Hover = fmt.Sprintf("from %d to %d", a.From, a.To); flows != nil {
			apex.Hover += "\nflow: " + Number(flows[k])
			amounts = append(amounts, point{Value: apex.Value}.labelled(Number(flows[k]), "top", black).on(white))
		}
		curves[a.Kind], heads[a.Kind] = append(curves[a.Kind], curve...), append(heads[a.Kind], pointing(apex, float64(a.To-a.From), 0))
	}
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)

	c := newCanvas("position along the bar", "")
	c.x.Min, c.x.Max, c.x.MinInterval, c.x.SplitLine = nodes[0], nodes[len(nodes)-1], 1, &opts.SplitLine{Show: opts.Bool(false)}
	c.y.Show, c.grid.Left = opts.Bool(false), "20"
	c.add("line", "", paleGrey, idle).Symbol = "none"
	for k, kind := range kinds {
		if len(curves[kind]) > 0 {
			c.addDirected(kind, palette[k%len(palette)], &opts.LineStyle{Width: 2}, curves[kind], heads[kind])
		}
	}
	var marks []point
	for _, node := range nodes {
		marks = append(marks, at(float64(node), 0, "").labelled(fmt.Sprint(node), "inside", black))
	}
	c.addNodes("circle", marks)
	c.addLabels(amounts)
	return c.figure(title, firstOf(maxArcs, len(arcs), "arcs"), 380)
}

// curve returns half an ellipse, followed by a gap, and its middle. The height grows with
// the arc's span, so that no two arcs have the same middle.
func (a Arc) curve() (points []point, apex point) {
	const pieces = 16
	middle, span := float64(a.From+a.To)/2, float64(a.To-a.From)
	height := span
	if span < 0 {
		height /= 3 // the arcs that return are long
	}
	for k := range pieces + 1 {
		sin, cos := math.Sincos(math.Pi * float64(k) / pieces)
		points = append(points, at(thousandths(middle-cos*span/2), thousandths(sin*height), ""))
	}
	return append(points, at(middle, math.NaN(), "")), at(middle, thousandths(height), "")
}

// thousandths rounds a point of a curve, which keeps a chart's data short.
func thousandths(x float64) float64 { return math.Round(1000*x) / 1000 }

// pointing turns a point's symbol, an arrowhead, to a direction.
func pointing(p point, dx, dy float64) point {
	p.Turn = new(number(math.Round(math.Atan2(dy, dx)*180/math.Pi) - 90))
	return p
}

// addDirected draws lines and their arrowheads, under one entry of the legend.
func (c *canvas) addDirected(name, colour string, style *opts.LineStyle, lines, heads []point) {
	line := c.add("line", name, colour, lines)
	line.Symbol, line.LineStyle = "none", style
	tips := c.add("scatter", "", colour, heads)
	tips.Name = name // the line's entry in the legend switches both
	tips.Symbol, tips.SymbolSize, tips.ItemStyle = "arrow", 10, &opts.ItemStyle{Opacity: opts.Float(1)}
}

// addNodes draws marks that are large enough to have a number inside.
func (c *canvas) addNodes(symbol string, marks []point) {
	for k := range marks {
		marks[k].Style = &opts.ItemStyle{Color: white, BorderColor: black, BorderWidth: 1, Opacity: opts.Float(1)}
	}
	nodes := c.add("scatter", "", white, marks)
	nodes.Symbol, nodes.SymbolSize = symbol, 18
}
