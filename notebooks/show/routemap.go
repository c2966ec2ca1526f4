package show

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/opts"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/routing"
)

const (
	maxMapRoutes = 40
	mapSide      = 300 // in pixels; fixed, so that the two axes have one scale on any screen
)

// RouteMap draws the stops of an instance to scale, and routes among them. Weights, if not
// nil, has one for each route; a route with a weight below 1 is dashed. Where routes share
// a road, they are bent apart.
func RouteMap(in routing.Instance, routes []routing.Route, weights []float64) {
	routeMapFigure(in, routes, weights).show()
}

func routeMapFigure(in routing.Instance, routes []routing.Route, weights []float64) figure {
	if err := in.Validate(); err != nil {
		return nothing("A map", err.Error())
	}
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(routes))
	}
	if len(weights) != len(routes) || slices.ContainsFunc(slices.Concat(routes...), func(stop int) bool { return stop < 1 || stop >= len(in.Stops) }) {
		return nothing("A map", "A route visits a customer that the instance lacks, or there is not one weight for each route.")
	}
	title, total := "A map", 0.0
	for k, route := range routes {
		length, _ := in.Measure(route)
		total += weights[k] * float64(length)
		title = "Routes with a length of " + rounded(total)
	}
	m := newRoadMap(in, routes[:min(len(routes), maxMapRoutes)])
	for k, route := range routes[:min(len(routes), maxMapRoutes)] {
		m.addRoute(k, route, weights[k])
	}
	marks := make([]point, len(in.Stops))
	for i, s := range in.Stops {
		hover := fmt.Sprintf("stop %d\ndemand: %d\nwindow, in tenths: %d to %d", i, s.Demand, 10*s.Ready, 10*s.Due)
		marks[i] = at(s.X, s.Y, hover).labelled(strconv.Itoa(i), "inside", black)
	}
	m.addNodes("circle", marks[1:])
	m.addNodes("rect", marks[:1])
	return m.figure(title, "The square is the depot."+firstOf(maxMapRoutes, len(routes), "routes"), mapSide+66)
}

// A roadMap is a square canvas that knows how many legs run along each road.
type roadMap struct {
	*canvas
	in          routing.Instance
	span        float64 // of each axis
	legs, drawn map[[2]int]int
}

func roadOf(from, to int) [2]int { return [2]int{min(from, to), max(from, to)} }

func newRoadMap(in routing.Instance, routes []routing.Route) *roadMap {
	m := &roadMap{canvas: newCanvas("", ""), in: in, legs: map[[2]int]int{}, drawn: map[[2]int]int{}}
	for _, route := range routes {
		stops := withDepot(route)
		for k, to := range stops[1:] {
			m.legs[roadOf(stops[k], to)]++
		}
	}
	left, right, bottom, top := extentOf(in.Stops)
	m.span = 1.14 * max(right-left, top-bottom, 1)
	m.x.Min, m.x.Max = number((left+right-m.span)/2), number((left+right+m.span)/2)
	m.y.Min, m.y.Max = number((bottom+top-m.span)/2), number((bottom+top+m.span)/2)
	inner := &opts.AxisLabel{ShowMinLabel: opts.Bool(false), ShowMaxLabel: opts.Bool(false)} // the ends are not round numbers
	m.x.AxisLabel, m.y.AxisLabel = inner, inner
	m.grid = opts.Grid{Left: "center", Top: "36", Width: strconv.Itoa(mapSide), Height: strconv.Itoa(mapSide)}
	return m
}

// extentOf returns the sides of the least box that holds the stops.
func extentOf(stops []routing.Stop) (left, right, bottom, top float64) {
	left, right, bottom, top = lp.Inf, -lp.Inf, lp.Inf, -lp.Inf
	for _, s := range stops {
		left, right = min(left, s.X), max(right, s.X)
		bottom, top = min(bottom, s.Y), max(top, s.Y)
	}
	return left, right, bottom, top
}

func (m *roadMap) addRoute(k int, route routing.Route, weight float64) {
	const pieces = 8
	var line []point
	var heads []point
	stops := withDepot(route)
	length, load := m.in.Measure(route)
	for leg, to := range stops[1:] {
		from, road := stops[leg], roadOf(stops[leg], to)
		a, b := m.in.Stops[from], m.in.Stops[to]
		dx, dy := b.X-a.X, b.Y-a.Y
		bend := (float64(m.drawn[road]) - float64(m.legs[road]-1)/2) * m.span / 25 / max(math.Hypot(dx, dy), 1e-9)
		if m.drawn[road]++; from > to {
			bend = -bend // a road's sides are the same in both directions
		}
		for piece := range pieces + 1 {
			t := float64(piece) / pieces
			aside := 4 * t * (1 - t) * bend
			line = append(line, at(thousandths(a.X+t*dx-aside*dy), thousandths(a.Y+t*dy+aside*dx), ""))
		}
		middle := line[len(line)-1-pieces/2]
		middle.Hover = fmt.Sprintf("from %d to %d\nroute: %s\nlength: %d\nload: %d\nweight: %s", from, to, pathName(stops), length, load, Number(weight))
		heads = append(heads, pointing(middle, dx, dy))
	}
	name, style := fmt.Sprint("route ", k+1), &opts.LineStyle{Width: 2.5}
	if weight < 1-1e-6 {
		name, style.Type = name+" × "+Number(weight), "dashed"
	}
	m.addDirected(name, palette[k%len(palette)], style, line, heads)
}

func withDepot(route routing.Route) []int { return slices.Concat([]int{0}, []int(route), []int{0}) }

func pathName(stops []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(stops), "[]"), " ", "→")
}
