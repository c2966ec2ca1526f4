package format

import (
	"errors"
	"io"

	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/cutlist"
	"example.com/branchprice/bnp/format/internal/draft"
)

// A Shelf is several stocks as the user gave them. In [Options], it replaces the capacity.
type Shelf = draft.Shelf

// ParseStocks reads stocks that are written LENGTH[xCOUNT][@COST], such as 6000x10@25.
// Without a count there is no limit, and without a cost it is the length. Of the
// options, only Decimal counts.
func ParseStocks(specs []string, options Options) (*Shelf, error) {
	if len(specs) == 0 {
		return nil, errors.New("there are no stocks")
	}
	return draft.ParseStocks(specs, draft.Options(options))
}

// ReadStocks is like [ParseStocks] for a table, in text or in a workbook. It needs a
// column of lengths, and may have counts, costs, units and materials.
func ReadStocks(name string, r io.Reader, options Options) (*Shelf, error) {
	workbook, text, err := workbookOrText(r, false)
	var list *Shelf
	if workbook != nil {
		list, err = cutlist.ReadStockWorkbook(workbook, draft.Options(options))
	} else if err == nil {
		list, err = cutlist.ReadStockText(text, draft.Options(options))
	}
	return list, inFile(name, err)
}

// A Stock is one of a [Shelf]'s, in a job's units: its Capacity, Count, Cost and Material.
type Stock = draft.Stock

// Usable returns the job's stocks for [binpack.SolveStocks]. It has none of those that
// are of another material, or no longer than the trim: their count is 0.
func (j Job) Usable() []binpack.Stock {
	usable := make([]binpack.Stock, len(j.Stocks))
	for k, s := range j.Stocks {
		usable[k] = binpack.Stock{Length: max(1, s.Capacity), Cost: s.Cost}
		if s.Serves(j.Material) && s.Capacity > j.Kerf {
			usable[k].Count = s.Count
		}
	}
	return usable
}

// On returns the job with the capacity of stock k, so that its methods speak of that stock.
func (j Job) On(k int) Job {
	j.Capacity = j.Stocks[k].Capacity
	return j
}

// Price writes one of the stocks' costs, or a sum of them, as the user would.
func (j Job) Price(cost int) string { return decimal.New(int64(cost), -int32(j.costDecimals)).String() }
