package show

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/event"
)

const (
	maxBars     = 60
	maxSegments = 30
)

// Units put an instance back in its user's terms. A format.Job is one.
type Units interface {
	Label(entry int) string
	Length(units int) string
	Stock() string
	Offcut(binpack.Pattern) string
}

// Packing draws each pattern as a bar, with its items' sizes.
func Packing(in binpack.Instance, packing binpack.Packing) {
	packingFigure(in, packing, plainUnits{in}).show()
}

// Plan is like [Packing], in the units and with the names of a user's file.
func Plan(in binpack.Instance, packing binpack.Packing, units Units) {
	packingFigure(in, packing, units).show()
}

type plainUnits struct{ binpack.Instance }

func (u plainUnits) Label(i int) string      { return strconv.Itoa(u.Sizes[i]) }
func (u plainUnits) Length(units int) string { return strconv.Itoa(units) }
func (u plainUnits) Stock() string           { return strconv.Itoa(u.Capacity) }
func (u plainUnits) Offcut(p binpack.Pattern) string {
	return strconv.Itoa(u.Capacity - u.Load(p.Items))
}

func packingFigure(in binpack.Instance, packing binpack.Packing, units Units) figure {
	var labels []string
	for k, pattern := range packing {
		if labels = append(labels, fmt.Sprint("× ", pattern.Count)); packing.Bins() == len(packing) {
			labels[k] = strconv.Itoa(k + 1)
		}
	}
	yTitle := "bins cut this way"
	if packing.Bins() == len(packing) {
		yTitle = "bin"
	}
	return binsFigure(fmt.Sprintf("A packing in %d bins of %s", packing.Bins(), units.Stock()), yTitle, in, packing, labels, units)
}

// Fractional draws a solution of a master, whose rows must be the instance's items:
// a bar for each column, beside its weight.
func Fractional(in binpack.Instance, solution []event.Column) {
	var packing binpack.Packing
	var labels []string
	total := 0.0
	for _, c := range solution {
		packing, labels, total = append(packing, binpack.Pattern{Items: c.Rows}), append(labels, Number(c.Weight)), total+c.Weight
	}
	binsFigure(fmt.Sprintf("A fractional packing in %s bins of %d", Number(total), in.Capacity), "weight", in, packing, labels, numberedUnits{plainUnits{in}}).show()
}

// numberedUnits tell equal items apart.
type numberedUnits struct{ plainUnits }

func (u numberedUnits) Label(i int) string { return fmt.Sprintf("%d (#%d)", u.Sizes[i], i) }

func binsFigure(title, yTitle string, in binpack.Instance, packing binpack.Packing, labels []string, units Units) figure {
	unknown := func(i int) bool { return i < 0 || i >= len(in.Sizes) }
	if len(packing) == 0 || slices.ContainsFunc(packing, func(p binpack.Pattern) bool { return slices.ContainsFunc(p.Items, unknown) }) {
		return nothing(title, "There are no bins, or they hold items that the instance lacks.")
	}
	shown := min(len(packing), maxBars)
	unit, _ := strconv.ParseFloat(units.Length(1), 64)
	stock, _ := strconv.ParseFloat(units.Stock(), 64)
	kerf := float64(in.Capacity)*unit - stock // the instance adds it to the stock and to every piece
	bars := make([][]segment, shown)
	for y := range bars {
		bars[y] = segmentsOf(in, packing[y].Items, units)
	}
	var rests []point
	widest := in.Capacity
	for y, pattern := range packing[:shown] {
		load := in.Load(pattern.Items)
		widest = max(widest, load)
		rests = append(rests, at(float64(max(0, in.Capacity-load))*unit, float64(y), "offcut: "+units.Offcut(pattern)))
	}
	c := newCanvas("size", yTitle)
	c.categories(labels[:shown])
	c.x.Min, c.x.Max = 0, number(float64(widest)*unit-kerf)
	c.x.AxisLabel = &opts.AxisLabel{ShowMaxLabel: opts.Bool(true)} // rather than a round number beside it
	c.addBars(bars, "unused", rests, func(s segment, isLast bool) (float64, string) {
		length := float64(s.length) * unit
		if isLast {
			length -= kerf // a piece is drawn with the cut after it, and the last needs none
		}
		return length, fmt.Sprintf("%s\nitem %d", s.label, s.item)
	})
	return c.figure(title, firstOf(maxBars, len(packing), "patterns"), 96+min(30*shown, max(420, 18*shown)))
}

// addBars draws each bar as its segments, end to end, and then its rest, which has a name in
// the legend. The function gives a segment's length on the axis, and the text on hovering over it.
func (c *canvas) addBars(
	bars [][]segment, restName string, rests []point, describe func(s segment, isLast bool) (float64, string),
) {
	// ECharts stacks series, so the first segments of all bars make one, the second another, and so on.
	colours, layers := itemColours(bars), make([][]point, maxSegments)
	for y, bar := range bars {
		for k, s := range bar {
			length, hover := describe(s, k == len(bar)-1)
			p := at(length, float64(y), hover).labelled(shorten(s.label, 24), "inside", black)
			p.Style = &opts.ItemStyle{Color: colours[s.item], BorderColor: white, BorderWidth: 1}
			layers[k] = append(layers[k], p)
		}
	}
	for _, layer := range layers {
		if len(layer) > 0 {
			c.add("bar", "", sky, layer).Stack = "bar"
		}
	}
	c.add("bar", restName, paleGrey, rests).Stack = "bar"
}

// itemColours gives each item one colour for all the bars, which the items that it
// touches do not have, unless they have taken every colour.
func itemColours(bars [][]segment) map[int]string {
	choices := []string{sky, orange, purple, yellow, green, vermilion}
	touches := map[int][]int{}
	for _, bar := range bars {
		for k := 1; k < len(bar); k++ {
			a, b := bar[k-1].item, bar[k].item
			touches[a], touches[b] = append(touches[a], b), append(touches[b], a)
		}
	}
	colours := map[int]string{}
	for _, s := range slices.Concat(bars...) {
		if colours[s.item] != "" {
			continue
		}
		var colour string
		for k := range choices {
			colour = choices[(s.item+k)%len(choices)]
			if !slices.ContainsFunc(touches[s.item], func(i int) bool { return colours[i] == colour }) {
				break
			}
		}
		colours[s.item] = colour
	}
	return colours
}

type segment struct {
	item, length int
	label        string
}

// segmentsOf lists a bin's items, largest first. In a crowded bin, copies of an item
// share a segment, and so do the smallest items.
func segmentsOf(in binpack.Instance, items []int, units Units) []segment {
	items = slices.Clone(items)
	slices.SortStableFunc(items, func(i, j int) int { return in.Sizes[j] - in.Sizes[i] })
	runs := slices.Collect(slices.Chunk(items, 1))
	if len(items) > maxSegments {
		runs = runsOf(items)
	}
	var segments []segment
	for k, run := range runs {
		if k == maxSegments-1 && len(runs) > maxSegments {
			rest := slices.Concat(runs[k:]...)
			return append(segments, segment{run[0], in.Load(rest), fmt.Sprintf("%d more", len(rest))})
		}
		segments = append(segments, segment{run[0], in.Load(run), copiesLabel(len(run), units.Label(run[0]))})
	}
	return segments
}

// runsOf cuts a list wherever its value changes.
func runsOf(items []int) (runs [][]int) {
	for first, next := 0, 0; first < len(items); first = next {
		for next < len(items) && items[next] == items[first] {
			next++
		}
		runs = append(runs, items[first:next])
	}
	return runs
}

func copiesLabel(copies int, label string) string {
	if copies == 1 {
		return label
	}
	return fmt.Sprintf("%d × %s", copies, label)
}
