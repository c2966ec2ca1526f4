package show

import (
	"encoding/json"
	"strings"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// The palette of Okabe and Ito, which colour-blind readers can tell apart.
const (
	blue      = "#0072B2"
	orange    = "#E69F00"
	green     = "#009E73"
	vermilion = "#D55E00"
	sky       = "#56B4E9"
	purple    = "#CC79A7"
	yellow    = "#F0E442"
	black     = "#222222"
	grey      = "#999999"
	paleGrey  = "#E8E8E8"
	paleSky   = "#D5ECF9"
	white     = "#FFFFFF"
)

var (
	palette = []string{blue, orange, green, vermilion, sky, purple, black, grey}
	symbols = []string{"circle", "rect", "triangle", "diamond"}
)

// phoneWidth is the room that a chart has on a narrow screen, in pixels.
const phoneWidth = 358

// A canvas is an ECharts option with one pair of titled axes, which takes series of any kind.
//
// It is made of go-echarts' option types. That library's own charts would bring its HTML
// templates into every cell's program, and double the time that linking takes.
type canvas struct {
	x         *opts.XAxis
	y         *opts.YAxis
	moreY     []*opts.YAxis // hidden axes, for series with a scale of their own
	grid      opts.Grid
	series    []*chartSeries
	zooms     []opts.DataZoom
	colourMap []opts.VisualMap
	legend    []string
	minWidth  int
}

// A chartSeries has those settings of an ECharts series that our charts use.
type chartSeries struct {
	Name  string  `json:"name,omitempty"`
	Type  string  `json:"type"`
	Data  []point `json:"data"`
	Color string  `json:"color,omitempty"`

	YAxisIndex int    `json:"yAxisIndex,omitempty"`
	Stack      string `json:"stack,omitempty"`
	Step       string `json:"step,omitempty"`
	Symbol     string `json:"symbol,omitempty"`
	SymbolSize int    `json:"symbolSize,omitempty"`

	ItemStyle *opts.ItemStyle `json:"itemStyle,omitempty"`
	LineStyle *opts.LineStyle `json:"lineStyle,omitempty"`
	AreaStyle *opts.AreaStyle `json:"areaStyle,omitempty"`
}

// A point is a data item of a series.
type point struct {
	Hover string          `json:"name,omitempty"`
	Value []number        `json:"value"`
	Label *label          `json:"label,omitempty"`
	Style *opts.ItemStyle `json:"itemStyle,omitempty"`
	Turn  *number         `json:"symbolRotate,omitempty"` // of its symbol, in degrees anticlockwise from upright
}

// A label is the text on a point.
type label struct {
	Show       bool   `json:"show"`
	Text       string `json:"formatter"`
	Position   string `json:"position"`
	Colour     string `json:"color"`
	Size       int    `json:"fontSize"`
	Background string `json:"backgroundColor,omitempty"`
	Padding    int    `json:"padding,omitempty"`
}

// A number is a gap in its series when it is not finite.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if !finite(float64(n)) {
		return []byte(`"-"`), nil
	}
	return []byte(decimal(float64(n), 10)), nil
}

func at(x, y float64, hover string) point {
	return point{Hover: hover, Value: []number{number(x), number(y)}}
}

// labelled writes text on a point. Braces would start a template, so an invisible
// character follows each.
func (p point) labelled(text, position, colour string) point {
	p.Label = &label{Show: true, Position: position, Colour: colour, Size: 11, Text: strings.ReplaceAll(text, "{", "{\u200b")}
	return p
}

// on gives a point's label a background, which hides the lines behind it.
func (p point) on(colour string) point {
	p.Label.Background, p.Label.Padding = colour, 1
	return p
}

func newCanvas(xTitle, yTitle string) *canvas {
	return &canvas{
		x:    &opts.XAxis{Type: "value", Name: xTitle, NameLocation: "middle", NameGap: 28, Scale: opts.Bool(true)},
		y:    &opts.YAxis{Type: "value", Name: yTitle, NameLocation: "middle", NameGap: 50, Scale: opts.Bool(true)},
		grid: opts.Grid{Left: "70", Right: "20", Top: "36", Bottom: "50"},
	}
}

// add appends a series, and returns it for further settings. One with a name is in
// the legend.
func (c *canvas) add(kind, name, colour string, points []point) *chartSeries {
	if name != "" {
		c.legend = append(c.legend, name)
	}
	added := &chartSeries{Type: kind, Name: name, Data: points, Color: colour}
	c.series = append(c.series, added)
	return added
}

// addLabels writes the points' labels, and draws no marks.
func (c *canvas) addLabels(points []point) *chartSeries {
	series := c.add("scatter", "", "transparent", points)
	series.SymbolSize, series.ItemStyle = 1, &opts.ItemStyle{Opacity: opts.Float(1)}
	return series
}

// zoomable adds a slider under the x axis, and zoom by Ctrl and the wheel.
func (c *canvas) zoomable() {
	c.zooms = []opts.DataZoom{{Type: "slider"}, {Type: "inside"}}
	c.grid.Bottom = "72"
}

// categories turns the y axis into a list of labels, read downwards, with room for them.
func (c *canvas) categories(labels []string) {
	widest := 1
	for _, label := range labels {
		widest = max(widest, len([]rune(label)))
	}
	c.y.Type, c.y.Data, c.y.Inverse, c.y.NameGap = "category", labels, opts.Bool(true), 18+7*widest
	c.grid.Left = decimal(float64(c.y.NameGap+24), 6)
}

func (c *canvas) frame() json.RawMessage {
	legend := opts.Legend{Show: opts.Bool(len(c.legend) > 0), Data: c.legend, Top: "2"}
	if c.minWidth > phoneWidth { // the chart may scroll, and its middle be out of sight
		legend.Left = "0"
	}
	option := struct {
		XAxis     []*opts.XAxis    `json:"xAxis"`
		YAxis     []*opts.YAxis    `json:"yAxis"`
		Grid      []opts.Grid      `json:"grid"`
		Legend    opts.Legend      `json:"legend"`
		Series    []*chartSeries   `json:"series"`
		DataZoom  []opts.DataZoom  `json:"dataZoom,omitempty"`
		VisualMap []opts.VisualMap `json:"visualMap,omitempty"`
	}{[]*opts.XAxis{c.x}, append([]*opts.YAxis{c.y}, c.moreY...), []opts.Grid{c.grid}, legend, c.series, c.zooms, c.colourMap}
	data, _ := json.Marshal(option) // numbers that are not finite have become gaps
	return data
}

func (c *canvas) figure(title, note string, height int) figure {
	return figure{Title: title, Note: strings.TrimSpace(note), Height: height, MinWidth: c.minWidth, Frames: []json.RawMessage{c.frame()}}
}

// A box is one cell of a grid.
type box struct {
	column, row  int
	colour, text string
	hover        string
}

// newGrid returns a canvas of coloured cells. The key names some of their colours.
func newGrid(xTitle, yTitle string, columns, rows []string, boxes []box, key ...[2]string) *canvas {
	c := newCanvas(xTitle, yTitle)
	c.x.Type, c.x.Data = "category", columns
	c.categories(rows)
	c.minWidth = gridWidth(len(columns))
	points := make([]point, len(boxes))
	for k, b := range boxes {
		ink := black
		if b.colour == blue || b.colour == black {
			ink = white
		}
		points[k] = point{Hover: b.hover, Value: []number{number(b.column), number(b.row), 0}, Style: &opts.ItemStyle{Color: b.colour}}
		if len(columns) <= 60 && len(rows) <= 60 {
			points[k].Style.BorderColor, points[k].Style.BorderWidth = white, 1
		}
		if b.text != "" {
			points[k] = points[k].labelled(b.text, "inside", ink)
		}
	}
	c.add("heatmap", "", "", points)
	for _, entry := range key {
		c.add("bar", entry[0], entry[1], nil)
	}
	// ECharts wants a colour map for a grid, even when every cell has its own colour.
	c.colourMap = []opts.VisualMap{{Show: opts.Bool(false), Max: 1}}
	return c
}

func gridWidth(columns int) int { return min(110+22*columns, 760) }

func gridHeight(rows int) int { return 96 + min(24*rows, 520) }
