package cutlist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// A verdict says why a row is set aside, or why it is in doubt. The zero one has
// nothing against the row.
type verdict struct {
	reason  string
	inDoubt bool
}

func aside(reason string) verdict { return verdict{reason: reason} }
func doubt(reason string) verdict { return verdict{reason, true} }

const (
	aTotal     = "a total"
	aTitle     = "a title or a note"
	aNewHeader = "is a second header, unlike the first"
)

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func hasLetters(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func isZero(text string) bool {
	return hasDigit(text) && !strings.ContainsAny(text, "123456789") && measure.IsLength(text)
}

// readPreamble accounts for the rows above the header.
func (t *table) readPreamble(rows []sheet.Row) error {
	for _, row := range rows {
		hasCount := len(t.quantities) > 0 && isCount(t.quantityIn(row).Text)
		isLoneSize := row.Filled() == 1 && len(t.columns) == 1
		looksLikeAPiece := measure.IsLength(t.sizeIn(row).Text) && (hasCount || isLoneSize)
		if looksLikeAPiece && !t.isLabelledTotal(row) {
			return input.Fault(row.Line,
				"this row is above the header, but looks like a piece: move it below, or say --skip-rows %d", row.Line)
		}
		t.OmitRow(row.Record, "above the header")
		if row.Filled() <= 2 {
			t.enter(row)
		}
	}
	if len(rows) > 0 && rows[len(rows)-1].Filled() > 1 { // a title is for the table just below it
		t.section.isStock = false
	}
	return nil
}

// readRow makes an entry of a row, or sets it aside.
func (t *table) readRow(row sheet.Row) error {
	var v verdict
	if !t.keep.Has(row.Line) {
		v = t.judge(row)
	}
	switch {
	case v.reason == aNewHeader:
		return input.Fault(row.Line,
			"this row %s: if pieces follow it, put them in the first table's columns; if not, set them aside, "+
				"as in --skip-rows %d-%d", v.reason, row.Line, t.body[len(t.body)-1].Line)
	case v.inDoubt:
		return input.Fault(row.Line,
			"this row is ambiguous: %s %s; say --skip-rows %s to set it aside, or --keep-rows %[3]s to cut it",
			input.Quoted(row.Text()), v.reason, t.linesAlike(row, v))
	case v.reason == "":
		return t.addPiece(row)
	case v.reason == aTitle && row.Filled() <= 2:
		t.enter(row)
		fallthrough
	case v.reason == aTotal:
		t.sinceTotal = tally{}
	}
	for k, c := range t.materials { // a merged cell may start in a row that is set aside
		if text := row.At(c.index); text != "" && !ditto.has(text) {
			t.lastMaterial[k] = text
		}
	}
	t.OmitRow(row.Record, v.reason)
	return nil
}

// linesAlike returns a row's line, with those after it that are in the same doubt.
func (t *table) linesAlike(first sheet.Row, v verdict) string {
	last := first.Line
	for _, row := range t.body {
		if row.Line == last+1 && t.judge(row) == v {
			last = row.Line
		}
	}
	if last == first.Line {
		return strconv.Itoa(last)
	}
	return fmt.Sprintf("%d-%d", first.Line, last)
}

// judge asks each question in turn, until one has an answer.
func (t *table) judge(row sheet.Row) verdict {
	size, quantity := t.sizeIn(row).Text, t.quantityIn(row).Text
	for _, question := range []func(row sheet.Row, size, quantity string) verdict{t.judgeSwitchedOff, t.judgeHeader, t.judgeTotal, t.judgeEmpty, t.judgeLabels} {
		if v := question(row, size, quantity); v.reason != "" {
			return v
		}
	}
	return verdict{}
}

func (t *table) judgeSwitchedOff(row sheet.Row, size, quantity string) verdict {
	switch {
	case row.Hidden:
		return aside("hidden or filtered out")
	case row.Has(t.size.index, sheet.Struck):
		return aside("struck out")
	case t.onOff == nil || !measure.IsLength(size) || isZero(quantity):
		return verdict{}
	}
	on, off := yes, no
	if t.onOff.has(disabled) {
		on, off = no, yes
	}
	switch text := row.At(t.onOff.index); {
	case off.has(text):
		return aside("switched off in the column " + t.onOff.quoted())
	case on.has(text), text == "" && t.onOff.has(disabled), t.isLabelledTotal(row), t.header.repeatedIn(row):
		return verdict{}
	}
	return doubt("has neither yes nor no in the column " + t.onOff.quoted())
}

func (t *table) judgeHeader(row sheet.Row, size, _ string) verdict {
	switch {
	case measure.IsLength(size):
	case t.header.repeatedIn(row):
		return aside("the header again")
	case !t.isLabelledTotal(row) && looksLikeHeader(row, t.size.index):
		return doubt(aNewHeader)
	}
	return verdict{}
}

// judgeEmpty recognises rows that ask for nothing. One with a size or a quantity, but
// not both, is left to fail as a piece.
func (t *table) judgeEmpty(row sheet.Row, size, quantity string) verdict {
	counted := len(t.quantities) > 0
	noSize, noQuantity := !hasDigit(size) || isZero(size), !hasDigit(quantity) || isSentence(quantity)
	if row.Has(t.size.index, sheet.Unsaved) {
		noSize = false
	}
	isText := func(text string) bool {
		return hasLetters(text) && !strings.HasPrefix(text, "=")
	}
	switch first := row.At(row.First()); {
	case isZero(quantity):
		return aside("the quantity is 0")
	case !noQuantity || quantity != "" && !noSize:
		return verdict{}
	case noSize && !slices.ContainsFunc(row.Fields, isText):
		return aside("no size or quantity")
	case row.Filled() == 1 && (noSize || isText(size) && !measure.IsLength(size) && (counted || isSentence(size))) && !isErrorValue(size):
		return aside(aTitle)
	case settings.has(first) && row.First() != t.size.index,
		counted && strings.HasSuffix(first, ":"),
		noSize && sectionOf(row).material != "":
		return aside(aTitle)
	case noSize && !isErrorValue(size) && (counted || size == "" && (t.name == nil || row.At(t.name.index) == "")):
		if t.name != nil && row.At(t.name.index) != "" && size+quantity != "" {
			t.Warn(row.Line, "%s is set aside, as it has no size or quantity", input.Quoted(row.Text()))
		}
		return aside("no size or quantity")
	}
	return verdict{}
}

// isSentence tells a note such as "Cut by 3 May" from a mistyped size such as "70O mm".
func isSentence(text string) bool {
	startsWithDigit := unicode.IsDigit([]rune(text)[0])
	namesAProfile := crossSection.MatchString(text) && isMaterial(text) && !strings.Contains(text, " x ")
	return len(words(text)) > 1 && (!startsWithDigit || namesAProfile)
}

// isErrorValue recognises what a broken formula shows, such as #REF!.
func isErrorValue(text string) bool {
	return strings.HasPrefix(text, "#") && text == strings.ToUpper(text)
}

// judgeLabels doubts a row that has the numbers of a piece, but says otherwise.
func (t *table) judgeLabels(row sheet.Row, _, _ string) verdict {
	if t.section.isStock {
		return doubt("is under the title " + input.Quoted(t.section.title) + ", and may be stock")
	}
	for k, text := range row.Fields {
		c := t.columns[k]
		switch {
		case text == "" || measure.IsNumber(text) || t.beside(c) || slices.Contains(t.materials, c):
		case cancelled.has(text),
			row.Has(k, sheet.Struck) && c.used,
			k == 0 && isCommentedOut(text) && !c.mostly(isCommentedOut):
			return doubt("may be cancelled")
		case c.has(unitWord) && severals.has(text):
			return doubt("is counted in " + input.Quoted(text) + ", while a quantity must count single pieces")
		case c.role != unrelatedRole && isStockLabel(text), strings.EqualFold(text, "s") && isStockOrPartKey(c):
			return doubt("may be stock")
		}
	}
	return verdict{}
}

func isCommentedOut(text string) bool {
	rest, found := strings.CutPrefix(text, "#")
	isHashComment := found && hasLetters(rest) && !unicode.IsDigit([]rune(rest)[0]) // "#4 bar" is a name
	return isHashComment || strings.HasPrefix(text, "//")
}

func isStockLabel(text string) bool {
	return slices.ContainsFunc(words(text), func(w string) bool { return sensesOf(w)&stock != 0 }) &&
		parse(text).only(stock|length|size|material|counted)
}

// isStockOrPartKey recognises a column with S for stock and P for parts, as some
// cutting programs write.
func isStockOrPartKey(c *column) bool {
	isPart := func(text string) bool { return strings.EqualFold(text, "p") }
	return slices.ContainsFunc(c.cells, isPart) &&
		!slices.ContainsFunc(c.cells, func(text string) bool { return !isPart(text) && !strings.EqualFold(text, "s") })
}

func (t *table) addPiece(row sheet.Row) (err error) {
	e := draft.Entry{Size: t.sizeIn(row), Quantity: t.quantityIn(row)}
	if err := t.checkCells(row, e); err != nil {
		return err
	}
	if e.Unit, err = t.unitIn(row); err != nil {
		return err
	}
	if e.Material, err = t.materialIn(row); err != nil {
		return err
	}
	if t.name != nil {
		if e.Name = row.At(t.name.index); e.Name == "" && row.Has(t.name.index, sheet.Continued) && len(t.Entries) > 0 {
			e.Name = t.Entries[len(t.Entries)-1].Name
		}
	}
	size, quantity := measure.Roughly(e.Size.Text), t.roughQuantity(row)
	t.sinceTotal.add(size, quantity, e.Name != "")
	t.overall.add(size, quantity, e.Name != "")
	return t.Add(e)
}

// checkCells finds what keeps a row from being a piece, whatever the decimal mark.
func (t *table) checkCells(row sheet.Row, e draft.Entry) error {
	for _, c := range slices.Concat([]*column{t.size, t.inches}, t.quantities, t.materials, t.units) {
		if c != nil && row.Has(c.index, sheet.Unsaved) {
			return input.Fault(row.Line,
				"the formula %s in the column %s has no saved value: "+
					"open the workbook in a spreadsheet program and save it", input.Quoted(row.At(c.index)), c.quoted())
		}
	}
	if t.isShifted(row) {
		return input.Fault(row.Line,
			"the row has %d fields but the table has %d columns: a value with a delimiter in it needs quotes",
			len(row.Fields), t.width)
	}
	var err error
	switch {
	case e.Size.Text == "":
		err = input.Fault(row.Line, "the size is missing in the column %s", t.size.quoted())
	case !measure.IsLength(e.Size.Text):
		err = input.Fault(row.Line, "the size %s is not a number, in the column %s (--size-column chooses another)",
			input.Quoted(e.Size.Text), t.size.quoted())
	case t.HasQuantities && e.Quantity.Text == "":
		err = input.Fault(row.Line,
			"the quantity is missing in the column %s (--quantity-column chooses another, or none)",
			t.quantities[0].quoted())
	case t.HasQuantities && !measure.IsNumber(e.Quantity.Text):
		err = input.Fault(row.Line,
			"the quantity %s is not a number, in the column %s (--quantity-column chooses another, or none)",
			input.Quoted(e.Quantity.Text), t.quantities[0].quoted())
	}
	return input.WithHint(err, "if the row is no piece, say --skip-rows %d", row.Line)
}

// isShifted reports whether a row is longer than the header because a comma or a space
// has split a cell, as in 12,5 or 92 5/8. A note after the last column is no sign of that.
func (t *table) isShifted(row sheet.Row) bool {
	if t.width == 0 || len(row.Fields) <= t.width || row.At(t.width) == "" {
		return false
	}
	last := t.columns[t.width-1]
	endsInNumbers := last == t.size || slices.Contains(t.quantities, last)
	return mayBeCount(row.At(t.width)) || measure.IsLength(row.At(t.width)) ||
		!endsInNumbers && measure.IsLength(row.At(last.index))
}
