package show

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/branchprice/bnp/event"
)

const (
	maxSteps       = 40
	maxStepColumns = 32
	maxStepRows    = 30
)

// Steps is a step-through of column generation in the root of a set partitioning
// run. Each step shows the master's columns under their weights, the duals, and the
// column that enters next.
func Steps(log event.Log) {
	const title = "Column generation, step by step"
	masters, iterations := event.All[event.MasterBuilt](log), rootIterations(log)
	if len(masters) == 0 || len(iterations) == 0 {
		nothing(title, "The log holds no column generation for set partitioning.").show()
		return
	}
	rows, columns := masters[0].Rows[:min(len(masters[0].Rows), maxStepRows)], slices.Clone(masters[0].Columns)
	width := len(columns)
	for _, it := range iterations[:min(len(iterations), maxSteps)] {
		width += len(it.Entering)
	}
	f := figure{Title: title, Height: gridHeight(len(rows) + 1), Slider: "Iteration"}
	if width > maxStepColumns {
		width, f.Note = maxStepColumns, fmt.Sprintf("At most %d columns are drawn: those in use first, then the newest.", maxStepColumns)
	}
	f.Note += firstOf(maxSteps, len(iterations), "iterations") + firstOf(maxStepRows, len(masters[0].Rows), "rows")
	for k, it := range iterations[:min(len(iterations), maxSteps)] {
		f.Frames = append(f.Frames, stepGrid(rows, masters[0].Sizes, columns, it, width).frame())
		caption := fmt.Sprintf("Iteration %d: the master's value is %s. ", k+1, Number(it.Value))
		if len(it.Entering) == 0 {
			caption += "No column enters."
		} else {
			caption += fmt.Sprintf("Column %s enters, with the reduced cost %s.", columnName(it.Entering[0]), Number(it.ReducedCost))
		}
		f.Steps, columns = append(f.Steps, caption), append(columns, it.Entering...)
	}
	f.Start, f.MinWidth = len(f.Steps)/2, gridWidth(width+5)
	f.show()
}

func rootIterations(log event.Log) []event.Iteration {
	return slices.DeleteFunc(event.All[event.Iteration](log), func(it event.Iteration) bool { return it.Node != 0 })
}

func stepGrid(rows [][]int, sizes []int, columns []event.Column, it event.Iteration, width int) *canvas {
	weightOf := func(j int) float64 {
		if k := slices.IndexFunc(it.Solution, func(c event.Column) bool { return slices.Equal(c.Rows, columns[j].Rows) }); k >= 0 {
			return it.Solution[k].Weight
		}
		return 0
	}
	var used, idle []int
	for j := len(columns) - 1; j >= 0; j-- {
		if weightOf(j) > 0 {
			used = append(used, j)
		} else {
			idle = append(idle, j)
		}
	}
	shown := append(used, idle...)[:min(len(columns), width)]
	slices.Sort(shown)

	var boxes []box
	add := func(x int, c event.Column, colour, hover string) {
		for i, row := range rows {
			if slices.Contains(c.Rows, row[0]) {
				boxes = append(boxes, box{x, i + 1, colour, "", hover})
			}
		}
	}
	xLabels, yLabels := make([]string, width+5), []string{"weight"}
	for x, j := range shown {
		hover, colour := fmt.Sprintf("column %d: %s\nweight: %s", j, columnName(columns[j]), Number(weightOf(j))), paleGrey
		if xLabels[x] = strconv.Itoa(j); weightOf(j) > 0 {
			colour, boxes = blue, append(boxes, box{x, 0, paleSky, brief(weightOf(j)), hover})
		}
		add(x, columns[j], colour, hover)
	}
	// These labels have empty cells beside them, and so may be wider than their own.
	dualAt, nextAt := width+1, width+4
	labels := []point{at(float64(dualAt), 0, "").labelled("dual", "inside", black), at(float64(nextAt), 0, "").labelled("next", "inside", black)}
	for i, row := range rows {
		if yLabels = append(yLabels, rowLabel(row[0], sizes, i)); i < len(it.Duals) {
			hover := fmt.Sprintf("dual of row %d: %s", row[0], Number(it.Duals[i]))
			boxes = append(boxes, box{dualAt, i + 1, yellow, "", hover})
			labels = append(labels, at(float64(dualAt), float64(i+1), hover).labelled(brief(it.Duals[i]), "inside", black).on(yellow))
		}
	}
	if len(it.Entering) > 0 {
		add(nextAt, it.Entering[0], vermilion, fmt.Sprintf("enters: %s\nreduced cost: %s", columnName(it.Entering[0]), Number(it.ReducedCost)))
	}
	c := newGrid("column", "row", xLabels, yLabels, boxes, [2]string{"in use", blue}, [2]string{"at weight 0", paleGrey}, [2]string{"dual", yellow}, [2]string{"enters next", vermilion})
	c.addLabels(labels)
	return c
}

// rowLabel writes a row's name, and its size if the problem has sizes.
func rowLabel(name int, sizes []int, row int) string {
	if row >= 0 && row < len(sizes) {
		return fmt.Sprintf("%d (size %d)", name, sizes[row])
	}
	return strconv.Itoa(name)
}

// Duals draws the root's duals by iteration: those of the given rows, or else of up
// to six that are evenly spread.
func Duals(log event.Log, rows ...int) {
	const title, most = "Duals by iteration", 6
	iterations := rootIterations(log)
	if len(iterations) == 0 {
		nothing(title, "The log holds no column generation.").show()
		return
	}
	count := len(iterations[0].Duals)
	if len(rows) == 0 {
		for k := range min(count, most) {
			rows = append(rows, k*(count-1)/max(1, min(count, most)-1))
		}
	}
	var sizes []int
	if masters := event.All[event.MasterBuilt](log); len(masters) > 0 {
		sizes = masters[0].Sizes
	}
	c := newCanvas("iteration", "dual")
	c.x.MinInterval = 1
	c.zoomable()
	for k, row := range rows {
		var points []point
		for t, it := range iterations[:min(len(iterations), maxPoints)] {
			if row >= 0 && row < len(it.Duals) && !it.Phase1 {
				points = append(points, at(float64(t+1), it.Duals[row], fmt.Sprintf("iteration %d\ndual of row %d: %s", t+1, row, Number(it.Duals[row]))))
			}
		}
		c.addBound("row "+rowLabel(row, sizes, row), palette[k%len(palette)], symbols[k%len(symbols)], points, false)
	}
	note := firstOf(maxPoints, len(iterations), "iterations")
	if len(rows) < count {
		note += fmt.Sprintf(" These are %d of the %d rows.", len(rows), count)
	}
	c.figure(title, note, 360).show()
}
