package cutlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

var (
	costWords = phrasesOf("cost, costs, price, prices, preço, custo, precio, coste, costo, preis, kosten, stückpreis, einzelpreis, eur, usd, gbp, brl")
	noLimit   = phrasesOf("unlimited, no limit, any, inf, infinite, ∞, ilimitado, ilimitada, unbegrenzt, beliebig")
)

// A stockTable is a list of the bars in stock, while it is being read.
type stockTable struct {
	*draft.Shelf
	header  sheet.Row
	columns map[string][]int // by their part: length, count, cost, unit or material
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
		if t := stockHeader(rows); t != nil && t.header.Width > 1 && (delimiter != ' ' || rows[len(rows)-1].Width == t.header.Width) {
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
		return nil, input.Fault(0, "it is not clear which sheet lists the stock: give that one, and no other, the name Stock")
	}
	rows, err := book.Rows(sheets[0])
	if err != nil {
		return nil, err
	}
	shelf, err := readStocks(rows, options)
	if err == nil {
		shelf.Format, shelf.Sheet = "xlsx", sheets[0].Name
	}
	return shelf, err
}

// stockHeader finds the first row that names a column of lengths, and has no numbers.
func stockHeader(rows []sheet.Row) *stockTable {
	for _, row := range rows[:min(len(rows), headerWithin)] {
		t := &stockTable{Shelf: &draft.Shelf{}, header: row, columns: map[string][]int{}}
		for k, text := range row.Fields {
			if part := stockPart(text); part != "" {
				t.columns[part] = append(t.columns[part], k)
			}
		}
		if t.columns["length"] == nil { // only then is a size not a section, and "Stock" not a count
			t.columns["length"] = t.columns["size"]
		} else {
			t.columns["material"] = slices.Sorted(slices.Values(slices.Concat(t.columns["material"], t.columns["size"])))
		}
		if delete(t.columns, "size"); t.columns["length"] != nil && !slices.ContainsFunc(row.Fields, measure.IsLength) {
			return t
		}
	}
	return nil
}

// stockPart says what a header makes of its column, or "" if it is none of the table's.
func stockPart(header string) string {
	p := parse(header)
	isCost := slices.ContainsFunc(words(header), costWords.has) || strings.ContainsFunc(header, isCurrency)
	switch role := p.role(); {
	case p.has(total) && !p.has(each) && !p.has(quantity):
		return ""
	case isCost:
		return "cost"
	case role == unrelatedRole && !p.has(length):
		return ""
	case p.has(length), p.has(stock) && p.unit != "" && !slices.Contains(p.words, "in"), p.only(initial):
		return "length"
	case role == sizeRole || p.only(stock|size) && p.has(size):
		return "size"
	case role == unitRole:
		return "unit"
	case p.has(material):
		return "material"
	case role == quantityRole, p.has(stock), p.only(number) && slices.Contains(p.words, "amount"):
		return "count"
	}
	return ""
}

func isCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

func readStocks(rows []sheet.Row, options draft.Options) (*draft.Shelf, error) {
	t := stockHeader(rows)
	if t == nil {
		return nil, input.Fault(1, "found no header of a stock table: it needs a column headed length, and may have count, cost and material")
	}
	body := slices.DeleteFunc(slices.Clone(rows), func(row sheet.Row) bool { return row.Line <= t.header.Line })
	for _, row := range rows[:len(rows)-len(body)-1] {
		if slices.ContainsFunc(row.Fields, measure.IsLength) {
			return nil, input.Fault(row.Line, "this row has numbers, but stands above the header")
		}
		t.OmitRow(row.Record, "above the header")
	}
	if err := t.checkColumns(body); err != nil {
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

// checkColumns accounts for each column. One of numbers is set aside only if the counts
// and the costs are elsewhere, or its header says that it is something else.
func (t *stockTable) checkColumns(body []sheet.Row) error {
	t.Format, t.Columns = "table", map[string]string{}
	used := map[int]bool{}
	for _, part := range []string{"length", "count", "cost", "unit", "material"} {
		var headers []string
		for _, k := range t.columns[part] {
			headers, used[k] = append(headers, t.header.At(k)), true
		}
		if len(headers) > 1 && part != "material" {
			return input.Fault(t.header.Line, "both %s and %s may hold the %s: rename or remove one", input.Quoted(headers[0]), input.Quoted(headers[1]), part)
		} else if len(headers) > 0 {
			t.Columns[part] = strings.Join(headers, ", ")
		}
	}
	if cost := t.Columns["cost"]; unitIn(cost) != "" || parse(cost).has(weight|length) || slices.Contains(words(cost), "kg") {
		return input.Fault(t.header.Line, "the column %s looks like a rate: give the cost of one whole bar", input.Quoted(cost))
	}
	for k, header := range t.header.Fields {
		role := parse(header).role()
		numeric := slices.ContainsFunc(body, func(row sheet.Row) bool { return measure.IsNumber(withoutCurrency(row.At(k))) })
		if doubt := role == unknownRole || role == numberRole; !used[k] && numeric && doubt && (t.Columns["count"] == "" || t.Columns["cost"] == "") {
			return input.Fault(t.header.Line, "the column %s has numbers: head it count or cost if it is one of those, and note if it is not", input.Quoted(cmp.Or(header, sheet.Letters(k))))
		} else if !used[k] && header != "" {
			t.Omit("column", header, "it is no length, count, cost or material")
		}
	}
	return nil
}

func withoutCurrency(text string) string {
	return strings.TrimFunc(strings.TrimPrefix(text, "R$"), func(r rune) bool { return isCurrency(r) || unicode.IsSpace(r) })
}

func (t *stockTable) cell(row sheet.Row, part string) input.Cell {
	if t.columns[part] == nil {
		return input.Cell{Line: row.Line}
	}
	c := row.Cell(t.columns[part][0])
	if part == "cost" {
		c.Text = withoutCurrency(c.Text)
	} else if part == "count" && noLimit.has(c.Text) {
		c.Text = ""
	}
	return c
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
		return input.Fault(row.Line, "the row has %d fields, but the header has %d", len(row.Fields), len(t.header.Fields))
	default:
		unit := t.cell(row, "unit").Text
		if e.Unit = cmp.Or(measure.UnitNamed(unit), unitIn(t.Columns["length"])); unit != "" && measure.UnitNamed(unit) == "" {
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
