package cutlist

import (
	"math"
	"slices"

	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// A tally adds up pieces, to recognise a row that holds their total.
type tally struct {
	rows, named             int
	sizes, pieces, extended float64
}

func (s *tally) add(size, quantity float64, named bool) {
	s.rows, s.sizes, s.pieces, s.extended = s.rows+1, s.sizes+size, s.pieces+quantity, s.extended+size*quantity
	if named {
		s.named++
	}
}

// matches reports whether a size and a quantity, either of which may be 0 for a blank,
// are the sums.
func (s tally) matches(size, quantity float64) bool {
	near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*b }
	return s.rows > 0 && size+quantity > 0 && (size == 0 || near(size, s.sizes) || near(size, s.extended)) &&
		(quantity == 0 || near(quantity, s.pieces))
}

// labelOf returns the cell that calls a row a total, if one does. A note beside the
// table has no say.
func (t *table) labelOf(row sheet.Row) (label phrase) {
	for k, text := range row.Fields {
		if c := t.columns[k]; text == "" || measure.IsNumber(text) ||
			k != row.First() && !c.used && c.role != nameRole {
			continue
		}
		if slices.ContainsFunc(words(text), isTotalWord) {
			return parse(text)
		}
	}
	return label
}

// isTotalWord leaves out words that mean a total only in a header: a piece may be an "ext. frame".
func isTotalWord(word string) bool {
	return sensesOf(word)&total != 0 &&
		!slices.Contains([]string{"ext", "extended", "linear", "lineal", "ges", "lfm"}, word)
}

func (t *table) isLabelledTotal(row sheet.Row) bool { return t.labelOf(row).has(total) }

// judgeTotal recognises a total by its formulas, its label or its sums.
func (t *table) judgeTotal(row sheet.Row, size, quantity string) verdict {
	formulas, typed := 0, 0
	for _, c := range append([]*column{t.size}, t.quantities...) {
		if row.Has(c.index, sheet.Sum) {
			formulas++
		} else if hasDigit(row.At(c.index)) {
			typed++
		}
	}
	label := t.labelOf(row)
	s, q := measure.Roughly(size), measure.Roughly(quantity)
	sums := func(test func(tally) bool) bool {
		return slices.ContainsFunc([]tally{t.sinceTotal, t.overall},
			func(sum tally) bool { return sum.matches(s, q) && test(sum) })
	}
	always := func(tally) bool { return true }
	unnamed := t.name == nil || row.At(t.name.index) == ""
	lacksANumber := s == 0 || q == 0 && len(t.quantities) > 0
	switch {
	case formulas > 0 && (typed == 0 || label.has(total)):
		return aside(aTotal)
	case label.has(total) && (lacksANumber || sums(always)):
		return aside(aTotal)
	case label.has(total) && q > 1 && (q == t.sinceTotal.pieces || q == t.overall.pieces):
		return aside(aTotal)
	case label.has(total) && label.unknown == 0 && !label.has(name):
		t.Warn(row.Line,
			"this row is set aside as a total, though it is not the sum of those above; if it is a piece, "+
				"say --keep-rows %d", row.Line)
		return aside(aTotal)
	case size == "" && !slices.ContainsFunc(row.Fields, hasLetters) && sums(func(sum tally) bool { return sum.rows > 1 }):
		return aside(aTotal)
	case formulas > 0, label.has(total) && !slices.Contains(label.words, "sum"): // "sum.xls" may well be an item
		return doubt("may be a total")
	case unnamed && sums(func(sum tally) bool { return sum.rows > 1 && (sum.named == sum.rows || q > 0 && t.isLast(row)) }):
		return doubt("is the sum of those above, and may be their total")
	case unnamed && (q > 0 || t.isLast(row)) && sums(func(sum tally) bool { return sum.rows > 1 }):
		t.Warn(row.Line,
			"this row is read as a piece, but is the sum of those above; if it is their total, say --skip-rows %d",
			row.Line)
	}
	return verdict{}
}

func (t *table) isLast(row sheet.Row) bool { return row.Line == t.body[len(t.body)-1].Line }
