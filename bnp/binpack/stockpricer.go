package binpack

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/colgen"
	"example.com/branchprice/bnp/internal/vetted"
	"example.com/branchprice/bnp/knapsack"
	"example.com/branchprice/bnp/lp"
)

// A stockPricer solves one knapsack for each stock. A pattern improves the master if its
// duals add up to more than its bar costs, less what the rows on that stock pay for it.
type stockPricer struct {
	vetted.Mark
	instance   Instance
	stocks     []Stock
	wasteLimit bool
	searcher   knapsack.Searcher
}

// Price implements [bnp.Pricer].
func (p *stockPricer) Price(ctx context.Context, q bnp.Request) (proposal bnp.Proposal, err error) {
	least, most := p.barsAllowed(q)
	waste := lp.Inf
	if p.wasteLimit {
		waste = p.mostWaste(q, least, most)
	}
	for k, s := range p.stocks {
		if most[k] < 1 {
			continue
		}
		cost := q.CostWeight*float64(s.Cost) - q.VariableDuals[k]
		size := q.CostWeight*float64(s.Cost) + 2*math.Abs(q.VariableDuals[k])
		problem, scale := patternKnapsack(q, p.instance, s.Length, 2+size)
		if problem.MinWeight = int(max(0, float64(s.Length)-waste)); cost < 0 {
			problem.MinWeight = max(1, problem.MinWeight) // an empty bar is no pattern
		}
		goal := knapsack.Goal{Above: int((cost + colgen.Tolerance*max(1.5, size/50)) * scale), Many: max(2, q.Want/len(p.stocks)), First: q.Any}
		solutions, bound, err := p.searcher.Search(ctx, problem, goal)
		if err != nil {
			return bnp.Proposal{}, err
		}
		proposal.Bound = min(proposal.Bound, cost-float64(bound)/scale)
		for _, solution := range solutions {
			c := column(solution)
			c.Cost, c.Variables = float64(s.Cost), []int{k}
			proposal.Columns = append(proposal.Columns, c)
		}
	}
	return proposal, nil
}

// barsAllowed returns the least and the most bars of each stock that the node's rows allow.
func (p *stockPricer) barsAllowed(q bnp.Request) (least, most []float64) {
	least, most = make([]float64, len(p.stocks)), slices.Repeat([]float64{Unlimited}, len(p.stocks))
	for _, c := range q.Constraints {
		if k := c.Terms[0].Index; len(c.Terms) == 1 {
			least[k], most[k] = max(least[k], c.Lower), min(most[k], c.Upper)
		}
	}
	return least, most
}

// mostWaste bounds the waste of a solution within the budget, and so that of any of its
// bars. It buys the bars that it must, and then those with most length for their cost.
func (p *stockPricer) mostWaste(q bnp.Request, least, most []float64) float64 {
	length, budget, volume := 0.0, q.Budget, 0.0
	order := make([]int, len(p.stocks))
	for k, s := range p.stocks {
		order[k], length, budget = k, length+least[k]*float64(s.Length), budget-least[k]*float64(s.Cost)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(p.stocks[a].rate(), p.stocks[b].rate()) })
	for _, k := range order {
		bars, s := max(0, most[k]-least[k]), p.stocks[k]
		if s.Cost > 0 {
			bars = min(bars, max(0, budget)/float64(s.Cost))
		}
		length, budget = length+bars*float64(s.Length), budget-bars*float64(s.Cost)
	}
	for _, row := range q.Rows {
		volume += float64(row.Demand) * float64(p.instance.Load(row.Members))
	}
	return length*(1+1e-9) - volume
}
