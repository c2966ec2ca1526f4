package cutlist

import (
	"cmp"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// headerWithin is how many rows that are not blank are searched for the header.
const headerWithin = 100

// A heading is what the header says of one column.
type heading struct {
	text string
	phrase
	role role
}

func headingOf(text string) heading {
	h := heading{text: strings.Join(strings.Fields(text), " ")}
	if label, value, found := strings.Cut(text, ":"); measure.IsLength(text) ||
		found && label != "" && value != "" && unitIn(value) == "" {
		return h // a number, or a remark such as "Material: oak"
	}
	h.phrase = parse(text)
	h.role = h.phrase.role()
	return h
}

// is reports whether a flag names this heading. It may leave out a unit in brackets.
func (h heading) is(chosen string, exactly bool) bool {
	if exactly {
		return chosen != "" && strings.EqualFold(h.text, strings.Join(strings.Fields(chosen), " "))
	}
	bare := func(p phrase) string {
		isUnit := func(word string) bool { return measure.UnitNamed(word) != "" }
		return strings.Join(slices.DeleteFunc(slices.Clone(p.words), isUnit), "")
	}
	return chosen != "" && bare(h.phrase) != "" && bare(h.phrase) == bare(parse(chosen))
}

// A header is one or two rows that name the columns.
type header struct {
	rows     []sheet.Row
	start    int // where they stand among the sheet's rows
	headings []heading
	score    int // 0 if no column is named as the size; higher the more it names
}

func (h header) line() int { return h.rows[0].Line }

func hasNumbers(row sheet.Row) bool { return slices.ContainsFunc(row.Fields, measure.IsLength) }

// newHeader reads rows[start] as a header.
func newHeader(rows []sheet.Row, start int, options draft.Options) header {
	h := header{rows: rows[start : start+1], start: start}
	for _, text := range rows[start].Fields {
		h.headings = append(h.headings, headingOf(text))
	}
	h.score = h.rate(options)
	return h
}

func (h header) rate(options draft.Options) int {
	hasSize, roles := false, map[role]bool{}
	for _, column := range h.headings {
		// A flag of one letter names a column by that letter, rather than a piece called "B".
		isNamed := column.is(options.SizeColumn, true) || column.is(options.SizeColumn, false)
		mayBeData := len(options.SizeColumn) <= 1 && hasNumbers(h.rows[0]) // one character may be a cell's by chance
		isChosen := isNamed && !mayBeData
		if column.role.mayBeSize() || isChosen {
			// A title such as "Lengths for the garden shed" is no header.
			isTitle := column.unknown >= 2 && len(h.headings) <= 1 && options.SizeColumn == ""
			hasSize = hasSize || !isTitle
		} else if column.role != unknownRole {
			roles[column.role] = true
		}
	}
	switch {
	case !hasSize:
		return 0
	case slices.ContainsFunc(h.rows, hasNumbers) && !roles[quantityRole]:
		return 1 // more likely a line such as "Length, 6000" above the table
	}
	return 2 + len(roles)
}

// findHeader returns the rows that are most like a header. A title may come before
// them, but no data: a piece may well be called "length".
func findHeader(rows []sheet.Row, options draft.Options) (best header) {
	for k, row := range rows[:min(len(rows), headerWithin)] {
		if best.score > 1 && best.hasSizeIn(row, options) {
			break
		}
		if h := newHeader(rows, k, options); h.score > 0 && h.score >= best.score &&
			(h.score > best.score || !sameCells(row, best.rows[0]) && best.score > 1 && !isLowerHalf(best.rows[0], row)) {
			best = h
		}
	}
	if best.score == 0 {
		return findUnfamiliarHeader(rows, options)
	}
	for _, top := range []int{best.start, best.start - 1} {
		if top >= 0 && top+1 < len(rows) && isLowerHalf(rows[top], rows[top+1]) &&
			(top == best.start || isUpperHalf(rows[top])) {
			if both := twoRowHeader(rows, top, options); both.score > 0 {
				return both
			}
		}
	}
	return best
}

func (h header) hasSizeIn(row sheet.Row, options draft.Options) bool {
	for k, column := range h.headings {
		if (column.role.mayBeSize() || options.SizeColumn != "") && measure.IsLength(row.At(k)) {
			return true
		}
	}
	return false
}

// findUnfamiliarHeader returns the last row of words before the first with a number,
// if its cells stand over that one's. Its score is 0.
func findUnfamiliarHeader(rows []sheet.Row, options draft.Options) header {
	for k := 1; k < min(len(rows), headerWithin); k++ {
		above, row := rows[k-1], rows[k]
		if hasNumbers(row) && !hasNumbers(above) && above.Filled() > 1 && len(row.Fields) > 1 &&
			row.Width <= above.Width+1 &&
			len(above.Fields) <= max(row.Width, len(row.Fields)+2) {
			return newHeader(rows, k-1, options)
		}
	}
	return header{}
}

// isLowerHalf reports whether a row continues the header above it. A section's title
// does not: it stands alone in the first column, or is not made of headers' words.
func isLowerHalf(upper, lower sheet.Row) bool {
	if lower.Line != upper.Line+1 || hasNumbers(lower) || sameCells(upper, lower) {
		return false
	}
	familiar, units := 0, 0
	for _, text := range lower.Fields {
		p := parse(text)
		meansSomething := p.senses != 0 || p.unit != ""
		if text != "" && p.unknown == 0 && meansSomething {
			familiar++
			if p.unit != "" && p.senses&^filler == 0 {
				units++
			}
		}
	}
	isLoneWord := lower.Filled() <= 1 && lower.First() <= upper.First() && units == 0
	return 2*familiar >= lower.Filled() && !isLoneWord
}

// isUpperHalf reports whether a row may be more than a title over the header below it.
func isUpperHalf(row sheet.Row) bool {
	familiar := func(text string) bool {
		p := parse(text)
		return p.senses != 0 && p.unknown == 0 && !strings.Contains(text, ":")
	}
	reachesPastFirst := row.Filled() > 1 || row.First() > 0
	return !hasDigit(row.Text()) && reachesPastFirst && slices.ContainsFunc(row.Fields, familiar)
}

// twoRowHeader joins rows[top] and the row below. A lower cell such as "mm" or "Total"
// needs the upper one, which may span several columns. One such as "Length" stands on
// its own, unless the upper one qualifies it.
func twoRowHeader(rows []sheet.Row, top int, options draft.Options) header {
	h, spanning := header{rows: rows[top : top+2], start: top}, ""
	for k := range max(len(rows[top].Fields), len(rows[top+1].Fields)) {
		upper, lower := rows[top].At(k), headingOf(rows[top+1].At(k))
		spanning = cmp.Or(upper, spanning)
		above := parse(spanning)
		switch {
		case lower.text == "":
			lower, spanning = headingOf(upper), ""
		case lower.unknown == 0 && lower.senses&^(qualifiers|unitWord|number|counted) == 0 && (upper != "" || !lower.has(number|counted)),
			upper != "" && (lower.role == unknownRole || above.only(qualifiers|initial|stock|number|unitWord)):
			lower = headingOf(strings.TrimSpace(spanning + " " + lower.text))
		case lower.unit == "" && above.has(size|length):
			lower.unit = above.unit // as under "Dimensions (mm)"
		}
		h.headings = append(h.headings, lower)
	}
	h.score = h.rate(options)
	return h
}

func sameCells(a, b sheet.Row) bool {
	return slices.EqualFunc(a.Fields, b.Fields, func(x, y string) bool { return x == y || key(x) == key(y) })
}

// repeatedIn reports whether a row is the header once more, as at the top of a page.
func (h header) repeatedIn(row sheet.Row) bool {
	return slices.ContainsFunc(h.rows, func(own sheet.Row) bool { return sameCells(own, row) })
}

// looksLikeHeader reports whether a row names a length and a quantity, or names a size
// in the given column.
func looksLikeHeader(row sheet.Row, sizeColumn int) bool {
	measures, counts := false, false
	for k, text := range row.Fields {
		if h := headingOf(text); h.role.mayBeSize() || h.role == stockRole || h.role == totalRole {
			if measures = true; k == sizeColumn && h.unknown == 0 && h.has(length|size|width|weight) {
				return true
			}
		} else if h.role == quantityRole || h.role == numberRole {
			counts = true
		}
	}
	return measures && counts && !hasNumbers(row)
}
