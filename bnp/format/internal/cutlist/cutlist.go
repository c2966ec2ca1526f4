// Package cutlist reads cutting lists: tables of pieces, as people lay them out in
// delimited text and in workbooks.
//
// It accounts for the whole file. Each sheet, column and row is used, or set aside for
// a reason that goes into the draft's ledger. Where it could be either, reading stops
// with the flag that settles it. The steps are:
//
//  1. choose the sheet (workbook.go), or the delimiter (delimiter.go);
//  2. find the header (header.go), by the meaning of its words (words.go);
//  3. give each column its part (roles.go);
//  4. judge each row (rows.go).
package cutlist

import (
	"cmp"
	"slices"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// A table is a cutting list while it is being read.
type table struct {
	*draft.Draft
	options draft.Options
	keep    draft.Lines
	header  header
	line    int // of the header, or of the first row
	width   int // the fields that a row should have, or 0 if no delimiter can split a cell
	body    []sheet.Row

	columns                      []*column
	size, inches, name, onOff    *column
	quantities, materials, units []*column

	section, firstSection section // the current one, and the one that its title is compared with
	checkedLine           int     // of the last title that was compared
	lastMaterial          []string
	sinceTotal, overall   tally
}

// readTable reads the rows of one sheet into d. The delimiter is 0 in a workbook.
func readTable(d *draft.Draft, rows []sheet.Row, delimiter rune, options draft.Options) error {
	t := &table{Draft: d, options: options}
	t.keep, _ = draft.ParseLines("", options.KeepRows) // the options are valid
	t.Columns = map[string]string{}
	rows, skipped := withoutSkipped(rows, options)
	if len(rows) == 0 {
		return input.Fault(1, "the file is empty")
	}
	if err := t.layOut(rows, delimiter); err != nil {
		return err
	}
	if err := t.assignColumns(); err != nil {
		return err
	}
	t.HasQuantities, t.HasNames, t.lastMaterial = len(t.quantities) > 0, t.name != nil, make([]string, len(t.materials))
	for _, row := range skipped {
		t.OmitRow(row.Record, "named by --skip-rows")
	}
	if err := t.readPreamble(rows[:t.header.start]); err != nil {
		return err
	}
	for _, row := range t.body {
		if err := t.readRow(row); err != nil {
			return err
		}
	}
	if t.header.rows == nil && options.SizeColumn == "" && t.overall.pieces > 10*t.overall.sizes {
		t.Warn(0,
			"the first column is read as the size: if it is the quantity, say --size-column B --quantity-column A")
	}
	if len(t.Entries) == 0 {
		return input.Fault(t.line, "the table is empty: it has no pieces below its header%s", t.lastOmission())
	}
	return nil
}

func withoutSkipped(rows []sheet.Row, options draft.Options) (kept, skipped []sheet.Row) {
	skip, _ := draft.ParseLines("", options.SkipRows) // the options are valid
	if len(skip) == 0 {
		return rows, nil
	}
	for _, row := range rows {
		if skip.Has(row.Line) {
			skipped = append(skipped, row)
		} else {
			kept = append(kept, row)
		}
	}
	return kept, skipped
}

func (t *table) lastOmission() string {
	if n := len(t.SetAside); n > 0 && t.SetAside[n-1].Line > t.line {
		return "; set aside " + t.SetAside[n-1].String()
	}
	return ""
}

// layOut finds the header, the body and the columns.
func (t *table) layOut(rows []sheet.Row, delimiter rune) error {
	t.header = findHeader(rows, t.options)
	if t.header.rows == nil {
		return t.layOutWithoutHeader(rows, delimiter)
	}
	t.line, t.body = t.header.line(), rows[t.header.start+len(t.header.rows):]
	if t.columns = newColumns(t.header.headings, t.body); delimiter == ',' || delimiter == ' ' {
		t.width = max(t.header.rows[0].Width, len(t.header.headings))
	}
	return nil
}

// layOutWithoutHeader takes the columns for the size, the quantity and the name,
// unless the flags name them.
func (t *table) layOutWithoutHeader(rows []sheet.Row, delimiter rune) error {
	first := rows[0]
	t.line, t.body, t.columns = first.Line, rows, newColumns(nil, rows)
	if t.options.SizeColumn != "" {
		return nil
	}
	if !measure.IsLength(first.At(first.First())) || t.options.Format == "" && first.Filled() > 1 {
		return input.Fault(first.Line,
			"found no header such as size or length: name the column with --size-column, "+
				"by its header or its letter, or say --format table for plain rows of size, quantity and name")
	}
	t.options.SizeColumn = sheet.Letters(first.First())
	if delimiter != 0 {
		t.width = first.First() + 1
	}
	if first.Filled() > 1 {
		t.options.QuantityColumn = cmp.Or(t.options.QuantityColumn, sheet.Letters(first.First()+1))
		if at := first.First() + 2; at < len(t.columns) {
			t.columns[at].role = nameRole
		}
		if delimiter != 0 {
			t.width += 2
		}
	}
	return nil
}

// headOf returns the rows among which a header is looked for.
func headOf(rows []sheet.Row, options draft.Options) []sheet.Row {
	kept, _ := withoutSkipped(rows, options)
	return slices.Clip(kept[:min(len(kept), headerWithin)])
}
