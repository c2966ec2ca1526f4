package cutlist

import (
	"cmp"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/measure"
)

// assignColumns gives each column a part, or sets it aside. The flags choose first.
func (t *table) assignColumns() error {
	if t.options.SizeColumn != "" {
		c, err := t.named("size", t.options.SizeColumn)
		if err != nil {
			return err
		}
		t.size = t.use("size", c)[0]
	}
	quantities, err := t.allNamed("quantity", t.options.QuantityColumn, t.quantityOperator())
	if err != nil {
		return err
	}
	t.quantities = t.use("quantity", quantities...)
	if t.options.MaterialColumn != byTitles {
		materials, err := t.allNamed("material", t.options.MaterialColumn, ",")
		if err != nil {
			return err
		}
		t.materials = t.use("material", materials...)
	}
	t.findUnits()
	for _, step := range []func() error{t.findSize, t.findQuantities, t.checkSize} {
		if err := step(); err != nil {
			return err
		}
	}
	t.chooseUnits()
	t.findSwitch()
	t.findMaterials()
	t.findNames()
	t.omitTheRest()
	t.warnOfTheRest()
	return nil
}

// findUnits goes by the cells as well: "Units" may be quantities, and "Unit length" is a length.
func (t *table) findUnits() {
	found := t.unused(func(c *column) bool {
		followsASize := c.index > 0 && t.columns[c.index-1].role.mayBeSize()
		mayBeUnits := c.has(unitWord) || c.role == unknownRole && followsASize
		return mayBeUnits && c.mostly(func(text string) bool { return measure.UnitNamed(text) != "" })
	})
	for _, c := range found {
		c.role = unitRole
	}
	t.units = found
}

// chooseUnits keeps the column of units that follows the sizes most closely.
func (t *table) chooseUnits() {
	if len(t.units) > 0 {
		t.units = t.use("unit",
			t.units[max(0, slices.IndexFunc(t.units, func(c *column) bool { return c.index > t.size.index }))])
	}
}

func (t *table) findSwitch() {
	found := t.unused(func(c *column) bool {
		asksToCut := c.only(cut|initial) && c.has(cut)
		return (c.role == switchRole || asksToCut) &&
			c.mostly(func(text string) bool { return yes.has(text) || no.has(text) })
	})
	if len(found) > 0 {
		t.onOff = t.use("switch", found[0])[0]
	}
}

// findMaterials takes every column that tells materials apart. Beside a length, a
// "size" is a section or a diameter.
func (t *table) findMaterials() {
	if t.options.MaterialColumn != "" {
		return
	}
	t.materials = t.use("material", t.unused(func(c *column) bool {
		isOtherSize := c.role == sizeRole && c.has(size) && !t.isNearTheSize(c) // that of the bar's section
		namesMaterials := (c.role == varietyRole || c.role == unknownRole) && c.mostly(isMaterial)
		isStockLength := c.has(stock) && !c.has(size|material) && c.mostly(measure.IsLength)
		isHeadedSo := c.role == materialRole && !isStockLength
		mayBeMaterial := isHeadedSo || isOtherSize || namesMaterials
		return mayBeMaterial && len(c.cells) > 0 && !t.onlyNotes(c)
	})...)
}

// isNearTheSize reports whether a column's first number is like the first size, as a
// nominal size is like the length to cut.
func (t *table) isNearTheSize(c *column) bool {
	if len(c.cells) == 0 || len(t.size.cells) == 0 {
		return false
	}
	ratio := measure.Roughly(c.cells[0]) / measure.Roughly(t.size.cells[0])
	return ratio > 0.5 && ratio < 2 && measure.Roughly(c.cells[0]) > 50
}

// onlyNotes reports whether a column without a header, or beside the table, has too few cells to be part of it.
func (t *table) onlyNotes(c *column) bool {
	return (c.text == "" || t.beside(c)) && 2*len(c.cells) <= len(t.size.cells)
}

func (t *table) findNames() {
	order := strings.Fields(nameWords)
	rank := func(c *column) int {
		at := slices.IndexFunc(order,
			func(word string) bool { return strings.Contains(strings.Join(c.words, " "), word) })
		if at < 0 || c.has(number|reference) {
			at += 1 + len(order)
		}
		return at
	}
	found := t.unused(func(c *column) bool { return (c.role == nameRole || c.role == numberRole) && len(c.cells) > 0 })
	if len(found) == 0 {
		return
	}
	t.name = t.use("name", slices.MinFunc(found, func(a, b *column) int { return cmp.Compare(rank(a), rank(b)) }))[0]
}
