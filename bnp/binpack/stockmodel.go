package binpack

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/knapsack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// forStocks takes the node with the best bound first. With costs that differ, a bound is
// seldom met, and depth-first search would labour under the wrong numbers of bars.
func (o Options) forStocks() bnp.Options {
	if o.Order != nil {
		o.Order = tree.BestFirst
	}
	return o.Options
}

// stockProblem states the cutting as set partitioning. The original variables are the
// numbers of bars: a pattern names its stock.
func (o Options) stockProblem(ctx context.Context, in Instance, stocks []Stock) bnp.Problem {
	p := bnp.Problem{
		Rows: len(in.Sizes), Demands: in.Demands, IntegralCosts: true, Hereditary: true, PricesCuts: true, LeastCost: lp.Inf,
		Variables: len(stocks), Branch: func(bars []float64) bnp.Sum { return fractionalBars(stocks, bars) },
	}
	pricer, longest, rate := &stockPricer{instance: in, stocks: stocks, wasteLimit: o.WasteLimit}, 0, lp.Inf
	for k, s := range stocks {
		if s.Count < in.Items() {
			p.Constraints = append(p.Constraints, lp.Vector{{Index: k, Coef: 1}}.AtMost(float64(s.Count)))
		}
		longest, rate, p.LeastCost = max(longest, s.Length), min(rate, s.rate()), min(p.LeastCost, float64(s.Cost))
	}
	for _, size := range in.Sizes {
		p.Prices = append(p.Prices, rate*float64(size))
	}
	cutter := &cutter{newFiller(ctx, in), in, stocks}
	basket, cost := cheapestBasket(ctx, in, stocks)
	p.Pricer, p.AtLeast, p.Start, p.Repair = pricer, cost, cutter.start(basket), cutter.repair
	p.Fits = func(rows []int) bool { return in.Load(rows) <= longest }
	return p
}

// rate is the cost of one unit of length.
func (s Stock) rate() float64 { return float64(s.Cost) / float64(s.Length) }

// fractionalBars picks the number of bars to branch on: that of all stocks together, and
// once it is whole, that of a dear stock which is far from whole.
func fractionalBars(stocks []Stock, bars []float64) (chosen bnp.Sum) {
	all, total, best := bnp.Sum{Name: "bars"}, 0.0, 0.0
	for k := range stocks {
		all.Variables, total = append(all.Variables, k), total+bars[k]
	}
	if branching.Fractional(total) {
		return all
	}
	for k, s := range stocks {
		if score := math.Abs(bars[k]-math.Round(bars[k])) * float64(1+s.Cost); branching.Fractional(bars[k]) && score > best {
			best, chosen = score, bnp.Sum{Name: fmt.Sprintf("stock %d", k), Variables: []int{k}}
		}
	}
	return chosen
}

// cheapestBasket returns the cheapest bars whose total length reaches that of the items.
// No solution costs less. Choosing the bars to leave on the shelf is a knapsack problem.
// If that is out of reach, the basket is nil and the cost 0.
func cheapestBasket(ctx context.Context, in Instance, stocks []Stock) (basket []int, cost int) {
	volume := in.Volume()
	shelf := knapsack.Problem{Capacity: -volume}
	for _, s := range stocks {
		count := min(s.Count, in.Items(), ceilDiv(volume, s.Length))
		if shelf.Capacity += count * s.Length; shelf.Capacity > knapsack.MaxTotal {
			return nil, 0
		}
		item := knapsack.Item{Weight: s.Length, Profit: s.Cost, Copies: count}
		if count == 0 {
			item.Profit = 0
		}
		shelf.Items, basket, cost = append(shelf.Items, item), append(basket, count), cost+count*s.Cost
	}
	left, err := knapsack.Solve(ctx, shelf)
	if err != nil {
		return nil, 0
	}
	for k, stock := range left.Items {
		basket[stock] = max(0, basket[stock]-left.Copies[k])
	}
	return slices.Clip(basket), cost - left.Profit
}
