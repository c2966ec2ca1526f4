package cutlist

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// findSize takes the column whose header ranks highest as a size.
func (t *table) findSize() error {
	if t.size != nil {
		return nil
	}
	found := t.unused(func(c *column) bool {
		// A lone letter may be anything, so its cells must agree.
		return c.role.mayBeSize() && (c.has(length|size|width|weight) || c.mostly(measure.IsLength))
	})
	if len(found) == 0 {
		return input.Fault(t.line, "no column is recognised as the size: name it with --size-column; %s",
			t.listHeaders())
	}
	isBlank := func(c *column) bool { return len(c.cells) == 0 && c.role < lengthRole }
	if filled := slices.DeleteFunc(slices.Clone(found), isBlank); len(filled) > 0 {
		found = filled
	}
	best := slices.MaxFunc(found, func(a, b *column) int { return cmp.Compare(a.role, b.role) })
	if t.inches = t.inchesAfter(best); t.inches != nil {
		t.size = t.use("size", best, t.inches)[0]
		found = slices.DeleteFunc(found, func(c *column) bool { return c == t.inches })
	} else {
		t.size = t.use("size", best)[0]
	}
	found = slices.DeleteFunc(found, func(c *column) bool {
		isSection := c != best && c.has(size) && !c.mostly(measure.IsLength) // a size such as 2x4
		return c.role < best.role || isSection
	})
	if len(found) > 1 {
		return t.ambiguous(found, "size")
	}
	return nil
}

// inchesAfter returns the next column if it has the inches that go with a column of
// feet. With 12 or more it may as well be the same lengths again.
func (t *table) inchesAfter(feet *column) *column {
	if feet.unit != measure.Foot || feet.index+1 == len(t.columns) {
		return nil
	}
	next := t.columns[feet.index+1]
	if next.used || next.unit != measure.Inch || next.role < sizeRole ||
		slices.ContainsFunc(next.cells, func(text string) bool { return measure.Roughly(text) >= 12 }) {
		return nil
	}
	return next
}

// checkSize doubts a size that was chosen by its header, if another column may be the
// real one.
func (t *table) checkSize() error {
	if t.options.SizeColumn != "" {
		return nil
	}
	for _, c := range t.unused(func(c *column) bool { return c.mostly(measure.IsLength) && !t.onlyNotes(c) }) {
		unfamiliar := c.role == unknownRole && !c.only(total)
		switch {
		case t.size.role < lengthRole && c.has(length) && c.role != stockRole,
			t.size.role == widthRole && unfamiliar && (t.size.has(weight) || c.unit != "" || !c.rises()),
			t.size.role == sizeRole && unfamiliar && c.unit != "",
			c.has(width) && len(t.quantities) > 0 && slices.ContainsFunc(t.quantities[0].words, rolls.has), // rolls are slit by their width
			(unfamiliar || c.role >= sizeRole) && t.sizeIsTotalOf(c):
			return input.Fault(t.line,
				"the header is ambiguous: %s may not be the size of a piece, since there is also %s; "+
					"choose with --size-column", t.size.quoted(), c.quoted())
		case t.mayBePartOfSize(c):
			return input.Fault(t.line,
				"the column %s may be a part of the size: join the two in one column, or choose one with --size-column",
				c.quoted())
		}
	}
	return nil
}

// sizeIsTotalOf reports whether the sizes are another column times the quantities.
func (t *table) sizeIsTotalOf(c *column) bool {
	several := 0
	for _, row := range t.body[:min(len(t.body), sampleSize)] {
		one, all, n := measure.Roughly(row.At(c.index)), measure.Roughly(row.At(t.size.index)), t.roughQuantity(row)
		if one > 0 && all > 0 && math.Abs(one*n-all) > 1e-6*all {
			return false
		}
		if one > 0 && all > 0 && n > 1 {
			several++
		}
	}
	return several > 0
}

// sizeIn returns a row's size, with its feet and inches joined.
func (t *table) sizeIn(row sheet.Row) input.Cell {
	c := row.Cell(t.size.index)
	if t.inches == nil || c.Text == "" && row.At(t.inches.index) == "" {
		return c
	}
	bare := func(text string) string {
		return cmp.Or(strings.TrimRight(text, ` '"′″’”ftin.-`), "0")
	}
	inches := row.Cell(t.inches.index)
	if joined := bare(c.Text) + "'-" + bare(inches.Text) + `"`; measure.IsLength(joined) {
		inches.Text = joined
		return inches
	}
	c.Text = strings.TrimSpace(c.Text + " " + inches.Text)
	if inches.Text != "" && measure.IsLength(c.Text) { // such as 7.5 and 125, which must not pass for one number
		c.Text += " (feet and inches)"
	}
	return c
}

// unitIn returns the unit that a row's size has, unless it names its own.
func (t *table) unitIn(row sheet.Row) (measure.Unit, error) {
	for _, c := range t.units {
		if text := row.At(c.index); text != "" {
			if measure.UnitNamed(text) == "" {
				return "", input.Fault(row.Line, "the unit %s is not mm, cm, m, in, ft or yd", input.Quoted(text))
			}
			return measure.UnitNamed(text), nil
		}
	}
	if t.size.has(weight) && t.size.role == widthRole {
		return "", nil
	}
	return cmp.Or(t.size.unit, t.section.unit), nil
}

// mayBePartOfSize reports whether a column may hold the inches, or their fraction, of the size.
func (t *table) mayBePartOfSize(c *column) bool {
	lacksInches := t.size.unit == measure.Foot && t.inches == nil
	if lacksInches && c.unit == measure.Inch && c.role >= sizeRole {
		return true
	}
	followsTheSize := c.index == cmp.Or(t.inches, t.size).index+1
	isHeaded := func(word string) bool { return strings.HasPrefix(key(c.text), word) }
	return followsTheSize && slices.ContainsFunc([]string{"frac", "16th", "sixteenth"}, isHeaded)
}
