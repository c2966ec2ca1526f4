package sheet

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/branchprice/bnp/format/internal/input"
)

// maxRows is the most that Excel and LibreOffice allow.
const maxRows = 1 << 20

// Rows returns the rows of a sheet that are not blank. A formula with no saved value
// stands as its own text.
func (w *Workbook) Rows(s Sheet) ([]Row, error) {
	r := rowReader{book: w, shared: map[string]string{}}
	err := w.walk(s.part, r.read)
	return r.rows, err
}

type rowReader struct {
	book   *Workbook
	rows   []Row
	fields int               // so far, towards the limit
	shared map[string]string // formulas that several cells use, by their number

	row        Row
	column     int
	cell       xml.StartElement
	text       textReader
	formula    string
	hasFormula bool
	hasValue   bool
	inFormula  bool
	sharedAs   string
}

func (r *rowReader) read(token xml.Token) error {
	r.text.read(token)
	switch e := token.(type) {
	case xml.StartElement:
		return r.start(e)
	case xml.CharData:
		if r.inFormula && len(r.formula) < 1<<13 {
			r.formula += string(e)
		}
	case xml.EndElement:
		r.inFormula = false
		if e.Name.Local == "c" && r.column >= 0 {
			return r.endCell()
		} else if e.Name.Local == "row" && r.row.trim() {
			r.rows = append(r.rows, r.row)
			r.row.Fields = nil
		}
	}
	return nil
}

func (r *rowReader) start(e xml.StartElement) error {
	switch e.Name.Local {
	case "row":
		line, _ := strconv.Atoi(attribute(e, "r")) // without one, it is the next
		r.row = Row{
			Record: input.Record{Line: max(line, r.row.Line+1)},
			Hidden: isTrue(attribute(e, "hidden")) || attribute(e, "ht") == "0",
		}
		if r.column = -1; r.row.Line > maxRows {
			return input.Fault(r.row.Line, "the sheet has more than the limit of %d rows", maxRows)
		}
	case "c":
		r.cell, r.column = e, max(Column(attribute(e, "r")), r.column+1)
		r.formula, r.hasFormula, r.hasValue, r.sharedAs = "", false, false, ""
		r.text.take()
	case "v":
		r.hasValue = true
	case "f":
		r.hasFormula, r.inFormula, r.sharedAs = true, true, attribute(e, "si")
	case "mergeCell":
		return r.merge(attribute(e, "ref"))
	}
	return nil
}

func (r *rowReader) endCell() error {
	text, kind := r.text.take(), attribute(r.cell, "t")
	if text == "" && !r.hasFormula {
		return nil
	}
	var style style
	if k, _ := strconv.Atoi(attribute(r.cell, "s")); k >= 0 && k < len(r.book.styles) {
		style = r.book.styles[k]
	}
	if r.sharedAs != "" {
		r.formula = cmp.Or(r.formula, r.shared[r.sharedAs])
		r.shared[r.sharedAs] = r.formula
	}
	var traits Trait
	switch value, err := strconv.ParseFloat(text, 64); {
	case text == "" && (kind != "str" || !r.hasValue):
		text, traits = "="+r.formula, Unsaved
	case kind == "s":
		if err != nil || !(value >= 0 && value < float64(len(r.book.strings))) {
			return input.Fault(r.row.Line, "the workbook is damaged: the text of column %s is missing",
				Letters(r.column))
		}
		text = r.book.strings[int(value)]
	case kind == "b":
		text = strings.ToUpper(strconv.FormatBool(isTrue(text)))
	case kind != "" && kind != "n" || err != nil:
	case style.date && value > 0 && value < 1e6: // what becomes of 1/2, typed into a cell
		text = time.Date(1899, 12, 30+int(value), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	default: // a workbook stores binary fractions, so 1.1 may be there as 1.1000000000000001
		text, traits = strings.TrimSpace(strconv.FormatFloat(value, 'f', -1, 64)+" "+string(style.unit)), Number
	}
	if r.hasFormula && addsRows(r.formula) {
		traits |= Sum
	}
	if style.struck {
		traits |= Struck
	}
	return r.put(text, traits)
}

func (r *rowReader) put(text string, traits Trait) error {
	if r.column >= MaxColumns {
		return tooWide(r.row.Line)
	}
	if r.fields += r.column + 1 - len(r.row.Fields); r.fields > input.MaxFields {
		return input.TooManyFields(r.row.Line)
	}
	for len(r.row.Fields) <= r.column {
		r.row.Fields = append(r.row.Fields, "")
	}
	r.row.Fields[r.column] = text
	r.row.mark(r.column, traits)
	return nil
}

// merge marks the cells below the first of a range such as A2:A5.
func (r *rowReader) merge(ref string) error {
	from, to, _ := strings.Cut(ref, ":")
	column, last := Column(from), rowOf(to)
	k, _ := slices.BinarySearchFunc(r.rows, rowOf(from)+1,
		func(row Row, line int) int { return cmp.Compare(row.Line, line) })
	for ; k < len(r.rows) && r.rows[k].Line <= last && column >= 0 && column < MaxColumns; k++ {
		if r.fields += max(1, column-len(r.rows[k].traits)); r.fields > input.MaxFields {
			return input.TooManyFields(r.rows[k].Line)
		}
		r.rows[k].mark(column, Continued)
	}
	return nil
}

// rowOf returns the row of a reference such as B7 or $B$7, or 0.
func rowOf(ref string) int {
	row, _ := strconv.Atoi(strings.TrimLeft(ref, "$ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	return row
}
