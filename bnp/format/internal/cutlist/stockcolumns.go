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

// This file gives each column of a stock table its part. A cost or a count can be of many
// things besides one bar, so every word of those two headers must be known.

var (
	costWords = phrasesOf(
		"cost, costs, price, prices, value, preço, preços, custo, valor, precio, precios, coste, costo, kosten, " +
			"wert, eur, usd, gbp, brl")
	countWords = phrasesOf("hand, saldo, stangen, disponibles, disponíveis, left, limit, max")
	plainWords = phrasesOf(
		"r, us, on, im, auf, stange, stick, board, purchase, compra, ek, netto, stückpreis, einzelpreis, " +
			"stangenpreis, preis, preise")
	rateWords = phrasesOf("lf, lfm, lm, ml, kg, lb, ton, tonne, linear, lineal, meterpreis")
	noteWords = phrasesOf(
		"note, notes, comment, comments, remark, remarks, date, rack, shelf, location, obs, nota, notas, data, " +
			"fecha, datum, bemerkung")
)

func isCostWord(word string) bool {
	return costWords.has(word) || strings.HasSuffix(strings.TrimSuffix(word, "e"), "preis")
}

// isRate reports whether text speaks of a length or a weight that something may be for.
func isRate(text string) bool {
	return unitIn(text) != "" || slices.ContainsFunc(words(text), rateWords.has)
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
		if t.columns["length"] == nil { // beside a length, a size is a section
			t.columns["length"] = t.columns["size"]
		} else {
			t.columns["material"] = append(t.columns["material"], t.columns["size"]...)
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
	switch role := p.role(); {
	case p.has(total) && !p.has(each|quantity|counted):
		return ""
	case slices.ContainsFunc(words(header), isCostWord) || draft.WithoutCurrency(strings.Trim(header, "()[]")) != strings.Trim(header, "()[]"):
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
	case role == quantityRole,
		p.has(stock),
		slices.Contains(p.words, "amount"),
		slices.ContainsFunc(p.words, countWords.has):
		return "count"
	}
	return ""
}

// settleColumns accounts for each column, by its cells as well as its header.
func (t *stockTable) settleColumns(body []sheet.Row) error {
	t.Format, t.Columns = "table", map[string]string{}
	some := func(k int, test func(string) bool) bool {
		return slices.ContainsFunc(body, func(row sheet.Row) bool { return test(row.At(k)) })
	}
	mayCountOrPrice := func(k int) bool {
		return k != t.columns["length"][0]+1 || unitIn(t.header.At(k-1)) != "" || !some(k, isRate)
	}
	t.columns["unit"] = slices.DeleteFunc(t.columns["unit"], mayCountOrPrice)
	t.chooseMaterials(some)
	used := map[int]bool{}
	for _, part := range []string{"length", "count", "cost", "unit", "material"} {
		var headers []string
		for _, k := range t.columns[part] {
			headers, used[k] = append(headers, t.header.At(k)), true
		}
		switch {
		case len(headers) == 0:
			delete(t.columns, part)
			continue
		case len(headers) > 1 && part != "material":
			return input.Fault(t.header.Line, "both %s and %s may hold the %s: rename or remove one",
				input.Quoted(headers[0]), input.Quoted(headers[1]), part)
		case (part == "cost" || part == "count") && slices.ContainsFunc(words(headers[0]), saysMore):
			return input.Fault(t.header.Line,
				"the column %s may not be about single bars: head it %s if it is, and note if it plays no part",
				input.Quoted(headers[0]), part)
		}
		t.Columns[part] = strings.Join(headers, ", ")
	}
	for k, header := range t.header.Fields {
		if !used[k] {
			if err := t.setAside(k, header, some); err != nil {
				return err
			}
		}
	}
	if t.columns["count"] == nil {
		t.Warn(0, "there is no column of counts, so every stock is unlimited")
	}
	return nil
}

// saysMore reports whether a word may make a cost or a count that of something else than a bar.
func saysMore(word string) bool {
	const plain = quantity | counted | number | stock | each | filler | total | unitWord | name
	known := sensesOf(word)&plain != 0 || costWords.has(word) || countWords.has(word) || plainWords.has(word)
	return !known || rateWords.has(word) || sensesOf(word)&(weight|length) != 0
}

// chooseMaterials follows --material-column if the table has those columns. Otherwise it
// adds any column of sections, such as 40x40, if no header names a material.
func (t *stockTable) chooseMaterials(some func(int, func(string) bool) bool) {
	var named []int
	for name := range strings.SplitSeq(t.options.MaterialColumn, ",") {
		hasThatName := func(header string) bool { return name != "" && key(header) == key(name) }
		named = append(named, slices.IndexFunc(t.header.Fields, hasThatName))
	}
	switch {
	case t.options.MaterialColumn == "none":
		t.columns["material"] = nil
	case !slices.Contains(named, -1):
		t.columns["material"] = named
	case len(t.columns["material"]) == 0:
		for k, header := range t.header.Fields {
			if stockPart(header) == "" && !noteWords.has(header) && some(k, isMaterial) {
				t.columns["material"] = append(t.columns["material"], k)
			}
		}
	}
}

// setAside leaves a column out, unless it may hold a missing count or cost, or say what those are of.
func (t *stockTable) setAside(k int, header string, some func(int, func(string) bool) bool) error {
	role, name := parse(header).role(), input.Quoted(cmp.Or(header, sheet.Letters(k)))
	isNumber := func(text string) bool { return measure.IsNumber(draft.WithoutCurrency(text)) }
	isMeasure := func(text string) bool { return len(words(text)) <= 2 && !hasDigit(text) && isRate(text) }
	switch {
	case noteWords.has(header), role == nameRole, role == widthRole, role == varietyRole, role == materialRole:
	case some(k, isNumber) && (t.columns["count"] == nil || t.columns["cost"] == nil):
		return input.Fault(t.header.Line,
			"the column %s has numbers: head it count or cost if it is one of those, and note if it is not", name)
	case some(k, isMeasure):
		return input.Fault(t.header.Line,
			"the column %s names a unit, so the counts or costs may not be of whole bars: if they are, head it note",
			name)
	}
	if header != "" {
		t.Omit("column", header, "it is no length, count, cost or material")
	}
	return nil
}
