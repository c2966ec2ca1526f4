package cutlist

import (
	"cmp"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

var (
	noLimit     = phrasesOf("unlimited, no limit, any, inf, infinite, ∞, ilimitado, ilimitada, unbegrenzt, beliebig")
	unavailable = phrasesOf(
		"sold, reserved, used, scrap, scrapped, damaged, on order, vendido, vendida, reservado, reservada, verkauft, " +
			"reserviert, gesperrt")
)

// A stockTable is a list of the bars in stock, while it is being read.
type stockTable struct {
	*draft.Shelf
	header   sheet.Row
	columns  map[string][]int // by their part: length, count, cost, unit or material
	options  draft.Options
	currency string // of the first cost that has one
}

// ReadStockText reads delimited text that lists the bars in stock.
func ReadStockText(text string, options draft.Options) (*draft.Shelf, error) {
	rows, err := sheet.Split(text, stockDelimiter(text[:min(len(text), 1<<16)]), input.MaxLines+1)
	if err != nil {
		return nil, err
	}
	return readStocks(rows, options)
}

// stockDelimiter returns the first delimiter that parts the header. Spaces must also part
// the last row alike, since "Stock length" may be one column.
func stockDelimiter(head string) rune {
	for _, delimiter := range "\t;,| " {
		rows, _ := sheet.Split(head, delimiter, headerWithin) // a fault is found again when the whole is read
		if t := stockHeader(rows); t != nil && t.header.Width > 1 &&
			(delimiter != ' ' || rows[len(rows)-1].Width == t.header.Width) {
			return delimiter
		}
	}
	return '\t'
}

// ReadStockWorkbook reads a workbook's only sheet, or the one whose name means stock.
func ReadStockWorkbook(data []byte, options draft.Options) (*draft.Shelf, error) {
	book, err := sheet.Open(data)
	if err != nil {
		return nil, err
	}
	sheets := slices.DeleteFunc(slices.Clone(book.Sheets), func(s sheet.Sheet) bool {
		rows, err := book.Rows(s)
		return s.Hidden || err == nil && len(rows) == 0
	})
	if len(sheets) > 1 {
		sheets = slices.DeleteFunc(sheets, func(s sheet.Sheet) bool { return !parse(s.Name).has(stock) })
	}
	if len(sheets) != 1 {
		return nil, input.Fault(0,
			"it is not clear which sheet lists the stock: give that one, and no other, the name Stock")
	}
	rows, err := book.Rows(sheets[0])
	if err != nil {
		return nil, err
	}
	list, err := readStocks(rows, options)
	if err == nil {
		list.Format, list.Sheet = "xlsx", sheets[0].Name
	}
	return list, err
}

func readStocks(rows []sheet.Row, options draft.Options) (*draft.Shelf, error) {
	t := stockHeader(rows)
	if t == nil {
		return nil, input.Fault(1,
			"found no header of a stock table: it needs a column headed length, and may have count, cost and material")
	}
	body := slices.DeleteFunc(slices.Clone(rows), func(row sheet.Row) bool { return row.Line <= t.header.Line })
	for _, row := range rows[:len(rows)-len(body)-1] {
		if slices.ContainsFunc(row.Fields, measure.IsLength) {
			return nil, input.Fault(row.Line, "this row has numbers, but stands above the header")
		}
		if title := row.Text(); slices.ContainsFunc(words(title), isCostWord) && isRate(title) {
			return nil, input.Fault(row.Line,
				"this title says that the costs are rates: give the cost of one whole bar")
		}
		t.OmitRow(row.Record, "above the header")
	}
	t.options = options
	if err := t.settleColumns(body); err != nil {
		return nil, err
	}
	notation := options.Notation()
	for _, row := range body {
		for _, part := range []string{"length", "cost"} {
			notation = cmp.Or(notation, measure.NotationIn(t.cell(row, part).Text))
		}
	}
	for _, row := range body {
		if err := t.readRow(row, notation); err != nil {
			return nil, err
		}
	}
	if t.Len() == 0 {
		return nil, input.Fault(t.header.Line, "the table has no stock below its header")
	}
	return t.Shelf, nil
}

func (t *stockTable) cell(row sheet.Row, part string) input.Cell {
	if t.columns[part] == nil {
		return input.Cell{Line: row.Line}
	}
	c := row.Cell(t.columns[part][0])
	if part == "cost" {
		c.Text = draft.WithoutCurrency(c.Text)
	} else if part == "count" && noLimit.has(c.Text) {
		c.Text = ""
	}
	return c
}

func (t *stockTable) changesCurrency(row sheet.Row) bool {
	if t.columns["cost"] == nil {
		return false
	}
	text := row.At(t.columns["cost"][0])
	sign := strings.TrimSpace(strings.Replace(text, draft.WithoutCurrency(text), "", 1))
	t.currency = cmp.Or(t.currency, sign)
	return sign != "" && sign != t.currency
}

func (t *stockTable) readRow(row sheet.Row, notation measure.Notation) error {
	e := draft.StockEntry{Length: t.cell(row, "length"), Count: t.cell(row, "count"), Cost: t.cell(row, "cost")}
	switch at := t.columns["length"][0]; {
	case row.Hidden || row.Has(at, sheet.Struck):
		t.OmitRow(row.Record, "hidden or struck out")
	case parse(row.At(row.First())).only(total) || row.Has(at, sheet.Sum):
		t.OmitRow(row.Record, "a total")
	case slices.Equal(row.Fields, t.header.Fields):
		t.OmitRow(row.Record, "the header again")
	case row.Filled() == 1 && !hasDigit(row.Text()) && !isMaterialOrShape(row.Text()):
		t.OmitRow(row.Record, "a note")
	case len(row.Fields) > len(t.header.Fields):
		return input.Fault(row.Line, "the row has %d fields, but the header has %d", len(row.Fields),
			len(t.header.Fields))
	case slices.ContainsFunc(row.Fields, unavailable.has) || slices.ContainsFunc(row.Fields, cancelled.has):
		return input.Fault(row.Line,
			"this stock may not be available, by what the row says: remove the row, or that word")
	case t.changesCurrency(row):
		return input.Fault(row.Line, "this cost is in another currency than those above, which are in %s", t.currency)
	default:
		unit := t.cell(row, "unit").Text
		if e.Unit = cmp.Or(measure.UnitNamed(unit), unitIn(t.Columns["length"])); unit != "" &&
			measure.UnitNamed(unit) == "" {
			return input.Fault(row.Line, "the unit %s is not mm, cm, m, in, ft or yd", input.Quoted(unit))
		}
		var parts []string
		for _, k := range t.columns["material"] {
			if row.At(k) == "" {
				return input.Fault(row.Line, "the material is missing in the column %s", input.Quoted(t.header.At(k)))
			}
			parts = append(parts, row.At(k))
		}
		e.Material = strings.Join(parts, ", ")
		return t.Add(e, notation)
	}
	return nil
}
