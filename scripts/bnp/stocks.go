package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/scripts/internal/cli"
)

// readStocks turns --stock or --stocks into one of the reading options.
func (f *solveFlags) readStocks(c *cobra.Command) (err error) {
	switch {
	case f.stocks == nil && f.stockTable == "":
		return nil
	case f.stocks != nil && f.stockTable != "", f.reading.Capacity != "":
		err = errors.New("give only one of --capacity, --stock and --stocks")
	case f.trace:
		err = errors.New("--trace is of the thesis's search, which has one capacity: use --report with stocks")
	case f.stocks != nil:
		f.reading.Stocks, err = format.ParseStocks(f.stocks, f.reading)
	default:
		name, r, err := open(c, f.stockTable)
		if err != nil {
			return err
		}
		defer r.Close()
		if f.reading.Stocks, err = format.ReadStocks(name, r, f.reading); err == nil {
			warn(c, name, f.reading.Stocks.Warnings)
		}
		return err
	}
	if err != nil {
		return cli.UsageError{Err: err}
	}
	return nil
}

// solveStocks also fills in what a result for one capacity would say of the bins.
func (t *task) solveStocks(ctx context.Context, options binpack.Options) {
	t.cutting, t.err = binpack.SolveStocks(ctx, t.job.Instance, t.job.Usable(), options)
	t.result = binpack.Result{
		Status:     t.cutting.Status,
		Reason:     t.cutting.Reason,
		Stats:      t.cutting.Stats,
		LowerBound: binpack.VolumeBound(t.job.Instance),
	}
	for _, packing := range t.cutting.Packings {
		t.result.Bins += packing.Bins()
	}
}

// stockLabel names a stock by its length, and by its place too if another is as long.
func stockLabel(job format.Job, k int) string {
	label := writtenUnits{job.On(k)}.Stock()
	for other, s := range job.Stocks {
		if other != k && s.Capacity == job.Stocks[k].Capacity && s.Serves(job.Material) {
			return fmt.Sprintf("%s (no. %d)", label, k+1)
		}
	}
	return label
}

func stocksVerdict(t *task) string {
	bound := t.job.Price(t.cutting.CostBound)
	switch {
	case t.cutting.Status == lp.Infeasible:
		return "infeasible: " + whyInfeasible(t.job)
	case t.cutting.Packings == nil:
		return "no plan was found before the limit, and any would cost at least " + bound
	}
	return fmt.Sprintf("%s at a cost of %s, %s", plural(t.result.Bins, "bin"), t.job.Price(t.cutting.Cost),
		howProven(t.cutting.Status == lp.Optimal, bound))
}

// whyInfeasible says what does not fit.
func whyInfeasible(job format.Job) string {
	usable := job.Usable()
	size := binpack.Shortfall(job.Instance, usable)
	pieces, length, bars, room, longest := 0, 0, 0, 0.0, -1
	for i := range job.Sizes {
		if job.Sizes[i] >= size {
			pieces, length = pieces+job.Demand(i), length+job.Demand(i)*(job.Sizes[i]-job.Kerf)
		}
	}
	for k, s := range usable {
		if s.Count > 0 && (longest < 0 || s.Length > usable[longest].Length) {
			longest = k
		}
		if s.Length >= max(size, slices.Min(job.Sizes)) {
			bars, room = bars+s.Count, room+float64(s.Count)*float64(job.On(k).StockUnits())
		}
	}
	stock := plural(bars, "bar")
	if room < binpack.MaxCapacity {
		stock += " (total " + job.Written(int(room)) + ")"
	}
	switch {
	case longest < 0 && slices.ContainsFunc(job.Stocks, func(s format.Stock) bool { return s.Count > 0 && s.Serves(job.Material) }):
		return "the trim leaves nothing of any stock"
	case longest < 0:
		return "there is no stock for these pieces"
	case size == 0:
		return fmt.Sprintf("there is stock enough by length, but no way to cut it yields all %s (total %s)",
			plural(pieces, "piece"), job.Written(length))
	}
	i := slices.Index(job.Sizes, size)
	if bars == 0 {
		return fmt.Sprintf("the piece of %s on line %d does not fit the longest stock, of %s", printable(job.Label(i)),
			job.Lines[i], stockLabel(job, longest))
	}
	return fmt.Sprintf("the pieces of %s and longer, %d of them (total %s), do not fit the %s that could hold one",
		job.Written(size-job.Kerf), pieces, job.Written(length), stock)
}

func stockUsed(t *task) string {
	var parts []string
	byLength := true
	for k, packing := range t.cutting.Packings {
		if s := t.job.Stocks[k]; len(packing) > 0 {
			count := fmt.Sprint(packing.Bins())
			if s.Count < binpack.Unlimited {
				count += fmt.Sprint(" of ", s.Count)
			}
			byLength = byLength && t.job.Price(s.Cost) == t.job.On(k).Stock()
			parts = append(parts, fmt.Sprintf("%s × %s at %s each", count, stockLabel(t.job, k), t.job.Price(s.Cost)))
		}
	}
	if byLength {
		parts = append(parts, "the cost is the length")
	}
	return "Stock used: " + strings.Join(parts, "; ")
}

// stocksOutput is what stocks add to [solveOutput], under the same contract.
type stocksOutput struct {
	Stocks     []stockOutput   `json:"stocks"`
	Cost       *json.Number    `json:"cost"`       // null without a plan
	CostBound  *json.Number    `json:"cost_bound"` // null if infeasible
	Message    string          `json:"message,omitempty"`
	StocksRead *format.Reading `json:"stocks_read,omitempty"`
}

type stockOutput struct {
	Length   json.Number `json:"length"`
	Count    *int        `json:"count"` // null without a limit
	Cost     json.Number `json:"cost"`
	Material string      `json:"material,omitempty"`
}

func (o *solveOutput) addStocks(t *task) {
	job, r := t.job, t.cutting
	o.stocksOutput = &stocksOutput{}
	longest := 0
	for k, s := range job.Stocks {
		stock := stockOutput{
			Length:   json.Number(job.On(k).Stock()),
			Cost:     json.Number(job.Price(s.Cost)),
			Material: s.Material,
		}
		if s.Count < binpack.Unlimited {
			stock.Count = &s.Count
		}
		if o.Stocks = append(o.Stocks, stock); s.Capacity > job.Stocks[longest].Capacity {
			longest = k
		}
	}
	o.Capacity = o.Stocks[longest].Length
	for k, packing := range r.Packings {
		for _, pattern := range packing {
			o.Packing = append(o.Packing, patternOutput{pattern, &k})
		}
	}
	if r.Packings != nil {
		o.Cost = new(json.Number(job.Price(r.Cost)))
	} else {
		o.Message = verdict(t)
	}
	if r.Status != lp.Infeasible {
		o.CostBound = new(json.Number(job.Price(r.CostBound)))
	}
	if t.stockList.Columns != nil {
		o.StocksRead = new(t.stockList.Close())
	}
}
