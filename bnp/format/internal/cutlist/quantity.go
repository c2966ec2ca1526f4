package cutlist

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

var (
	dressedCount = regexp.MustCompile(`^(?i:[x×*] ?)?(\d[\d.,' ]*?) ?([\pL×*][\pL.]*)?$`)
	countInName  = regexp.MustCompile(`(?i)^\d+ ?[x×] +\pL|(\pL +|\()([x×] ?\d+|\d+ ?[x×])\)?$`)
)

// bareCount strips what people write around a count: 4x, x4, 4 pcs.
func bareCount(text string) string {
	if measure.IsNumber(text) {
		return text
	}
	if match := dressedCount.FindStringSubmatch(text); match != nil {
		if word := key(match[2]); slices.Contains([]string{"", "x", "×", "*", "piece", "peca", "pieza"}, word) || vocabulary[word]&(counted|each|unitWord|number) != 0 && word != "sets" {
			return match[1]
		}
	}
	return text
}

func isCount(text string) bool { return measure.IsWhole(bareCount(text)) }

// mayBeCount is generous, since a column of quantities that is passed over loses pieces.
func mayBeCount(text string) bool {
	match := dressedCount.FindStringSubmatch(text)
	return match != nil && measure.IsWhole(match[1]) && measure.UnitNamed(match[2]) == "" || strings.HasPrefix(text, "=")
}

// findQuantities takes the one column that has them. Without one, every other column
// must be clear of the suspicion.
func (t *table) findQuantities() error {
	for _, c := range t.withRole(quantityRole, unitRole) {
		isVague := !c.has(quantity | number)
		switch {
		case c.role == unitRole && c.has(counted) && c.mostly(isCount):
			c.role = quantityRole
		case c.role == quantityRole && isVague && len(c.cells) > 0 && !c.mostly(mayBeCount): // "pieces" may be their names, and "units" may be "each"
			c.role = map[bool]role{true: unitRole, false: nameRole}[c.has(unitWord)]
		}
	}
	if t.options.QuantityColumn != "" {
		return nil
	}
	found := t.withRole(quantityRole)
	for _, doubtful := range []func(*column) bool{t.beside, func(c *column) bool { return len(c.cells) == 0 }} {
		if rest := slices.DeleteFunc(slices.Clone(found), doubtful); len(rest) > 0 {
			found = rest
		}
	}
	if totals := slices.DeleteFunc(slices.Clone(found), func(c *column) bool { return !c.has(total) }); len(totals) == 1 && t.isMultipleOf(totals[0], found) {
		found = totals
	}
	if len(found) == 0 {
		found = t.unused(t.numbersAreQuantities)
	}
	switch len(found) {
	case 0:
		return t.refuseUnknownCounts()
	case 1:
		t.quantities = t.use("quantity", found...)
		return t.refuseLargerTotal()
	}
	return input.WithHint(t.ambiguous(found, "quantity"), `to multiply them, say --quantity-column "%s*%s"`, found[0].title(), found[1].title())
}

// isMultipleOf reports whether a total is a whole multiple of other columns in every
// row, as it is when they count the assemblies and the pieces in each.
func (t *table) isMultipleOf(total *column, others []*column) bool {
	for _, row := range t.body[:min(len(t.body), sampleSize)] {
		for _, c := range others {
			all, part := measure.Roughly(bareCount(row.At(total.index))), measure.Roughly(bareCount(row.At(c.index)))
			if part > 0 && measure.IsLength(row.At(t.size.index)) && !t.isLabelledTotal(row) && (all < part || math.Mod(all, part) != 0) {
				return false
			}
		}
	}
	return true
}

// refuseLargerTotal stops at a column "Total" that is the quantity times another
// column of counts, and so may be the real quantity.
func (t *table) refuseLargerTotal() error {
	for _, all := range t.unused(func(c *column) bool { return c.only(total) && c.mostly(isCount) }) {
		for _, times := range t.unused(func(c *column) bool {
			return c != all && (c.role == unknownRole || c.role == numberRole) && c.mostly(isCount)
		}) {
			if t.isMultipleOf(all, []*column{t.quantities[0], times}) && !t.isMultipleOf(all, []*column{t.size}) {
				return t.ambiguous([]*column{t.quantities[0], all}, "quantity")
			}
		}
	}
	return nil
}

// numbersAreQuantities judges a header such as "No.". Positions come first, or rise.
func (t *table) numbersAreQuantities(c *column) bool {
	isFirst := !slices.ContainsFunc(t.columns[:c.index], func(c *column) bool { return len(c.cells) > 0 })
	return c.role == numberRole && c.mostly(mayBeCount) &&
		(slices.Contains(c.words, "amount") || !isFirst && !c.countsRows() && (!c.rises() || len(c.cells) < 3))
}

// refuseUnknownCounts stops at a column that might be quantities under an unusual
// header, and warns of one that is more likely something else.
func (t *table) refuseUnknownCounts() error {
	for _, c := range t.unused(func(c *column) bool { return len(c.cells) > 0 }) {
		numbersRows := c.countsRows() && len(c.cells) >= 3 && c.index < t.size.index
		switch {
		case c.role == nameRole && slices.ContainsFunc(c.cells, countInName.MatchString):
			t.Warn(0, "each row is read as one piece, though the names in %s seem to hold quantities: give those a column of their own", c.quoted())
		case !c.mostly(mayBeCount):
		case !numbersRows && slices.Contains([]role{unknownRole, numberRole, unitRole, stockRole}, c.role) && c.unit == "" && !(c.role == stockRole && c.has(length)):
			return input.Fault(t.line, "the column %s is ambiguous: name it with --quantity-column if it has the quantities, or say --quantity-column none", c.quoted())
		case c.role == totalRole || c.role == numberRole || c.role == unknownRole || c.role == nameRole && !c.rises():
			t.Warn(0, "each row is read as one piece; if the column %s has the quantities, name it with --quantity-column", c.quoted())
		}
	}
	return nil
}

// quantityIn returns a row's quantity: one column's, or the product of several.
func (t *table) quantityIn(row sheet.Row) (c input.Cell) {
	product := 1.0
	for _, column := range t.quantities {
		c = row.Cell(column.index)
		if c.Text = bareCount(c.Text); len(t.quantities) == 1 {
			return c
		}
		factor, err := strconv.ParseUint(c.Text, 10, 32)
		if err != nil {
			if c.Text != "" {
				c.Text += " (a factor)"
			}
			return c
		}
		product *= float64(factor)
		c.Text = strconv.FormatFloat(product, 'f', 0, 64)
	}
	return c
}

// roughQuantity is 1 where a row has none.
func (t *table) roughQuantity(row sheet.Row) float64 {
	return cmp.Or(measure.Roughly(t.quantityIn(row).Text), 1)
}
