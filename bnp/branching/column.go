package branching

import "slices"

// A Column is a set of rows that can be covered at once, and its cost. It may have no
// rows if it has variables, as an idle machine does.
type Column struct {
	Rows   []int // ascending
	Copies []int // how often it covers each of Rows; nil means once each
	Cost   float64
	// Variables are the problem's original variables that the column uses, if it has
	// any: a route's arcs, or a pattern's stock. One that is listed twice counts twice.
	Variables []int
}

// A Share is a column with its weight in a fractional solution.
type Share struct {
	Column
	Weight float64
}

// A Use is a column with the number of times that an integer solution takes it.
type Use struct {
	Column
	Count int
}

// All yields each covered row and its number of copies, for a range loop.
func (c Column) All(yield func(row, copies int) bool) {
	for k, row := range c.Rows {
		if !yield(row, c.copiesAt(k)) {
			return
		}
	}
}

// Covers returns how often c covers row.
func (c Column) Covers(row int) int {
	for k, r := range c.Rows {
		if r == row {
			return c.copiesAt(k)
		}
	}
	return 0
}

// List returns the covered rows, each as often as it is covered.
func (c Column) List() []int {
	list := make([]int, 0, len(c.Rows))
	for row, copies := range c.All {
		for range copies {
			list = append(list, row)
		}
	}
	return list
}

// A cover is some copies of one row.
type cover struct{ row, copies int }

// covering returns a column with c's cost and variables, but with these rows. They may
// come in any order, and the copies of a row that comes twice add up.
func (c Column) covering(covers []cover) Column {
	slices.SortFunc(covers, func(a, b cover) int { return a.row - b.row })
	changed := Column{Cost: c.Cost, Variables: c.Variables, Rows: make([]int, 0, len(covers))}
	copies := 0
	for k, next := range covers {
		copies += next.copies
		if lastOfRow := k+1 == len(covers) || covers[k+1].row != next.row; lastOfRow {
			changed.push(next.row, copies)
			copies = 0
		}
	}
	return changed
}

// with returns a column that covers row more often by extra, which may be
// negative. It leaves c as it is.
func (c Column) with(row, extra int) Column {
	changed := Column{Cost: c.Cost, Variables: c.Variables, Rows: make([]int, 0, len(c.Rows)+1)}
	k := 0
	for ; k < len(c.Rows) && c.Rows[k] < row; k++ {
		changed.push(c.Rows[k], c.copiesAt(k))
	}
	changed.push(row, c.Covers(row)+extra)
	for ; k < len(c.Rows); k++ {
		if c.Rows[k] != row {
			changed.push(c.Rows[k], c.copiesAt(k))
		}
	}
	return changed
}

// without takes one copy of each of the rows out of c. It reports false if c lacks one.
func (c Column) without(rows []int) (Column, bool) {
	for _, row := range rows {
		if c.Covers(row) == 0 {
			return Column{}, false
		}
		c = c.with(row, -1)
	}
	return c, true
}

// Clip returns c without what exceeds the demands, and how many times that
// column fits them: 0 if nothing is left of it.
func (c Column) Clip(demands []int) (clipped Column, times int) {
	clipped = Column{Cost: c.Cost, Variables: c.Variables, Rows: make([]int, 0, len(c.Rows))}
	for row, copies := range c.All {
		copies = min(copies, demands[row])
		if copies <= 0 {
			continue
		}
		clipped.push(row, copies)
		if fits := demands[row] / copies; times == 0 || fits < times {
			times = fits
		}
	}
	return clipped, times
}

// push appends a row, unless it has no copies. Copies stays nil for as long as it can.
func (c *Column) push(row, copies int) {
	if copies <= 0 {
		return
	}
	if copies > 1 && c.Copies == nil {
		c.Copies = slices.Repeat([]int{1}, len(c.Rows))
	}
	c.Rows = append(c.Rows, row)
	if c.Copies != nil {
		c.Copies = append(c.Copies, copies)
	}
}

// copiesAt returns how often c covers the row c.Rows[k].
func (c Column) copiesAt(k int) int {
	if c.Copies == nil {
		return 1
	}
	return c.Copies[k]
}

// Holds reports whether c covers both rows of p: twice, if they are the same row.
func (c Column) Holds(p Pair) bool {
	if p.R == p.S {
		return c.Covers(p.R) > 1
	}
	return c.Covers(p.R) > 0 && c.Covers(p.S) > 0
}

// sameRows reports whether two columns cover the same rows, equally often.
func (c Column) sameRows(other Column) bool {
	if !slices.Equal(c.Rows, other.Rows) {
		return false
	}
	for k := range c.Rows {
		if c.copiesAt(k) != other.copiesAt(k) {
			return false
		}
	}
	return true
}
