package show

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// A LabelStep is one label that a labelling algorithm takes up.
type LabelStep struct {
	Path        []int // its stops, from the depot on
	Cost        float64
	Time, Load  int
	DominatedBy []int // the path of a label that dominates it; nil if it is kept
}

// Labelling is a step-through of a labelling algorithm. It places each label by its time
// and its cost, and joins it to the label that it extends.
func Labelling(steps []LabelStep) { labellingFigure(steps).show() }

func labellingFigure(steps []LabelStep) figure {
	const title, ever = "Labelling, step by step", math.MaxInt32
	if len(steps) == 0 || slices.ContainsFunc(steps, func(s LabelStep) bool { return len(s.Path) == 0 }) {
		return nothing(title, "There are no labels, or one has no path.")
	}
	var kept, dominated, links, rings, extent []point
	var captions []string
	for k, s := range steps[:min(len(steps), maxSteps)] {
		place := at(float64(s.Time), s.Cost, "")
		extent, rings = append(extent, place.during(0, ever)), append(rings, place.during(k, k+1))
		if before := labelOf(steps, s.Path[:len(s.Path)-1]); before != nil {
			links = append(links, at(float64(before.Time), before.Cost, "").during(k, ever), place.during(k, ever), at(float64(s.Time), math.NaN(), "").during(k, ever))
		}
		place.Hover = fmt.Sprintf("%s has %s. It is kept.", pathName(s.Path), s.resources())
		list := &kept
		if s.DominatedBy != nil {
			list, place.Hover = &dominated, fmt.Sprintf("%s has %s. It is dominated by %s", pathName(s.Path), s.resources(), pathName(s.DominatedBy))
			if better := labelOf(steps, s.DominatedBy); better != nil {
				place.Hover += ", which has " + better.resources()
				rings = append(rings, at(float64(better.Time), better.Cost, "").during(k, k+1))
			}
			place.Hover += "."
		}
		*list = append(*list, place.labelled(pathName(s.Path), "top", black).on(white).during(k, ever))
		captions = append(captions, fmt.Sprintf("Step %d: %s", k+1, place.Hover))
	}
	c := newCanvas("time", "reduced cost")
	c.y.NameGap, c.grid.Left, c.grid.Right, c.grid.Top = 36, "56", "28", "48"
	c.addLabels(extent) // which keeps the axes still as the labels arrive
	line := c.add("line", "", grey, links)
	line.Symbol, line.LineStyle = "none", &opts.LineStyle{Width: 1}
	for k := range rings {
		rings[k].Style = &opts.ItemStyle{BorderColor: black, BorderWidth: 1}
	}
	c.add("scatter", "", "transparent", rings).SymbolSize = 19
	c.add("scatter", "kept", blue, kept).SymbolSize = 10
	dropped := c.add("scatter", "dominated", vermilion, dominated)
	dropped.Symbol, dropped.SymbolSize = "diamond", 13
	f := c.figure(title, "Rings mark this step's label and, if it is dropped, the one that dominates it."+firstOf(maxSteps, len(steps), "labels"), 440)
	f.Slider, f.Steps, f.Start, f.Grows = "Label", captions, len(captions)-1, true
	return f
}

func (s LabelStep) resources() string {
	return fmt.Sprintf("cost %s, time %d and load %d", Number(s.Cost), s.Time, s.Load)
}

// labelOf returns the step with a given path, or nil.
func labelOf(steps []LabelStep, path []int) *LabelStep {
	if k := slices.IndexFunc(steps, func(s LabelStep) bool { return slices.Equal(s.Path, path) }); k >= 0 {
		return &steps[k]
	}
	return nil
}
