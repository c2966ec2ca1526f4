package binpack

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/lp"
)

// A Stock is a kind of bin: a length of bar, how many there are, and what one costs.
type Stock struct {
	Length int
	Count  int // may be 0, or Unlimited
	Cost   int // may be 0, as for an offcut that is paid for already
}

// Unlimited is a count of bars that no instance can use up.
const Unlimited = MaxItems

// The limits of a list of stocks.
const (
	MaxStocks    = 10_000
	maxTotalCost = 1 << 52 // of the dearest bar for every item, in units of the costs' common divisor
)

// A StockResult is the cheapest cutting found and what is proven about it.
type StockResult struct {
	Status    lp.Status // Optimal, Infeasible or Limit
	Reason    lp.Reason // why the search stopped, if the status is Limit
	Packings  []Packing // one for each stock; nil if there is no solution, or none was found
	Cost      int
	CostBound int // no solution costs less
	CostUnit  int // what 1 stands for in the search's events
	Stats     bnp.Stats
}

// SolveStocks cuts the items of an instance from several stocks, at the least cost. It
// ignores the instance's capacity. If ctx ends first, the status is Limit, and the result
// has the best cutting so far and a valid bound.
//
// The master has a row for each stock's count, whose dual makes a scarce stock dearer.
// The search branches on the numbers of bars first, and on pairs once those are whole.
func SolveStocks(ctx context.Context, in Instance, stocks []Stock, options Options) (result StockResult, err error) {
	in.Capacity = MaxCapacity
	if err := validateStocks(in, stocks); err != nil {
		return StockResult{}, err
	}
	switch {
	case options.Pricer != nil || options.imposesDecisions():
		return StockResult{}, errors.New("several stocks cannot be combined with another pricer or imposed decisions")
	case Shortfall(in, stocks) > 0:
		return StockResult{Status: lp.Infeasible}, nil
	case len(in.Sizes) == 0:
		return StockResult{Status: lp.Optimal, Packings: make([]Packing, len(stocks))}, nil
	}
	smallest := slices.Min(in.Sizes)
	var useful []Stock
	var places []int // of those among all the stocks
	for k, s := range stocks {
		if s.Count > 0 && s.Length >= smallest {
			useful, places = append(useful, s), append(places, k)
		}
	}
	solve := solveSeveralStocks
	if len(useful) == 1 {
		solve = solveOneStock
	}
	if result, err = solve(ctx, in, useful, options); err != nil || result.Packings == nil {
		return result, err
	}
	packings := make([]Packing, len(stocks))
	for k, packing := range result.Packings {
		packings[places[k]] = packing
	}
	result.Packings = packings
	if result.Cost, err = VerifyStocks(in, stocks, result.Packings); err != nil {
		return StockResult{}, fmt.Errorf("the cutting failed its check: %w", err)
	}
	if result.Cost == result.CostBound { // as when the bars are free
		result.Status, result.Reason = lp.Optimal, ""
	}
	return result, nil
}

// solveOneStock is plain bin packing: the fewest bars are the cheapest.
func solveOneStock(ctx context.Context, in Instance, stocks []Stock, options Options) (StockResult, error) {
	stock := stocks[0]
	in.Capacity = stock.Length
	packed, err := Solve(ctx, in, options)
	if packed.Reason == lp.GapLimit && packed.Bins > stock.Count && packed.LowerBound <= stock.Count {
		options.Gap = 0 // a packing that needs too many bars is no plan, however near to the bound
		packed, err = Solve(ctx, in, options)
	}
	result := StockResult{
		Status: packed.Status, Reason: packed.Reason, Stats: packed.Stats,
		CostBound: packed.LowerBound * stock.Cost, CostUnit: stock.Cost,
	}
	switch {
	case packed.LowerBound > stock.Count:
		result.Status, result.Reason, result.CostBound = lp.Infeasible, "", 0
	case packed.Bins <= stock.Count:
		result.Packings = []Packing{packed.Packing}
	}
	return result, err
}

func solveSeveralStocks(ctx context.Context, in Instance, stocks []Stock, options Options) (StockResult, error) {
	model, err := options.model(in)
	if err != nil {
		return StockResult{}, err
	}
	// Every total is a multiple of the costs' common divisor, so bounds round up to one.
	unit, inUnits := costUnit(stocks), slices.Clone(stocks)
	for k := range inUnits {
		inUnits[k].Cost /= unit
	}
	options.Observer = withSizes(options.Observer, model.Instance)
	solved, err := bnp.Solve(ctx, options.stockProblem(ctx, model.Instance, inUnits), options.forStocks())
	if err != nil || solved.Status == lp.Infeasible {
		return StockResult{Status: solved.Status, Stats: solved.Stats}, err
	}
	result := StockResult{
		Status: solved.Status, Reason: solved.Reason, Stats: solved.Stats,
		CostBound: unit * int(solved.Bound), CostUnit: unit,
	}
	if solved.Objective < lp.Inf {
		result.Packings, err = model.packings(in, solved.Solution, len(stocks))
	}
	return result, err
}

// costUnit returns the costs' greatest common divisor, by Euclid's algorithm, or 1 if all are 0.
func costUnit(stocks []Stock) int {
	divisor := 0
	for _, s := range stocks {
		for rest := s.Cost; rest > 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	return max(1, divisor)
}

func validateStocks(in Instance, stocks []Stock) error {
	if err := in.Validate(); err != nil {
		return err
	}
	if len(stocks) < 1 || len(stocks) > MaxStocks {
		return fmt.Errorf("there are %d stocks, not from 1 to %d", len(stocks), MaxStocks)
	}
	unit, items := costUnit(stocks), max(1, in.Items())
	for k, s := range stocks {
		switch {
		case s.Length < 1 || s.Length > MaxCapacity:
			return fmt.Errorf("stock %d: its length, %d, is not between 1 and 10^15", k, s.Length)
		case s.Count < 0 || s.Cost < 0:
			return fmt.Errorf("stock %d: its count or its cost is negative", k)
		case s.Cost/unit > maxTotalCost/items || s.Cost > math.MaxInt/items:
			return fmt.Errorf("stock %d: its cost has so many digits that the total could overflow", k)
		}
	}
	return nil
}

// VerifyStocks is [Verify] for a packing of each stock. It returns their cost.
func VerifyStocks(in Instance, stocks []Stock, packings []Packing) (cost int, err error) {
	if len(packings) != len(stocks) {
		return 0, fmt.Errorf("there are %d packings for %d stocks", len(packings), len(stocks))
	}
	in.Capacity = MaxCapacity
	if err := Verify(in, slices.Concat(packings...)); err != nil {
		return 0, err
	}
	for k, packing := range packings {
		if packing.Bins() > stocks[k].Count {
			return 0, fmt.Errorf("stock %d is used %d times, but there are %d", k, packing.Bins(), stocks[k].Count)
		}
		for _, pattern := range packing {
			if in.Load(pattern.Items) > stocks[k].Length {
				return 0, fmt.Errorf("the pattern %v is too long for stock %d", pattern.Items, k)
			}
		}
		cost += packing.Bins() * stocks[k].Cost
	}
	return cost, nil
}

// roomMargin raises the stocks' total length by more than the rounding errors of its sum.
const roomMargin = 1 + 1e-11

// Shortfall returns the largest size such that the items of that size and above cannot
// fit the stocks, by their number or by their total length. If it is 0, they may still
// not fit.
func Shortfall(in Instance, stocks []Stock) int {
	items, volume := 0, 0
	for _, i := range bySize(in.Sizes) {
		size := in.Sizes[i]
		items += in.Demand(i)
		volume += size * in.Demand(i)
		places, room := 0.0, 0.0 // as floats, since unlimited stocks would overflow an integer
		for _, s := range stocks {
			if s.Length >= size {
				places += float64(s.Count) * float64(s.Length/size)
				room += float64(s.Count) * float64(s.Length)
			}
		}
		if float64(items) > places || float64(volume) > room*roomMargin {
			return size
		}
	}
	return 0
}
