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
	quantities, err := t.allNamed("quantity", t.options.QuantityColumn, "*")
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
	return nil
}

// findUnits goes by the cells as well: "Units" may be quantities, and "Unit length" is a length.
func (t *table) findUnits() {
	found := t.unused(func(c *column) bool {
		return (c.has(unitWord) || c.role == unknownRole && c.index > 0 && t.columns[c.index-1].role.mayBeSize()) &&
			c.mostly(func(text string) bool { return measure.UnitNamed(text) != "" })
	})
	for _, c := range found {
		c.role = unitRole
	}
	t.units = found
}

// chooseUnits keeps the column of units that follows the sizes most closely.
func (t *table) chooseUnits() {
	if len(t.units) > 0 {
		t.units = t.use("unit", t.units[max(0, slices.IndexFunc(t.units, func(c *column) bool { return c.index > t.size.index }))])
	}
}

func (t *table) findSwitch() {
	found := t.unused(func(c *column) bool {
		asksToCut := c.only(cut|initial) && c.has(cut)
		return (c.role == switchRole || asksToCut) && c.mostly(func(text string) bool { return yes.has(text) || no.has(text) })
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
		isSection := c.role == sizeRole && c.has(size) && t.size.role >= sizeRole || (c.role == varietyRole || c.role == unknownRole) && c.mostly(isMaterial)
		isStockLength := c.has(stock) && !c.has(size|material) && c.mostly(measure.IsLength)
		return (c.role == materialRole && !isStockLength || isSection) && len(c.cells) > 0 && !t.onlyNotes(c)
	})...)
}

// onlyNotes reports whether a column without a header, or beside the table, has too few cells to be part of it.
func (t *table) onlyNotes(c *column) bool {
	return (c.text == "" || t.beside(c)) && 2*len(c.cells) <= len(t.size.cells)
}

func (t *table) findNames() {
	order := strings.Fields(nameWords)
	rank := func(c *column) int {
		at := slices.IndexFunc(order, func(word string) bool { return strings.Contains(strings.Join(c.words, " "), word) })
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

// omitTheRest accounts for the columns without a part, and warns of one that may keep
// pieces from sharing a bar.
func (t *table) omitTheRest() {
	for _, c := range t.columns {
		differs := c.role == varietyRole || c.role == widthRole && c.has(width) || c.role == nameRole && c.mostly(isMaterial)
		if differs && c.varies() && t.options.MaterialColumn == "" && (!c.used || c == t.name) && (c.role != nameRole || len(t.materials) == 0) {
			t.Warn(0, "pieces that differ in the column %s may share a bar: if they must not, say --material-column %s", c.quoted(), t.materialFlagWith(c))
		}
		if c.used || c.text == "" && !t.hasCells(c) {
			continue
		}
		reason := "it has no part in a plan"
		switch {
		case !t.hasCells(c):
			reason = "it is empty"
		case c.text == "":
			reason = "it has no header"
		case c.role == totalRole || c.only(total):
			reason = "it holds totals"
		case c.role == stockRole:
			reason = "it is about the stock, which --capacity gives"
		case c.role.mayBeSize():
			reason = "the sizes are in " + t.size.quoted()
		case c.role == unknownRole:
			reason = "its header is not a known one"
		}
		t.Omit("column", c.title(), reason)
	}
}

func (t *table) hasCells(c *column) bool {
	for k := 0; k < len(t.body) && len(c.cells) == 0; k++ {
		if t.body[k].At(c.index) != "" {
			return true
		}
	}
	return len(c.cells) > 0
}

func (t *table) materialFlagWith(c *column) string {
	var titles []string
	for _, c := range append(slices.Clone(t.materials), c) {
		titles = append(titles, c.title())
	}
	return `"` + strings.Join(titles, ",") + `"`
}
