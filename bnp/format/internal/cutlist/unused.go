package cutlist

import (
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// omitTheRest accounts for the columns without a part.
func (t *table) omitTheRest() {
	for _, c := range t.unused(func(c *column) bool { return c.text != "" || t.hasCells(c) }) {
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
			reason = t.size.quoted() + " is the size instead"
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

// warnOfTheRest names the columns without a part that could still change the plan: by
// multiplying the quantities, or by keeping pieces apart.
func (t *table) warnOfTheRest() {
	isUnknown := func(c *column) bool {
		return c.role == unknownRole && !c.has(total) && len(c.cells) > 0 && !t.onlyNotes(c) &&
			(c.text != "" || c.mostly(hasDigit))
	}
	if len(t.quantities) > 0 && t.options.QuantityColumn == "" && !t.quantities[0].has(total) {
		own := t.quantities[0].title()
		for _, c := range t.unused(func(c *column) bool { return isUnknown(c) && c.mayHoldCounts() }) {
			t.Warn(0,
				`the column %s is set aside: if it multiplies the quantities or adds to them, say --quantity-column "%s*%s" or "%[2]s+%[3]s"`,
				c.quoted(), own, c.title())
		}
	}
	for _, c := range t.unused(func(c *column) bool { return c.text != "" && c.text == t.size.text }) {
		t.Warn(0, "column %s is also called %s, and its sizes are not cut", sheet.Letters(c.index), c.quoted())
	}
	if t.options.MaterialColumn == "none" {
		return
	}
	apart := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool {
		// A code is often a profile's, beside a description.
		isCode := slices.ContainsFunc(c.words, func(w string) bool { return strings.HasPrefix(w, "cod") })
		readsAsMaterial := c.mostly(isMaterial) || isCode && !c.used
		hidesMaterial := c.role == nameRole && len(t.materials) == 0 && readsAsMaterial

		isTooShortToTell := len(c.cells) < 4 && !c.countsRows()
		mayGroupRows := isUnknown(c) && (c.repeats() || isTooShortToTell)
		isWidth := c.role == widthRole && c.has(width)
		isProperty := c.role == varietyRole || isWidth || mayGroupRows
		describes := !c.used && isProperty
		if t.options.MaterialColumn != "" { // the user has chosen, and only a plain oversight is worth a word
			hidesMaterial, describes = !c.used && c.role == materialRole, false
		}
		return !hidesMaterial && !describes || !t.variesWithinAMaterial(c)
	})
	if len(apart) > 0 {
		differing := strings.Join(texts(apart, (*column).quoted), " or ")
		flag := strings.Join(texts(slices.Concat(t.materials, apart), (*column).title), ",")
		t.Warn(0, `pieces that differ in %s may share a bar: if they must not, say --material-column "%s"`,
			differing, flag)
	}
}

func (t *table) variesWithinAMaterial(c *column) bool {
	seen := map[string]string{}
	for _, row := range t.body[:min(len(t.body), sampleSize)] {
		parts := texts(t.materials, func(m *column) string { return row.At(m.index) })
		material := draft.MaterialKey(strings.Join(parts, ","))
		if own := draft.MaterialKey(row.At(c.index)); own != "" && hasNumbers(row) && !row.Hidden {
			if first, known := seen[material]; known && first != own {
				return true
			}
			seen[material] = own
		}
	}
	return false
}
