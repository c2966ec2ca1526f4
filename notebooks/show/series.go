package show

import (
	"fmt"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// A Series is a named list of values. Without X, they stand at 1, 2, 3 and so on.
type Series struct {
	Name string
	X, Y []float64
	Dots bool // makes [Lines] mark the values without joining them
}

// Axes title a chart and its axes.
type Axes struct {
	Title, X, Y string
	LogY        bool
}

func (a Axes) canvas() *canvas {
	c := newCanvas(a.X, a.Y)
	if a.LogY {
		c.y.Type, c.y.NameGap, c.grid.Left = "log", 72, "92" // its labels run to many digits
	}
	return c
}

// Lines draws each series as a line.
func Lines(axes Axes, series ...Series) {
	c, longest := axes.canvas(), 0
	for k, s := range series {
		var points []point
		longest = max(longest, len(s.Y))
		for i, y := range s.Y[:min(len(s.Y), maxPoints)] {
			x := float64(i + 1)
			if i < len(s.X) {
				x = s.X[i]
			}
			points = append(points, at(x, y, fmt.Sprintf("%s\n%s: %s\n%s: %s", s.Name, axes.X, rounded(x), axes.Y, rounded(y))))
		}
		kind, size := "line", markerSize(len(points))
		if s.Dots {
			kind, size = "scatter", size+2
		}
		line := c.add(kind, s.Name, palette[k%len(palette)], points)
		line.Symbol, line.SymbolSize = symbols[k%len(symbols)], size
	}
	c.figure(axes.Title, firstOf(maxPoints, longest, "points"), 340).show()
}

// Bars draws a group of horizontal bars for each label, one from each series.
// Axes.X titles the labels, and Axes.Y the values.
func Bars(axes Axes, labels []string, series ...Series) {
	c := newCanvas(axes.Y, axes.X)
	note := firstOf(maxBars, len(labels), "groups")
	labels = labels[:min(len(labels), maxBars)]
	c.categories(labels)
	c.minWidth = c.y.NameGap + 170
	if c.x.Scale, c.grid.Right = opts.Bool(false), "60"; axes.LogY {
		c.x.Type = "log"
	}
	for k, s := range series {
		var points []point
		for i, y := range s.Y[:min(len(s.Y), len(labels))] {
			points = append(points, at(y, float64(i), fmt.Sprintf("%s\n%s: %s", labels[i], s.Name, rounded(y))).labelled(rounded(y), "right", black))
		}
		c.add("bar", s.Name, palette[k%len(palette)], points)
	}
	c.figure(axes.Title, note, 100+min(len(labels)*(8+15*len(series)), 900)).show()
}

func markerSize(points int) int { return max(3, min(7, 400/(points+1))) }
