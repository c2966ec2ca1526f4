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
		if word := key(match[2]); slices.Contains([]string{"", "x", "×", "*", "piece", "peca", "pieza"}, word) ||
			vocabulary[word]&(counted|each|unitWord|number) != 0 && word != "sets" {
			return match[1]
		}
	}
	return text
}

func isCount(text string) bool { return measure.IsWhole(bareCount(text)) }

// mayBeCount is generous, since a column of quantities that is passed over loses pieces.
func mayBeCount(text string) bool {
	match := dressedCount.FindStringSubmatch(text)
	return match != nil && measure.IsWhole(match[1]) && measure.UnitNamed(match[2]) == "" ||
		strings.HasPrefix(text, "=")
}

// mayHoldCounts reports whether a column has whole numbers that are no lengths or positions.
func (c *column) mayHoldCounts() bool {
	holdsPositions := c.countsRows() && len(c.cells) >= 3
	return c.mostly(mayBeCount) && c.unit == "" && !holdsPositions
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
	totals := slices.DeleteFunc(slices.Clone(found), func(c *column) bool { return !c.has(total) })
	if len(totals) == 1 && t.isMultipleOf(totals[0], found) {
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
		return t.refuseFactors()
	}
	return t.severalQuantities(found...)
}

func (t *table) severalQuantities(found ...*column) error {
	titles := texts(found[:min(len(found), 10)], (*column).title)
	return input.WithHint(t.ambiguous(found, "quantity"), `to multiply or add them, say --quantity-column "%s" or "%s"`,
		strings.Join(titles, "*"), strings.Join(titles, "+"))
}

// isMultipleOf reports whether a total is a whole multiple of other columns in every
// row, as it is when they count the assemblies and the pieces in each.
func (t *table) isMultipleOf(total *column, others []*column) bool {
	for _, row := range t.body[:min(len(t.body), sampleSize)] {
		for _, c := range others {
			all, part := measure.Roughly(bareCount(row.At(total.index))), measure.Roughly(bareCount(row.At(c.index)))
			if part > 0 && measure.IsLength(row.At(t.size.index)) && !t.isLabelledTotal(row) &&
				(all < part || math.Mod(all, part) != 0) {
				return false
			}
		}
	}
	return true
}

// refuseFactors stops where the quantities may be only a part of the whole: they are
// "per frame" and another column has counts, or their header spans the next column too,
// or a column "Total" is their multiple.
func (t *table) refuseFactors() error {
	own := t.quantities[0]
	isPartial := own.has(each) && !own.has(total)
	mayMultiply := func(c *column) bool { return (c.role == unknownRole || c.role == numberRole) && c.mayHoldCounts() }
	for _, c := range t.unused(mayMultiply) {
		isTotal := c.only(total) && t.isMultipleOf(c, t.quantities) && !t.isMultipleOf(c, []*column{t.size}) &&
			len(t.unused(func(times *column) bool {
				return times != c && times.role <= numberRole && times.mayHoldCounts() &&
					t.isMultipleOf(c, []*column{times})
			})) > 0
		if isTotal || isPartial && !c.has(total) ||
			c.text == "" && c.index == own.index+1 && !t.onlyNotes(c) && t.width == 0 {
			return t.severalQuantities(own, c)
		}
	}
	if isPartial && t.options.QuantityColumn == "" {
		t.Warn(0, "the quantities in %s are taken as they stand, and multiplied by nothing", own.quoted())
	}
	return nil
}

// numbersAreQuantities judges a header such as "No.". Positions come first, or rise.
func (t *table) numbersAreQuantities(c *column) bool {
	isFirst := !slices.ContainsFunc(t.columns[:c.index], func(c *column) bool { return len(c.cells) > 0 })
	if c.role != numberRole || !c.mostly(mayBeCount) {
		return false
	}
	keepsRising := c.rises() && len(c.cells) >= 3
	mayBeLabels := isFirst || c.countsRows() || keepsRising
	return slices.Contains(c.words, "amount") || !mayBeLabels
}

// refuseUnknownCounts stops at a column that might be quantities under an unusual
// header, and warns of one that is more likely something else.
func (t *table) refuseUnknownCounts() error {
	for _, c := range t.unused(func(c *column) bool { return len(c.cells) > 0 }) {
		numbersRows := c.countsRows() && len(c.cells) >= 3 && c.index < t.size.index
		switch {
		case c.role == nameRole && slices.ContainsFunc(c.cells, countInName.MatchString):
			t.Warn(0,
				"each row is read as one piece, though the names in %s seem to hold quantities: "+
					"give those a column of their own", c.quoted())
		case !c.mostly(mayBeCount):
		case !numbersRows && slices.Contains([]role{unknownRole, numberRole, unitRole, stockRole}, c.role) && c.unit == "" && !c.has(length):
			return input.Fault(t.line,
				"the column %s is ambiguous: name it with --quantity-column if it has the quantities, "+
					"or say --quantity-column none", c.quoted())
		case c.role == totalRole, c.role == numberRole, c.role == unknownRole, c.role == nameRole && !c.rises():
			t.Warn(0,
				"each row is read as one piece; if the column %s has the quantities, name it with --quantity-column",
				c.quoted())
		}
	}
	return nil
}

// quantityIn returns a row's quantity: one column's, or the product of several.
func (t *table) quantityIn(row sheet.Row) (c input.Cell) {
	adds, result := t.quantityOperator() == "+", 1.0
	if adds {
		result = 0
	}
	for _, column := range t.quantities {
		c = row.Cell(column.index)
		if c.Text = bareCount(c.Text); len(t.quantities) == 1 {
			return c
		}
		n, err := strconv.ParseUint(c.Text, 10, 32)
		switch {
		case adds && (err == nil || c.Text == ""):
			result += float64(n)
		case err == nil:
			result *= float64(n)
		case c.Text == "":
			return c
		default: // such as 1.5, which must not pass for the whole quantity
			c.Text += " (in " + column.title() + ")"
			return c
		}
		c.Text = strconv.FormatFloat(result, 'f', 0, 64)
	}
	return c
}

func (t *table) quantityOperator() string {
	if strings.Contains(t.options.QuantityColumn, "+") {
		return "+"
	}
	return "*"
}

// roughQuantity is 1 where a row has none.
func (t *table) roughQuantity(row sheet.Row) float64 {
	return cmp.Or(measure.Roughly(t.quantityIn(row).Text), 1)
}
