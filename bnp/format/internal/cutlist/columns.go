package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// A column is a heading, and a sample of the cells below it.
type column struct {
	heading
	index int
	cells []string // those that are not empty, from the first rows that have numbers
	used  bool
}

const sampleSize = 1000

// newColumns makes a column for each that has a heading or a cell.
func newColumns(headings []heading, body []sheet.Row) (columns []*column) {
	reach := func(k int) *column {
		for len(columns) <= k {
			columns = append(columns, &column{index: len(columns)})
		}
		return columns[k]
	}
	for k, h := range headings {
		reach(k).heading = h
	}
	for _, row := range body {
		isData := hasNumbers(row) && !row.Hidden
		for k, text := range row.Fields {
			if c := reach(k); text != "" && isData && len(c.cells) < sampleSize {
				c.cells = append(c.cells, text)
			}
		}
	}
	return columns
}

// title is how a message or a flag refers to the column.
func (c *column) title() string { return cmp.Or(c.text, sheet.Letters(c.index)) }

func (c *column) quoted() string { return input.Quoted(c.title()) }

// mostly reports whether at least half of the cells, and at least one, are of a kind.
func (c *column) mostly(kind func(string) bool) bool {
	n := countFunc(c.cells, kind)
	return n > 0 && 2*n >= len(c.cells)
}

func (c *column) repeats() bool {
	return len(slices.Compact(slices.Sorted(slices.Values(c.cells)))) < len(c.cells)
}

func texts(columns []*column, text func(*column) string) (all []string) {
	for _, c := range columns {
		all = append(all, text(c))
	}
	return all
}

// rises reports whether every number is greater than the one above, as positions are.
func (c *column) rises() bool {
	for k := 1; k < len(c.cells); k++ {
		if measure.Roughly(c.cells[k]) <= measure.Roughly(c.cells[k-1]) {
			return false
		}
	}
	return true
}

// countsRows reports whether the cells are 1, 2, 3 and so on.
func (c *column) countsRows() bool {
	for k, text := range c.cells {
		if measure.Roughly(text) != float64(k+1) {
			return false
		}
	}
	return len(c.cells) > 0
}

// unused returns the columns that have no part yet, and pass a test.
func (t *table) unused(test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return c.used || !test(c) })
}

func (t *table) withRole(roles ...role) []*column {
	return t.unused(func(c *column) bool { return slices.Contains(roles, c.role) })
}

// use gives columns their part, and records it.
func (t *table) use(part string, columns ...*column) []*column {
	for _, c := range columns {
		c.used = true
	}
	if len(columns) > 0 {
		t.Columns[part] = strings.Join(texts(columns, (*column).title), ", ")
	}
	return columns
}

// named returns the column that a flag names: by its header, or else by its letter or
// its number.
func (t *table) named(flag, chosen string) (*column, error) {
	chosen = strings.TrimSpace(chosen)
	for _, test := range []func(*column) bool{
		func(c *column) bool { return c.is(chosen, true) },
		func(c *column) bool { return c.is(chosen, false) },
		func(c *column) bool { return sheet.Letters(c.index) == chosen || strconv.Itoa(c.index+1) == chosen },
	} {
		switch found := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !test(c) }); {
		case len(found) > 1:
			return nil, t.ambiguous(found, flag)
		case len(found) == 1 && found[0].used:
			return nil, input.Fault(t.line, "the column %s is named by two flags", found[0].quoted())
		case len(found) == 1:
			return found[0], nil
		}
	}
	return nil, input.Fault(t.line, "no column is called %s, as --%s-column has it; %s", input.Quoted(chosen), flag,
		t.listHeaders())
}

// allNamed is like named, for a flag that may join several columns with a separator.
func (t *table) allNamed(flag, chosen, separator string) (columns []*column, err error) {
	if chosen == "" || chosen == "none" {
		return nil, nil
	}
	if whole, err := t.named(flag, chosen); err == nil || !strings.Contains(chosen, separator) {
		return []*column{whole}, err
	}
	for part := range strings.SplitSeq(chosen, separator) {
		c, err := t.named(flag, part)
		if err != nil {
			return nil, err
		}
		columns = append(columns, c)
	}
	return columns, nil
}

func (t *table) listHeaders() string {
	var titles []string
	for _, c := range t.columns {
		if c.text != "" && len(titles) < 30 {
			titles = append(titles, c.quoted())
		}
	}
	if len(titles) == 0 {
		return "the table has no header, so its columns are A, B, C and so on"
	}
	return "the headers are " + strings.Join(titles, ", ")
}

func (t *table) ambiguous(columns []*column, part string) error {
	a, b := columns[0], columns[1]
	if a.text == b.text && part == "size" {
		return input.Fault(t.line,
			"the header has %s twice: if two tables stand side by side, put one below the other; "+
				"or choose one column with --size-column %s or --size-column %s", a.quoted(), sheet.Letters(a.index),
			sheet.Letters(b.index))
	}
	return input.Fault(t.line,
		"the header is ambiguous: both %s (column %s) and %s (column %s) could be the %s; choose with --%[5]s-column",
		a.quoted(), sheet.Letters(a.index), b.quoted(), sheet.Letters(b.index), part)
}

// beside reports whether an empty column parts a column from that of the sizes.
func (t *table) beside(c *column) bool {
	from, to := min(c.index, t.size.index), max(c.index, t.size.index)
	return slices.ContainsFunc(t.columns[from:to], func(c *column) bool { return c.text == "" && len(c.cells) == 0 })
}

func countFunc[E any](list []E, test func(E) bool) (n int) {
	for _, e := range list {
		if test(e) {
			n++
		}
	}
	return n
}
