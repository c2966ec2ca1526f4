package binpack

import (
	"context"
	"math"
	"slices"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/internal/vetted"
	"example.com/branchprice/bnp/knapsack"
)

// A pricer finds patterns by solving a knapsack problem whose profits are the
// duals (section 4.2). A pattern improves the master if they add up to more than 1.
type pricer struct {
	vetted.Mark
	instance   Instance
	wasteLimit bool
	searcher   knapsack.Searcher
}

const (
	// costHeadroom is room for a cost of 1 and its margin, which must not overflow when scaled.
	costHeadroom = 2
	// enteringMargin makes a pattern that the knapsack finds improve by half as much again as the
	// master asks, so that rounding cannot keep it from entering.
	enteringMargin = 1.5
)

// Price implements [bnp.Pricer].
func (p *pricer) Price(ctx context.Context, q bnp.Request) (bnp.Proposal, error) {
	problem, scale := patternKnapsack(q, p.instance, p.instance.Capacity, costHeadroom)
	if p.wasteLimit {
		problem.MinWeight = leastLoad(q, problem)
	}
	cost := q.CostWeight // of any pattern: 1, or 0 in phase 1
	goal := knapsack.Goal{Above: int((cost + enteringMargin*q.Tolerance) * scale), Many: q.Want, First: q.Any}
	solutions, mostWorth, err := p.searcher.Search(ctx, problem, goal)

	proposal := bnp.Proposal{Bound: cost - float64(mostWorth)/scale, Exact: true}
	for _, s := range solutions {
		proposal.Columns = append(proposal.Columns, column(s))
	}
	return proposal, err
}

// patternKnapsack states the pricing problem in integers. Duals are multiplied by scale, and
// rounded up; penalties are rounded down. So no pattern is worth more than the knapsack says,
// and its bound is a proof. The scale leaves room for a column's cost, which is below costBelow.
func patternKnapsack(q bnp.Request, in Instance, capacity int, costBelow float64) (knapsack.Problem, float64) {
	problem := knapsack.Problem{Capacity: capacity, Items: make([]knapsack.Item, len(q.Rows))}
	for i, row := range q.Rows {
		weight := in.Load(row.Members) // a merged row weighs as much as all its items
		problem.Items[i] = knapsack.Item{Weight: weight, Copies: min(row.Demand, capacity/weight)}
	}
	// The scale is a power of two, since multiplying by one is exact. It is the largest at which every
	// sum stays within half of the knapsack's limit; the other half is room for rounding up.
	total := mostTotal(q, problem.Items, costBelow)
	scale := math.Exp2(math.Floor(math.Log2(knapsack.MaxTotal / 2 / total)))

	for i, dual := range q.Duals {
		// A row that is too heavy is not in the total, so its scaled dual could overflow.
		if problem.Items[i].Weight <= capacity {
			problem.Items[i].Profit = int(math.Ceil(dual * scale))
		}
	}
	for _, cut := range q.Cuts {
		// The cap keeps the product from overflowing. It bites only on a cut none of whose rows fits.
		amount := int(min(cut.Penalty, total) * scale)
		problem.Penalties = append(problem.Penalties, knapsack.Penalty{Items: cut.Rows, Amount: amount})
	}
	problem.Conflicts = make([][2]int, len(q.Conflicts))
	for k, conflict := range q.Conflicts {
		problem.Conflicts[k] = [2]int{conflict.R, conflict.S}
	}
	if len(q.Forbidden) > 0 {
		problem.Reject = func(s knapsack.Solution) bool { return !q.Allows(column(s)) }
	}
	return problem, scale
}

// mostTotal adds to a cost the size of every dual and penalty, as often as it could count.
func mostTotal(q bnp.Request, items []knapsack.Item, cost float64) float64 {
	total := cost
	for i, dual := range q.Duals {
		total += math.Abs(dual) * float64(items[i].Copies)
	}
	for _, cut := range q.Cuts {
		for _, row := range cut.Rows {
			total += cut.Penalty * float64(items[row].Copies)
		}
	}
	return total
}

// column writes a knapsack's solution as a pattern of cost 1.
func column(s knapsack.Solution) bnp.Column {
	if !slices.ContainsFunc(s.Copies, func(copies int) bool { return copies > 1 }) {
		s.Copies = nil // which means one of each
	}
	return bnp.Column{Rows: s.Items, Copies: s.Copies, Cost: 1}
}
