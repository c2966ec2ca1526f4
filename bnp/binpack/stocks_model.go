package binpack

import (
	"context"
	"fmt"
	"math"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/branching"
	"example.com/branchprice/bnp/knapsack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/tree"
)

// forStocks chooses the order of the nodes. A nil Order is the thesis's, and stays. Any other becomes
// best-first: with costs that differ, depth-first search would stay long in a subtree whose numbers of
// bars are not the optimum's, since its bounds seldom meet the incumbent.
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
		Rows: len(in.Sizes), Demands: in.Demands,
		Pricer:        &stockPricer{instance: in, stocks: stocks, wasteLimit: o.WasteLimit},
		IntegralCosts: true, Hereditary: true, PricesCuts: true, LeastCost: lp.Inf,
		Variables: len(stocks),
		Branch:    func(bars []float64) bnp.Sum { return fractionalBars(stocks, bars) },
	}
	longest, leastRate := 0, lp.Inf
	for k, s := range stocks {
		if mayRunOut := s.Count < in.Items(); mayRunOut {
			bars := lp.Vector{{Index: k, Coef: 1}}
			p.Constraints = append(p.Constraints, bars.AtMost(float64(s.Count)))
		}
		longest = max(longest, s.Length)
		leastRate = min(leastRate, s.rate())
		p.LeastCost = min(p.LeastCost, float64(s.Cost))
	}
	p.Fits = func(rows []int) bool { return in.Load(rows) <= longest }
	for _, size := range in.Sizes { // at these prices, no pattern is worth more than its bar costs
		p.Prices = append(p.Prices, leastRate*float64(size))
	}

	basket, cost := cheapestBasket(ctx, in, stocks)
	p.AtLeast = cost
	cutter := &cutter{newFiller(ctx, in), in, stocks}
	p.Start, p.Repair = cutter.start(basket), cutter.repair
	return p
}

// rate is the cost of one unit of length.
func (s Stock) rate() float64 { return float64(s.Cost) / float64(s.Length) }

// fractionalBars picks the number of bars to branch on: that of all stocks together, and
// once it is whole, that of a dear stock which is far from whole.
func fractionalBars(stocks []Stock, bars []float64) (chosen bnp.Sum) {
	all, total := bnp.Sum{Name: "bars"}, 0.0
	for k := range stocks {
		all.Variables = append(all.Variables, k)
		total += bars[k]
	}
	if branching.Fractional(total) {
		return all
	}
	bestScore := 0.0
	for k, s := range stocks {
		distance := math.Abs(bars[k] - math.Round(bars[k]))
		score := distance * float64(1+s.Cost) // the 1 gives a free stock a score too
		if branching.Fractional(bars[k]) && score > bestScore {
			bestScore = score
			chosen = bnp.Sum{Name: fmt.Sprintf("stock %d", k), Variables: []int{k}}
		}
	}
	return chosen
}

// cheapestBasket returns the cheapest bars whose total length reaches that of the items, as a
// count for each stock. No solution costs less. If the bars are too few, their lengths would
// overflow or ctx ends, the basket is nil and the cost 0.
//
// It starts with every bar that could be of use, and puts back as much cost as the surplus
// length allows. That is a knapsack problem.
func cheapestBasket(ctx context.Context, in Instance, stocks []Stock) (basket []int, cost int) {
	volume := in.Volume()
	surplus := knapsack.Problem{Capacity: -volume}
	for _, s := range stocks {
		count := min(s.Count, in.Items(), ceilDiv(volume, s.Length)) // at least 1, as empty stocks are gone
		surplus.Capacity += count * s.Length
		if surplus.Capacity > knapsack.MaxTotal {
			return nil, 0
		}
		surplus.Items = append(surplus.Items, knapsack.Item{Weight: s.Length, Profit: s.Cost, Copies: count})
		basket = append(basket, count)
		cost += count * s.Cost
	}
	putBack, err := knapsack.Solve(ctx, surplus)
	if err != nil {
		return nil, 0
	}
	for k, stock := range putBack.Items {
		basket[stock] -= putBack.Copies[k]
	}
	return basket, cost - putBack.Profit
}
