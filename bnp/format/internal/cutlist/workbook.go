package cutlist

import (
	"fmt"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// A likeness is how much a sheet looks like a cutting list.
type likeness int

const (
	emptySheet likeness = iota
	hiddenSheet
	wordsOnly
	someNumbers
	stockList
	unfamiliarTable
	cuttingList
)

var whyNotChosen = map[likeness]string{
	emptySheet: "it is empty", hiddenSheet: "it is hidden", wordsOnly: "it has no numbers", someNumbers: "it has no list of pieces",
	stockList: "it lists stock", unfamiliarTable: "it has no column of sizes",
}

// ReadWorkbook reads the one sheet of an xlsx file that has a cutting list.
func ReadWorkbook(data []byte, options draft.Options) (*draft.Draft, error) {
	book, err := sheet.Open(data)
	if err != nil {
		return nil, err
	}
	d := &draft.Draft{}
	d.Format = "xlsx"
	choose := likeliestSheet
	if options.Sheet != "" {
		choose = namedSheet
	}
	rows, err := choose(d, book, options)
	if err != nil {
		return nil, err
	}
	if err = readTable(d, rows, 0, options); len(book.Sheets) > 1 && options.Sheet == "" {
		err = input.WithHint(err, "this is the sheet %s, and --sheet chooses another", input.Quoted(d.Sheet))
	}
	return d, err
}

func namedSheet(d *draft.Draft, book *sheet.Workbook, options draft.Options) ([]sheet.Row, error) {
	at := slices.IndexFunc(book.Sheets, func(s sheet.Sheet) bool { return strings.EqualFold(s.Name, options.Sheet) })
	var names []string
	for k, s := range book.Sheets {
		if names = append(names, s.Name); k != at {
			d.Omit("sheet", s.Name, "--sheet names another")
		}
	}
	if at < 0 {
		return nil, fmt.Errorf("no sheet is called %s; there are %q", input.Quoted(options.Sheet),
			names[:min(len(names), 30)])
	}
	d.Sheet = names[at]
	return book.Rows(book.Sheets[at])
}

// likeliestSheet returns the rows of the sheet that is most like a cutting list, if no
// other comes near it.
func likeliestSheet(d *draft.Draft, book *sheet.Workbook, options draft.Options) (chosen []sheet.Row, err error) {
	likenesses, best := make([]likeness, len(book.Sheets)), 0
	for k, s := range book.Sheets {
		if s.Hidden && len(book.Sheets) > 1 {
			likenesses[k] = hiddenSheet
			continue
		}
		rows, err := book.Rows(s)
		if err != nil {
			return nil, input.WithHint(err, "this is the sheet %s", input.Quoted(s.Name))
		}
		if likenesses[k] = likenessOf(s.Name, headOf(rows, options), options); k == 0 ||
			likenesses[k] > likenesses[best] {
			best, chosen = k, rows
		}
	}
	d.Sheet = book.Sheets[best].Name
	for k, s := range book.Sheets {
		switch own := likenesses[k]; {
		case k == best:
		case own >= unfamiliarTable || own >= someNumbers && likenesses[best] <= stockList:
			return nil, fmt.Errorf(
				"the workbook is ambiguous: the sheets %s and %s may both have a list; choose with --sheet",
				input.Quoted(d.Sheet), input.Quoted(s.Name))
		default:
			d.Omit("sheet", s.Name, whyNotChosen[own])
		}
	}
	return chosen, nil
}

func likenessOf(name string, rows []sheet.Row, options draft.Options) likeness {
	h := findHeader(rows, options)
	has := func(r role) bool { return slices.ContainsFunc(h.headings, func(c heading) bool { return c.role == r }) }
	switch title := parse(name); {
	case len(rows) == 0:
		return emptySheet
	case !slices.ContainsFunc(rows, hasNumbers) && !slices.ContainsFunc(rows, hasUnsaved):
		return wordsOnly
	case title.has(stock) && !title.has(cut) && title.unknown == 0, h.score == 0 && has(stockRole):
		return stockList
	case h.score > 1:
		return cuttingList
	case has(quantityRole) && countFunc(rows[h.start+1:], hasTwoNumbers) > 0,
		countFunc(rows, hasTwoNumbers) == len(rows) && len(rows) > 1:
		return unfamiliarTable
	}
	return someNumbers
}

func hasUnsaved(row sheet.Row) bool {
	for k := range row.Fields {
		if row.Has(k, sheet.Unsaved) {
			return true
		}
	}
	return false
}

func hasTwoNumbers(row sheet.Row) bool { return countFunc(row.Fields, mayBeNumber) > 1 }

func mayBeNumber(text string) bool { return hasDigit(text[:min(1, len(text))]) }
