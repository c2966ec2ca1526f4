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
	allowed := p.barsAllowed(q)
	waste := lp.Inf
	if p.wasteLimit {
		waste = p.mostWaste(q, allowed)
	}
	for k := range p.stocks {
		if allowed[k].most < 1 {
			continue
		}
		patterns, leastReducedCost, err := p.priceStock(ctx, q, k, waste)
		if err != nil {
			return bnp.Proposal{}, err
		}
		proposal.Columns = append(proposal.Columns, patterns...)
		proposal.Bound = min(proposal.Bound, leastReducedCost)
	}
	return proposal, nil
}

// Costs may be large here, and rounding errors grow with them. So the master admits a column only if
// it gains Tolerance × max(1, size/100), where size is that of the terms of its reduced cost: see
// improves in package colgen. The pricer asks for max(1.5, size/50), so that what it finds does enter.
// The tolerance is always the default, since the technique that tightens it needs unit costs.
const sizePerTolerance = 50

// priceStock returns the improving patterns of stock k that waste no more than is allowed,
// and a bound on the reduced cost of all such patterns.
func (p *stockPricer) priceStock(
	ctx context.Context, q bnp.Request, k int, waste float64,
) (patterns []bnp.Column, leastReducedCost float64, err error) {
	stock := p.stocks[k]
	barCost := q.CostWeight * float64(stock.Cost)
	toBeat := barCost - q.VariableDuals[k] // what a pattern's duals must add up to
	// Where the reduced cost is near 0, the rows' duals add up to toBeat, which is at most barCost
	// and the stock's dual. That dual is a term as well, so it counts twice.
	size := barCost + 2*math.Abs(q.VariableDuals[k])
	margin := colgen.Tolerance * max(enteringMargin, size/sizePerTolerance)

	mostToBeat := costHeadroom + size // the scale must leave room for the goal
	problem, scale := patternKnapsack(q, p.instance, stock.Length, mostToBeat)
	problem.MinWeight = int(max(0, float64(stock.Length)-waste))
	if toBeat < 0 { // an empty bar would improve, but is no pattern
		problem.MinWeight = max(1, problem.MinWeight)
	}
	// The stocks share the columns that are wanted. Two or more asks for a diverse search, which is quicker.
	goal := knapsack.Goal{Above: int((toBeat + margin) * scale), Many: max(2, q.Want/len(p.stocks)), First: q.Any}
	solutions, mostWorth, err := p.searcher.Search(ctx, problem, goal)
	for _, solution := range solutions {
		c := column(solution)
		c.Cost, c.Variables = float64(stock.Cost), []int{k}
		patterns = append(patterns, c)
	}
	return patterns, toBeat - float64(mostWorth)/scale, err
}

// A barRange is how many bars of one stock a solution may use.
type barRange struct{ least, most float64 }

// barsAllowed reads each stock's range off the node's constraints on that stock alone.
func (p *stockPricer) barsAllowed(q bnp.Request) []barRange {
	allowed := slices.Repeat([]barRange{{0, Unlimited}}, len(p.stocks))
	for _, c := range q.Constraints {
		if len(c.Terms) == 1 {
			bars := &allowed[c.Terms[0].Index]
			bars.least, bars.most = max(bars.least, c.Lower), min(bars.most, c.Upper)
		}
	}
	return allowed
}

// lengthMargin raises a sum of lengths by more than its rounding errors.
const lengthMargin = 1 + 1e-9

// mostWaste bounds the waste of a solution within the budget, and so that of any of its
// bars. It buys the bars that it must, and then those with most length for their cost.
func (p *stockPricer) mostWaste(q bnp.Request, allowed []barRange) float64 {
	length, budget := 0.0, q.Budget
	buy := func(bars float64, s Stock) {
		length += bars * float64(s.Length)
		budget -= bars * float64(s.Cost)
	}
	byRate := make([]int, len(p.stocks))
	for k, s := range p.stocks {
		buy(allowed[k].least, s)
		byRate[k] = k
	}
	slices.SortFunc(byRate, func(a, b int) int { return cmp.Compare(p.stocks[a].rate(), p.stocks[b].rate()) })
	for _, k := range byRate {
		s, bars := p.stocks[k], max(0, allowed[k].most-allowed[k].least)
		if s.Cost > 0 {
			bars = min(bars, max(0, budget)/float64(s.Cost))
		}
		buy(bars, s)
	}
	volume := 0.0
	for _, row := range q.Rows {
		volume += float64(row.Demand) * float64(p.instance.Load(row.Members))
	}
	return length*lengthMargin - volume
}
